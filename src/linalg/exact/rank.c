/* A prime proposes the pivots; exact combinations for all the other columns prove them. */
#include "linalg/exact/exact.h"
#include "linalg/exact/modular.h"

#include <string.h>

typedef struct {
    const fmpq_mat_struct *A;
    bl_modular_lu lu;
    slong *columns; /* the pivots and then the others, each ascending */
} profile;

static bl_status propose(bool *usable, profile *guess, bl_context *context)
{
    const fmpq_mat_struct *A = guess->A;
    ulong *column = BL_NEW(ulong, A->r);
    slong *others = BL_NEW(slong, A->c);
    slong rank = 0;
    bl_status status = BL_OK;
    *usable = true;
    for (slong j = 0; status == BL_OK && *usable && j < A->c; j++) {
        for (slong i = 0; *usable && rank < A->r && i < A->r; i++) {
            *usable = bl_modular_residue(column + i, fmpq_mat_entry(A, i, j), guess->lu.mod);
        }
        bool independent = false;
        status = bl_modular_lu_add(&independent, &guess->lu, column, context);
        if (independent) {
            guess->columns[rank++] = j;
        } else {
            others[j - rank] = j;
        }
    }
    memcpy(guess->columns + rank, others, (size_t)(A->c - rank) * sizeof *others);
    bl_free(column);
    bl_free(others);
    return status;
}

static void copy_row(fmpq *row, const profile *guess, slong position, slong first, slong count)
{
    for (slong j = 0; j < count; j++) {
        fmpq_set(row + j,
                 fmpq_mat_entry(guess->A, guess->lu.rows[position], guess->columns[first + j]));
    }
}

static void unused_row(fmpq *row, slong index, const void *data)
{
    const profile *guess = data;
    copy_row(row, guess, guess->lu.rank + index, 0, guess->A->c);
}

/* Does each combination use only the pivots before its own column? */
static bool is_staircase(const fmpq_mat_t X, const profile *guess)
{
    for (slong i = 0; i < X->r; i++) {
        for (slong j = 0; j < X->c && guess->columns[X->r + j] < guess->columns[i]; j++) {
            if (!fmpq_is_zero(fmpq_mat_entry(X, i, j))) {
                return false;
            }
        }
    }
    return true;
}

static bl_status confirm(bool *proved, fmpq_mat_t X, const profile *guess, bl_context *context)
{
    slong rank = X->r;
    fmpq_mat_t left;
    fmpq_mat_t right;
    fmpq_mat_init(left, rank, rank);
    fmpq_mat_init(right, rank, X->c);
    for (slong i = 0; i < rank; i++) {
        copy_row(fmpq_mat_entry(left, i, 0), guess, i, 0, rank);
        copy_row(fmpq_mat_entry(right, i, 0), guess, i, rank, X->c);
    }
    bl_status status = bl_exact_solve(proved, X, left, right, context);
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
    *proved = status == BL_OK && *proved && is_staircase(X, guess);
    if (*proved) {
        status = bl_exact_check_rows(proved, X, guess->A->r - rank, unused_row, guess, context);
    }
    return status;
}

static void write_reduced(fmpq_mat_t R, fmpq_mat_t X, const profile *guess)
{
    fmpq_mat_zero(R);
    for (slong i = 0; i < X->r; i++) {
        fmpq_one(fmpq_mat_entry(R, i, guess->columns[i]));
        for (slong j = 0; j < X->c; j++) {
            fmpq_swap(fmpq_mat_entry(R, i, guess->columns[X->r + j]), fmpq_mat_entry(X, i, j));
        }
    }
}

static bl_status prove(bool *proved, fmpq_mat_t R, const profile *guess, bl_context *context)
{
    slong rank = guess->lu.rank;
    bool leading_square = rank == guess->A->r && rank > 0 && guess->columns[rank - 1] == rank - 1;
    fmpq_mat_t X;
    fmpq_mat_init(X, rank, guess->A->c - rank);
    *proved = X->c == 0 || (R == NULL && leading_square);
    bl_status status = *proved ? BL_OK : confirm(proved, X, guess, context);
    if (status == BL_OK && *proved && R != NULL) {
        write_reduced(R, X, guess);
    }
    fmpq_mat_clear(X);
    return status;
}

bl_status bl_exact_rref(slong *rank, slong *pivots, fmpq_mat_t R, const fmpq_mat_t A,
                        bl_context *context)
{
    profile guess = {.A = A, .columns = BL_NEW(slong, A->c)};
    bl_status status = BL_OK;
    bool proved = false;
    for (slong attempt = 0; status == BL_OK && !proved; attempt++) {
        bool usable = false;
        bl_modular_lu_init(&guess.lu, A->r, bl_modular_prime(attempt));
        status = propose(&usable, &guess, context);
        if (status == BL_OK && usable) {
            status = prove(&proved, R, &guess, context);
        }
        *rank = guess.lu.rank;
        bl_modular_lu_clear(&guess.lu);
    }
    for (slong i = 0; i < *rank; i++) {
        pivots[i] = guess.columns[i];
    }
    bl_free(guess.columns);
    return status;
}

bl_status bl_exact_kernel(fmpq_mat_t K, const fmpq_mat_t A, bl_context *context)
{
    slong rank = 0;
    slong *pivots = BL_NEW(slong, A->c);
    fmpq_mat_t R;
    fmpq_mat_init(R, A->r, A->c);
    bl_status status = bl_exact_rref(&rank, pivots, R, A, context);
    if (status == BL_OK) {
        fmpq_mat_clear(K);
        fmpq_mat_init(K, A->c, A->c - rank);
    }
    for (slong j = 0, before = 0; status == BL_OK && j < A->c; j++) {
        if (before < rank && pivots[before] == j) {
            before++;
            continue;
        }
        fmpq_one(fmpq_mat_entry(K, j, j - before));
        for (slong i = 0; i < before; i++) {
            fmpq_neg(fmpq_mat_entry(K, pivots[i], j - before), fmpq_mat_entry(R, i, j));
        }
    }
    fmpq_mat_clear(R);
    bl_free(pivots);
    return status;
}

bl_status bl_exact_rank(slong *rank, const fmpz_mat_t matrix, bl_context *context)
{
    fmpq_mat_t rational;
    fmpq_mat_init(rational, matrix->r, matrix->c);
    fmpq_mat_set_fmpz_mat(rational, matrix);
    slong *pivots = BL_NEW(slong, matrix->r);
    bl_status status = bl_exact_rref(rank, pivots, NULL, rational, context);
    bl_free(pivots);
    fmpq_mat_clear(rational);
    return status;
}

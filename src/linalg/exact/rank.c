/* A prime proposes the pivots; exact combinations for all the other columns prove them. */
#include "core/pool.h"
#include "linalg/exact/exact.h"
#include "linalg/exact/modular.h"

typedef struct {
    const fmpq_mat_struct *A;
    bl_modular_lu lu;
    slong *columns; /* the pivots and then the others, each ascending */
    bl_pool pool;
} profile;

/* It is not `usable` if the prime divides a denominator. */
static bl_status propose(bool *usable, profile *guess, bl_context *context)
{
    const fmpq_mat_struct *A = guess->A;
    ulong *block = BL_POOL_NEW(&guess->pool, ulong, A->r * A->c);
    bool *independent = BL_POOL_NEW(&guess->pool, bool, A->c);
    *usable = true;
    for (slong i = 0; i < A->r; i++) {
        BL_TRY(bl_poll(context));
        for (slong j = 0; j < A->c; j++) {
            *usable &=
                bl_modular_residue(block + i * A->c + j, fmpq_mat_entry(A, i, j), guess->lu.mod);
        }
    }
    BL_TRY(bl_modular_lu_add_columns(independent, &guess->lu, block, A->c, context));
    guess->columns = bl_pool_indices(&guess->pool, A->c);
    for (slong j = 0, pivots = 0, others = guess->lu.rank; j < A->c; j++) {
        guess->columns[independent[j] ? pivots++ : others++] = j;
    }
    return BL_OK;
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

static bl_status confirm(bool *proved, fmpq_mat_t X, profile *guess, bl_context *context)
{
    slong rank = X->r;
    fmpq_mat_struct *left = bl_pool_rational_matrix(&guess->pool, rank, rank);
    fmpq_mat_struct *right = bl_pool_rational_matrix(&guess->pool, rank, X->c);
    for (slong i = 0; i < rank; i++) {
        copy_row(fmpq_mat_entry(left, i, 0), guess, i, 0, rank);
        copy_row(fmpq_mat_entry(right, i, 0), guess, i, rank, X->c);
    }
    BL_TRY(bl_exact_solve(proved, X, left, right, context));
    *proved = *proved && is_staircase(X, guess);
    return *proved ? bl_exact_check_rows(proved, X, guess->A->r - rank, unused_row, guess, context)
                   : BL_OK;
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

static bl_status try_prime(bool *proved, slong *pivots, fmpq_mat_t R, profile *guess,
                           bl_context *context)
{
    BL_TRY(propose(proved, guess, context));
    slong rank = guess->lu.rank;
    BL_COPY(pivots, guess->columns, rank);
    bool leading_square = rank == guess->A->r && rank > 0 && pivots[rank - 1] == rank - 1;
    if (!*proved || (R == NULL && leading_square)) {
        return BL_OK;
    }
    fmpq_mat_struct *X = bl_pool_rational_matrix(&guess->pool, rank, guess->A->c - rank);
    BL_TRY(X->c > 0 ? confirm(proved, X, guess, context) : BL_OK);
    if (*proved && R != NULL) {
        write_reduced(R, X, guess);
    }
    return BL_OK;
}

bl_status bl_exact_rref(slong *rank, slong *pivots, fmpq_mat_t R, const fmpq_mat_t A,
                        bl_context *context)
{
    bool proved = false;
    for (slong attempt = 0; !proved; attempt++) {
        profile guess = {.A = A};
        bl_modular_lu_init(&guess.lu, A->r, bl_modular_prime(attempt));
        bl_status status = try_prime(&proved, pivots, R, &guess, context);
        *rank = guess.lu.rank;
        bl_modular_lu_clear(&guess.lu);
        bl_pool_clear(&guess.pool);
        BL_TRY(status);
    }
    return BL_OK;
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

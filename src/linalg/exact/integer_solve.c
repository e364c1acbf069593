#include "linalg/exact/integer_solve.h"
#include "linalg/exact/exact.h"

/* Lifting is quadratic in the length of the entries, and has a cost to set up. */
enum { FEWEST_TO_LIFT = 9, MOST_BITS_PER_UNKNOWN = 1000, MOST_PRIMES = 40, PRIMES_BEFORE_RANK = 2 };

static bl_status has_full_rank(bool *regular, const fmpz_mat_t A, bl_context *context)
{
    fmpq_mat_t rational;
    fmpq_mat_init(rational, A->r, A->c);
    fmpq_mat_set_fmpz_mat(rational, A);
    slong rank = 0;
    slong *pivots = BL_NEW(slong, A->r);
    bl_status status = bl_exact_rref(&rank, pivots, NULL, rational, context);
    *regular = rank == A->r;
    bl_free(pivots);
    fmpq_mat_clear(rational);
    return status;
}

bl_status bl_exact_solve_integer(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context)
{
    bool lifts = A->r >= FEWEST_TO_LIFT && FLINT_MAX(bl_matrix_bits(A), bl_matrix_bits(B) / A->r) <=
                                               MOST_BITS_PER_UNKNOWN * A->r;
    for (slong attempt = 0; lifts && attempt < MOST_PRIMES; attempt++) {
        if (attempt == PRIMES_BEFORE_RANK) {
            BL_TRY(has_full_rank(regular, A, context));
            if (!*regular) {
                return BL_OK;
            }
        }
        BL_TRY(bl_solve_lifting(regular, X, denominators, A, B, attempt, context));
        if (*regular) {
            return BL_OK;
        }
    }
    return bl_solve_fraction_free(regular, X, denominators, A, B, context);
}

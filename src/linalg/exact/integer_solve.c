#include "linalg/exact/integer_solve.h"
#include "core/primes.h"
#include "core/random.h"
#include "linalg/blas/blas.h"
#include "linalg/exact/exact.h"

enum {
    FEWEST_TO_LIFT = 9,           /* lifting has a cost to set up */
    MOST_BITS_PER_UNKNOWN = 1000, /* and is quadratic in the length of the entries */
    PRIMES_BEFORE_RANK = 2,       /* singular modulo two primes, it is probably singular */
    MOST_PRIMES = 40              /* only a determinant made for the purpose has so many of them */
};

/* out = weights M, modulo the prime. */
static bl_status weigh_rows(ulong *out, const ulong *weights, const fmpz_mat_t M, nmod_t mod,
                            bl_context *context)
{
    for (slong i = 0; i < M->r; i++) {
        BL_TRY(bl_poll(context));
        for (slong j = 0; j < M->c; j++) {
            ulong entry = fmpz_fdiv_ui(fmpz_mat_entry(M, i, j), mod.n);
            out[j] = nmod_add(out[j], nmod_mul(weights[i], entry, mod), mod);
        }
    }
    return BL_OK;
}

/* Tests a random combination of the equations modulo a prime of 60 bits, without BLAS. It reads
 * each number once, and a wrong column passes about once in 2^59 times. */
static bl_status confirm(bool *right, const fmpz_mat_t X, const fmpz *denominators,
                         const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context)
{
    nmod_t mod;
    nmod_init(&mod, bl_trial_prime(FLINT_BITS - 4, 0));
    ulong *weights = BL_NEW(ulong, 2 * (A->r + B->c));
    ulong *equation = weights + A->r;
    ulong *left_sides = equation + A->r;
    ulong *right_sides = left_sides + B->c;
    for (slong i = 0; i < A->r; i++) {
        weights[i] = (ulong)(bl_mix((uint64_t)i) % mod.n);
    }
    bl_status status = weigh_rows(equation, weights, A, mod, context);
    status = status == BL_OK ? weigh_rows(left_sides, equation, X, mod, context) : status;
    status = status == BL_OK ? weigh_rows(right_sides, weights, B, mod, context) : status;
    *right = true;
    for (slong j = 0; j < B->c; j++) {
        *right &=
            fmpz_sgn(denominators + j) > 0 &&
            left_sides[j] == nmod_mul(right_sides[j], fmpz_fdiv_ui(denominators + j, mod.n), mod);
    }
    bl_free(weights);
    return status;
}

static bl_status lift(bool *solved, fmpz_mat_t X, fmpz *denominators, const fmpz_mat_t A,
                      const fmpz_mat_t B, slong attempt, bl_context *context)
{
    bool right = true;
    BL_TRY(bl_solve_lifting(solved, X, denominators, A, B, attempt, context));
    BL_TRY(*solved ? confirm(&right, X, denominators, A, B, context) : BL_OK);
    if (!right) {
        bl_blas_distrust();
        *solved = false;
    }
    return BL_OK;
}

bl_status bl_exact_solve_integer(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context)
{
    bool lifts = A->r >= FEWEST_TO_LIFT && FLINT_MAX(bl_matrix_bits(A), bl_matrix_bits(B) / A->r) <=
                                               MOST_BITS_PER_UNKNOWN * A->r;
    for (slong attempt = 0; lifts && attempt < MOST_PRIMES; attempt++) {
        if (attempt == PRIMES_BEFORE_RANK) {
            /* This may come back here, but only with a smaller system. */
            slong rank = 0;
            BL_TRY(bl_exact_rank(&rank, A, context));
            *regular = rank == A->r;
            if (!*regular) {
                return BL_OK;
            }
        }
        BL_TRY(lift(regular, X, denominators, A, B, attempt, context));
        if (*regular) {
            return BL_OK;
        }
    }
    return bl_solve_fraction_free(regular, X, denominators, A, B, context);
}

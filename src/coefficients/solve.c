/* Square linear systems over the exact domains. */
#include "coefficients/coefficients.h"

#include "coefficients/remainders.h"
#include "core/pool.h"
#include "linalg/exact/exact.h"

/* Remainders win on long entries, unless the system is tiny, or has so few right sides that
 * factoring it anew for each prime is most of the work. */
enum { LONG_BITS = 400, FEWEST_ROWS = 3, MOST_ROWS_PER_SIDE = 8 };

static void store_solution(fmpz *denominator, fmpz *matrix, const fmpz_mat_t X, fmpz *denominators)
{
    slong rank = fmpz_mat_nrows(X);
    slong sides = fmpz_mat_ncols(X);
    _fmpz_vec_lcm(denominator, denominators, sides);
    for (slong j = 0; j < sides; j++) {
        fmpz_divexact(denominators + j, denominator, denominators + j);
        for (slong i = 0; i < rank; i++) {
            fmpz_mul(matrix + i * (rank + sides) + rank + j, fmpz_mat_entry(X, i, j),
                     denominators + j);
        }
    }
}

static bl_status solve_integers(bool *regular, void *denominator, void *matrix, slong rank,
                                slong columns, bl_context *context)
{
    fmpz *entries = matrix;
    slong sides = columns - rank;
    slong bits = 0;
    for (slong i = 0; i < rank; i++) {
        slong own = _fmpz_vec_max_bits(entries + i * columns, rank);
        bits = FLINT_MAX(bits, FLINT_ABS(own));
    }
    if (bits >= LONG_BITS && rank >= FEWEST_ROWS && rank <= MOST_ROWS_PER_SIDE * sides) {
        BL_TRY(bl_solve_by_remainders(regular, denominator, entries, rank, columns, context));
        if (*regular) {
            return BL_OK;
        }
    }
    bl_pool pool = {0};
    fmpz_mat_struct *A = bl_pool_integer_matrix(&pool, rank, rank);
    fmpz_mat_struct *B = bl_pool_integer_matrix(&pool, rank, sides);
    fmpz_mat_struct *X = bl_pool_integer_matrix(&pool, rank, sides);
    fmpz *denominators = bl_pool_integers(&pool, sides);
    for (slong i = 0; i < rank; i++) {
        _fmpz_vec_swap(fmpz_mat_entry(A, i, 0), entries + i * columns, rank);
        _fmpz_vec_swap(fmpz_mat_entry(B, i, 0), entries + i * columns + rank, sides);
    }
    bl_status status = bl_exact_solve_integer(regular, X, denominators, A, B, context);
    if (status == BL_OK && *regular) {
        store_solution(denominator, entries, X, denominators);
    }
    bl_pool_clear(&pool);
    return status;
}

/* One step of Bareiss's elimination on the columns after the pivot; the division is exact. */
static bl_status eliminate(fmpz_poly_struct *row, const fmpz_poly_struct *pivot_row, slong step,
                           slong columns, const fmpz_poly_t previous, bl_context *context)
{
    fmpz_poly_neg(row + step, row + step);
    for (slong j = step + 1; j < columns; j++) {
        BL_TRY(bl_poll(context));
        fmpz_poly_mul(row + j, row + j, pivot_row + step);
        bl_element_addmul(&BL_DOMAIN_Q_OF_A, row + j, row + step, pivot_row + j);
        fmpz_poly_div(row + j, row + j, previous);
    }
    return BL_OK;
}

/* Fraction-free Gauss-Jordan, whose last pivot is the determinant up to sign. FLINT's own
 * promises no such denominator, and cannot be interrupted. */
static bl_status solve_polynomials(bool *regular, void *denominator, void *matrix, slong rank,
                                   slong columns, bl_context *context)
{
    fmpz_poly_struct *entries = matrix;
    fmpz_poly_one(denominator);
    *regular = false;
    for (slong step = 0; step < rank; step++) {
        fmpz_poly_struct *pivot_row = entries + step * columns;
        slong found = step;
        while (found < rank && entries[found * columns + step].length == 0) {
            found++;
        }
        if (found == rank) {
            return BL_OK;
        }
        for (slong j = step; j < columns; j++) {
            fmpz_poly_swap(pivot_row + j, entries + found * columns + j);
        }
        double words = bl_element_words(&BL_DOMAIN_Q_OF_A, pivot_row + step);
        BL_TRY(bl_reserve(context, 2.0 * (double)(rank * columns) * words * sizeof(ulong),
                          "the linear algebra with a parameter"));
        for (slong i = 0; i < rank; i++) {
            if (i != step) {
                BL_TRY(eliminate(entries + i * columns, pivot_row, step, columns, denominator,
                                 context));
            }
        }
        fmpz_poly_set(denominator, pivot_row + step);
    }
    *regular = true;
    return BL_OK;
}

bl_status bl_elements_solve(const bl_domain *domain, bool *regular, void *denominator, void *matrix,
                            slong rank, slong columns, bl_context *context)
{
    return domain->kind == BL_RATIONALS
               ? solve_integers(regular, denominator, matrix, rank, columns, context)
               : solve_polynomials(regular, denominator, matrix, rank, columns, context);
}

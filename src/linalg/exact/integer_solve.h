/* The two ways to solve a square integer system A X = B. Column j of the solution is column j of X
 * over denominators[j] > 0. */
#ifndef BL_LINALG_EXACT_INTEGER_SOLVE_H
#define BL_LINALG_EXACT_INTEGER_SOLVE_H

#include "core/context.h"

/* For few unknowns or enormous entries. It decides whether A is regular. */
bl_status bl_solve_fraction_free(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context);

/* In time proportional to the size of the answer. If it is not `solved`, A is singular or the
 * prime of this attempt is unlucky. A solution is right if the BLAS is; where it is plainly not,
 * the denominators are 0. */
bl_status bl_solve_lifting(bool *solved, fmpz_mat_t X, fmpz *denominators, const fmpz_mat_t A,
                           const fmpz_mat_t B, slong attempt, bl_context *context);

/* Of a row or a column, in the combination that lifting guesses the denominator from. */
ulong bl_lifting_weight(slong index);

static inline slong bl_matrix_bits(const fmpz_mat_t matrix)
{
    slong bits = fmpz_mat_max_bits(matrix);
    return FLINT_ABS(bits);
}

#endif

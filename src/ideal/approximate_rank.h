/* Ranks and subspaces up to a threshold, for the approximate algorithm. All arithmetic is on
 * integers or balls, so that every machine takes the same steps. bench/subspaces.c
 * compares them with Arb's eigensolver. */
#ifndef BL_IDEAL_APPROXIMATE_RANK_H
#define BL_IDEAL_APPROXIMATE_RANK_H

#include "core/context.h"

/* A matrix in fixed point holds its entries times 2^bits. Inputs and outputs are distinct. */

/* Reshapes `product` to left * right / 2^shift, rounded towards 0. */
bl_status bl_fixed_product(fmpz_mat_t product, const fmpz_mat_t left, const fmpz_mat_t right,
                           slong shift, bl_context *context);
/* The same for the transpose of `left`. */
bl_status bl_fixed_inner_product(fmpz_mat_t product, const fmpz_mat_t left, const fmpz_mat_t right,
                                 slong shift, bl_context *context);

/* The exact number of negative eigenvalues of a symmetric matrix. */
bl_status bl_count_negative(slong *count, const fmpz_mat_t matrix, bl_context *context);

/* For a matrix A with A A^T = gram / scale: proves how many singular values are below eps, and
 * reshapes `basis` to orthonormal columns, in fixed point, for the left singular vectors of those
 * (`small`) or of the others. */
bl_status bl_singular_space(fmpz_mat_t basis, const fmpz_mat_t gram, const fmpz_t scale,
                            const fmpq_t eps, bool small, slong bits, bl_context *context);

#endif

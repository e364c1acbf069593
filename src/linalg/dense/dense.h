/* Row-major matrices of doubles. Unlike BLAS, these give the same bits on every processor, which
 * a budgeted search needs if it is to give the same answer everywhere. */
#ifndef BL_LINALG_DENSE_DENSE_H
#define BL_LINALG_DENSE_DENSE_H

#include "core/memory.h"

#include <math.h>
#include <stdbool.h>

static inline double bl_dense_dot(const double *left, const double *right, slong length)
{
    double even = 0;
    double odd = 0;
    for (slong j = 0; j + 1 < length; j += 2) {
        even += left[j] * right[j];
        odd += left[j + 1] * right[j + 1];
    }
    return even + odd + (length % 2 == 1 ? left[length - 1] * right[length - 1] : 0);
}

static inline double bl_dense_norm(const double *vector, slong length)
{
    return sqrt(bl_dense_dot(vector, vector, length));
}

/* out = factors * matrix, a combination of its rows. No output here may alias an input. */
void bl_dense_combine(double *out, const double *factors, const double *matrix, slong rows,
                      slong columns);
void bl_dense_multiply(double *out, const double *left, const double *right, slong rows,
                       slong inner, slong columns);
void bl_dense_transpose(double *out, const double *matrix, slong rows, slong columns);
/* sum += left^T right, for a product known to be symmetric. Both have `rows` rows. */
void bl_dense_add_symmetric(double *sum, const double *left, const double *right, slong rows,
                            slong size);

/* Replaces the lower triangle by L with L L^T = matrix. False at a pivot that is not positive. */
bool bl_dense_cholesky(double *matrix, slong size);
/* The inverse of the lower triangle, with zeros above it. */
void bl_dense_invert_lower(double *inverse, const double *lower, slong size);

/* Column j of an LU factorisation in place, for rows >= columns. It exchanges the entries of
 * `order` as it does the rows. False where there is no pivot. */
bool bl_dense_eliminate(double *matrix, slong *order, slong rows, slong columns, slong j);
/* Solves with the top square of L U, in place. */
void bl_dense_solve(double *vector, const double *factors, slong size);

/* Scales the largest entry to 2^bits and cuts all to integers. False unless they are finite. */
bool bl_dense_to_integers(double *vector, slong length, int bits);

#endif

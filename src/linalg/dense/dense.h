/* Vectors and row-major matrices of doubles. Unlike BLAS, these give the same bits on every
 * processor, which a budgeted search needs if it is to give the same answer everywhere. Results are
 * approximate, and nothing here polls. No output may alias an input, unless its comment says so. */
#ifndef BL_LINALG_DENSE_DENSE_H
#define BL_LINALG_DENSE_DENSE_H

#include "core/pool.h"

#include <math.h>
#include <stdbool.h>

/* Four sums in a fixed order: compilers may use vector instructions, with the same result. */
static inline double bl_dense_dot(const double *left, const double *right, slong length)
{
    double sums[4] = {0};
    slong i = 0;
    for (; i + 4 <= length; i += 4) {
        sums[0] += left[i] * right[i];
        sums[1] += left[i + 1] * right[i + 1];
        sums[2] += left[i + 2] * right[i + 2];
        sums[3] += left[i + 3] * right[i + 3];
    }
    double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; i < length; i++) {
        sum += left[i] * right[i];
    }
    return sum;
}

static inline double bl_dense_norm(const double *vector, slong length)
{
    return sqrt(bl_dense_dot(vector, vector, length));
}

static inline double bl_dense_sum_of_sizes(const double *vector, slong length)
{
    double sum = 0;
    for (slong i = 0; i < length; i++) {
        sum += fabs(vector[i]);
    }
    return sum;
}

void bl_dense_add_multiple(double *restrict sum, double factor, const double *restrict vector,
                           slong length);
void bl_dense_scale(double *vector, double factor, slong length);
/* Of the entries' sizes. */
double bl_dense_largest(const double *vector, slong length);
/* Scales to length 1, and returns the old length. */
double bl_dense_normalise(double *vector, slong length);
/* Takes from the vector its parts along `count` orthonormal rows. */
void bl_dense_project(double *vector, const double *rows, slong count, slong length);
/* The same, and scales it to length 1. If no more than rounding noise is left, it becomes 0 and the
 * result is false. */
bool bl_dense_orthogonalise(double *vector, const double *rows, slong count, slong length);
/* number / 2^exponent, to nearest. */
double bl_scaled_double(const fmpq_t number, slong exponent);
/* Scales the largest entry to 2^bits and cuts all to integers. False unless they are finite. */
bool bl_dense_to_integers(double *vector, slong length, int bits);

/* To about 12 digits. Arguments beyond about 10^-300 .. 10^300, in value, are clamped. */
double bl_dense_exp(double x);
double bl_dense_log(double x);

/* out = factors * matrix, a combination of its rows. */
void bl_dense_combine(double *out, const double *factors, const double *matrix, slong rows,
                      slong columns);
void bl_dense_multiply(double *out, const double *left, const double *right, slong rows,
                       slong inner, slong columns);
void bl_dense_transpose(double *out, const double *matrix, slong rows, slong columns);
/* sum += left^T right, for a product known to be symmetric. Both have `rows` rows. */
void bl_dense_add_symmetric(double *sum, const double *left, const double *right, slong rows,
                            slong size);

/* Replaces the lower triangle by L, and is false at a pivot that is not positive. Barring
 * underflow, L L^T = matrix + E with |E| <= gamma_(size+1) |L| |L^T|, where gamma_n is
 * n u / (1 - n u) and u is 2^-53. */
bool bl_dense_cholesky(double *matrix, slong size);
/* Stops short of the last pivot's root, and returns that pivot. NaN if an earlier one fails. */
double bl_dense_cholesky_but_last(double *matrix, slong size);
/* As the first, for a matrix that may be singular: lost pivots are raised, and all get the ridge.
 */
void bl_dense_cholesky_ridge(double *matrix, slong size, double ridge);
/* Solves L L^T solution = right. The two vectors may be the same. */
void bl_dense_solve_cholesky(double *solution, const double *factor, const double *right,
                             slong size);
/* The inverse of the lower triangle, with zeros above it. */
void bl_dense_invert_lower(double *inverse, const double *lower, slong size);

/* Gaussian elimination in place. Step j exchanges the rows j and pivots[j]. False if a pivot is 0.
 */
bool bl_dense_lu(double *matrix, slong *pivots, slong size);
/* Its step j alone, for rows >= columns. */
bool bl_dense_lu_column(double *matrix, slong *pivots, slong rows, slong columns, slong j);
/* The solution replaces the right side. With NULL for `pivots`, it solves the exchanged rows. */
void bl_dense_solve_lu(double *right, const double *factor, const slong *pivots, slong size);

#endif

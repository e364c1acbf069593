/* Linear algebra in doubles that gives the same bits on every machine, as BLAS does not. */
#ifndef BL_LINALG_DENSE_VECTORS_H
#define BL_LINALG_DENSE_VECTORS_H

#include "core/compat.h"

#include <stdbool.h>

double bl_dot(const double *left, const double *right, slong length);
void bl_add_multiple(double *restrict sum, double factor, const double *restrict vector,
                     slong length);
/* Scales to length 1, and returns the old length. */
double bl_normalise(double *vector, slong length);
/* Takes from the vector its parts along `count` orthonormal rows. */
void bl_project(double *vector, const double *rows, slong count, slong length);
/* The same, and scales it to length 1. If no more than rounding noise is left, it becomes 0 and the
 * result is false. */
bool bl_orthogonalise(double *vector, const double *rows, slong count, slong length);
/* number / 2^exponent, to nearest. */
double bl_scaled_double(const fmpq_t number, slong exponent);

/* Overwrites the lower half of a square matrix by the Cholesky factor of matrix + ridge. */
void bl_factorise(double *matrix, slong size, double ridge);
void bl_substitute(double *solution, const double *factor, const double *right, slong size);
/* Gaussian elimination with row pivoting, in place; the solution replaces the right side. */
void bl_lu_factorise(double *matrix, slong *pivots, slong size);
void bl_lu_solve(double *right, const double *factor, const slong *pivots, slong size);

#endif

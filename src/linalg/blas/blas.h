/* The only way to BLAS and LAPACK. Matrices are stored by rows, and each size is below 2^31.
 *
 * Any thread may call these at any time. They start no thread, leave a host's own BLAS alone, and
 * do not hang when memory is short. They do not poll, so cut long products into pieces. Where
 * OpenBLAS is missing, has no room or was caught in an error, products are made by plain loops.
 *
 * What a caller may assume:
 * - A bound on doubles may assume that each entry is the sum of its products, in any order, with
 *   each operation rounded as IEEE 754 says, fused or not. The last bits differ between machines.
 * - An exact result assumes nothing. It comes from bl_blas_exact_product, or is confirmed without
 *   BLAS; if that fails, call bl_blas_distrust and compute it again.
 * - What LAPACK gives is a guess. */
#ifndef BL_LINALG_BLAS_BLAS_H
#define BL_LINALG_BLAS_BLAS_H

#include "core/context.h"

/* A factor of a product: the stored matrix, whose rows start `stride` apart, or its transpose. */
typedef struct {
    const double *entries;
    slong stride;
    bool transposed;
} bl_blas_factor;

/* Where a product goes. It overlaps neither factor. */
typedef struct {
    double *entries;
    slong stride, rows, columns;
} bl_blas_target;

typedef enum { BL_BLAS_SET, BL_BLAS_ADD, BL_BLAS_SUBTRACT } bl_blas_update;

/* C = A B, C += A B or C -= A B, where A has `inner` columns. */
void bl_blas_product(bl_blas_target C, bl_blas_update update, bl_blas_factor A, bl_blas_factor B,
                     slong inner);
/* C = A B for integers, where the absolute products of each entry sum to at most 2^53. It is
 * confirmed in one more pass over each matrix, and is right even if the BLAS is faulty. */
void bl_blas_exact_product(bl_blas_target C, bl_blas_factor A, bl_blas_factor B, slong inner);

double bl_blas_dot(const double *x, const double *y, slong length);
/* y += factor x */
void bl_blas_add_multiple(double *y, double factor, const double *x, slong length);

/* False once a wrong result has been reported. From then on, the process uses plain loops. */
bool bl_blas_trusted(void);
void bl_blas_distrust(void);

/* The guesses return false if LAPACK fails or cannot be had. Each overwrites the square matrix A.
 */

bool bl_blas_guess_inverse(double *A, slong size);
/* Row j of `vectors` is a v with v A = (real[j] + i imaginary[j]) v. Conjugate values are adjacent,
 * the one above the real axis first, and their two rows are its vector's real and imaginary parts.
 * `vectors` may be NULL. */
bool bl_blas_guess_eigenvectors(double *real, double *imaginary, double *vectors, double *A,
                                slong size);

#endif

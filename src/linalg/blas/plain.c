#include "linalg/blas/plain.h"

#include <string.h>

/* Sums that do not wait for each other, which the compiler can keep in vector registers. */
enum { LANES = 4 };

double bl_plain_dot(const double *x, const double *y, slong length)
{
    double sums[LANES] = {0};
    slong i = 0;
    for (; i + LANES <= length; i += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            sums[lane] += x[i + lane] * y[i + lane];
        }
    }
    for (; i < length; i++) {
        sums[0] += x[i] * y[i];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void bl_plain_add_multiple(double *y, double factor, const double *x, slong length)
{
    for (slong i = 0; i < length; i++) {
        y[i] += factor * x[i];
    }
}

void bl_plain_product(bl_blas_target C, bl_blas_update update, bl_blas_factor A, bl_blas_factor B,
                      slong inner)
{
    double sign = update == BL_BLAS_SUBTRACT ? -1 : 1;
    double *left = BL_NEW(double, inner);
    for (slong i = 0; i < C.rows; i++) {
        double *row = C.entries + i * C.stride;
        if (update == BL_BLAS_SET) {
            memset(row, 0, (size_t)C.columns * sizeof *row);
        }
        for (slong k = 0; k < inner; k++) {
            left[k] = sign * A.entries[A.transposed ? k * A.stride + i : i * A.stride + k];
        }
        for (slong j = 0; B.transposed && j < C.columns; j++) {
            row[j] += bl_plain_dot(left, B.entries + j * B.stride, inner);
        }
        for (slong k = 0; !B.transposed && k < inner; k++) {
            bl_plain_add_multiple(row, left[k], B.entries + k * B.stride, C.columns);
        }
    }
    bl_free(left);
}

#include "linalg/blas/plain.h"
#include "linalg/dense/dense.h"

#include <string.h>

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
            row[j] += bl_dense_dot(left, B.entries + j * B.stride, inner);
        }
        for (slong k = 0; !B.transposed && k < inner; k++) {
            bl_dense_add_multiple(row, left[k], B.entries + k * B.stride, C.columns);
        }
    }
    bl_free(left);
}

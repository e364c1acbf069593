/* Freivalds's test: if C is not A B, then C w is almost never A (B w), for random weights w. It is
 * made modulo 2^64. The weights are odd, so one wrong entry in a row is always seen. */
#include "core/random.h"
#include "linalg/blas/plain.h"

#include <math.h>

/* out = M weights, where M has that shape after any transposing. */
static void weigh(uint64_t *out, bl_blas_factor M, slong rows, slong columns,
                  const uint64_t *weights)
{
    for (slong i = 0; !M.transposed && i < rows; i++) {
        const double *row = M.entries + i * M.stride;
        uint64_t sum = 0;
        for (slong j = 0; j < columns; j++) {
            sum += (uint64_t)(int64_t)row[j] * weights[j];
        }
        out[i] = sum;
    }
    for (slong j = 0; M.transposed && j < columns; j++) {
        const double *column = M.entries + j * M.stride;
        for (slong i = 0; i < rows; i++) {
            out[i] += (uint64_t)(int64_t)column[i] * weights[j];
        }
    }
}

static bool row_weighs(uint64_t expected, const double *row, const uint64_t *weights, slong length)
{
    for (slong j = 0; j < length; j++) {
        if (!(fabs(row[j]) <= 0x1p53) || (double)(int64_t)row[j] != row[j]) {
            return false;
        }
        expected -= (uint64_t)(int64_t)row[j] * weights[j];
    }
    return expected == 0;
}

static bool is_product(bl_blas_target C, bl_blas_factor A, bl_blas_factor B, slong inner)
{
    uint64_t *weights = BL_NEW(uint64_t, C.columns + inner + C.rows);
    uint64_t *halfway = weights + C.columns;
    uint64_t *expected = halfway + inner;
    bl_random random = {0};
    for (slong j = 0; j < C.columns; j++) {
        weights[j] = bl_random_next(&random) | 1;
    }
    weigh(halfway, B, inner, C.columns, weights);
    weigh(expected, A, C.rows, inner, halfway);
    bool right = true;
    for (slong i = 0; right && i < C.rows; i++) {
        right = row_weighs(expected[i], C.entries + i * C.stride, weights, C.columns);
    }
    bl_free(weights);
    return right;
}

void bl_blas_exact_product(bl_blas_target C, bl_blas_factor A, bl_blas_factor B, slong inner)
{
    bl_blas_product(C, BL_BLAS_SET, A, B, inner);
    if (!is_product(C, A, B, inner)) {
        bl_blas_distrust();
        bl_plain_product(C, BL_BLAS_SET, A, B, inner);
    }
}

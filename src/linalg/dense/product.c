#include "linalg/dense/dense.h"

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

/* An AVX2 register holds four doubles, and four independent sums hide the latency of adding. */
enum { LANES = 4, STRIP = 4 * LANES };
typedef double lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

/* Each sum runs down its own column in order, so the width of a register cannot change it. Past
 * the last column the lanes slide back, and repeat work. */
FOR_EACH_PROCESSOR static void combine_wide(double *out, const double *factors,
                                            const double *matrix, slong rows, slong columns,
                                            slong stride)
{
    slong last = columns - LANES;
    for (slong start = 0; start < columns; start += STRIP) {
        slong at[] = {FLINT_MIN(start, last), FLINT_MIN(start + LANES, last),
                      FLINT_MIN(start + STRIP / 2, last), FLINT_MIN(start + STRIP - LANES, last)};
        lanes first = {0};
        lanes second = {0};
        lanes third = {0};
        lanes fourth = {0};
        for (slong i = 0; i < rows; i++) {
            const double *row = matrix + i * stride;
            first += factors[i] * *(const lanes *)(row + at[0]);
            second += factors[i] * *(const lanes *)(row + at[1]);
            third += factors[i] * *(const lanes *)(row + at[2]);
            fourth += factors[i] * *(const lanes *)(row + at[3]);
        }
        *(lanes *)(out + at[0]) = first;
        *(lanes *)(out + at[1]) = second;
        *(lanes *)(out + at[2]) = third;
        *(lanes *)(out + at[3]) = fourth;
    }
}

static void combine(double *out, const double *factors, const double *matrix, slong rows,
                    slong columns, slong stride)
{
    if (columns >= LANES) {
        combine_wide(out, factors, matrix, rows, columns, stride);
        return;
    }
    for (slong j = 0; j < columns; j++) {
        double sum = 0;
        for (slong i = 0; i < rows; i++) {
            sum += factors[i] * matrix[i * stride + j];
        }
        out[j] = sum;
    }
}

void bl_dense_combine(double *out, const double *factors, const double *matrix, slong rows,
                      slong columns)
{
    combine(out, factors, matrix, rows, columns, columns);
}

void bl_dense_multiply(double *out, const double *left, const double *right, slong rows,
                       slong inner, slong columns)
{
    for (slong i = 0; i < rows; i++) {
        bl_dense_combine(out + i * columns, left + i * inner, right, inner, columns);
    }
}

void bl_dense_transpose(double *out, const double *matrix, slong rows, slong columns)
{
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j < columns; j++) {
            out[j * rows + i] = matrix[i * columns + j];
        }
    }
}

void bl_dense_add_symmetric(double *sum, const double *left, const double *right, slong rows,
                            slong size)
{
    double *row = BL_NEW(double, size *(rows + 1));
    double *transposed = row + size;
    bl_dense_transpose(transposed, left, rows, size);
    for (slong j = 0; j < size; j++) {
        combine(row, transposed + j * rows, right, rows, j + 1, size);
        for (slong l = 0; l <= j; l++) {
            sum[l * size + j] = sum[j * size + l] += row[l];
        }
    }
    bl_free(row);
}

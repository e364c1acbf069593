#include "linalg/dense/dense.h"

#include <string.h>

/* Convergence is quadratic, and takes about ten sweeps. The limit is for entries that are NaN. */
enum { MOST_SWEEPS = 60 };

static void rotate(double *first, double *second, slong stride, slong size, double cosine,
                   double sine)
{
    for (slong j = 0; j < size * stride; j += stride) {
        double kept = first[j];
        first[j] = cosine * kept - sine * second[j];
        second[j] = sine * kept + cosine * second[j];
    }
}

/* Makes entry (p, q) zero by a plane rotation. False if it is negligible already. */
static bool annihilate(double *matrix, double *vectors, slong size, slong p, slong q)
{
    double entry = matrix[p * size + q];
    double first = matrix[p * size + p];
    double second = matrix[q * size + q];
    if (!(fabs(entry) > 0x1p-53 * sqrt(fabs(first)) * sqrt(fabs(second)))) {
        return false;
    }
    double gap = (second - first) / (2 * entry);
    double tangent = copysign(1, gap) / (fabs(gap) + sqrt(1 + gap * gap));
    double cosine = 1 / sqrt(1 + tangent * tangent);
    rotate(matrix + p * size, matrix + q * size, 1, size, cosine, tangent * cosine);
    rotate(matrix + p, matrix + q, size, size, cosine, tangent * cosine);
    rotate(vectors + p * size, vectors + q * size, 1, size, cosine, tangent * cosine);
    matrix[p * size + p] = first - tangent * entry;
    matrix[q * size + q] = second + tangent * entry;
    matrix[p * size + q] = matrix[q * size + p] = 0;
    return true;
}

void bl_dense_eigen_jacobi(double *values, double *vectors, double *matrix, slong size)
{
    for (slong e = 0; e < size * size; e++) {
        vectors[e] = e % (size + 1) == 0;
    }
    bool changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
        changed = false;
        for (slong p = 0; p < size; p++) {
            for (slong q = p + 1; q < size; q++) {
                changed = annihilate(matrix, vectors, size, p, q) || changed;
            }
        }
    }
    for (slong i = 0; i < size; i++) {
        values[i] = matrix[i * size + i];
    }
    size_t row_bytes = (size_t)size * sizeof(double);
    for (slong i = 1; i < size; i++) {
        double value = values[i];
        memcpy(matrix, vectors + i * size, row_bytes);
        slong j = i;
        for (; j > 0 && values[j - 1] > value; j--) {
            values[j] = values[j - 1];
            memcpy(vectors + j * size, vectors + (j - 1) * size, row_bytes);
        }
        values[j] = value;
        memcpy(vectors + j * size, matrix, row_bytes);
    }
}

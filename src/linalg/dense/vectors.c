#include "linalg/dense/vectors.h"

#include <math.h>
#include <string.h>

/* Four sums in a fixed order: compilers may use vector instructions, with the same result. */
double bl_dot(const double *left, const double *right, slong length)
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

void bl_add_multiple(double *restrict sum, double factor, const double *restrict vector,
                     slong length)
{
    slong i = 0;
    for (; i + 4 <= length; i += 4) {
        sum[i] += factor * vector[i];
        sum[i + 1] += factor * vector[i + 1];
        sum[i + 2] += factor * vector[i + 2];
        sum[i + 3] += factor * vector[i + 3];
    }
    for (; i < length; i++) {
        sum[i] += factor * vector[i];
    }
}

double bl_normalise(double *vector, slong length)
{
    double largest = 0;
    for (slong i = 0; i < length; i++) {
        largest = FLINT_MAX(largest, fabs(vector[i]));
    }
    if (!(largest > 1e-300)) {
        return 0;
    }
    /* Scaling first keeps the squares in range. */
    double scale = 1 / largest;
    for (slong i = 0; i < length; i++) {
        vector[i] *= scale;
    }
    double norm = sqrt(bl_dot(vector, vector, length));
    scale = 1 / norm;
    for (slong i = 0; i < length; i++) {
        vector[i] *= scale;
    }
    return norm * largest;
}

void bl_project(double *vector, const double *rows, slong count, slong length)
{
    for (slong r = 0; r < 2 * count; r++) {
        const double *row = rows + r % count * length;
        bl_add_multiple(vector, -bl_dot(vector, row, length), row, length);
    }
}

bool bl_orthogonalise(double *vector, const double *rows, slong count, slong length)
{
    bl_normalise(vector, length);
    bl_project(vector, rows, count, length);
    if (bl_normalise(vector, length) > 1e-13) {
        return true;
    }
    memset(vector, 0, (size_t)length * sizeof *vector);
    return false;
}

double bl_scaled_double(const fmpq_t number, slong exponent)
{
    if (fmpz_bits(fmpq_numref(number)) <= 53 && fmpz_bits(fmpq_denref(number)) <= 53 &&
        FLINT_ABS(exponent) < 900) {
        return ldexp(fmpz_get_d(fmpq_numref(number)) / fmpz_get_d(fmpq_denref(number)),
                     (int)-exponent);
    }
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, 53, ARF_RND_NEAR);
    arf_mul_2exp_si(rounded, rounded, -exponent);
    double result = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    return result;
}

void bl_factorise(double *matrix, slong size, double ridge)
{
    for (slong j = 0; j < size; j++) {
        double *row = matrix + j * size;
        for (slong l = 0; l < j; l++) {
            row[l] = (row[l] - bl_dot(row, matrix + l * size, l)) / matrix[l * size + l];
        }
        double rest = row[j] - bl_dot(row, row, j);
        row[j] = sqrt(FLINT_MAX(rest, 1e-15 * row[j]) + ridge);
    }
}

void bl_substitute(double *solution, const double *factor, const double *right, slong size)
{
    for (slong j = 0; j < size; j++) {
        solution[j] = (right[j] - bl_dot(factor + j * size, solution, j)) / factor[j * size + j];
    }
    for (slong j = size - 1; j >= 0; j--) {
        solution[j] /= factor[j * size + j];
        bl_add_multiple(solution, -solution[j], factor + j * size, j);
    }
}

static void swap(double *left, double *right)
{
    double kept = *left;
    *left = *right;
    *right = kept;
}

void bl_lu_factorise(double *matrix, slong *pivots, slong size)
{
    for (slong j = 0; j < size; j++) {
        pivots[j] = j;
        for (slong i = j + 1; i < size; i++) {
            if (fabs(matrix[i * size + j]) > fabs(matrix[pivots[j] * size + j])) {
                pivots[j] = i;
            }
        }
        double *pivot_row = matrix + j * size;
        for (slong l = 0; l < size; l++) {
            swap(pivot_row + l, matrix + pivots[j] * size + l);
        }
        for (slong i = j + 1; i < size; i++) {
            double *row = matrix + i * size;
            row[j] /= pivot_row[j];
            bl_add_multiple(row + j + 1, -row[j], pivot_row + j + 1, size - j - 1);
        }
    }
}

void bl_lu_solve(double *right, const double *factor, const slong *pivots, slong size)
{
    for (slong j = 0; j < size; j++) {
        swap(right + j, right + pivots[j]);
        right[j] -= bl_dot(factor + j * size, right, j);
    }
    for (slong j = size - 1; j >= 0; j--) {
        const double *row = factor + j * size;
        right[j] = (right[j] - bl_dot(row + j + 1, right + j + 1, size - j - 1)) / row[j];
    }
}

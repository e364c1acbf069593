#include "linalg/dense/dense.h"

/* A pivot below this part of its diagonal entry is no more than the rounding of its sum. */
static const double LEAST_PIVOT = 1e-15;

/* Finishes row i left of the diagonal, and returns its pivot. */
static double reduce_row(double *matrix, slong size, slong i)
{
    double *row = matrix + i * size;
    for (slong j = 0; j < i; j++) {
        row[j] = (row[j] - bl_dense_dot(row, matrix + j * size, j)) / matrix[j * size + j];
    }
    return row[i] - bl_dense_dot(row, row, i);
}

static bool factorise_rows(double *matrix, slong size, slong rows)
{
    for (slong i = 0; i < rows; i++) {
        double pivot = reduce_row(matrix, size, i);
        if (!(pivot > 0 && isfinite(pivot))) {
            return false;
        }
        matrix[i * size + i] = sqrt(pivot);
    }
    return true;
}

bool bl_dense_cholesky(double *matrix, slong size)
{
    return factorise_rows(matrix, size, size);
}

double bl_dense_cholesky_but_last(double *matrix, slong size)
{
    return factorise_rows(matrix, size, size - 1) ? reduce_row(matrix, size, size - 1)
                                                  : (double)NAN;
}

void bl_dense_cholesky_ridge(double *matrix, slong size, double ridge)
{
    for (slong i = 0; i < size; i++) {
        double pivot = reduce_row(matrix, size, i);
        double *diagonal = matrix + i * size + i;
        *diagonal = sqrt(FLINT_MAX(pivot, LEAST_PIVOT * *diagonal) + ridge);
    }
}

void bl_dense_solve_cholesky(double *solution, const double *factor, const double *right,
                             slong size)
{
    for (slong j = 0; j < size; j++) {
        solution[j] =
            (right[j] - bl_dense_dot(factor + j * size, solution, j)) / factor[j * size + j];
    }
    for (slong j = size - 1; j >= 0; j--) {
        solution[j] /= factor[j * size + j];
        bl_dense_add_multiple(solution, -solution[j], factor + j * size, j);
    }
}

void bl_dense_invert_lower(double *inverse, const double *lower, slong size)
{
    for (slong i = 0; i < size; i++) {
        double *row = inverse + i * size;
        double diagonal = 1 / lower[i * size + i];
        bl_dense_combine(row, lower + i * size, inverse, i, size);
        bl_dense_scale(row, -diagonal, i);
        row[i] = diagonal;
    }
}

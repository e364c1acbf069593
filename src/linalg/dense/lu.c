#include "linalg/dense/dense.h"

static void swap(double *left, double *right)
{
    double kept = *left;
    *left = *right;
    *right = kept;
}

bool bl_dense_lu_column(double *matrix, slong *pivots, slong rows, slong columns, slong j)
{
    slong best = j;
    for (slong i = j + 1; i < rows; i++) {
        best = fabs(matrix[i * columns + j]) > fabs(matrix[best * columns + j]) ? i : best;
    }
    pivots[j] = best;
    double *pivot = matrix + j * columns;
    for (slong l = 0; l < columns; l++) {
        swap(pivot + l, matrix + best * columns + l);
    }
    for (slong i = j + 1; i < rows; i++) {
        double *row = matrix + i * columns;
        row[j] /= pivot[j];
        bl_dense_add_multiple(row + j + 1, -row[j], pivot + j + 1, columns - j - 1);
    }
    return fabs(pivot[j]) > 0;
}

bool bl_dense_lu(double *matrix, slong *pivots, slong size)
{
    bool regular = true;
    for (slong j = 0; j < size; j++) {
        regular = bl_dense_lu_column(matrix, pivots, size, size, j) && regular;
    }
    return regular;
}

void bl_dense_solve_lu(double *right, const double *factor, const slong *pivots, slong size)
{
    for (slong j = 0; j < size; j++) {
        swap(right + j, right + (pivots != NULL ? pivots[j] : j));
        right[j] -= bl_dense_dot(factor + j * size, right, j);
    }
    for (slong j = size - 1; j >= 0; j--) {
        const double *row = factor + j * size;
        right[j] = (right[j] - bl_dense_dot(row + j + 1, right + j + 1, size - j - 1)) / row[j];
    }
}

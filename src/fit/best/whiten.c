#include "fit/best/search.h"

bl_status bl_whiten(double *rows, double *change, slong size, slong length, double least, bool drop,
                    bl_context *context)
{
    double longest = 0;
    for (slong j = 0; j < size; j++) {
        longest = fmax(longest, bl_dense_norm(rows + j * length, length));
    }
    BL_ZERO(change, size * size);
    for (slong j = 0; j < size; j++) {
        BL_TRY(j % 8 == 7 ? bl_poll(context) : BL_OK);
        double *row = rows + j * length;
        change[j * size + j] = 1;
        double norm = bl_dense_norm(row, length);
        double before = INFINITY;
        /* A second pass is needed only where the first cancelled much. */
        for (int pass = 0; pass < 2 && norm < 1e-3 * before; pass++) {
            for (slong l = 0; l < j; l++) {
                double part = -bl_dense_dot(row, rows + l * length, length);
                bl_dense_add_multiple(row, part, rows + l * length, length);
                bl_dense_add_multiple(change + j * size, part, change + l * size, l + 1);
            }
            before = norm;
            norm = bl_dense_norm(row, length);
        }
        double smallest = longest > 0 ? least * longest : least;
        double factor = norm > smallest ? 1 / norm : drop ? 0 : 1 / smallest;
        bl_dense_scale(row, factor, length);
        bl_dense_scale(change + j * size, factor, j + 1);
    }
    return BL_OK;
}

void bl_change_form(double *matrix, const double *change, slong size, double *scratch)
{
    for (slong j = 0; j < size; j++) {
        for (slong l = 0; l < j; l++) {
            matrix[l * size + j] = matrix[j * size + l];
        }
    }
    for (slong j = 0; j < size; j++) {
        bl_dense_combine(scratch + j * size, change + j * size, matrix, j + 1, size);
    }
    for (slong j = 0; j < size; j++) {
        for (slong l = 0; l <= j; l++) {
            matrix[j * size + l] = bl_dense_dot(scratch + j * size, change + l * size, l + 1);
            matrix[l * size + j] = matrix[j * size + l];
        }
    }
}

void bl_add_square(double *sum, double factor, const double *row, slong size)
{
    for (slong j = 0; j < size; j++) {
        if (row[j] != 0) {
            bl_dense_add_multiple(sum + j * size, factor * row[j], row, j + 1);
        }
    }
}

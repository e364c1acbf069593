#include "fit/best/search.h"

static void fill_rows(fmpq_mat_t rows, const bl_best *best, const bl_ranked *columns,
                      const slong *points)
{
    const bl_space *space = &best->space;
    const bl_cloud *cloud = best->whole;
    slong count = space->monomials->count;
    fmpq *place = _fmpq_vec_init(cloud->nvars);
    fmpq *values = _fmpq_vec_init(count);
    for (slong i = 0; i < fmpq_mat_nrows(rows); i++) {
        for (slong v = 0; v < cloud->nvars; v++) {
            fmpq_sub(place + v, bl_point(cloud->points, points[i]) + v, cloud->centre + v);
            bl_scale_by_two(place + v, -cloud->exponents[v]);
        }
        bl_evaluate_terms_fmpq(values, &space->monomials->terms, place);
        for (slong column = 0; column < space->size; column++) {
            bl_combine_rows(fmpq_mat_entry(rows, i, column), values,
                            space->basis + columns[column].index * count, count, 1);
        }
    }
    _fmpq_vec_clear(place, cloud->nvars);
    _fmpq_vec_clear(values, count);
}

/* The smallest coordinates come first, so that they are solved for and the largest are kept. */
static bool solve(fmpq *coordinates, const bl_best *best, const bl_ranked *columns,
                  const slong *points, slong count)
{
    slong size = best->space.size;
    fmpq_mat_t rows;
    fmpq_mat_init(rows, count, size);
    fill_rows(rows, best, columns, points);
    slong rank = fmpq_mat_rref(rows, rows);
    /* With nothing else to suit, one free coordinate is enough, and keeps the numbers short. */
    for (slong column = 0, i = 0, last = -1;
         count == best->cloud.count && rank < size && column < size; column++) {
        if (i < rank && !fmpq_is_zero(fmpq_mat_entry(rows, i, column))) {
            i++;
            continue;
        }
        if (last >= 0) {
            fmpq_zero(coordinates + last);
        }
        last = columns[column].index;
        fmpq_one(coordinates + last);
    }
    for (slong i = 0, pivot = 0; rank < size && i < rank; i++) {
        while (fmpq_is_zero(fmpq_mat_entry(rows, i, pivot))) {
            pivot++;
        }
        fmpq *solved = coordinates + columns[pivot].index;
        fmpq_zero(solved);
        for (slong column = pivot + 1; column < size; column++) {
            fmpq_submul(solved, fmpq_mat_entry(rows, i, column),
                        coordinates + columns[column].index);
        }
    }
    fmpq_mat_clear(rows);
    return rank < size;
}

bl_status bl_pass_through(fmpq *coordinates, const bl_best *best, const slong *points, slong count,
                          bl_context *context)
{
    slong size = best->space.size;
    bl_ranked *columns = BL_NEW(bl_ranked, size);
    for (slong j = 0; j < size; j++) {
        columns[j] = (bl_ranked){-fabs(best->coordinates[j]), j};
    }
    bl_sort_ranked(columns, size);
    bl_status status = bl_poll(context);
    if (status == BL_OK && !solve(coordinates, best, columns, points, count) && size > 1) {
        solve(coordinates, best, columns, points, size - 1);
    }
    bl_free(columns);
    return status;
}

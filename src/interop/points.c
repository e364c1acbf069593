/* Points from arrays and matrices, in bulk. */
#include "interop/interop.h"
#include "options/entry.h"

#include <borderline/flint.h>

#include <float.h>
#include <math.h>

/* About a millisecond of work between polls. */
enum { ENTRIES_PER_TASK = 1 << 14 };

typedef struct {
    const double *doubles; /* or else: */
    const float *floats;
    slong count;
    fmpq *coordinates;
} array;

static double entry_at(const array *self, slong index)
{
    return self->doubles != NULL ? self->doubles[index] : (double)self->floats[index];
}

static bl_status convert_part(slong part, int worker, void *data, bl_context *context)
{
    (void)worker;
    const array *self = data;
    bl_float_format format = self->doubles != NULL ? (bl_float_format){DBL_MANT_DIG, DBL_MIN_EXP}
                                                   : (bl_float_format){FLT_MANT_DIG, FLT_MIN_EXP};
    slong end = FLINT_MIN(self->count, (part + 1) * ENTRIES_PER_TASK);
    for (slong i = part * ENTRIES_PER_TASK; i < end; i++) {
        bl_shortest_decimal(self->coordinates + i, entry_at(self, i), format);
    }
    return bl_poll(context);
}

static bl_status require_room(size_t rows, size_t columns, bl_context *context)
{
    if (rows == 0 || columns == 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "there are no points: the table is %zu by %zu", rows,
                       columns);
    }
    return bl_reserve(context, (double)rows * (double)columns * sizeof(fmpq), "the points");
}

static bl_status from_array(bl_points **points, array self, size_t rows, size_t columns,
                            const bl_value *variables, bl_context *context)
{
    BL_TRY(require_room(rows, columns, context));
    self.count = (slong)(rows * columns);
    for (size_t i = 0; i < rows * columns; i++) {
        double entry = entry_at(&self, (slong)i);
        if (!isfinite(entry)) {
            return BL_FAIL(context, BL_BAD_INPUT, "point %zu, coordinate %zu: it is %s",
                           i / columns + 1, i % columns + 1, isnan(entry) ? "NaN" : "infinite");
        }
    }
    self.coordinates = _fmpq_vec_init(self.count);
    bl_status status =
        bl_parallel_for((self.count - 1) / ENTRIES_PER_TASK + 1, convert_part, &self, context);
    if (status != BL_OK) {
        _fmpq_vec_clear(self.coordinates, self.count);
        return status;
    }
    return bl_points_adopt(points, self.coordinates, (slong)rows, (slong)columns, variables,
                           context);
}

bl_status bl_points_from_doubles(bl_points **points, const double *entries, size_t rows,
                                 size_t columns, const bl_value *variables, bl_context *context)
{
    BL_ENTER(points, entries != NULL, context);
    return from_array(points, (array){.doubles = entries}, rows, columns, variables, context);
}

bl_status bl_points_from_floats(bl_points **points, const float *entries, size_t rows,
                                size_t columns, const bl_value *variables, bl_context *context)
{
    BL_ENTER(points, entries != NULL, context);
    return from_array(points, (array){.floats = entries}, rows, columns, variables, context);
}

bl_status bl_points_from_fmpq_mat(bl_points **points, const fmpq_mat_t rows,
                                  const bl_value *variables, bl_context *context)
{
    BL_ENTER(points, rows != NULL, context);
    slong height = fmpq_mat_nrows(rows);
    slong width = fmpq_mat_ncols(rows);
    BL_TRY(require_room((size_t)height, (size_t)width, context));
    fmpq *coordinates = _fmpq_vec_init(height * width);
    for (slong i = 0; i < height * width; i++) {
        const fmpq *entry = fmpq_mat_entry(rows, i / width, i % width);
        if (fmpz_is_zero(fmpq_denref(entry))) {
            _fmpq_vec_clear(coordinates, height * width);
            return BL_FAIL(context, BL_BAD_INPUT, "point %ld, coordinate %ld: its denominator is 0",
                           (long)(i / width) + 1, (long)(i % width) + 1);
        }
        /* Repeats are found by comparing entries, and fmpq_set_str leaves "2/4" as it is. */
        fmpq_set_fmpz_frac(coordinates + i, fmpq_numref(entry), fmpq_denref(entry));
    }
    return bl_points_adopt(points, coordinates, height, width, variables, context);
}

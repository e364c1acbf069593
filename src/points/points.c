#include "points/points.h"
#include "options/entry.h"

static void note_repeats(const bl_points *points, bl_context *context)
{
    slong repeats = points->row_count - points->count;
    if (repeats == 0) {
        return;
    }
    /* Up to the first repeat, rows and points have the same numbers. */
    slong row = 0;
    while (points->point_of_row[row] == row) {
        row++;
    }
    bl_note(context,
            "merged %ld repeated point%s (%spoint %ld repeats point %ld); %ld distinct remain",
            (long)repeats, bl_plural(repeats), repeats == 1 ? "" : "first, ", (long)row + 1,
            (long)points->point_of_row[row] + 1, (long)points->count);
}

static bl_status check_shape(slong row_count, slong nvars, bl_context *context)
{
    if (row_count == 0 || nvars == 0) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "there are no points: give a list of rows of numbers");
    }
    BL_TRY(bl_check_limit(context, BL_LIMIT_POINTS, row_count, "the number of points"));
    return bl_check_limit(context, BL_LIMIT_VARIABLES, nvars, "the number of variables");
}

bl_status bl_points_adopt(bl_points **points, fmpq *coordinates, slong row_count, slong nvars,
                          const bl_value *variables, bl_context *context)
{
    bl_points *made = BL_NEW(bl_points, 1);
    *made = (bl_points){.nvars = nvars, .coordinates = coordinates, .row_count = row_count};
    *points = NULL;
    bl_status status = check_shape(row_count, nvars, context);
    if (status == BL_OK) {
        made->unnamed = variables == NULL;
        made->variables =
            variables != NULL ? bl_value_retain(variables) : bl_default_variables(nvars);
        status = bl_require_variables(made->variables, context);
    }
    if (status == BL_OK && (slong)bl_value_length(made->variables) != nvars) {
        status = BL_FAIL(context, BL_BAD_INPUT,
                         "the points have %ld coordinates, but there are %zu variables",
                         (long)nvars, bl_value_length(made->variables));
    }
    if (status == BL_OK) {
        status = bl_merge_repeats(made, context);
    }
    if (status != BL_OK) {
        bl_points_free(made);
        return status;
    }
    note_repeats(made, context);
    *points = made;
    return BL_OK;
}

static bl_status read_row(fmpq *point, const bl_value *row, slong index, slong nvars,
                          bl_context *context)
{
    if (bl_value_kind_of(row) != BL_VALUE_LIST || (slong)bl_value_length(row) != nvars) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "point %ld is not a list of %ld coordinates, as the first is",
                       (long)index + 1, (long)nvars);
    }
    for (slong j = 0; j < nvars; j++) {
        bl_status status = bl_value_to_fmpq(point + j, bl_value_at(row, (size_t)j), context);
        if (status == BL_OK) {
            slong bits = (slong)fmpq_height_bits(point + j);
            /* What the longest written number can spell, so that both ways in agree. */
            slong digits = 3 * bits / 10 - bl_context_limit(context, BL_LIMIT_EXPONENT);
            status = bl_check_limit(context, BL_LIMIT_DIGITS, digits, "the number of digits");
        }
        if (status != BL_OK) {
            bl_locate_message(context, "point %ld, coordinate %ld", (long)index + 1, (long)j + 1);
            return status;
        }
    }
    return BL_OK;
}

bl_status bl_points_new(bl_points **points, const bl_value *rows, const bl_value *variables,
                        bl_context *context)
{
    BL_ENTER(points, rows != NULL, context);
    slong row_count = bl_value_kind_of(rows) == BL_VALUE_LIST ? (slong)bl_value_length(rows) : 0;
    slong nvars = (slong)bl_value_length(bl_value_at(rows, 0));
    BL_TRY(check_shape(row_count, nvars, context));
    BL_TRY(bl_reserve(context, (double)row_count * (double)nvars * sizeof(fmpq), "the points"));
    fmpq *coordinates = _fmpq_vec_init(row_count * nvars);
    for (slong i = 0; i < row_count; i++) {
        bl_status status =
            read_row(coordinates + i * nvars, bl_value_at(rows, (size_t)i), i, nvars, context);
        if (status != BL_OK) {
            _fmpq_vec_clear(coordinates, row_count * nvars);
            return status;
        }
    }
    return bl_points_adopt(points, coordinates, row_count, nvars, variables, context);
}

void bl_points_free(bl_points *points)
{
    if (points == NULL) {
        return;
    }
    if (points->coordinates != NULL) {
        _fmpq_vec_clear(points->coordinates, points->row_count * points->nvars);
    }
    bl_value_free(points->variables);
    bl_value_free(points->names_of_titles);
    bl_free(points->point_of_row);
    bl_free(points);
}

size_t bl_points_count(const bl_points *points)
{
    return points != NULL ? (size_t)points->count : 0;
}

const bl_value *bl_points_variables(const bl_points *points)
{
    return points != NULL ? points->variables : NULL;
}

bool bl_points_coordinate(mpq_t coordinate, const bl_points *points, size_t point, size_t variable)
{
    if (coordinate == NULL || points == NULL || point >= (size_t)points->count ||
        variable >= (size_t)points->nvars) {
        return false;
    }
    fmpq_get_mpq(coordinate, bl_point(points, (slong)point) + variable);
    return true;
}

#include "points/tolerance.h"

#include <string.h>

/* About a millisecond of products. */
enum { POINTS_PER_POLL = 4096 };

void bl_tolerance_init(bl_tolerance *tolerance, bl_shape shape, slong rows, slong nvars)
{
    *tolerance = (bl_tolerance){shape, nvars, rows, _fmpq_vec_init(rows * nvars), NULL};
}

void bl_tolerance_init_scaled(bl_tolerance *scaled, const bl_tolerance *tolerance,
                              const fmpq_t factor)
{
    bl_tolerance_init(scaled, tolerance->shape, tolerance->rows, tolerance->nvars);
    for (slong i = 0; i < tolerance->rows * tolerance->nvars; i++) {
        fmpq_mul(scaled->radii + i, tolerance->radii + i, factor);
    }
}

void bl_tolerance_clear(bl_tolerance *tolerance)
{
    if (tolerance->radii != NULL) {
        _fmpq_vec_clear(tolerance->radii, tolerance->rows * tolerance->nvars);
    }
    bl_value_free(tolerance->relative);
    *tolerance = (bl_tolerance){0};
}

bool bl_options_have_tolerance(const bl_options *options)
{
    return bl_options_get(options, "tol") != NULL || bl_options_get(options, "tolerances") != NULL;
}

static bl_status require_length(const bl_value *numbers, slong nvars, bl_context *context)
{
    size_t given = bl_value_length(numbers);
    if (given != 1 && (slong)given != nvars) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%zu numbers for points with %ld coordinate%s; give one, or one for each",
                       given, (long)nvars, bl_plural(nvars));
    }
    return BL_OK;
}

static const bl_value *entry_for(const bl_value *numbers, slong column)
{
    return bl_value_at(numbers, bl_value_length(numbers) == 1 ? 0 : (size_t)column);
}

/* Where `repeat` is set the radii are there already, and must agree. */
static bl_status read_radii(fmpq *radii, slong nvars, const bl_value *numbers, bool repeat,
                            bl_context *context)
{
    BL_TRY(require_length(numbers, nvars, context));
    for (slong j = 0; j < nvars; j++) {
        const fmpq *radius = bl_value_mid(entry_for(numbers, j));
        if (repeat && !fmpq_equal(radii + j, radius)) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "this point repeats an earlier one with another tolerance");
        }
        fmpq_set(radii + j, radius);
    }
    return BL_OK;
}

static bl_status read_table(bl_tolerance *tolerance, const bl_points *points, const bl_value *table,
                            bl_context *context)
{
    if ((slong)bl_value_length(table) != points->row_count) {
        return BL_FAIL(context, BL_BAD_INPUT, "option tolerances: %zu rows for %ld points",
                       bl_value_length(table), (long)points->row_count);
    }
    slong seen = 0;
    for (slong row = 0; row < points->row_count; row++) {
        slong point = points->point_of_row[row];
        bl_status status = read_radii(tolerance->radii + point * points->nvars, points->nvars,
                                      bl_value_at(table, (size_t)row), point < seen, context);
        if (status != BL_OK) {
            bl_locate_message(context, "option tolerances, row %ld", (long)row + 1);
            return status;
        }
        seen = FLINT_MAX(seen, point + 1);
    }
    return BL_OK;
}

static bool has_percentage(const bl_value *numbers)
{
    for (size_t i = 0; i < bl_value_length(numbers); i++) {
        if (bl_text_at(numbers, i) != NULL) {
            return true;
        }
    }
    return false;
}

static void note_zero(const bl_points *points, slong column, bl_context *context)
{
    for (slong row = 0; row < points->row_count; row++) {
        if (fmpq_is_zero(bl_point(points, points->point_of_row[row]) + column)) {
            bl_note(context,
                    "\"%.60s\" is 0 in row %ld, and a percentage of 0 is 0, so that value is taken "
                    "as exact; an absolute --tol for its column would let it move",
                    bl_text_at(points->variables, (size_t)column), (long)row + 1);
            return;
        }
    }
}

static bl_status read_relative(bl_tolerance *tolerance, const bl_points *points,
                               const bl_value *numbers, bl_context *context)
{
    BL_TRY(require_length(numbers, points->nvars, context));
    tolerance->relative = bl_value_retain(numbers);
    const fmpq_t hundredth = {{1, 100}};
    fmpq_t share;
    fmpq_init(share);
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < points->nvars; j++) {
        const char *text = bl_value_text(entry_for(numbers, j));
        status = text != NULL ? bl_parse_number(share, text, strlen(text) - 1, context) : BL_OK;
        fmpq_mul(share, share, hundredth);
        for (slong i = 0; status == BL_OK && i < points->count; i++) {
            fmpq *radius = tolerance->radii + i * points->nvars + j;
            if (text != NULL) {
                fmpq_mul(radius, share, bl_point(points, i) + j);
                fmpq_abs(radius, radius);
            } else {
                fmpq_set(radius, bl_value_mid(entry_for(numbers, j)));
            }
            status = i % POINTS_PER_POLL == 0 ? bl_poll(context) : BL_OK;
        }
        if (status == BL_OK && text != NULL && !fmpq_is_zero(share)) {
            note_zero(points, j, context);
        }
    }
    fmpq_clear(share);
    return status;
}

bl_status bl_tolerance_init_options(bl_tolerance *tolerance, const bl_points *points,
                                    const bl_options *options, bl_shape default_shape,
                                    bl_context *context)
{
    const bl_value *common = bl_options_get(options, "tol");
    const bl_value *table = bl_options_get(options, "tolerances");
    bl_shape shape = default_shape;
    if (bl_options_get(options, "shape") != NULL) {
        shape = bl_options_is(options, "shape", "box") ? BL_BOX : BL_ELLIPSOID;
    }
    bool relative = has_percentage(common);
    bl_tolerance_init(tolerance, shape, table != NULL || relative ? points->count : 1,
                      points->nvars);
    if (common == NULL && table == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "a tolerance is needed: give the option tol");
    }
    if (common != NULL && table != NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "give the option tol or tolerances, not both");
    }
    if (table != NULL) {
        return read_table(tolerance, points, table, context);
    }
    bl_status status = relative
                           ? read_relative(tolerance, points, common, context)
                           : read_radii(tolerance->radii, points->nvars, common, false, context);
    if (status == BL_BAD_INPUT) {
        bl_locate_message(context, "option tol");
    }
    return status;
}

/* Box: max (shift_j / radius_j)^2 <= factor^2. Ellipsoid: the same for their sum. */
bool bl_tolerance_reaches(const bl_tolerance *tolerance, const bl_points *points, slong point,
                          const fmpq *moved, slong factor)
{
    const fmpq *radii = bl_tolerance_of(tolerance, point);
    fmpq_t shift;
    fmpq_t size;
    fmpq_init(shift);
    fmpq_init(size);
    bool inside = true;
    for (slong j = 0; inside && j < points->nvars; j++) {
        fmpq_sub(shift, moved + j, bl_point(points, point) + j);
        if (fmpq_is_zero(radii + j)) {
            inside = fmpq_is_zero(shift);
            continue;
        }
        if (tolerance->shape == BL_BOX) {
            fmpq_zero(size);
        }
        fmpq_div(shift, shift, radii + j);
        fmpq_addmul(size, shift, shift);
        inside = fmpq_cmp_si(size, factor * factor) <= 0;
    }
    fmpq_clear(shift);
    fmpq_clear(size);
    return inside;
}

bl_value *bl_tolerance_to_value(const bl_tolerance *tolerance)
{
    bl_value *rows = bl_value_new_list();
    for (slong i = 0; i < tolerance->rows; i++) {
        bl_list_append(rows,
                       bl_value_new_fmpq_list(bl_tolerance_of(tolerance, i), tolerance->nvars));
    }
    bl_value *record = bl_value_new_record();
    bl_record_set_text(record, "shape", tolerance->shape == BL_BOX ? "box" : "ellipsoid");
    bl_record_set(record, "radii", rows);
    if (tolerance->relative != NULL) {
        bl_buffer text = {0};
        for (size_t i = 0; i < bl_value_length(tolerance->relative); i++) {
            const bl_value *entry = bl_value_at(tolerance->relative, i);
            bl_buffer_append(&text, i > 0 ? "," : "");
            if (bl_value_text(entry) != NULL) {
                bl_buffer_append(&text, bl_value_text(entry));
            } else {
                bl_buffer_decimal(&text, bl_value_mid(entry));
            }
        }
        bl_record_set(record, "relative", bl_value_take_buffer(&text));
    }
    return record;
}

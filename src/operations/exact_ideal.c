#include "operations/exact_ideal.h"

#include <borderline/basis.h>

/* Bytes. An exact basis of this size is found, and read by a shell, in about a second; its size
 * grows with about the cube of the number of points. */
enum { MOST_UNASKED = 20000000 };

static bool holds_ball(const bl_value *value)
{
    bool found = bl_value_kind_of(value) == BL_VALUE_BALL;
    for (size_t i = 0; !found && i < bl_value_length(value); i++) {
        found = holds_ball(bl_value_at(value, i));
    }
    return found;
}

static bool is_wanted(const bl_value *result, const bl_options *options)
{
    return !bl_has_word("text json latex", ' ', bl_options_text(options, "format")) &&
           bl_options_get(options, "exact") == NULL &&
           bl_record_is_text(result, "operation", "basis") &&
           holds_ball(bl_record_get(result, "border_basis"));
}

bl_status bl_add_exact_ideal(bl_value *result, const bl_points *points, const bl_options *options,
                             bl_context *context)
{
    if (!is_wanted(result, options)) {
        return BL_OK;
    }
    bl_context quiet = *context;
    quiet.on_note = NULL;
    quiet.on_partial = NULL;
    quiet.limits[BL_LIMIT_MEMORY] = FLINT_MIN(quiet.limits[BL_LIMIT_MEMORY], MOST_UNASKED);
    bl_options *exactly = bl_options_new();
    bl_value *basis = NULL;
    bl_status status = bl_options_set(exactly, "exact", "true", &quiet);
    if (status == BL_OK) {
        status = bl_options_set(exactly, "order", bl_options_text(options, "order"), &quiet);
    }
    if (status == BL_OK) {
        status =
            bl_options_set_value(exactly, "terms", bl_record_get(result, "order_ideal"), &quiet);
    }
    if (status == BL_OK) {
        status = bl_basis(&basis, points, exactly, &quiet);
    }
    const bl_value *exact = bl_record_get(basis, "border_basis");
    if (bl_value_length(exact) > 0) {
        bl_record_share(result, "exact_border_basis", exact);
    } else if (status != BL_CANCELLED) {
        bl_note(context,
                "the exact border basis is costly, so border_basis is rounded, and does not "
                "generate the ideal of the points; for that give --exact");
    }
    bl_value_free(basis);
    bl_options_free(exactly);
    return status == BL_CANCELLED ? BL_FAIL(context, status, "interrupted") : BL_OK;
}

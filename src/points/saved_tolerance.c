#include "points/saved_tolerance.h"

bl_status bl_tolerance_init_saved(bl_tolerance *tolerance, const bl_value *saved, slong nvars,
                                  slong count, bl_context *context)
{
    const bl_value *rows = bl_record_get(saved, "radii");
    slong length = (slong)bl_value_length(rows);
    *tolerance = (bl_tolerance){0};
    if (length != 1 && length != count) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the result has tolerances for %ld points, and these are %ld", (long)length,
                       (long)count);
    }
    bool box = bl_record_is_text(saved, "shape", "box");
    bl_tolerance_init(tolerance, box ? BL_BOX : BL_ELLIPSOID, length, nvars);
    for (slong at = 0; at < length * nvars; at++) {
        const bl_value *row = bl_value_at(rows, (size_t)(at / nvars));
        const fmpq *radius = bl_value_mid(bl_value_at(row, (size_t)(at % nvars)));
        if (radius == NULL || fmpq_sgn(radius) < 0 || (slong)bl_value_length(row) != nvars) {
            return BL_FAIL(context, BL_BAD_INPUT, "the result's tolerance is damaged");
        }
        fmpq_set(tolerance->radii + at, radius);
    }
    return BL_OK;
}

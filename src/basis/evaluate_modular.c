/* The polynomials of an earlier result at new points of a prime field. */
#include "basis/saved.h"
#include "points/conditions.h"

/* So many points share the set-up of their powers. */
enum { POINTS_AT_ONCE = 256 };

bl_status bl_evaluation_characteristic(ulong *characteristic, const bl_value *result,
                                       const bl_options *options, bl_context *context)
{
    if (bl_value_to_characteristic(characteristic, bl_record_get(result, "characteristic"),
                                   context) != BL_OK) {
        bl_locate_message(context, "the saved result's characteristic");
        return BL_BAD_INPUT;
    }
    ulong wanted = bl_options_characteristic(options);
    if (*characteristic != 0 && bl_options_given(options, "characteristic") &&
        wanted != *characteristic) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the saved result has the characteristic %lu, not %lu",
                       (unsigned long)*characteristic, (unsigned long)wanted);
    }
    *characteristic = FLINT_MAX(*characteristic, wanted);
    return BL_OK;
}

static bl_status reduce_coefficients(ulong *residues, const bl_saved *saved, ulong prime,
                                     bl_context *context)
{
    for (slong p = 0; p < saved->count; p++) {
        for (slong at = saved->starts[p]; at < saved->starts[p + 1]; at++) {
            const bl_value *number = saved->coefficients[at];
            bl_status status =
                bl_value_rad(number) != NULL
                    ? BL_FAIL(context, (bl_status)BL_BAD_INPUT,
                              "an enclosure has no value in a finite field")
                    : bl_residue_of_fmpq(residues + at, bl_value_mid(number), prime, context);
            if (status != BL_OK) {
                bl_locate_message(context, "the saved result's %s, item %ld", saved->key,
                                  (long)p + 1);
                return status;
            }
        }
    }
    return BL_OK;
}

static bl_value *evaluate_point(const bl_saved *saved, const ulong *coefficients,
                                const ulong *powers, nmod_t mod)
{
    bl_value *row = bl_value_new_list();
    for (slong p = 0; p < saved->count; p++) {
        ulong sum = 0;
        for (slong at = saved->starts[p]; at < saved->starts[p + 1]; at++) {
            sum = nmod_add(sum, nmod_mul(coefficients[at], powers[saved->places[at]], mod), mod);
        }
        bl_list_append(row, bl_value_new_residue(sum));
    }
    return row;
}

static bl_status evaluate_rows(bl_value *values, const bl_saved *saved, const ulong *coefficients,
                               const bl_conditions *conditions, bl_context *context)
{
    const bl_points *points = conditions->points;
    slong width = saved->terms.length;
    BL_TRY(bl_reserve(context,
                      (double)points->row_count * (double)saved->count * BL_VALUE_BYTES +
                          (double)width * POINTS_AT_ONCE * sizeof(ulong),
                      "the table of values"));
    ulong *powers = BL_NEW(ulong, POINTS_AT_ONCE * width);
    bl_status status = BL_OK;
    for (slong first = 0; status == BL_OK && first < points->row_count; first += POINTS_AT_ONCE) {
        bl_modular_conditions some;
        (void)bl_modular_conditions_init(&some, conditions, points->point_of_row + first,
                                         FLINT_MIN(POINTS_AT_ONCE, points->row_count - first),
                                         conditions->characteristic);
        status =
            width > 0 ? bl_modular_values(powers, &some, &saved->terms, 0, width, context) : BL_OK;
        for (slong i = 0; status == BL_OK && i < some.count; i++) {
            bl_list_append(values,
                           evaluate_point(saved, coefficients, powers + i * width, some.mod));
            status = bl_poll(context);
        }
        bl_modular_conditions_clear(&some);
    }
    bl_free(powers);
    return status;
}

/* Points that become equal keep their own rows here, so nothing is merged. */
static bl_status require_residues(const bl_points *points, ulong prime, bl_context *context)
{
    for (slong row = 0; row < points->row_count; row++) {
        for (slong j = 0; j < points->nvars; j++) {
            ulong residue = 0;
            const fmpq *number = bl_point(points, points->point_of_row[row]) + j;
            if (bl_residue_of_fmpq(&residue, number, prime, context) != BL_OK) {
                bl_locate_message(context, "point %ld, coordinate %ld", (long)row + 1, (long)j + 1);
                return BL_BAD_INPUT;
            }
        }
    }
    return BL_OK;
}

bl_status bl_evaluate_modular(bl_value *values, const bl_saved *saved, const bl_points *points,
                              ulong prime, bl_context *context)
{
    BL_TRY(require_residues(points, prime, context));
    bl_conditions conditions = bl_conditions_of_points(points);
    conditions.characteristic = prime;
    ulong *coefficients = BL_NEW(ulong, saved->length);
    bl_status status = reduce_coefficients(coefficients, saved, prime, context);
    if (status == BL_OK) {
        status = evaluate_rows(values, saved, coefficients, &conditions, context);
    }
    bl_free(coefficients);
    return status;
}

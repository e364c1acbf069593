#include "basis/distances.h"

#include "fit/equation/equation.h"
#include "points/saved_tolerance.h"

/* The earlier result's own tolerance, moved to the columns of the points. */
static bl_status inherit_tolerance(bl_tolerance *tolerance, const bl_saved *saved,
                                   const bl_value *given, slong nvars, bl_context *context)
{
    bl_tolerance earlier;
    bl_status status = bl_tolerance_init_saved(&earlier, given, saved->nvars, 1, context);
    if (status == BL_OK) {
        bl_tolerance_init(tolerance, earlier.shape, 1, nvars);
        for (slong j = 0; j < saved->nvars; j++) {
            fmpq_set(tolerance->radii + saved->columns[j], earlier.radii + j);
        }
    }
    bl_tolerance_clear(&earlier);
    return status;
}

/* Likewise for one with percentages, such as "1%, 0", which are taken of the new points. */
static bl_status inherit_relative(bl_tolerance *tolerance, const bl_saved *saved,
                                  const char *relative, bl_shape shape, const bl_points *points,
                                  bl_context *context)
{
    bl_value *entries = bl_split_list(relative);
    bl_buffer text = {0};
    for (slong column = 0; column < points->nvars; column++) {
        const char *entry = NULL;
        for (slong j = 0; j < saved->nvars; j++) {
            if (saved->columns[j] == column) {
                entry = bl_value_text(
                    bl_value_at(entries, bl_value_length(entries) > 1 ? (size_t)j : 0));
            }
        }
        bl_buffer_printf(&text, "%s%s", column > 0 ? "," : "", entry != NULL ? entry : "0");
    }
    bl_options *options = bl_options_new();
    bl_status status = bl_options_set(options, "tol", bl_buffer_text(&text), context);
    if (status == BL_OK) {
        status = bl_tolerance_init_options(tolerance, points, options, shape, context);
    }
    bl_options_free(options);
    bl_buffer_clear(&text);
    bl_value_free(entries);
    return status;
}

/* Leaves it zeroed where there is none. */
static bl_status choose_tolerance(bl_tolerance *tolerance, const bl_saved *saved,
                                  const bl_value *earlier, const bl_points *points,
                                  const bl_options *options, bl_context *context)
{
    const bl_value *given = bl_record_get(earlier, "tolerance");
    size_t rows = bl_value_length(bl_record_get(given, "radii"));
    const char *relative = bl_record_text(given, "relative");
    bl_shape shape = bl_record_is_text(given, "shape", "box") ? BL_BOX : BL_ELLIPSOID;
    if (bl_options_have_tolerance(options)) {
        return bl_tolerance_init_options(tolerance, points, options, shape, context);
    }
    if (relative != NULL) {
        return inherit_relative(tolerance, saved, relative, shape, points, context);
    }
    if (rows > 1) {
        bl_note(context, "the saved tolerance differs from point to point, so distances are in the "
                         "table's units; give --tol for others");
    }
    return rows == 1 ? inherit_tolerance(tolerance, saved, given, points->nvars, context) : BL_OK;
}

/* For the result, whose variables are the saved ones. */
static bl_value *tolerance_of_variables(const bl_tolerance *tolerance, const bl_saved *saved)
{
    bl_tolerance chosen;
    bl_tolerance_init(&chosen, tolerance->shape, tolerance->rows, saved->nvars);
    for (slong at = 0; at < chosen.rows * chosen.nvars; at++) {
        fmpq_set(chosen.radii + at,
                 bl_tolerance_of(tolerance, at / chosen.nvars) + saved->columns[at % chosen.nvars]);
    }
    bl_value *value = bl_tolerance_to_value(&chosen);
    bl_tolerance_clear(&chosen);
    return value;
}

/* One of the polynomials, in the points' variables. */
static bl_value *on_columns(const bl_saved *saved, slong index)
{
    bl_value *moved = bl_value_new_polynomial((size_t)saved->terms.nvars);
    for (slong at = saved->starts[index]; at < saved->starts[index + 1]; at++) {
        bl_polynomial_append(moved, bl_terms_at(&saved->terms, saved->places[at]),
                             bl_value_new_fmpq(bl_value_mid(saved->coefficients[at])));
    }
    return moved;
}

/* Appends a cell to each point's row, and gives the farthest point. */
static slong append_column(bl_value **rows, const fmpq *distances, slong count)
{
    slong worst = 0;
    for (slong i = 0; i < count; i++) {
        bool found = fmpq_sgn(distances + i) >= 0;
        bl_list_append(rows[i], found ? bl_value_new_fmpq(distances + i) : bl_value_new_null());
        if (fmpq_sgn(distances + worst) >= 0 &&
            (!found || fmpq_cmp(distances + i, distances + worst) > 0)) {
            worst = i;
        }
    }
    return worst;
}

static bl_status tabulate(bl_value *result, const bl_saved *saved, const bl_cloud *cloud,
                          bl_context *context)
{
    const bl_points *points = cloud->points;
    BL_TRY(bl_reserve(context,
                      (double)points->row_count * (double)(saved->count + 2) * BL_VALUE_BYTES,
                      "the table of distances"));
    fmpq *distances = _fmpq_vec_init(points->count);
    bl_value **rows = BL_NEW(bl_value *, points->count);
    for (slong i = 0; i < points->count; i++) {
        rows[i] = bl_value_new_list();
    }
    bl_value *largest = bl_value_new_list();
    bl_value *worst_rows = bl_value_new_list();
    bl_status status = BL_OK;
    for (slong p = 0; status == BL_OK && p < saved->count; p++) {
        bl_value *polynomial = on_columns(saved, p);
        status = bl_polynomial_distances(distances, cloud, polynomial, context);
        slong worst = append_column(rows, distances, points->count);
        bl_list_append(largest, bl_value_retain(bl_value_at(rows[worst], (size_t)p)));
        bl_list_append(worst_rows, bl_value_new_integer(bl_cloud_row(cloud, worst)));
        bl_value_free(polynomial);
    }
    bl_value *table = bl_value_new_list();
    for (slong row = 0; row < points->row_count; row++) {
        bl_list_append(table, bl_value_retain(rows[points->point_of_row[row]]));
    }
    bl_record_set(result, "largest", largest);
    bl_record_set(result, "worst_rows", worst_rows);
    bl_record_set(result, "distances", table);
    for (slong i = 0; i < points->count; i++) {
        bl_value_free(rows[i]);
    }
    bl_free(rows);
    _fmpq_vec_clear(distances, points->count);
    return status;
}

bl_status bl_tabulate_distances(bl_value *result, const bl_saved *saved, const bl_value *earlier,
                                const bl_points *points, const bl_options *options,
                                bl_context *context)
{
    bl_tolerance tolerance = {0};
    bl_cloud cloud = {0};
    bl_status status = choose_tolerance(&tolerance, saved, earlier, points, options, context);
    bool scaled = tolerance.rows > 0;
    if (status == BL_OK) {
        status = bl_cloud_init(&cloud, points, scaled ? &tolerance : NULL, context);
    }
    if (status == BL_OK) {
        bl_record_set(result, "tolerance",
                      scaled ? tolerance_of_variables(&tolerance, saved) : NULL);
        status = tabulate(result, saved, &cloud, context);
    }
    bl_cloud_clear(&cloud);
    bl_tolerance_clear(&tolerance);
    return status;
}

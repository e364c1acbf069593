#include <borderline/native.h>

#include "terms/ordering.h"
#include "values/value.h"

static bl_value *zeros_like(const bl_value *polynomials)
{
    bl_value *zeros = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        bl_list_append(
            zeros, bl_value_new_polynomial(bl_value_variable_count(bl_value_at(polynomials, i))));
    }
    return zeros;
}

bl_value *bl_result_native(const bl_value *result)
{
    bl_value *native = bl_result_plain(result);
    const bl_value *exact = bl_record_get(result, "exact_border_basis");
    const bl_value *shown = bl_record_get(native, "border_basis");
    if (exact != NULL) {
        bl_record_share(native, "border_basis", exact);
        bl_record_set(native, "border_basis_rad", zeros_like(exact));
        bl_record_share(native, "border_basis_lead",
                        bl_record_get(native, "exact_border_basis_lead"));
        bl_record_set(native, "exact_border_basis", NULL);
        bl_record_set(native, "exact_border_basis_lead", NULL);
    } else if (bl_record_is_text(result, "operation", "basis") &&
               !bl_value_equal(shown, bl_record_get(result, "border_basis"))) {
        bl_record_set_boolean(native, "border_basis_rounded", true);
    }
    return native;
}

bl_value *bl_result_weights(const bl_value *result)
{
    const char *name = bl_record_text(result, "order");
    bl_context *context = bl_context_new();
    bl_context_set_limit(context, BL_LIMIT_VARIABLES, INT64_MAX);
    bl_ordering ordering = BL_DEGREVLEX;
    bl_value *rows = NULL;
    if (name != NULL && bl_ordering_parse(&ordering, name, context) == BL_OK &&
        ordering.nvars > 0 && ordering.nvars == bl_record_length(result, "variables")) {
        fmpz_mat_t matrix;
        fmpz_mat_init(matrix, ordering.nvars, ordering.nvars);
        bl_ordering_matrix(matrix, ordering);
        rows = bl_value_new_list();
        for (slong i = 0; i < ordering.nvars; i++) {
            bl_value *row = bl_value_new_list();
            for (slong j = 0; j < ordering.nvars; j++) {
                bl_list_append(row,
                               bl_value_new_integer(fmpz_get_si(fmpz_mat_entry(matrix, i, j))));
            }
            bl_list_append(rows, row);
        }
        fmpz_mat_clear(matrix);
    }
    bl_ordering_clear(&ordering);
    bl_context_free(context);
    return rows;
}

bool bl_result_is_groebner(const bl_value *result)
{
    bool of_points = bl_record_is_text(result, "operation", "basis") &&
                     bl_record_is_text(result, "method", "exact") &&
                     !bl_record_boolean(result, "truncated");
    return bl_result_outcome(result) == BL_OUTCOME_DONE &&
           (of_points || bl_record_boolean(result, "groebner"));
}

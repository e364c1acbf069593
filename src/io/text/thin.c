/* A table that the other operations can read. */
#include "io/text/text.h"

/* "weight", made longer until no variable has that name. */
static void print_weight_name(bl_printer *printer, const bl_value *variables)
{
    bl_buffer name = {0};
    bl_buffer_append(&name, "weight");
    while (bl_is_among(variables, name.text)) {
        bl_buffer_append(&name, "s");
    }
    bl_print(printer, ",%s", name.text);
    bl_buffer_clear(&name);
}

void bl_text_thin(bl_printer *printer, const bl_value *result)
{
    const bl_value *variables = bl_record_get(result, "variables");
    const bl_value *points = bl_record_get(result, "points");
    const bl_value *weights = bl_record_get(result, "weights");
    bl_print_fields(printer, result,
                    "# {#points} representative%S for {row_count} rows, each row within the "
                    "tolerance of its own.\n");
    if (weights != NULL) {
        bl_print(printer, "# The last column counts rows. To use this table as points, thin with "
                          "--no-weights, or read it with --columns ");
        bl_print_each(printer, variables, "%v", ",");
        bl_print(printer, "\n");
    }
    bl_print_each(printer, variables, "%v", ",");
    if (weights != NULL) {
        print_weight_name(printer, variables);
    }
    bl_print(printer, "\n");
    for (size_t i = 0; i < bl_value_length(points); i++) {
        bl_print_each(printer, bl_value_at(points, i), "%q", ",");
        bl_print(printer, weights != NULL ? ",%v\n" : "\n", bl_value_at(weights, i));
    }
}

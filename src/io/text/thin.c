/* A table that the other operations can read. */
#include "io/text/row.h"
#include "io/text/text.h"

#include <string.h>

/* "weight", made longer until no variable has that name. */
static void print_weight_name(bl_printer *printer)
{
    bl_buffer name = {0};
    bl_buffer_append(&name, "weight");
    for (slong j = 0; j < printer->names.count; j++) {
        if (strcmp(printer->names.names[j], name.text) == 0) {
            bl_buffer_append(&name, "s");
            j = -1;
        }
    }
    bl_print(printer, ",%s", name.text);
    bl_buffer_clear(&name);
}

void bl_text_thin(bl_printer *printer, const bl_value *result)
{
    const bl_value *points = bl_record_get(result, "points");
    const bl_value *weights = bl_record_get(result, "weights");
    slong count = (slong)bl_value_length(points);
    bl_print(printer,
             "# %d representative%s for %v rows, each row within the tolerance of its own.\n",
             count, bl_plural(count), bl_record_get(result, "row_count"));
    if (weights != NULL) {
        bl_print(printer, "# The last column counts rows. To use this table as points, thin with "
                          "--no-weights, or read it with --columns ");
        bl_text_row(printer, bl_record_get(result, "variables"), "%v");
        bl_print(printer, "\n");
    }
    bl_text_row(printer, bl_record_get(result, "variables"), "%v");
    if (weights != NULL) {
        print_weight_name(printer);
    }
    bl_print(printer, "\n");
    for (size_t i = 0; i < bl_value_length(points); i++) {
        bl_text_row(printer, bl_value_at(points, i), "%q");
        bl_print(printer, weights != NULL ? ",%v\n" : "\n", bl_value_at(weights, i));
    }
}

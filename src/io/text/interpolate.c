/* Separators and interpolation. */
#include "io/text/conditions.h"
#include "io/text/text.h"

/* False if there was nothing to refuse. */
static bool print_refusal(bl_printer *printer, const bl_value *result)
{
    if (bl_record_get(result, "relation") != NULL) {
        bl_print(printer,
                 "These terms cannot interpolate: they are dependent, since this vanishes at "
                 "every point:\n  %v\n",
                 bl_record_get(result, "relation"));
    } else if (bl_record_get(result, "refusal") != NULL) {
        bl_print(printer, "These terms cannot interpolate: their number (%d) is not that of the ",
                 bl_record_length(result, "order_ideal"));
        bl_text_condition_count(printer, result);
        bl_print(printer, ".\n");
    }
    return bl_record_get(result, "refusal") != NULL;
}

static void print_order_ideal(bl_printer *printer, const bl_value *result)
{
    bl_print(printer, "\nOrder ideal (%v):\n  %v\n", bl_record_get(result, "order"),
             bl_record_get(result, "order_ideal"));
    bl_text_hilbert_function(printer, result);
}

void bl_text_separators(bl_printer *printer, const bl_value *result)
{
    const bl_value *separators = bl_record_get(result, "separators");
    if (!print_refusal(printer, result)) {
        bl_print(printer, "Exact");
        bl_text_field(printer, result);
        bl_print(printer, ": each polynomial is 1 at its point and 0 at the others.\n\n");
    }
    for (size_t i = 0; i < bl_value_length(separators); i++) {
        bl_print(printer, "  (%q): %v\n", bl_value_at(bl_record_get(result, "points"), i),
                 bl_value_at(separators, i));
    }
    print_order_ideal(printer, result);
}

void bl_text_interpolate(bl_printer *printer, const bl_value *result)
{
    if (!print_refusal(printer, result)) {
        bl_print(printer, "Exact");
        bl_text_field(printer, result);
        bl_print(printer,
                 ": the only polynomial in the order ideal that takes the given values is\n"
                 "  %v\n",
                 bl_record_get(result, "polynomial"));
    }
    print_order_ideal(printer, result);
}

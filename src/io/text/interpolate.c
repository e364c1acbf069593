/* Separators and interpolation. */
#include "io/text/conditions.h"
#include "io/text/text.h"

static void print_refusal(bl_printer *printer, const bl_value *result)
{
    if (bl_record_has(result, "relation")) {
        bl_print_fields(printer, result,
                        "These terms cannot interpolate: they are dependent, since this vanishes "
                        "at every point:\n  {relation}\n");
    } else {
        bl_print_fields(
            printer, result,
            "These terms cannot interpolate: their number ({#order_ideal}) is not that of the ");
        bl_text_condition_count(printer, result);
        bl_print(printer, ".\n");
    }
}

/* `claim` says what was found, if the terms were not refused. */
static void print_report(bl_printer *printer, const bl_value *result, const char *claim)
{
    const bl_value *separators = bl_record_get(result, "separators");
    if (bl_record_has(result, "refusal")) {
        print_refusal(printer, result);
    } else {
        bl_print(printer, "Exact");
        bl_text_field(printer, result);
        bl_print_fields(printer, result, claim);
    }
    for (size_t i = 0; i < bl_value_length(separators); i++) {
        bl_print(printer, "  (%q): %v\n", bl_record_at(result, "points", i),
                 bl_value_at(separators, i));
    }
    bl_print_fields(printer, result, "\nOrder ideal ({order}):\n  {order_ideal}\n");
    bl_text_hilbert_function(printer, result);
}

void bl_text_separators(bl_printer *printer, const bl_value *result)
{
    print_report(printer, result, ": each polynomial is 1 at its point and 0 at the others.\n\n");
}

void bl_text_interpolate(bl_printer *printer, const bl_value *result)
{
    print_report(printer, result,
                 ": the only polynomial in the order ideal that takes the given values is\n"
                 "  {polynomial}\n");
}

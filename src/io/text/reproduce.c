#include "io/text/text.h"

static void print_example(bl_printer *printer, const bl_value *result)
{
    bl_print_fields(printer, result, "{source}\n");
    if (bl_record_has(result, "stand_in")) {
        bl_print_fields(printer, result, "Stand-in: {stand_in}\n");
    }
    const bl_value *checks = bl_record_get(result, "checks");
    for (size_t i = 0; i < bl_value_length(checks); i++) {
        const bl_value *check = bl_value_at(checks, i);
        bl_print_fields(printer, check,
                        "  [{status}] {what}\n      printed: {printed}\n      ours:    {ours}\n");
        if (bl_record_has(check, "reason")) {
            bl_print_fields(printer, check, "      {reason}\n");
        }
    }
}

/* One example, or the command's record of many. */
void bl_text_reproduce(bl_printer *printer, const bl_value *result)
{
    const bl_value *examples = bl_record_get(result, "examples");
    if (examples == NULL) {
        print_example(printer, result);
        return;
    }
    for (size_t i = 0; i < bl_value_length(examples); i++) {
        print_example(printer, bl_value_at(examples, i));
        bl_print(printer, "\n");
    }
    bl_print_fields(printer, result,
                    bl_result_outcome(result) == BL_OUTCOME_DONE
                        ? "Every difference is a documented one.\n{counts}\n"
                        : "Some differences are not documented.\n{counts}\n");
}

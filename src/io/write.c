#include <borderline/io.h>

#include "io/print/writers.h"
#include "io/text/brief.h"
#include "io/text/text.h"
#include "options/entry.h"

static const struct {
    const char *operation;
    void (*print)(bl_printer *printer, const bl_value *result);
} text_forms[] = {
    {"basis", bl_text_basis},
    {"fit", bl_text_fit},
    {"separators", bl_text_separators},
    {"interpolate", bl_text_interpolate},
    {"verify", bl_text_verify},
    {"radius", bl_text_radius},
    {"check", bl_text_check},
    {"sweep", bl_text_sweep},
    {"thin", bl_text_thin},
    {"evaluate", bl_text_evaluate},
    {"ideal", bl_text_ideal},
    {"matrices", bl_text_matrices},
    {"commutes", bl_text_commutes},
    {"zeros", bl_text_zeros},
    {"reduce", bl_text_reduce},
    {"variety", bl_text_variety},
    {"reproduce", bl_text_reproduce},
};

static bl_status write_text(bl_buffer *out, const bl_value *result, const bl_options *options,
                            bl_context *context)
{
    for (size_t i = 0; i < BL_COUNT_OF(text_forms); i++) {
        if (bl_value_is_text(bl_record_get(result, "operation"), text_forms[i].operation)) {
            bl_printer printer;
            bl_printer_init(&printer, result);
            printer.defers = true;
            printer.all = bl_options_flag(options, "all");
            text_forms[i].print(&printer, result);
            bl_text_offer_all(&printer);
            return bl_printer_finish(out, &printer, context);
        }
    }
    return BL_FAIL(context, BL_BAD_INPUT, "this is not the result of an operation");
}

bl_status bl_write(bl_value **text, const bl_value *result, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER(text, result != NULL, context);
    BL_TRY(bl_require_rational_polynomials(result, context));
    bl_buffer out = {0};
    bl_status status = BL_OK;
    if (bl_options_is(options, "format", "text")) {
        status = write_text(&out, result, options, context);
    } else if (bl_options_is(options, "format", "json")) {
        status = bl_write_json(&out, result, context);
    } else {
        status = bl_write_script(&out, result, bl_options_text(options, "format"), context);
    }
    return bl_result_deliver(text, bl_value_take_buffer(&out), status);
}

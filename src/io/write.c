#include "io/io.h"
#include "io/script/script.h"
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

static bl_status write_text(bl_printer *printer, const bl_value *result)
{
    for (size_t i = 0; i < BL_COUNT_OF(text_forms); i++) {
        if (bl_record_is_text(result, "operation", text_forms[i].operation)) {
            text_forms[i].print(printer, result);
            bl_text_offer_all(printer);
            return BL_OK;
        }
    }
    return BL_FAIL(printer->context, BL_BAD_INPUT, "this is not the result of an operation");
}

static bl_status write_result(bl_printer *printer, const bl_value *result,
                              const bl_options *options)
{
    if (bl_options_is(options, "format", "text")) {
        BL_TRY(write_text(printer, result));
    } else if (bl_options_is(options, "format", "json")) {
        BL_TRY(bl_write_json(printer, result));
    } else {
        BL_TRY(bl_write_script(printer, result, bl_options_text(options, "format")));
    }
    return bl_long_numbers_insert(&printer->out, &printer->deferred, printer->context);
}

bl_status bl_write(bl_value **text, const bl_value *result, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER(text, result != NULL, context);
    BL_TRY(bl_require_rational_polynomials(result, context));
    bl_printer printer;
    bl_printer_init(&printer, result);
    printer.context = context;
    printer.defers = true;
    printer.all = bl_options_flag(options, "all");
    bl_status status = write_result(&printer, result, options);
    bl_value *written = bl_value_take_buffer(&printer.out);
    bl_printer_clear(&printer);
    return bl_result_deliver(text, written, status);
}

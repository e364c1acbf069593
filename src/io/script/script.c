#include "io/script/script.h"

#include <string.h>

static const bl_dialect *const dialects[] = {&bl_dialect_singular, &bl_dialect_macaulay2,
                                             &bl_dialect_gap, &bl_dialect_gp, &bl_dialect_cocoa};

/* NULL if no script has that format. */
static const bl_dialect *find_dialect(const char *format)
{
    for (size_t i = 0; format != NULL && i < BL_COUNT_OF(dialects); i++) {
        if (strcmp(dialects[i]->format, format) == 0) {
            return dialects[i];
        }
    }
    return NULL;
}

static bool fits_variables(const bl_value *value, size_t count)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if ((kind == BL_VALUE_TERM || kind == BL_VALUE_POLYNOMIAL) &&
        bl_value_variable_count(value) != count) {
        return false;
    }
    for (size_t i = 0; i < bl_value_length(value); i++) {
        if (!fits_variables(bl_value_at(value, i), kind == BL_VALUE_QUOTIENT ? 1 : count)) {
            return false;
        }
    }
    return true;
}

/* The variables, and then any parameter. */
static bl_value *all_names(const bl_value *result)
{
    const bl_value *variables = bl_record_get(result, "variables");
    bl_value *names = bl_value_new_list();
    for (size_t j = 0; j < bl_value_length(variables); j++) {
        const char *name = bl_text_at(variables, j);
        bl_list_append(names, bl_value_new_text(name != NULL ? name : "?"));
    }
    if (bl_record_text(result, "parameter") != NULL) {
        bl_list_append(names, bl_value_retain(bl_record_get(result, "parameter")));
    }
    return names;
}

bl_value *bl_result_symbols(const bl_value *result, const char *format)
{
    const bl_dialect *dialect = find_dialect(format);
    bl_value *given = all_names(result);
    bl_value *symbols = dialect != NULL ? bl_script_names(given, dialect) : bl_value_retain(given);
    bl_value_free(given);
    return symbols;
}

/* Lends the symbols to the printer in place of its names. Each change is a note and a comment. */
static void rename_symbols(bl_printer *printer, const bl_value *symbols, const bl_dialect *dialect)
{
    for (size_t j = 0; j < bl_value_length(symbols); j++) {
        const char **name =
            (slong)j < printer->names.count ? printer->names.names + j : &printer->parameter;
        const char *symbol = bl_text_at(symbols, j);
        if (strcmp(*name, symbol) != 0) {
            bl_note(printer->context, "%.60s cannot name a variable in %s, and is written as %.60s",
                    *name, dialect->format, symbol);
            /* What ends the line would end the comment. */
            bl_buffer_printf(&printer->out, "%s %s stands for \"%.*s\".\n", dialect->comment,
                             symbol, (int)strcspn(*name, "\r\n\\"), *name);
        }
        *name = symbol;
    }
}

static bl_status name_ordering(bl_script *script, const bl_value *result)
{
    const char *name = bl_record_text(result, "order");
    bl_context *context = script->printer->context;
    bl_ordering ordering;
    BL_TRY(bl_ordering_parse(&ordering, name != NULL ? name : "degrevlex", context));
    bl_status status = bl_ordering_require(ordering, script->printer->names.count, context);
    script->ordering = ordering.nvars == 0 ? script->dialect->orderings[ordering.kind] : NULL;
    bl_ordering_clear(&ordering);
    return status;
}

static bl_status write_dialect(bl_printer *printer, const bl_value *result,
                               const bl_dialect *dialect)
{
    bl_script script = {.dialect = dialect,
                        .printer = printer,
                        .characteristic = bl_record_integer(result, "characteristic"),
                        .is_groebner = bl_result_is_groebner(result)};
    BL_TRY(name_ordering(&script, result));
    script.weights = bl_result_weights(result);
    bl_value *symbols = bl_result_symbols(result, dialect->format);
    bl_value *plain = bl_result_native(result);
    bl_print(printer,
             "%s Written by Borderline. An enclosure is given by its midpoint, with its "
             "radius in KEY_rad.\n%s The marked terms of polynomials are in KEY_lead.\n",
             dialect->comment, dialect->comment);
    rename_symbols(printer, symbols, dialect);
    if (bl_record_has(plain, "border_basis_rounded")) {
        bl_print(printer, "%s border_basis is rounded: it does not generate the points' ideal.\n",
                 dialect->comment);
    }
    dialect->begin(printer, &script);
    bl_status status = dialect->write != NULL ? dialect->write(&script, plain)
                                              : bl_script_value(&script, plain, 0);
    bl_print(printer, "%s", dialect->end);
    bl_value_free(plain);
    bl_value_free(symbols);
    bl_value_free(script.weights);
    return status;
}

bl_status bl_write_script(bl_printer *printer, const bl_value *result, const char *format)
{
    if (bl_value_kind_of(result) != BL_VALUE_RECORD ||
        !fits_variables(result, (size_t)printer->names.count)) {
        return BL_FAIL(printer->context, BL_BAD_INPUT,
                       "a result is needed, with polynomials that fit its variables");
    }
    const bl_dialect *dialect = find_dialect(format);
    return dialect != NULL ? write_dialect(printer, result, dialect)
                           : bl_write_latex(printer, result);
}

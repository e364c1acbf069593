#include "io/script/script.h"
#include "io/print/writers.h"

#include <string.h>

static const bl_dialect *const dialects[] = {&bl_dialect_singular, &bl_dialect_macaulay2,
                                             &bl_dialect_gap, &bl_dialect_gp, &bl_dialect_cocoa};

const bl_dialect *bl_script_dialect(const char *format)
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

static bl_status read_ordering(bl_ordering *ordering, const bl_value *result, bl_context *context)
{
    const char *name = bl_value_text(bl_record_get(result, "order"));
    BL_TRY(bl_ordering_parse(ordering, name != NULL ? name : "degrevlex", context));
    slong nvars = (slong)bl_value_length(bl_record_get(result, "variables"));
    bl_status status = bl_ordering_require(*ordering, nvars, context);
    if (status != BL_OK) {
        bl_ordering_clear(ordering);
    }
    return status;
}

void bl_script_ordering(bl_script *script, const char *const names[], bl_brackets rows)
{
    bl_buffer *out = &script->printer.out;
    slong nvars = script->ordering.nvars;
    if (nvars == 0) {
        bl_buffer_append(out, names[script->ordering.kind]);
        return;
    }
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, nvars, nvars);
    bl_ordering_matrix(matrix, script->ordering);
    for (slong i = 0; i < nvars; i++) {
        for (slong j = 0; j < nvars; j++) {
            const char *start = i == 0 ? rows.open : rows.between;
            bl_buffer_printf(out, "%s%ld", j > 0 ? "," : start,
                             (long)fmpz_get_si(fmpz_mat_entry(matrix, i, j)));
        }
    }
    bl_buffer_append(out, rows.close);
    fmpz_mat_clear(matrix);
}

static bl_status write_dialect(bl_buffer *out, const bl_value *result, const bl_dialect *dialect,
                               bl_context *context)
{
    bl_script script = {.dialect = dialect,
                        .characteristic = bl_value_integer(bl_record_get(result, "characteristic")),
                        .is_groebner = bl_result_is_groebner(result),
                        .context = context};
    BL_TRY(read_ordering(&script.ordering, result, context));
    bl_buffer_printf(out,
                     "%s Written by Borderline. An enclosure is given by its midpoint, with its "
                     "radius in KEY_rad.\n%s The marked terms of polynomials are in KEY_lead.\n",
                     dialect->comment, dialect->comment);
    bl_value *names = bl_script_names(out, result, dialect, context);
    bl_value *plain = bl_result_native(result);
    if (bl_record_get(plain, "border_basis_rounded") != NULL) {
        bl_buffer_printf(out,
                         "%s border_basis is rounded: it does not generate the points' ideal.\n",
                         dialect->comment);
    }
    bl_printer_init(&script.printer, names);
    script.printer.out = *out;
    bl_status status = dialect->write(&script, plain);
    *out = script.printer.out;
    script.printer.out = (bl_buffer){0};
    bl_printer_clear(&script.printer);
    bl_ordering_clear(&script.ordering);
    bl_value_free(plain);
    bl_value_free(names);
    return status;
}

bl_status bl_write_script(bl_buffer *out, const bl_value *result, const char *format,
                          bl_context *context)
{
    if (bl_value_kind_of(result) != BL_VALUE_RECORD ||
        !fits_variables(result, bl_value_length(bl_record_get(result, "variables")))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "a result is needed, with polynomials that fit its variables");
    }
    const bl_dialect *dialect = bl_script_dialect(format);
    return dialect != NULL ? write_dialect(out, result, dialect, context)
                           : bl_write_latex(out, result, context);
}

/* A result as nested descriptions, for plain LaTeX with no packages. */
#include "io/script/script.h"

#include <string.h>

/* LaTeX nests no more lists. */
enum { DEEPEST_LIST = 4 };

static void write_term(bl_buffer *out, const bl_exponent *term, const bl_names *names)
{
    const char *gap = "";
    for (slong j = 0; j < names->count; j++) {
        if (term[j] > 0) {
            bl_buffer_append(out, gap);
            bl_latex_name(out, names->names[j]);
            gap = strlen(names->names[j]) > 1 ? "\\," : " ";
        }
        if (term[j] > 1) {
            bl_buffer_printf(out, "^{%ld}", (long)term[j]);
        }
    }
    bl_buffer_append(out, gap[0] == '\0' ? "1" : "");
}

static void write_decimal(bl_buffer *out, const fmpq_t number)
{
    bl_buffer digits = {0};
    bl_buffer_decimal(&digits, number);
    size_t length = strcspn(digits.text, "e");
    bl_buffer_append_bytes(out, digits.text, length);
    if (length < digits.length) {
        bl_buffer_printf(out, " \\cdot 10^{%s}", digits.text + length + 1);
    }
    bl_buffer_clear(&digits);
}

static const bl_brackets fraction = {"\\frac{", "}{", "}"};
static const bl_brackets plus_minus = {"(", " \\pm ", ")"};
static const bl_notation formula = {.decimal = write_decimal,
                                    .term = write_term,
                                    .times = "\\,",
                                    .quotient = &fraction,
                                    .fraction = &fraction,
                                    .ball = &plus_minus};

static bl_status write_matrix(bl_printer *printer, const bl_value *rows)
{
    size_t width = bl_value_length(bl_value_at(rows, 0));
    bl_print(printer, "$\\left(\\begin{array}{*{%d}{r}}\n", (slong)width);
    for (size_t i = 0; i < bl_value_length(rows); i++) {
        BL_TRY(bl_poll(printer->context));
        for (size_t j = 0; j < width; j++) {
            bl_print(printer, j > 0 ? " & " : "");
            bl_print_in(printer, bl_value_at(bl_value_at(rows, i), j), &formula);
        }
        bl_print(printer, " \\\\\n");
    }
    bl_print(printer, "\\end{array}\\right)$");
    return BL_OK;
}

static bl_status write_value(bl_printer *printer, const bl_value *value, int depth);

/* Scalars share a line; anything larger is an item of a list. */
static bl_status write_container(bl_printer *printer, const bl_value *value, int depth)
{
    bool tall = false;
    for (size_t i = 0; depth < DEEPEST_LIST && i < bl_value_length(value); i++) {
        tall = tall || bl_record_key(value, i) != NULL ||
               bl_value_kind_of(bl_value_at(value, i)) >= BL_VALUE_POLYNOMIAL;
    }
    bl_print(printer,
             tall ? (depth > 0 ? "\\mbox{}\n\\begin{description}" : "\\begin{description}") : "(");
    for (size_t i = 0; i < bl_value_length(value); i++) {
        const char *key = bl_record_key(value, i);
        bl_print(printer, tall ? "\n\\item[{" : (i > 0 ? ", " : ""));
        if (key != NULL) {
            bl_latex_text(&printer->out, key, strlen(key));
            bl_print(printer, tall ? "" : ": ");
        } else if (tall) {
            bl_print(printer, "%d.", (slong)i + 1);
        }
        bl_print(printer, tall ? "}] " : "");
        BL_TRY(write_value(printer, bl_value_at(value, i), depth + 1));
    }
    bl_print(printer, tall ? "\n\\end{description}" : ")");
    return BL_OK;
}

static bl_status write_value(bl_printer *printer, const bl_value *value, int depth)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if (kind >= BL_VALUE_LIST) {
        return bl_value_is_matrix(value) ? write_matrix(printer, value)
                                         : write_container(printer, value, depth);
    }
    if (kind == BL_VALUE_TEXT) {
        bl_latex_text(&printer->out, bl_value_text(value), strlen(bl_value_text(value)));
    } else if (kind == BL_VALUE_NULL || kind == BL_VALUE_BOOLEAN) {
        bl_print_value(printer, value);
    } else {
        bl_print(printer, "$");
        bl_print_in(printer, value, &formula);
        bl_print(printer, "$");
    }
    return bl_poll(printer->context);
}

bl_status bl_write_latex(bl_printer *printer, const bl_value *result)
{
    bl_print(printer, "%s Written by Borderline.\n", "%");
    for (slong j = 0; j < printer->names.count; j++) {
        bl_buffer name = {0};
        bl_latex_name(&name, printer->names.names[j]);
        if (strstr(bl_buffer_text(&name), "U+") != NULL) {
            bl_note(printer->context,
                    "%.60s cannot name a variable in latex, and is written as %.200s",
                    printer->names.names[j], name.text);
        }
        bl_buffer_clear(&name);
    }
    BL_TRY(write_value(printer, result, 0));
    bl_print(printer, "\n");
    return BL_OK;
}

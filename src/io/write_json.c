/* Written directly, not through Jansson: an exact basis can run to gigabytes of digits. */
#include "io/io.h"

static void write_string(bl_buffer *out, const char *text)
{
    bl_buffer_append(out, "\"");
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '"' || *at == '\\') {
            bl_buffer_printf(out, "\\%c", *at);
        } else if ((unsigned char)*at < ' ') {
            bl_buffer_printf(out, "\\u%04x", (unsigned)*at);
        } else {
            bl_buffer_append_bytes(out, at, 1);
        }
    }
    bl_buffer_append(out, "\"");
}

static bl_status write_value(bl_printer *printer, const bl_value *value, slong depth);

static bl_status write_polynomial(bl_printer *printer, const bl_value *polynomial)
{
    BL_TRY(bl_poll(printer->context));
    size_t length = bl_value_length(polynomial);
    if (length == 0) {
        bl_print(printer, "{\"lead\": null, \"terms\": {}}");
        return BL_OK;
    }
    if ((slong)bl_value_variable_count(polynomial) != printer->names.count) {
        return BL_FAIL(printer->context, BL_BAD_INPUT,
                       "a polynomial does not fit the result's variables");
    }
    /* Names need no escapes: bl_require_variables allows no quote or backslash in them. */
    bl_buffer *out = &printer->out;
    bl_buffer_append(out, "{\"lead\": \"");
    bl_buffer_term(out, bl_value_exponents(polynomial, 0), &printer->names);
    for (size_t i = 0; i < length; i++) {
        bl_buffer_append(out, i > 0 ? ", \"" : "\", \"terms\": {\"");
        bl_buffer_term(out, bl_value_exponents(polynomial, i), &printer->names);
        bl_buffer_append(out, "\": ");
        BL_TRY(write_value(printer, bl_value_at(polynomial, i), 0));
    }
    bl_print(printer, "}}");
    return BL_OK;
}

/* A container of scalars takes one line; any other has a line for each item. */
static bl_status write_container(bl_printer *printer, const bl_value *value, slong depth)
{
    bool is_record = bl_value_kind_of(value) == BL_VALUE_RECORD;
    bool tall = false;
    for (size_t i = 0; i < bl_value_length(value); i++) {
        tall = tall || bl_value_kind_of(bl_value_at(value, i)) >= BL_VALUE_POLYNOMIAL;
    }
    bl_print(printer, is_record ? "{" : "[");
    for (size_t i = 0; i < bl_value_length(value); i++) {
        bl_print(printer, i == 0 ? "" : (tall ? "," : ", "));
        if (tall) {
            BL_TRY(bl_poll(printer->context));
            bl_print_new_line(printer, depth + 1);
        }
        if (is_record) {
            write_string(&printer->out, bl_record_key(value, i));
            bl_print(printer, ": ");
        }
        BL_TRY(write_value(printer, bl_value_at(value, i), depth + 1));
    }
    if (tall) {
        bl_print_new_line(printer, depth);
    }
    bl_print(printer, is_record ? "}" : "]");
    return BL_OK;
}

static bl_status write_value(bl_printer *printer, const bl_value *value, slong depth)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_NULL:
        bl_print(printer, "null");
        break;
    case BL_VALUE_BOOLEAN:
        bl_print(printer, bl_value_boolean(value) ? "true" : "false");
        break;
    case BL_VALUE_INTEGER:
        bl_print_value(printer, value);
        break;
    case BL_VALUE_TEXT:
        write_string(&printer->out, bl_value_text(value));
        break;
    case BL_VALUE_BALL:
        bl_print(printer, "{\"mid\": \"%r\", \"rad\": \"%r\"}", bl_value_mid(value),
                 bl_value_rad(value));
        break;
    case BL_VALUE_RATIONAL:
    case BL_VALUE_QUOTIENT:
    case BL_VALUE_TERM:
        bl_print(printer, "\"%v\"", value);
        break;
    case BL_VALUE_POLYNOMIAL:
        return write_polynomial(printer, value);
    case BL_VALUE_LIST:
    case BL_VALUE_RECORD:
        return write_container(printer, value, depth);
    }
    return BL_OK;
}

bl_status bl_write_json(bl_printer *printer, const bl_value *result)
{
    BL_TRY(write_value(printer, result, 0));
    bl_print(printer, "\n");
    return BL_OK;
}

#include "io/print/printer.h"

#include <stdarg.h>
#include <string.h>

enum { ROUGH_DIGITS = 3 };

typedef enum { PLAIN, WITH_RADII, AS_DECIMALS, ROUGH } style;

void bl_printer_init(bl_printer *printer, const bl_value *result)
{
    *printer = (bl_printer){.parameter = bl_value_text(bl_record_get(result, "parameter"))};
    bl_names_init(&printer->names, bl_record_get(result, "variables"));
}

void bl_printer_clear(bl_printer *printer)
{
    bl_buffer_clear(&printer->out);
    bl_names_clear(&printer->names);
    bl_long_numbers_clear(&printer->deferred);
}

bl_status bl_printer_finish(bl_buffer *out, bl_printer *printer, bl_context *context)
{
    bl_status status = bl_long_numbers_insert(&printer->out, &printer->deferred, context);
    if (status == BL_OK && out->text == NULL) {
        *out = printer->out;
        printer->out = (bl_buffer){0};
    } else if (status == BL_OK) {
        bl_buffer_append_bytes(out, printer->out.text, printer->out.length);
    }
    bl_printer_clear(printer);
    return status;
}

/* |rational|, which is not copied: it may be very long. */
static void print_size(bl_printer *printer, const bl_value *rational)
{
    const fmpq *number = bl_value_mid(rational);
    bl_long_numbers *deferred = printer->defers ? &printer->deferred : NULL;
    bl_long_numbers_append(deferred, &printer->out, fmpq_numref(number), rational);
    if (!fmpz_is_one(fmpq_denref(number))) {
        bl_buffer_append(&printer->out, "/");
        bl_long_numbers_append(deferred, &printer->out, fmpq_denref(number), rational);
    }
}

static bool prints_as_fraction(const bl_value *number, style how)
{
    return bl_value_rad(number) == NULL && (how == PLAIN || how == WITH_RADII);
}

static void print_styled(bl_printer *printer, const bl_value *value, style how);

static void print_decimal(bl_buffer *out, const fmpq_t mid, const fmpq *rad, style how)
{
    if (how == ROUGH) {
        fmpq_t rounded;
        fmpq_init(rounded);
        bl_round_decimal(rounded, mid, ROUGH_DIGITS, MPFR_RNDN);
        bl_buffer_decimal(out, rounded);
        fmpq_clear(rounded);
    } else if (rad != NULL && how == WITH_RADII) {
        bl_buffer_append(out, "[");
        bl_buffer_decimal(out, mid);
        bl_buffer_append(out, " +/- ");
        bl_buffer_decimal(out, rad);
        bl_buffer_append(out, "]");
    } else {
        bl_buffer_decimal(out, mid);
    }
}

static void print_number(bl_printer *printer, const bl_value *number, style how)
{
    if (prints_as_fraction(number, how)) {
        bl_buffer_append(&printer->out, fmpq_sgn(bl_value_mid(number)) < 0 ? "-" : "");
        print_size(printer, number);
    } else {
        print_decimal(&printer->out, bl_value_mid(number), bl_value_rad(number), how);
    }
}

static void print_term(bl_printer *printer, const bl_value *value, size_t index)
{
    if ((slong)bl_value_variable_count(value) == printer->names.count) {
        bl_buffer_term(&printer->out, bl_value_exponents(value, index), &printer->names);
    } else {
        bl_buffer_append(&printer->out, "?");
    }
}

/* Prints the sign and the coefficient; returns false if that left nothing to multiply. */
static bool print_coefficient(bl_printer *printer, const bl_value *coefficient, bool first,
                              style how)
{
    const fmpq *mid = bl_value_mid(coefficient);
    const fmpq *rad = bl_value_rad(coefficient);
    bool negative = mid != NULL && fmpq_sgn(mid) < 0;
    bl_buffer_append(&printer->out, negative ? (first ? "-" : " - ") : (first ? "" : " + "));
    if (mid == NULL) {
        print_styled(printer, coefficient, how);
        return true;
    }
    if (fmpq_is_pm1(mid) && (rad == NULL || how != WITH_RADII)) {
        return false;
    }
    if (prints_as_fraction(coefficient, how)) {
        print_size(printer, coefficient);
        return true;
    }
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, mid);
    print_decimal(&printer->out, size, rad, how);
    fmpq_clear(size);
    return true;
}

static void print_polynomial(bl_printer *printer, const bl_value *polynomial, style how)
{
    size_t length = bl_value_length(polynomial);
    bl_buffer_append(&printer->out, length == 0 ? "0" : "");
    for (size_t i = 0; i < length; i++) {
        bool factor = print_coefficient(printer, bl_value_at(polynomial, i), i == 0, how);
        slong degree = bl_term_degree(bl_value_exponents(polynomial, i),
                                      (slong)bl_value_variable_count(polynomial));
        if (degree > 0 || !factor) {
            bl_buffer_append(&printer->out, factor ? "*" : "");
            print_term(printer, polynomial, i);
        }
    }
}

static void print_quotient(bl_printer *printer, const bl_value *quotient)
{
    bl_names variables = printer->names;
    const char *parameter = printer->parameter != NULL ? printer->parameter : "t";
    printer->names = (bl_names){1, &parameter};
    for (size_t part = 0; part < 2; part++) {
        const bl_value *polynomial = bl_value_at(quotient, part);
        const fmpq *lead = bl_value_mid(bl_value_at(polynomial, 0));
        bool is_one = bl_value_length(polynomial) == 1 && lead != NULL && fmpq_is_one(lead) &&
                      bl_value_exponents(polynomial, 0)[0] == 0;
        if (part == 0 || !is_one) {
            bl_buffer_append(&printer->out, part == 0 ? "(" : "/(");
            print_polynomial(printer, polynomial, PLAIN);
            bl_buffer_append(&printer->out, ")");
        }
    }
    printer->names = variables;
}

static void print_items(bl_printer *printer, const bl_value *value, style how)
{
    for (size_t i = 0; i < bl_value_length(value); i++) {
        const bl_value *item = bl_value_at(value, i);
        bool nested = bl_value_kind_of(item) >= BL_VALUE_LIST;
        bl_buffer_append(&printer->out, i > 0 ? ", " : "");
        if (bl_record_key(value, i) != NULL) {
            bl_buffer_printf(&printer->out, "%s: ", bl_record_key(value, i));
        }
        bl_buffer_append(&printer->out, nested ? "(" : "");
        print_styled(printer, item, how);
        bl_buffer_append(&printer->out, nested ? ")" : "");
    }
}

static void print_styled(bl_printer *printer, const bl_value *value, style how)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_NULL:
        bl_buffer_append(&printer->out, "none");
        break;
    case BL_VALUE_BOOLEAN:
        bl_buffer_append(&printer->out, bl_value_boolean(value) ? "yes" : "no");
        break;
    case BL_VALUE_INTEGER:
        bl_buffer_printf(&printer->out, "%lld", (long long)bl_value_integer(value));
        break;
    case BL_VALUE_TEXT:
        bl_buffer_append(&printer->out, bl_value_text(value));
        break;
    case BL_VALUE_RATIONAL:
    case BL_VALUE_BALL:
        print_number(printer, value, how);
        break;
    case BL_VALUE_QUOTIENT:
        print_quotient(printer, value);
        break;
    case BL_VALUE_TERM:
        print_term(printer, value, 0);
        break;
    case BL_VALUE_POLYNOMIAL:
        print_polynomial(printer, value, how);
        break;
    case BL_VALUE_LIST:
    case BL_VALUE_RECORD:
        print_items(printer, value, how);
        break;
    }
}

void bl_print_value(bl_printer *printer, const bl_value *value)
{
    print_styled(printer, value, PLAIN);
}

void bl_print(bl_printer *printer, const char *format, ...)
{
    static const char styles[] = {
        [PLAIN] = 'v', [WITH_RADII] = 'b', [AS_DECIMALS] = 'q', [ROUGH] = 'a'};
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at != '\0'; at++) {
        if (*at != '%' || at[1] == '\0') {
            bl_buffer_append_bytes(&printer->out, at, 1);
            continue;
        }
        const char *letter = memchr(styles, *++at, sizeof styles);
        if (letter != NULL) {
            print_styled(printer, va_arg(arguments, const bl_value *), (style)(letter - styles));
        } else if (*at == 's') {
            bl_buffer_append(&printer->out, va_arg(arguments, const char *));
        } else if (*at == 'd') {
            bl_buffer_printf(&printer->out, "%ld", (long)va_arg(arguments, slong));
        } else {
            bl_buffer_append_bytes(&printer->out, at, 1);
        }
    }
    va_end(arguments);
}

void bl_print_lines(bl_printer *printer, const bl_value *list)
{
    for (size_t i = 0; i < bl_value_length(list); i++) {
        bl_print(printer, "  %v\n", bl_value_at(list, i));
    }
}

#include "io/print/printer.h"

#include <string.h>

/* Enough to compare sizes at a glance. */
enum { ROUGH_DIGITS = 3 };

static void append_rough(bl_buffer *out, const fmpq_t number)
{
    fmpq_t rounded;
    fmpq_init(rounded);
    bl_round_decimal(rounded, number, ROUGH_DIGITS, MPFR_RNDN);
    bl_buffer_decimal(out, rounded);
    fmpq_clear(rounded);
}

static const bl_brackets over = {"(", ")/(", ")"};
static const bl_brackets slash = {"", "/", ""};
static const bl_brackets plus_minus = {"[", " +/- ", "]"};

/* Those of %v, %b, %q and %a. */
static const char notation_letters[] = "vbqa";
static const bl_notation notations[] = {
    {bl_buffer_decimal, bl_buffer_term, "*", &over, &slash, NULL},
    {bl_buffer_decimal, bl_buffer_term, "*", &over, &slash, &plus_minus},
    {bl_buffer_decimal, bl_buffer_term, "*", &over, NULL, NULL},
    {append_rough, bl_buffer_term, "*", &over, NULL, NULL},
};

static const bl_notation *notation_of(char letter)
{
    return notations + (strchr(notation_letters, letter) - notation_letters);
}

void bl_printer_init(bl_printer *printer, const bl_value *result)
{
    *printer = (bl_printer){.parameter = bl_record_text(result, "parameter")};
    bl_names_init(&printer->names, bl_record_get(result, "variables"));
}

void bl_printer_clear(bl_printer *printer)
{
    bl_buffer_clear(&printer->out);
    bl_names_clear(&printer->names);
    bl_long_numbers_clear(&printer->deferred);
}

static void print_count(bl_printer *printer, slong count)
{
    bl_buffer_printf(&printer->out, "%ld", (long)count);
    printer->last_count = count;
}

/* |rational|, which is not copied: it may be very long. */
static void print_fraction(bl_printer *printer, const bl_value *rational, const bl_brackets *bar)
{
    const fmpq *number = bl_value_mid(rational);
    bl_long_numbers *deferred = printer->defers ? &printer->deferred : NULL;
    bool whole = fmpz_is_one(fmpq_denref(number));
    bl_buffer_append(&printer->out, whole ? "" : bar->open);
    bl_long_numbers_append(deferred, &printer->out, fmpq_numref(number), rational);
    if (!whole) {
        bl_buffer_append(&printer->out, bar->between);
        bl_long_numbers_append(deferred, &printer->out, fmpq_denref(number), rational);
        bl_buffer_append(&printer->out, bar->close);
    }
}

static void print_number(bl_printer *printer, const bl_value *number, bool with_sign,
                         const bl_notation *how)
{
    bl_buffer *out = &printer->out;
    const fmpq *mid = bl_value_mid(number);
    const fmpq *rad = bl_value_rad(number);
    if (rad == NULL && how->fraction != NULL) {
        bl_buffer_append(out, with_sign && fmpq_sgn(mid) < 0 ? "-" : "");
        print_fraction(printer, number, how->fraction);
        return;
    }
    fmpq_t size;
    fmpq_init(size);
    if (!with_sign) {
        fmpq_abs(size, mid);
        mid = size;
    }
    if (rad != NULL && how->ball != NULL) {
        bl_buffer_append(out, how->ball->open);
        how->decimal(out, mid);
        bl_buffer_append(out, how->ball->between);
        how->decimal(out, rad);
        bl_buffer_append(out, how->ball->close);
    } else {
        how->decimal(out, mid);
    }
    fmpq_clear(size);
}

static void print_term(bl_printer *printer, const bl_value *value, size_t index,
                       const bl_notation *how)
{
    if ((slong)bl_value_variable_count(value) == printer->names.count) {
        how->term(&printer->out, bl_value_exponents(value, index), &printer->names);
    } else {
        bl_buffer_append(&printer->out, "?");
    }
}

static void print_polynomial(bl_printer *printer, const bl_value *polynomial,
                             const bl_notation *how)
{
    slong nvars = (slong)bl_value_variable_count(polynomial);
    bl_buffer_append(&printer->out, bl_value_length(polynomial) == 0 ? "0" : "");
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_value *coefficient = bl_value_at(polynomial, i);
        const fmpq *mid = bl_value_mid(coefficient);
        bool negative = mid != NULL && fmpq_sgn(mid) < 0;
        bool unit = mid != NULL && fmpq_is_pm1(mid) &&
                    (bl_value_rad(coefficient) == NULL || how->ball == NULL);
        bl_buffer_append(&printer->out, negative ? (i > 0 ? " - " : "-") : (i > 0 ? " + " : ""));
        if (mid == NULL) {
            bl_print_in(printer, coefficient, how);
        } else if (!unit) {
            print_number(printer, coefficient, false, how);
        }
        if (unit || bl_term_degree(bl_value_exponents(polynomial, i), nvars) > 0) {
            bl_buffer_append(&printer->out, unit ? "" : how->times);
            print_term(printer, polynomial, i, how);
        }
    }
}

static void print_quotient(bl_printer *printer, const bl_value *quotient, const bl_notation *how)
{
    const bl_value *below = bl_value_at(quotient, 1);
    const fmpq *lead = bl_value_mid(bl_value_at(below, 0));
    bool whole = lead != NULL && fmpq_is_one(lead) && bl_polynomial_degree(below) == 0;
    bl_names variables = printer->names;
    const char *parameter = printer->parameter != NULL ? printer->parameter : "t";
    printer->names = (bl_names){1, &parameter};
    bl_buffer_append(&printer->out, whole ? "(" : how->quotient->open);
    print_polynomial(printer, bl_value_at(quotient, 0), how);
    if (!whole) {
        bl_buffer_append(&printer->out, how->quotient->between);
        print_polynomial(printer, below, how);
    }
    bl_buffer_append(&printer->out, whole ? ")" : how->quotient->close);
    printer->names = variables;
}

static void print_items(bl_printer *printer, const bl_value *value, const bl_notation *how)
{
    for (size_t i = 0; i < bl_value_length(value); i++) {
        const bl_value *item = bl_value_at(value, i);
        bool nested = bl_value_kind_of(item) >= BL_VALUE_LIST;
        bl_buffer_append(&printer->out, i > 0 ? ", " : "");
        if (bl_record_key(value, i) != NULL) {
            bl_print(printer, "%s: ", bl_record_key(value, i));
        }
        bl_buffer_append(&printer->out, nested ? "(" : "");
        bl_print_in(printer, item, how);
        bl_buffer_append(&printer->out, nested ? ")" : "");
    }
}

void bl_print_in(bl_printer *printer, const bl_value *value, const bl_notation *how)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_NULL:
        bl_buffer_append(&printer->out, "none");
        break;
    case BL_VALUE_BOOLEAN:
        bl_buffer_append(&printer->out, bl_value_boolean(value) ? "yes" : "no");
        break;
    case BL_VALUE_INTEGER:
        print_count(printer, (slong)bl_value_integer(value));
        break;
    case BL_VALUE_TEXT:
        bl_buffer_append(&printer->out, bl_value_text(value));
        break;
    case BL_VALUE_RATIONAL:
    case BL_VALUE_BALL:
        print_number(printer, value, true, how);
        break;
    case BL_VALUE_QUOTIENT:
        /* Its coefficients are always fractions. */
        print_quotient(printer, value, how->fraction != NULL ? how : notation_of('v'));
        break;
    case BL_VALUE_TERM:
        print_term(printer, value, 0, how);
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
    bl_print_in(printer, value, notation_of('v'));
}

/* `at` follows an opening brace. Returns what follows the closing one. */
static const char *print_field(bl_printer *printer, const bl_value *field, const char *at)
{
    bool counts = *at == '#';
    at += counts;
    do {
        char *key = bl_copy_text(at, strcspn(at, ".:}"));
        field = bl_record_get(field, key);
        at += strlen(key) + 1;
        bl_free(key);
    } while (at[-1] == '.');
    if (counts) {
        print_count(printer, (slong)bl_value_length(field));
    } else {
        bl_print_in(printer, field, at[-1] == ':' ? notation_of(*at) : notation_of('v'));
    }
    return strchr(at - 1, '}') + 1;
}

void bl_vprint(bl_printer *printer, const bl_value *record, const char *format, va_list arguments)
{
    for (const char *at = format; *at != '\0';) {
        size_t plain = strcspn(at, record != NULL ? "%{" : "%");
        if (plain > 0) {
            bl_buffer_append_bytes(&printer->out, at, plain);
            at += plain;
            continue;
        }
        if (*at == '{') {
            at = print_field(printer, record, at + 1);
            continue;
        }
        char letter = at[1];
        at += 2;
        if (letter == 's') {
            bl_buffer_append(&printer->out, va_arg(arguments, const char *));
        } else if (letter == 'd') {
            print_count(printer, va_arg(arguments, slong));
        } else if (letter == 'r') {
            bl_buffer_decimal(&printer->out, va_arg(arguments, const fmpq *));
        } else if (letter == 'S') {
            bl_buffer_append(&printer->out, bl_plural(printer->last_count));
        } else {
            bl_print_in(printer, va_arg(arguments, const bl_value *), notation_of(letter));
        }
    }
}

void bl_print(bl_printer *printer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bl_vprint(printer, NULL, format, arguments);
    va_end(arguments);
}

void bl_print_fields(bl_printer *printer, const bl_value *record, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bl_vprint(printer, record, format, arguments);
    va_end(arguments);
}

void bl_print_each(bl_printer *printer, const bl_value *list, const char *format,
                   const char *between)
{
    for (size_t i = 0; i < bl_value_length(list); i++) {
        bl_buffer_append(&printer->out, i > 0 ? between : "");
        bl_print(printer, format, bl_value_at(list, i));
    }
}

void bl_print_new_line(bl_printer *printer, slong depth)
{
    bl_buffer_printf(&printer->out, "\n%*s", (int)(2 * depth), "");
}

bl_value *bl_polynomial_head(const bl_value *polynomial, size_t count)
{
    bl_value *head = bl_value_new_polynomial(bl_value_variable_count(polynomial));
    for (size_t i = 0; i < count; i++) {
        bl_polynomial_append(head, bl_value_exponents(polynomial, i),
                             bl_value_retain(bl_value_at(polynomial, i)));
    }
    return head;
}

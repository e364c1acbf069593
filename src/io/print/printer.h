/* Values as text, by formats. */
#ifndef BL_IO_PRINT_PRINTER_H
#define BL_IO_PRINT_PRINTER_H

#include "io/print/long_numbers.h"
#include "options/options.h"

#include <stdarg.h>

typedef struct {
    bl_buffer out;
    bl_names names;        /* the result's variables */
    const char *parameter; /* or NULL */
    bool defers;           /* `out` lacks the long numbers until they are inserted */
    bl_long_numbers deferred;
    slong last_count;    /* the integer printed last, for %S */
    bool all;            /* long lists are wanted whole */
    bool shortened;      /* something was left out */
    bl_context *context; /* for the writers that poll, note or fail */
} bl_printer;

/* The text that goes before, between and after some items. */
typedef struct {
    const char *open, *between, *close;
} bl_brackets;

/* How formulas are written. */
typedef struct {
    void (*decimal)(bl_buffer *out, const fmpq_t number);
    void (*term)(bl_buffer *out, const bl_exponent *term, const bl_names *names);
    const char *times;           /* between a coefficient and its term */
    const bl_brackets *quotient; /* of two polynomials */
    const bl_brackets *fraction; /* NULL: a rational goes to `decimal` */
    const bl_brackets *ball;     /* NULL: a ball is its midpoint */
} bl_notation;

void bl_printer_init(bl_printer *printer, const bl_value *result);
void bl_printer_clear(bl_printer *printer);

/* Any value on one line, a list between commas. */
void bl_print_in(bl_printer *printer, const bl_value *value, const bl_notation *how);
/* The same with each rational as a fraction, and each ball as its midpoint. */
void bl_print_value(bl_printer *printer, const bl_value *value);

/* Prints the format, with the next argument for each of:
 *   %s  a string         %v  a value, as bl_print_value
 *   %d  an slong         %b  a value, with the radius of each ball
 *   %r  an fmpq, as %q   %q  a value, with its rationals as exact decimals where they have them
 *                        %a  a value, with its numbers to about three digits
 * %S takes none: it is the "s" of a plural, unless the integer printed last was 1. */
void bl_print(bl_printer *printer, const char *format, ...);
/* Here the format may also name the record's fields: {key} prints one as %v does, {key:q} as %q
 * does, and {#key} prints its length. {key.inner} is a field of a field. */
void bl_print_fields(bl_printer *printer, const bl_value *record, const char *format, ...);
/* Without a record (NULL), braces are plain text. */
void bl_vprint(bl_printer *printer, const bl_value *record, const char *format, va_list arguments);

/* The format for each item of the list. */
void bl_print_each(bl_printer *printer, const bl_value *list, const char *format,
                   const char *between);
/* Starts a line, indented to that depth. */
void bl_print_new_line(bl_printer *printer, slong depth);
/* A line that states the accuracy of the decimals shown for a value, if it holds any balls. */
void bl_print_accuracy(bl_printer *printer, const bl_value *value);

/* A new polynomial of the first `count` terms, to print in place of a long one. */
bl_value *bl_polynomial_head(const bl_value *polynomial, size_t count);

#endif

/* Results as text for people. */
#ifndef BL_IO_PRINT_PRINTER_H
#define BL_IO_PRINT_PRINTER_H

#include "io/print/long_numbers.h"
#include "options/options.h"

typedef struct {
    bl_buffer out;
    bl_names names;        /* the result's variables */
    const char *parameter; /* or NULL */
    bool defers;           /* `out` lacks the long numbers until bl_printer_finish */
    bl_long_numbers deferred;
    bool all;       /* long lists are wanted whole */
    bool shortened; /* something was left out */
} bl_printer;

void bl_printer_init(bl_printer *printer, const bl_value *result);
void bl_printer_clear(bl_printer *printer);
/* Clears the printer, and moves its text to the end of `out`. */
bl_status bl_printer_finish(bl_buffer *out, bl_printer *printer, bl_context *context);

/* Any value on one line: a ball as its midpoint, a list between commas. */
void bl_print_value(bl_printer *printer, const bl_value *value);

/* Prints the format, with the next argument for each of: %s a string, %d an slong, %v a value,
 * %b a value with the radius of each ball, %q a value with its rationals as exact decimals where
 * they have them, %a a number to about three digits. */
void bl_print(bl_printer *printer, const char *format, ...);

/* Each item of the list on an indented line. */
void bl_print_lines(bl_printer *printer, const bl_value *list);
/* A line that states the accuracy of the decimals shown for a value, if it holds any balls. */
void bl_print_accuracy(bl_printer *printer, const bl_value *value);

#endif

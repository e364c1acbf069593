/* Results that are tables. */
#ifndef BL_IO_TEXT_ROW_H
#define BL_IO_TEXT_ROW_H

#include "io/print/printer.h"

/* The items of a list between bare commas, each in a format of bl_print. */
static inline void bl_text_row(bl_printer *printer, const bl_value *cells, const char *format)
{
    for (size_t i = 0; i < bl_value_length(cells); i++) {
        bl_print(printer, i > 0 ? "," : "");
        bl_print(printer, format, bl_value_at(cells, i));
    }
}

#endif

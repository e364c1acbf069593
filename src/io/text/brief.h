/* Long lists in brief. With the option "all", each prints its whole list. */
#ifndef BL_IO_TEXT_BRIEF_H
#define BL_IO_TEXT_BRIEF_H

#include "io/print/printer.h"

/* How many of so many lines to print; then bl_text_rest says how many were left out. */
size_t bl_text_lines_shown(const bl_printer *printer, size_t count);
void bl_text_rest(bl_printer *printer, size_t count);

/* On one line: the start of a long list of terms or counts, or of a long polynomial. */
void bl_text_items(bl_printer *printer, const bl_value *list);
void bl_text_polynomial(bl_printer *printer, const bl_value *polynomial);
/* A line for each of the first polynomials. */
void bl_text_polynomials(bl_printer *printer, const bl_value *list);

/* A last line that names the option, if anything was left out. */
void bl_text_offer_all(bl_printer *printer);

#endif

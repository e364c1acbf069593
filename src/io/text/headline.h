/* What the report of basis opens with. Only what is proved as printed is called an equation. */
#ifndef BL_IO_TEXT_HEADLINE_H
#define BL_IO_TEXT_HEADLINE_H

#include "io/print/printer.h"

/* For a result that has "equations", and for one that has not. */
void bl_text_equations_of_basis(bl_printer *printer, const bl_value *result);
void bl_text_simplest_polynomial(bl_printer *printer, const bl_value *result);

#endif

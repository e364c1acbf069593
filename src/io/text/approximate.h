/* The text form of a result of bl_ideal that has "approximate". */
#ifndef BL_IO_TEXT_APPROXIMATE_H
#define BL_IO_TEXT_APPROXIMATE_H

#include "io/print/printer.h"

void bl_text_approximate(bl_printer *printer, const bl_value *result);
/* Prints nothing unless the result has "large_commutators". */
void bl_text_commutator_warning(bl_printer *printer, const bl_value *result);

#endif

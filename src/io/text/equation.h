/* Equations that are proved as printed: the records of bl_equation_to_value. */
#ifndef BL_IO_TEXT_EQUATION_H
#define BL_IO_TEXT_EQUATION_H

#include "io/print/printer.h"

/* Has the tolerance's first row one radius throughout? */
bool bl_has_equal_radii(const bl_value *tolerance);
/* "row 3" or "rows 3, 7". */
void bl_text_rows(bl_printer *printer, const bl_value *rows);
/* "0.853 times the tolerance (0.137)", or without a tolerance "0.137". Both are rounded up. */
void bl_text_distance(bl_printer *printer, const bl_value *distance, const bl_value *result);
/* Two indented lines: the equation, whole; then its distance, outliers and worst row. */
void bl_text_equation(bl_printer *printer, const bl_value *equation, const bl_value *result);

#endif

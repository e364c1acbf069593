/* What the reports on exact points say of their field, their multiplicities and their degrees. */
#ifndef BL_IO_TEXT_CONDITIONS_H
#define BL_IO_TEXT_CONDITIONS_H

#include "io/print/printer.h"

/* " over GF(p)", or nothing over Q. */
void bl_text_field(bl_printer *printer, const bl_value *result);
/* "5 distinct points", or "15 conditions at 5 points". */
void bl_text_condition_count(bl_printer *printer, const bl_value *result);
/* A line, if the result has one. */
void bl_text_hilbert_function(bl_printer *printer, const bl_value *result);
/* The first line of an exact basis's report. */
void bl_text_exact_claim(bl_printer *printer, const bl_value *result);
/* The whole report on a basis of projective points. */
void bl_text_projective(bl_printer *printer, const bl_value *result);

#endif

/* The report on each operation's result, for people.
 *
 * A report calls "proved" only what holds of the numbers as it prints them. It may shorten long
 * lists, and then says so. Its wording may change between releases. */
#ifndef BL_IO_TEXT_TEXT_H
#define BL_IO_TEXT_TEXT_H

#include "io/print/printer.h"

void bl_text_basis(bl_printer *printer, const bl_value *result);
void bl_text_fit(bl_printer *printer, const bl_value *result);
void bl_text_separators(bl_printer *printer, const bl_value *result);
void bl_text_interpolate(bl_printer *printer, const bl_value *result);
void bl_text_verify(bl_printer *printer, const bl_value *result);
void bl_text_radius(bl_printer *printer, const bl_value *result);
void bl_text_check(bl_printer *printer, const bl_value *result);
void bl_text_sweep(bl_printer *printer, const bl_value *result);
void bl_text_thin(bl_printer *printer, const bl_value *result);
void bl_text_evaluate(bl_printer *printer, const bl_value *result);
void bl_text_ideal(bl_printer *printer, const bl_value *result);
void bl_text_matrices(bl_printer *printer, const bl_value *result);
void bl_text_commutes(bl_printer *printer, const bl_value *result);
void bl_text_zeros(bl_printer *printer, const bl_value *result);
void bl_text_reduce(bl_printer *printer, const bl_value *result);
void bl_text_variety(bl_printer *printer, const bl_value *result);
void bl_text_reproduce(bl_printer *printer, const bl_value *result);

/* The verdict of a result that has "stability": its first line, and then its evidence. */
void bl_text_verdict(bl_printer *printer, const bl_value *result);
void bl_text_evidence(bl_printer *printer, const bl_value *result);
/* Prints nothing unless the result has "large_commutators". */
void bl_text_commutator_warning(bl_printer *printer, const bl_value *result);
/* What the certificate of a fit claims, as the rest of a sentence. */
void bl_text_fit_claim(bl_printer *printer, const bl_value *claim);

#endif

/* A fit as a result: the monic polynomial in the terms, and its extent of vanishing. */
#ifndef BL_BASIS_FIRST_ORDER_REPORT_H
#define BL_BASIS_FIRST_ORDER_REPORT_H

#include "basis/walk/gauge.h"
#include "coefficients/arithmetic.h"

typedef struct {
    bl_value *polynomials, *extents; /* the lists to append to */
    const bl_gauge *gauge;
    bool exact;
    slong most_digits; /* that a coefficient has needed so far */
} bl_fit_report;

/* From rationals: a coefficient for each term, the last of which is 1, and the squared extent. */
void bl_report_rationals(bl_fit_report *out, const bl_terms *terms, bl_vector monic,
                         bl_vector extent_square);

#endif

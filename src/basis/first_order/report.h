/* Fits as results: the monic polynomial in the terms, and its extent of vanishing. */
#ifndef BL_BASIS_FIRST_ORDER_REPORT_H
#define BL_BASIS_FIRST_ORDER_REPORT_H

#include "basis/first_order/fitter.h"
#include "basis/walk/gauge.h"

typedef struct {
    bl_value *polynomials, *extents;
    bl_gauge gauge;
    bool exact;
    slong most_digits; /* that a coefficient has needed so far */
} bl_fit_report;

void bl_fit_report_init(bl_fit_report *report, const bl_walk *walk);
void bl_fit_report_clear(bl_fit_report *report);

/* Appends the fitter's candidate. With a term for each point the border basis will have its
 * polynomial, so nothing is appended. */
bl_status bl_report_candidate(bl_fit_report *report, bl_fitter *fitter);
/* From rationals: a coefficient for each term, the last of which is 1, and the squared extent. */
void bl_report_rationals(bl_fit_report *report, const bl_terms *terms, bl_vector monic,
                         bl_vector extent_square);

/* Do all the numbers in the ball print alike to so many digits, or is it sharp? */
bool bl_ball_is_settled(const arb_t ball, slong digits);

#endif

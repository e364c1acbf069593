/* How many digits the coefficients of a polynomial need, so that rounding does not move its curve.
 * Far from the origin the terms cancel, and six digits can put a circle kilometres from its points.
 * The count is a guess in doubles; each enclosure is proved, whatever the count. */
#ifndef BL_BASIS_WALK_GAUGE_H
#define BL_BASIS_WALK_GAUGE_H

#include "basis/walk/walk.h"

/* Sizes are decimal logarithms. */
typedef struct {
    slong nvars;
    slong least;     /* at first the option "digits" */
    bool fixed;      /* the user gave that option, and gets just so many */
    slong spare;     /* digits beyond the need */
    double *reach;   /* of each coordinate: its largest size */
    double *span;    /* and half its range */
    double fineness; /* the tolerance, or eps, as a share of the span */
    double root_count;
} bl_gauge;

void bl_gauge_init(bl_gauge *gauge, const bl_walk *walk);
/* Harmless on a zeroed struct. */
void bl_gauge_clear(bl_gauge *gauge);
/* Makes it serve polynomials in x - centre, for the middle of each range, that are to be expanded
 * in x later. */
void bl_gauge_allow_for_shift(bl_gauge *gauge);
/* Makes it serve a border basis with those border terms. Its zeros depend on all its coefficients
 * at once, so each gets at least the digits that any is likely to need. */
void bl_gauge_allow_for_basis(bl_gauge *gauge, const bl_terms *terms, bl_ordering ordering);

/* Sets digits[i] for the coefficient of each of the first `length` terms, and returns the most.
 * `residual` is the 2-norm of the polynomial's values at the points. */
slong bl_gauge_digits(slong *digits, const bl_gauge *gauge, const bl_terms *terms,
                      arb_srcptr coefficients, slong length, const arb_t residual);

/* As bl_polynomial_from_fmpq, with digits[i] for coefficients[i]. */
bl_value *bl_gauged_polynomial(const bl_exponent *lead, const bl_terms *terms,
                               arb_srcptr coefficients, slong length, const slong *digits);
/* The same for one on all the terms that vanishes at the points, with the digits that it needs.
 * NULL if the balls are too wide for those. */
bl_value *bl_gauge_enclose(const bl_gauge *gauge, const bl_exponent *lead, const bl_terms *terms,
                           arb_srcptr coefficients);
/* Frees such a polynomial in rationals, and returns it rounded. A NULL gauge returns it as it is.
 */
bl_value *bl_gauge_round(const bl_gauge *gauge, bl_value *monic);

#endif

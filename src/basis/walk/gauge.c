#include "basis/walk/gauge.h"

#include "points/range.h"

#include <math.h>

/* Rounding may change the values by a hundredth of their root mean square, and may move the curve
 * by about a tenth of the tolerance. */
static const double RESIDUAL_SHARE = -2, TOLERANCE_SHARE = -1;
/* Noise-free data have a tiny residual, and gain nothing from over four digits more than that. */
static const double LEAST_SHARE = -4;
/* With no tolerance at all: less than a pixel of any picture. */
static const double DEFAULT_FINENESS = -3;
/* For what is computed from the coefficients later, by sums that may cancel. */
enum { SPARE_DIGITS = 4 };

static double log_of(const fmpq_t number)
{
    arf_t binary;
    arf_init(binary);
    arf_set_fmpq(binary, number, MAG_BITS, ARF_RND_NEAR);
    double size = bl_log10(binary);
    arf_clear(binary);
    return size;
}

static void measure_axis(bl_gauge *gauge, const bl_points *points, slong variable)
{
    fmpq *reach = _fmpq_vec_init(2);
    fmpq *span = reach + 1;
    bl_points_range(reach, span, points, variable, BL_ROUGH_SAMPLE);
    fmpq_abs(reach, reach);
    fmpq_add(reach, reach, span);
    gauge->reach[variable] = fmpq_is_zero(reach) ? 0 : log_of(reach);
    gauge->span[variable] = fmpq_is_zero(span) ? gauge->reach[variable] : log_of(span);
    _fmpq_vec_clear(reach, 2);
}

static void refine(bl_gauge *gauge, const fmpq *radius, slong variable)
{
    if (radius != NULL && !fmpq_is_zero(radius)) {
        gauge->fineness = fmin(gauge->fineness, log_of(radius) - gauge->span[variable]);
    }
}

void bl_gauge_init(bl_gauge *gauge, const bl_walk *walk)
{
    slong nvars = walk->points->nvars;
    *gauge = (bl_gauge){.nvars = nvars,
                        .least = walk->digits,
                        .fixed = bl_options_get(walk->options, "digits") != NULL,
                        .reach = BL_NEW(double, 2 * nvars),
                        .fineness = INFINITY,
                        .root_count = log10((double)walk->points->count) / 2};
    gauge->span = gauge->reach + nvars;
    const bl_tolerance *tolerance = &walk->tolerance;
    for (slong j = 0; j < nvars; j++) {
        measure_axis(gauge, walk->points, j);
        refine(gauge, bl_value_mid(bl_options_get(walk->options, "eps")), j);
        for (slong i = 0; i < FLINT_MIN(tolerance->rows, BL_ROUGH_SAMPLE); i++) {
            slong row = bl_sample(i, tolerance->rows, BL_ROUGH_SAMPLE);
            refine(gauge, bl_tolerance_of(tolerance, row) + j, j);
        }
    }
    gauge->fineness = isfinite(gauge->fineness) ? fmin(gauge->fineness, -1) : DEFAULT_FINENESS;
}

void bl_gauge_clear(bl_gauge *gauge)
{
    bl_free(gauge->reach);
}

/* Expanding (x - c)^k gives terms that sum to at most (|x| + |c|)^k. The sums that make each
 * new coefficient may cancel, which the spare digits allow for. */
void bl_gauge_allow_for_shift(bl_gauge *gauge)
{
    gauge->fixed = false;
    gauge->spare = SPARE_DIGITS;
    for (slong j = 0; j < gauge->nvars; j++) {
        gauge->reach[j] += log10(2);
    }
}

static double largest_value(const bl_gauge *gauge, const bl_exponent *term)
{
    double size = 0;
    for (slong j = 0; j < gauge->nvars; j++) {
        size += term[j] * gauge->reach[j];
    }
    return size;
}

/* No lower terms can keep x^k below 2 (span / 2)^k on all of its range: Chebyshev's theorem. */
static double least_swing(const bl_gauge *gauge, const bl_exponent *term)
{
    double size = 0;
    for (slong j = 0; j < gauge->nvars; j++) {
        size += term[j] > 0 ? term[j] * gauge->span[j] - (term[j] - 1) * log10(2) : 0;
    }
    return size;
}

/* The change in value that each term of a polynomial may cause. It has `length` of the terms, with
 * coefficients of those sizes, and the monic `lead` unless that is NULL. Only the terms of the
 * highest degree, which no shift changes, say how large it is. */
static double allowance(const bl_gauge *gauge, const bl_exponent *lead, const bl_terms *terms,
                        const double *sizes, slong length, double residual)
{
    slong top = lead != NULL ? bl_term_degree(lead, gauge->nvars) : -1;
    double swing = lead != NULL ? least_swing(gauge, lead) : 0;
    for (slong i = length - 1; i >= 0; i--) {
        slong degree = bl_terms_degree(terms, i);
        if (isfinite(sizes[i]) && degree >= top) {
            double own = sizes[i] + least_swing(gauge, bl_terms_at(terms, i));
            swing = degree > top ? own : fmax(swing, own);
            top = degree;
        }
    }
    double total = swing + gauge->fineness + TOLERANCE_SHARE;
    if (isfinite(residual)) {
        total =
            fmin(total, fmax(total + LEAST_SHARE, residual - gauge->root_count + RESIDUAL_SHARE));
    }
    return total - log10((double)(length + (lead != NULL)));
}

/* With d digits, a unit in the last place is 10^(floor(coefficient) + 1 - d). */
static slong digits_for(const bl_gauge *gauge, const bl_exponent *term, double coefficient,
                        double allowed)
{
    double digits = ceil(floor(coefficient) + 1 + largest_value(gauge, term) - allowed);
    bool enough = gauge->fixed || !isfinite(digits) || digits < (double)gauge->least;
    return (enough ? gauge->least : (slong)digits) + gauge->spare;
}

static slong count_digits(slong *digits, const bl_gauge *gauge, const bl_exponent *lead,
                          const bl_terms *terms, arb_srcptr coefficients, slong length,
                          double residual)
{
    double *sizes = BL_NEW(double, length);
    for (slong i = 0; i < length; i++) {
        sizes[i] = bl_log10(arb_midref(coefficients + i));
    }
    double allowed = allowance(gauge, lead, terms, sizes, length, residual);
    slong most = gauge->least;
    for (slong i = 0; i < length; i++) {
        digits[i] = digits_for(gauge, bl_terms_at(terms, i), sizes[i], allowed);
        most = FLINT_MAX(most, digits[i]);
    }
    bl_free(sizes);
    return most;
}

slong bl_gauge_digits(slong *digits, const bl_gauge *gauge, const bl_terms *terms,
                      arb_srcptr coefficients, slong length, const arb_t residual)
{
    return count_digits(digits, gauge, NULL, terms, coefficients, length,
                        bl_log10(arb_midref(residual)));
}

/* One that swings as little as it can is a Chebyshev polynomial, whose terms exceed its swing by a
 * factor of 2.4 to 4 with each degree, times reach / span. Between even or random points it is
 * flatter than that, by a factor of e / 2 with each degree, which the margin allows for. */
void bl_gauge_allow_for_basis(bl_gauge *gauge, const bl_terms *terms, bl_ordering ordering)
{
    enum { MARGIN_DIVISOR = 8 };
    double most = 0;
    for (slong i = 0; i < terms->length; i++) {
        const bl_exponent *term = bl_terms_at(terms, i);
        double excess = largest_value(gauge, term) - least_swing(gauge, term);
        most = fmax(most, excess + (double)bl_term_degree(term, terms->nvars) * log10(1.5));
    }
    most += log10((double)terms->length) - gauge->fineness - TOLERANCE_SHARE;
    slong digits = (slong)most + 1;
    if (!gauge->fixed) {
        /* Under lex a coordinate is interpolated at a high degree, which cancels as much again. */
        bool graded = bl_ordering_is_graded(ordering, gauge->nvars);
        gauge->least = FLINT_MAX(gauge->least, graded ? digits : 2 * digits);
        gauge->spare = digits / MARGIN_DIVISOR + SPARE_DIGITS;
    }
}

bl_value *bl_gauged_polynomial(const bl_exponent *lead, const bl_terms *terms,
                               arb_srcptr coefficients, slong length, const slong *digits)
{
    bl_value *polynomial = bl_polynomial_from_fmpq(lead, terms, NULL, 0);
    for (slong i = length - 1; i >= 0; i--) {
        bl_polynomial_append(polynomial, bl_terms_at(terms, i),
                             bl_value_new_arb(coefficients + i, digits[i]));
    }
    return polynomial;
}

bl_value *bl_gauge_enclose(const bl_gauge *gauge, const bl_exponent *lead, const bl_terms *terms,
                           arb_srcptr coefficients)
{
    slong *digits = BL_NEW(slong, terms->length);
    count_digits(digits, gauge, lead, terms, coefficients, terms->length, -INFINITY);
    bool sharp = true;
    for (slong i = 0; sharp && i < terms->length; i++) {
        sharp = bl_ball_is_sharp(coefficients + i, digits[i]);
    }
    bl_value *polynomial =
        sharp ? bl_gauged_polynomial(lead, terms, coefficients, terms->length, digits) : NULL;
    bl_free(digits);
    return polynomial;
}

bl_value *bl_gauge_round(const bl_gauge *gauge, bl_value *monic)
{
    if (gauge == NULL) {
        return monic;
    }
    slong length = (slong)bl_value_length(monic) - 1;
    bl_terms terms;
    bl_terms_init(&terms, gauge->nvars);
    arb_ptr balls = _arb_vec_init(length);
    bl_value *rounded = NULL;
    for (slong bits = bl_bits_for_digits(gauge->least) + FLINT_BITS; rounded == NULL; bits *= 2) {
        for (slong i = 0; i < length; i++) {
            bl_terms_add(&terms, bl_value_exponents(monic, (size_t)(length - i)));
            bl_value_to_arb(balls + i, bl_value_at(monic, (size_t)(length - i)), bits);
        }
        rounded = bl_gauge_enclose(gauge, bl_value_exponents(monic, 0), &terms, balls);
    }
    _arb_vec_clear(balls, length);
    bl_terms_clear(&terms);
    bl_value_free(monic);
    return rounded;
}

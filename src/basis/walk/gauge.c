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

static double log_of_arf(const arf_t number)
{
    if (arf_is_special(number)) {
        return -INFINITY;
    }
    mag_t size;
    mag_init(size);
    arf_get_mag(size, number);
    double bits = fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS;
    mag_clear(size);
    return bits * log10(2);
}

static double log_of(const fmpq_t number)
{
    arf_t binary;
    arf_init(binary);
    arf_set_fmpq(binary, number, MAG_BITS, ARF_RND_NEAR);
    double size = log_of_arf(binary);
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
    enum { SPARE_DIGITS = 4 };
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

/* What a polynomial's terms of the highest degree, which no shift changes, say of its size. */
typedef struct {
    slong degree;
    double swing;
} summit;

static void climb(summit *top, const bl_gauge *gauge, const bl_exponent *term, double coefficient)
{
    slong degree = bl_term_degree(term, gauge->nvars);
    if (isfinite(coefficient) && degree >= top->degree) {
        double swing = coefficient + least_swing(gauge, term);
        top->swing = degree > top->degree ? swing : fmax(top->swing, swing);
        top->degree = degree;
    }
}

/* The change in value that each of `length` terms may cause. */
static double allowance(const bl_gauge *gauge, const summit *top, double residual, slong length)
{
    double total = top->swing + gauge->fineness + TOLERANCE_SHARE;
    if (isfinite(residual)) {
        total =
            fmin(total, fmax(total + LEAST_SHARE, residual - gauge->root_count + RESIDUAL_SHARE));
    }
    return total - log10((double)length);
}

/* With d digits, a unit in the last place is 10^(floor(coefficient) + 1 - d). */
static slong digits_for(const bl_gauge *gauge, const bl_exponent *term, double coefficient,
                        double allowed)
{
    double digits = ceil(floor(coefficient) + 1 + largest_value(gauge, term) - allowed);
    bool enough = gauge->fixed || !isfinite(digits) || digits < (double)gauge->least;
    return (enough ? gauge->least : (slong)digits) + gauge->spare;
}

slong bl_gauge_digits(slong *digits, const bl_gauge *gauge, const bl_terms *terms,
                      arb_srcptr coefficients, slong length, const arb_t residual)
{
    summit top = {.degree = -1};
    for (slong i = length - 1; i >= 0; i--) {
        climb(&top, gauge, bl_terms_at(terms, i), log_of_arf(arb_midref(coefficients + i)));
    }
    double allowed = allowance(gauge, &top, log_of_arf(arb_midref(residual)), length);
    slong most = gauge->least;
    for (slong i = 0; i < length; i++) {
        digits[i] = digits_for(gauge, bl_terms_at(terms, i),
                               log_of_arf(arb_midref(coefficients + i)), allowed);
        most = FLINT_MAX(most, digits[i]);
    }
    return most;
}

/* Within a factor of 2, at no cost: a border basis has very many coefficients. */
static double rough_log(const bl_value *number)
{
    return (double)bl_magnitude(bl_value_mid(number)) * log10(2);
}

slong bl_gauge_digits_of_list(const bl_gauge *gauge, const bl_value *polynomials)
{
    slong most = gauge->least;
    for (size_t p = 0; !gauge->fixed && p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        size_t length = bl_value_length(polynomial);
        summit top = {.degree = -1};
        for (size_t i = 0; i < length; i++) {
            climb(&top, gauge, bl_value_exponents(polynomial, i),
                  rough_log(bl_value_at(polynomial, i)));
        }
        double allowed = allowance(gauge, &top, -INFINITY, (slong)length);
        for (size_t i = 0; i < length; i++) {
            slong digits = digits_for(gauge, bl_value_exponents(polynomial, i),
                                      rough_log(bl_value_at(polynomial, i)), allowed);
            most = FLINT_MAX(most, digits);
        }
    }
    return most;
}

bl_value *bl_gauged_polynomial(const bl_exponent *lead, const bl_terms *terms,
                               arb_srcptr coefficients, slong length, const slong *digits)
{
    bl_value *polynomial = bl_polynomial_from_arb(lead, terms, NULL, 0, 0);
    for (slong i = length - 1; i >= 0; i--) {
        bl_polynomial_append(polynomial, bl_terms_at(terms, i),
                             bl_value_new_arb(coefficients + i, digits[i]));
    }
    return polynomial;
}

#include "basis/first_order/report.h"

void bl_fit_report_init(bl_fit_report *report, const bl_walk *walk)
{
    *report = (bl_fit_report){bl_value_new_list(), bl_value_new_list(), .exact = walk->exact,
                              .most_digits = walk->digits};
    bl_gauge_init(&report->gauge, walk);
}

void bl_fit_report_clear(bl_fit_report *report)
{
    bl_value_free(report->polynomials);
    bl_value_free(report->extents);
    bl_gauge_clear(&report->gauge);
}

/* Rounding is monotonic, so what both ends print, every number between them prints. */
bool bl_ball_is_settled(const arb_t ball, slong digits)
{
    if (bl_ball_is_sharp(ball, digits)) {
        return true;
    }
    if (!arb_is_finite(ball) || arb_rel_accuracy_bits(ball) < 3 * digits) {
        return false;
    }
    arb_t end;
    arb_init(end);
    arb_get_lbound_arf(arb_midref(end), ball, bl_bits_for_digits(digits));
    bl_value *lower = bl_value_new_arb(end, digits);
    arb_get_ubound_arf(arb_midref(end), ball, bl_bits_for_digits(digits));
    bl_value *upper = bl_value_new_arb(end, digits);
    bool settled = bl_value_equal(lower, upper);
    bl_value_free(upper);
    bl_value_free(lower);
    arb_clear(end);
    return settled;
}

/* Appends both, if every enclosure is settled. */
static bool append_enclosures(bl_fit_report *report, const bl_terms *terms, bl_vector coefficients,
                              bl_vector extent_square)
{
    slong count = coefficients.length - 1;
    slong precision = coefficients.arithmetic->precision;
    slong *digits = BL_NEW(slong, count + 1);
    arb_ptr balls = _arb_vec_init(count + 3);
    arb_ptr extent = balls + count + 1;
    arb_ptr residual = extent + 1;
    bl_vector_get_arb(extent, extent_square, 0);
    arb_sqrt(extent, extent, precision);
    bool settled = bl_ball_is_settled(extent, report->gauge.least);
    if (settled) {
        for (slong j = 0; j <= count; j++) {
            bl_vector_get_arb(balls + j, coefficients, j);
        }
        arb_dot(residual, NULL, 0, balls, 1, balls, 1, count + 1, FLINT_BITS);
        arb_get_mid_arb(residual, residual);
        arb_sqrt(residual, residual, FLINT_BITS);
        arb_mul(residual, residual, extent, FLINT_BITS);
        slong most = bl_gauge_digits(digits, &report->gauge, terms, balls, count + 1, residual);
        report->most_digits = FLINT_MAX(report->most_digits, most);
    }
    for (slong j = 0; settled && j < count; j++) {
        settled = bl_ball_is_settled(balls + j, digits[j]);
    }
    if (settled) {
        const bl_exponent *lead = bl_terms_at(terms, count);
        bl_list_append(report->polynomials,
                       bl_gauged_polynomial(lead, terms, balls, count, digits));
        bl_list_append(report->extents, bl_value_new_arb(extent, report->gauge.least));
    }
    _arb_vec_clear(balls, count + 3);
    bl_free(digits);
    return settled;
}

void bl_report_rationals(bl_fit_report *report, const bl_terms *terms, bl_vector monic,
                         bl_vector extent_square)
{
    if (!report->exact) {
        while (!append_enclosures(report, terms, monic, extent_square)) {
            monic.arithmetic->precision *= 2;
        }
        return;
    }
    slong count = monic.length - 1;
    bl_list_append(report->polynomials, bl_polynomial_from_fmpq(bl_terms_at(terms, count), terms,
                                                                bl_rational_entries(monic), count));
    bl_list_append(report->extents, bl_value_new_root(bl_rational_entries(extent_square), 1, true,
                                                      report->gauge.least));
}

/* Scaled to integers first, g changes basis without a long gcd for each sum. */
static bl_vector common_denominator(bl_vector x)
{
    fmpq_t multiple;
    fmpq_init(multiple);
    fmpq_one(multiple);
    for (slong j = 0; j < x.length; j++) {
        fmpz_lcm(fmpq_numref(multiple), fmpq_numref(multiple),
                 fmpq_denref(bl_rational_entries(x) + j));
    }
    bl_vector scalar = bl_vector_of_fmpq(x.arithmetic, multiple, 1);
    fmpq_clear(multiple);
    return scalar;
}

/* Rewrites g as the monic polynomial in the terms, and turns |g(X)|^2 into the squared extent. */
static bl_status to_terms(bl_vector coefficients, bl_vector square, const bl_chebyshev *basis)
{
    BL_TRY(bl_chebyshev_to_terms(coefficients, basis));
    if (bl_vector_sign(square, 0) != BL_ZERO) {
        bl_vector_update(square, BL_DIVIDE, bl_vector_dot(coefficients, coefficients));
    }
    bl_vector lead = bl_vector_map(BL_COPY, bl_entry(coefficients, coefficients.length - 1));
    bl_vector_update(coefficients, BL_DIVIDE, lead);
    return BL_OK;
}

static bl_status report_exactly(bool *settled, bl_term_fit *fit, bl_fit_report *report)
{
    bl_vector factor = common_denominator(fit->polynomial);
    bl_vector coefficients = bl_vector_result(fit->polynomial, BL_MULTIPLY, factor);
    bl_vector square = bl_vector_result(factor, BL_MULTIPLY, factor);
    bl_vector_update(square, BL_MULTIPLY, fit->square);
    BL_TRY(to_terms(coefficients, square, fit->basis));
    bl_report_rationals(report, &fit->basis->terms, coefficients, square);
    *settled = true;
    return BL_OK;
}

/* The coefficients of the terms may lie far outside the range of doubles, so Arb makes them. Each
 * degree may cancel two bits, and the sums a few more. */
static bl_status report_fit(bool *settled, bl_term_fit *fit, void *report)
{
    if (bl_arithmetic_is_exact(&fit->arithmetic)) {
        return report_exactly(settled, fit, report);
    }
    const bl_terms *terms = &fit->basis->terms;
    slong precision = fit->arithmetic.precision + 2 * bl_terms_max_degree(terms) + 8;
    bl_arithmetic wide = {&bl_ball_kernels, precision, .context = fit->arithmetic.context};
    bl_vector coefficients = bl_vector_in(&wide, fit->polynomial);
    bl_vector square = bl_vector_in(&wide, fit->square);
    bl_status status = to_terms(coefficients, square, fit->basis);
    *settled = status == BL_OK && append_enclosures(report, terms, coefficients, square);
    bl_arithmetic_clear(&wide);
    return status;
}

bl_status bl_report_candidate(bl_fit_report *report, bl_fitter *fitter)
{
    if (fitter->accepted == fitter->basis.points->count) {
        return BL_OK;
    }
    bool exactly = report->exact || fitter->fits[BL_IN_RATIONALS].fitted;
    return (exactly ? bl_fitter_ask_exactly : bl_fitter_ask)(fitter, report_fit, report);
}

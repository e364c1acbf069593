#include "basis/first_order/fitter.h"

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

static void make_monic(bl_vector coefficients)
{
    bl_vector lead = bl_entry(coefficients, coefficients.length - 1);
    bl_vector_apply(coefficients, coefficients, BL_DIVIDE, bl_vector_result(lead, BL_COPY, lead));
}

/* Rewrites g as the monic polynomial in the terms. Gives the square of its extent. */
static bl_status to_terms(bl_vector *extent, bl_vector coefficients, bl_vector residual_square,
                          const bl_term_fit *fit, bl_context *context)
{
    BL_TRY(bl_chebyshev_to_terms(coefficients, fit->basis, context));
    *extent = residual_square;
    if (!bl_fit_vanishes(fit)) {
        bl_vector_apply(*extent, *extent, BL_DIVIDE, bl_vector_dot(coefficients, coefficients));
    }
    make_monic(coefficients);
    return BL_OK;
}

static void read_balls(arb_ptr balls, bl_vector x)
{
    for (slong j = 0; j < x.length; j++) {
        bl_vector_get_arb(balls + j, x, j);
    }
}

/* Appends both, if every enclosure is settled. */
static bool append_enclosures(bl_fit_report *out, const bl_terms *terms, bl_vector coefficients,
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
    bool settled = bl_ball_is_settled(extent, out->gauge->least);
    if (settled) {
        read_balls(balls, coefficients);
        arb_dot(residual, NULL, 0, balls, 1, balls, 1, count + 1, FLINT_BITS);
        arb_get_mid_arb(residual, residual);
        arb_sqrt(residual, residual, FLINT_BITS);
        arb_mul(residual, residual, extent, FLINT_BITS);
        slong most = bl_gauge_digits(digits, out->gauge, terms, balls, count + 1, residual);
        out->most_digits = FLINT_MAX(out->most_digits, most);
    }
    for (slong j = 0; settled && j < count; j++) {
        settled = bl_ball_is_settled(balls + j, digits[j]);
    }
    if (settled) {
        const bl_exponent *lead = bl_terms_at(terms, count);
        bl_list_append(out->polynomials, bl_gauged_polynomial(lead, terms, balls, count, digits));
        bl_list_append(out->extents, bl_value_new_arb(extent, out->gauge->least));
    }
    _arb_vec_clear(balls, count + 3);
    bl_free(digits);
    return settled;
}

void bl_report_rationals(bl_fit_report *out, const bl_terms *terms, bl_vector monic,
                         bl_vector extent_square)
{
    if (!out->exact) {
        while (!append_enclosures(out, terms, monic, extent_square)) {
            monic.arithmetic->precision *= 2;
        }
        return;
    }
    slong count = monic.length - 1;
    bl_list_append(out->polynomials, bl_polynomial_from_fmpq(bl_terms_at(terms, count), terms,
                                                             bl_rational_entries(monic), count));
    bl_list_append(out->extents, bl_value_new_root(bl_rational_entries(extent_square), 1, true,
                                                   out->gauge->least));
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

static bl_status report_rationals(bool *settled, bl_term_fit *fit, bl_fit_report *out,
                                  bl_context *context)
{
    bl_vector factor = common_denominator(fit->polynomial);
    bl_vector coefficients = bl_vector_result(fit->polynomial, BL_MULTIPLY, factor);
    bl_vector residual = bl_vector_result(fit->projection.residual, BL_MULTIPLY, factor);
    bl_vector extent;
    BL_TRY(to_terms(&extent, coefficients, bl_vector_dot(residual, residual), fit, context));
    bl_report_rationals(out, &fit->basis->terms, coefficients, extent);
    *settled = true;
    return BL_OK;
}

/* The coefficients of the terms may lie far outside the range of doubles, so Arb makes them. */
static bl_status report_balls(bool *settled, bl_term_fit *fit, bl_fit_report *out,
                              bl_context *context)
{
    const bl_terms *terms = &fit->basis->terms;
    bl_arithmetic wide;
    bl_arithmetic_init(&wide, &bl_ball_kernels,
                       fit->arithmetic.precision + 2 * bl_terms_max_degree(terms) + 8);
    bl_vector coefficients = bl_vector_in(&wide, fit->polynomial);
    bl_vector square = bl_vector_new(&wide, 1);

    if (!bl_fit_vanishes(fit)) {
        bl_vector residual = fit->projection.residual;
        bl_vector_convert(square, bl_vector_dot(residual, residual));
    }
    bl_vector extent;
    bl_status status = to_terms(&extent, coefficients, square, fit, context);
    *settled = status == BL_OK && append_enclosures(out, terms, coefficients, extent);
    bl_arithmetic_clear(&wide);
    return status;
}

static bl_status report_fit(bool *settled, bl_term_fit *fit, void *data, bl_context *context)
{
    return bl_arithmetic_is_exact(&fit->arithmetic) ? report_rationals(settled, fit, data, context)
                                                    : report_balls(settled, fit, data, context);
}

bl_status bl_fitter_report(bl_value *polynomials, bl_value *extents, bl_fitter *fitter, bool exact)
{
    bl_fit_report *out = &fitter->report;
    *out = (bl_fit_report){polynomials, extents, &fitter->gauge, exact, out->most_digits};
    return exact || fitter->rationals.fitted ? bl_fitter_ask_exactly(fitter, report_fit, out)
                                             : bl_fitter_ask(fitter, report_fit, out);
}

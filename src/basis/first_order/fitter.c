#include "basis/first_order/fitter.h"

/* Arb is hardly quicker on fewer than two words. The vectors are a generous count of those that one
 * question holds at once. */
enum { DOUBLE_BITS = 53, FIRST_BALL_BITS = 128, WORKING_VECTORS = 24 };

static void fit_init(bl_term_fit *fit, const bl_chebyshev *basis, const bl_kernels *kernels,
                     slong precision)
{
    *fit = (bl_term_fit){.basis = basis};
    bl_arithmetic_init(&fit->arithmetic, kernels, precision);
    bl_least_squares_init(&fit->problem, &fit->arithmetic, basis->points->count);
}

/* Harmless on a zeroed struct, which it leaves behind. */
static void fit_clear(bl_term_fit *fit)
{
    if (fit->basis != NULL) {
        bl_least_squares_clear(&fit->problem);
        bl_arithmetic_clear(&fit->arithmetic);
        *fit = (bl_term_fit){0};
    }
}

void bl_fitter_init(bl_fitter *fitter, const bl_walk *walk)
{
    *fitter =
        (bl_fitter){.accepted = 1, .report.most_digits = walk->digits, .context = walk->context};
    bl_gauge_init(&fitter->gauge, walk);
    bl_chebyshev_init(&fitter->basis, walk->points);
    fit_init(&fitter->doubles, &fitter->basis, &bl_double_kernels, DOUBLE_BITS);

    fit_init(&fitter->rationals, &fitter->basis, &bl_rational_kernels,
             FIRST_BALL_BITS + bl_bits_for_digits(walk->digits));
}

void bl_fitter_clear(bl_fitter *fitter)
{
    fit_clear(&fitter->rationals);
    for (slong level = 0; level < BL_BALL_LEVELS; level++) {
        fit_clear(fitter->balls + level);
    }
    fit_clear(&fitter->doubles);
    bl_chebyshev_clear(&fitter->basis);
    bl_gauge_clear(&fitter->gauge);
}

static void drop_fit(bl_term_fit *fit, bool accepted)
{
    if (accepted && fit->fitted && fit->guide == NULL) {
        bl_least_squares_append(&fit->problem, fit->column, &fit->projection);
    }
    fit->fitted = false;
    bl_arithmetic_release(&fit->arithmetic, 0);
}

static void drop_candidate(bl_fitter *fitter, bool accepted)
{
    drop_fit(&fitter->doubles, accepted);
    for (slong level = 0; level < BL_BALL_LEVELS; level++) {
        drop_fit(fitter->balls + level, accepted);
    }
    drop_fit(&fitter->rationals, accepted);
}

void bl_fitter_propose(bl_fitter *fitter, const bl_exponent *term)
{
    drop_candidate(fitter, false);
    bl_chebyshev_set_last(&fitter->basis, fitter->accepted, term);
}

void bl_fitter_accept(bl_fitter *fitter)
{
    drop_candidate(fitter, true);
    fitter->accepted++;
}

/* About the size of an exact entry of the evaluation matrix. */
static slong entry_bits(const bl_fitter *fitter)
{
    return (fitter->basis.height + 2) * bl_terms_max_degree(&fitter->basis.terms);
}

static bl_status reserve(const bl_fitter *fitter, const bl_term_fit *fit)
{
    double columns = (double)fitter->accepted;
    double rows = (double)fit->problem.rows;
    double vectors = WORKING_VECTORS + 2 * (double)fitter->basis.terms.nvars;
    double number = bl_arithmetic_bytes(&fit->arithmetic);
    double entry = fit == &fitter->doubles ? (double)sizeof(double) : number;
    if (fit == &fitter->rationals) {
        entry += (double)entry_bits(fitter) / 8;
        number += (double)entry_bits(fitter) * columns / 4;
    }
    return bl_reserve(fitter->context, (rows + columns) * (columns * entry + vectors * number),
                      "the least-squares fit");
}

static bl_status add_column(bl_fitter *fitter, bl_term_fit *fit)
{
    bl_vector column = bl_chebyshev_next_column(&fitter->basis, &fit->problem.columns);
    if (fit->guide != NULL) {
        bl_least_squares_follow(&fit->problem, column, &fit->guide->problem);
        return BL_OK;
    }
    bl_projection projection = {0};
    if (fit != &fitter->rationals) {
        BL_TRY(bl_least_squares_project(&projection, &fit->problem, column, fitter->context));
    }
    bl_least_squares_append(&fit->problem, column, &projection);
    return BL_OK;
}

/* Leaves `fitted` false where the precision cannot prove the accepted terms independent. */
static bl_status fit_candidate(bl_fitter *fitter, bl_term_fit *fit)
{
    slong count = fitter->accepted;
    if (fit->fitted || !fit->problem.usable) {
        return BL_OK;
    }
    BL_TRY(reserve(fitter, fit));
    while (fit->problem.usable && fit->problem.columns.count < count) {
        BL_TRY(bl_poll(fitter->context));
        BL_TRY(add_column(fitter, fit));
        bl_arithmetic_release(&fit->arithmetic, 0);
    }
    if (!fit->problem.usable) {
        return BL_OK;
    }
    fit->column = bl_chebyshev_next_column(&fitter->basis, &fit->problem.columns);
    BL_TRY(bl_least_squares_project(&fit->projection, &fit->problem, fit->column, fitter->context));
    fit->polynomial = bl_vector_new(&fit->arithmetic, count + 1);
    bl_vector tail = bl_slice(fit->polynomial, 0, count);
    bl_vector_apply(tail, tail, BL_SUBTRACT, fit->projection.coefficients);
    bl_chebyshev_drop_unlike(tail, &fitter->basis);
    bl_vector_set(bl_entry(fit->polynomial, count), bl_scalar(&fit->arithmetic, 1, 0));
    fit->fitted = true;
    return BL_OK;
}

static bl_status ask(bool *settled, bl_fitter *fitter, bl_term_fit *fit, bl_fit_question question,
                     void *data)
{
    *settled = false;
    BL_TRY(fit_candidate(fitter, fit));
    if (fit->fitted) {
        slong height = fit->arithmetic.height;
        BL_TRY(question(settled, fit, data, fitter->context));
        bl_arithmetic_release(&fit->arithmetic, height);
    }
    return BL_OK;
}

/* Past this precision a question still open is probably a tie or a zero. It affects only speed. */
static slong enough_bits(const bl_fitter *fitter, const bl_term_fit *balls)
{
    if (!balls->problem.usable) {
        return 4 * fitter->accepted * entry_bits(fitter);
    }
    return 64 + bl_bits_for_digits(fitter->report.most_digits) + 2 * fitter->basis.height +
           3 * bl_least_squares_lost_bits(&balls->problem) +
           3 * bl_terms_max_degree(&fitter->basis.terms);
}

/* Balls borrow the factorisation of the doubles while it holds, and then start their own. */
static bl_term_fit *balls_at(bl_fitter *fitter, slong level)
{
    bl_term_fit *fit = fitter->balls + level;
    bl_term_fit *guide = fitter->doubles.problem.usable ? &fitter->doubles : NULL;
    if (fit->basis == NULL || fit->guide != guide) {
        fit_clear(fit);
        fit_init(fit, &fitter->basis, &bl_ball_kernels, (slong)FIRST_BALL_BITS << level);
        fit->guide = guide;
    }
    return fit;
}

static bl_status climb(bool *settled, bl_fitter *fitter, slong patience, bl_fit_question question,
                       void *data)
{
    BL_TRY(ask(settled, fitter, &fitter->doubles, question, data));
    for (slong level = fitter->first_level; !*settled && level < BL_BALL_LEVELS; level++) {
        bl_term_fit *fit = balls_at(fitter, level);
        BL_TRY(ask(settled, fitter, fit, question, data));
        while (*settled && fitter->first_level < level) {
            fit_clear(fitter->balls + fitter->first_level++);
        }
        if (fit->arithmetic.precision >= patience * enough_bits(fitter, fit)) {
            break;
        }
    }
    return BL_OK;
}

bl_status bl_fitter_ask(bl_fitter *fitter, bl_fit_question question, void *data)
{
    bool settled = false;
    BL_TRY(climb(&settled, fitter, 1, question, data));
    if (!settled) {
        BL_TRY(ask(&settled, fitter, &fitter->rationals, question, data));
    }
    if (!settled) {
        BL_TRY(climb(&settled, fitter, 2, question, data));
    }
    return settled ? BL_OK : bl_fitter_ask_exactly(fitter, question, data);
}

bl_status bl_fitter_ask_exactly(bl_fitter *fitter, bl_fit_question question, void *data)
{
    bool settled = false;
    BL_TRY(ask(&settled, fitter, &fitter->rationals, question, data));
    return settled ? BL_OK
                   : BL_FAIL(fitter->context, BL_INTERNAL_ERROR, "an exact fit settled nothing");
}

bool bl_fit_vanishes(const bl_term_fit *fit)
{
    for (slong i = 0; i < fit->problem.rows; i++) {
        if (bl_vector_sign(fit->projection.residual, i) != BL_ZERO) {
            return false;
        }
    }
    return true;
}

/* The derivative lies in the span of the accepted terms, whose values are at hand. */
bl_vector bl_fit_derivative(const bl_term_fit *fit, bl_vector polynomial, slong variable)
{
    bl_matrix column = bl_chebyshev_derivative(fit->basis, bl_as_column(polynomial), variable);
    bl_vector coefficients =
        bl_slice(bl_row(bl_transpose(column), 0), 0, fit->problem.columns.count);
    return bl_columns_combine(&fit->problem.columns, coefficients, fit->problem.rows);
}

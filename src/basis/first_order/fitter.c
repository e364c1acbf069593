#include "basis/first_order/fitter.h"

/* Arb is hardly quicker on fewer than two words. The vectors are a generous count of those that one
 * question holds at once. */
enum { DOUBLE_BITS = 53, FIRST_BALL_BITS = 128, WORKING_VECTORS = 24 };

static void fit_init(bl_term_fit *fit, const bl_fitter *fitter, const bl_kernels *kernels,
                     slong precision, bl_term_fit *guide)
{
    *fit = (bl_term_fit){.arithmetic = {kernels, precision, fitter->context},
                         .basis = &fitter->basis,
                         .guide = guide};
    bl_least_squares_init(&fit->problem, &fit->arithmetic, fit->basis->points->count,
                          guide != NULL ? &guide->problem : NULL);
    fit->height = fit->arithmetic.height;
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

void bl_fitter_init(bl_fitter *fitter, const bl_walk *walk, const slong *digits)
{
    *fitter = (bl_fitter){.accepted = 1, .digits = digits, .context = walk->context};
    bl_chebyshev_init(&fitter->basis, walk->points);
    fit_init(fitter->fits + BL_IN_DOUBLES, fitter, &bl_double_kernels, DOUBLE_BITS, NULL);
    fit_init(fitter->fits + BL_IN_RATIONALS, fitter, &bl_rational_kernels,
             FIRST_BALL_BITS + bl_bits_for_digits(walk->digits), NULL);
}

void bl_fitter_clear(bl_fitter *fitter)
{
    for (slong i = 0; i < BL_FIT_COUNT; i++) {
        fit_clear(fitter->fits + i);
    }
    bl_chebyshev_clear(&fitter->basis);
}

static void drop_candidate(bl_fitter *fitter, bool accepted)
{
    for (bl_term_fit *fit = fitter->fits; fit < fitter->fits + BL_FIT_COUNT; fit++) {
        if (accepted && fit->fitted && fit->guide == NULL) {
            bl_least_squares_append(&fit->problem, &fit->projection);
        }
        fit->fitted = false;
        bl_arithmetic_release(&fit->arithmetic, fit->height);
    }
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
    double entry = fit == fitter->fits + BL_IN_DOUBLES ? (double)sizeof(double) : number;
    if (bl_arithmetic_is_exact(&fit->arithmetic)) {
        entry += (double)entry_bits(fitter) / 8;
        number += (double)entry_bits(fitter) * columns / 4;
    }
    return bl_reserve(fitter->context, (rows + columns) * (columns * entry + vectors * number),
                      "the least-squares fit");
}

static bl_status add_column(bl_term_fit *fit)
{
    bl_projection column = {.vector = bl_chebyshev_next_column(fit->basis, &fit->problem.columns)};
    if (fit->guide == NULL && !bl_arithmetic_is_exact(&fit->arithmetic)) {
        BL_TRY(bl_least_squares_project(&column, &fit->problem, column.vector));
    }
    bl_least_squares_append(&fit->problem, &column);
    bl_arithmetic_release(&fit->arithmetic, fit->height);
    return bl_poll(fit->arithmetic.context);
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
        BL_TRY(add_column(fit));
    }
    if (!fit->problem.usable) {
        return BL_OK;
    }
    bl_vector column = bl_chebyshev_next_column(&fitter->basis, &fit->problem.columns);
    BL_TRY(bl_least_squares_project(&fit->projection, &fit->problem, column));
    fit->square = bl_vector_dot(fit->projection.residual, fit->projection.residual);
    fit->polynomial = bl_vector_new(&fit->arithmetic, count + 1);
    bl_vector tail = bl_slice(fit->polynomial, 0, count);
    bl_vector_update(tail, BL_SUBTRACT, fit->projection.coefficients);
    bl_chebyshev_drop_unlike(tail, &fitter->basis);
    bl_vector_fill(bl_entry(fit->polynomial, count), 1);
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
        BL_TRY(question(settled, fit, data));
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
    return 64 + bl_bits_for_digits(*fitter->digits) + 2 * fitter->basis.height +
           3 * bl_least_squares_lost_bits(&balls->problem) +
           3 * bl_terms_max_degree(&fitter->basis.terms);
}

/* Balls borrow the factorisation of the doubles while it holds, and then start their own. */
static bl_term_fit *balls_at(bl_fitter *fitter, size_t doublings)
{
    bl_term_fit *fit = fitter->fits + BL_IN_BALLS + doublings;
    bl_term_fit *doubles = fitter->fits + BL_IN_DOUBLES;
    bl_term_fit *guide = doubles->problem.usable ? doubles : NULL;
    if (fit->basis == NULL || fit->guide != guide) {
        fit_clear(fit);
        fit_init(fit, fitter, &bl_ball_kernels, (slong)FIRST_BALL_BITS << doublings, guide);
    }
    return fit;
}

static bl_status climb(bool *settled, bl_fitter *fitter, slong patience, bl_fit_question question,
                       void *data)
{
    BL_TRY(ask(settled, fitter, fitter->fits + BL_IN_DOUBLES, question, data));
    for (size_t i = fitter->first_balls; !*settled && i < BL_FIT_COUNT - BL_IN_BALLS; i++) {
        bl_term_fit *fit = balls_at(fitter, i);
        BL_TRY(ask(settled, fitter, fit, question, data));
        while (*settled && fitter->first_balls < i) {
            fit_clear(fitter->fits + BL_IN_BALLS + fitter->first_balls++);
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
        BL_TRY(ask(&settled, fitter, fitter->fits + BL_IN_RATIONALS, question, data));
    }
    if (!settled) {
        BL_TRY(climb(&settled, fitter, 2, question, data));
    }
    return settled ? BL_OK : bl_fitter_ask_exactly(fitter, question, data);
}

bl_status bl_fitter_ask_exactly(bl_fitter *fitter, bl_fit_question question, void *data)
{
    bool settled = false;
    BL_TRY(ask(&settled, fitter, fitter->fits + BL_IN_RATIONALS, question, data));
    return settled ? BL_OK
                   : BL_FAIL(fitter->context, BL_INTERNAL_ERROR, "an exact fit settled nothing");
}

/* The derivative lies in the span of the accepted terms, whose values are at hand. */
bl_vector bl_fit_derivative(const bl_term_fit *fit, bl_vector polynomial, slong variable)
{
    bl_matrix column = bl_chebyshev_derivative(fit->basis, bl_as_column(polynomial), variable);
    bl_vector coefficients = bl_slice(bl_matrix_column(column, 0), 0, fit->problem.columns.count);
    return bl_columns_combine(&fit->problem.columns, coefficients, fit->problem.rows);
}

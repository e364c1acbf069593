/* The rule of Abbott, Fassino and Torrente: a term joins unless some error e, with |e|^2 at most
 * the sum of |eps|^2 over the points, makes its residual vanish to first order. The margin is the
 * norm of the least such e, over the norm allowed. */
#include "basis/first_order/least_error.h"

/* The median only sets a scale, so a small sample will do. */
enum { SAMPLES = 31 };

/* What is learnt of one candidate, for every arithmetic. */
typedef struct {
    bool deflated;
    bool *idle_points, *idle_terms;
} findings;

/* About log2 of the root mean square of numbers whose squares have this sum; 0 if unknown. */
static slong typical_exponent(bl_vector sum_of_squares, slong count)
{
    mag_t size;
    mag_init(size);
    bl_vector_bounds(NULL, size, sum_of_squares, 0);
    mag_div_ui(size, size, (ulong)count);
    slong exponent = mag_is_special(size) ? 0 : (slong)(mag_get_d_log2_approx(size) / 2);
    mag_clear(size);
    return exponent;
}

/* The same for the median of a few squares, which a far outlier does not sway. */
static slong median_exponent(bl_vector squares)
{
    slong exponents[SAMPLES] = {0};
    slong count = 0;
    mag_t size;
    mag_init(size);
    for (slong i = 0; i < squares.length; i += squares.length / SAMPLES + 1) {
        bl_vector_bounds(size, NULL, squares, i);
        if (!mag_is_special(size)) {
            slong exponent = (slong)(mag_get_d_log2_approx(size) / 2);
            slong at = count++;
            for (; at > 0 && exponents[at - 1] > exponent; at--) {
                exponents[at] = exponents[at - 1];
            }
            exponents[at] = exponent;
        }
    }
    mag_clear(size);
    return exponents[count / 2];
}

/* Scales r and grad g to about 1, and returns the budget for |e|^2 in that scale. */
static bl_vector linearise(bl_linearised *model, bl_term_fit *fit,
                           const bl_scaled_tolerance *tolerance)
{
    bl_arithmetic *arithmetic = &fit->arithmetic;
    slong count = fit->problem.rows;
    bl_vector weights =
        bl_vector_of_fmpq(arithmetic, tolerance->weights, tolerance->nvars * tolerance->rows);
    *model = (bl_linearised){
        .fit = fit,
        .moves = tolerance->moves,
        .weights = {bl_slice(weights, 0, tolerance->rows), tolerance->nvars,
                    tolerance->rows * weights.step},
        .gradient = bl_matrix_new(arithmetic, tolerance->nvars, count),
        .slopes = bl_vector_new(arithmetic, count),
    };
    for (slong j = 0; j < tolerance->nvars; j++) {
        if (tolerance->moves[j]) {
            bl_vector row = bl_row(model->gradient, j);
            bl_vector_apply(row, bl_fit_derivative(fit, fit->polynomial, j), BL_MULTIPLY,
                            bl_row(model->weights, j));
            bl_vector_addmul(model->slopes, row, row);
        }
    }
    bl_vector residual = fit->projection.residual;
    slong steepness = median_exponent(model->slopes);
    slong size = typical_exponent(bl_vector_dot(residual, residual), count);
    model->residual = bl_vector_result(residual, BL_MULTIPLY, bl_scalar(arithmetic, 1, -size));
    for (slong j = 0; j < tolerance->nvars; j++) {
        bl_vector row = bl_row(model->gradient, j);
        bl_vector_apply(row, row, BL_MULTIPLY, bl_scalar(arithmetic, 1, -steepness));
    }
    bl_vector_apply(model->slopes, model->slopes, BL_MULTIPLY,
                    bl_scalar(arithmetic, 1, -2 * steepness));
    return bl_vector_result(bl_vector_of_fmpq(arithmetic, tolerance->budget, 1), BL_MULTIPLY,
                            bl_scalar(arithmetic, 1, 2 * (steepness - size)));
}

static void judge(bl_decision *decision, bl_vector square, bl_vector budget)
{
    bl_sign excess = bl_scalar_compare(square, budget);
    if (excess == BL_POSITIVE) {
        decision->kind = BL_DECISION_JOINS;
    } else if (excess != BL_UNKNOWN_SIGN) {
        /* As r is not 0, neither is e, and so the budget is positive. */
        decision->kind = BL_DECISION_REJECTED;
        bl_vector_get_arb(decision->margin, bl_vector_result(square, BL_DIVIDE, budget), 0);
        arb_sqrt(decision->margin, decision->margin, square.arithmetic->precision);
    }
}

static bl_status attempt(bl_decision *decision, bl_solve_mode mode, const bl_linearised *model,
                         bl_vector budget, bl_context *context)
{
    slong height = budget.arithmetic->height;
    bl_least_error answer;
    BL_TRY(bl_least_error_solve(&answer, model, mode, context));
    if (answer.found) {
        judge(decision, answer.square, budget);
    }
    /* In rationals a system without a solution means that no error will do. */
    bool joins = bl_arithmetic_is_exact(budget.arithmetic) && !answer.found;
    if (!joins && decision->kind == BL_DECISION_OPEN) {
        BL_TRY(bl_least_error_exceeds(&joins, &answer, model, budget, context));
    }
    if (joins) {
        decision->kind = BL_DECISION_JOINS;
    }
    bl_arithmetic_release(budget.arithmetic, height);
    return BL_OK;
}

/* In doubles a guess takes a third of the time of a proof, and does for most terms that join. */
static bl_status solve_and_judge(bl_decision *decision, const bl_linearised *model,
                                 bl_vector budget, bl_context *context)
{
    static const bl_solve_mode modes[] = {BL_GUESS, BL_PROVE, BL_GUESS_DAMPED};
    size_t first = budget.arithmetic->kernels == &bl_double_kernels ? 0 : 1;
    decision->kind = BL_DECISION_OPEN;
    for (size_t i = first; decision->kind == BL_DECISION_OPEN && i < BL_COUNT_OF(modes); i++) {
        BL_TRY(attempt(decision, modes[i], model, budget, context));
    }
    return BL_OK;
}

static bl_matrix matrix_in(bl_arithmetic *arithmetic, bl_matrix A)
{
    bl_matrix out = bl_matrix_new(arithmetic, A.rows, A.first_row.length);
    for (slong i = 0; i < A.rows; i++) {
        bl_vector_convert(bl_row(out, i), bl_row(A, i));
    }
    return out;
}

/* Doubles mostly fail for the radii of r and grad g. Balls make those in time linear in the terms,
 * and the system, whose cost is quadratic, can then go back to doubles. */
static bl_status judge_in_doubles(bl_decision *decision, const bl_linearised *model,
                                  bl_vector budget, bl_context *context)
{
    bl_arithmetic *arithmetic = &model->fit->guide->arithmetic;
    slong height = arithmetic->height;
    bl_linearised copy = {
        .fit = model->fit->guide,
        .moves = model->moves,
        .residual = bl_vector_in(arithmetic, model->residual),
        .weights = matrix_in(arithmetic, model->weights),
        .gradient = matrix_in(arithmetic, model->gradient),
        .slopes = bl_vector_in(arithmetic, model->slopes),
        .idle_points = model->idle_points,
        .idle_terms = model->idle_terms,
    };
    BL_TRY(solve_and_judge(decision, &copy, bl_vector_in(arithmetic, budget), context));
    bl_arithmetic_release(arithmetic, height);
    return BL_OK;
}

static bl_status test_error(bl_decision *decision, bl_term_fit *fit,
                            const bl_scaled_tolerance *tolerance, void *data, bl_context *context)
{
    findings *known = data;
    bl_linearised model;
    bl_vector budget = linearise(&model, fit, tolerance);
    model.idle_points = known->idle_points;
    model.idle_terms = known->idle_terms;
    bool joins = false;
    BL_TRY(bl_least_error_exceeds(&joins, NULL, &model, budget, context));
    if (joins || fmpq_is_zero(tolerance->budget)) {
        decision->kind = BL_DECISION_JOINS;
        return BL_OK;
    }
    /* Symmetric points often make the system singular, which balls alone can never get past. */
    if (bl_arithmetic_is_exact(&fit->arithmetic) && !known->deflated) {
        known->deflated = true;
        return bl_least_error_deflate(&model, context);
    }
    if (fit->guide != NULL) {
        BL_TRY(judge_in_doubles(decision, &model, budget, context));
    }
    return bl_decision_is_settled(decision) ? BL_OK
                                            : solve_and_judge(decision, &model, budget, context);
}

static bl_status decide(bool *joins, void *state, bl_walk *walk, const bl_exponent *term)
{
    findings known = {
        .idle_points = BL_NEW(bool, walk->points->count),
        .idle_terms = BL_NEW(bool, walk->accepted.length),
    };
    bl_status status = bl_first_order_decide(joins, state, walk, term, test_error, &known);
    bl_free(known.idle_terms);
    bl_free(known.idle_points);
    return status;
}

const bl_rule bl_rule_soi = {
    .name = "soi",
    .needs = BL_NEEDS_TOLERANCE,
    .default_shape = BL_ELLIPSOID,
    .wants_verdict = true,
    .start = bl_first_order_start,
    .decide = decide,
    .finish = bl_first_order_finish,
    .clear = bl_first_order_clear,
};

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

/* Scales r and grad g to about 1, and the budget with them. */
static bl_linearised linearise(bl_term_fit *fit, const bl_scaled_tolerance *tolerance,
                               const findings *known)
{
    bl_arithmetic *arithmetic = &fit->arithmetic;
    slong count = fit->problem.rows;
    bl_vector weights =
        bl_vector_of_fmpq(arithmetic, tolerance->weights, tolerance->nvars * tolerance->rows);
    bl_vector gradient = bl_vector_new(arithmetic, tolerance->nvars * count);
    bl_linearised model = {
        .fit = fit,
        .moves = tolerance->moves,
        .weights = bl_as_matrix(weights, tolerance->nvars, tolerance->rows),
        .gradient = bl_as_matrix(gradient, tolerance->nvars, count),
        .slopes = bl_vector_new(arithmetic, count),
        .budget = bl_vector_of_fmpq(arithmetic, tolerance->budget, 1),
        .idle_points = known->idle_points,
        .idle_terms = known->idle_terms,
    };
    for (slong j = 0; j < tolerance->nvars; j++) {
        if (tolerance->moves[j]) {
            bl_vector row = bl_row(model.gradient, j);
            bl_vector_apply(row, bl_fit_derivative(fit, fit->polynomial, j), BL_MULTIPLY,
                            bl_row(model.weights, j));
            bl_vector_addmul(model.slopes, row, row);
        }
    }
    slong steepness = median_exponent(model.slopes);
    slong size = typical_exponent(fit->square, count);
    model.residual =
        bl_vector_result(fit->projection.residual, BL_MULTIPLY, bl_scalar(arithmetic, 1, -size));
    bl_vector_update(gradient, BL_MULTIPLY, bl_scalar(arithmetic, 1, -steepness));
    bl_vector_update(model.slopes, BL_MULTIPLY, bl_scalar(arithmetic, 1, -2 * steepness));
    bl_vector_update(model.budget, BL_MULTIPLY, bl_scalar(arithmetic, 1, 2 * (steepness - size)));
    return model;
}

/* Of a matrix whose rows follow one another. */
static bl_matrix matrix_in(bl_arithmetic *arithmetic, bl_matrix A)
{
    bl_vector entries = bl_slice(A.first_row, 0, A.rows * A.first_row.length);
    return bl_as_matrix(bl_vector_in(arithmetic, entries), A.rows, A.first_row.length);
}

/* Doubles mostly fail for the radii of r and grad g. Balls make those in time linear in the terms,
 * and the system, whose cost is quadratic, can then go back to doubles. */
static bl_status decide_in_doubles(bl_decision *decision, bl_linearised model)
{
    model.fit = model.fit->guide;
    bl_arithmetic *doubles = &model.fit->arithmetic;
    slong height = doubles->height;
    model.residual = bl_vector_in(doubles, model.residual);
    model.weights = matrix_in(doubles, model.weights);
    model.gradient = matrix_in(doubles, model.gradient);
    model.slopes = bl_vector_in(doubles, model.slopes);
    model.budget = bl_vector_in(doubles, model.budget);
    BL_TRY(bl_least_error_decide(decision, &model));
    bl_arithmetic_release(doubles, height);
    return BL_OK;
}

static bl_status test_error(bl_decision *decision, bl_term_fit *fit,
                            const bl_scaled_tolerance *tolerance, void *data)
{
    findings *known = data;
    bl_linearised model = linearise(fit, tolerance, known);
    if (bl_least_error_plainly_exceeds(&model) || fmpq_is_zero(tolerance->budget)) {
        decision->kind = BL_DECISION_JOINS;
        return BL_OK;
    }
    /* Symmetric points often make the system singular, which balls alone can never get past. */
    if (bl_arithmetic_is_exact(&fit->arithmetic) && !known->deflated) {
        known->deflated = true;
        return bl_least_error_deflate(&model);
    }
    if (fit->guide != NULL) {
        BL_TRY(decide_in_doubles(decision, model));
    }
    return bl_decision_is_settled(decision) ? BL_OK : bl_least_error_decide(decision, &model);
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

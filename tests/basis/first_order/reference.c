#include "reference.h"

/* The least-squares problem of one step. Coefficients a, residual r, and M^+. */
typedef struct {
    const reference_problem *problem;
    const bl_terms *terms;
    const bl_exponent *term;
    fmpq_mat_t M, inverse_gram, pseudoinverse, a, r;
} least_squares;

/* The term at a point, or with variable >= 0 its derivative. */
static void evaluate(fmpq_t value, const bl_exponent *term, const bl_points *points, slong point,
                     slong variable)
{
    fmpq_set_si(value, variable < 0 ? 1 : term[variable], 1);
    for (slong j = 0; j < points->nvars; j++) {
        for (slong e = j == variable; e < term[j]; e++) {
            fmpq_mul(value, value, bl_point(points, point) + j);
        }
    }
}

static void init_product(fmpq_mat_t product, const fmpq_mat_t left, const fmpq_mat_t right)
{
    fmpq_mat_init(product, left->r, right->c);
    fmpq_mat_mul(product, left, right);
}

static void init_transpose(fmpq_mat_t transpose, const fmpq_mat_t matrix)
{
    fmpq_mat_init(transpose, matrix->c, matrix->r);
    fmpq_mat_transpose(transpose, matrix);
}

static void subtract_product(fmpq_mat_t out, const fmpq_mat_t left, const fmpq_mat_t right)
{
    fmpq_mat_t product;
    init_product(product, left, right);
    fmpq_mat_sub(out, out, product);
    fmpq_mat_clear(product);
}

static void solve(least_squares *fit)
{
    const bl_points *points = fit->problem->points;
    fmpq_mat_init(fit->M, points->count, fit->terms->length);
    fmpq_mat_init(fit->r, points->count, 1);
    for (slong i = 0; i < points->count; i++) {
        evaluate(fmpq_mat_entry(fit->r, i, 0), fit->term, points, i, -1);
        for (slong o = 0; o < fit->terms->length; o++) {
            evaluate(fmpq_mat_entry(fit->M, i, o), bl_terms_at(fit->terms, o), points, i, -1);
        }
    }
    fmpq_mat_t transpose;
    init_transpose(transpose, fit->M);
    init_product(fit->inverse_gram, transpose, fit->M);
    ck_assert(fmpq_mat_inv(fit->inverse_gram, fit->inverse_gram));
    init_product(fit->pseudoinverse, fit->inverse_gram, transpose);
    init_product(fit->a, fit->pseudoinverse, fit->r);
    subtract_product(fit->r, fit->M, fit->a);
    fmpq_mat_clear(transpose);
}

static void derivative_of_fit(fmpq_t value, const least_squares *fit, slong point, slong variable)
{
    fmpq_t part;
    fmpq_init(part);
    evaluate(value, fit->term, fit->problem->points, point, variable);
    for (slong o = 0; o < fit->terms->length; o++) {
        evaluate(part, bl_terms_at(fit->terms, o), fit->problem->points, point, variable);
        fmpq_submul(value, part, fmpq_mat_entry(fit->a, o, 0));
    }
    fmpq_clear(part);
}

/* Fassino's condition 6. */
static void decide_nbm(reference_step *step, const least_squares *fit)
{
    slong count = fit->M->r;
    fmpq_mat_t P;
    fmpq_mat_t w;
    fmpq_mat_t bounds;
    fmpq_t value;
    fmpq_mat_init(P, count, count);
    fmpq_mat_init(w, count, 1);
    fmpq_init(value);
    fmpq_mat_one(P);
    subtract_product(P, fit->M, fit->pseudoinverse);
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < count; j++) {
            fmpq_abs(fmpq_mat_entry(P, i, j), fmpq_mat_entry(P, i, j));
        }
        for (slong j = 0; j < fit->terms->nvars; j++) {
            derivative_of_fit(value, fit, i, j);
            fmpq_abs(value, value);
            fmpq_addmul(fmpq_mat_entry(w, i, 0), value,
                        bl_tolerance_of(fit->problem->tolerance, i) + j);
        }
    }
    init_product(bounds, P, w);
    for (slong i = 0; i < count; i++) {
        fmpq_abs(value, fmpq_mat_entry(fit->r, i, 0));
        step->joins = step->joins || fmpq_cmp(value, fmpq_mat_entry(bounds, i, 0)) > 0;
        if (!step->joins && !fmpq_is_zero(value)) {
            fmpq_div(value, value, fmpq_mat_entry(bounds, i, 0));
            fmpq_mul(value, value, value);
            if (fmpq_cmp(value, step->margin_square) > 0) {
                fmpq_set(step->margin_square, value);
            }
        }
    }
    fmpq_clear(value);
    fmpq_mat_clear(bounds);
    fmpq_mat_clear(w);
    fmpq_mat_clear(P);
}

/* Step S3: rho_1 = (v_1 - M_1 a) - M a_1, with a_1 = M^+ (v_1 - M_1 a) + (M^T M)^-1 M_1^T r. A
 * coordinate without a tolerance leaves its column 0. */
static void init_first_order_residual(fmpq_mat_t C, const least_squares *fit)
{
    const bl_points *points = fit->problem->points;
    slong errors = points->count * points->nvars;
    fmpq_mat_t tilt;
    fmpq_mat_t change;
    fmpq_mat_init(C, points->count, errors);
    fmpq_mat_init(tilt, fit->terms->length, errors);
    for (slong e = 0; e < errors; e++) {
        slong i = e / points->nvars;
        slong j = e % points->nvars;
        if (fmpq_is_zero(bl_tolerance_of(fit->problem->tolerance, i) + j)) {
            continue;
        }
        derivative_of_fit(fmpq_mat_entry(C, i, e), fit, i, j);
        for (slong o = 0; o < fit->terms->length; o++) {
            fmpq *entry = fmpq_mat_entry(tilt, o, e);
            evaluate(entry, bl_terms_at(fit->terms, o), points, i, j);
            fmpq_mul(entry, entry, fmpq_mat_entry(fit->r, i, 0));
            fmpq_neg(entry, entry);
        }
    }
    init_product(change, fit->pseudoinverse, C);
    subtract_product(change, fit->inverse_gram, tilt);
    subtract_product(C, fit->M, change);
    fmpq_mat_clear(change);
    fmpq_mat_clear(tilt);
}

/* Steps S4 and S5: the least solution is C^T y for any y with C C^T y = r, and |e|^2 = y.r. */
static void decide_soi(reference_step *step, const least_squares *fit)
{
    fmpq_mat_t C;
    fmpq_mat_t transpose;
    fmpq_mat_t square;
    fmpq_mat_t y;
    fmpq_t budget;
    init_first_order_residual(C, fit);
    init_transpose(transpose, C);
    init_product(square, C, transpose);
    fmpq_mat_init(y, C->r, 1);
    fmpq_init(budget);
    step->joins = !fmpq_mat_can_solve_fraction_free(y, square, fit->r);
    for (slong i = 0; !step->joins && i < C->r; i++) {
        fmpq_addmul(step->margin_square, fmpq_mat_entry(y, i, 0), fmpq_mat_entry(fit->r, i, 0));
        for (slong j = 0; j < fit->terms->nvars; j++) {
            const fmpq *radius = bl_tolerance_of(fit->problem->tolerance, i) + j;
            fmpq_addmul(budget, radius, radius);
        }
    }
    step->joins = step->joins || fmpq_cmp(step->margin_square, budget) > 0;
    if (!step->joins && !fmpq_is_zero(budget)) {
        fmpq_div(step->margin_square, step->margin_square, budget);
    }
    fmpq_clear(budget);
    fmpq_mat_clear(y);
    fmpq_mat_clear(square);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(C);
}

static void describe(reference_step *step, const least_squares *fit)
{
    slong count = fit->terms->length;
    fmpq *coefficients = _fmpq_vec_init(count + 1);
    fmpq *norm = coefficients + count;
    fmpq_one(norm);
    for (slong o = 0; o < count; o++) {
        fmpq_neg(coefficients + o, fmpq_mat_entry(fit->a, o, 0));
        fmpq_addmul(norm, coefficients + o, coefficients + o);
    }
    for (slong i = 0; i < fit->r->r; i++) {
        fmpq_addmul(step->extent_square, fmpq_mat_entry(fit->r, i, 0),
                    fmpq_mat_entry(fit->r, i, 0));
    }
    fmpq_div(step->extent_square, step->extent_square, norm);
    step->polynomial =
        test_keep(bl_polynomial_from_fmpq(fit->term, fit->terms, coefficients, count));
    _fmpq_vec_clear(coefficients, count + 1);
}

void reference_decide(reference_step *step, const reference_problem *problem,
                      const bl_terms *order_ideal, const bl_exponent *term)
{
    least_squares fit = {.problem = problem, .terms = order_ideal, .term = term};
    step->joins = false;
    fmpq_init(step->margin_square);
    fmpq_init(step->extent_square);
    solve(&fit);
    (problem->soi ? decide_soi : decide_nbm)(step, &fit);
    describe(step, &fit);
    fmpq_mat_clear(fit.M);
    fmpq_mat_clear(fit.inverse_gram);
    fmpq_mat_clear(fit.pseudoinverse);
    fmpq_mat_clear(fit.a);
    fmpq_mat_clear(fit.r);
}

void reference_step_clear(reference_step *step)
{
    fmpq_clear(step->margin_square);
    fmpq_clear(step->extent_square);
}

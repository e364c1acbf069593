/* Fassino's rule: a term joins when |r_i| > (|P| w)_i in some row i, where r = g(X), P projects
 * away from the accepted terms, and w_i = sum_j eps_j |d_j g(p_i)|. The margin is the largest
 * ratio of the two sides. P is never stored: rows are made, most promising first, until the
 * others are proved not to matter. */
#include "basis/first_order/first_order.h"

/* After so many rows that it cannot decide, a precision gives way to the next. */
enum { PATIENCE = 8 };

/* One candidate's rows. The ratios are kept from one arithmetic to the next. */
typedef struct {
    mag_ptr ratios; /* upper bounds */
    bl_least_squares *problem;
    bl_vector residual; /* r */
    bl_vector reach;    /* w */
    bl_vector shares;   /* at most (1 - 2 H_ii) w_i, for H = I - P */
    mag_ptr residuals;  /* upper bounds of |r_i| */
    bool *visited;
    slong open_rows;
    mag_ptr floor; /* a lower bound of the margin */
} search;

static bl_vector first_order_reach(bl_term_fit *fit, const bl_scaled_tolerance *tolerance)
{
    bl_arithmetic *arithmetic = &fit->arithmetic;
    bl_vector reach = bl_vector_new(arithmetic, fit->problem.rows);
    slong height = arithmetic->height;
    for (slong j = 0; j < tolerance->nvars; j++) {
        if (tolerance->moves[j]) {
            const fmpq *radii = tolerance->radii + j * tolerance->rows;
            bl_vector_addmul(reach,
                             bl_vector_map(BL_ABSOLUTE, bl_fit_derivative(fit, fit->polynomial, j)),
                             bl_vector_of_fmpq(arithmetic, radii, tolerance->rows));
            bl_arithmetic_release(arithmetic, height);
        }
    }
    return reach;
}

static bool may_matter(const search *rows, slong row)
{
    return mag_cmp(rows->ratios + row, rows->floor) > 0;
}

/* Takes note that (|P| w)_i >= bounds_(i - first). */
static void note_bounds(search *rows, slong first, bl_vector bounds)
{
    mag_t ratio;
    mag_init(ratio);
    for (slong i = first; i < first + bounds.length; i++) {
        if (may_matter(rows, i) && bl_vector_sign(bounds, i - first) == BL_POSITIVE) {
            bl_vector_bounds(ratio, NULL, bounds, i - first);
            mag_div(ratio, rows->residuals + i, ratio);
            mag_min(rows->ratios + i, rows->ratios + i, ratio);
        }
    }
    mag_clear(ratio);
}

/* With no row visited yet, (|P| w)_i >= (1 - H_ii) w_i. */
static void start_search(search *rows)
{
    rows->open_rows = 0;
    mag_zero(rows->floor);
    for (slong i = 0; i < rows->reach.length; i++) {
        rows->visited[i] = false;
        bl_vector_bounds(NULL, rows->residuals + i, rows->residual, i);
        if (mag_is_zero(rows->residuals + i)) {
            mag_zero(rows->ratios + i);
        }
    }
    bl_vector lost =
        bl_vector_result(rows->reach, BL_MULTIPLY, bl_least_squares_leverages(rows->problem));
    rows->shares = bl_vector_result(rows->reach, BL_SUBTRACT, lost);
    note_bounds(rows, 0, rows->shares);
    bl_vector_update(rows->shares, BL_SUBTRACT, lost);
}

/* For any |v| <= w, (|P| w)_i is at least |(P v)_i|, and at least (1 - 2 H_ii) w_i + |(H v)_i|. The
 * signs of one row of P give nearly the true sums for the rows that resemble it. */
static bl_status bound_similar_rows(search *rows, bl_vector row)
{
    bl_vector v = bl_vector_map(BL_COPY, rows->reach);
    bl_vector zero = bl_vector_new(v.arithmetic, 1);
    for (slong i = 0; i < v.length; i++) {
        if (bl_vector_sign(row, i) == BL_NEGATIVE) {
            bl_vector_apply(bl_entry(v, i), zero, BL_SUBTRACT, bl_entry(v, i));
        }
    }
    bl_projection projection;
    BL_TRY(bl_least_squares_project(&projection, rows->problem, v));
    note_bounds(rows, 0, bl_vector_map(BL_ABSOLUTE, projection.residual));
    bl_vector_update(v, BL_SUBTRACT, projection.residual);
    bl_vector_update(v, BL_ABSOLUTE, v);
    bl_vector_update(v, BL_ADD, rows->shares);
    note_bounds(rows, 0, v);
    return BL_OK;
}

/* The unvisited row that may have the largest ratio, or -1 if none can exceed the floor. Rows
 * whose residual may be 0 come last, since they cannot prove that the term joins. */
static slong next_row(const search *rows)
{
    slong best = -1;
    bool best_is_nonzero = false;
    for (slong i = 0; i < rows->reach.length; i++) {
        if (rows->visited[i] || !may_matter(rows, i)) {
            continue;
        }
        bool nonzero = bl_vector_sign(rows->residual, i) != BL_UNKNOWN_SIGN;
        if (best < 0 || nonzero > best_is_nonzero ||
            (nonzero == best_is_nonzero && mag_cmp(rows->ratios + i, rows->ratios + best) > 0)) {
            best = i;
            best_is_nonzero = nonzero;
        }
    }
    return best;
}

static void raise_margin(arb_t margin, search *rows, bl_vector ratio)
{
    arb_t ball;
    mag_t lower;
    arb_init(ball);
    mag_init(lower);
    bl_vector_get_arb(ball, ratio, 0);
    arb_get_mag_lower(lower, ball);
    mag_max(rows->floor, rows->floor, lower);
    arb_max(margin, margin, ball, 2 * ratio.arithmetic->precision);
    mag_clear(lower);
    arb_clear(ball);
}

static bl_status visit(bl_decision *decision, search *rows, slong index)
{
    bl_vector unit = bl_vector_new(rows->reach.arithmetic, rows->reach.length);
    bl_vector_fill(bl_entry(unit, index), 1);
    bl_projection row;
    BL_TRY(bl_least_squares_project(&row, rows->problem, unit));
    bl_vector residual = bl_vector_map(BL_ABSOLUTE, bl_entry(rows->residual, index));
    bl_vector threshold = bl_vector_dot(bl_vector_map(BL_ABSOLUTE, row.residual), rows->reach);
    bl_sign excess = bl_scalar_compare(residual, threshold);
    rows->visited[index] = true;
    if (excess == BL_POSITIVE) {
        decision->kind = BL_DECISION_JOINS;
        return BL_OK;
    }
    if (excess == BL_UNKNOWN_SIGN) {
        rows->open_rows++;
    } else {
        /* In rationals the threshold is not 0, for rows with r_i = 0 are never visited. */
        raise_margin(decision->margin, rows, bl_vector_result(residual, BL_DIVIDE, threshold));
    }
    note_bounds(rows, index, threshold);
    return next_row(rows) < 0 ? BL_OK : bound_similar_rows(rows, row.residual);
}

/* A rejection has each visited row's ratio <= 1, and each other's <= the floor <= 1. */
static bl_status judge(bl_decision *decision, search *rows, bl_term_fit *fit, bl_vector residual,
                       bl_vector reach)
{
    rows->problem = &fit->problem;
    rows->residual = residual;
    rows->reach = reach;
    start_search(rows);
    decision->kind = BL_DECISION_OPEN;
    arb_zero(decision->margin);
    slong height = fit->arithmetic.height;
    for (slong index; (index = next_row(rows)) >= 0;) {
        BL_TRY(bl_poll(fit->arithmetic.context));
        BL_TRY(visit(decision, rows, index));
        bl_arithmetic_release(&fit->arithmetic, height);
        if (decision->kind == BL_DECISION_JOINS || rows->open_rows > PATIENCE) {
            return BL_OK;
        }
    }
    decision->kind = rows->open_rows == 0 ? BL_DECISION_REJECTED : BL_DECISION_OPEN;
    return BL_OK;
}

/* Doubles mostly fail for the radii of r and w. With those from balls, they can make the rows. */
static bl_status test_rows(bl_decision *decision, bl_term_fit *fit,
                           const bl_scaled_tolerance *tolerance, void *rows)
{
    bl_vector residual = fit->projection.residual;
    bl_vector reach = first_order_reach(fit, tolerance);
    if (fit->guide != NULL) {
        bl_arithmetic *doubles = &fit->guide->arithmetic;
        slong height = doubles->height;
        BL_TRY(judge(decision, rows, fit->guide, bl_vector_in(doubles, residual),
                     bl_vector_in(doubles, reach)));
        bl_arithmetic_release(doubles, height);
    }
    return bl_decision_is_settled(decision) ? BL_OK : judge(decision, rows, fit, residual, reach);
}

static bl_status decide(bool *joins, void *state, bl_walk *walk, const bl_exponent *term)
{
    slong count = walk->points->count;
    bl_pool pool = {0};
    search rows = {.ratios = bl_pool_mags(&pool, count),
                   .residuals = bl_pool_mags(&pool, count),
                   .visited = BL_POOL_NEW(&pool, bool, count),
                   .floor = bl_pool_mags(&pool, 1)};
    for (slong i = 0; i < count; i++) {
        mag_inf(rows.ratios + i);
    }
    bl_status status = bl_first_order_decide(joins, state, walk, term, test_rows, &rows);
    bl_pool_clear(&pool);
    return status;
}

const bl_rule bl_rule_nbm = {
    .name = "nbm",
    .needs = BL_NEEDS_TOLERANCE,
    .default_shape = BL_BOX,
    .wants_verdict = true,
    .start = bl_first_order_start,
    .decide = decide,
    .finish = bl_first_order_finish,
    .clear = bl_first_order_clear,
};

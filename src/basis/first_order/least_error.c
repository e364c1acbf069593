#include "basis/first_order/least_error.h"

#include "linalg/exact/exact.h"

/* For y orthogonal to the accepted terms and h in their span,
 * (y.r)^2 <= |e|^2 sum_i |y_i grad g(p_i) + r_i grad h(p_i)|^2. `tilt` is r grad h, with a row for
 * each variable, and is overwritten. */
static bool proves_excess(const bl_linearised *model, bl_vector y, bl_matrix tilt)
{
    bl_vector cost = bl_vector_new(y.arithmetic, 1);
    for (slong j = 0; j < tilt.rows; j++) {
        bl_vector sums = bl_row(tilt, j);
        bl_vector_addmul(sums, y, bl_row(model->gradient, j));
        bl_vector_addmul(cost, bl_vector_dot(sums, sums), model->budget);
    }
    bl_vector gain = bl_vector_dot(y, model->residual);
    return bl_scalar_compare(bl_vector_result(gain, BL_MULTIPLY, gain), cost) == BL_POSITIVE;
}

bool bl_least_error_plainly_exceeds(const bl_linearised *model)
{
    bl_vector y = model->residual;
    return proves_excess(model, y, bl_matrix_new(y.arithmetic, model->gradient.rows, y.length));
}

/* Reads h = z.q, f = b.q and y = (r - f(X) - r grad g . grad h) / D from a rough solution. The
 * bound that they give costs time linear in the terms. */
static bl_status try_guess(bl_decision *decision, const bl_error_system *parts, bl_vector solution)
{
    const bl_linearised *model = parts->model;
    bl_arithmetic *arithmetic = solution.arithmetic;
    slong count = parts->basis.rows;
    bl_vector h = bl_vector_new(arithmetic, count);
    bl_vector f = bl_vector_new(arithmetic, count);
    BL_TRY(bl_matrix_addmul(bl_as_column(h), bl_transpose(parts->moving_basis),
                            bl_as_column(bl_slice(solution, 0, parts->moving)), true));
    BL_TRY(bl_matrix_addmul(bl_as_column(f), bl_transpose(parts->basis),
                            bl_as_column(bl_slice(solution, parts->moving, count)), true));
    h = bl_vector_map(BL_MIDPOINT, h);
    bl_vector y = bl_columns_combine(&model->fit->problem.columns, f, model->residual.length);
    bl_matrix tilt = bl_matrix_new(arithmetic, model->gradient.rows, y.length);
    for (slong j = 0; j < tilt.rows; j++) {
        if (model->moves[j]) {
            bl_vector row = bl_row(tilt, j);
            bl_vector_apply(row, bl_fit_derivative(model->fit, h, j), BL_MULTIPLY, model->residual);
            bl_vector_update(row, BL_MULTIPLY, bl_row(model->weights, j));
            bl_vector_addmul(y, row, bl_row(model->gradient, j));
        }
    }
    bl_vector_update(y, BL_SUBTRACT, model->residual);
    bl_vector_update(y, BL_MULTIPLY, parts->inverses);
    for (slong i = 0; i < y.length; i++) {
        if (parts->place[i] >= 0) {
            bl_vector_set(bl_entry(y, i), bl_entry(solution, parts->width + parts->place[i]));
        }
    }
    bl_projection projection;
    BL_TRY(
        bl_least_squares_project(&projection, &model->fit->problem, bl_vector_map(BL_MIDPOINT, y)));
    if (proves_excess(model, projection.residual, tilt)) {
        decision->kind = BL_DECISION_JOINS;
    }
    return BL_OK;
}

/* For K x = c with K symmetric, and any x', c.x = c.x' + (c - K x').x. With x' the midpoint of x,
 * the radii of x count only to second order. */
static bl_vector quadratic_value(bl_matrix system, bl_vector side, bl_vector solution)
{
    if (bl_arithmetic_is_exact(side.arithmetic)) {
        return bl_vector_dot(side, solution);
    }
    bl_vector centre = bl_vector_map(BL_MIDPOINT, solution);
    bl_vector defect = bl_vector_new(side.arithmetic, side.length);
    for (slong a = 0; a < side.length; a++) {
        bl_vector_apply(bl_entry(defect, a), bl_entry(side, a), BL_SUBTRACT,
                        bl_vector_dot(bl_row(system, a), centre));
    }
    return bl_vector_result(bl_vector_dot(side, centre), BL_ADD, bl_vector_dot(defect, solution));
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

/* Takes the right side c and its corner -sum r_i^2 / D_i out of the system, leaving a 1 in their
 * place. Then y.r = c.x - corner. */
static bl_status solve(bl_decision *decision, const bl_error_system *parts)
{
    slong at = parts->width - 1;
    bl_vector row = bl_row(parts->system, at);
    bl_vector corner = bl_vector_map(BL_COPY, bl_entry(row, at));
    bl_vector_fill(bl_entry(row, at), 0);
    bl_vector side = bl_vector_map(BL_COPY, row);
    bl_vector_fill(row, 0);
    bl_vector_fill(bl_matrix_column(parts->system, at), 0);
    bl_vector_fill(bl_entry(row, at), 1);
    bl_vector solution = bl_vector_new(side.arithmetic, side.length);
    bool found = false;
    BL_TRY(bl_matrix_solve(&found, solution, parts->system, side));
    if (found && !parts->guessing) {
        bl_vector value = quadratic_value(parts->system, side, solution);
        judge(decision, bl_vector_result(value, BL_SUBTRACT, corner), parts->model->budget);
    } else if (bl_arithmetic_is_exact(side.arithmetic)) {
        /* A system without a solution means that no error will do. */
        decision->kind = BL_DECISION_JOINS;
    }
    return decision->kind == BL_DECISION_OPEN
               ? try_guess(decision, parts, bl_vector_map(BL_MIDPOINT, solution))
               : BL_OK;
}

/* In doubles a guess takes a third of the time of a proof, and does for most terms that join. */
bl_status bl_least_error_decide(bl_decision *decision, const bl_linearised *model)
{
    bl_arithmetic *arithmetic = &model->fit->arithmetic;
    slong height = arithmetic->height;
    bl_solve_mode mode = arithmetic->kernels == &bl_double_kernels ? BL_GUESS : BL_PROVE;
    bl_status status = BL_OK;
    decision->kind = BL_DECISION_OPEN;
    for (; status == BL_OK && decision->kind == BL_DECISION_OPEN && mode <= BL_GUESS_DAMPED;
         mode++) {
        bl_error_system parts;
        status = bl_error_system_build(&parts, model, mode);
        if (status == BL_OK && parts.system.rows > 0) {
            status = solve(decision, &parts);
        }
        bl_pool_clear(&parts.pool);
        bl_arithmetic_release(arithmetic, height);
    }
    return status;
}

/* The system's rows, the right side among them, on the unknowns in the order b, y, z. */
static fmpq_mat_struct *reordered(bl_error_system *parts)
{
    slong count = parts->basis.rows;
    slong before_z = count + parts->kept;
    fmpq_mat_struct *matrix =
        bl_pool_rational_matrix(&parts->pool, parts->system.rows, parts->system.rows - 1);
    for (slong i = 0; i < matrix->r; i++) {
        const fmpq *row = bl_rational_entries(bl_row(parts->system, i));
        for (slong j = 0; j < matrix->c; j++) {
            slong from = j < before_z ? parts->moving + j + (j >= count) : j - before_z;
            fmpq_set(fmpq_mat_entry(matrix, i, j), row + from);
        }
    }
    return matrix;
}

/* Each unknown that is no pivot ends a direction along which neither y.r nor the sum of squares
 * changes. With z last, that end is the lead term of h, whatever triangular basis z refers to. */
static bl_status mark_idle(bl_error_system *parts)
{
    const fmpq_mat_struct *matrix = reordered(parts);
    slong rank = 0;
    slong *pivots = bl_pool_indices(&parts->pool, matrix->c);
    bool *is_pivot = BL_POOL_NEW(&parts->pool, bool, matrix->c);
    BL_TRY(bl_exact_rref(&rank, pivots, NULL, matrix, parts->slopes.arithmetic->context));
    for (slong i = 0; i < rank; i++) {
        is_pivot[pivots[i]] = true;
    }
    const bool *needed_y = is_pivot + parts->basis.rows;
    for (slong i = 0; i < parts->slopes.length; i++) {
        parts->model->idle_points[i] = parts->place[i] >= 0 && !needed_y[parts->place[i]];
    }
    for (slong a = 0; a < parts->moving; a++) {
        parts->model->idle_terms[parts->leads[a]] = !needed_y[parts->kept + a];
    }
    return BL_OK;
}

bl_status bl_least_error_deflate(const bl_linearised *model)
{
    bl_error_system parts;
    bl_status status = bl_error_system_build(&parts, model, BL_PROVE);
    if (status == BL_OK) {
        status = mark_idle(&parts);
    }
    bl_pool_clear(&parts.pool);
    return status;
}

#include "basis/first_order/error_system.h"
#include "linalg/exact/exact.h"

/* For K x = c with K symmetric, and any x', c.x = c.x' + (c - K x').x. With x' the midpoint of x,
 * the radii of x count only to second order. */
static bl_vector quadratic_value(bl_matrix system, bl_vector side, bl_vector solution)
{
    if (bl_arithmetic_is_exact(side.arithmetic)) {
        return bl_vector_dot(side, solution);
    }
    bl_vector centre = bl_vector_result(solution, BL_MIDPOINT, solution);
    bl_vector defect = bl_vector_new(side.arithmetic, side.length);
    for (slong a = 0; a < side.length; a++) {
        bl_vector_apply(bl_entry(defect, a), bl_entry(side, a), BL_SUBTRACT,
                        bl_vector_dot(bl_row(system, a), centre));
    }
    return bl_vector_result(bl_vector_dot(side, centre), BL_ADD, bl_vector_dot(defect, solution));
}

static bl_status read_guesses(bl_least_error *answer, const bl_error_system *parts,
                              bl_vector solution, bl_context *context)
{
    bl_arithmetic *arithmetic = solution.arithmetic;
    slong count = parts->basis.rows;
    solution = bl_vector_result(solution, BL_MIDPOINT, solution);
    answer->h = bl_vector_new(arithmetic, count);
    answer->f = bl_vector_new(arithmetic, count);
    answer->kept = bl_vector_new(arithmetic, parts->slopes.length);
    answer->inverse_slopes = parts->inverses;
    for (slong i = 0; i < parts->slopes.length; i++) {
        if (parts->place[i] >= 0) {
            bl_vector_set(bl_entry(answer->kept, i),
                          bl_entry(solution, parts->width + parts->place[i]));
        }
    }
    BL_TRY(bl_matrix_addmul(bl_as_column(answer->h), bl_transpose(parts->moving_basis),
                            bl_as_column(bl_slice(solution, 0, parts->moving)), parts->guessing,
                            context));
    return bl_matrix_addmul(bl_as_column(answer->f), bl_transpose(parts->basis),
                            bl_as_column(bl_slice(solution, parts->moving, count)), parts->guessing,
                            context);
}

/* Takes the right side c and its corner -sum r_i^2 / D_i out of the system, leaving a 1 in their
 * place. Then y.r = c.x - corner. */
static bl_status solve(bl_least_error *answer, const bl_error_system *parts, bl_context *context)
{
    bl_arithmetic *arithmetic = parts->slopes.arithmetic;
    slong at = parts->width - 1;
    bl_vector row = bl_row(parts->system, at);
    bl_vector corner = bl_vector_result(bl_entry(row, at), BL_COPY, bl_entry(row, at));
    bl_vector side = bl_vector_result(row, BL_COPY, row);
    bl_vector zero = bl_vector_new(arithmetic, 1);
    bl_vector_set(bl_entry(side, at), zero);
    bl_vector_set(row, zero);
    bl_vector_set(bl_row(bl_transpose(parts->system), at), zero);
    bl_vector_set(bl_entry(row, at), bl_scalar(arithmetic, 1, 0));
    bl_vector solution = bl_vector_new(arithmetic, side.length);
    BL_TRY(bl_matrix_solve(&answer->found, solution, parts->system, side, context));
    answer->square =
        bl_vector_result(quadratic_value(parts->system, side, solution), BL_SUBTRACT, corner);
    return bl_arithmetic_is_exact(arithmetic) ? BL_OK
                                              : read_guesses(answer, parts, solution, context);
}

bl_status bl_least_error_solve(bl_least_error *answer, const bl_linearised *model,
                               bl_solve_mode mode, bl_context *context)
{
    bl_error_system parts;
    *answer = (bl_least_error){0};
    bl_status status = bl_error_system_build(&parts, model, mode, context);
    if (status == BL_OK && parts.system.rows > 0) {
        status = solve(answer, &parts, context);
    }
    answer->found = answer->found && !parts.guessing;
    bl_error_system_clear(&parts);
    return status;
}

/* The system's rows, the right side among them, on the unknowns in the order b, y, z. */
static void init_reordered(fmpq_mat_t matrix, const bl_error_system *parts)
{
    slong count = parts->basis.rows;
    slong before_z = count + parts->kept;
    fmpq_mat_init(matrix, parts->system.rows, parts->system.rows - 1);
    for (slong i = 0; i < matrix->r; i++) {
        const fmpq *row = bl_rational_entries(bl_row(parts->system, i));
        for (slong j = 0; j < matrix->c; j++) {
            slong from = j < before_z ? parts->moving + j + (j >= count) : j - before_z;
            fmpq_set(fmpq_mat_entry(matrix, i, j), row + from);
        }
    }
}

/* Each unknown that is no pivot ends a direction along which neither y.r nor the sum of squares
 * changes. With z last, that end is the lead term of h, whatever triangular basis z refers to. */
static bl_status mark_idle(const bl_error_system *parts, bl_context *context)
{
    fmpq_mat_t matrix;
    init_reordered(matrix, parts);
    slong rank = 0;
    slong *pivots = BL_NEW(slong, matrix->c);
    bool *is_pivot = BL_NEW(bool, matrix->c);
    bl_status status = bl_exact_rref(&rank, pivots, NULL, matrix, context);
    for (slong i = 0; status == BL_OK && i < rank; i++) {
        is_pivot[pivots[i]] = true;
    }
    const bool *needed_y = is_pivot + parts->basis.rows;
    for (slong i = 0; i < parts->slopes.length; i++) {
        parts->model->idle_points[i] = parts->place[i] >= 0 && !needed_y[parts->place[i]];
    }
    for (slong a = 0; a < parts->moving; a++) {
        parts->model->idle_terms[parts->leads[a]] = !needed_y[parts->kept + a];
    }
    bl_free(is_pivot);
    bl_free(pivots);
    fmpq_mat_clear(matrix);
    return status;
}

bl_status bl_least_error_deflate(const bl_linearised *model, bl_context *context)
{
    bl_error_system parts;
    bl_status status = bl_error_system_build(&parts, model, BL_PROVE, context);
    if (status == BL_OK) {
        status = mark_idle(&parts, context);
    }
    bl_error_system_clear(&parts);
    return status;
}

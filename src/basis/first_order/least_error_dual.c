/* Lower bounds of the least error from guesses, at a cost linear in the terms. */
#include "basis/first_order/least_error.h"

/* r grad h by the errors, a row for each variable. */
static bl_matrix tilt_of(bl_vector h, const bl_linearised *model)
{
    bl_matrix tilt = bl_matrix_new(h.arithmetic, model->gradient.rows, model->residual.length);
    slong height = h.arithmetic->height;
    h = bl_vector_result(h, BL_MIDPOINT, h);
    for (slong j = 0; j < tilt.rows; j++) {
        if (model->moves[j]) {
            bl_vector row = bl_row(tilt, j);
            bl_vector_apply(row, bl_fit_derivative(model->fit, h, j), BL_MULTIPLY, model->residual);
            bl_vector_apply(row, row, BL_MULTIPLY, bl_row(model->weights, j));
        }
    }
    bl_arithmetic_release(h.arithmetic, height);
    return tilt;
}

static bl_vector guess_y(const bl_least_error *guesses, bl_matrix tilt, const bl_linearised *model)
{
    bl_vector y =
        bl_columns_combine(&model->fit->problem.columns, guesses->f, model->residual.length);
    for (slong j = 0; j < tilt.rows; j++) {
        bl_vector_addmul(y, bl_row(tilt, j), bl_row(model->gradient, j));
    }
    bl_vector_apply(y, model->residual, BL_SUBTRACT, y);
    bl_vector_apply(y, y, BL_MULTIPLY, guesses->inverse_slopes);
    bl_vector_apply(y, y, BL_ADD, guesses->kept);
    bl_vector_apply(y, y, BL_MIDPOINT, y);
    return y;
}

/* For y orthogonal to the accepted terms and h in their span,
 * (y.r)^2 <= |e|^2 sum_i |y_i grad g(p_i) + r_i grad h(p_i)|^2. */
bl_status bl_least_error_exceeds(bool *exceeds, const bl_least_error *guesses,
                                 const bl_linearised *model, bl_vector budget, bl_context *context)
{
    bl_arithmetic *arithmetic = budget.arithmetic;
    bl_vector y = model->residual;
    bl_matrix sums;
    *exceeds = false;
    if (guesses == NULL) {
        sums = bl_matrix_new(arithmetic, model->gradient.rows, y.length);
    } else if (guesses->h.length == 0) {
        return BL_OK;
    } else {
        bl_projection projection;
        sums = tilt_of(guesses->h, model);
        BL_TRY(bl_least_squares_project(&projection, &model->fit->problem,
                                        guess_y(guesses, sums, model), context));
        y = projection.residual;
    }
    bl_vector cost = bl_vector_new(arithmetic, 1);
    for (slong j = 0; j < sums.rows; j++) {
        bl_vector_addmul(bl_row(sums, j), y, bl_row(model->gradient, j));
        bl_vector_addmul(cost, bl_vector_dot(bl_row(sums, j), bl_row(sums, j)), budget);
    }
    bl_vector gain = bl_vector_dot(y, model->residual);
    *exceeds = bl_scalar_compare(bl_vector_result(gain, BL_MULTIPLY, gain), cost) == BL_POSITIVE;
    return BL_OK;
}

#include "basis/first_order/least_squares.h"

/* Columns further from orthonormal than this give bounds too wide to decide much, so the next
 * precision takes over. */
enum { DEFECT_EXPONENT = -20 };

void bl_least_squares_init(bl_least_squares *problem, bl_arithmetic *arithmetic, slong rows)
{
    *problem = (bl_least_squares){
        .rows = rows,
        .columns = {.arithmetic = arithmetic},
        .triangle = {.arithmetic = arithmetic},
        .usable = true,
        .row_squares = _mag_vec_init(rows + 1),
        .leverages = _mag_vec_init(rows),
    };
    mag_init(problem->defect);
}

void bl_least_squares_clear(bl_least_squares *problem)
{
    bl_columns_clear(&problem->columns);
    bl_columns_clear(&problem->triangle);
    _mag_vec_clear(problem->row_squares, problem->rows + 1);
    _mag_vec_clear(problem->leverages, problem->rows);
    mag_clear(problem->defect);
}

/* Covers 1 / (1 - d) and sqrt(1 + d), for d = |Q^T Q - I| <= 2^-10. */
static void allow_for_defect(mag_t bound)
{
    mag_mul_ui(bound, bound, 257);
    mag_mul_2exp_si(bound, bound, -8);
}

/* Returns the midpoints of Q^T v, with |Q^T v| <= signal + noise, where signal bounds their norm.
 * The radii of v go round W by |Q^T e| <= sqrt(1 + d) |e|, so that they are not amplified. */
static bl_vector overlap(mag_t signal, mag_t noise, const bl_least_squares *problem, bl_vector v)
{
    bl_vector centre = bl_vector_result(v, BL_MIDPOINT, v);
    bl_vector products = bl_columns_correlate(&problem->columns, centre);
    products = bl_columns_correlate(&problem->triangle, products);
    bl_vector midpoints = bl_vector_result(products, BL_MIDPOINT, products);
    bl_vector_apply(centre, v, BL_SUBTRACT, centre);
    bl_vector_apply(products, products, BL_SUBTRACT, midpoints);
    bl_vector_norm(noise, centre);
    allow_for_defect(noise);
    bl_vector_norm(signal, products);
    mag_add(noise, noise, signal);
    bl_vector_norm(signal, midpoints);
    return midpoints;
}

static bl_vector residual_of(const bl_least_squares *problem, bl_vector v, bl_vector coefficients)
{
    bl_vector fitted = bl_columns_combine(&problem->columns, coefficients, problem->rows);
    bl_vector_apply(fitted, v, BL_SUBTRACT, fitted);
    return fitted;
}

/* Corrects a and r = v - M a until rounding prevails, and bounds |Q^T r|. */
static bl_status refine(mag_t bound, bl_projection guess, const bl_least_squares *problem,
                        bl_vector v, bl_context *context)
{
    bl_arithmetic *arithmetic = v.arithmetic;
    bl_vector a = guess.coefficients;
    slong height = arithmetic->height;
    mag_t signal;
    mag_t noise;
    mag_t goal;
    mag_init(signal);
    mag_init(noise);
    mag_init(goal);
    mag_inf(goal);
    bl_status status = BL_OK;
    while (status == BL_OK) {
        bl_vector step = overlap(signal, noise, problem, guess.residual);
        mag_add(bound, signal, noise);
        if (mag_cmp(signal, noise) <= 0 || mag_cmp(signal, goal) >= 0) {
            break;
        }
        mag_mul_2exp_si(goal, signal, -4);
        bl_vector_apply(a, a, BL_ADD, bl_columns_combine(&problem->triangle, step, a.length));
        bl_vector_apply(a, a, BL_MIDPOINT, a);
        bl_vector_set(guess.residual, residual_of(problem, v, a));
        bl_arithmetic_release(arithmetic, height);
        status = bl_poll(context);
    }
    mag_clear(goal);
    mag_clear(noise);
    mag_clear(signal);
    return status;
}

/* The true solution is a + W c and its residual r - Q c, for c = (Q^T Q)^-1 Q^T r. Both |c| and
 * |Q c| are at most |Q^T r| / (1 - d). */
static bl_status project_in_balls(bl_projection guess, const bl_least_squares *problem, bl_vector v,
                                  bl_context *context)
{
    mag_t bound;
    mag_t error;
    mag_init(bound);
    mag_init(error);
    bl_vector_set(guess.residual, v);
    bl_status status = refine(bound, guess, problem, v, context);
    allow_for_defect(bound);
    bl_vector_widen(guess.residual, bound);
    for (slong j = 0; j < guess.coefficients.length; j++) {
        mag_sqrt(error, problem->row_squares + j);
        mag_mul(error, error, bound);
        bl_vector_widen(bl_entry(guess.coefficients, j), error);
    }
    mag_clear(error);
    mag_clear(bound);
    return status;
}

static bl_status update_gram_matrix(bl_least_squares *problem, bl_context *context)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    slong height = arithmetic->height;
    bl_columns leading = problem->columns;
    while (problem->triangle.count < problem->columns.count) {
        BL_TRY(bl_poll(context));
        leading.count = problem->triangle.count + 1;
        bl_vector column = bl_vector_new(arithmetic, problem->rows);
        bl_columns_get(column, &leading, leading.count - 1, 0);
        bl_columns_append(&problem->triangle, bl_columns_correlate(&leading, column));
        bl_arithmetic_release(arithmetic, height);
    }
    return BL_OK;
}

static bl_status project_exactly(bl_projection out, bl_least_squares *problem, bl_vector v,
                                 bl_context *context)
{
    slong count = problem->columns.count;
    /* A square matrix needs no normal equations, whose entries are twice as long. */
    bool square = count == problem->rows;
    if (!square) {
        BL_TRY(update_gram_matrix(problem, context));
    }
    bl_matrix system = bl_matrix_new(v.arithmetic, count, count);
    for (slong j = 0; j < count; j++) {
        bl_vector column = bl_row(bl_transpose(system), j);
        if (square) {
            bl_columns_get(column, &problem->columns, j, 0);
        } else {
            bl_columns_get(bl_slice(column, 0, j + 1), &problem->triangle, j, 0);
            bl_vector_set(bl_slice(bl_row(system, j), 0, j + 1), bl_slice(column, 0, j + 1));
        }
    }
    bl_vector side = square ? v : bl_columns_correlate(&problem->columns, v);
    bool found = false;
    BL_TRY(bl_matrix_solve(&found, out.coefficients, system, side, context));
    if (!found) {
        return BL_FAIL(context, BL_INTERNAL_ERROR, "the terms of a fit are dependent");
    }
    if (!square) {
        bl_vector_set(out.residual, residual_of(problem, v, out.coefficients));
    }
    return BL_OK;
}

bl_status bl_least_squares_project(bl_projection *projection, bl_least_squares *problem,
                                   bl_vector v, bl_context *context)
{
    bl_arithmetic *arithmetic = v.arithmetic;
    projection->coefficients = bl_vector_new(arithmetic, problem->columns.count);
    projection->residual = bl_vector_new(arithmetic, problem->rows);
    slong height = arithmetic->height;
    BL_TRY(bl_arithmetic_is_exact(arithmetic) ? project_exactly(*projection, problem, v, context)
                                              : project_in_balls(*projection, problem, v, context));
    if (problem->columns.count == problem->rows) {
        bl_vector_set(projection->residual, bl_vector_new(arithmetic, 1));
    }
    bl_arithmetic_release(arithmetic, height);
    return BL_OK;
}

/* The next column of W: (-a, 1) / |r|, rounded. */
static bl_vector guess_factor(const bl_projection *projection)
{
    bl_arithmetic *arithmetic = projection->residual.arithmetic;
    slong count = projection->coefficients.length;
    bl_vector factor = bl_vector_new(arithmetic, count + 1);
    bl_vector head = bl_slice(factor, 0, count);
    bl_vector scale = bl_entry(factor, count);
    bl_vector centre = bl_vector_result(projection->residual, BL_MIDPOINT, projection->residual);
    arb_t length;
    arb_init(length);
    bl_vector_get_arb(length, bl_vector_dot(centre, centre), 0);
    arb_rsqrt(length, length, arithmetic->precision);
    bl_vector_set_arb(scale, 0, length);
    arb_clear(length);
    bl_vector_apply(head, head, BL_SUBTRACT, projection->coefficients);
    bl_vector_apply(head, head, BL_MULTIPLY, scale);
    bl_vector_apply(factor, factor, BL_MIDPOINT, factor);
    return factor;
}

static void add_squares(mag_ptr sums, bl_vector x)
{
    mag_t size;
    mag_init(size);
    for (slong i = 0; i < x.length; i++) {
        bl_vector_bounds(NULL, size, x, i);
        mag_addmul(sums + i, size, size);
    }
    mag_clear(size);
}

/* A new column q of Q adds 2 |Q^T q|^2 + (|q|^2 - 1)^2 to |Q^T Q - I|_F^2. */
static void add_defect(bl_least_squares *problem, bl_vector q)
{
    mag_t signal;
    mag_t noise;
    mag_init(signal);
    mag_init(noise);
    overlap(signal, noise, problem, q);
    mag_add(signal, signal, noise);
    mag_mul_2exp_si(noise, signal, 1);
    mag_addmul(problem->defect, signal, noise);
    bl_vector one = bl_scalar(q.arithmetic, 1, 0);
    add_squares(problem->defect, bl_vector_result(bl_vector_dot(q, q), BL_SUBTRACT, one));
    problem->usable = mag_cmp_2exp_si(problem->defect, DEFECT_EXPONENT) <= 0;
    mag_clear(noise);
    mag_clear(signal);
}

void bl_least_squares_append(bl_least_squares *problem, bl_vector column,
                             const bl_projection *projection)
{
    bl_arithmetic *arithmetic = column.arithmetic;
    slong height = arithmetic->height;
    bl_columns_append(&problem->columns, column);
    if (!bl_arithmetic_is_exact(arithmetic)) {
        bl_vector factor = guess_factor(projection);
        bl_vector q = bl_columns_combine(&problem->columns, factor, problem->rows);
        add_defect(problem, q);
        add_squares(problem->leverages, q);
        add_squares(problem->row_squares, factor);
        bl_columns_append(&problem->triangle, factor);
    }
    bl_arithmetic_release(arithmetic, height);
}

void bl_least_squares_follow(bl_least_squares *problem, bl_vector column,
                             const bl_least_squares *guide)
{
    slong count = problem->columns.count + 1;
    bl_arithmetic *doubles = guide->columns.arithmetic;
    slong height = column.arithmetic->height;
    slong guide_height = doubles->height;
    bl_vector original = bl_vector_new(doubles, count);
    bl_columns_get(original, &guide->triangle, count - 1, 0);
    bl_vector factor = bl_vector_in(column.arithmetic, original);
    bl_columns_append(&problem->columns, column);
    bl_columns_append(&problem->triangle, factor);
    add_squares(problem->row_squares, factor);
    mag_set(problem->defect, guide->defect);
    for (slong i = 0; count == guide->columns.count && i < problem->rows; i++) {
        mag_set(problem->leverages + i, guide->leverages + i);
    }
    bl_arithmetic_release(doubles, guide_height);
    bl_arithmetic_release(column.arithmetic, height);
}

/* M M^+ = Q (Q^T Q)^-1 Q^T, so its diagonal is at most |row of Q|^2 / (1 - d). */
void bl_least_squares_leverage(mag_t bound, const bl_least_squares *problem, slong row)
{
    if (bl_arithmetic_is_exact(problem->columns.arithmetic)) {
        mag_one(bound);
    } else {
        mag_set(bound, problem->leverages + row);
        allow_for_defect(bound);
    }
}

bl_matrix bl_least_squares_preconditioner(const bl_least_squares *problem)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    slong count = problem->columns.count;
    bl_matrix factor = bl_matrix_new(arithmetic, count, count);
    bl_vector one = bl_scalar(arithmetic, 1, 0);
    for (slong j = 0; j < count; j++) {
        bl_vector column = bl_slice(bl_row(bl_transpose(factor), j), 0, j + 1);
        if (bl_arithmetic_is_exact(arithmetic)) {
            bl_vector_set(bl_entry(column, j), one);
        } else {
            bl_columns_get(column, &problem->triangle, j, 0);
        }
    }
    return factor;
}

slong bl_least_squares_lost_bits(const bl_least_squares *problem)
{
    double squared = 0;
    for (slong j = 0; j < problem->columns.count; j++) {
        squared = FLINT_MAX(squared, mag_get_d_log2_approx(problem->row_squares + j));
    }
    return ((slong)squared + (slong)FLINT_BIT_COUNT((ulong)problem->rows)) / 2;
}

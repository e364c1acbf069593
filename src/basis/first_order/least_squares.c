#include "basis/first_order/least_squares.h"

/* Columns further from orthonormal than this give bounds too wide to decide much, so the next
 * precision takes over. */
enum { DEFECT_EXPONENT = -20 };
/* A factor of 257 / 2^8 covers 1 / (1 - d) and sqrt(1 + d), for d = |Q^T Q - I| <= 2^-10. */
enum { ALLOWANCE = 257, ALLOWANCE_EXPONENT = -8 };

void bl_least_squares_init(bl_least_squares *problem, bl_arithmetic *arithmetic, slong rows,
                           const bl_least_squares *guide)
{
    *problem = (bl_least_squares){
        .rows = rows,
        .columns = {.arithmetic = arithmetic},
        .triangle = {.arithmetic = arithmetic},
        .usable = true,
        .guide = guide != NULL ? guide : problem,
        .row_squares = _mag_vec_init(rows + 1),
        .leverages = bl_vector_new(arithmetic, rows),
    };
    mag_init(problem->defect);
}

void bl_least_squares_clear(bl_least_squares *problem)
{
    bl_columns_clear(&problem->columns);
    bl_columns_clear(&problem->triangle);
    _mag_vec_clear(problem->row_squares, problem->rows + 1);
    mag_clear(problem->defect);
}

static void allow_for_defect(mag_t bound)
{
    mag_mul_ui(bound, bound, ALLOWANCE);
    mag_mul_2exp_si(bound, bound, ALLOWANCE_EXPONENT);
}

/* Returns the midpoints, and bounds their distance from x. */
static bl_vector centre_of(mag_t distance, bl_vector x)
{
    bl_vector centre = bl_vector_map(BL_MIDPOINT, x);
    bl_vector_norm(distance, bl_vector_result(x, BL_SUBTRACT, centre));
    return centre;
}

/* Returns the midpoints of Q^T v, with |Q^T v| <= signal + noise, where signal bounds their norm.
 * The radii of v go round W by |Q^T e| <= sqrt(1 + d) |e|, so that they are not amplified. */
static bl_vector overlap(mag_t signal, mag_t noise, const bl_least_squares *problem, bl_vector v)
{
    bl_vector products = bl_columns_correlate(&problem->columns, centre_of(noise, v));
    bl_vector midpoints = centre_of(signal, bl_columns_correlate(&problem->triangle, products));
    allow_for_defect(noise);
    mag_add(noise, noise, signal);
    bl_vector_norm(signal, midpoints);
    return midpoints;
}

static void set_residual(bl_projection out, const bl_least_squares *problem)
{
    bl_vector_apply(out.residual, out.vector, BL_SUBTRACT,
                    bl_columns_combine(&problem->columns, out.coefficients, problem->rows));
}

/* Corrects a and r = v - M a until rounding prevails, or a step gains under four bits. The true
 * solution is then a + W c and its residual r - Q c, for c = (Q^T Q)^-1 Q^T r. Both |c| and |Q c|
 * are at most |Q^T r| / (1 - d). */
static bl_status project_in_balls(bl_projection guess, const bl_least_squares *problem)
{
    bl_vector a = guess.coefficients;
    slong height = a.arithmetic->height;
    mag_ptr bounds = _mag_vec_init(3);
    mag_ptr signal = bounds;
    mag_ptr noise = bounds + 1;
    mag_ptr goal = bounds + 2;
    mag_inf(goal);
    bl_vector_set(guess.residual, guess.vector);
    bl_status status = BL_OK;
    while (status == BL_OK) {
        bl_vector step = overlap(signal, noise, problem, guess.residual);
        if (mag_cmp(signal, noise) <= 0 || mag_cmp(signal, goal) >= 0) {
            break;
        }
        mag_mul_2exp_si(goal, signal, -4);
        bl_vector_update(a, BL_ADD, bl_columns_combine(&problem->triangle, step, a.length));
        bl_vector_update(a, BL_MIDPOINT, a);
        set_residual(guess, problem);
        bl_arithmetic_release(a.arithmetic, height);
        status = bl_poll(a.arithmetic->context);
    }
    mag_add(signal, signal, noise);
    allow_for_defect(signal);
    bl_vector_widen(guess.residual, signal);
    for (slong j = 0; j < a.length; j++) {
        mag_sqrt(noise, problem->guide->row_squares + j);
        mag_mul(noise, noise, signal);
        bl_vector_widen(bl_entry(a, j), noise);
    }
    _mag_vec_clear(bounds, 3);
    return status;
}

static bl_status update_gram_matrix(bl_least_squares *problem)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    slong height = arithmetic->height;
    bl_columns leading = problem->columns;
    while (problem->triangle.count < problem->columns.count) {
        BL_TRY(bl_poll(arithmetic->context));
        leading.count = problem->triangle.count + 1;
        bl_vector column = bl_columns_at(&leading, leading.count - 1);
        bl_columns_append(&problem->triangle, bl_columns_correlate(&leading, column));
        bl_arithmetic_release(arithmetic, height);
    }
    return BL_OK;
}

static bl_status project_exactly(bl_projection out, bl_least_squares *problem)
{
    slong count = problem->columns.count;
    BL_TRY(update_gram_matrix(problem));
    bl_matrix gram = bl_matrix_new(out.vector.arithmetic, count, count);
    for (slong j = 0; j < count; j++) {
        bl_vector half_row = bl_slice(bl_row(gram, j), 0, j + 1);
        bl_columns_get(half_row, &problem->triangle, j, 0);
        bl_vector_set(bl_slice(bl_matrix_column(gram, j), 0, j + 1), half_row);
    }
    bl_vector side = bl_columns_correlate(&problem->columns, out.vector);
    bool found = false;
    BL_TRY(bl_matrix_solve(&found, out.coefficients, gram, side));
    set_residual(out, problem);
    return found ? BL_OK
                 : BL_FAIL(side.arithmetic->context, BL_INTERNAL_ERROR,
                           "the terms of a fit are dependent");
}

bl_status bl_least_squares_project(bl_projection *projection, bl_least_squares *problem,
                                   bl_vector v)
{
    bl_arithmetic *arithmetic = v.arithmetic;
    projection->vector = v;
    projection->coefficients = bl_vector_new(arithmetic, problem->columns.count);
    projection->residual = bl_vector_new(arithmetic, problem->rows);
    slong height = arithmetic->height;
    BL_TRY(bl_arithmetic_is_exact(arithmetic) ? project_exactly(*projection, problem)
                                              : project_in_balls(*projection, problem));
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
    bl_vector centre = bl_vector_map(BL_MIDPOINT, projection->residual);
    arb_t length;
    arb_init(length);
    bl_vector_get_arb(length, bl_vector_dot(centre, centre), 0);
    arb_rsqrt(length, length, arithmetic->precision);
    bl_vector_set_arb(scale, 0, length);
    arb_clear(length);
    bl_vector_update(head, BL_SUBTRACT, projection->coefficients);
    bl_vector_update(head, BL_MULTIPLY, scale);
    return bl_vector_map(BL_MIDPOINT, factor);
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

void bl_least_squares_append(bl_least_squares *problem, const bl_projection *column)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    bl_columns_append(&problem->columns, column->vector);
    if (problem->guide != problem) {
        bl_arithmetic *doubles = problem->guide->columns.arithmetic;
        slong height = doubles->height;
        bl_vector factor = bl_columns_at(&problem->guide->triangle, problem->triangle.count);
        bl_columns_append(&problem->triangle, bl_vector_in(arithmetic, factor));
        bl_arithmetic_release(doubles, height);
    } else if (!bl_arithmetic_is_exact(arithmetic)) {
        bl_vector factor = guess_factor(column);
        bl_vector q = bl_columns_combine(&problem->columns, factor, problem->rows);
        add_defect(problem, q);
        bl_vector_addmul(problem->leverages, q, q);
        add_squares(problem->row_squares, factor);
        bl_columns_append(&problem->triangle, factor);
    }
}

/* M M^+ = Q (Q^T Q)^-1 Q^T, so its diagonal is at most |row of Q|^2 / (1 - d), and at most 1. */
bl_vector bl_least_squares_leverages(const bl_least_squares *problem)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    if (bl_arithmetic_is_exact(arithmetic)) {
        return bl_scalar(arithmetic, 1, 0);
    }
    bl_vector squares = problem->guide == problem
                            ? problem->leverages
                            : bl_vector_in(arithmetic, problem->guide->leverages);
    return bl_vector_result(squares, BL_MULTIPLY,
                            bl_scalar(arithmetic, ALLOWANCE, ALLOWANCE_EXPONENT));
}

bl_matrix bl_least_squares_preconditioner(const bl_least_squares *problem)
{
    bl_arithmetic *arithmetic = problem->columns.arithmetic;
    slong count = problem->columns.count;
    bl_matrix factor = bl_matrix_new(arithmetic, count, count);
    bl_vector_fill(bl_diagonal(factor), 1);
    for (slong j = 0; !bl_arithmetic_is_exact(arithmetic) && j < count; j++) {
        bl_columns_get(bl_slice(bl_row(factor, j), 0, j + 1), &problem->triangle, j, 0);
    }
    return factor;
}

slong bl_least_squares_lost_bits(const bl_least_squares *problem)
{
    double squared = 0;
    for (slong j = 0; j < problem->columns.count; j++) {
        squared = FLINT_MAX(squared, mag_get_d_log2_approx(problem->guide->row_squares + j));
    }
    return ((slong)squared + (slong)FLINT_BIT_COUNT((ulong)problem->rows)) / 2;
}

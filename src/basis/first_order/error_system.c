#include "basis/first_order/error_system.h"

/* Blocks bound the memory, and still make good matrix products. Dividing by a slope below 2^-8
 * would lose that many bits, so such points stay in the system, as all do where they are few beside
 * the terms. */
enum { POINTS_PER_BLOCK = 256, SMALL_SLOPE_EXPONENT = -8, POINTS_WORTH_KEEPING = 4 };

/* Dividing by small slopes would cost accuracy, so the smallest few stay. */
static void keep_small_slopes(bl_error_system *parts)
{
    slong count = parts->slopes.length;
    mag_ptr sizes = bl_pool_mags(&parts->pool, count);
    for (slong i = 0; i < count; i++) {
        bl_vector_bounds(sizes + i, NULL, parts->slopes, i);
        if (parts->model->idle_points[i]) {
            mag_inf(sizes + i);
        }
    }
    while (parts->kept < parts->basis.rows) {
        slong least = 0;
        for (slong i = 1; i < count; i++) {
            least = mag_cmp(sizes + i, sizes + least) < 0 ? i : least;
        }
        if (mag_cmp_2exp_si(sizes + least, SMALL_SLOPE_EXPONENT) >= 0) {
            return;
        }
        parts->place[least] = parts->kept++;
        mag_inf(sizes + least);
    }
}

/* Each exact division lengthens the fractions, so where the points are few, all stay. */
static void keep_exact_slopes(bl_error_system *parts)
{
    bool few = parts->slopes.length <= POINTS_WORTH_KEEPING * parts->basis.rows;
    for (slong i = 0; i < parts->slopes.length; i++) {
        bool flat = bl_vector_sign(parts->slopes, i) == BL_ZERO;
        if ((few || flat) && !parts->model->idle_points[i]) {
            parts->place[i] = parts->kept++;
        }
    }
}

/* False if a slope that is to be eliminated may be 0. */
static bool choose_kept_points(bl_error_system *parts)
{
    for (slong i = 0; i < parts->slopes.length; i++) {
        parts->place[i] = -1;
    }
    if (bl_arithmetic_is_exact(parts->slopes.arithmetic)) {
        keep_exact_slopes(parts);
    } else {
        keep_small_slopes(parts);
    }
    bl_vector minus_one = bl_scalar(parts->slopes.arithmetic, -1, 0);
    for (slong i = 0; i < parts->slopes.length; i++) {
        if (parts->place[i] >= 0 || parts->model->idle_points[i]) {
            continue;
        }
        if (bl_vector_sign(parts->slopes, i) != BL_POSITIVE) {
            return false;
        }
        bl_vector_apply(bl_entry(parts->inverses, i), minus_one, BL_DIVIDE,
                        bl_entry(parts->slopes, i));
    }
    return true;
}

static bool term_moves(const bl_linearised *model, slong index)
{
    const bl_terms *terms = &model->fit->basis->terms;
    for (slong j = 0; j < terms->nvars; j++) {
        if (model->moves[j] && bl_terms_at(terms, index)[j] > 0) {
            return true;
        }
    }
    return false;
}

/* The basis is triangular, so its part with moving lead terms complements the fixed terms. If all
 * points move alike, their mirrors keep the concave function that is maximised, and averaging
 * over them gives h the parity of g. The other parities would often bring a kernel. */
static void differentiate_basis(bl_error_system *parts)
{
    const bl_linearised *model = parts->model;
    slong count = parts->basis.rows;
    bl_matrix moving = bl_matrix_new(parts->slopes.arithmetic, count, count);
    bool alike = model->weights.first_row.length == 1;
    for (slong a = 0; a < count; a++) {
        if (!term_moves(model, a) || model->idle_terms[a] ||
            (alike && !bl_chebyshev_is_like_last(model->fit->basis, a))) {
            continue;
        }
        bl_vector row = bl_row(moving, parts->moving);
        parts->leads[parts->moving++] = a;
        bl_vector_set(row, bl_row(parts->basis, a));
        if (alike) {
            bl_chebyshev_drop_unlike(row, model->fit->basis);
        }
    }
    parts->width = parts->moving + count + 1;
    parts->moving_basis = bl_block(moving, 0, parts->moving, count);
    for (slong j = 0; j < model->gradient.rows; j++) {
        if (model->moves[j]) {
            parts->derivatives[j] = bl_transpose(
                bl_chebyshev_derivative(model->fit->basis, bl_transpose(parts->moving_basis), j));
        }
    }
}

/* Adds one variable's part of S, and of the first half of m, for a block of points. */
static bl_status add_variable(bl_error_system *parts, bl_matrix features, bl_matrix values,
                              slong variable, slong start)
{
    const bl_linearised *model = parts->model;
    slong length = values.first_row.length;
    bl_vector weights = bl_row(model->weights, variable);
    bl_vector factors =
        bl_vector_result(bl_slice(model->residual, start, length), BL_MULTIPLY,
                         weights.length == 1 ? weights : bl_slice(weights, start, length));
    bl_vector gradient = bl_slice(bl_row(model->gradient, variable), start, length);
    bl_matrix scaled = bl_matrix_new(factors.arithmetic, parts->moving, length);
    BL_TRY(bl_matrix_addmul(scaled, parts->derivatives[variable], values, parts->guessing));
    for (slong a = 0; a < parts->moving; a++) {
        BL_TRY(bl_poll(factors.arithmetic->context));
        bl_vector_update(bl_row(scaled, a), BL_MULTIPLY, factors);
        bl_vector_addmul(bl_row(features, a), bl_row(scaled, a), gradient);
    }
    return bl_matrix_addmul(bl_block(parts->system, 0, parts->moving, parts->moving), scaled,
                            bl_transpose(scaled), parts->guessing);
}

/* An eliminated point subtracts f f^T / D, for f = (m, r); one that stays borders the system. */
static bl_status add_features(bl_error_system *parts, bl_matrix features, slong start)
{
    bl_arithmetic *arithmetic = parts->slopes.arithmetic;
    slong length = features.first_row.length;
    bl_vector factors = bl_slice(parts->inverses, start, length);
    for (slong i = 0; i < length; i++) {
        if (parts->place[start + i] < 0) {
            continue;
        }
        slong at = parts->width + parts->place[start + i];
        bl_vector border = bl_matrix_column(features, i);
        bl_vector_set(bl_slice(bl_row(parts->system, at), 0, parts->width), border);
        bl_vector_set(bl_slice(bl_matrix_column(parts->system, at), 0, parts->width), border);
        bl_vector_set(bl_entry(bl_diagonal(parts->system), at), bl_entry(parts->slopes, start + i));
    }
    bl_matrix weighted = bl_matrix_new(arithmetic, parts->width, length);
    for (slong a = 0; a < parts->width; a++) {
        BL_TRY(bl_poll(arithmetic->context));
        bl_vector_apply(bl_row(weighted, a), bl_row(features, a), BL_MULTIPLY, factors);
    }
    return bl_matrix_addmul(bl_block(parts->system, 0, parts->width, parts->width), weighted,
                            bl_transpose(features), parts->guessing);
}

static bl_status add_points(bl_error_system *parts, slong start, slong length)
{
    const bl_linearised *model = parts->model;
    bl_arithmetic *arithmetic = &model->fit->arithmetic;
    slong count = parts->basis.rows;
    bl_matrix values = bl_matrix_new(arithmetic, count, length);
    for (slong a = 0; a < count; a++) {
        bl_columns_get(bl_row(values, a), &model->fit->problem.columns, a, start);
    }
    bl_matrix features = bl_matrix_new(arithmetic, parts->width, length);
    slong height = arithmetic->height;
    for (slong j = 0; j < model->gradient.rows; j++) {
        if (model->moves[j]) {
            BL_TRY(add_variable(parts, features, values, j, start));
            bl_arithmetic_release(arithmetic, height);
        }
    }
    BL_TRY(bl_matrix_addmul(bl_block(features, parts->moving, count, length), parts->basis, values,
                            parts->guessing));
    bl_vector_set(bl_row(features, parts->width - 1), bl_slice(model->residual, start, length));
    return add_features(parts, features, start);
}

static bl_status assemble(bl_error_system *parts, bl_vector damping)
{
    bl_arithmetic *arithmetic = damping.arithmetic;
    double terms = (double)parts->basis.rows;
    double most = 2 * terms + (double)parts->kept;
    double entries =
        6 * most * (most + POINTS_PER_BLOCK) + (double)parts->model->gradient.rows * terms * terms;
    BL_TRY(bl_reserve(arithmetic->context, entries * bl_arithmetic_bytes(arithmetic),
                      "the system for the least error"));
    differentiate_basis(parts);
    slong size = parts->width + parts->kept;
    parts->system = bl_matrix_new(arithmetic, size, size);
    bl_vector_set(bl_slice(bl_diagonal(parts->system), 0, parts->moving), damping);
    slong height = arithmetic->height;
    for (slong start = 0; start < parts->slopes.length; start += POINTS_PER_BLOCK) {
        BL_TRY(add_points(parts, start, FLINT_MIN(POINTS_PER_BLOCK, parts->slopes.length - start)));
        bl_arithmetic_release(arithmetic, height);
    }
    return BL_OK;
}

bl_status bl_error_system_build(bl_error_system *parts, const bl_linearised *model,
                                bl_solve_mode mode)
{
    bl_arithmetic *arithmetic = &model->fit->arithmetic;
    bl_vector damping =
        bl_scalar(arithmetic, mode == BL_GUESS_DAMPED ? 1 : 0, -arithmetic->precision / 4);
    *parts = (bl_error_system){
        .model = model,
        .guessing = mode != BL_PROVE,
        .basis = bl_least_squares_preconditioner(&model->fit->problem),
        .slopes = bl_vector_result(model->slopes, BL_ADD, damping),
        .inverses = bl_vector_new(arithmetic, model->slopes.length),
    };
    parts->derivatives = BL_POOL_NEW(&parts->pool, bl_matrix, model->gradient.rows);
    parts->place = bl_pool_indices(&parts->pool, model->slopes.length);
    parts->leads = bl_pool_indices(&parts->pool, parts->basis.rows);
    return choose_kept_points(parts) ? assemble(parts, damping) : BL_OK;
}

/* Where the descents start: polynomials that are small on the points for their slopes there.
 *
 * Taubin's fit maximises sum w_i |grad g(p_i)|^2 / sum w_i g(p_i)^2. Raising the weights of the
 * points that it misses leads to the optimum of the convex relaxation of the search. */
#include "stability/refute/search.h"

/* Uniform between -1 and 1. */
static double next_random(bl_search *search)
{
    return 2 * bl_random_uniform(&search->random) - 1;
}

/* Sets `slopes` to the lengths of the current polynomial's gradients, over the length of them
 * all, which it returns. The current shifts become the directions of steepest ascent. */
static double measure_slopes(bl_search *search)
{
    bl_model *model = search->model;
    bl_model_to_products(search->on_products, model, search->current.coefficients);
    for (slong i = 0; i < model->count; i++) {
        double *shift = search->current.shifts + i * model->nvars;
        bl_model_visit(model, i, NULL);
        bl_model_gradient(search->gradient, model, i, search->on_products);
        bl_model_steepest(shift, model, search->gradient, 1);
        search->slopes[i] = bl_dense_dot(shift, search->gradient, model->nvars);
    }
    return bl_dense_normalise(search->slopes, model->count);
}

/* One step of the power method, from measured slopes to measured slopes. A small increment stands
 * for the derivative. */
static bl_status sharpen(bl_search *search, double *scale)
{
    bl_model *model = search->model;
    double small = 1e-6 / *scale;
    if (!(small < INFINITY)) {
        return BL_OK;
    }
    BL_ZERO(search->pull, model->size);
    for (slong i = 0; i < model->count; i++) {
        double *shift = search->current.shifts + i * model->nvars;
        for (slong v = 0; v < model->nvars; v++) {
            shift[v] *= small;
        }
        bl_model_visit(model, i, shift);
        bl_dense_add_multiple(search->pull, search->weights[i] * search->slopes[i],
                              model->increments, model->size);
    }
    bl_model_pull_back(search->row, model, search->pull);
    bl_dense_project(search->row, search->conditions, search->rank, model->size);
    bl_dense_solve_cholesky(search->current.coefficients, search->factor, search->row, model->size);
    bl_dense_orthogonalise(search->current.coefficients, search->conditions, search->rank,
                           model->size);
    *scale = measure_slopes(search);
    return bl_poll(search->context);
}

/* Weighs each point by how its distance from a zero compares with the weighted mean distance,
 * which becomes the current radius. Changes beyond 1.5 make the weights swing, and their range is
 * what a Cholesky factor in doubles can bear. */
static void reweigh(bl_search *search, double scale)
{
    const bl_model *model = search->model;
    double *values = search->current.ratios;
    double value_sum = 0;
    double slope_sum = 0;
    for (slong i = 0; i < model->count; i++) {
        values[i] = fabs(bl_dense_dot(model->values + i * model->size, search->current.coefficients,
                                      model->size));
        value_sum += search->weights[i] * values[i] * values[i];
        slope_sum += search->weights[i] * search->slopes[i] * search->slopes[i];
    }
    double mean = sqrt(value_sum / slope_sum);
    bool usable = mean / scale > 0 && mean / scale < INFINITY;
    for (slong i = 0; usable && i < model->count; i++) {
        double change = values[i] / (mean * search->slopes[i]);
        change = change < 1.5 ? FLINT_MAX(change, 1 / 1.5) : 1.5;
        search->weights[i] = FLINT_MIN(FLINT_MAX(search->weights[i] * change, 1e-5), 1e7);
    }
    search->current.radius = search->current.next_radius = usable ? mean / scale : 1;
}

/* Reweighs `rounds` times from a random polynomial, with `last` more of the last term. Pinned
 * points start near the top of the range of weights. */
static bl_status start_afresh(bl_search *search, slong rounds, slong steps, double last)
{
    const bl_model *model = search->model;
    double *coefficients = search->current.coefficients;
    for (slong i = 0; i < model->count; i++) {
        search->weights[i] = search->pinned[i] ? 1e6 : 1;
    }
    for (slong j = 0; j < model->size; j++) {
        coefficients[j] = next_random(search) + (j + 1 == model->size ? last : 0);
    }
    bl_dense_orthogonalise(coefficients, search->conditions, search->rank, model->size);
    double scale = measure_slopes(search);
    for (slong round = 0; round < rounds; round++) {
        BL_TRY(bl_search_gram(search->factor, search, model->values, search->weights));
        bl_dense_cholesky_ridge(search->factor, model->size, 0);
        for (slong step = 0; step < steps; step++) {
            BL_TRY(sharpen(search, &scale));
        }
        reweigh(search, scale);
    }
    return BL_OK;
}

bl_status bl_search_relax(bl_search *search, slong rounds)
{
    return start_afresh(search, rounds, 2, 2);
}

/* The coefficients on orthonormal polynomials are sums over the values at the points. */
bl_status bl_search_recall(bl_search *search, const bl_witness *witness)
{
    bl_model *model = search->model;
    bl_trial *trial = &search->current;
    bl_term_tree tree;
    bl_term_tree_init(&tree, &witness->terms);
    fmpq *values = bl_pool_rationals(&model->pool, model->count);
    slong largest = WORD_MIN / 2;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < model->count; i++) {
        bl_term_tree_evaluate(values + i, &tree, witness->coefficients,
                              bl_point(model->claim->points, i));
        largest = fmpq_is_zero(values + i) ? largest : FLINT_MAX(largest, bl_magnitude(values + i));
        status = bl_poll(search->context);
    }
    BL_ZERO(trial->coefficients, model->size);
    for (slong i = 0; largest > WORD_MIN / 2 && i < model->count; i++) {
        bl_dense_add_multiple(trial->coefficients, bl_scaled_double(values + i, largest),
                              model->values + i * model->size, model->size);
    }
    trial->radius = trial->next_radius = bl_scaled_double(witness->factor, 0);
    bl_term_tree_clear(&tree);
    return status;
}

/* The best polynomial, with the signs of its values changed at some points. */
static void start_nearby(bl_search *search)
{
    const bl_model *model = search->model;
    bl_trial *trial = &search->current;
    double share = next_random(search);
    bl_trial_copy(trial, &search->best, model->size);
    trial->next_radius = trial->radius;
    slong centre = bl_random_below(&search->random, model->count);
    for (slong i = 0; i < model->count; i++) {
        const double *values = model->values + i * model->size;
        if (i == centre || fabs(next_random(search)) < share * share / 2) {
            double value = bl_dense_dot(values, search->best.coefficients, model->size);
            bl_dense_add_multiple(trial->coefficients, -2 * value, values, model->size);
        }
    }
}

/* The relaxation comes first, with rounds enough for its weights to spread a hundredfold. The
 * others, rougher or random or near the best, reach the minima that it does not point to. Without
 * any one of these three kinds, 1 to 3 of 90 seeded radii had a higher upper end. */
static bl_status choose_start(bl_search *search, slong start)
{
    if (start == 0) {
        return bl_search_relax(search, 12);
    }
    if (start % 3 == 2 && search->best.radius < INFINITY) {
        start_nearby(search);
        return BL_OK;
    }
    return start % 3 == 1 ? start_afresh(search, 8, 1, 0)
                          : start_afresh(search, 1, start / 3 % 3, 0);
}

/* Do the two points share an exact coordinate, in a variable that the terms use? */
static bool share_exactly(const bl_model *model, slong first, slong second, slong v)
{
    const bl_claim *claim = model->claim;
    return model->tree.degrees[v] > 0 &&
           fmpq_is_zero(bl_tolerance_of(claim->tolerance, first) + v) &&
           fmpq_is_zero(bl_tolerance_of(claim->tolerance, second) + v) &&
           fmpq_equal(bl_point(claim->points, first) + v, bl_point(claim->points, second) + v);
}

/* Pins the points that share one or all of a random point's exact coordinates. Returns whether
 * there were two or more. */
static bool pin_fibre(bl_search *search)
{
    const bl_model *model = search->model;
    slong centre = bl_random_below(&search->random, model->count);
    slong only = bl_random_below(&search->random, model->nvars + 1);
    slong mates = 0;
    for (slong i = 0; i < model->count; i++) {
        slong exact = 0;
        slong shared = 0;
        for (slong v = 0; v < model->nvars; v++) {
            bool counts = only == model->nvars || v == only;
            exact += counts && share_exactly(model, centre, centre, v);
            shared += counts && share_exactly(model, centre, i, v);
        }
        if (i != centre && exact > 0 && shared == exact && !search->pinned[i]) {
            search->pinned[i] = search->pinned[centre] = true;
            mates++;
        }
    }
    return mates > 0;
}

/* Where coordinates are exact, a polynomial can vanish on a whole line or plane of points. No
 * descent gets there from nearby, so such points are pinned from the start. `best` follows the
 * points that the best polynomial has pinned. */
static bl_status run_on_fibres(bool *best, bl_search *search, slong starts, int last)
{
    slong count = search->model->count;
    bool *plain = BL_POOL_NEW(&search->model->pool, bool, count);
    BL_COPY(plain, best, count);
    for (slong start = 0; start < 2 * starts && !(search->best.radius < search->enough); start++) {
        BL_TRY(bl_poll(search->context));
        BL_COPY(search->pinned, plain, count);
        bool pinned = pin_fibre(search);
        if ((start % 2 == 1 && pin_fibre(search)) || pinned) {
            double before = search->best.radius;
            BL_TRY(bl_search_pin(search));
            BL_TRY(start_afresh(search, 6, 2, 0));
            bl_status status = bl_search_descend(search, 2, last);
            if (search->best.radius < before) {
                BL_COPY(best, search->pinned, count);
            }
            BL_TRY(status);
        }
    }
    return BL_OK;
}

bl_status bl_search_run(bl_search *search, slong starts, int last)
{
    bl_model *model = search->model;
    for (slong start = 0; start < starts && !(search->best.radius < search->enough); start++) {
        BL_TRY(choose_start(search, start));
        BL_TRY(bl_search_descend(search, 2 + (int)(start % 2), last));
    }
    bool *best = BL_POOL_NEW(&model->pool, bool, model->count);
    BL_COPY(best, search->pinned, model->count);
    bl_status status = run_on_fibres(best, search, starts, last);
    BL_COPY(search->pinned, best, model->count);
    /* A time limit still rounds the best polynomial, which needs its own conditions. */
    double deadline = search->context->deadline;
    search->context->deadline = 0;
    bl_status restored = status == BL_OK || status == BL_TIMED_OUT ? bl_search_pin(search) : status;
    search->context->deadline = deadline;
    return restored != BL_OK ? restored : status;
}

/* How far a polynomial is from having a zero in each neighbourhood. */
#include "stability/refute/search.h"

/* Each of these loops ends in two or three turns as a rule; the limits only stop one that crawls.
 */
enum { MOST_PROBE_STEPS = 12, MOST_BACKTRACKS = 12, MOST_SETTLING_STEPS = 24 };

/* Steps along a line are accepted once they gain this much of what its slope promises; a parabola
 * gains a half at its top. Others shrink tenfold at most, lest a poor parabola stall them. */
static const double SUFFICIENT_GAIN = 0.4, LEAST_SHRINKING = 0.1;
/* Where a drop hardly grows with the radius, Newton's step would leap. It is held to this factor.
 */
static const double MOST_GROWTH = 4;

static bl_trial new_trial(bl_model *model)
{
    return (bl_trial){.coefficients = bl_pool_doubles(&model->pool, model->size),
                      .radius = INFINITY,
                      .ratios = bl_pool_doubles(&model->pool, model->count),
                      .drops = bl_pool_doubles(&model->pool, model->count),
                      .shifts = bl_pool_doubles(&model->pool, model->count * model->nvars)};
}

void bl_trial_copy(bl_trial *copy, const bl_trial *trial, slong size)
{
    BL_COPY(copy->coefficients, trial->coefficients, size);
    copy->radius = trial->radius;
}

/* A point that cannot move in the variables in use is pinned. One that is exact in some of them
 * may have a whole neighbourhood of zeros, where the ratio would be 0 / 0: its slack is well above
 * the rounding of a value. For the others it only keeps the drop from being 0. */
static void classify_point(bl_search *search, slong point)
{
    const bl_model *model = search->model;
    const fmpq *radii = bl_tolerance_of(model->claim->tolerance, point);
    bool moves = false;
    bool exact = false;
    for (slong v = 0; v < model->nvars; v++) {
        if (model->tree.degrees[v] > 0) {
            moves = moves || !fmpq_is_zero(radii + v);
            exact = exact || fmpq_is_zero(radii + v);
        }
    }
    search->pinned[point] = !moves;
    search->slack[point] = exact ? 1e-10 : 1e-100;
}

/* Near a variety the values are too noisy to show that a condition follows from the others, so a
 * prime says which do. */
bl_status bl_search_pin(bl_search *search)
{
    const bl_model *model = search->model;
    bool *needed = memcpy(BL_NEW(bool, model->count), search->pinned, (size_t)model->count);
    bl_status status = BL_OK;
    if (!model->dependent && memchr(needed, true, (size_t)model->count) != NULL) {
        status =
            bl_keep_independent_points(needed, model->claim->points, &model->tree, search->context);
    }
    search->rank = 0;
    for (slong i = 0; i < model->count && search->rank < model->size; i++) {
        double *row = search->conditions + search->rank * model->size;
        if (needed[i]) {
            BL_COPY(row, model->values + i * model->size, model->size);
            search->rank +=
                bl_dense_orthogonalise(row, search->conditions, search->rank, model->size);
        }
    }
    bl_free(needed);
    return status;
}

bl_status bl_search_init(bl_search *search, bl_model *model)
{
    bl_pool *pool = &model->pool;
    slong size = model->size;
    *search = (bl_search){.model = model,
                          .context = model->context,
                          .current = new_trial(model),
                          .other = new_trial(model),
                          .best = new_trial(model),
                          .pinned = BL_POOL_NEW(pool, bool, model->count),
                          .conditions = bl_pool_doubles(pool, size * size),
                          .slack = bl_pool_doubles(pool, model->count),
                          .accuracy = 1e-3, /* the three digits of a margin */
                          .on_products = bl_pool_doubles(pool, size),
                          .step = bl_pool_doubles(pool, size),
                          .pull = bl_pool_doubles(pool, size),
                          .row = bl_pool_doubles(pool, size),
                          .slopes = bl_pool_doubles(pool, model->count),
                          .rows = bl_pool_doubles(pool, model->count * size),
                          .normal = bl_pool_doubles(pool, size * size),
                          .factor = bl_pool_doubles(pool, size * size),
                          .gradient = bl_pool_doubles(pool, model->nvars),
                          .target = bl_pool_doubles(pool, model->nvars),
                          .weights = bl_pool_doubles(pool, model->count)};
    for (slong i = 0; i < model->count; i++) {
        classify_point(search, i);
    }
    return bl_search_pin(search);
}

bl_status bl_search_gram(double *gram, bl_search *search, const double *rows, const double *weights)
{
    /* So many rows stay in the cache, and take well under the time between polls. */
    enum { BLOCK = 64 };
    slong size = search->model->size;
    double *weighted = BL_NEW(double, BLOCK *size);
    BL_ZERO(gram, size * size);
    bl_status status = BL_OK;
    for (slong first = 0; status == BL_OK && first < search->model->count; first += BLOCK) {
        slong length = FLINT_MIN(BLOCK, search->model->count - first);
        for (slong i = 0; i < length; i++) {
            for (slong j = 0; j < size; j++) {
                weighted[i * size + j] = weights[first + i] * rows[(first + i) * size + j];
            }
        }
        bl_dense_add_symmetric(gram, weighted, rows + first * size, length, size);
        status = bl_poll(search->context);
    }
    bl_free(weighted);
    return status;
}

static double drop_at(bl_search *search, slong point, double sign, const double *shift)
{
    bl_model_visit(search->model, point, shift);
    return -sign *
           bl_dense_dot(search->model->increments, search->on_products, search->model->size);
}

/* The conditional gradient method, with a parabola for its line search. */
double bl_search_probe(double *shift, double *elasticity, bl_search *search, slong point,
                       double sign, double radius)
{
    bl_model *model = search->model;
    slong nvars = model->nvars;
    double *gradient = search->gradient;
    double *target = search->target;
    BL_ZERO(shift, nvars);
    double drop = 0;
    bl_model_visit(model, point, NULL);
    bl_model_gradient(gradient, model, point, search->on_products);
    for (int step = 0; step < MOST_PROBE_STEPS; step++) {
        bl_model_steepest(target, model, gradient, -sign * radius);
        double promise =
            sign * (bl_dense_dot(gradient, shift, nvars) - bl_dense_dot(gradient, target, nvars));
        if (!(promise > search->accuracy * drop)) {
            break;
        }
        double reached = drop_at(search, point, sign, target);
        for (int back = 0; back < MOST_BACKTRACKS && !(reached - drop > SUFFICIENT_GAIN * promise);
             back++) {
            double share = promise / (2 * (promise - (reached - drop)));
            share = fmax(share, LEAST_SHRINKING);
            for (slong v = 0; v < nvars; v++) {
                target[v] = shift[v] + share * (target[v] - shift[v]);
            }
            promise *= share;
            reached = drop_at(search, point, sign, target);
        }
        if (!(reached > drop && reached < INFINITY)) {
            break;
        }
        drop = reached;
        BL_COPY(shift, target, nvars);
        bl_model_gradient(gradient, model, point, search->on_products);
    }
    *elasticity = drop > 0 ? -sign * bl_dense_dot(gradient, shift, nvars) / drop : 1;
    return drop;
}

bl_status bl_search_assess(bl_trial *trial, bl_search *search)
{
    bl_model *model = search->model;
    bool possible =
        bl_dense_orthogonalise(trial->coefficients, search->conditions, search->rank, model->size);
    bl_model_to_products(search->on_products, model, trial->coefficients);
    double growth = 0;
    trial->worst = possible ? 0 : INFINITY;
    for (slong i = 0; i < model->count; i++) {
        double value =
            bl_dense_dot(model->values + i * model->size, trial->coefficients, model->size);
        double elasticity = 1;
        double drop = bl_search_probe(trial->shifts + i * model->nvars, &elasticity, search, i,
                                      value < 0 ? -1 : 1, search->pinned[i] ? 0 : trial->radius);
        trial->drops[i] = drop + search->slack[i];
        trial->ratios[i] = search->pinned[i] ? 0 : value / trial->drops[i];
        double ratio = isnan(trial->ratios[i]) ? INFINITY : fabs(trial->ratios[i]);
        trial->worst = FLINT_MAX(trial->worst, ratio);
        double wanted =
            1 + (ratio - 1) / (elasticity > 1 / MOST_GROWTH ? elasticity : 1 / MOST_GROWTH);
        growth = FLINT_MAX(growth, wanted);
        if (i % 1024 == 1023) {
            BL_TRY(bl_poll(search->context));
        }
    }
    growth = FLINT_MAX(growth, trial->worst / 2);
    trial->next_radius = trial->radius * FLINT_MIN(growth, MOST_GROWTH);
    return bl_poll(search->context);
}

/* Each miss doubles the room that the radius gets. Half again above the best, it is given up. */
bl_status bl_search_settle(bl_search *search)
{
    bl_trial *trial = &search->current;
    double excess = search->accuracy;
    for (int step = 0; step < MOST_SETTLING_STEPS; step++) {
        if (trial->worst <= 1 && trial->radius < search->best.radius) {
            bl_trial_copy(&search->best, trial, search->model->size);
        }
        bool tight = trial->next_radius * (1 + 3 * excess) >= trial->radius;
        if (trial->worst <= 1 ? tight : trial->radius > 1.5 * search->best.radius) {
            break;
        }
        trial->radius = trial->next_radius * (1 + excess);
        excess = FLINT_MIN(2 * excess, 0.1);
        BL_TRY(bl_search_assess(trial, search));
    }
    return BL_OK;
}

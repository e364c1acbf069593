/* Damped Newton steps on the p-norm of the ratios, where p = 2^stage. */
#include "stability/refute/search.h"

/* A stage takes three or four steps as a rule. Six dampings shorten a step a millionfold. */
enum { MOST_STEPS = 10, MOST_DAMPINGS = 6 };
/* Smaller powers are taken as 0, since subnormal numbers are slow. */
static const double NEGLIGIBLE = 1e-100;

static double to_power(double base, int stage)
{
    for (int i = 0; i < stage; i++) {
        base = base < NEGLIGIBLE ? 0 : base * base;
    }
    return base;
}

/* The p-norm of ratios + length * slopes. */
static double norm_along(const double *ratios, const double *slopes, double length, slong count,
                         int stage)
{
    double largest = 0;
    for (slong i = 0; i < count; i++) {
        double size = fabs(ratios[i] + length * slopes[i]);
        largest = FLINT_MAX(largest, size);
    }
    double sum = 0;
    for (slong i = 0; i < count; i++) {
        sum += to_power(fabs(ratios[i] + length * slopes[i]) / largest, stage);
    }
    for (int i = 0; i < stage; i++) {
        sum = sqrt(sum);
    }
    return largest * sum;
}

static double norm_of(const bl_trial *trial, slong count, int stage)
{
    return norm_along(trial->ratios, trial->ratios, 0, count, stage);
}

/* (|ratio| / worst)^(p - 2). */
static double weight_of(const bl_trial *trial, slong point, int stage)
{
    double share = fabs(trial->ratios[point]) / trial->worst;
    return share < 1e-50 ? 0 : to_power(share, stage) / (share * share);
}

/* The ratio's gradient is the row of values at the estimated zero, over the drop. Sets `rows`,
 * their weighted Gram matrix `normal`, the gradient `pull`, and the weights' sum. */
static bl_status linearise(double *total, bl_search *search, int stage)
{
    bl_model *model = search->model;
    const bl_trial *trial = &search->current;
    slong size = model->size;
    BL_ZERO(search->pull, size);
    *total = 0;
    for (slong i = 0; i < model->count; i++) {
        double *row = search->rows + i * size;
        double weight = weight_of(trial, i, stage);
        BL_ZERO(row, size);
        if (search->pinned[i]) {
            continue;
        }
        bl_model_visit(model, i, trial->shifts + i * model->nvars);
        bl_model_pull_back(search->row, model, model->increments);
        bl_dense_add_multiple(row, 1 / trial->drops[i], model->values + i * size, size);
        bl_dense_add_multiple(row, fabs(trial->ratios[i]) / trial->drops[i], search->row, size);
        bl_dense_project(row, search->conditions, search->rank, size);
        bl_dense_add_multiple(search->pull, -weight * trial->ratios[i], row, size);
        /* Without a barrier's curvature, each point of negligible weight would block a step. */
        double gap = 1 + ldexp(1 - fabs(trial->ratios[i]) / trial->worst, stage);
        search->weights[i] = weight + 0.3 / (gap * gap);
        *total += weight;
        if (i % 64 == 63) {
            BL_TRY(bl_poll(search->context));
        }
    }
    return bl_search_gram(search->normal, search, search->rows, search->weights);
}

/* Solves (normal + ridge + c c^T) step = pull. The ratios do not depend on the length of c, and
 * the last term keeps the step from changing it. */
static void solve_step(bl_search *search, double ridge, double total)
{
    slong size = search->model->size;
    const double *coefficients = search->current.coefficients;
    BL_COPY(search->factor, search->normal, size * size);
    for (slong j = 0; j < size; j++) {
        bl_dense_add_multiple(search->factor + j * size, total * coefficients[j], coefficients,
                              j + 1);
    }
    bl_dense_cholesky_ridge(search->factor, size, ridge);
    bl_dense_solve_cholesky(search->step, search->factor, search->pull, size);
}

/* Newton's step is 1 / (p - 1) of the solution; the linear model says if another is better. The
 * solution itself is about 2^stage such steps, so lengths grow by less than 2, `stage` times. */
static double choose_length(bl_search *search, int stage)
{
    slong count = search->model->count;
    slong size = search->model->size;
    const double *ratios = search->current.ratios;
    for (slong i = 0; i < count; i++) {
        search->slopes[i] = bl_dense_dot(search->rows + i * size, search->step, size);
    }
    double length = 1 / (ldexp(1, stage) - 1);
    double reached = norm_along(ratios, search->slopes, length, count, stage);
    double change = reached < norm_of(&search->current, count, stage) ? 1.6 : 0.5;
    for (int i = 0; i < (change > 1 ? FLINT_MIN(stage, 8) : 16); i++) {
        double next = norm_along(ratios, search->slopes, length * change, count, stage);
        if (!(next < reached)) {
            break;
        }
        reached = next;
        length *= change;
    }
    return length;
}

/* `gain` is the share by which the norm fell. As in Marquardt's method, the damping falls slowly
 * after a success and rises fast after a failure. */
static bl_status take_step(double *gain, bl_search *search, int stage)
{
    slong count = search->model->count;
    slong size = search->model->size;
    double before = norm_of(&search->current, count, stage);
    double total = 0;
    *gain = 0;
    BL_TRY(linearise(&total, search, stage));
    total *= search->current.worst * search->current.worst;
    for (int i = 0; i < MOST_DAMPINGS; i++) {
        solve_step(search, search->damping * total / ldexp(1, stage), total);
        bl_trial_copy(&search->other, &search->current, size);
        bl_dense_add_multiple(search->other.coefficients, choose_length(search, stage),
                              search->step, size);
        BL_TRY(bl_search_assess(&search->other, search));
        double after = norm_of(&search->other, count, stage);
        if (after < before) {
            bl_trial improved = search->other;
            search->other = search->current;
            search->current = improved;
            search->damping = FLINT_MAX(search->damping / 4, 1e-6);
            *gain = 1 - after / before;
            return BL_OK;
        }
        search->damping = FLINT_MAX(search->damping * 10, 1);
    }
    search->damping = 1;
    return BL_OK;
}

/* At a minimum of the p-norm, duality bounds the nearby minimum of the largest ratio from below
 * by sum |r|^p / sum |r|^(p - 1). */
static double likely_radius(const bl_trial *trial, slong count, int stage)
{
    double upper = 0;
    double lower = 0;
    for (slong i = 0; i < count; i++) {
        double size = fabs(trial->ratios[i]);
        double weight = weight_of(trial, i, stage) * size;
        upper += weight * size;
        lower += weight;
    }
    double share = upper / (lower * trial->worst);
    return trial->worst > 2 ? trial->radius * trial->worst * share : trial->next_radius * share;
}

/* While p is below 16 the largest ratio says little, so the radius follows the likely one instead.
 * It is moved only by 30% or more, since each move costs as much as a step. A stage can only gain
 * about 1 / p, so its drops need a tenth of that accuracy, and steps that gain a twentieth end it.
 */
static bl_status run_stage(bl_search *search, int stage, bool fresh)
{
    bl_trial *trial = &search->current;
    double resolution = ldexp(1, -stage);
    search->accuracy = FLINT_MAX(0.1 * resolution, 1e-12);
    double gain = 1;
    for (int step = 0; step < MOST_STEPS && gain > resolution / 20; step++) {
        double radius = trial->next_radius;
        if (stage < 4 && (step > 0 || !fresh)) {
            radius = FLINT_MIN(radius, likely_radius(trial, search->model->count, stage));
        }
        if (step == 0 || fabs(radius / trial->radius - 1) > 0.3) {
            trial->radius = radius;
            BL_TRY(bl_search_assess(trial, search));
        }
        if (!(trial->worst > 0 && trial->worst < INFINITY)) {
            break;
        }
        if (trial->worst <= 1 && trial->radius < search->best.radius) {
            bl_trial_copy(&search->best, trial, search->model->size);
        }
        if (search->best.radius < search->enough) {
            break;
        }
        BL_TRY(take_step(&gain, search, stage));
    }
    return BL_OK;
}

bl_status bl_search_descend(bl_search *search, int first, int last)
{
    const bl_trial *trial = &search->current;
    /* A start is seldom near its minimum, so even the first step is damped a little. */
    search->damping = 0.1;
    for (int stage = first; stage <= last; stage += stage < 4 || stage + 1 == last ? 1 : 2) {
        BL_TRY(run_stage(search, stage, stage == first));
        double likely = likely_radius(trial, search->model->count, stage);
        double goal = FLINT_MIN(search->needed, search->best.radius);
        if (search->best.radius < search->enough || !(likely < goal * (1 + ldexp(1, -stage)))) {
            break;
        }
    }
    return bl_search_settle(search);
}

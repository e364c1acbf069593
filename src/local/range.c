#include "local/range.h"

#include <string.h>

enum { MOST_DEPTH = 48, DESCENT_STEPS = 4, HALVINGS = 3 };

/* Relative to the sum of the sizes of the coefficients, which no bisection increases: more than
 * MOST_DEPTH of them can lose by rounding, in a degree below BL_RANGE_MOST_VARIABLES. */
static const double ROUNDING = 0x1p-39;

typedef struct {
    double middle[BL_RANGE_MOST_VARIABLES], half[BL_RANGE_MOST_VARIABLES];
    const double *whole;
    double target, rounding;
    slong length;
} bisection;

void bl_range_init(bl_range *range, const bl_taylor *model)
{
    *range = (bl_range){.model = model,
                        .ball = model->claim->tolerance->shape == BL_ELLIPSOID,
                        .powers = BL_NEW(double, model->size),
                        .pieces = BL_NEW(double, MOST_DEPTH * model->size)};
}

void bl_range_clear(bl_range *range)
{
    bl_free(range->powers);
    bl_free(range->pieces);
}

void bl_range_set_powers(bl_range *range, const double *u)
{
    const bl_taylor *model = range->model;
    range->powers[0] = 1;
    for (slong j = 1; j < model->size; j++) {
        slong v = bl_taylor_divisor(model, j);
        range->powers[j] = range->powers[model->lowered[j * model->nvars + v]] * u[v];
    }
    range->work += (double)(4 * model->size + 20);
}

static double sum_of_sizes(const double *q, slong first, slong end)
{
    double sum = 0;
    for (slong j = first; j < end; j++) {
        sum += fabs(q[j]);
    }
    return sum;
}

double bl_range_quick_bound(bl_range *range, const double *q)
{
    slong n = range->model->nvars;
    double linear = range->ball ? bl_dense_norm(q + 1, n) : sum_of_sizes(q, 1, 1 + n);
    double change = linear + sum_of_sizes(q, 1 + n, range->model->size);
    range->work += (double)(range->model->size + 20);
    return q[0] - change - ROUNDING * (fabs(q[0]) + change);
}

static bool try_point(bl_range *range, const double *q, const double *u)
{
    bl_range_set_powers(range, u);
    double value = bl_dense_dot(q, range->powers, range->model->size);
    if (!(value < range->seen)) {
        return false;
    }
    range->seen = value;
    memcpy(range->at, u, (size_t)range->model->nvars * sizeof *u);
    return true;
}

/* Replaces a gradient by the admissible point that is furthest down it. */
static void go_downhill(double *u, const bl_range *range)
{
    slong n = range->model->nvars;
    double norm = range->ball ? bl_dense_norm(u, n) : 0;
    for (slong v = 0; v < n; v++) {
        double length = range->ball ? norm : fabs(u[v]);
        u[v] = length > 0 ? -u[v] / length : 0;
    }
}

/* A conditional gradient step from `at`, whose powers must be set. */
static bool step_down(bl_range *range, const double *q)
{
    const bl_taylor *model = range->model;
    double u[BL_RANGE_MOST_VARIABLES] = {0};
    for (slong j = 1; j < model->size; j++) {
        for (slong v = 0; v < model->nvars; v++) {
            slong lower = model->lowered[j * model->nvars + v];
            u[v] += lower < 0
                        ? 0
                        : q[j] * (double)bl_taylor_exponent(model, j, v) * range->powers[lower];
        }
    }
    range->work += (double)(3 * model->size * model->nvars);
    go_downhill(u, range);
    double before = range->seen;
    for (int halving = 0; halving < HALVINGS; halving++) {
        double distance = 0;
        for (slong v = 0; v < model->nvars; v++) {
            distance += fabs(u[v] - range->at[v]);
        }
        if (distance < 0x1p-6) {
            return false;
        }
        if (try_point(range, q, u)) {
            return before - range->seen > 0x1p-10 * (q[0] - range->seen);
        }
        for (slong v = 0; v < model->nvars; v++) {
            u[v] = (u[v] + range->at[v]) / 2;
        }
    }
    return false;
}

void bl_range_descend(bl_range *range, const double *q)
{
    slong n = range->model->nvars;
    double u[BL_RANGE_MOST_VARIABLES] = {0};
    memcpy(u, q + 1, (size_t)n * sizeof *u);
    go_downhill(u, range);
    range->seen = INFINITY;
    bool moving = try_point(range, q, u) && range->model->size > n + 1;
    for (int step = 0; moving && step < DESCENT_STEPS; step++) {
        moving = step_down(range, q);
    }
}

static bool misses_ball(const bisection *cell, slong n)
{
    double squares = 0;
    for (slong v = 0; v < n; v++) {
        double nearest = FLINT_MAX(fabs(cell->middle[v]) - cell->half[v], 0);
        squares += nearest * nearest;
    }
    return squares > 1 + ROUNDING;
}

/* With u = m + h t, the linear part of a piece is a.t = g.(u - m). In the ball it is at least
 * -|g| - g.m, and for any y >= 0 at least y (|m|^2 - 1) - sum |a + 2 y m h|. */
static double linear_bound_in_ball(const bisection *cell, const double *a, slong n)
{
    double slope = 0;
    double along = 0;
    double distance = 0;
    for (slong v = 0; v < n; v++) {
        double g = a[v] / cell->half[v];
        slope += g * g;
        along += g * cell->middle[v];
        distance += cell->middle[v] * cell->middle[v];
    }
    slope = sqrt(slope);
    double y = along < 0 && distance > 0 ? -along / (2 * distance) : 0;
    double penalised = y * (distance - 1) - ROUNDING * (slope + y * (distance + 1));
    for (slong v = 0; v < n; v++) {
        penalised -= fabs(a[v] + 2 * y * cell->middle[v] * cell->half[v]);
    }
    double tangent = -slope - along - ROUNDING * slope;
    return FLINT_MAX(tangent, penalised);
}

static double piece_bound(const bl_range *range, const bisection *cell, const double *piece)
{
    slong n = range->model->nvars;
    double linear = -sum_of_sizes(piece, 1, 1 + n);
    if (range->ball) {
        double better = linear_bound_in_ball(cell, piece + 1, n);
        linear = better > linear ? better : linear;
    }
    return piece[0] + linear - sum_of_sizes(piece, 1 + n, range->model->size) - cell->rounding;
}

static void try_corner(bl_range *range, const bisection *cell, const double *piece)
{
    slong n = range->model->nvars;
    double u[BL_RANGE_MOST_VARIABLES] = {0};
    for (slong v = 0; v < n; v++) {
        u[v] = cell->middle[v] + (piece[1 + v] > 0 ? -cell->half[v] : cell->half[v]);
    }
    double norm = range->ball ? bl_dense_norm(u, n) : 0;
    for (slong v = 0; norm > 1 && v < n; v++) {
        u[v] /= norm;
    }
    try_point(range, cell->whole, u);
}

/* The variable that is most to blame for what the bound gives away. */
static slong choose_cut(const bl_range *range, const bisection *cell, const double *piece)
{
    const bl_taylor *model = range->model;
    slong best = 0;
    double most = 0;
    double slope = 0;
    for (slong v = 0; range->ball && v < model->nvars; v++) {
        slope += fabs(piece[1 + v]) / cell->half[v];
    }
    for (slong v = 0; v < model->nvars; v++) {
        /* The sphere bends away from its tangent by the square of the distance. */
        double blame = piece[1 + v] != 0 ? slope * cell->half[v] * cell->half[v] / 8 : 0;
        for (slong j = 1 + model->nvars; j < model->size; j++) {
            blame += fabs(piece[j]) * (double)bl_taylor_exponent(model, j, v);
        }
        best = blame > most ? v : best;
        most = FLINT_MAX(most, blame);
    }
    return best;
}

/* Substitutes (side + t) / 2 for a variable, by Horner's rule. */
static void halve(double *half, const double *piece, const bl_taylor *model, slong v, double side)
{
    slong top = 0;
    for (slong j = 0; j < model->size; j++) {
        slong exponent = bl_taylor_exponent(model, j, v);
        half[j] = piece[j] / (double)(INT64_C(1) << exponent);
        top = FLINT_MAX(top, exponent);
    }
    for (slong level = 0; level < top; level++) {
        for (slong j = model->size - 1; model->degrees[j] > level; j--) {
            if (bl_taylor_exponent(model, j, v) > level) {
                half[model->lowered[j * model->nvars + v]] += side * half[j];
            }
        }
    }
}

static bool bisect(bl_range *range, bisection *cell, const double *piece, slong depth)
{
    const bl_taylor *model = range->model;
    range->work += (double)(model->size * (2 * model->nvars + 8) + 60);
    if (cell->length == BL_RANGE_MOST_CUTS) {
        return false;
    }
    bool outside = range->ball && misses_ball(cell, model->nvars);
    double bound = outside ? (double)INFINITY : piece_bound(range, cell, piece);
    if (bound > cell->target) {
        range->cuts[cell->length++] = '.';
        range->bound = FLINT_MIN(range->bound, bound);
        return true;
    }
    try_corner(range, cell, piece);
    if (!(range->seen > cell->target) || depth == MOST_DEPTH) {
        return false;
    }
    slong v = choose_cut(range, cell, piece);
    range->cuts[cell->length++] = (char)('a' + v);
    double *half = range->pieces + depth * model->size;
    double middle = cell->middle[v];
    bool proved = true;
    cell->half[v] /= 2;
    for (int side = -1; proved && side <= 1; side += 2) {
        cell->middle[v] = middle + side * cell->half[v];
        halve(half, piece, model, v, side);
        proved = bisect(range, cell, half, depth + 1);
    }
    cell->middle[v] = middle;
    cell->half[v] *= 2;
    return proved;
}

bool bl_range_exceeds(bl_range *range, const double *q, double target)
{
    bisection cell = {.whole = q,
                      .target = target,
                      .rounding = ROUNDING * sum_of_sizes(q, 0, range->model->size)};
    for (slong v = 0; v < range->model->nvars; v++) {
        cell.half[v] = 1;
    }
    range->bound = INFINITY;
    bool proved = isfinite(cell.rounding) && bisect(range, &cell, q, 0);
    range->cuts[cell.length] = '\0';
    return proved;
}

#include "local/range.h"

/* The ends of a cell this deep are still exact. */
enum { MOST_DEPTH = 48 };
/* A descent only guesses, and bisection improves on it, so it is kept short. */
enum { DESCENT_STEPS = 4, HALVINGS = 3 };
/* For the same reason it ends at a move this short, or at this part of its fall so far. */
static const double SHORT_MOVE = 0x1p-6, SMALL_GAIN = 0x1p-10;

/* Relative to the sum of the sizes of the coefficients, which no bisection increases: more than
 * MOST_DEPTH of them can lose by rounding, within the limits in the header. */
static const double ROUNDING = 0x1p-39;

void bl_range_init(bl_range *range, const bl_local_powers *terms, bl_shape shape, bl_pool *pool)
{
    *range = (bl_range){.terms = terms,
                        .nvars = terms->nvars,
                        .size = terms->own.length,
                        .ball = shape == BL_ELLIPSOID,
                        .powers = bl_pool_doubles(pool, terms->own.length),
                        .pieces = bl_pool_doubles(pool, MOST_DEPTH * terms->own.length),
                        .middle = bl_pool_doubles(pool, terms->nvars),
                        .half = bl_pool_doubles(pool, terms->nvars),
                        .trial = bl_pool_doubles(pool, terms->nvars),
                        .at = bl_pool_doubles(pool, terms->nvars)};
}

static slong exponent_of(const bl_range *range, slong term, slong v)
{
    return bl_terms_at(&range->terms->own, term)[v];
}

void bl_range_set_powers(bl_range *range, const double *u)
{
    const bl_term_tree *tree = &range->terms->tree;
    range->powers[0] = 1;
    for (slong j = 1; j < range->size; j++) {
        range->powers[j] = range->powers[tree->parent[j]] * u[tree->variable[j]];
    }
    range->work += (double)(4 * range->size + 20);
}

double bl_range_quick_bound(bl_range *range, const double *q)
{
    slong n = range->nvars;
    double linear = range->ball ? bl_dense_norm(q + 1, n) : bl_dense_sum_of_sizes(q + 1, n);
    double change = linear + bl_dense_sum_of_sizes(q + 1 + n, range->size - 1 - n);
    range->work += (double)(range->size + 20);
    return q[0] - change - ROUNDING * (fabs(q[0]) + change);
}

static bool try_point(bl_range *range, const double *q, const double *u)
{
    bl_range_set_powers(range, u);
    double value = bl_dense_dot(q, range->powers, range->size);
    if (!(value < range->seen)) {
        return false;
    }
    range->seen = value;
    BL_COPY(range->at, u, range->nvars);
    return true;
}

/* Replaces a gradient by the admissible point that is furthest down it. */
static void go_downhill(double *u, const bl_range *range)
{
    slong n = range->nvars;
    double norm = range->ball ? bl_dense_norm(u, n) : 0;
    for (slong v = 0; v < n; v++) {
        double length = range->ball ? norm : fabs(u[v]);
        u[v] = length > 0 ? -u[v] / length : 0;
    }
}

/* A conditional gradient step from `at`, whose powers must be set. */
static bool step_down(bl_range *range, const double *q)
{
    double *u = BL_ZERO(range->trial, range->nvars);
    for (slong j = 1; j < range->size; j++) {
        for (slong v = 0; v < range->nvars; v++) {
            slong lower = bl_term_tree_quotient(&range->terms->tree, j, v);
            u[v] += lower < 0 ? 0 : q[j] * (double)exponent_of(range, j, v) * range->powers[lower];
        }
    }
    range->work += (double)(3 * range->size * range->nvars);
    go_downhill(u, range);
    double before = range->seen;
    for (int halving = 0; halving < HALVINGS; halving++) {
        double distance = 0;
        for (slong v = 0; v < range->nvars; v++) {
            distance += fabs(u[v] - range->at[v]);
        }
        if (distance < SHORT_MOVE) {
            return false;
        }
        if (try_point(range, q, u)) {
            return before - range->seen > SMALL_GAIN * (q[0] - range->seen);
        }
        for (slong v = 0; v < range->nvars; v++) {
            u[v] = (u[v] + range->at[v]) / 2;
        }
    }
    return false;
}

static void walk_down(bl_range *range, const double *q)
{
    bool moving = range->size > range->nvars + 1;
    for (int step = 0; moving && step < DESCENT_STEPS; step++) {
        moving = step_down(range, q);
    }
}

void bl_range_descend(bl_range *range, const double *q)
{
    double *u = BL_COPY(range->trial, q + 1, range->nvars);
    go_downhill(u, range);
    range->seen = INFINITY;
    if (try_point(range, q, u)) {
        walk_down(range, q);
    }
}

void bl_range_polish(bl_range *range, const double *q)
{
    bl_range_set_powers(range, range->at);
    walk_down(range, q);
}

static bool misses_ball(const bl_range *range)
{
    slong n = range->nvars;
    double squares = 0;
    for (slong v = 0; v < n; v++) {
        double nearest = FLINT_MAX(fabs(range->middle[v]) - range->half[v], 0);
        squares += nearest * nearest;
    }
    return squares > 1 + ROUNDING;
}

/* With u = m + h t, the linear part of a piece is a.t = g.(u - m). In the ball it is at least
 * -|g| - g.m, and for any y >= 0 at least y (|m|^2 - 1) - sum |a + 2 y m h|. */
static double linear_bound_in_ball(const bl_range *range, const double *a)
{
    slong n = range->nvars;
    double slope = 0;
    double along = 0;
    double distance = 0;
    for (slong v = 0; v < n; v++) {
        double g = a[v] / range->half[v];
        slope += g * g;
        along += g * range->middle[v];
        distance += range->middle[v] * range->middle[v];
    }
    slope = sqrt(slope);
    double y = along < 0 && distance > 0 ? -along / (2 * distance) : 0;
    double penalised = y * (distance - 1) - ROUNDING * (slope + y * (distance + 1));
    for (slong v = 0; v < n; v++) {
        penalised -= fabs(a[v] + 2 * y * range->middle[v] * range->half[v]);
    }
    double tangent = -slope - along - ROUNDING * slope;
    return FLINT_MAX(tangent, penalised);
}

static double piece_bound(const bl_range *range, const double *piece)
{
    slong n = range->nvars;
    double linear = -bl_dense_sum_of_sizes(piece + 1, n);
    if (range->ball) {
        double better = linear_bound_in_ball(range, piece + 1);
        linear = better > linear ? better : linear;
    }
    return piece[0] + linear - bl_dense_sum_of_sizes(piece + 1 + n, range->size - 1 - n) -
           range->rounding;
}

static void try_corner(bl_range *range, const double *piece)
{
    slong n = range->nvars;
    double *u = range->trial;
    for (slong v = 0; v < n; v++) {
        u[v] = range->middle[v] + (piece[1 + v] > 0 ? -range->half[v] : range->half[v]);
    }
    double norm = range->ball ? bl_dense_norm(u, n) : 0;
    for (slong v = 0; norm > 1 && v < n; v++) {
        u[v] /= norm;
    }
    try_point(range, range->whole, u);
}

/* The variable that is most to blame for what the bound gives away. */
static slong choose_cut(const bl_range *range, const double *piece)
{
    slong best = 0;
    double most = 0;
    double slope = 0;
    for (slong v = 0; range->ball && v < range->nvars; v++) {
        slope += fabs(piece[1 + v]) / range->half[v];
    }
    for (slong v = 0; v < range->nvars; v++) {
        /* The sphere bends away from its tangent by the square of the distance. */
        double blame = piece[1 + v] != 0 ? slope * range->half[v] * range->half[v] / 8 : 0;
        for (slong j = 1 + range->nvars; j < range->size; j++) {
            blame += fabs(piece[j]) * (double)exponent_of(range, j, v);
        }
        best = blame > most ? v : best;
        most = FLINT_MAX(most, blame);
    }
    return best;
}

/* Substitutes (side + t) / 2 for a variable, by Horner's rule. */
static void halve(double *half, const double *piece, const bl_range *range, slong v, double side)
{
    for (slong j = 0; j < range->size; j++) {
        half[j] = piece[j] / (double)(INT64_C(1) << exponent_of(range, j, v));
    }
    for (slong level = 0; level < range->terms->tree.degrees[v]; level++) {
        for (slong j = range->size - 1; range->terms->degrees[j] > level; j--) {
            if (exponent_of(range, j, v) > level) {
                half[bl_term_tree_quotient(&range->terms->tree, j, v)] += side * half[j];
            }
        }
    }
}

static bool bisect(bl_range *range, const double *piece, slong depth)
{
    range->work += (double)(range->size * (2 * range->nvars + 8) + 60);
    if (range->cut_count == BL_RANGE_MOST_CUTS) {
        return false;
    }
    bool outside = range->ball && misses_ball(range);
    double bound = outside ? (double)INFINITY : piece_bound(range, piece);
    if (bound > range->target) {
        range->cuts[range->cut_count++] = '.';
        range->bound = FLINT_MIN(range->bound, bound);
        return true;
    }
    try_corner(range, piece);
    if (!(range->seen > range->target) || depth == MOST_DEPTH) {
        return false;
    }
    slong v = choose_cut(range, piece);
    range->cuts[range->cut_count++] = (char)('a' + v % 26);
    double *half = range->pieces + depth * range->size;
    double middle = range->middle[v];
    bool proved = true;
    range->half[v] /= 2;
    for (int side = -1; proved && side <= 1; side += 2) {
        range->middle[v] = middle + side * range->half[v];
        halve(half, piece, range, v, side);
        proved = bisect(range, half, depth + 1);
    }
    range->middle[v] = middle;
    range->half[v] *= 2;
    return proved;
}

bool bl_range_exceeds(bl_range *range, const double *q, double target)
{
    range->whole = q;
    range->target = target;
    range->rounding = ROUNDING * bl_dense_sum_of_sizes(q, range->size);
    range->cut_count = 0;
    for (slong v = 0; v < range->nvars; v++) {
        range->middle[v] = 0;
        range->half[v] = 1;
    }
    range->bound = INFINITY;
    bool proved = isfinite(range->rounding) && bisect(range, q, 0);
    range->cuts[range->cut_count] = '\0';
    return proved;
}

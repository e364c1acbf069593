#include "papers/retrieval.h"

#include <math.h>
#include <string.h>

/* The rose's degree; and the size of the paper's grid of eps. */
enum { MOST_DEGREE = 6, GRID_STEPS = 1000 };

/* How many polynomials of each degree the variety's Groebner basis has. */
static const struct {
    int64_t degree, counts[MOST_DEGREE + 1];
} configurations[BL_SAMPLED_VARIETIES] = {
    [BL_ROSE] = {6, {0, 0, 0, 0, 0, 0, 1}},
    [BL_CUBIC] = {3, {0, 1, 0, 1}},
    [BL_SURFACE] = {4, {0, 0, 0, 0, 1}},
};

int bl_published_successes(bl_sampled_variety variety, int noise, bool gradient, int power)
{
    static const int coefficient[2][BL_SAMPLED_VARIETIES][5] = {
        {{0, 0, 20, 20, 17}, {0, 0, 20, 20, 0}, {0, 13, 19, 20, 15}},
        {{0, 0, 20, 20, 17}, {0, 0, 0, 20, 0}, {0, 6, 19, 20, 12}},
    };
    if ((noise != 1 && noise != 5) || power < -2 || power > 2) {
        return -1;
    }
    if (gradient) {
        return variety == BL_ROSE && power == -2 ? 0 : 20;
    }
    return coefficient[noise == 5][variety][power + 2];
}

static double number(const bl_value *value)
{
    mpq_t mid;
    mpq_t rad;
    mpq_inits(mid, rad, NULL);
    double rounded = bl_value_ball(mid, rad, value) ? mpq_get_d(mid) : INFINITY;
    mpq_clears(mid, rad, NULL);
    return rounded;
}

/* abm at that eps, or without one a sweep. */
static bl_status run(bl_value **result, const bl_sample *sample, const char *norm,
                     const bl_value *eps, bl_context *context)
{
    *result = NULL;
    bl_points *points = NULL;
    bl_options *options = bl_options_new();
    bl_value *degree = bl_value_new_integer(configurations[sample->variety].degree);
    bl_status status = bl_options_set(options, "norm", norm, context);
    if (status == BL_OK) {
        status = bl_options_set_value(options, "max-degree", degree, context);
    }
    if (status == BL_OK && eps != NULL) {
        status = bl_options_set_value(options, "eps", eps, context);
    }
    if (status == BL_OK) {
        status = bl_sample_points(&points, sample, context);
    }
    if (status == BL_OK) {
        status = (eps != NULL ? bl_basis : bl_sweep)(result, points, options, context);
    }
    /* A sweep that the time limit cut short would pass for a failed retrieval. */
    if (status == BL_OK && bl_result_outcome(*result) != BL_OUTCOME_DONE) {
        bl_value_free(*result);
        *result = NULL;
        status = BL_TIMED_OUT;
    }
    bl_points_free(points);
    bl_value_free(degree);
    bl_options_free(options);
    return status;
}

static bool retrieves(const bl_value *interval, bl_sampled_variety variety)
{
    for (int64_t degree = 0; degree <= configurations[variety].degree; degree++) {
        const bl_value *count =
            bl_value_at(bl_record_get(interval, "corner_degrees"), (size_t)degree);
        if (bl_value_integer(count) != configurations[variety].counts[degree]) {
            return false;
        }
    }
    return true;
}

/* The grid is (1/100 + k) / GRID_STEPS times the unit. */
static bool meets_grid(double lower, double upper, double unit)
{
    double step = ceil(GRID_STEPS * lower / unit - 0.01);
    return step < GRID_STEPS && (step + 0.01) * unit / GRID_STEPS < upper;
}

static void tally(bl_retrieval *outcome, const bl_value *sweep, const bl_sample *sample)
{
    double unit = (double)sample->scale_numerator / (double)sample->scale_denominator;
    /* The paper's gradient norm is smaller by this factor, and its eps larger. */
    if (strcmp(bl_value_text(bl_record_get(sweep, "norm")), "gradient") == 0) {
        unit /= sqrt(BL_SAMPLE_POINTS);
    }
    const bl_value *intervals = bl_record_get(sweep, "intervals");
    double least = INFINITY;
    double greatest = 0;
    bool on_grid = false;
    for (size_t i = 0; i < bl_value_length(intervals); i++) {
        const bl_value *interval = bl_value_at(intervals, i);
        if (retrieves(interval, sample->variety)) {
            double lower = number(bl_record_get(interval, "lower"));
            greatest = number(bl_record_get(interval, "upper"));
            least = fmin(least, lower);
            on_grid = on_grid || meets_grid(lower, greatest, unit);
        }
    }
    if (isfinite(least)) {
        outcome->successes++;
        outcome->grid_successes += on_grid;
        outcome->lower += (least - outcome->lower) / outcome->successes;
        outcome->upper += (greatest - outcome->upper) / outcome->successes;
    }
}

bl_status bl_retrieval_test(bl_retrieval *outcome, const bl_sample *sample, const char *norm,
                            int runs, bl_context *context)
{
    *outcome = (bl_retrieval){0};
    bl_status status = BL_OK;
    for (bl_sample next = *sample; status == BL_OK && runs-- > 0; next.seed++) {
        bl_value *sweep = NULL;
        status = run(&sweep, &next, norm, NULL, context);
        if (status == BL_OK) {
            tally(outcome, sweep, &next);
        }
        bl_value_free(sweep);
    }
    return status;
}

static int degree_of(const bl_value *value)
{
    int degree = 0;
    for (size_t j = 0; j < bl_value_variable_count(value); j++) {
        degree += bl_value_exponents(value, 0)[j];
    }
    return degree;
}

static double length_of(const bl_value *term, const bl_points *points)
{
    mpq_t coordinate;
    mpq_init(coordinate);
    double length = 0;
    for (size_t i = 0; i < bl_points_count(points); i++) {
        double value = 1;
        for (size_t j = 0; bl_points_coordinate(coordinate, points, i, j); j++) {
            value *= pow(mpq_get_d(coordinate), bl_value_exponents(term, 0)[j]);
        }
        length = hypot(length, value);
    }
    mpq_clear(coordinate);
    return length;
}

/* (|g(X)| / |o(X)|)^(1 / (deg o - deg g)), for the first polynomial g and the best term o of the
 * highest degree; 0 where that degree is not above g's. */
static bl_status find_bound(double *bound, const bl_sample *sample, const bl_value *eps,
                            bl_context *context)
{
    bl_points *points = NULL;
    bl_value *basis = NULL;
    bl_status status = bl_sample_points(&points, sample, context);
    if (status == BL_OK) {
        status = run(&basis, sample, "coefficient", eps, context);
    }
    const bl_value *terms = bl_record_get(basis, "order_ideal");
    int highest = degree_of(bl_value_at(terms, bl_value_length(terms) - 1));
    int gap = highest - degree_of(bl_value_at(bl_record_get(basis, "polynomials"), 0));
    double extent = number(bl_value_at(bl_record_get(basis, "extents"), 0));
    for (size_t i = 0; gap > 0 && i < bl_value_length(terms); i++) {
        if (degree_of(bl_value_at(terms, i)) == highest) {
            *bound =
                fmax(*bound, pow(extent / length_of(bl_value_at(terms, i), points), 1.0 / gap));
        }
    }
    bl_value_free(basis);
    bl_points_free(points);
    return status;
}

static bl_status shrink(bool *kept, const bl_sample *sample, int step, const bl_value *order_ideal,
                        bl_context *context)
{
    bl_sample smaller = *sample;
    smaller.scale_numerator *= step;
    smaller.scale_denominator *= BL_RANGE_STEPS;
    bl_value *sweep = NULL;
    bl_status status = run(&sweep, &smaller, "coefficient", NULL, context);
    const bl_value *intervals = bl_record_get(sweep, "intervals");
    for (size_t i = 0; i < bl_value_length(intervals) && !*kept; i++) {
        *kept =
            bl_value_equal(bl_record_get(bl_value_at(intervals, i), "order_ideal"), order_ideal);
    }
    bl_value_free(sweep);
    return status;
}

bl_status bl_scale_range_test(bl_scale_range *outcome, const bl_sample *sample, bl_context *context)
{
    *outcome = (bl_scale_range){0};
    bl_value *sweep = NULL;
    bl_status status = run(&sweep, sample, "coefficient", NULL, context);
    const bl_value *intervals = bl_record_get(sweep, "intervals");
    const bl_value *found = NULL;
    for (size_t i = 0; i < bl_value_length(intervals) && !outcome->retrieved; i++) {
        found = bl_value_at(intervals, i);
        outcome->retrieved = retrieves(found, sample->variety);
    }
    if (outcome->retrieved) {
        status = find_bound(&outcome->bound, sample, bl_record_get(found, "eps"), context);
    }
    for (int i = 0; status == BL_OK && outcome->retrieved && i < BL_RANGE_STEPS; i++) {
        status =
            shrink(outcome->kept + i, sample, i + 1, bl_record_get(found, "order_ideal"), context);
    }
    bl_value_free(sweep);
    return status;
}

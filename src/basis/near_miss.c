#include "basis/near_miss.h"

#include "points/range.h"

#include <math.h>

/* Near misses are an extra, so they stay as cheap as quartics in three variables. Above degree 2
 * they also need many points for their terms: with few, any table has one. */
enum { MOST_MISS_DEGREE = 4, MOST_MISS_TERMS = 36, SQUARED_TERMS_FOR_POINT = 4 };
/* A miss is near too if it is so many times as close as the degree below.
 * Noise alone gains less than a factor of 2 from a degree. */
enum { DROP = 5 };
/* What misses a sample of this size by far misses the whole table by far, at a fraction of the
 * cost. */
enum { SCREEN = 2000 };

static bool is_near(const bl_miss_search *work, double distance)
{
    return distance <= BL_NEAR || DROP * distance <= work->last_distance;
}

/* Where a few rows spoil an equation, the one without them is the one to show. Without an
 * `equation` it only estimates the distance. */
static bl_status search_near_miss(bl_equation *equation, double *distance,
                                  const bl_miss_search *work, bl_best *best)
{
    bl_context *context = work->context;
    *distance = best->distance;
    if (equation != NULL && is_near(work, *distance)) {
        BL_TRY(bl_best_prove(equation, best, BL_CLOSEST, context));
    }
    bool trimmed = false;
    if (isfinite(*distance) && (equation == NULL || !bl_equation_passes(equation))) {
        BL_TRY(bl_best_search_without_far_rows(&trimmed, best, *distance, context));
    }
    if (trimmed && is_near(work, best->distance)) {
        *distance = best->distance;
        return equation != NULL ? bl_best_prove(equation, best, BL_CLOSEST, context) : BL_OK;
    }
    return BL_OK;
}

static bl_status find_near_miss(bl_equation *equation, double *distance, const bl_miss_search *work,
                                const bl_cloud *cloud, const bl_support *support)
{
    bl_best best;
    bl_status status =
        bl_best_find(&best, cloud, support, bl_usual_plan(0, BL_DEFAULT_EFFORT), work->context);
    if (status == BL_OK) {
        status = search_near_miss(equation, distance, work, &best);
    }
    bl_best_clear(&best);
    return status;
}

static bl_status fit_support(bl_equation *equation, bl_miss_search *work, const bl_support *support)
{
    double distance = 0;
    if (work->cloud->count > 2 * SCREEN) {
        slong sample[SCREEN];
        bl_cloud view =
            bl_cloud_view(work->cloud, sample, bl_cloud_spread(sample, work->cloud, SCREEN));
        BL_TRY(find_near_miss(NULL, &distance, work, &view, support));
    }
    if (is_near(work, distance)) {
        BL_TRY(find_near_miss(equation, &distance, work, work->cloud, support));
    }
    work->last_distance = isfinite(distance) ? distance : 0;
    return BL_OK;
}

static bl_status fit_degree(bl_equation *equation, bl_miss_search *work, slong degree)
{
    bl_support support;
    bl_status status = bl_support_init_degree(&support, work->cloud->nvars, degree, work->context);
    if (status == BL_OK) {
        status = fit_support(equation, work, &support);
    }
    bl_support_clear(&support);
    return status;
}

/* What a line has to beat: the best equation x = constant. Roughly, in tolerances. */
static double distance_of_constant(const bl_cloud *cloud)
{
    double least = INFINITY;
    for (slong j = 0; j < cloud->nvars; j++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (slong i = 0; i < FLINT_MIN(cloud->count, BL_ROUGH_SAMPLE); i++) {
            double value = bl_cloud_point(cloud, bl_sample(i, cloud->count, BL_ROUGH_SAMPLE))[j];
            low = fmin(low, value);
            high = fmax(high, value);
        }
        least = fmin(least, (high - low) / 2 / bl_cloud_radii(cloud, 0)[j]);
    }
    return isfinite(least) ? least : 0;
}

bl_status bl_next_near_miss(bl_equation *equation, bl_miss_search *search, slong highest)
{
    double count = (double)search->cloud->count;
    bl_equation_clear(equation);
    while (!equation->proved && search->tried < FLINT_MIN(highest, MOST_MISS_DEGREE)) {
        slong degree = ++search->tried;
        double size = bl_count_terms(search->cloud->nvars, degree);
        if (size > fmin(MOST_MISS_TERMS, count) ||
            (degree > 2 && size * size > SQUARED_TERMS_FOR_POINT * count)) {
            break;
        }
        if (degree == 1) {
            search->last_distance = distance_of_constant(search->cloud);
        }
        BL_TRY(fit_degree(equation, search, degree));
    }
    /* The multiples of so close a miss are close too. */
    if (equation->proved && search->last_distance <= BL_NEAR) {
        search->tried = MOST_MISS_DEGREE;
    }
    return BL_OK;
}

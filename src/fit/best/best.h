/* The equation of least largest distance that a support allows: the minimum-zone fit. The search is
 * local and in doubles. What it finds is proved as printed, and fit/best/bound.h proves how little
 * any other equation could gain. */
#ifndef BL_FIT_BEST_BEST_H
#define BL_FIT_BEST_BEST_H

#include "fit/equation/equation.h"
#include "fit/equation/space.h"
#include "fit/equation/surface.h"

/* The operations that one search or one proof may take at the default budget. */
#define BL_DEFAULT_EFFORT 2e9

typedef struct {
    slong
        outliers; /* the most rows to leave out: with a tolerance, no more than it takes to pass */
    double effort;
    slong starts;    /* how many starting polynomials to follow */
    double hopeless; /* a distance on the active points at which to give up */
} bl_plan;

/* The largest distance has local minima, so several of the least singular vectors start a search.
 */
static inline bl_plan bl_usual_plan(slong outliers, double effort)
{
    return (bl_plan){.outliers = outliers, .effort = effort, .starts = 4, .hopeless = INFINITY};
}

/* The best equation of a support, whether or not it passes within the tolerance. It is not `proved`
 * if it is hopeless, or no polynomial was found with a zero in sight of every point. */
bl_status bl_best_equation(bl_equation *equation, const bl_cloud *cloud, const bl_support *support,
                           bl_plan plan, bl_closeness closeness, bl_context *context);

/* A search, step by step. It points into itself, so it is not copied. */
typedef struct {
    const bl_cloud *whole;
    bl_cloud cloud; /* the view of it without the outliers */
    slong *kept;
    bl_space space;
    bl_surface surface;  /* scratch */
    double *coordinates; /* of the best polynomial so far */
    double distance;     /* its largest, as doubles see it; infinite before a search */
    /* The points that the search works on: a sample, and those that were found to lie far off. */
    slong *active, active_count;
    double *duals; /* for each, its share in holding the distance up */
    /* Of a large cloud, a sample that holds the farthest points and stands for all; else NULL. */
    slong *critical, critical_count;
    bl_plan plan;
    bl_pool pool;
} bl_best;

/* The support is not empty. Clear the search even if this fails. */
bl_status bl_best_init(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_plan plan, bl_context *context);
/* The same, and searches. */
bl_status bl_best_find(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_plan plan, bl_context *context);
void bl_best_clear(bl_best *best);

bl_status bl_best_search(bl_best *best, bl_context *context);
/* Searches without the rows that stand far out, and says whether there are any. `with_all` is the
 * best distance with them. */
bl_status bl_best_search_without_far_rows(bool *found, bl_best *best, double with_all,
                                          bl_context *context);
bl_status bl_best_prove(bl_equation *equation, bl_best *best, bl_closeness closeness,
                        bl_context *context);

#endif

/* The equation of least largest distance that a support allows: the minimum-zone fit. The search is
 * local and in doubles. What it finds is proved as printed, and fit/best/bound.h proves how little
 * any other equation could gain. */
#ifndef BL_FIT_BEST_BEST_H
#define BL_FIT_BEST_BEST_H

#include "fit/equation/equation.h"
#include "fit/equation/space.h"
#include "fit/equation/surface.h"

/* The best equation on some terms, whether or not it passes within the tolerance. It is not
 * `proved` if no polynomial was found with a zero in sight of every point. */
bl_status bl_best_equation(bl_equation *equation, const bl_cloud *cloud, const bl_terms *terms,
                           bl_closeness closeness, bl_context *context);

/* The operations that one search or one proof may take at the default budget. */
#define BL_DEFAULT_EFFORT 2e9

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
    /* The caller may change these. */
    slong starts;    /* how many starting polynomials to follow */
    double hopeless; /* a distance on the active points at which to give up */
    double effort;
} bl_best;

/* The support is not empty. Clear the search even if this fails. */
bl_status bl_best_init(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_context *context);
void bl_best_clear(bl_best *best);

/* Searches with up to `outliers` rows left out: with a tolerance, no more than it takes to pass. */
bl_status bl_best_search(bl_best *best, slong outliers, bl_context *context);
/* Searches without the rows that stand far out, and says whether there are any. `with_all` is the
 * best distance with them. */
bl_status bl_best_search_without_far_rows(bool *found, bl_best *best, double with_all,
                                          bl_context *context);
bl_status bl_best_prove(bl_equation *equation, bl_best *best, bl_closeness closeness,
                        bl_context *context);

#endif

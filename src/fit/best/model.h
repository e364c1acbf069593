/* The quadratic form of check/zone.h in doubles, for tuning its weights and shares. */
#ifndef BL_FIT_BEST_MODEL_H
#define BL_FIT_BEST_MODEL_H

#include "fit/best/best.h"

/* Each point has a row for each monomial u^alpha of its move, which gives that Taylor coefficient
 * from a polynomial's coordinates. Then come the trace of the second degree H, and where the points
 * have normals n, the rows of n.G, n H n, and each entry of H n. */
typedef struct {
    slong size, count, rows, degree, groups, nvars;
    slong trace;               /* that row's place */
    const double *normals;     /* of length 1 or 0, point by point; or NULL */
    slong *degrees, *group_of; /* of each row */
    slong *starts, *columns;   /* the rows' nonzero entries, point by point */
    double *entries;
    double *moving;   /* how many variables each point's mean is over; 0 for a box */
    double *change;   /* makes the values orthonormal for the first weights */
    double *whitened; /* each point's values, so changed */
    double *weights, *shares;
    double *forms; /* changed likewise: the part that goes with factor^(2e), for e from 0 */
    double *work, *scratch;
    bl_pool pool;
} bl_zone_model;

/* For moves of `unit` times the radii, which is what the factor 1 stands for. The shares start
 * equal. Clear the model even if this fails. */
bl_status bl_zone_model_init(bl_zone_model *model, bl_best *best, const slong *points,
                             const double *weights, const double *normals, slong count, double unit,
                             bl_context *context);
void bl_zone_model_clear(bl_zone_model *model);

/* About the largest factor at which the form is definite for the present weights and shares. */
bl_status bl_zone_model_reach(double *factor, bl_zone_model *model, double guess,
                              bl_context *context);
/* The inverse of the changed form at a factor below that, in `work`: a mix of the polynomials that
 * come nearest to passing. False if the form is not definite. */
bool bl_zone_model_invert(bl_zone_model *model, double factor);
/* Sets the shares that suit the mix in `work` at this factor. If `gains` is not NULL, it gets for
 * each point the ratio of what the point adds to the form on that mix to what it takes away. */
void bl_zone_model_adapt(double *gains, bl_zone_model *model, double factor);

#endif

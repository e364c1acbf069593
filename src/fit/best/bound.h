/* Lower bounds: proofs that no equation of a support comes nearer to all the points. Doubles tune
 * the weights of a quadratic form, and the checker's test, check/zone.h, decides. */
#ifndef BL_FIT_BEST_BOUND_H
#define BL_FIT_BEST_BOUND_H

#include "fit/best/best.h"

/* A proof on some of the points. */
typedef struct {
    fmpq *factor;
    slong count, groups;
    slong *points;
    fmpq *weights;
    slong *shares;  /* `groups` for each point */
    slong *normals; /* one for each point, or NULL */
} bl_bound_part;

typedef struct {
    fmpq *lower;          /* 0 where nothing was proved */
    bl_bound_part *parts; /* on disjoint sets of points, one more than there may be outliers */
    slong count;
} bl_bound;

/* The bound 0, in the pool. */
bl_bound bl_no_bound(bl_pool *pool);

/* After a search: no equation has a zero within `lower` of all the points of the whole cloud, even
 * with the plan's outliers left out. The search owns the proof. */
bl_status bl_best_bound(bl_bound *bound, bl_best *best, bl_context *context);

/* Is it proved that no equation of the support passes within the tolerance? Quick where plain. If
 * so, and `certificate` is not NULL, that is set too. */
bl_status bl_rule_out(bool *ruled_out, bl_value **certificate, const bl_cloud *cloud,
                      const bl_support *support, bl_plan plan, bl_context *context);

/* A text of JSON for bl_check, for the bound and, if it is proved, the equation. */
bl_status bl_fit_certificate(bl_value **certificate, const bl_best *best, const bl_bound *bound,
                             const bl_equation *equation, bl_context *context);

#endif

/* One search for a witness, on all the points of a claim. */
#ifndef BL_STABILITY_REFUTE_HUNT_H
#define BL_STABILITY_REFUTE_HUNT_H

#include "stability/refute/evidence.h"

typedef enum {
    BL_SEEK_REFUTATION, /* gives up on whatever stays above the factor 1 */
    BL_SEEK_MARGIN,     /* the least factor, to three digits; and a refutation if that allows */
    BL_SEEK_RADIUS      /* the least factor, to five digits, with short numbers */
} bl_goal;

static inline slong bl_goal_digits(bl_goal goal)
{
    return goal == BL_SEEK_RADIUS ? 5 : 3;
}

typedef struct {
    bl_goal goal;
    slong effort;
    const bl_witness *start; /* any polynomial on the terms, or NULL */
    bool margins;            /* as in bl_refuter */
    bool short_margins;      /* round the polynomial of a margin too, since it may be shown */
} bl_hunt_plan;

bl_status bl_hunt(bl_evidence *evidence, const bl_claim *claim, const bl_hunt_plan *plan,
                  bl_context *context);
/* A quick guess at the factor up to which the quadratic test would prove the claim. */
bl_status bl_guess_provable_factor(double *factor, const bl_claim *claim, bl_context *context);

#endif

/* One search for a witness, on all the points of a claim. */
#ifndef BL_STABILITY_REFUTE_HUNT_H
#define BL_STABILITY_REFUTE_HUNT_H

#include "stability/refute/refute.h"

typedef struct {
    bl_goal goal;
    slong effort;
    const bl_witness *start; /* any polynomial on the terms, or NULL */
    bool margins;            /* as in bl_refuter */
    bool short_margins;      /* round the polynomial of a margin too, since it may be shown */
} bl_hunt_plan;

bl_status bl_hunt(bl_evidence *evidence, const bl_claim *claim, const bl_hunt_plan *plan,
                  bl_context *context);

#endif

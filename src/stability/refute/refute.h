/* Refuting stability. Doubles guess a polynomial and the places of its zeros; exact arithmetic, or
 * doubles with a proved error bound, check them. So each witness given out holds on all the points.
 * The search is local, and finding none proves nothing. It runs alike on every machine. */
#ifndef BL_STABILITY_REFUTE_REFUTE_H
#define BL_STABILITY_REFUTE_REFUTE_H

#include "stability/refute/exact.h"
#include "stability/refute/hunt.h"
#include "stability/refute/survey.h"

/* Searches one table, for one order ideal after another. */
typedef struct {
    bl_working_set set;
    bl_survey survey; /* of the points outside the set, once one is needed */
    bool margins;     /* should a refutation come with a witness at a lower factor? */
    bool no_brackets; /* may witnesses leave them out, where the set is not the table? */
} bl_refuter;

void bl_refuter_init(bl_refuter *refuter, const bl_points *points, const bl_tolerance *tolerance);
void bl_refuter_clear(bl_refuter *refuter);

/* Improves the evidence, starting from what it holds. `effort` is at least 1: 1 is a quick look,
 * and the work grows in proportion. The working set may grow. After a failure, as on BL_TIMED_OUT,
 * the evidence holds the best so far. */
bl_status bl_refute(bl_evidence *evidence, bl_refuter *refuter, const bl_terms *order_ideal,
                    bl_goal goal, slong effort, bl_context *context);

#endif

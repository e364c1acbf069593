/* Refuting stability. Doubles guess a polynomial and the places of its zeros; exact arithmetic, or
 * doubles with a proved error bound, check them. So each witness given out holds on all the points.
 * The search is local, and finding none proves nothing. It runs alike on every machine. */
#ifndef BL_STABILITY_REFUTE_REFUTE_H
#define BL_STABILITY_REFUTE_REFUTE_H

#include "local/witness.h"
#include "stability/refute/working_set.h"

/* What is known against one claim. Start from {0}. Searches only ever improve it. */
typedef struct {
    bl_witness *refutation; /* at a factor of at most 1, with short numbers where possible */
    bl_witness *least;      /* at the least factor found; there is one if there is a refutation */
    bool too_many_terms;    /* more terms than points: the radius is 0, whatever `least` says */
} bl_evidence;

/* Leaves {0}. */
void bl_evidence_clear(bl_evidence *evidence);
/* Takes a witness on some or all of the claim's terms, or NULL, and keeps it if it is better. */
void bl_evidence_add(bl_evidence *evidence, bl_witness *witness);

typedef enum {
    BL_SEEK_REFUTATION, /* gives up on whatever stays above the factor 1 */
    BL_SEEK_MARGIN,     /* the least factor, to three digits; and a refutation if that allows */
    BL_SEEK_RADIUS      /* the least factor, to five digits, with short numbers */
} bl_goal;

/* Searches one table, for one order ideal after another. */
typedef struct {
    bl_working_set set;
    struct bl_survey *survey; /* of the points outside the set, once one is needed */
    bool margins;             /* should a refutation come with a witness at a lower factor? */
    bool no_brackets;         /* may witnesses leave them out, where the set is not the table? */
} bl_refuter;

void bl_refuter_init(bl_refuter *refuter, const bl_points *points, const bl_tolerance *tolerance);
void bl_refuter_clear(bl_refuter *refuter);

/* Improves the evidence, starting from what it holds. `effort` is at least 1: 1 is a quick look,
 * and the work grows in proportion. The working set may grow. After a failure, as on BL_TIMED_OUT,
 * the evidence holds the best so far. */
bl_status bl_refute(bl_evidence *evidence, bl_refuter *refuter, const bl_terms *order_ideal,
                    bl_goal goal, slong effort, bl_context *context);

/* A quick guess at the factor up to which the quadratic test would prove the claim. */
bl_status bl_guess_provable_factor(double *factor, const bl_claim *claim, bl_context *context);

/* Looks among the first `count` points for two whose neighbourhoods meet, and gives their indices
 * and a site in each. The sites agree in every variable whose entry of `degrees` is not 0 (NULL: in
 * all). */
bl_status bl_find_meeting(bool *found, slong *indices, fmpq *sites, const bl_claim *claim,
                          slong count, const slong *degrees, bl_context *context);

#endif

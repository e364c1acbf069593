/* Deciding whether an order ideal is stable, and bracketing its stability radius.
 *
 * The verdicts stable and unstable, and both ends of a bracket, are proved for all the points.
 * Budgets are in the units of the option and count operations, so the answers do not depend on the
 * machine or the threads. */
#ifndef BL_STABILITY_STABILITY_H
#define BL_STABILITY_STABILITY_H

#include "stability/prove/prove.h"
#include "stability/refute/refute.h"

typedef enum { BL_STABLE, BL_UNSTABLE, BL_UNDECIDED } bl_verdict;

/* Questions about one table, for one order ideal after another. The prover's weights and the
 * working set carry over from each to the next. An inquiry must not move. */
typedef struct {
    bl_claim claim;
    bl_verdict verdict;
    bl_evidence evidence;
    /* The radius is bracketed by this and the factor of evidence.least. The terms are stable below
     * it; and at it, unless it is 0 or the upper end. */
    fmpq_t lower;
    bool infinite;      /* they are stable at every factor */
    double reach;       /* as in bl_prover, from the last tuning for these terms */
    slong known_stable; /* so many of the first terms need no search */

    bl_terms terms; /* the claim's */
    bl_prover prover;
    bl_refuter refuter;
    /* How many points the prover was given for these terms, and how many were in the working set
     * then. Both are 0 before it is asked. */
    slong offered, members;
    bl_context *context;
} bl_inquiry;

/* Copies the claim's terms. `options` may be NULL; "certificate" and "no-brackets" count. */
void bl_inquiry_init(bl_inquiry *inquiry, const bl_claim *claim, const bl_options *options,
                     bl_context *context);
void bl_inquiry_clear(bl_inquiry *inquiry);
/* Turns to other terms, and forgets the verdict, the evidence and the bracket. */
void bl_inquiry_set_terms(bl_inquiry *inquiry, const bl_terms *order_ideal, slong known_stable);

/* As bl_prover_try, with NULL for the factor 1. A proof at 1 or more sets the verdict. */
bl_status bl_inquiry_prove(bool *proved, bl_inquiry *inquiry, const fmpq *factor, int tests,
                           double budget);
/* The same at the factor 1, unless there is a verdict. */
bl_status bl_inquiry_try_proof(bl_inquiry *inquiry, int tests, double budget);
/* These three improve the evidence, and a refutation sets the verdict. The first searches among all
 * the terms. The second finds the exact radius of the powers of each variable. The third goes
 * through smaller order ideals, as far as the budget allows: each is searched as it would be alone,
 * unless it is proved to hold no better witness. */
bl_status bl_inquiry_search(bl_inquiry *inquiry, bl_goal goal, slong effort);
bl_status bl_inquiry_search_variables(bl_inquiry *inquiry, bl_goal goal);
bl_status bl_inquiry_search_subsets(bl_inquiry *inquiry, bl_goal goal, slong budget);
/* The effort that a search gets out of a budget. */
slong bl_search_effort(const bl_claim *claim, slong budget);
/* About what a quick search for a margin takes from a budget. */
double bl_search_cost(const bl_inquiry *inquiry);

/* Sets the verdict if it can. What is expected is tried first. */
bl_status bl_inquiry_decide(bl_inquiry *inquiry, bl_verdict expected, slong budget);
/* Only its step that tunes the quadratic test, which goes on from where it was. */
bl_status bl_inquiry_tune(bl_inquiry *inquiry, slong budget);
/* Only its longer search for a refutation, if the budget pays for more than a quick look. */
bl_status bl_inquiry_search_longer(bl_inquiry *inquiry, slong budget);

/* Narrows the bracket, which holds the best so far after a failure too. */
bl_status bl_inquiry_bracket(bl_inquiry *inquiry, slong budget);
/* The exact radius of some of the terms, which are powers of one variable, unless it is infinite.
 * The witness at that radius joins the evidence. */
bl_status bl_inquiry_solve_powers(bool *finite, fmpq_t radius, bl_inquiry *inquiry,
                                  const bl_terms *powers);

/* Sets the result's "radius". */
void bl_report_bracket(bl_value *result, const bl_inquiry *inquiry);
/* Decides the claim, unless it has a verdict. Sets the result's "stability", with "radius" where
 * that stays undecided, and with the option "certificate". */
bl_status bl_inquiry_report(bl_value *result, bl_inquiry *inquiry, slong budget);
/* The same for a claim on its own. */
bl_status bl_stability_report(bl_verdict *verdict, bl_value *result, const bl_claim *claim,
                              const bl_options *options, bl_context *context);

#endif

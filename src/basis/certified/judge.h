/* Spending a walk's budget where it can change the answer. */
#ifndef BL_BASIS_CERTIFIED_JUDGE_H
#define BL_BASIS_CERTIFIED_JUDGE_H

#include "basis/certified/certified.h"

/* The promise of a claim is bl_guess_provable_factor. A claim is open if it stayed undecided. */
typedef struct {
    bl_inquiry inquiry;
    slong budget;
    double proof_reserve, margin_reserve; /* in budgets */
    double promise;                       /* of the claim in hand */
    double tuned_promise;                 /* of the last claim proved, if it took tuning; else 0 */
    slong streak;                         /* how many terms are open since then */
    double most_promise, least_promise;   /* of those */
    bl_evidence baseline;  /* against the accepted terms, and so against all that follow */
    slong baseline_length; /* how many there were when they were last searched */
} bl_judge;

void bl_judge_init(bl_judge *judge, const bl_walk *walk);
void bl_judge_clear(bl_judge *judge);

/* Both leave their verdict on `terms` in the inquiry. In a run so many of them are new, and only a
 * proof is tried. Otherwise they are the accepted ones and one more, and the inquiry also gets the
 * evidence against them. */
bl_status bl_judge_run(bl_judge *judge, const bl_terms *terms, slong new_terms);
bl_status bl_judge_term(bl_judge *judge, const bl_terms *terms, const bl_terms *accepted,
                        bl_verdict expected);

#endif

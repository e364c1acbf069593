/* Spending a walk's budget where it can change the answer. */
#ifndef BL_BASIS_CERTIFIED_JUDGE_H
#define BL_BASIS_CERTIFIED_JUDGE_H

#include "basis/certified/certified.h"

typedef struct {
    bl_inquiry inquiry;
    slong budget;
    double proof_reserve, margin_reserve; /* in budgets */
    double most_promise, least_promise;   /* of the claims left open since the reserve was spent */
    slong streak;                         /* how many of those came in a row */
    bl_evidence baseline;  /* against the accepted terms, and so against all that follow */
    slong baseline_length; /* how many there were when they were last searched */
} bl_judge;

void bl_judge_init(bl_judge *judge, const bl_walk *walk);
void bl_judge_clear(bl_judge *judge);

/* Tries to prove the inquiry's claim, of which so many terms are new. */
bl_status bl_judge_run(bl_judge *judge, slong new_terms);
/* Leaves in the inquiry the verdict on `terms`, which are the accepted ones and one more, and the
 * evidence against them. */
bl_status bl_judge_term(bl_judge *judge, const bl_terms *terms, const bl_terms *accepted,
                        bl_verdict expected);

#endif

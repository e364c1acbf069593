/* Proof and refutation take turns, the cheap attempts first. */
#include "stability/stability.h"

/* Branching that succeeds at all mostly does so in this share of the budget, so the long search for
 * a witness comes only after it. */
enum { FIRST_SHARE = 32 };

bl_status bl_inquiry_try_proof(bl_inquiry *inquiry, int tests, double budget)
{
    bool proved = false;
    return inquiry->verdict == BL_UNDECIDED
               ? bl_inquiry_prove(&proved, inquiry, NULL, tests, budget)
               : BL_OK;
}

static bl_status try_search(bl_inquiry *inquiry, bl_goal goal, slong effort)
{
    return inquiry->verdict == BL_UNDECIDED ? bl_inquiry_search(inquiry, goal, effort) : BL_OK;
}

/* In one variable, no witness means stable. */
static bl_status decide_univariate(bl_inquiry *inquiry)
{
    BL_TRY(bl_inquiry_search_variables(inquiry, BL_SEEK_REFUTATION));
    if (inquiry->verdict == BL_UNDECIDED && !inquiry->prover.record) {
        inquiry->verdict = BL_STABLE;
    }
    return bl_inquiry_try_proof(inquiry, BL_PROVE_CHEAPLY, 0);
}

static bl_status decide_cheaply(bl_inquiry *inquiry, bl_verdict expected)
{
    BL_TRY(expected == BL_STABLE ? bl_inquiry_try_proof(inquiry, BL_PROVE_CHEAPLY, 0) : BL_OK);
    BL_TRY(try_search(inquiry, BL_SEEK_REFUTATION, 1));
    if (inquiry->members != inquiry->refuter.set.count) {
        BL_TRY(bl_inquiry_try_proof(inquiry, BL_PROVE_CHEAPLY, 0));
    }
    return inquiry->verdict == BL_UNDECIDED
               ? bl_inquiry_search_variables(inquiry, BL_SEEK_REFUTATION)
               : BL_OK;
}

/* On a large table, the points that hold the best polynomial off may be few, and missing from the
 * set. A search for that polynomial brings them in. */
bl_status bl_inquiry_tune(bl_inquiry *inquiry, slong budget)
{
    const bl_working_set *set = &inquiry->refuter.set;
    BL_TRY(bl_inquiry_try_proof(inquiry, BL_PROVE_BY_TUNING, (double)budget));
    if (inquiry->offered < set->table->count && inquiry->reach < 1 &&
        bl_search_cost(inquiry) <= (double)budget) {
        slong before = set->count;
        BL_TRY(try_search(inquiry, BL_SEEK_MARGIN, 1));
        BL_TRY(set->count > before
                   ? bl_inquiry_try_proof(inquiry, BL_PROVE_BY_TUNING, (double)budget)
                   : BL_OK);
    }
    return BL_OK;
}

bl_status bl_inquiry_search_longer(bl_inquiry *inquiry, slong budget)
{
    slong effort = bl_search_effort(&inquiry->claim, budget);
    return effort > 1 ? try_search(inquiry, BL_SEEK_REFUTATION, effort) : BL_OK;
}

bl_status bl_inquiry_decide(bl_inquiry *inquiry, bl_verdict expected, slong budget)
{
    if (inquiry->verdict != BL_UNDECIDED) {
        return BL_OK;
    }
    if (bl_is_univariate(&inquiry->claim)) {
        return decide_univariate(inquiry);
    }
    BL_TRY(decide_cheaply(inquiry, expected));
    if (budget == 0) {
        return BL_OK;
    }
    BL_TRY(bl_inquiry_tune(inquiry, budget));
    BL_TRY(bl_inquiry_try_proof(inquiry, BL_PROVE_BY_BRANCHING, (double)budget / FIRST_SHARE));
    BL_TRY(bl_inquiry_search_longer(inquiry, budget));
    BL_TRY(bl_inquiry_try_proof(inquiry, BL_PROVE_BY_BRANCHING, (double)budget));
    return inquiry->verdict == BL_UNDECIDED
               ? bl_inquiry_search_subsets(inquiry, BL_SEEK_REFUTATION, budget)
               : BL_OK;
}

#include "basis/certified/judge.h"

/* A walk may meet dozens of close calls. Each gets the whole budget while its evaluation matrix has
 * at most so many entries, and beyond that a share that keeps iris to seconds. */
enum { SMALL_CLAIM = 600 };
/* Below this share a tuning would spend it all on setting up, so such a claim gets none. */
static const double LEAST_SHARE = 0.02;
/* So many budgets are held back for what a share leaves open, and for margins. A tuning with a
 * whole budget mostly stops early, whether it succeeds or sees no hope, and is charged accordingly.
 */
static const double PROOF_RESERVE = 3, MARGIN_RESERVE = 2;
static const double SUCCESS_CHARGE = 0.2, FAILURE_CHARGE = 0.5;
/* Once that reserve is spent, a claim with no share gets a proof tried only if it promises a tenth
 * more than any left open. After so many open ones in a row, it gets a search only if it promises
 * less than all of those. */
static const double NEW_PROMISE = 1.1;
enum { LONG_STREAK = 8 };
/* Tuning that ends within a twentieth of a proof may have stopped for lack of budget. */
static const double WITHIN_REACH = 0.95;

void bl_judge_init(bl_judge *judge, const bl_walk *walk)
{
    *judge = (bl_judge){.budget = bl_options_count(walk->options, "budget"),
                        .proof_reserve = PROOF_RESERVE,
                        .margin_reserve = MARGIN_RESERVE};
    bl_claim claim = {walk->points, &walk->tolerance, &walk->accepted};
    bl_inquiry_init(&judge->inquiry, &claim, walk->options, walk->context);
    judge->inquiry.refuter.margins = true;
}

void bl_judge_clear(bl_judge *judge)
{
    bl_inquiry_clear(&judge->inquiry);
    bl_evidence_clear(&judge->baseline);
}

static double share_of_term(const bl_judge *judge)
{
    const bl_inquiry *inquiry = &judge->inquiry;
    double share =
        SMALL_CLAIM / ((double)inquiry->refuter.set.count * (double)inquiry->terms.length);
    return share < LEAST_SHARE ? 0 : FLINT_MIN(share, 1);
}

static slong budget_for_terms(const bl_judge *judge, slong count)
{
    double share = share_of_term(judge) * (double)count;
    return share < 1 ? (slong)(share * (double)judge->budget) : judge->budget;
}

/* Gives a whole budget to an open claim, where more tuning or more points can change the answer. */
static bl_status use_reserve(bl_judge *judge)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bool hopeful = inquiry->reach == 0 || inquiry->reach > WITHIN_REACH ||
                   inquiry->offered < inquiry->claim.points->count;
    if (inquiry->verdict != BL_UNDECIDED || !hopeful || judge->proof_reserve <= 0 ||
        judge->budget == 0 || share_of_term(judge) == 1) {
        return BL_OK;
    }
    BL_TRY(bl_inquiry_tune(inquiry, judge->budget));
    judge->proof_reserve -= inquiry->verdict == BL_STABLE ? SUCCESS_CHARGE : FAILURE_CHARGE;
    return BL_OK;
}

/* The terms of a run pool their shares. */
bl_status bl_judge_run(bl_judge *judge, slong new_terms)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bool proved = false;
    BL_TRY(bl_inquiry_prove(&proved, inquiry, NULL, BL_PROVE_CHEAPLY, 0));
    slong pooled = budget_for_terms(judge, new_terms);
    if (proved || pooled == 0) {
        return use_reserve(judge);
    }
    return bl_inquiry_prove(&proved, inquiry, NULL, BL_PROVE_BY_TUNING, (double)pooled);
}

/* Searches the accepted terms as `radius` would, unless they are plainly much more stable than the
 * term in hand. Their witness serves every later term, so the first such search is always made. */
static bl_status renew_baseline(bl_judge *judge, const bl_terms *accepted)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, accepted);
    const bl_witness *least = inquiry->evidence.least;
    if (judge->baseline_length == accepted->length ||
        (judge->baseline_length > 0 && judge->margin_reserve <= 0)) {
        return BL_OK;
    }
    double promise = 0;
    BL_TRY(bl_guess_provable_factor(&promise, &claim, inquiry->context));
    if (least != NULL && promise >= bl_scaled_double(least->factor, 0)) {
        return BL_OK;
    }
    /* Starts that cannot beat the first are dropped after a quarter of its work. */
    double cost = bl_search_cost(inquiry) / 4;
    slong effort = bl_search_effort(&claim, judge->budget);
    effort = FLINT_MIN(effort, 1 + (slong)((double)judge->budget / (4 * cost + 1)));
    judge->margin_reserve -= cost * (double)effort / (double)(judge->budget + 1);
    judge->baseline_length = accepted->length;
    BL_TRY(bl_refute(&judge->baseline, &inquiry->refuter, accepted, BL_SEEK_MARGIN, effort,
                     inquiry->context));
    bl_evidence_add(&inquiry->evidence, bl_witness_retain(judge->baseline.least));
    return BL_OK;
}

/* An undecided term's margin is all that its record says, but it decides nothing. */
static bl_status find_margin(bl_judge *judge, const bl_terms *accepted)
{
    bl_inquiry *inquiry = &judge->inquiry;
    if (judge->margin_reserve > 0) {
        judge->margin_reserve -= bl_search_cost(inquiry) / (double)(judge->budget + 1);
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_MARGIN, 1));
    }
    BL_TRY(inquiry->verdict == BL_UNDECIDED ? renew_baseline(judge, accepted) : BL_OK);
    return bl_working_set_is_table(&inquiry->refuter.set)
               ? bl_inquiry_search_variables(inquiry, BL_SEEK_MARGIN)
               : BL_OK;
}

static bl_status settle(bl_judge *judge, bl_verdict expected)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, &inquiry->terms);
    if (share_of_term(judge) > 0 || judge->proof_reserve > 0 || bl_is_univariate(&claim)) {
        BL_TRY(bl_inquiry_decide(inquiry, expected, budget_for_terms(judge, 1)));
        return use_reserve(judge);
    }
    double promise = 0;
    BL_TRY(bl_guess_provable_factor(&promise, &claim, inquiry->context));
    if (promise >= NEW_PROMISE * judge->most_promise) {
        BL_TRY(bl_inquiry_decide(inquiry, expected, 0));
    } else if (judge->streak < LONG_STREAK || promise <= judge->least_promise) {
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_REFUTATION, 1));
    }
    judge->streak = inquiry->verdict == BL_UNDECIDED ? judge->streak + 1 : 0;
    if (judge->streak > 0) {
        judge->most_promise = FLINT_MAX(judge->most_promise, promise);
        judge->least_promise =
            judge->streak > 1 ? FLINT_MIN(judge->least_promise, promise) : promise;
    }
    return BL_OK;
}

bl_status bl_judge_term(bl_judge *judge, const bl_terms *terms, const bl_terms *accepted,
                        bl_verdict expected)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bl_inquiry_set_terms(inquiry, terms, accepted->length);
    bl_evidence_add(&inquiry->evidence, bl_witness_retain(judge->baseline.least));
    BL_TRY(settle(judge, expected));
    if (inquiry->verdict == BL_STABLE) {
        bl_evidence_add(&judge->baseline, bl_witness_retain(inquiry->evidence.least));
    }
    return inquiry->verdict == BL_UNDECIDED ? find_margin(judge, accepted) : BL_OK;
}

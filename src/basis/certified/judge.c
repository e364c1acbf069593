#include "basis/certified/judge.h"

/* A walk may meet dozens of close calls. Each gets the whole budget while its evaluation matrix has
 * at most so many entries, and beyond that a share in proportion. */
enum { SMALL_CLAIM = 600 };
/* Below this share a tuning would spend it all on setting up, so such a claim gets none. */
static const double LEAST_SHARE = 0.02;
/* So many budgets are held back for what a share leaves open, and for margins. A tuning with a
 * whole budget mostly stops early, whether it succeeds or sees no hope, and is charged accordingly.
 */
static const double PROOF_RESERVE = 3, MARGIN_RESERVE = 2;
static const double SUCCESS_CHARGE = 0.2, FAILURE_CHARGE = 0.5;
/* Tuning that ends within a twentieth of a proof may have stopped for lack of budget. */
static const double WITHIN_REACH = 0.95;
/* Cheap proofs lose at least a tenth, so they are likely only above this promise. */
static const double CHEAP_PROMISE = 1.1;
/* Tuning proves far more than is promised, by a factor that depends on the table. So it is likely
 * where the promise has fallen by less than a tenth since it last succeeded. */
static const double SIMILAR_PROMISE = 0.9;
/* On seeded tables, most terms that joined after an open one were among the next two, and the
 * others were on small claims or promised more than the open ones. So a proof is tried for one more
 * term in a row for so many units of the share, at least once, and then only for a new best
 * promise. */
enum { SHARE_PER_RETRY = 40 };
static const double NEW_PROMISE = 1.05;
/* After so many open terms, one with no share gets a search only if it promises less than all. */
enum { LONG_STREAK = 8 };
/* Where the accepted terms have a witness this near, the margin of a later term is a close call. */
static const double CLOSE_MARGIN = 1.25;
/* A search that costs more units than this takes seconds, so only the accepted terms get one. */
static const double COSTLY_SEARCH = 300;

void bl_inquiry_init_walk(bl_inquiry *inquiry, const bl_walk *walk)
{
    bl_claim claim = {walk->points, &walk->tolerance, &walk->accepted};
    bl_inquiry_init(inquiry, &claim, walk->options, walk->context);
    inquiry->refuter.margins = true;
}

void bl_judge_init(bl_judge *judge, const bl_walk *walk)
{
    *judge = (bl_judge){.budget = bl_options_count(walk->options, "budget"),
                        .proof_reserve = PROOF_RESERVE,
                        .margin_reserve = MARGIN_RESERVE};
    bl_inquiry_init_walk(&judge->inquiry, walk);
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

/* Gives a whole budget to an open claim, where more tuning or more points can change the answer.
 * A tuning that ran out of its share may misjudge its reach, so the first in a row always gets one.
 */
static bl_status use_reserve(bl_judge *judge)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bool hopeful = judge->streak == 0 || inquiry->reach == 0 || inquiry->reach > WITHIN_REACH ||
                   inquiry->offered < inquiry->claim.points->count;
    if (inquiry->verdict != BL_UNDECIDED || !hopeful || judge->proof_reserve <= 0 ||
        judge->budget == 0 || share_of_term(judge) == 1) {
        return BL_OK;
    }
    BL_TRY(bl_inquiry_tune(inquiry, judge->budget));
    judge->proof_reserve -= inquiry->verdict == BL_STABLE ? SUCCESS_CHARGE : FAILURE_CHARGE;
    return BL_OK;
}

/* A claim in one variable is decided exactly, so its promise counts as infinite. */
static bl_status take_up(bl_judge *judge, const bl_terms *terms, slong known_stable)
{
    bl_inquiry *inquiry = &judge->inquiry;
    bl_inquiry_set_terms(inquiry, terms, known_stable);
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, terms);
    judge->promise = INFINITY;
    return bl_is_univariate(&claim)
               ? BL_OK
               : bl_guess_provable_factor(&judge->promise, &claim, inquiry->context);
}

static bool needs_only_tuning(const bl_judge *judge)
{
    return judge->tuned_promise > 0 && judge->promise > SIMILAR_PROMISE * judge->tuned_promise &&
           judge->promise <= CHEAP_PROMISE;
}

static void note_proof(bl_judge *judge)
{
    if (judge->inquiry.verdict == BL_STABLE) {
        judge->streak = 0;
        judge->tuned_promise = judge->promise <= CHEAP_PROMISE ? judge->promise : 0;
    }
}

/* The terms of a run pool half their shares: one that needs more is better taken term by term. */
bl_status bl_judge_run(bl_judge *judge, const bl_terms *terms, slong new_terms)
{
    bl_inquiry *inquiry = &judge->inquiry;
    BL_TRY(take_up(judge, terms, 0));
    if (bl_is_univariate(&inquiry->claim)) {
        return bl_inquiry_decide(inquiry, BL_STABLE, 0);
    }
    if (judge->promise > CHEAP_PROMISE || needs_only_tuning(judge)) {
        slong pooled = budget_for_terms(judge, (new_terms + 1) / 2);
        if (pooled == 0 || !needs_only_tuning(judge)) {
            BL_TRY(bl_inquiry_try_proof(inquiry, BL_PROVE_CHEAPLY, 0));
        }
        BL_TRY(pooled > 0 ? bl_inquiry_try_proof(inquiry, BL_PROVE_BY_TUNING, (double)pooled)
                          : use_reserve(judge));
    }
    note_proof(judge);
    return BL_OK;
}

/* With more terms than branching can take, smaller order ideals are not searched. On the seeded
 * tables that took a sixth of the time, and decided no term. */
static bl_status settle(bl_judge *judge, bl_verdict expected)
{
    bl_inquiry *inquiry = &judge->inquiry;
    slong budget = budget_for_terms(judge, 1);
    if (inquiry->terms.length <= BL_MOST_BRANCHING_TERMS || bl_is_univariate(&inquiry->claim)) {
        BL_TRY(bl_inquiry_decide(inquiry, expected, budget));
        return use_reserve(judge);
    }
    bool tuning_first = budget > 0 && expected == BL_STABLE && needs_only_tuning(judge);
    BL_TRY(tuning_first ? BL_OK : bl_inquiry_decide(inquiry, expected, 0));
    BL_TRY(budget > 0 ? bl_inquiry_tune(inquiry, budget) : BL_OK);
    BL_TRY(tuning_first ? bl_inquiry_decide(inquiry, BL_UNSTABLE, 0) : BL_OK);
    BL_TRY(use_reserve(judge));
    return bl_inquiry_search_longer(inquiry, budget);
}

static bool deserves_proof(const bl_judge *judge)
{
    slong retries = FLINT_MAX(1, budget_for_terms(judge, 1) / SHARE_PER_RETRY);
    return share_of_term(judge) == 1 || judge->streak <= retries ||
           judge->promise >= NEW_PROMISE * judge->most_promise;
}

static bool deserves_search(const bl_judge *judge)
{
    return share_of_term(judge) > 0 || judge->streak < LONG_STREAK ||
           judge->promise <= judge->least_promise;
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

/* An open term's margin is all that its record says, but it decides nothing. So a long shot makes
 * do with the accepted terms' margin, unless that is so close that a search may yet refute it. */
static bl_status find_margin(bl_judge *judge, const bl_terms *accepted, bool long_shot)
{
    bl_inquiry *inquiry = &judge->inquiry;
    const bl_witness *least = inquiry->evidence.least;
    bool wanted = !long_shot || least == NULL || bl_scaled_double(least->factor, 0) < CLOSE_MARGIN;
    if (long_shot && wanted) {
        BL_TRY(bl_inquiry_search_longer(inquiry, budget_for_terms(judge, 1)));
    }
    double cost = bl_search_cost(inquiry);
    if (wanted && judge->margin_reserve > 0 && cost < COSTLY_SEARCH) {
        judge->margin_reserve -= cost / (double)(judge->budget + 1);
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_MARGIN, 1));
    }
    BL_TRY(inquiry->verdict == BL_UNDECIDED ? renew_baseline(judge, accepted) : BL_OK);
    return bl_working_set_is_table(&inquiry->refuter.set)
               ? bl_inquiry_search_variables(inquiry, BL_SEEK_MARGIN)
               : BL_OK;
}

bl_status bl_judge_term(bl_judge *judge, const bl_terms *terms, const bl_terms *accepted,
                        bl_verdict expected)
{
    bl_inquiry *inquiry = &judge->inquiry;
    BL_TRY(take_up(judge, terms, accepted->length));
    bool long_shot = !deserves_proof(judge);
    /* A search that also starts from the baseline takes twice as long. */
    if (long_shot && deserves_search(judge)) {
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_REFUTATION, 1));
    }
    bl_evidence_add(&inquiry->evidence, bl_witness_retain(judge->baseline.least));
    BL_TRY(long_shot ? BL_OK : settle(judge, expected));
    note_proof(judge);
    if (inquiry->verdict == BL_STABLE) {
        bl_evidence_add(&judge->baseline, bl_witness_retain(inquiry->evidence.least));
    }
    if (inquiry->verdict != BL_UNDECIDED) {
        return BL_OK;
    }
    if (judge->streak++ == 0) {
        judge->most_promise = judge->least_promise = judge->promise;
    }
    judge->most_promise = FLINT_MAX(judge->most_promise, judge->promise);
    judge->least_promise = FLINT_MIN(judge->least_promise, judge->promise);
    return find_margin(judge, accepted, long_shot);
}

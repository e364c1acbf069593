/* The rule `certified`: a term joins only when the enlarged order ideal is proved stable.
 *
 * Subsets of a stable order ideal are stable. So the rule runs ahead of the walk as if every term
 * joined, and proves a whole run at once: longer after a success, shorter after a failure. One
 * inquiry serves the whole walk, so each proof starts from the weights of the one before. */
#include "basis/certified/certified.h"
#include "basis/first_order/rejected_terms.h"

#include <math.h>

/* A walk may meet dozens of close calls. Each gets the whole budget while its evaluation matrix has
 * at most so many entries, and beyond that a share that keeps iris to seconds. */
enum { SMALL_CLAIM = 600 };
/* Below this share a tuning would spend it all on setting up, so such a claim gets none. */
static const double LEAST_SHARE = 0.02;
/* So many budgets are held back for what a share leaves open, and for margins. A tuning with a whole
 * budget mostly stops early, whether it succeeds or sees no hope, and is charged accordingly. */
static const double PROOF_RESERVE = 3, MARGIN_RESERVE = 2;
static const double SUCCESS_CHARGE = 0.2, FAILURE_CHARGE = 0.5;
/* Once that reserve is spent, a claim with no share gets a proof tried only if it promises a tenth
 * more than any left open. After so many open ones in a row, it gets a search only if it promises
 * less than all of those. */
static const double NEW_PROMISE = 1.1;
enum { LONG_STREAK = 8 };
/* Tuning that ends within a twentieth of a proof may have stopped for lack of budget. */
static const double WITHIN_REACH = 0.95;
/* Cheap proofs lose at least a tenth, so a run that promises less is not worth trying at once. */
static const double LEAST_PROMISE = 1.1;
/* Below this promise the end of the stable terms is near, and a long run past it would be costly:
 * runs then add only one term in twelve. */
static const double WANING_PROMISE = 2;
enum { WANING_DIVISOR = 12 };

typedef struct {
    bl_inquiry inquiry;
    slong budget;
    double proof_reserve, margin_reserve; /* in budgets */
    double most_promise, least_promise; /* of the claims left open since the reserve was spent */
    slong streak; /* how many of those came in a row */
    bl_terms proved;       /* the accepted terms, and then those known to join next */
    slong stride;          /* how many terms to try at once; 0 just after a rejection */
    slong failure;         /* the length of the shortest run ahead that was not proved, or 0 */
    bl_evidence baseline;  /* against the accepted terms, and so against all that follow */
    slong baseline_length; /* how many there were when they were last searched */
    bool limits_itself;    /* does the rule choose the highest degree? */
    bl_value *decisions;
} certifier;

bool bl_append_next_corner(bl_terms *order_ideal, const bl_exponent *after, bl_ordering ordering,
                           slong max_degree)
{
    bl_terms corners;
    bl_terms_init(&corners, order_ideal->nvars);
    bl_corners(&corners, order_ideal, ordering);
    bool found = false;
    for (slong i = 0; !found && i < corners.length; i++) {
        const bl_exponent *corner = bl_terms_at(&corners, i);
        found = bl_term_compare(corner, after, corners.nvars, ordering) > 0 &&
                (max_degree < 0 || bl_term_degree(corner, corners.nvars) <= max_degree);
        if (found) {
            bl_terms_add(order_ideal, corner);
        }
    }
    bl_terms_clear(&corners);
    return found;
}

static double share_of_term(const certifier *state)
{
    const bl_inquiry *inquiry = &state->inquiry;
    double share = SMALL_CLAIM / ((double)inquiry->refuter.set.count * (double)inquiry->terms.length);
    return share < LEAST_SHARE ? 0 : FLINT_MIN(share, 1);
}

static slong budget_for_terms(const certifier *state, slong count)
{
    double share = share_of_term(state) * (double)count;
    return share < 1 ? (slong)(share * (double)state->budget) : state->budget;
}

/* Gives a whole budget to an open claim, where more tuning or more points can change the answer. */
static bl_status use_reserve(certifier *state)
{
    bl_inquiry *inquiry = &state->inquiry;
    bool hopeful = inquiry->reach == 0 || inquiry->reach > WITHIN_REACH ||
                   inquiry->offered < inquiry->claim.points->count;
    if (inquiry->verdict != BL_UNDECIDED || !hopeful || state->proof_reserve <= 0 ||
        state->budget == 0 || share_of_term(state) == 1) {
        return BL_OK;
    }
    BL_TRY(bl_inquiry_tune(inquiry, state->budget));
    state->proof_reserve -= inquiry->verdict == BL_STABLE ? SUCCESS_CHARGE : FAILURE_CHARGE;
    return BL_OK;
}

/* The terms of a run pool their shares. */
static bl_status prove_run(certifier *state, slong known)
{
    bl_inquiry *inquiry = &state->inquiry;
    bool proved = false;
    BL_TRY(bl_inquiry_prove(&proved, inquiry, NULL, BL_PROVE_CHEAPLY, 0));
    slong pooled = budget_for_terms(state, state->proved.length - known);
    if (proved || pooled == 0) {
        return use_reserve(state);
    }
    return bl_inquiry_prove(&proved, inquiry, NULL, BL_PROVE_BY_TUNING, (double)pooled);
}

/* A run too long for the memory limit is only a guess that failed. */
static bl_status try_run(bool *proved, double *promise, certifier *state, slong known)
{
    bl_inquiry *inquiry = &state->inquiry;
    bl_inquiry_set_terms(inquiry, &state->proved, 0);
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, &state->proved);
    *promise = INFINITY;
    bl_status status = bl_is_univariate(&claim)
                           ? bl_inquiry_decide(inquiry, BL_STABLE, 0)
                           : bl_guess_provable_factor(promise, &claim, inquiry->context);
    if (status == BL_OK && !bl_is_univariate(&claim) && *promise > LEAST_PROMISE) {
        status = prove_run(state, known);
    }
    *proved = inquiry->verdict == BL_STABLE;
    return status == BL_LIMIT ? BL_OK : status;
}

/* Proves the longest run that it can of two terms or more, the first of which is in place. A large
 * table goes degree by degree, so that no work on a higher degree delays an equation. */
static bl_status run_ahead(bool *proved, certifier *state, const bl_walk *walk)
{
    bl_terms *run = &state->proved;
    slong known = run->length - 1;
    slong count = walk->points->count;
    slong length = known + 2 * state->stride >= count ? count : known + state->stride;
    if (state->failure > 0) {
        length = (known + state->failure) / 2;
    }
    bool stepwise = count > BL_SMALL_TABLE && (state->limits_itself || run->nvars > 1);
    slong degree = stepwise ? bl_terms_max_degree(run) : walk->max_degree;
    while (run->length < length &&
           bl_append_next_corner(run, bl_terms_at(run, run->length - 1), walk->ordering, degree)) {
        BL_TRY(bl_poll(walk->context));
    }
    while (run->length > known + 1) {
        double promise = 0;
        BL_TRY(try_run(proved, &promise, state, known));
        if (*proved) {
            if (promise < WANING_PROMISE) {
                state->stride = FLINT_MIN(state->stride, run->length / WANING_DIVISOR + 1);
            }
            break;
        }
        state->failure = run->length;
        bl_terms_truncate(run, (known + run->length + 1) / 2);
    }
    return BL_OK;
}

bl_value *bl_decision_new(const bl_exponent *term, slong nvars, const bl_evidence *evidence)
{
    const fmpq zero = {0, 1};
    bl_value *decision = bl_value_new_record();
    bl_record_set(decision, "term", bl_value_new_term(term, (size_t)nvars));
    bl_record_set(decision, "verdict",
                  bl_value_new_text(evidence->refutation != NULL ? "refuted" : "undecided"));
    bl_record_set(decision, "witness", bl_witness_to_value(evidence->refutation));
    bl_record_set(decision, "margin",
                  evidence->too_many_terms  ? bl_value_new_fmpq(&zero)
                  : evidence->least != NULL ? bl_value_new_fmpq(evidence->least->factor)
                                            : bl_value_new_null());
    return decision;
}

/* Searches the accepted terms as `radius` would, unless they are plainly much more stable than the
 * term in hand. Their witness serves every later term, so the first such search is always made. */
static bl_status renew_baseline(certifier *state, const bl_walk *walk)
{
    bl_inquiry *inquiry = &state->inquiry;
    bl_claim accepted = bl_working_claim(&inquiry->refuter.set, &walk->accepted);
    const bl_witness *least = inquiry->evidence.least;
    if (state->baseline_length == walk->accepted.length ||
        (state->baseline_length > 0 && state->margin_reserve <= 0)) {
        return BL_OK;
    }
    double promise = 0;
    BL_TRY(bl_guess_provable_factor(&promise, &accepted, walk->context));
    if (least != NULL && promise >= bl_scaled_double(least->factor, 0)) {
        return BL_OK;
    }
    /* Starts that cannot beat the first are dropped after a quarter of its work. */
    double cost = bl_search_cost(inquiry) / 4;
    slong effort = bl_search_effort(&accepted, state->budget);
    effort = FLINT_MIN(effort, 1 + (slong)((double)state->budget / (4 * cost + 1)));
    state->margin_reserve -= cost * (double)effort / (double)(state->budget + 1);
    state->baseline_length = walk->accepted.length;
    BL_TRY(bl_refute(&state->baseline, &inquiry->refuter, &walk->accepted, BL_SEEK_MARGIN, effort,
                     walk->context));
    bl_evidence_add(&inquiry->evidence, bl_witness_retain(state->baseline.least));
    return BL_OK;
}

/* An undecided term's margin is all that its record says, but it decides nothing. */
static bl_status find_margin(certifier *state, const bl_walk *walk)
{
    bl_inquiry *inquiry = &state->inquiry;
    if (state->margin_reserve > 0) {
        state->margin_reserve -= bl_search_cost(inquiry) / (double)(state->budget + 1);
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_MARGIN, 1));
    }
    BL_TRY(inquiry->verdict == BL_UNDECIDED ? renew_baseline(state, walk) : BL_OK);
    return bl_working_set_is_table(&inquiry->refuter.set)
               ? bl_inquiry_search_variables(inquiry, BL_SEEK_MARGIN)
               : BL_OK;
}

static bl_status show_decisions(const certifier *state, const bl_walk *walk)
{
    return walk->observe != NULL ? walk->observe(walk->observer, state->decisions) : BL_OK;
}

/* One rejection makes another likely. */
static bl_status settle(certifier *state)
{
    bl_inquiry *inquiry = &state->inquiry;
    bl_verdict expected = state->stride > 0 ? BL_STABLE : BL_UNSTABLE;
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, &inquiry->terms);
    if (share_of_term(state) > 0 || state->proof_reserve > 0 || bl_is_univariate(&claim)) {
        BL_TRY(bl_inquiry_decide(inquiry, expected, budget_for_terms(state, 1)));
        return use_reserve(state);
    }
    double promise = 0;
    BL_TRY(bl_guess_provable_factor(&promise, &claim, inquiry->context));
    if (promise >= NEW_PROMISE * state->most_promise) {
        BL_TRY(bl_inquiry_decide(inquiry, expected, 0));
    } else if (state->streak < LONG_STREAK || promise <= state->least_promise) {
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_REFUTATION, 1));
    }
    state->streak = inquiry->verdict == BL_UNDECIDED ? state->streak + 1 : 0;
    if (state->streak > 0) {
        state->most_promise = FLINT_MAX(state->most_promise, promise);
        state->least_promise = state->streak > 1 ? FLINT_MIN(state->least_promise, promise) : promise;
    }
    return BL_OK;
}

static bl_status decide_one(bool *joins, certifier *state, const bl_walk *walk,
                            const bl_exponent *term)
{
    bl_inquiry *inquiry = &state->inquiry;
    bl_inquiry_set_terms(inquiry, &state->proved, walk->accepted.length);
    bl_evidence_add(&inquiry->evidence, bl_witness_retain(state->baseline.least));
    BL_TRY(settle(state));
    *joins = inquiry->verdict == BL_STABLE;
    if (*joins) {
        bl_evidence_add(&state->baseline, bl_witness_retain(inquiry->evidence.least));
        return BL_OK;
    }
    BL_TRY(inquiry->verdict == BL_UNDECIDED ? find_margin(state, walk) : BL_OK);
    bl_list_append(state->decisions,
                   bl_decision_new(term, walk->points->nvars, &inquiry->evidence));
    bl_terms_truncate(&state->proved, state->proved.length - 1);
    return show_decisions(state, walk);
}

static bl_status decide(bool *joins, void *data, bl_walk *walk, const bl_exponent *term)
{
    certifier *state = data;
    *joins = bl_terms_find(&state->proved, term) >= 0;
    if (*joins) {
        return BL_OK;
    }
    bl_terms_add(&state->proved, term);
    BL_TRY(run_ahead(joins, state, walk));
    if (!*joins) {
        /* Where even the shortest run fails, the next one should be short. */
        bool hard = state->failure > 0;
        BL_TRY(decide_one(joins, state, walk, term));
        state->stride = hard ? 0 : state->stride;
        state->failure = 0;
    }
    if (state->failure <= state->proved.length) {
        state->failure = 0;
        /* Tripling reaches hundreds of terms in a few runs, and the last one is most of the work.
         */
        state->stride = *joins ? FLINT_MIN(3 * state->stride + 1, walk->points->count) : 0;
    }
    if (state->limits_itself && !walk->truncated) {
        walk->max_degree = bl_affordable_degree(&state->proved, term, walk, state->budget);
    }
    return BL_OK;
}

/* The last proof is that of the accepted terms, unless they are 1 alone and have had none. */
static bl_status finish(bl_value *result, void *data, bl_walk *walk)
{
    certifier *state = data;
    BL_TRY(bl_fit_rejected_terms(result, walk));
    bl_record_set(result, "decisions", bl_value_retain(state->decisions));
    if (state->limits_itself && walk->truncated) {
        bl_record_set(result, "stopped_at_degree", bl_value_new_integer(walk->max_degree));
    }
    bl_inquiry_set_terms(&state->inquiry, &walk->accepted, 0);
    state->inquiry.verdict = walk->accepted.length > 1 ? BL_STABLE : BL_UNDECIDED;
    return bl_inquiry_report(result, &state->inquiry, state->budget);
}

static bl_status start(void **data, bl_walk *walk)
{
    certifier *state = BL_NEW(certifier, 1);
    *data = state;
    bl_claim claim = {walk->points, &walk->tolerance, &walk->accepted};
    bl_inquiry_init(&state->inquiry, &claim, walk->options, walk->context);
    state->inquiry.refuter.margins = true;
    state->budget = bl_options_count(walk->options, "budget");
    bl_terms_init(&state->proved, walk->points->nvars);
    bl_terms_set(&state->proved, &walk->accepted);
    state->proof_reserve = PROOF_RESERVE;
    state->margin_reserve = MARGIN_RESERVE;
    state->stride = 2;
    state->limits_itself = walk->max_degree < 0 && walk->points->count > BL_SMALL_TABLE &&
                           !bl_options_flag(walk->options, "complete");
    state->decisions = bl_value_new_list();
    return show_decisions(state, walk);
}

static void clear(void *data)
{
    certifier *state = data;
    bl_inquiry_clear(&state->inquiry);
    bl_evidence_clear(&state->baseline);
    bl_terms_clear(&state->proved);
    bl_value_free(state->decisions);
    bl_free(state);
}

static const bl_option own_options[] = {
    {"complete", BL_OPTION_FLAG, NULL, NULL, "basis",
     "search for a stable quotient basis where the walk ends short"},
    {0},
};

const bl_rule bl_rule_certified = {.name = "certified",
                                   .options = own_options,
                                   .needs = BL_NEEDS_TOLERANCE,
                                   .default_shape = BL_ELLIPSOID,
                                   .start = start,
                                   .decide = decide,
                                   .finish = finish,
                                   .clear = clear};

/* The rule `certified`: a term joins only when the enlarged order ideal is proved stable.
 *
 * Subsets of a stable order ideal are stable. So the rule runs ahead of the walk as if every term
 * joined, and proves a whole run at once: longer after a success, shorter after a failure. */
#include "basis/certified/certified.h"
#include "basis/first_order/rejected_terms.h"
#include "stability/prove/prove.h"
#include "stability/stability.h"

/* Claims whose evaluation matrix has at most this many entries get the whole budget. */
enum { SMALL_CLAIM = 300, LEAST_BUDGET = 10 };
/* A term with more promise than this always gets its chance of a proof. */
static const double SURE_PROMISE = 3;
/* A run with less is not worth trying at once. */
static const double LEAST_PROMISE = 1.1;

typedef struct {
    bl_terms proved;       /* the accepted terms, and then those known to join next */
    slong stride;          /* how many terms to try at once; 0 just after a rejection */
    slong failure;         /* the length of the shortest run ahead that was not proved, or 0 */
    double failed_promise; /* the most that an undecided term had */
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

/* A run too long for the memory limit is only a guess that failed. */
static bl_status try_run(bool *proved, double *promise, const bl_claim *claim, bl_context *context)
{
    bl_status status =
        bl_is_univariate(claim) ? BL_OK : bl_witness_promise(promise, claim, context);
    if (status == BL_OK && *promise > LEAST_PROMISE) {
        status = bl_stability_prove(proved, claim, 0, context);
    }
    *proved = *proved && status == BL_OK;
    return status == BL_LIMIT ? BL_OK : status;
}

/* Proves the longest run that it can of two terms or more, the first of which is in place. */
static bl_status run_ahead(bool *proved, certifier *state, const bl_walk *walk)
{
    bl_terms *run = &state->proved;
    bl_claim claim = {walk->points, &walk->tolerance, run};
    slong known = run->length - 1;
    slong count = walk->points->count;
    slong length = known + 2 * state->stride >= count ? count : known + state->stride;
    if (state->failure > 0) {
        length = (known + state->failure) / 2;
    }
    while (run->length < length && bl_append_next_corner(run, bl_terms_at(run, run->length - 1),
                                                         walk->ordering, walk->max_degree)) {
        BL_TRY(bl_poll(walk->context));
    }
    while (run->length > known + 1) {
        double promise = SURE_PROMISE;
        BL_TRY(try_run(proved, &promise, &claim, walk->context));
        if (*proved) {
            /* The end of the stable terms is near, and a long run past it would be costly. */
            state->stride =
                promise < 2 ? FLINT_MIN(state->stride, run->length / 12 + 1) : state->stride;
            break;
        }
        state->failure = run->length;
        bl_terms_truncate(run, (known + run->length + 1) / 2);
    }
    return BL_OK;
}

bl_value *bl_decision_new(const bl_exponent *term, slong nvars, const bl_evidence *evidence)
{
    bl_value *witness = evidence->witness;
    bl_value *margin = evidence->margin;
    bl_value *decision = bl_value_new_record();
    bl_record_set(decision, "term", bl_value_new_term(term, (size_t)nvars));
    bl_record_set(decision, "verdict",
                  bl_value_new_text(witness != NULL ? "refuted" : "undecided"));
    bl_record_set(decision, "witness", witness);
    bl_record_set(decision, "margin", margin != NULL ? margin : bl_value_new_null());
    return decision;
}

/* A walk may meet dozens of close calls, and on large claims more work seldom settles one. */
static slong budget_for_term(const bl_claim *claim, const bl_options *options)
{
    double entries = (double)claim->points->count * (double)claim->order_ideal->length;
    double share = FLINT_MIN(1, SMALL_CLAIM / entries);
    return (slong)(share * share *
                   (double)FLINT_MIN(bl_options_count(options, "budget"), WORD_MAX / 2));
}

/* Replaces the evidence by that of a longer search, but keeps the smaller margin. */
static bl_status search(bl_evidence *found, const bl_claim *claim, slong effort,
                        bl_context *context)
{
    bl_value *margin = found->margin;
    bl_status status = bl_witness_evidence(found, claim, effort, context);
    if (margin != NULL && (found->margin == NULL ||
                           fmpq_cmp(bl_value_mid(margin), bl_value_mid(found->margin)) < 0)) {
        bl_value_free(found->margin);
        found->margin = bl_value_retain(margin);
    }
    bl_value_free(margin);
    return status;
}

/* With next to no budget, a proof is tried only if it looks likelier than all that have failed. */
static bl_status try_cheaply(bool *proved, certifier *state, const bl_claim *claim, double promise,
                             bl_context *context)
{
    if (promise > FLINT_MIN(1.1 * state->failed_promise, SURE_PROMISE)) {
        BL_TRY(bl_stability_prove(proved, claim, 0, context));
    }
    if (!*proved) {
        state->failed_promise = FLINT_MAX(state->failed_promise, promise);
    }
    return BL_OK;
}

/* In one variable the radius is known exactly. */
static bl_status settle_univariate(bool *proved, bl_evidence *found, const bl_claim *claim,
                                   bl_context *context)
{
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_one(factor);
    bl_status status = bl_intervals_decide(proved, NULL, &found->witness, claim, factor, context);
    bool finite = false;
    if (status == BL_OK && !*proved) {
        status = bl_intervals_radius(&finite, factor, claim, context);
    }
    found->margin = finite ? bl_value_new_fmpq(factor) : NULL;
    fmpq_clear(factor);
    return status;
}

/* Cheap means come first. One rejection makes another likely, and a proof unlikely. */
static bl_status settle(bool *proved, bl_evidence *found, certifier *state, const bl_walk *walk)
{
    bl_claim claim = {walk->points, &walk->tolerance, &state->proved};
    if (bl_is_univariate(&claim)) {
        return settle_univariate(proved, found, &claim, walk->context);
    }
    bool tried = state->stride > 0 && state->proved.length <= walk->points->count;
    if (tried) {
        BL_TRY(bl_stability_prove(proved, &claim, 0, walk->context));
    }
    if (!*proved) {
        BL_TRY(search(found, &claim, 1, walk->context));
    }
    if (*proved || found->witness != NULL) {
        return BL_OK;
    }
    slong budget = budget_for_term(&claim, walk->options);
    if (budget < LEAST_BUDGET) {
        state->failed_promise =
            tried ? FLINT_MAX(state->failed_promise, found->promise) : state->failed_promise;
        return tried ? BL_OK : try_cheaply(proved, state, &claim, found->promise, walk->context);
    }
    if (bl_witness_effort(budget) > 1) {
        BL_TRY(search(found, &claim, bl_witness_effort(budget), walk->context));
    }
    return found->witness == NULL ? bl_stability_prove(proved, &claim, budget, walk->context)
                                  : BL_OK;
}

static bl_status show_decisions(const certifier *state, const bl_walk *walk)
{
    return walk->observe != NULL ? walk->observe(walk->observer, state->decisions) : BL_OK;
}

static bl_status decide_one(bool *joins, certifier *state, const bl_walk *walk,
                            const bl_exponent *term)
{
    bl_evidence found = {0};
    bl_status status = settle(joins, &found, state, walk);
    if (status == BL_OK && !*joins) {
        bl_list_append(state->decisions, bl_decision_new(term, walk->points->nvars, &found));
        bl_terms_truncate(&state->proved, state->proved.length - 1);
        status = show_decisions(state, walk);
    } else {
        bl_value_free(found.witness);
        bl_value_free(found.margin);
    }
    return status;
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
        BL_TRY(decide_one(joins, state, walk, term));
    }
    if (!*joins || state->failure <= state->proved.length) {
        state->failure = 0;
        state->stride = *joins ? FLINT_MIN(3 * state->stride + 1, walk->points->count) : 0;
    }
    return BL_OK;
}

bl_status bl_report_stable_walk(bl_value *result, const bl_walk *walk, bl_value *decisions)
{
    bl_record_set(result, "decisions", decisions);
    if (!bl_options_flag(walk->options, "certificate")) {
        bl_value *stability = bl_value_new_record();
        bl_record_set(stability, "verdict", bl_value_new_text("stable"));
        bl_record_set(result, "stability", stability);
        return BL_OK;
    }
    bl_claim claim = {walk->points, &walk->tolerance, &walk->accepted};
    bl_verdict verdict = BL_UNDECIDED;
    return bl_stability_report(&verdict, result, &claim, walk->options, walk->context);
}

static bl_status finish(bl_value *result, void *data, bl_walk *walk)
{
    const certifier *state = data;
    BL_TRY(bl_fit_rejected_terms(result, walk));
    return bl_report_stable_walk(result, walk, bl_value_retain(state->decisions));
}

static bl_status start(void **data, bl_walk *walk)
{
    certifier *state = BL_NEW(certifier, 1);
    *data = state;
    bl_terms_init(&state->proved, walk->points->nvars);
    bl_terms_set(&state->proved, &walk->accepted);
    state->stride = 2;
    state->decisions = bl_value_new_list();
    return show_decisions(state, walk);
}

static void clear(void *data)
{
    certifier *state = data;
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

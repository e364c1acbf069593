/* The rule `certified`: a term joins only when the enlarged order ideal is proved stable.
 *
 * Subsets of a stable order ideal are stable. So the rule runs ahead of the walk as if every term
 * joined, and proves a whole run at once: longer after a success, shorter after a failure. One
 * inquiry serves the whole walk, so each proof starts from the weights of the one before. */
#include "basis/certified/judge.h"
#include "basis/first_order/rejected_terms.h"

/* Below this promise the end of the stable terms is near, and a long run past it would be costly:
 * runs then add only one term in twelve. */
static const double WANING_PROMISE = 2;
enum { WANING_DIVISOR = 12 };

typedef struct {
    bl_judge judge;
    bl_terms proved;    /* the accepted terms, and then those known to join next */
    slong stride;       /* how many terms to try at once; 0 just after a rejection */
    slong failure;      /* the length of the shortest run ahead that was not proved, or 0 */
    bool limits_itself; /* does the rule choose the highest degree? */
    bl_value *decisions;
} certifier;

bool bl_append_next_corner(bl_terms *order_ideal, const bl_exponent *after, bl_ordering ordering,
                           slong max_degree)
{
    bl_terms corners = bl_corners(order_ideal, ordering);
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
    slong degree = bl_terms_max_degree(run);
    /* A run may skip only those terms that the walk is sure to skip. */
    slong limit = state->limits_itself && !walk->truncated ? -1 : walk->max_degree;
    while (run->length < length &&
           bl_append_next_corner(run, bl_terms_at(run, run->length - 1), walk->ordering, limit)) {
        if (stepwise && bl_terms_degree(run, run->length - 1) > degree) {
            bl_terms_truncate(run, run->length - 1);
            break;
        }
        BL_TRY(bl_poll(walk->context));
    }
    while (run->length > known + 1) {
        /* A run too long for the memory limit is only a guess that failed. */
        bl_status status = bl_judge_run(&state->judge, run, run->length - known);
        BL_TRY(status == BL_LIMIT ? BL_OK : status);
        *proved = state->judge.inquiry.verdict == BL_STABLE;
        if (*proved) {
            if (state->judge.promise < WANING_PROMISE) {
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
    bl_record_set_text(decision, "verdict", evidence->refutation != NULL ? "refuted" : "undecided");
    bl_record_set(decision, "witness", bl_witness_to_value(evidence->refutation));
    bl_record_set(decision, "margin",
                  evidence->too_many_terms  ? bl_value_new_fmpq(&zero)
                  : evidence->least != NULL ? bl_value_new_fmpq(evidence->least->factor)
                                            : bl_value_new_null());
    return decision;
}

static bl_status show_decisions(const certifier *state, const bl_walk *walk,
                                const bl_exponent *term, const bl_witness *witness)
{
    return walk->observe != NULL ? walk->observe(walk->observer, state->decisions, term, witness)
                                 : BL_OK;
}

static bl_status decide_one(bool *joins, certifier *state, bl_walk *walk, const bl_exponent *term)
{
    const bl_inquiry *inquiry = &state->judge.inquiry;
    /* One rejection makes another likely. */
    BL_TRY(bl_judge_term(&state->judge, &state->proved, &walk->accepted,
                         state->stride > 0 ? BL_STABLE : BL_UNSTABLE));
    *joins = inquiry->verdict == BL_STABLE;
    if (*joins) {
        return BL_OK;
    }
    bl_list_append(state->decisions,
                   bl_decision_new(term, walk->points->nvars, &inquiry->evidence));
    bl_terms_truncate(&state->proved, state->proved.length - 1);
    bl_witness *witness = inquiry->evidence.refutation;
    if (witness != NULL && bl_options_flag(walk->options, "complete")) {
        BL_RESIZE(walk->witnesses, bl_witness *, walk->witness_count + 1);
        walk->witnesses[walk->witness_count++] = bl_witness_retain(witness);
    }
    return show_decisions(state, walk, term, witness);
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
        /* Where even the shortest run fails, the next one should be short. */
        state->stride = state->failure > 0 ? 0 : state->stride;
        state->failure = 0;
    }
    if (state->failure <= state->proved.length) {
        state->failure = 0;
        /* Tripling reaches hundreds of terms in a few runs, of which the last costs most. */
        state->stride = *joins ? FLINT_MIN(3 * state->stride + 1, walk->points->count) : 0;
    }
    if (state->limits_itself && !walk->truncated) {
        /* With less than a budget in reserve, few terms of a costly degree would be proved. */
        slong budget = state->judge.budget / (state->judge.proof_reserve < 1 ? 2 : 1);
        walk->max_degree = bl_affordable_degree(&state->proved, term, walk, budget);
    }
    return BL_OK;
}

/* The last proof is that of the accepted terms, unless they are 1 alone and have had none. */
static bl_status finish(bl_value *result, void *data, bl_walk *walk)
{
    certifier *state = data;
    BL_TRY(bl_fit_rejected_terms(result, walk));
    bl_record_share(result, "decisions", state->decisions);
    if (state->limits_itself && walk->truncated) {
        bl_record_set_integer(result, "stopped_at_degree", walk->max_degree);
    }
    bl_inquiry_set_terms(&state->judge.inquiry, &walk->accepted, 0);
    state->judge.inquiry.verdict = walk->accepted.length > 1 ? BL_STABLE : BL_UNDECIDED;
    return bl_inquiry_report(result, &state->judge.inquiry, state->judge.budget);
}

static bl_status start(void **data, bl_walk *walk)
{
    certifier *state = BL_NEW(certifier, 1);
    *data = state;
    bl_judge_init(&state->judge, walk);
    bl_terms_init_set(&state->proved, &walk->accepted);
    state->stride = 2;
    state->limits_itself = walk->max_degree < 0 && walk->points->count > BL_SMALL_TABLE &&
                           !bl_options_flag(walk->options, "complete");
    state->decisions = bl_value_new_list();
    return show_decisions(state, walk, NULL, NULL);
}

static void clear(void *data)
{
    certifier *state = data;
    bl_judge_clear(&state->judge);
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

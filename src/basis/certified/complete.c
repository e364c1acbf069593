/* The search for a stable quotient basis among all order ideals.
 *
 * Each order ideal is built in exactly one way by adding its terms in ascending order. The search
 * goes depth first through that tree, and never enters a set that holds a refuted one. */
#include "basis/certified/certified.h"
#include "basis/exact/walk_basis.h"

#include <math.h>

/* The whole budget goes to this many of the full order ideals that cheap means leave open. */
enum { MOST_CLOSE_CALLS = 8 };
/* A quick look at k terms on s points, in units of the budget: a fixed part for the exact set-up
 * and rounding, and some 20 steps of about s k (k + 100) operations. */
static const double LOOK_SET_UP = 0.25, LOOK_PER_OPERATION = 1e-5, PROBE_OPERATIONS = 100;
/* A unit of the budget compares about a thousand pairs of points; c points have c^2 / 2. */
static const double POINTS_PER_ROOT_OF_BUDGET = 50;

typedef struct {
    bl_terms *sets;
    slong count;
} family;

typedef struct {
    bl_walk *walk;
    bl_inquiry inquiry;
    slong budget;
    double spent;
    slong examined;
    bl_terms terms; /* the order ideal in hand */
    family refuted, open;
    bl_value *refutations;
    bool found;
    bool gaps; /* some full order ideal is neither proved nor refuted */
} searcher;

static bl_terms *family_add(family *sets, slong nvars)
{
    BL_RESIZE(sets->sets, bl_terms, sets->count + 1);
    bl_terms_init(sets->sets + sets->count, nvars);
    return sets->sets + sets->count++;
}

static void family_clear(family *sets)
{
    for (slong i = 0; i < sets->count; i++) {
        bl_terms_clear(sets->sets + i);
    }
    bl_free(sets->sets);
}

static bool is_refuted(const searcher *state)
{
    for (slong i = 0; i < state->refuted.count; i++) {
        if (bl_terms_contain(&state->terms, state->refuted.sets + i)) {
            return true;
        }
    }
    return false;
}

/* A witness, or NULL. It refutes the least order ideal that holds its polynomial's terms. */
static void record_witness(searcher *state, const bl_witness *witness)
{
    if (witness == NULL) {
        return;
    }
    bl_terms *subset = family_add(&state->refuted, state->terms.nvars);
    for (slong t = 0; t < witness->terms.length; t++) {
        if (!fmpq_is_zero(witness->coefficients + t)) {
            bl_terms_add(subset, bl_terms_at(&witness->terms, t));
        }
    }
    bl_add_divisors(subset);
    bl_terms_sort(subset, state->walk->ordering);
    bl_value *refutation = bl_value_new_record();
    bl_record_set(refutation, "order_ideal", bl_terms_to_value(subset));
    bl_record_set(refutation, "witness", bl_witness_to_value(witness));
    bl_list_append(state->refutations, refutation);
}

/* `alive` says that the order ideal in hand is not refuted. */
static bl_status examine(bool *alive, searcher *state)
{
    bl_walk *walk = state->walk;
    bl_inquiry *inquiry = &state->inquiry;
    *alive = !is_refuted(state);
    if (!*alive || bl_terms_contain(&walk->accepted, &state->terms)) {
        return bl_poll(walk->context);
    }
    double size = (double)state->terms.length;
    state->spent += LOOK_SET_UP + LOOK_PER_OPERATION * (double)walk->points->count * size *
                                      (size + PROBE_OPERATIONS);
    BL_TRY(bl_progress(walk->context, "order ideals", ++state->examined, 0));
    bool full = state->terms.length == walk->points->count;
    bl_inquiry_set_terms(inquiry, &state->terms, 0);
    BL_TRY(full || bl_is_univariate(&inquiry->claim)
               ? bl_inquiry_decide(inquiry, BL_STABLE, 0)
               : bl_inquiry_search(inquiry, BL_SEEK_REFUTATION, 1));
    record_witness(state, inquiry->evidence.refutation);
    *alive = inquiry->verdict != BL_UNSTABLE;
    if (*alive && full) {
        state->found = inquiry->verdict == BL_STABLE;
        bl_terms_set(family_add(&state->open, state->terms.nvars), &state->terms);
    }
    return BL_OK;
}

static bl_status traverse(searcher *state)
{
    bl_terms *terms = &state->terms;
    bl_exponent *last = BL_NEW(bl_exponent, terms->nvars);
    bl_terms_add(terms, last);
    bl_status status = BL_OK;
    while (status == BL_OK && !state->found && terms->length > 0) {
        if (state->spent >= (double)state->budget) {
            state->gaps = true;
            break;
        }
        bool alive = bl_append_next_corner(terms, last, state->walk->ordering, -1);
        if (alive) {
            status = examine(&alive, state);
        }
        bl_terms_get(last, terms, terms->length - 1);
        if (!state->found && (!alive || terms->length == state->walk->points->count)) {
            bl_terms_truncate(terms, terms->length - 1);
        }
    }
    bl_free(last);
    return status;
}

static bl_status settle_open(searcher *state)
{
    bl_inquiry *inquiry = &state->inquiry;
    slong failures = 0;
    for (slong i = 0; !state->found && i < state->open.count && failures < MOST_CLOSE_CALLS; i++) {
        bl_terms_set(&state->terms, state->open.sets + i);
        if (is_refuted(state)) {
            continue;
        }
        bl_inquiry_set_terms(inquiry, &state->terms, 0);
        BL_TRY(bl_inquiry_decide(inquiry, BL_STABLE, state->budget));
        state->found = inquiry->verdict == BL_STABLE;
        failures += inquiry->verdict == BL_UNDECIDED;
        record_witness(state, inquiry->evidence.refutation);
    }
    state->gaps = state->gaps || failures > 0;
    return BL_OK;
}

/* Two points that may coincide leave fewer distinct points than a quotient basis has terms. */
static bl_status report_overlap(bool *found, bl_value *report, const searcher *state)
{
    const bl_points *table = state->walk->points;
    double affordable = POINTS_PER_ROOT_OF_BUDGET * sqrt((double)state->budget + 1);
    fmpq *sites = _fmpq_vec_init(2 * table->nvars);
    slong indices[2];
    bl_status status = bl_find_meeting(found, indices, sites, &state->inquiry.claim,
                                       (slong)FLINT_MIN(affordable, (double)table->count), NULL,
                                       state->walk->context);
    if (*found) {
        bl_value *points = bl_value_new_list();
        bl_list_append(points, bl_value_new_fmpq_list(bl_point(table, indices[0]), table->nvars));
        bl_list_append(points, bl_value_new_fmpq_list(bl_point(table, indices[1]), table->nvars));
        bl_value *overlap = bl_value_new_record();
        bl_record_set(overlap, "points", points);
        bl_record_set(overlap, "common_point", bl_value_new_fmpq_list(sites, table->nvars));
        bl_record_set(report, "overlap", overlap);
    }
    _fmpq_vec_clear(sites, 2 * table->nvars);
    return status;
}

/* Each corner is refuted now: with it there would be more terms than points. */
static bl_status adopt(bl_value *result, searcher *state)
{
    bl_walk *walk = state->walk;
    bl_terms_set(&walk->accepted, &state->terms);
    bl_terms_clear(&walk->rejected);
    walk->rejected = bl_corners(&walk->accepted, walk->ordering);
    bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
    /* A corner need not be near the span of the terms below it, so its polynomial is the border
     * basis's own, which vanishes at the points. */
    bl_value *polynomials = bl_value_new_list();
    bl_value *extents = bl_value_new_list();
    bl_record_set(result, "polynomials", polynomials);
    bl_record_set(result, "extents", extents);
    BL_TRY(bl_add_border_basis(result, polynomials, extents, walk));
    bl_inquiry *inquiry = &state->inquiry;
    BL_TRY(bl_inquiry_report(result, inquiry, state->budget));
    bl_value *decisions = bl_value_new_list();
    bl_record_set(result, "decisions", decisions);
    for (slong i = 0; i < walk->rejected.length; i++) {
        const bl_exponent *corner = bl_terms_at(&walk->rejected, i);
        bl_terms_add(&state->terms, corner);
        bl_inquiry_set_terms(inquiry, &state->terms, walk->accepted.length);
        BL_TRY(bl_inquiry_search(inquiry, BL_SEEK_REFUTATION, 1));
        bl_terms_truncate(&state->terms, walk->accepted.length);
        bl_list_append(decisions, bl_decision_new(corner, state->terms.nvars, &inquiry->evidence));
    }
    return BL_OK;
}

static bl_status run_search(bl_value *result, bl_value *report, searcher *state)
{
    bool overlap = false;
    BL_TRY(report_overlap(&overlap, report, state));
    if (overlap) {
        return BL_OK;
    }
    for (slong i = 0; i < state->walk->witness_count; i++) {
        record_witness(state, state->walk->witnesses[i]);
    }
    BL_TRY(traverse(state));
    BL_TRY(settle_open(state));
    if (state->found) {
        return adopt(result, state);
    }
    if (!state->gaps) {
        bl_record_share(report, "refuted", state->refutations);
    }
    return BL_OK;
}

bl_status bl_complete_basis(bl_value *result, bl_walk *walk)
{
    searcher state = {.walk = walk,
                      .budget = bl_options_count(walk->options, "budget"),
                      .refutations = bl_value_new_list(),
                      .found = walk->accepted.length == walk->points->count};
    bl_terms_init(&state.terms, walk->points->nvars);
    bl_inquiry_init_walk(&state.inquiry, walk);
    bl_value *report = bl_value_new_record();
    bl_record_set(report, "verdict", bl_value_new_null());
    bl_status status = state.found ? BL_OK : run_search(result, report, &state);
    const char *verdict = state.found ? "found" : state.gaps ? "undecided" : "none";
    bl_record_set_text(report, "verdict", verdict);
    bl_record_set_integer(report, "examined", state.examined);
    bl_record_set(result, "search", report);
    if (!state.found) {
        bl_result_set_outcome(result, state.gaps ? BL_OUTCOME_UNDECIDED : BL_OUTCOME_NO);
    }
    bl_value_free(state.refutations);
    bl_inquiry_clear(&state.inquiry);
    family_clear(&state.refuted);
    family_clear(&state.open);
    bl_terms_clear(&state.terms);
    return status;
}

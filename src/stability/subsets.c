/* A witness for some of the terms serves for all. With fewer terms a search has fewer local minima
 * to fall into and fewer ties to round, and in one variable it is exact. */
#include "stability/stability.h"

/* Smaller order ideals are the last resort, and get this share of the budget. */
static const double BUDGET_SHARE = 0.1;
/* A start of the search, or a cheap proof, takes one unit for so many points times terms. */
static const double ENTRIES_PER_UNIT = 2000;

/* The factor that a witness must reach or beat to be of use; NULL for any. */
static const fmpq *target_of(const bl_evidence *evidence, bl_goal goal)
{
    static const fmpq one = {1, 1};
    return goal == BL_SEEK_REFUTATION ? &one
           : evidence->least != NULL  ? evidence->least->factor
                                      : NULL;
}

static bl_status search_powers(bl_inquiry *inquiry, const bl_terms *powers, bl_goal goal)
{
    const bl_working_set *set = &inquiry->refuter.set;
    const fmpq *target = target_of(&inquiry->evidence, goal);
    bool stable = false;
    if (target != NULL && (goal != BL_SEEK_REFUTATION || !bl_working_set_is_table(set))) {
        bl_claim sample = bl_working_claim(set, powers);
        BL_TRY(bl_intervals_decide(&stable, NULL, NULL, &sample, target, inquiry->context));
    }
    if (!stable && goal == BL_SEEK_REFUTATION) {
        bl_claim claim = {set->table, set->table_tolerance, powers};
        bl_witness *witness = NULL;
        BL_TRY(bl_intervals_decide(&stable, NULL, &witness, &claim, target, inquiry->context));
        bl_evidence_add(&inquiry->evidence, witness);
    }
    if (stable || (goal == BL_SEEK_REFUTATION && !inquiry->refuter.margins)) {
        return BL_OK;
    }
    bool finite = false;
    fmpq_t radius;
    fmpq_init(radius);
    bl_status status = bl_inquiry_solve_powers(&finite, radius, inquiry, powers);
    fmpq_clear(radius);
    return status;
}

static bl_status conclude(bl_inquiry *inquiry, bl_status status)
{
    inquiry->verdict = inquiry->evidence.refutation != NULL ? BL_UNSTABLE : inquiry->verdict;
    return status;
}

bl_status bl_inquiry_search_variables(bl_inquiry *inquiry, bl_goal goal)
{
    const bl_terms *terms = &inquiry->terms;
    slong first_open = goal == BL_SEEK_REFUTATION ? FLINT_MAX(inquiry->known_stable, 1) : 1;
    bl_terms powers;
    bl_terms_init(&powers, terms->nvars);
    bl_status status = BL_OK;
    for (slong v = 0; status == BL_OK && v < terms->nvars; v++) {
        bl_terms_truncate(&powers, 0);
        slong last = 0;
        for (slong t = 0; t < terms->length; t++) {
            const bl_exponent *term = bl_terms_at(terms, t);
            if (bl_term_degree(term, terms->nvars) == term[v]) {
                bl_terms_add(&powers, term);
                last = t;
            }
        }
        status = last >= first_open ? search_powers(inquiry, &powers, goal) : BL_OK;
    }
    bl_terms_clear(&powers);
    return conclude(inquiry, status);
}

/* An order ideal within the claim's is a row of zeros and ones, with an entry for each term. Rows
 * are kept as terms are, so that none comes twice and "divides" means "lies within". */
typedef struct {
    bl_inquiry *inquiry;
    bl_goal goal;
    slong budget;
    double left;
    bl_terms queue, cleared; /* nothing of use lies within a cleared one */
    bl_exponent *row;
    bl_terms terms; /* of the order ideal in hand */
} descent;

/* Queues what is left of a queued order ideal without the multiples of a term. */
static void queue_without(descent *state, slong parent, slong term)
{
    const bl_terms *all = &state->inquiry->terms;
    for (slong t = 0; t < all->length; t++) {
        state->row[t] = bl_terms_at(&state->queue, parent)[t] &&
                        !bl_term_divides(bl_terms_at(all, term), bl_terms_at(all, t), all->nvars);
    }
    bl_terms_add(&state->queue, state->row);
}

/* First the order ideals that a user would try: lower degrees, and fewer variables. */
static void queue_first(descent *state)
{
    const bl_terms *all = &state->inquiry->terms;
    for (slong degree = bl_terms_max_degree(all); degree > 0; degree--) {
        for (slong t = 0; t < all->length; t++) {
            state->row[t] = bl_terms_degree(all, t) <= degree;
        }
        bl_terms_add(&state->queue, state->row);
    }
    for (slong t = 1; t < all->length; t++) {
        if (bl_terms_degree(all, t) == 1) {
            queue_without(state, 0, t);
        }
    }
    if (state->goal == BL_SEEK_REFUTATION) {
        for (slong t = 0; t < all->length; t++) {
            state->row[t] = t < state->inquiry->known_stable;
        }
        bl_terms_add(&state->cleared, state->row);
    }
}

/* Is it open, and if so sets `terms`. */
static bool take_up(descent *state, const bl_exponent *row)
{
    const bl_terms *all = &state->inquiry->terms;
    for (slong i = 0; i < state->cleared.length; i++) {
        if (bl_term_divides(row, bl_terms_at(&state->cleared, i), all->length)) {
            return false;
        }
    }
    bl_terms_truncate(&state->terms, 0);
    for (slong t = 0; t < all->length; t++) {
        if (row[t]) {
            bl_terms_add(&state->terms, bl_terms_at(all, t));
        }
    }
    return true;
}

static bl_status examine(bool *open, descent *state, const bl_exponent *row)
{
    bl_inquiry *inquiry = state->inquiry;
    bl_claim claim = bl_working_claim(&inquiry->refuter.set, &state->terms);
    *open = take_up(state, row) && !bl_is_univariate(&claim);
    if (!*open) {
        return bl_poll(inquiry->context);
    }
    double cost = (double)claim.points->count * (double)state->terms.length / ENTRIES_PER_UNIT;
    const fmpq *target = target_of(&inquiry->evidence, state->goal);
    bool proved = false;
    if (target != NULL) {
        bl_prover prover = {.claim = &claim};
        bl_status status =
            bl_prover_try(&proved, &prover, target, BL_PROVE_CHEAPLY, 0, inquiry->context);
        bl_prover_clear(&prover);
        BL_TRY(status);
    }
    *open = !proved;
    state->left -= cost;
    if (proved) {
        bl_terms_add(&state->cleared, row);
        return BL_OK;
    }
    double effort = FLINT_MIN((double)bl_search_effort(&claim, state->budget), state->left / cost);
    state->left -= cost * FLINT_MAX(effort, 1);
    return bl_refute(&inquiry->evidence, &inquiry->refuter, &state->terms, state->goal,
                     (slong)FLINT_MAX(effort, 1), inquiry->context);
}

static bl_status descend(descent *state)
{
    const bl_evidence *evidence = &state->inquiry->evidence;
    queue_first(state);
    for (slong i = 0; i < state->queue.length && state->left > 0; i++) {
        if (state->goal == BL_SEEK_REFUTATION && evidence->refutation != NULL) {
            break;
        }
        bool open = true;
        BL_TRY(i > 0 ? examine(&open, state, bl_terms_at(&state->queue, i)) : BL_OK);
        for (slong t = state->queue.nvars - 1; open && t > 0; t--) {
            queue_without(state, i, t);
        }
    }
    return BL_OK;
}

bl_status bl_inquiry_search_subsets(bl_inquiry *inquiry, bl_goal goal, slong budget)
{
    slong length = inquiry->terms.length;
    descent state = {.inquiry = inquiry,
                     .goal = goal,
                     .budget = budget,
                     .left = BUDGET_SHARE * (double)budget,
                     .row = BL_NEW(bl_exponent, length)};
    bl_terms_init(&state.queue, length);
    bl_terms_init(&state.cleared, length);
    bl_terms_init(&state.terms, inquiry->terms.nvars);
    bl_witness *before = bl_witness_retain(inquiry->evidence.least);
    bl_status status = descend(&state);
    if (status == BL_OK && goal != BL_SEEK_REFUTATION && inquiry->evidence.least != before) {
        /* All the terms may do better still from there. */
        status = bl_inquiry_search(inquiry, goal, 1);
    }
    bl_witness_free(before);
    bl_terms_clear(&state.queue);
    bl_terms_clear(&state.cleared);
    bl_terms_clear(&state.terms);
    bl_free(state.row);
    return conclude(inquiry, status);
}

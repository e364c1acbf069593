/* The witness search from end to end: model, descend, round, and the exact cases beside them. */
#include "stability/refute/refute.h"

#include "stability/refute/search.h"

#include <math.h>

/* Descents end at the norm p = 2^stage, and so within about 2^-stage of a local minimum. */
enum { ROUGH = 6, NORMAL = 8, FINE = 16, FOR_TIES = 26 };
/* Beyond this many terms, exact ties are left to the neighbourhoods that meet. */
enum { MOST_TERMS_FOR_TIES = 24 };
/* A witness with this much room has short numbers, so a search for one need not go on. */
static const double ROOMY = 0.7;

typedef struct {
    bl_term_tree tree;
    bl_model model;
    bl_search search; /* zeroed if the model failed */
} hunt;

static bl_status hunt_init(hunt *state, const bl_claim *claim, bl_context *context)
{
    *state = (hunt){0};
    bl_term_tree_init(&state->tree, claim->order_ideal);
    BL_TRY(bl_model_init(&state->model, claim, &state->tree, context));
    BL_TRY(bl_require_rounding_to_nearest(context));
    bl_search_init(&state->search, &state->model, context);
    if (state->model.dependent) {
        /* The last polynomial vanishes at every point already. */
        state->search.rank = 0;
        state->search.best.coefficients[state->model.size - 1] = 1;
        state->search.best.radius = 0;
    }
    return BL_OK;
}

static void hunt_clear(hunt *state)
{
    bl_search_clear(&state->search);
    bl_model_clear(&state->model);
    bl_term_tree_clear(&state->tree);
}

/* Small claims get more starts for their effort, since each costs next to nothing. */
static bl_status explore(hunt *state, slong effort, int last, double enough, double needed)
{
    slong entries = state->model.count * state->model.size;
    slong starts = FLINT_MIN(effort, WORD(1) << 24) * (entries <= 100    ? 4
                                                       : entries <= 1100 ? 2
                                                                         : 1);
    if (state->model.dependent || state->model.size == 1) {
        return BL_OK;
    }
    return bl_search_run(&state->search, starts, last, enough, needed);
}

static bl_status polish(hunt *state, int first, int last, double enough)
{
    bl_search *search = &state->search;
    if (state->model.dependent || !(search->best.radius < INFINITY)) {
        return BL_OK;
    }
    bl_trial_copy(&search->current, &search->best, state->model.size);
    search->current.next_radius = search->best.radius;
    return bl_search_descend(search, first, last, enough, INFINITY);
}

/* A witness at exactly this factor, which the best radius all but equals. */
static bl_status round_tie(bl_value **witness, hunt *state, const fmpq_t factor)
{
    static const double distances[] = {1e-2, 1e-4, 1e-6};
    bool found = state->model.size > MOST_TERMS_FOR_TIES;
    for (size_t i = 0; !found && i < BL_COUNT_OF(distances); i++) {
        BL_TRY(bl_search_round(&found, witness, &state->search, factor, bl_scaled_double(factor, 0),
                               distances[i]));
    }
    return BL_OK;
}

/* The deepest inner points come first, since they leave most room to shorten the polynomial. */
static bl_status round_inside(bl_value **witness, hunt *state, const fmpq_t one)
{
    double best = state->search.best.radius;
    const double radii[] = {0.9 + 0.1 * best, 1 - 1e-13, best > 0 ? 1.5 * best : 1e-3};
    bool found = !(best < 1);
    for (size_t i = 0; !found && i < BL_COUNT_OF(radii) && radii[i] < 1; i++) {
        BL_TRY(bl_search_round(&found, witness, &state->search, one, radii[i], 0));
    }
    return BL_OK;
}

static bl_status refute(bl_value **witness, hunt *state, const fmpq_t one, bl_context *context)
{
    const bl_claim *claim = state->model.claim;
    const bl_trial *best = &state->search.best;
    if (best->radius > 0.99 && best->radius < 1.02) {
        BL_TRY(polish(state, NORMAL, FINE, 0.99));
    }
    /* Many exact zeros are quicker to solve for at once, below, than to impose one by one. */
    slong pinned = 0;
    for (slong i = 0; i < claim->points->count; i++) {
        pinned += state->search.pinned[i];
    }
    if (!state->model.dependent ||
        (pinned < claim->points->count && pinned <= MOST_TERMS_FOR_TIES)) {
        BL_TRY(round_inside(witness, state, one));
    }
    if (*witness == NULL && fabs(best->radius - 1) < 1e-3) {
        BL_TRY(polish(state, FINE, FOR_TIES, 0));
        BL_TRY(round_inside(witness, state, one));
        BL_TRY(*witness == NULL ? round_tie(witness, state, one) : BL_OK);
    }
    if (*witness == NULL && state->model.dependent) {
        BL_TRY(
            bl_witness_through(witness, claim, &state->tree, claim->points->coordinates, context));
    }
    if (*witness == NULL && state->tree.length == claim->points->count) {
        BL_TRY(bl_witness_from_meeting(witness, claim, &state->tree, context));
    }
    return BL_OK;
}

static void set_decimal(fmpq_t decimal, double number, slong digits, mpfr_rnd_t direction)
{
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, number);
    arf_get_fmpq(decimal, exact);
    bl_round_decimal(decimal, decimal, digits, direction);
    arf_clear(exact);
}

/* A witness at a factor of `digits` digits just above the best radius. `witness` may be NULL. */
static bl_status round_above(bool *found, bl_value **witness, fmpq_t factor, hunt *state,
                             slong digits)
{
    static const double excesses[] = {1e-7, 1e-4, 1e-2, 1};
    double best = state->search.best.radius;
    *found = false;
    for (size_t i = 0; !*found && best > 0 && best < 1e300 && i < BL_COUNT_OF(excesses); i++) {
        set_decimal(factor, best * (1 + excesses[i]), digits, MPFR_RNDU);
        BL_TRY(bl_search_round(found, witness, &state->search, factor,
                               bl_scaled_double(factor, 0) * (1 - 1e-13), 0));
    }
    return BL_OK;
}

/* The factor 0: the terms are dependent on the points themselves. */
static bl_status refute_unmoved(bl_value **witness, const hunt *state, bl_context *context)
{
    const bl_claim *claim = state->model.claim;
    return bl_witness_through(witness, claim, &state->tree, claim->points->coordinates, context);
}

static bl_status bound_radius(bl_value **margin, hunt *state, bool refuted, bl_context *context)
{
    fmpq_t factor;
    fmpq_init(factor);
    bool found = state->tree.length > state->model.count;
    bl_status status = BL_OK;
    if (!found && state->model.dependent) {
        bl_value *relation = NULL;
        status = refute_unmoved(&relation, state, context);
        found = relation != NULL;
        bl_value_free(relation);
    } else if (!found) {
        status = round_above(&found, NULL, factor, state, 3);
    }
    if (refuted && (!found || fmpq_cmp_ui(factor, 1) > 0)) {
        fmpq_one(factor);
    }
    if (status == BL_OK && (found || refuted)) {
        *margin = bl_value_new_fmpq(factor);
    }
    fmpq_clear(factor);
    return status;
}

static bl_status find(bl_evidence *found, bool with_margin, const bl_claim *claim, slong effort,
                      bl_context *context)
{
    *found = (bl_evidence){0};
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    hunt state;
    bl_status status = hunt_init(&state, claim, context);
    if (status == BL_OK) {
        status = explore(&state, effort, NORMAL, ROOMY, 1);
    }
    /* A margin should say something, and a small witness is one that somebody may read. */
    if (status == BL_OK && (with_margin || claim->points->count <= 16) &&
        state.search.best.radius < ROOMY) {
        status = polish(&state, 3, ROUGH, 0);
    }
    if (status == BL_OK) {
        status = refute(&found->witness, &state, one, context);
    }
    if (status == BL_OK && with_margin) {
        status = bound_radius(&found->margin, &state, found->witness != NULL, context);
    }
    if (status != BL_OK) {
        bl_value_free(found->witness);
        found->witness = NULL;
    }
    found->promise = state.search.relaxed_radius;
    hunt_clear(&state);
    fmpq_clear(one);
    return status;
}

bl_status bl_witness_find(bl_value **witness, const bl_claim *claim, slong effort,
                          bl_context *context)
{
    bl_evidence found;
    bl_status status = find(&found, false, claim, effort, context);
    *witness = found.witness;
    return status;
}

bl_status bl_witness_evidence(bl_evidence *evidence, const bl_claim *claim, slong effort,
                              bl_context *context)
{
    return find(evidence, true, claim, effort, context);
}

bl_status bl_witness_promise(double *promise, const bl_claim *claim, bl_context *context)
{
    hunt state;
    bl_status status = hunt_init(&state, claim, context);
    if (status == BL_OK && !state.model.dependent) {
        status = bl_search_relax(&state.search, 4);
    }
    *promise = state.search.relaxed_radius;
    hunt_clear(&state);
    return status;
}

/* A radius that looks like a short decimal is tried as exactly that. */
static bl_status round_least(bl_value **witness, fmpq_t factor, hunt *state, bl_context *context)
{
    double best = state->search.best.radius;
    if (state->model.dependent) {
        return refute_unmoved(witness, state, context);
    }
    if (best > 0 && best < 1e300) {
        set_decimal(factor, best, 5, MPFR_RNDN);
        if (fabs(bl_scaled_double(factor, 0) / best - 1) < 1e-6) {
            BL_TRY(round_tie(witness, state, factor));
        }
    }
    bool found = false;
    return *witness == NULL ? round_above(&found, witness, factor, state, 5) : BL_OK;
}

bl_status bl_witness_minimise(bl_value **witness, fmpq_t factor, const bl_claim *claim,
                              slong effort, bl_context *context)
{
    *witness = NULL;
    fmpq_zero(factor);
    hunt state;
    bl_status status = hunt_init(&state, claim, context);
    bool modelled = status == BL_OK;
    if (modelled) {
        status = explore(&state, effort, NORMAL, 0, INFINITY);
    }
    if (status == BL_OK) {
        status =
            polish(&state, NORMAL, state.model.size <= MOST_TERMS_FOR_TIES ? FOR_TIES : FINE, 0);
    }
    if (modelled && (status == BL_OK || status == BL_TIMED_OUT)) {
        /* What was found in time is still rounded, however late. */
        double deadline = context->deadline;
        context->deadline = state.model.dependent ? deadline : 0;
        bl_status rounded = round_least(witness, factor, &state, context);
        context->deadline = deadline;
        status = rounded != BL_OK ? rounded : status;
    }
    hunt_clear(&state);
    return status;
}

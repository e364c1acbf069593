/* The witness search from end to end: model, descend, round, and the exact cases beside them. */
#include "stability/refute/hunt.h"

#include "stability/refute/search.h"

#include <math.h>

/* Descents end at the norm p = 2^stage, and so within about 2^-stage of a local minimum. */
enum { COARSE = 3, ROUGH = 6, NORMAL = 8, FOR_MARGINS = 12, FINE = 16, FOR_TIES = 26 };
/* Beyond this many terms, exact ties are left to the neighbourhoods that meet. */
enum { MOST_TERMS_FOR_TIES = 24 };
/* A witness with this much room has short numbers, so a search for one need not go on. */
static const double ROOMY = 0.7;
/* Somebody may read a witness on so few points, so it is made to fit them closely. */
enum { FEW_POINTS = 16 };
/* With so few entries in the evaluation matrix, a start costs less than the rounding. */
enum { TINY_MATRIX = 100, SMALL_MATRIX = 1100 };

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
    BL_TRY(bl_model_orthonormalise(&state->model, context));
    BL_TRY(bl_require_rounding_to_nearest(context));
    BL_TRY(bl_search_init(&state->search, &state->model, context));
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

/* A polynomial from an earlier search comes first: other starts are dropped early unless they look
 * like beating it. */
static bl_status explore(hunt *state, const bl_hunt_plan *plan)
{
    bl_search *search = &state->search;
    if (state->model.dependent || state->model.size == 1) {
        return BL_OK;
    }
    double enough = plan->goal == BL_SEEK_REFUTATION ? ROOMY : 0;
    double needed = plan->goal == BL_SEEK_REFUTATION ? 1 : INFINITY;
    if (plan->start != NULL && !fmpq_is_zero(plan->start->factor)) {
        BL_TRY(bl_search_recall(search, plan->start));
        BL_TRY(bl_search_descend(search, COARSE, NORMAL, enough, needed));
    }
    slong entries = state->model.count * state->model.size;
    slong per_effort = entries <= TINY_MATRIX ? 4 : entries <= SMALL_MATRIX ? 2 : 1;
    slong starts = FLINT_MIN(plan->effort, WORD(1) << 24) * per_effort;
    /* A longer search of the same claim should not repeat the starts of a shorter one. */
    search->random.state = (uint64_t)plan->effort;
    return bl_search_run(search, starts, NORMAL, enough, needed);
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
static bl_status round_tie(bl_witness **witness, hunt *state, const fmpq_t factor)
{
    static const double distances[] = {1e-2, 1e-4, 1e-6};
    bool affordable = state->model.size <= MOST_TERMS_FOR_TIES;
    for (size_t i = 0; affordable && *witness == NULL && i < BL_COUNT_OF(distances); i++) {
        BL_TRY(bl_search_round(witness, &state->search, factor, bl_scaled_double(factor, 0),
                               distances[i], true));
    }
    return BL_OK;
}

/* The deepest inner points come first, since they leave most room to shorten the polynomial. */
static bl_status round_inside(bl_witness **witness, hunt *state, const fmpq_t one)
{
    double best = state->search.best.radius;
    const double radii[] = {0.9 + 0.1 * best, 1 - 1e-13, best > 0 ? 1.5 * best : 1e-3};
    for (size_t i = 0; best < 1 && *witness == NULL && i < BL_COUNT_OF(radii) && radii[i] < 1;
         i++) {
        BL_TRY(bl_search_round(witness, &state->search, one, radii[i], 0, true));
    }
    return BL_OK;
}

static bl_status refute(bl_witness **witness, hunt *state, bl_context *context)
{
    const fmpq_t one = {{1, 1}};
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
        BL_TRY(bl_witness_through(witness, claim, &state->tree, NULL, context));
    }
    if (*witness == NULL && state->tree.length == claim->points->count) {
        BL_TRY(bl_witness_from_meeting(witness, claim, &state->tree, context));
    }
    return BL_OK;
}

static void set_decimal(fmpq_t decimal, double number, slong digits, mpfr_rnd_t direction)
{
    bl_rational_from_double(decimal, number);
    bl_round_decimal(decimal, decimal, digits, direction);
}

/* A witness at a factor of `digits` digits just above the best radius. With `ties`, a radius that
 * looks like a short decimal is tried as exactly that. */
static bl_status round_least(bl_evidence *evidence, hunt *state, slong digits, bool ties,
                             bool shortened)
{
    /* The room that the polynomial gets for its rounding; the first is usually enough. */
    static const double excesses[] = {1e-7, 1e-4, 1e-2, 0.03, 0.1, 0.3, 1};
    bl_search *search = &state->search;
    double best = search->best.radius;
    bl_witness *witness = NULL;
    bl_status status = BL_OK;
    fmpq_t factor;
    fmpq_init(factor);
    bool usable = best > 0 && best < 1e300;
    if (state->model.dependent) {
        status =
            bl_witness_through(&witness, state->model.claim, &state->tree, NULL, search->context);
    } else if (usable && ties) {
        set_decimal(factor, best, digits, MPFR_RNDN);
        if (fabs(bl_scaled_double(factor, 0) / best - 1) < 1e-6) {
            status = round_tie(&witness, state, factor);
        }
    }
    for (size_t i = 0; status == BL_OK && usable && witness == NULL && i < BL_COUNT_OF(excesses);
         i++) {
        set_decimal(factor, best * (1 + excesses[i]), digits, MPFR_RNDU);
        if (evidence->least == NULL || fmpq_cmp(factor, evidence->least->factor) < 0) {
            status = bl_search_round(&witness, search, factor,
                                     bl_scaled_double(factor, 0) * (1 - 1e-13), 0, shortened);
            /* Probes are local, and may miss at a larger radius the zero that they found at the
             * best. */
            if (status == BL_OK && witness == NULL && i == 0) {
                status = bl_search_round(&witness, search, factor, best, 0, shortened);
            }
        }
    }
    bl_evidence_add(evidence, witness);
    fmpq_clear(factor);
    return status;
}

static bl_status seek_refutation(bl_evidence *evidence, hunt *state, const bl_hunt_plan *plan)
{
    bl_search *search = &state->search;
    BL_TRY(explore(state, plan));
    if (plan->goal == BL_SEEK_REFUTATION && search->best.radius < ROOMY &&
        (plan->margins || state->model.count <= FEW_POINTS)) {
        BL_TRY(polish(state, COARSE, ROUGH, 0));
    }
    BL_TRY(plan->goal == BL_SEEK_MARGIN ? polish(state, NORMAL, FOR_MARGINS, 0) : BL_OK);
    bl_witness *witness = NULL;
    BL_TRY(refute(&witness, state, search->context));
    bool wanted = plan->goal == BL_SEEK_MARGIN || (plan->margins && witness != NULL);
    bool known = evidence->too_many_terms || (witness != NULL && fmpq_is_zero(witness->factor));
    bl_evidence_add(evidence, witness);
    return wanted && !known ? round_least(evidence, state, 3, false, plan->short_margins) : BL_OK;
}

/* What was found in time is still rounded, however late. */
static bl_status seek_radius(bl_evidence *evidence, hunt *state, const bl_hunt_plan *plan)
{
    bl_context *context = state->search.context;
    bl_status status = explore(state, plan);
    if (status == BL_OK) {
        int last = state->model.size <= MOST_TERMS_FOR_TIES ? FOR_TIES : FINE;
        status = polish(state, NORMAL, last, 0);
    }
    if (status != BL_OK && status != BL_TIMED_OUT) {
        return status;
    }
    double deadline = context->deadline;
    context->deadline = state->model.dependent ? deadline : 0;
    bl_status rounded = round_least(evidence, state, 5, true, true);
    context->deadline = deadline;
    return rounded != BL_OK ? rounded : status;
}

bl_status bl_hunt(bl_evidence *evidence, const bl_claim *claim, const bl_hunt_plan *plan,
                  bl_context *context)
{
    hunt state;
    bl_status status = hunt_init(&state, claim, context);
    if (status == BL_OK) {
        status = plan->goal == BL_SEEK_RADIUS ? seek_radius(evidence, &state, plan)
                                              : seek_refutation(evidence, &state, plan);
    }
    hunt_clear(&state);
    return status;
}

bl_status bl_guess_provable_factor(double *factor, const bl_claim *claim, bl_context *context)
{
    /* A third of the rounds of a first start: enough to tell a long shot from a sure thing. */
    enum { ROUNDS = 4 };
    hunt state;
    bl_status status = hunt_init(&state, claim, context);
    if (status == BL_OK && !state.model.dependent) {
        status = bl_search_relax(&state.search, ROUNDS);
    }
    *factor = state.search.relaxed_radius;
    hunt_clear(&state);
    return status;
}

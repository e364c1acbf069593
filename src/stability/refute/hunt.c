/* The witness search from end to end: model, descend, round, and the exact cases beside them. */
#include "stability/refute/hunt.h"

#include "stability/refute/search.h"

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
/* A radius this near 1 is polished before it is rounded or given up. Nearer, it may be a tie. */
static const double NEAR_BELOW = 0.99, NEAR_ABOVE = 1.02, NEAR_TIE = 1e-3;
/* Moves stay this far inside a neighbourhood, which covers the rounding of their length. */
static const double INSIDE = 1 - 1e-13;

/* Clear the model even if this fails. */
static bl_status prepare(bl_search *search, bl_model *model, const bl_claim *claim,
                         bl_context *context)
{
    BL_TRY(bl_model_init(model, claim, context));
    BL_TRY(bl_model_orthonormalise(model));
    BL_TRY(bl_require_rounding_to_nearest(context));
    BL_TRY(bl_search_init(search, model));
    if (model->dependent) {
        /* The last polynomial vanishes at every point already. */
        search->rank = 0;
        search->best.coefficients[model->size - 1] = 1;
        search->best.radius = 0;
    }
    return BL_OK;
}

/* A polynomial from an earlier search comes first: other starts are dropped early unless they look
 * like beating it. */
static bl_status explore(bl_search *search, const bl_hunt_plan *plan)
{
    if (search->model->dependent || search->model->size == 1) {
        return BL_OK;
    }
    search->enough = plan->goal == BL_SEEK_REFUTATION ? ROOMY : 0;
    search->needed = plan->goal == BL_SEEK_REFUTATION ? 1 : INFINITY;
    if (plan->start != NULL && !fmpq_is_zero(plan->start->factor)) {
        BL_TRY(bl_search_recall(search, plan->start));
        BL_TRY(bl_search_descend(search, COARSE, NORMAL));
    }
    slong entries = search->model->count * search->model->size;
    slong per_effort = entries <= TINY_MATRIX ? 4 : entries <= SMALL_MATRIX ? 2 : 1;
    slong starts = FLINT_MIN(plan->effort, WORD(1) << 24) * per_effort;
    /* A longer search of the same claim should not repeat the starts of a shorter one. */
    search->random.state = (uint64_t)plan->effort;
    return bl_search_run(search, starts, NORMAL);
}

static bl_status polish(bl_search *search, int first, int last, double enough)
{
    if (search->model->dependent || !(search->best.radius < INFINITY)) {
        return BL_OK;
    }
    bl_trial_copy(&search->current, &search->best, search->model->size);
    search->current.next_radius = search->best.radius;
    search->enough = enough;
    search->needed = INFINITY;
    return bl_search_descend(search, first, last);
}

/* A witness at exactly this factor, which the best radius all but equals. */
static bl_status round_tie(bl_witness **witness, bl_search *search, const fmpq_t factor)
{
    /* Nearer sites need longer fractions, so the rough ones come first. */
    static const double distances[] = {1e-2, 1e-4, 1e-6};
    bool affordable = search->model->size <= MOST_TERMS_FOR_TIES;
    for (size_t i = 0; affordable && *witness == NULL && i < BL_COUNT_OF(distances); i++) {
        BL_TRY(bl_search_round(witness, search, factor, bl_scaled_double(factor, 0), distances[i],
                               true));
    }
    return BL_OK;
}

/* The deepest inner points come first, since they leave most room to shorten the polynomial: a
 * tenth of the way in, then the edge. Last come those near the best radius, where the probes found
 * zeros. */
static bl_status round_inside(bl_witness **witness, bl_search *search, const fmpq_t one)
{
    double best = search->best.radius;
    const double radii[] = {0.9 + 0.1 * best, INSIDE, best > 0 ? 1.5 * best : 1e-3};
    for (size_t i = 0; best < 1 && *witness == NULL && i < BL_COUNT_OF(radii) && radii[i] < 1;
         i++) {
        BL_TRY(bl_search_round(witness, search, one, radii[i], 0, true));
    }
    return BL_OK;
}

static bl_status refute(bl_witness **witness, bl_search *search)
{
    const bl_model *model = search->model;
    const fmpq_t one = {{1, 1}};
    const bl_claim *claim = model->claim;
    const bl_trial *best = &search->best;
    if (best->radius > NEAR_BELOW && best->radius < NEAR_ABOVE) {
        BL_TRY(polish(search, NORMAL, FINE, NEAR_BELOW));
    }
    /* Many exact zeros are quicker to solve for at once, below, than to impose one by one. */
    slong pinned = 0;
    for (slong i = 0; i < claim->points->count; i++) {
        pinned += search->pinned[i];
    }
    if (!model->dependent || (pinned < claim->points->count && pinned <= MOST_TERMS_FOR_TIES)) {
        BL_TRY(round_inside(witness, search, one));
    }
    if (*witness == NULL && fabs(best->radius - 1) < NEAR_TIE) {
        BL_TRY(polish(search, FINE, FOR_TIES, 0));
        BL_TRY(round_inside(witness, search, one));
        BL_TRY(*witness == NULL ? round_tie(witness, search, one) : BL_OK);
    }
    if (*witness == NULL && model->dependent) {
        BL_TRY(bl_witness_through(witness, claim, &model->tree, NULL, model->context));
    }
    if (*witness == NULL && model->tree.length == claim->points->count) {
        BL_TRY(bl_witness_from_meeting(witness, claim, &model->tree, model->context));
    }
    return BL_OK;
}

static void set_decimal(fmpq_t decimal, double number, slong digits, mpfr_rnd_t direction)
{
    bl_rational_from_double(decimal, number);
    bl_round_decimal(decimal, decimal, digits, direction);
}

/* A witness at a short factor just above the best radius. For a bracket, a radius that looks like a
 * short decimal is first tried as exactly that. */
static bl_status round_least(bl_evidence *evidence, bl_search *search, const bl_hunt_plan *plan)
{
    bool ties = plan->goal == BL_SEEK_RADIUS;
    bool shortened = ties || plan->short_margins;
    slong digits = bl_goal_digits(plan->goal);
    /* The room that the polynomial gets for its rounding; the first is usually enough. */
    static const double excesses[] = {1e-7, 1e-4, 1e-2, 0.03, 0.1, 0.3, 1};
    double best = search->best.radius;
    bl_witness *witness = NULL;
    bl_status status = BL_OK;
    fmpq_t factor;
    fmpq_init(factor);
    bool usable = best > 0 && best < 1e300;
    if (search->model->dependent) {
        status = bl_witness_through(&witness, search->model->claim, &search->model->tree, NULL,
                                    search->context);
    } else if (usable && ties) {
        set_decimal(factor, best, digits, MPFR_RNDN);
        if (fabs(bl_scaled_double(factor, 0) / best - 1) < 1e-6) {
            status = round_tie(&witness, search, factor);
        }
    }
    for (size_t i = 0; status == BL_OK && usable && witness == NULL && i < BL_COUNT_OF(excesses);
         i++) {
        set_decimal(factor, best * (1 + excesses[i]), digits, MPFR_RNDU);
        if (bl_evidence_is_above(evidence, factor)) {
            status = bl_search_round(&witness, search, factor, bl_scaled_double(factor, 0) * INSIDE,
                                     0, shortened);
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

static bl_status seek_refutation(bl_evidence *evidence, bl_search *search, const bl_hunt_plan *plan)
{
    BL_TRY(explore(search, plan));
    if (plan->goal == BL_SEEK_REFUTATION && search->best.radius < ROOMY &&
        (plan->margins || search->model->count <= FEW_POINTS)) {
        BL_TRY(polish(search, COARSE, ROUGH, 0));
    }
    BL_TRY(plan->goal == BL_SEEK_MARGIN ? polish(search, NORMAL, FOR_MARGINS, 0) : BL_OK);
    bl_witness *witness = NULL;
    BL_TRY(refute(&witness, search));
    bool wanted = plan->goal == BL_SEEK_MARGIN || (plan->margins && witness != NULL);
    bool known = evidence->too_many_terms || (witness != NULL && fmpq_is_zero(witness->factor));
    bl_evidence_add(evidence, witness);
    return wanted && !known ? round_least(evidence, search, plan) : BL_OK;
}

/* What was found in time is still rounded, however late. */
static bl_status seek_radius(bl_evidence *evidence, bl_search *search, const bl_hunt_plan *plan)
{
    bl_context *context = search->context;
    bl_status status = explore(search, plan);
    if (status == BL_OK) {
        int last = search->model->size <= MOST_TERMS_FOR_TIES ? FOR_TIES : FINE;
        status = polish(search, NORMAL, last, 0);
    }
    if (status != BL_OK && status != BL_TIMED_OUT) {
        return status;
    }
    double deadline = context->deadline;
    context->deadline = search->model->dependent ? deadline : 0;
    bl_status rounded = round_least(evidence, search, plan);
    context->deadline = deadline;
    return rounded != BL_OK ? rounded : status;
}

bl_status bl_hunt(bl_evidence *evidence, const bl_claim *claim, const bl_hunt_plan *plan,
                  bl_context *context)
{
    bl_model model;
    bl_search search;
    bl_status status = prepare(&search, &model, claim, context);
    if (status == BL_OK) {
        status = plan->goal == BL_SEEK_RADIUS ? seek_radius(evidence, &search, plan)
                                              : seek_refutation(evidence, &search, plan);
    }
    bl_model_clear(&model);
    return status;
}

bl_status bl_guess_provable_factor(double *factor, const bl_claim *claim, bl_context *context)
{
    /* A third of the rounds of a first start: enough to tell a long shot from a sure thing. */
    enum { ROUNDS = 4 };
    bl_model model;
    bl_search search;
    *factor = 0;
    bl_status status = prepare(&search, &model, claim, context);
    if (status == BL_OK && !model.dependent) {
        status = bl_search_relax(&search, ROUNDS);
        *factor = search.current.radius;
    }
    bl_model_clear(&model);
    return status;
}

/* The order in which the proof tests are tried. */
#include "stability/prove/prove.h"

/* One unit of the budget. */
static const double WORK_PER_UNIT = 2e6;
/* The cheap tests may take this many steps of tuning, roughly. */
static const double CHEAP_STEPS = 4;
/* And they may spend this many units on rows, which is a few hundredths of a second. */
static const double CHEAP_ROWS = 16;
/* Truncation below this, times the root of k, costs the tests less than a percent. */
static const double FAINT = 0x1p-8;

/* A Lagrange polynomial, which is 1 at its node, has a zero nearby if its slope is so steep. */
static const double HOPELESS_CHANGE = 64;

/* Fewer terms are quick to check in full. */
enum { LEAST_SIZE_FOR_TAIL = 24 };
/* Each round evens out one level of clusters within clusters. */
enum { MOST_BALANCINGS = 4 };
/* Each round drops up to k loose points. More of them than this seldom stand out as nodes. */
enum { MOST_PRUNINGS = 8 };

static void set_sample(bl_prover *prover, bl_sample *sample)
{
    bl_sample_free(prover->sample != prover->proved ? prover->sample : NULL);
    prover->sample = sample;
    prover->multipliers.moved = true;
}

void bl_prover_clear(bl_prover *prover)
{
    set_sample(prover, NULL);
    bl_sample_free(prover->proved);
    bl_multipliers_clear(&prover->multipliers);
    json_decref(prover->proof);
}

void bl_prover_retarget(bl_prover *prover, const bl_claim *claim)
{
    set_sample(prover, NULL);
    prover->claim = claim;
    prover->reach = 0;
}

/* Leaves a model at the factor, with tight and balanced nodes if a few rounds can find them. */
static bl_status prepare_model(bl_attempt *attempt, bl_prover *prover, const fmpq_t factor)
{
    bl_context *context = attempt->context;
    int *emphasis = BL_NEW(int, prover->sample->points.count);
    slong *indices = BL_NEW(slong, prover->sample->points.count);
    bl_status status = bl_sample_model(prover->sample, NULL, 1, factor, context);
    slong order = prover->sample->model.order;
    for (int balancings = 0, prunings = 0; status == BL_OK && prover->sample->model.regular;) {
        slong count = bl_sample_without_loose(indices, prover->sample);
        bool pruned = count < prover->sample->points.count;
        if (pruned
                ? prunings++ == MOST_PRUNINGS
                : balancings++ == MOST_BALANCINGS || !bl_sample_balance(emphasis, prover->sample)) {
            break;
        }
        prover->pruned_at = pruned ? bl_scaled_double(factor, 0) : prover->pruned_at;
        set_sample(prover, bl_sample_new(prover->claim, indices, count));
        bl_multipliers_clear(&prover->multipliers);
        status = bl_sample_model(prover->sample, pruned ? NULL : emphasis, order, factor, context);
    }
    attempt->model = &prover->sample->model;
    bl_free(emphasis);
    bl_free(indices);
    return status;
}

static bool is_truncated(const bl_taylor *model)
{
    return model->row_count < model->size &&
           !(model->truncation * sqrt((double)model->size) < FAINT);
}

/* Do the first-order changes alone dwarf the values? Then no more rows can help. */
static bool is_hopeless(const bl_taylor *model)
{
    for (slong j = 0; model->count == model->size && j < model->size; j++) {
        for (slong r = 1; r <= model->nvars; r++) {
            if (!(fabs(bl_taylor_coefficient(model, r, model->nodes[j], j)) < HOPELESS_CHANGE)) {
                return true;
            }
        }
    }
    return false;
}

/* Does the allowance pay for as many rows again? */
static bool affords_rows(const bl_attempt *attempt)
{
    const bl_taylor *model = attempt->model;
    double products = (double)model->count * (double)model->size * (double)model->size;
    double row_cost = products * (model->precision == 0 ? 0.2 : (double)model->precision / 16);
    return row_cost * (double)model->row_count < attempt->allowance;
}

/* Adds rows while they matter and the allowance lasts, and tries dominance on the way, unless it
 * would ignore most of the points. */
static bl_status deepen(bl_attempt *attempt, bl_prover *prover, const fmpq_t factor)
{
    bl_taylor *model = attempt->model;
    slong rows = model->row_count;
    bl_try_dominance(attempt);
    while (!attempt->proved && is_truncated(model) && !is_hopeless(model) &&
           (model->order < 3 || affords_rows(attempt))) {
        BL_TRY(bl_taylor_deepen(model, model->order + 1, factor, attempt->context));
        if (model->count < 2 * model->size) {
            bl_try_dominance(attempt);
        }
    }
    /* The new rows can show an imbalance that the first ones hid. */
    return model->row_count > rows && !attempt->proved ? prepare_model(attempt, prover, factor)
                                                       : BL_OK;
}

/* Signs settle a square matrix, and are sometimes enough for a tall one. */
static bl_status branch(bl_attempt *attempt, const fmpq_t factor)
{
    bl_taylor *model = attempt->model;
    if (model->size > BL_MOST_BRANCHING_TERMS || bl_signs_cost(model) > attempt->allowance) {
        return BL_OK;
    }
    BL_TRY(bl_taylor_deepen(model, bl_taylor_degree(model), factor, attempt->context));
    BL_TRY(bl_try_signs(attempt));
    if (attempt->proved || model->count == model->size ||
        bl_cones_cost(model) > attempt->allowance) {
        return BL_OK;
    }
    return bl_try_cones(attempt);
}

/* Near the edge of what can be proved, even a faint truncation matters. */
static bl_status try_quadratic(bl_attempt *attempt, bl_prover *prover, const fmpq_t factor,
                               bool patiently)
{
    bl_taylor *model = attempt->model;
    BL_TRY(bl_try_quadratic(attempt, &prover->multipliers));
    while (patiently && !attempt->proved && attempt->truncated && affords_rows(attempt)) {
        BL_TRY(bl_taylor_deepen(model, model->order + 1, factor, attempt->context));
        BL_TRY(bl_try_quadratic(attempt, &prover->multipliers));
    }
    if (patiently && !attempt->proved && attempt->excess > 0) {
        prover->reach = bl_scaled_double(factor, 0) / attempt->excess;
    }
    return BL_OK;
}

/* Lets the checker bound the rows that the model left out, where it has to expand k more points for
 * that and still saves time. */
static void add_tail(json_t *proof, const bl_taylor *model)
{
    if (model->size >= LEAST_SIZE_FOR_TAIL && model->row_count + model->nvars < model->size / 2) {
        json_object_set_new(proof, "tail",
                            json_pack("{sIso}", "order", (json_int_t)model->order, "nodes",
                                      bl_json_indices(model->nodes, model->size)));
    }
}

static bl_status run_tests(bl_attempt *attempt, bl_prover *prover, const fmpq_t factor, int tests)
{
    double allowance = attempt->allowance;
    double for_tuning = tests & BL_PROVE_BY_TUNING ? allowance : 0;
    bool smoothly = tests & (BL_PROVE_CHEAPLY | BL_PROVE_BY_TUNING);
    BL_TRY(prepare_model(attempt, prover, factor));
    if (smoothly && attempt->model->regular) {
        attempt->allowance = FLINT_MAX(for_tuning, CHEAP_ROWS * WORK_PER_UNIT);
        BL_TRY(deepen(attempt, prover, factor));
    }
    if (!attempt->model->regular) {
        return BL_OK;
    }
    if (smoothly && !attempt->proved && !is_hopeless(attempt->model)) {
        attempt->allowance =
            FLINT_MAX(for_tuning, CHEAP_STEPS * bl_quadratic_step_cost(attempt->model));
        BL_TRY(try_quadratic(attempt, prover, factor, tests & BL_PROVE_BY_TUNING));
    }
    if (attempt->proof != NULL) {
        add_tail(attempt->proof, attempt->model);
    }
    attempt->allowance = allowance;
    return !attempt->proved && (tests & BL_PROVE_BY_BRANCHING) ? branch(attempt, factor) : BL_OK;
}

bl_status bl_prover_try(bool *proved, bl_prover *prover, const fmpq_t factor, int tests,
                        double budget, bl_context *context)
{
    const bl_claim *claim = prover->claim;
    bl_attempt attempt = {
        .context = context, .allowance = budget * WORK_PER_UNIT, .record = prover->record};
    *proved = false;
    BL_TRY(bl_require_rounding_to_nearest(context));
    prover->reach = 0;
    if (prover->sample == NULL || !bl_terms_agree(&prover->sample->terms, claim->order_ideal) ||
        bl_scaled_double(factor, 0) < prover->pruned_at) {
        prover->pruned_at = 0;
        set_sample(prover, NULL);
        prover->sample = bl_sample_new(claim, prover->chosen, prover->chosen_count);
    }
    if (claim->order_ideal->length > claim->points->count) {
        return BL_OK;
    }
    if (bl_is_univariate(claim)) {
        BL_TRY(bl_intervals_decide(&attempt.proved, prover->record ? &attempt.proof : NULL, NULL,
                                   claim, factor, context));
    } else if (claim->order_ideal->length <= prover->sample->points.count) {
        BL_TRY(run_tests(&attempt, prover, factor, tests));
    }
    *proved = attempt.proved;
    if (attempt.proof != NULL) {
        json_object_set_new(attempt.proof, "factor", bl_json_number(factor));
        json_decref(prover->proof);
        prover->proof = attempt.proof;
        bl_sample_free(prover->proved != prover->sample ? prover->proved : NULL);
        prover->proved = prover->sample;
    }
    return BL_OK;
}

/* Proof and refutation take turns, the cheap attempts first. */
#include "stability/prove/prove.h"
#include "stability/refute/refute.h"
#include "stability/stability.h"

enum { FIRST_SHARE = 32, WORTH_BRANCHING = 20 };

typedef struct {
    bl_prover prover;
    bl_verdict verdict;
    bl_value *witness;
    bl_context *context;
} trial;

static void trial_clear(trial *state)
{
    bl_prover_clear(&state->prover);
    bl_value_free(state->witness);
}

static bl_status try_proof(trial *state, int tests, double budget)
{
    if (state->verdict != BL_UNDECIDED) {
        return BL_OK;
    }
    bool proved = false;
    fmpq_t one = {{1, 1}};
    BL_TRY(bl_prover_try(&proved, &state->prover, one, tests, budget, state->context));
    state->verdict = proved ? BL_STABLE : BL_UNDECIDED;
    return BL_OK;
}

static bl_status try_witness(trial *state, slong effort)
{
    if (state->verdict != BL_UNDECIDED) {
        return BL_OK;
    }
    BL_TRY(bl_witness_find(&state->witness, state->prover.claim, effort, state->context));
    state->verdict = state->witness != NULL ? BL_UNSTABLE : BL_UNDECIDED;
    return BL_OK;
}

static bl_status decide(trial *state, slong budget)
{
    BL_TRY(try_proof(state, BL_PROVE_CHEAPLY, 0));
    if (state->verdict == BL_UNDECIDED && bl_is_univariate(state->prover.claim)) {
        bool stable = false;
        fmpq_t one = {{1, 1}};
        state->verdict = BL_UNSTABLE;
        return bl_intervals_decide(&stable, NULL, &state->witness, state->prover.claim, one,
                                   state->context);
    }
    BL_TRY(try_witness(state, 1));
    if (budget == 0) {
        return BL_OK;
    }
    BL_TRY(try_proof(state, BL_PROVE_BY_TUNING, (double)budget));
    BL_TRY(try_proof(state, BL_PROVE_BY_BRANCHING, (double)budget / FIRST_SHARE));
    slong effort = bl_last_witness_effort(state->prover.claim, budget);
    if (effort > 1) {
        BL_TRY(try_witness(state, effort));
    }
    return try_proof(state, BL_PROVE_BY_BRANCHING, (double)budget);
}

bl_status bl_stability_decide(bl_verdict *verdict, bl_value **witness, const bl_claim *claim,
                              slong budget, bl_context *context)
{
    trial state = {.prover = {.claim = claim}, .verdict = BL_UNDECIDED, .context = context};
    bl_status status = decide(&state, budget);
    *verdict = status == BL_OK ? state.verdict : BL_UNDECIDED;
    if (witness != NULL) {
        *witness = *verdict == BL_UNSTABLE ? bl_value_retain(state.witness) : NULL;
    }
    trial_clear(&state);
    return status;
}

bl_status bl_stability_prove(bool *proved, const bl_claim *claim, slong budget, bl_context *context)
{
    trial state = {.prover = {.claim = claim}, .verdict = BL_UNDECIDED, .context = context};
    bl_status status = try_proof(&state, BL_PROVE_CHEAPLY, 0);
    if (status == BL_OK && budget > 0) {
        status = try_proof(&state, BL_PROVE_BY_TUNING + BL_PROVE_BY_BRANCHING, (double)budget);
    }
    *proved = state.verdict == BL_STABLE;
    trial_clear(&state);
    return status;
}

/* Narrowing the bracket can settle what the attempts at the factor 1 left open. */
static bl_status bracket_open_claim(trial *state, bl_value *result, slong budget)
{
    bl_value *found = bl_value_new_record();
    bl_status status = bl_bracket_radius(found, &state->prover, budget, state->context);
    const bl_value *radius = bl_record_get(found, "radius");
    const fmpq *upper = bl_value_mid(bl_record_get(radius, "upper"));
    if (upper != NULL && fmpq_cmp_ui(upper, 1) <= 0) {
        state->verdict = BL_UNSTABLE;
        state->witness = bl_value_retain(bl_record_get(radius, "witness"));
    } else if (fmpq_cmp_ui(bl_value_mid(bl_record_get(radius, "lower")), 1) >= 0) {
        state->verdict = BL_STABLE;
    } else {
        bl_record_set(result, "radius", bl_value_retain(radius));
    }
    bl_value_free(found);
    return status;
}

static bl_value *advise(const bl_value *result, const bl_claim *claim)
{
    const fmpq *lower = bl_value_mid(bl_record_get(bl_record_get(result, "radius"), "lower"));
    bool can_branch = claim->order_ideal->length <= WORTH_BRANCHING;
    bl_buffer text = {0};
    bl_buffer_append(&text, can_branch
                                ? "Try ten times the --budget, or fewer terms"
                                : "Try fewer terms: with so many, more --budget adds little");
    if (!fmpq_is_zero(lower)) {
        bl_buffer_append(&text, ". The order ideal is stable at ");
        bl_buffer_decimal(&text, lower);
        bl_buffer_append(&text, " times this tolerance");
    }
    bl_buffer_append(&text, ".");
    return bl_value_take_buffer(&text);
}

static bl_status write_verdict(bl_value *result, const trial *state)
{
    static const char *const names[] = {
        [BL_STABLE] = "stable", [BL_UNSTABLE] = "unstable", [BL_UNDECIDED] = "undecided"};
    bl_value *stability = bl_value_new_record();
    bl_record_set(stability, "verdict", bl_value_new_text(names[state->verdict]));
    if (state->verdict == BL_UNSTABLE) {
        bl_record_set(stability, "witness", bl_value_retain(state->witness));
    }
    if (state->verdict == BL_UNDECIDED) {
        bl_record_set(stability, "advice", advise(result, state->prover.claim));
    }
    bl_record_set(result, "stability", stability);
    if (state->verdict == BL_UNDECIDED || !state->prover.record) {
        return BL_OK;
    }
    return bl_set_certificate(result, &state->prover, state->witness, state->context);
}

bl_status bl_stability_report(bl_verdict *verdict, bl_value *result, const bl_claim *claim,
                              const bl_options *options, bl_context *context)
{
    slong budget = bl_options_count(options, "budget");
    trial state = {.prover = {.claim = claim, .record = bl_options_flag(options, "certificate")},
                   .verdict = BL_UNDECIDED,
                   .context = context};
    bl_status status = decide(&state, budget);
    if (status == BL_OK && state.verdict == BL_UNDECIDED) {
        status = bracket_open_claim(&state, result, budget);
    }
    if (status == BL_OK) {
        status = write_verdict(result, &state);
    }
    *verdict = status == BL_OK ? state.verdict : BL_UNDECIDED;
    trial_clear(&state);
    return status;
}

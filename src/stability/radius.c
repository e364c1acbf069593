/* Bracketing the stability radius: a witness above, and the largest factor proved stable below. */
#include "stability/prove/prove.h"
#include "stability/refute/refute.h"
#include "stability/stability.h"

enum {
    DIGITS = 5,
    FURTHEST_LEAP = 4096, /* in bits */
    FURTHEST_RISE = 64,
    MOST_BISECTIONS = 24,
    MOST_BRANCHINGS = 7
};

typedef struct {
    bl_prover *prover;
    double budget;
    bl_context *context;
    fmpq_t lower, upper; /* the upper end counts only with a witness */
    fmpq_t failed;       /* a factor that the present tests cannot prove, or 0 */
    fmpq_t probe;
    bl_value *witness;
    bool infinite;
} bracket;

/* Tries the probe, and moves the lower end or the failure there. */
static bl_status try_probe(bracket *ends, int tests, double budget)
{
    bool proved = false;
    bl_round_decimal(ends->probe, ends->probe, DIGITS, MPFR_RNDD);
    if (fmpq_cmp(ends->probe, ends->lower) <= 0) {
        return BL_OK;
    }
    BL_TRY(bl_prover_try(&proved, ends->prover, ends->probe, tests, budget, ends->context));
    fmpq_set(proved ? ends->lower : ends->failed, ends->probe);
    return BL_OK;
}

/* failed / lower - 1. */
static double gap(const bracket *ends)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_div(ratio, ends->failed, ends->lower);
    double excess = bl_scaled_double(ratio, 0) - 1;
    fmpq_clear(ratio);
    return excess;
}

static void set_geometric_mean(bracket *ends)
{
    fmpq_mul(ends->probe, ends->lower, ends->failed);
    fmpz *above = fmpq_numref(ends->probe);
    fmpz *below = fmpq_denref(ends->probe);
    fmpz_mul(above, above, below);
    fmpz_mul_2exp(above, above, 64);
    fmpz_sqrt(above, above);
    fmpz_mul_2exp(below, below, 32);
    fmpq_canonicalise(ends->probe);
}

static bl_status bisect(bracket *ends, int tests, double budget, double enough, int most_steps)
{
    for (int step = 0; step < most_steps && gap(ends) > enough; step++) {
        set_geometric_mean(ends);
        BL_TRY(try_probe(ends, tests, budget));
    }
    return BL_OK;
}

/* Finds a factor that the cheap tests prove and one that they do not, by ever longer leaps. */
static bl_status leap(bracket *ends)
{
    fmpq_one(ends->probe);
    BL_TRY(try_probe(ends, BL_PROVE_CHEAPLY, 0));
    for (ulong bits = 1; fmpq_is_zero(ends->lower) && bits <= FURTHEST_LEAP; bits *= 2) {
        fmpq_div_2exp(ends->probe, ends->failed, bits);
        BL_TRY(try_probe(ends, BL_PROVE_CHEAPLY, 0));
    }
    for (ulong bits = 1; fmpq_is_zero(ends->failed) && bits <= FURTHEST_LEAP; bits *= 2) {
        fmpq_mul_2exp(ends->probe, ends->lower, bits);
        BL_TRY(try_probe(ends, BL_PROVE_CHEAPLY, 0));
    }
    if (fmpq_is_zero(ends->lower) || fmpq_is_zero(ends->failed)) {
        return BL_OK;
    }
    return bisect(ends, BL_PROVE_CHEAPLY, 0, 0.25, MOST_BISECTIONS);
}

/* Where stronger tests start: the upper end, unless that is missing or far away. */
static void forget_failure(bracket *ends)
{
    fmpq_mul_ui(ends->failed, ends->lower, FURTHEST_RISE);
    if (ends->witness != NULL && fmpq_cmp(ends->upper, ends->failed) < 0) {
        fmpq_set(ends->failed, ends->upper);
    }
}

/* Branching often proves a factor just under the witness at the first try. */
static bl_status narrow(bracket *ends)
{
    double enough = FLINT_MIN(2 / ends->budget, 0.01);
    enough = FLINT_MAX(enough, 2e-4);
    forget_failure(ends);
    BL_TRY(bisect(ends, BL_PROVE_BY_TUNING, ends->budget / 4, 2 * enough, MOST_BISECTIONS));
    forget_failure(ends);
    if (gap(ends) <= enough) {
        return BL_OK;
    }
    fmpq_set_si(ends->probe, (slong)(1e6 * (1 - enough / 2)), 1000000);
    fmpq_mul(ends->probe, ends->probe, ends->failed);
    BL_TRY(try_probe(ends, BL_PROVE_BY_BRANCHING, ends->budget));
    return bisect(ends, BL_PROVE_BY_BRANCHING, ends->budget / 2, 2 * enough, MOST_BRANCHINGS);
}

/* Is every coordinate that the order ideal uses exact? */
static bool nothing_moves(const bl_claim *claim)
{
    const bl_tolerance *tolerance = claim->tolerance;
    for (slong j = 0; j < claim->order_ideal->length; j++) {
        const bl_exponent *term = bl_terms_at(claim->order_ideal, j);
        bool linear = bl_term_degree(term, tolerance->nvars) == 1;
        for (slong e = 0; linear && e < tolerance->rows * tolerance->nvars; e++) {
            if (term[e % tolerance->nvars] > 0 && !fmpq_is_zero(tolerance->radii + e)) {
                return false;
            }
        }
    }
    return true;
}

static bl_status search(bracket *ends, slong budget)
{
    const bl_claim *claim = ends->prover->claim;
    BL_TRY(leap(ends));
    ends->infinite = !fmpq_is_zero(ends->lower) && nothing_moves(ends->prover->claim);
    if (ends->infinite) {
        return BL_OK;
    }
    BL_TRY(bl_witness_minimise(&ends->witness, ends->upper, claim,
                               bl_last_witness_effort(claim, budget), ends->context));
    return fmpq_is_zero(ends->lower) || budget == 0 ? BL_OK : narrow(ends);
}

static bl_status find_exact_radius(bracket *ends)
{
    bool finite = false;
    bool stable = false;
    const bl_claim *claim = ends->prover->claim;
    BL_TRY(bl_intervals_radius(&finite, ends->lower, claim, ends->context));
    ends->infinite = !finite;
    fmpq_set(ends->upper, ends->lower);
    return finite ? bl_intervals_decide(&stable, NULL, &ends->witness, claim, ends->upper,
                                        ends->context)
                  : BL_OK;
}

/* The lower end is stable itself unless it is the upper end too. The exact search stands on factors
 * that may be unstable, so if it is cut short it steps back. */
static bl_status solve_univariate(bracket *ends)
{
    bl_status status = find_exact_radius(ends);
    if (status != BL_OK) {
        fmpq_set_si(ends->probe, 99999, 100000);
        fmpq_mul(ends->probe, ends->probe, ends->lower);
        bl_round_decimal(ends->lower, ends->probe, DIGITS, MPFR_RNDD);
    }
    return status;
}

static bl_value *bracket_to_value(bracket *ends)
{
    bl_value *record = bl_value_new_record();
    if (ends->infinite) {
        fmpq_one(ends->lower);
        fmpq_mul_ui(ends->lower, ends->lower, 1000000000);
    }
    bl_record_set(record, "lower", bl_value_new_fmpq(ends->lower));
    bl_record_set(record, "upper",
                  ends->witness != NULL ? bl_value_new_fmpq(ends->upper) : bl_value_new_null());
    bl_record_set(record, "infinite", bl_value_new_boolean(ends->infinite));
    return record;
}

bl_status bl_bracket_radius(bl_value *result, bl_prover *prover, slong budget, bl_context *context)
{
    bracket ends = {.prover = prover, .budget = (double)budget, .context = context};
    fmpq *numbers[] = {ends.lower, ends.upper, ends.failed, ends.probe};
    for (size_t i = 0; i < BL_COUNT_OF(numbers); i++) {
        fmpq_init(numbers[i]);
    }
    bl_status status =
        bl_is_univariate(prover->claim) ? solve_univariate(&ends) : search(&ends, budget);
    if (ends.witness != NULL && fmpq_cmp(ends.lower, ends.upper) > 0) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "a witness contradicts a proof of stability");
    }
    bl_value *record = bracket_to_value(&ends);
    bl_record_set(record, "witness", ends.witness);
    bl_record_set(result, "radius", record);
    for (size_t i = 0; i < BL_COUNT_OF(numbers); i++) {
        fmpq_clear(numbers[i]);
    }
    return status;
}

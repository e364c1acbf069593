/* Bracketing the stability radius: a witness above, and the largest factor proved stable below. */
#include "stability/stability.h"

/* Of the factors tried, and so of the lower end. */
enum { DIGITS = 5 };
/* In bits: further than doubles reach, for tolerances and points that need balls. */
enum { FURTHEST_LEAP = 4096 };
/* The stronger tests never gain more than this factor over the cheap ones. */
enum { FURTHEST_RISE = 64 };
/* The first covers the longest leap down to five digits. A branching that fails spends its whole
 * budget, so there are fewer of those. */
enum { MOST_BISECTIONS = 24, MOST_BRANCHINGS = 7 };
/* The cheap tests only give the others a start, so their limit is found to within a quarter. */
static const double ROUGH_GAP = 0.25;
/* A bracket that stays open gets a second search. On iris, about one start in thirty leads to the
 * best minimum known. Beyond so many points times terms, the starts get fewer in proportion. */
static const double BUDGET_PER_START = 12, LARGE_MATRIX = 8000;
/* The factor 1 is the one that users ask about, so from this near it gets a whole budget. */
static const double NEARLY_STABLE = 0.97;

typedef struct {
    bl_inquiry *inquiry;
    double budget;
    fmpq *lower;
    fmpq_t failed; /* a factor that the present tests cannot prove, or 0 */
    fmpq_t probe;
} bisection;

/* Tries the probe, and moves the lower end or the failure there. */
static bl_status try_probe(bisection *ends, int tests, double budget)
{
    bool proved = false;
    bl_round_decimal(ends->probe, ends->probe, DIGITS, MPFR_RNDD);
    if (fmpq_cmp(ends->probe, ends->lower) <= 0) {
        return BL_OK;
    }
    BL_TRY(bl_inquiry_prove(&proved, ends->inquiry, ends->probe, tests, budget));
    fmpq_set(proved ? ends->lower : ends->failed, ends->probe);
    return BL_OK;
}

/* failed / lower - 1. */
static double gap(const bisection *ends)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_div(ratio, ends->failed, ends->lower);
    double excess = bl_scaled_double(ratio, 0) - 1;
    fmpq_clear(ratio);
    return excess;
}

static void set_geometric_mean(bisection *ends)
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

static bl_status bisect(bisection *ends, int tests, double budget, double enough, int most_steps)
{
    for (int step = 0; step < most_steps && gap(ends) > enough; step++) {
        set_geometric_mean(ends);
        BL_TRY(try_probe(ends, tests, budget));
    }
    return BL_OK;
}

/* Finds a factor that the cheap tests prove and one that they do not, by ever longer leaps. */
static bl_status leap(bisection *ends)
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
    return bisect(ends, BL_PROVE_CHEAPLY, 0, ROUGH_GAP, MOST_BISECTIONS);
}

/* Where stronger tests start: the upper end, unless that is missing or far away. */
static void forget_failure(bisection *ends)
{
    fmpq_mul_ui(ends->failed, ends->lower, FURTHEST_RISE);
    const bl_witness *least = ends->inquiry->evidence.least;
    if (least != NULL && fmpq_cmp(least->factor, ends->failed) < 0) {
        fmpq_set(ends->failed, least->factor);
    }
}

/* Half of what the manual promises. Below 2e-4, five digits could not show the gain. */
static double wanted_gap(const bisection *ends)
{
    double wanted = FLINT_MIN(2 / ends->budget, 0.01);
    return FLINT_MAX(wanted, 2e-4);
}

/* Tunings go on from each other, so each needs only a part of the budget. Branching often proves a
 * factor just under the witness at the first try. */
static bl_status narrow(bisection *ends)
{
    double enough = wanted_gap(ends);
    forget_failure(ends);
    BL_TRY(bisect(ends, BL_PROVE_BY_TUNING, ends->budget / 4, 2 * enough, MOST_BISECTIONS));
    if (ends->inquiry->verdict == BL_UNDECIDED &&
        bl_scaled_double(ends->lower, 0) > NEARLY_STABLE) {
        fmpq_one(ends->probe);
        BL_TRY(try_probe(ends, BL_PROVE_BY_TUNING, ends->budget));
    }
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

static bl_status search(bisection *ends, slong budget)
{
    bl_inquiry *inquiry = ends->inquiry;
    BL_TRY(leap(ends));
    if (fmpq_is_zero(ends->lower) || !nothing_moves(&inquiry->claim)) {
        BL_TRY(
            bl_inquiry_search(inquiry, BL_SEEK_RADIUS, bl_search_effort(&inquiry->claim, budget)));
        BL_TRY(bl_inquiry_search_variables(inquiry, BL_SEEK_RADIUS));
    }
    /* The search may have added points to a set that was too poor for any proof. */
    if (fmpq_is_zero(ends->lower) && inquiry->members != inquiry->refuter.set.count) {
        fmpq_zero(ends->failed);
        BL_TRY(leap(ends));
    }
    inquiry->infinite = !fmpq_is_zero(ends->lower) && nothing_moves(&inquiry->claim);
    const bl_witness *least = inquiry->evidence.least;
    if (inquiry->infinite || budget == 0 || (least != NULL && fmpq_is_zero(least->factor))) {
        return BL_OK;
    }
    if (!fmpq_is_zero(ends->lower)) {
        BL_TRY(narrow(ends));
        forget_failure(ends);
        if (!(gap(ends) > 2 * wanted_gap(ends))) {
            return BL_OK;
        }
    }
    double entries = (double)inquiry->refuter.set.count * (double)inquiry->terms.length;
    double effort =
        FLINT_MIN(ends->budget * FLINT_MIN(1, LARGE_MATRIX / entries), 1e9) / BUDGET_PER_START;
    BL_TRY(effort >= 1 ? bl_inquiry_search(inquiry, BL_SEEK_RADIUS, (slong)effort) : BL_OK);
    return bl_inquiry_search_subsets(inquiry, BL_SEEK_RADIUS, budget);
}

/* The exact search stands on factors that may be unstable, so if it is cut short it steps back. */
static bl_status solve_univariate(bisection *ends)
{
    bl_inquiry *inquiry = ends->inquiry;
    bool finite = false;
    bl_status status = bl_inquiry_solve_powers(&finite, ends->lower, inquiry, &inquiry->terms);
    inquiry->infinite = status == BL_OK && !finite;
    if (status != BL_OK) {
        fmpq_set_si(ends->probe, 99999, 100000);
        fmpq_mul(ends->probe, ends->probe, ends->lower);
        bl_round_decimal(ends->lower, ends->probe, DIGITS, MPFR_RNDD);
    }
    return status;
}

bl_status bl_inquiry_bracket(bl_inquiry *inquiry, slong budget)
{
    bisection ends = {inquiry, (double)budget, inquiry->lower, {{0, 1}}, {{0, 1}}};
    bl_status status =
        bl_is_univariate(&inquiry->claim) ? solve_univariate(&ends) : search(&ends, budget);
    const bl_witness *least = inquiry->evidence.least;
    if (least != NULL && fmpq_cmp(inquiry->lower, least->factor) > 0) {
        status = BL_FAIL(inquiry->context, BL_INTERNAL_ERROR,
                         "a witness contradicts a proof of stability");
    }
    fmpq_clear(ends.failed);
    fmpq_clear(ends.probe);
    return status;
}

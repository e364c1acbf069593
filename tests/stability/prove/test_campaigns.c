/* Seeded claims with many terms. scripts/proof-campaigns runs far more of them. */
#include "stability/attack.h"
#include "stability/prove/claims.h"

#include <stdio.h>
#include <stdlib.h>

static int seeds(int usual)
{
    const char *wanted = getenv("BL_CAMPAIGN_SEEDS");
    return wanted != NULL ? (int)strtol(wanted, NULL, 10) : usual;
}

static double uniform(uint64_t *seed)
{
    return (double)test_random(seed, 20001) / 10000 - 1;
}

/* Points in a cube, in a slanted and flattened bell, or near a sphere. */
static const bl_points *cloud(slong count, slong nvars, slong kind, uint64_t *seed)
{
    bl_buffer rows = {0};
    for (slong i = 0; i < count; i++) {
        double point[4];
        for (slong v = 0; v < nvars; v++) {
            point[v] = uniform(seed);
            for (int more = 0; kind == 1 && more < 2; more++) {
                point[v] += uniform(seed);
            }
            point[v] = kind == 1 && v > 0 ? point[v] / 3 + point[v - 1] : point[v];
        }
        double scale = kind == 2 ? (1 + uniform(seed) / 10) / bl_dense_norm(point, nvars) : 1;
        for (slong v = 0; v < nvars; v++) {
            bl_buffer_printf(&rows, "%s%ld/10000", v > 0 ? "," : (i > 0 ? "; " : ""),
                             lround(point[v] * scale * 10000));
        }
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    return points;
}

/* In 2 to 4 variables, with either shape. A third of the order ideals skip some terms. */
static void claim_init_large(owned_claim *owned, slong count, slong size, uint64_t *seed)
{
    slong nvars = 2 + test_random(seed, 3);
    const bl_points *points = cloud(count, nvars, test_random(seed, 3), seed);
    bl_tolerance_init(&owned->tolerance, test_random(seed, 3) == 0 ? BL_BOX : BL_ELLIPSOID, 1,
                      nvars);
    for (slong v = 0; v < nvars; v++) {
        fmpq_set_si(owned->tolerance.radii + v, 1, 100);
    }
    slong choices = test_random(seed, 3) == 0 ? 4 : 1;
    bl_terms corners;
    bl_terms_init(&corners, nvars);
    bl_terms_init(&owned->terms, nvars);
    while (owned->terms.length < size) {
        bl_corners(&corners, &owned->terms, BL_DEGLEX);
        slong choice = test_random(seed, FLINT_MIN(choices, corners.length));
        bl_terms_add(&owned->terms, bl_terms_at(&corners, choice));
    }
    bl_terms_clear(&corners);
    owned->claim = (bl_claim){points, &owned->tolerance, &owned->terms};
}

static bool proves(bl_prover *prover, double factor, double budget)
{
    bool proved = false;
    fmpq_t rational = {{(slong)(factor * 1e8), 100000000}};
    fmpq_canonicalise(rational);
    assert_ok(bl_prover_try(&proved, prover, rational, BL_PROVE_BY_TUNING, budget, test_context()));
    return proved;
}

static void scale_radii(owned_claim *owned, double factor)
{
    for (slong v = 0; v < owned->tolerance.nvars; v++) {
        fmpq_set_si(owned->tolerance.radii + v, (slong)(factor * 1e8), 10000000000);
    }
}

TEST(claims_at_four_fifths_of_a_witness_are_proved)
{
    int count = seeds(6);
    int proved = 0;
    for (int number = 0; number < count; number++) {
        uint64_t seed = (uint64_t)number + 1;
        owned_claim owned;
        fmpq_t upper = {{0, 1}};
        claim_init_large(&owned, 40, 10 + test_random(&seed, 21), &seed);
        ck_assert_ptr_nonnull(test_witness(upper, &owned.claim, BL_SEEK_RADIUS, 17));
        bl_prover prover = {.claim = &owned.claim};
        proved += proves(&prover, 0.8 * bl_scaled_double(upper, 0), 1000);
        ck_assert(!proves(&prover, bl_scaled_double(upper, 0) + 1e-8, 20));
        bl_prover_clear(&prover);
        fmpq_clear(upper);
        claim_clear(&owned);
    }
    printf("%d of %d claims were proved at 0.8 of their witness\n", proved, count);
    ck_assert_int_ge(100 * proved, 95 * count);
}

/* The last proof of a bisection to 0.1% has hardly any room. Every other seed has no budget, and so
 * no envelopes. */
TEST_RANGE(certificates_at_the_edge_are_valid, 0, seeds(8))
{
    uint64_t seed = (uint64_t)_i + 1000001;
    owned_claim owned;
    slong size = 15 + test_random(&seed, 26);
    claim_init_large(&owned, size + test_random(&seed, 21), size, &seed);
    bl_prover prover = {.claim = &owned.claim, .record = true};
    double lower = 1e-6;
    double upper = 100;
    ck_assert(proves(&prover, lower, 0));
    while (upper > 1.001 * lower) {
        double middle = sqrt(lower * upper);
        double budget = _i % 2 == 0 && upper < 4 * lower ? 5 : 0;
        *(proves(&prover, middle, budget) ? &lower : &upper) = middle;
    }
    /* So the claim's tolerance is the proof's. */
    scale_radii(&owned, lower);
    json_object_set_new(prover.proof, "factor", json_integer(1));
    bl_value *result = bl_value_new_record();
    assert_ok(bl_set_certificate(result, &prover, NULL, test_context()));
    assert_valid(bl_value_text(bl_record_get(result, "certificate")));
    bl_value_free(result);
    bl_prover_clear(&prover);
    claim_clear(&owned);
}

/* The points are within the tolerance of y = f(x), exactly, and alternately on its two sides. The
 * tolerance is large beside the curve's bends, so that the envelopes matter. */
TEST_RANGE(a_planted_curve_defeats_every_multiplier, 0, seeds(6))
{
    static const long moves[][2] = {{0, 25}, {7, 24}, {-15, 20}, {20, 15}, {-24, 7}, {25, 0}};
    uint64_t seed = (uint64_t)_i + 2000001;
    bool box = _i % 2 == 1;
    long a = (long)test_random(&seed, 7) - 3;
    long b = (long)test_random(&seed, 5) + 1;
    bl_buffer rows = {0};
    for (long x = -20; x <= 20; x++) {
        long slope = 3 * a * x * x + 40 * b * x; /* of f, times 400 */
        const long *best = moves[0];
        for (size_t m = 0; m < BL_COUNT_OF(moves); m++) {
            bool better = labs(400 * moves[m][1] - slope * moves[m][0]) >
                          labs(400 * best[1] - slope * best[0]);
            best = better ? moves[m] : best;
        }
        long side = x % 2 == 0 ? 1 : -1;
        long dx = side * (box ? (slope > 0 ? -25 : 25) : best[0]);
        long dy = side * (box ? 25 : best[1]);
        bl_buffer_printf(&rows, "%s%ld/8000,%ld/8000", x > -20 ? "; " : "", 400 * x + 16 * dx,
                         a * x * x * x + 20 * b * x * x + 16 * dy);
    }
    owned_claim owned;
    claim_init(&owned, test_points(rows.text),
               box ? "terms=1,x,y,x^2,x^3 tol=0.05 shape=box" : "terms=1,x,y,x^2,x^3,xy tol=0.05");
    bl_buffer_clear(&rows);
    bl_prover prover = {.claim = &owned.claim};
    ck_assert(proves(&prover, 0.7, 100));
    proves(&prover, 0.999, 100);
    ck_assert(!proves(&prover, 1, 100));
    bl_prover_clear(&prover);
    claim_clear(&owned);
}

/* Seeded claims with many terms. scripts/proof-campaigns runs far more of them. */
#include "stability/attack.h"
#include "stability/prove/claims.h"

#include <stdio.h>
#include <stdlib.h>

static int seeds(const char *variable, int usual)
{
    const char *wanted = getenv(variable);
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
        bl_terms_clear(&corners);
        corners = bl_corners(&owned->terms, BL_DEGLEX);
        slong choice = test_random(seed, FLINT_MIN(choices, corners.length));
        bl_terms_add(&owned->terms, bl_terms_at(&corners, choice));
    }
    bl_terms_clear(&corners);
    owned->claim = (bl_claim){points, &owned->tolerance, &owned->terms};
}

/* Short enough to need no clearing. */
static void set_factor(fmpq_t rational, double factor)
{
    fmpq_init(rational);
    fmpq_set_si(rational, (slong)(factor * 1e8), 100000000);
}

static bool proves(bl_prover *prover, double factor, double budget)
{
    bool proved = false;
    fmpq_t rational;
    set_factor(rational, factor);
    assert_ok(bl_prover_try(&proved, prover, rational, BL_PROVE_BY_TUNING, budget, test_context()));
    return proved;
}

/* Multiplies the claim's tolerance by the factor of the last proof, and checks that proof. */
static void assert_last_proof_valid(bl_prover *prover, bl_tolerance *tolerance, double factor)
{
    fmpq_t rational;
    set_factor(rational, factor);
    for (slong e = 0; e < tolerance->rows * tolerance->nvars; e++) {
        fmpq_mul(tolerance->radii + e, tolerance->radii + e, rational);
    }
    json_object_set_new(prover->proof, "factor", json_integer(1));
    bl_value *result = bl_value_new_record();
    assert_ok(bl_set_certificate(result, prover, NULL, test_context()));
    assert_valid(bl_value_text(bl_record_get(result, "certificate")));
    bl_value_free(result);
}

static double least_witness(const bl_claim *claim, slong budget)
{
    bl_inquiry inquiry;
    bl_inquiry_init(&inquiry, claim, NULL, test_context());
    assert_ok(bl_inquiry_search(&inquiry, BL_SEEK_RADIUS, bl_search_effort(claim, budget)));
    assert_ok(bl_inquiry_search_variables(&inquiry, BL_SEEK_RADIUS));
    assert_ok(bl_inquiry_search_subsets(&inquiry, BL_SEEK_RADIUS, budget));
    double factor = bl_scaled_double(inquiry.evidence.least->factor, 0);
    bl_inquiry_clear(&inquiry);
    return factor;
}

TEST(claims_at_four_fifths_of_a_witness_are_proved)
{
    enum { BUDGET = 1000 };
    int counts[2] = {0};
    int proved[2] = {0};
    for (int number = 0; number < seeds("BL_CLAIMS", 3); number++) {
        uint64_t seed = (uint64_t)number + 1;
        owned_claim owned;
        claim_init_large(&owned, 40, 10 + test_random(&seed, 21), &seed);
        double upper = least_witness(&owned.claim, BUDGET);
        bl_prover prover = {.claim = &owned.claim};
        bool holds = false;
        fmpq_t factor;
        set_factor(factor, 0.8 * upper);
        assert_ok(bl_prover_try(&holds, &prover, factor, BL_PROVE_BY_TUNING + BL_PROVE_BY_BRANCHING,
                                BUDGET, test_context()));
        counts[owned.tolerance.shape]++;
        proved[owned.tolerance.shape] += holds;
        ck_assert(!proves(&prover, upper + 1e-8, 20));
        bl_prover_clear(&prover);
        claim_clear(&owned);
    }
    printf("Proved at 0.8 of a witness: %d of %d claims on ellipsoids, and %d of %d on boxes\n",
           proved[BL_ELLIPSOID], counts[BL_ELLIPSOID], proved[BL_BOX], counts[BL_BOX]);
    fflush(stdout);
    ck_assert_int_ge(100 * proved[BL_ELLIPSOID], 95 * counts[BL_ELLIPSOID]);
    /* The quadratic test loses more on boxes, and a larger budget does not win that back. */
    ck_assert_int_ge(100 * proved[BL_BOX], 80 * counts[BL_BOX]);
}

/* The last proof of a bisection to 0.1% has hardly any room. Every other seed has no budget, and so
 * no envelopes. */
TEST_RANGE(certificates_at_the_edge_are_valid, 0, seeds("BL_CERTIFICATES", 8))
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
    assert_last_proof_valid(&prover, &owned.tolerance, lower);
    bl_prover_clear(&prover);
    claim_clear(&owned);
}

/* The points are within the tolerance of y = f(x), exactly, and alternately on its two sides. The
 * tolerance is large beside the curve's bends, so that the envelopes matter. */
TEST_RANGE(a_planted_curve_defeats_every_multiplier, 0, seeds("BL_PLANTED_CLAIMS", 6))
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

/* The claim's points and up to four more, which are far away, loose, both, or in a tight cluster.
 */
static void claim_init_spoiled(owned_claim *spoiled, const owned_claim *owned, uint64_t *seed)
{
    const bl_points *points = owned->claim.points;
    slong nvars = points->nvars;
    slong count = points->count + 1 + test_random(seed, 4);
    slong kind = test_random(seed, 4);
    fmpq *coordinates = _fmpq_vec_init(count * nvars);
    bl_tolerance_init(&spoiled->tolerance, owned->tolerance.shape, count, nvars);
    for (slong e = 0; e < count * nvars; e++) {
        fmpq_set(coordinates + e, points->coordinates + e % (points->count * nvars));
        fmpq_set(spoiled->tolerance.radii + e, owned->tolerance.radii);
    }
    ulong bits = 2 + (ulong)test_random(seed, 40);
    for (slong e = points->count * nvars; e < count * nvars; e++) {
        fmpq_set_si(coordinates + e, test_random(seed, 2001) - 1000, 997);
        fmpq_mul_2exp(coordinates + e, coordinates + e, kind == 0 || kind == 2 ? bits : 0);
        fmpq_mul_2exp(spoiled->tolerance.radii + e, spoiled->tolerance.radii + e,
                      kind == 1 || kind == 2 ? bits + 4 : 0);
        if (kind == 3) {
            fmpq_div_2exp(coordinates + e, coordinates + e, bits);
            fmpq_add(coordinates + e, coordinates + e, points->coordinates + e % nvars);
        }
    }
    bl_points *more = NULL;
    assert_ok(bl_points_adopt(&more, coordinates, count, nvars, points->variables, test_context()));
    bl_terms_init(&spoiled->terms, nvars);
    bl_terms_set(&spoiled->terms, &owned->terms);
    spoiled->claim = (bl_claim){test_keep_points(more), &spoiled->tolerance, &spoiled->terms};
}

TEST_RANGE(more_points_spoil_no_proof, 0, seeds("BL_SPOILED_CLAIMS", 12))
{
    uint64_t seed = (uint64_t)_i + 3000001;
    owned_claim owned;
    owned_claim spoiled;
    slong size = 5 + test_random(&seed, 20);
    claim_init_large(&owned, size + test_random(&seed, 10), size, &seed);
    claim_init_spoiled(&spoiled, &owned, &seed);
    bl_prover prover = {.claim = &owned.claim};
    bl_prover other = {.claim = &spoiled.claim, .record = true};
    double lower = 1e-6;
    double upper = 100;
    while (upper > 1.02 * lower) {
        double middle = sqrt(lower * upper);
        *(proves(&prover, middle, 10) ? &lower : &upper) = middle;
    }
    ck_assert(proves(&other, 0.97 * lower, 1000));
    assert_last_proof_valid(&other, &spoiled.tolerance, 0.97 * lower);
    bl_prover_clear(&prover);
    bl_prover_clear(&other);
    claim_clear(&owned);
    claim_clear(&spoiled);
}

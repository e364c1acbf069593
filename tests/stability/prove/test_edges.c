/* Claims whose answers follow from geometry. */
#include "stability/prove/claims.h"

#include <fenv.h>

/* The thinnest strip around this triangle is 12/5 wide, so 1, x, y has the radius 6/5. */
#define TRIANGLE "0,0; 4,0; 0,3"

static const struct {
    const char *points, *settings, *verdict;
} cases[] = {
    {TRIANGLE, "terms=1,x,y tol=1.19999", "stable"},
    {TRIANGLE, "terms=1,x,y tol=1.2", "unstable"},
    {TRIANGLE "; 1,1", "terms=1,x,y tol=1.1999", "stable"},
    {TRIANGLE "; 1,1", "terms=1,x,y tol=1.2001", "unstable"},
    {"0,0; 4e-400,0; 0,3e-400", "terms=1,x,y tol=1.19e-400", "stable"},
    {"0,0; 4e400,0; 0,3e-400", "terms=1,x,y tol=1.19e400,1.19e-400", "stable"},
    {"0,0; 4e400,0; 0,3e400", "terms=1,x,y tol=1.21e400", "unstable"},
    {"1e30,0; 1000000000000000000000000000004,0; 1e30,3", "terms=1,x,y tol=1.19", "stable"},
    {TRIANGLE, "terms=1,x,y tol=1e-900", "stable"},
    {"0,0,1; 4,0,2; 0,3,3", "terms=1,x,y tol=1.19,1.19,1e9", "stable"},
    {TRIANGLE, "terms=1,x,y tol=0", "stable"},
    {TRIANGLE, "terms=1,x,y tol=0,1.49", "stable"},
    {TRIANGLE, "terms=1,x,y tol=0,1.5", "unstable"},
    {TRIANGLE, "terms=1,x,y,xy tol=0.001", "unstable"},
    {TRIANGLE, "terms=1 tol=1e50", "stable"},
    {"0,0; 1,1; 2,2", "terms=1,x,y tol=0", "unstable"},
    {"0,0; 1,1e-200; 2,0", "terms=1,x,y tol=0.1,4e-201 shape=box", "stable"},
    {"0,0; 1,1; 2,2.0000000000000000000000000000000000000001", "terms=1,x,y tol=1e-42", "stable"},
    {"0,0; 1e-200,0; 1,1; 0,2", "terms=1,x,y,xy tol=1e-202", "stable"},
    {"0; 1", "terms=1,x tol=1/2", "unstable"},
    {"0; 1", "terms=1,x tol=0.499999999999999999999999999999999999999999", "stable"},
    {"0; 1", "terms=1,x,x^2 tol=0", "unstable"},
    {"0,0; 0,1; 1,5", "terms=1,x,x^2 tol=0", "unstable"},
    {"0; 1; 2; 3; 4", "terms=1,x,x^2 tol=0.99", "stable"},
    {"0; 1; 2; 3; 4", "terms=1,x,x^2 tol=1", "unstable"},
    {"7,7", "terms=1 tol=1", "stable"},
};

TEST_EACH(the_verdict_follows_the_geometry, cases)
{
    char settings[256];
    snprintf(settings, sizeof settings, "%s certificate", cases[_i].settings);
    const bl_value *result = test_run("verify", test_points(cases[_i].points), settings);
    ck_assert_str_eq(verdict_of(result), cases[_i].verdict);
    assert_certified(result);
}

/* The radius of each is exactly 1. */
static const struct {
    const char *points, *settings;
} ties[] = {
    {TRIANGLE, "terms=1,x,y tol=1.2"},
    {TRIANGLE, "terms=1,x,y tol=6/7 shape=box"},
    {TRIANGLE "; 1,1", "terms=1,x,y tol=1.2"},
    {"0,0; 4e-320,0; 0,3e310", "terms=1,x,y tol=1.2e-320,1.2e310"},
    {"1e17,0; 100000000000000004,0; 1e17,3", "terms=1,x,y tol=0,1.5"},
    {"0,0; 1,1.000001; 2,2", "terms=1,x,y tol=0,5e-7"},
    {"0,0; 1,1.0000000000000001; 2,2", "terms=1,x,y tol=0,5e-17"},
    {"0,0; 1,1e-330; 2,0", "terms=1,x,y tol=0,5e-331 shape=box"},
    {"-1,1; 0,8e-9; 1,1; 2,4", "terms=1,x,y,x^2 tol=0,3e-9"},
};

/* With no witness to get in first, only the error bounds keep the prover from a tie. */
TEST_EACH(the_prover_alone_stops_just_short_of_a_tie, ties)
{
    owned_claim owned;
    claim_init(&owned, test_points(ties[_i].points), ties[_i].settings);
    bl_prover prover = {.claim = &owned.claim};
    for (slong below = 1; below >= 0; below--) {
        fmpq_t factor = {{10000 - below, 10000}};
        bool proved = false;
        fmpq_canonicalise(factor);
        assert_ok(bl_prover_try(&proved, &prover, factor,
                                BL_PROVE_BY_TUNING + BL_PROVE_BY_BRANCHING, 10, test_context()));
        ck_assert_int_eq(proved, below);
    }
    bl_prover_clear(&prover);
    claim_clear(&owned);
}

TEST_RANGE(nothing_is_proved_under_directed_rounding, 0, 3)
{
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    owned_claim owned;
    claim_init(&owned, test_points(TRIANGLE), "terms=1,x,y tol=1");
    bl_prover prover = {.claim = &owned.claim};
    bool proved = false;
    fesetround(modes[_i]);
    bl_status status =
        bl_prover_try(&proved, &prover, &(fmpq){1, 1}, BL_PROVE_CHEAPLY, 0, test_context());
    fesetround(FE_TONEAREST);
    bl_prover_clear(&prover);
    claim_clear(&owned);
    assert_fails(status, BL_BAD_INPUT, "round to nearest");
}

static const struct {
    const char *points, *settings;
    double radius;
} radii[] = {
    {TRIANGLE, "terms=1,x,y tol=1", 1.2},
    {TRIANGLE, "terms=1,x,y tol=1e-150", 1.2e150},
    {TRIANGLE, "terms=1,x,y tol=1e150", 1.2e-150},
    {TRIANGLE, "terms=1,x,y tol=1 shape=box", 6.0 / 7},
    {TRIANGLE, "terms=1,x,y,xy tol=1", 0},
    {"0,0; 1,1; 2,2", "terms=1,x,y tol=1", 0},
    {"0; 1; 3; 4; 10; 11", "terms=1,x,x^2 tol=1", 2},
    {"0; 1", "terms=1,x,x^2 tol=1", 0},
};

TEST_EACH(the_bracket_holds_the_known_radius, radii)
{
    const bl_value *result = test_run("radius", test_points(radii[_i].points), radii[_i].settings);
    ck_assert(radius_end(result, "lower") <= radii[_i].radius);
    ck_assert(radius_end(result, "upper") >= radii[_i].radius * (1 - 1e-15));
    ck_assert(radius_end(result, "upper") <= 1.01 * radius_end(result, "lower"));
}

TEST_RANGE(an_infinite_radius_has_no_upper_end, 0, 3)
{
    const char *settings[] = {"terms=1 tol=1", "terms=1,x tol=0,1,1", "terms=1,x,y tol=0,0,1"};
    const bl_value *result = test_run("radius", test_points("0,0,0; 4,0,0; 0,3,1"), settings[_i]);
    ck_assert(bl_value_boolean(bl_record_get(bl_record_get(result, "radius"), "infinite")));
    ck_assert(isinf(radius_end(result, "upper")));
}

/* With the other two exact, the apex must come down its whole height. */
TEST_RANGE(each_point_may_have_its_own_tolerance, 0, 2)
{
    owned_claim owned;
    claim_init(&owned, test_points(TRIANGLE), "terms=1,x,y tol=0");
    bl_tolerance_clear(&owned.tolerance);
    bl_tolerance_init(&owned.tolerance, BL_ELLIPSOID, 3, 2);
    fmpq_set_si(owned.tolerance.radii + 4, 50, 1);
    fmpq_set_si(owned.tolerance.radii + 5, 299 + _i, 100);
    bl_value *result = bl_result_new("verify", owned.claim.points->variables);
    bl_verdict verdict = BL_UNDECIDED;
    assert_ok(bl_stability_report(&verdict, result, &owned.claim, test_options("certificate"),
                                  test_context()));
    ck_assert_int_eq(verdict, _i == 0 ? BL_STABLE : BL_UNSTABLE);
    assert_certified(test_keep(result));
    claim_clear(&owned);
}

/* No line comes nearer than 1/2 to every point of a grid that fills the unit square. */
TEST(many_points_need_no_large_matrix)
{
    bl_buffer rows = {0};
    for (int i = 0; i < 141 * 141; i++) {
        bl_buffer_printf(&rows, "%s%d/140,%d/140", i > 0 ? "; " : "", i / 141, i % 141);
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 100000000);
    const bl_value *result = test_run("verify", points, "terms=1,x,y tol=0.499 certificate");
    ck_assert_str_eq(verdict_of(result), "stable");
    assert_certified(result);
}

TEST_RANGE(threads_change_nothing, 0, 2)
{
    const bl_points *points = test_load("bench/circle8.csv");
    const char *settings = _i == 0 ? circle_settings(8, "tol=0.1 certificate")
                                   : "terms=1,x,y,xy,y^2,y^3 tol=0.17 certificate";
    const char *alone = certificate_by(points, settings, BL_PROVE_BY_BRANCHING);
    ck_assert_str_eq(assert_valid(alone), _i == 0 ? "signs" : "cones");
    bl_context_set_threads(test_context(), 3);
    ck_assert(strcmp(alone, certificate_by(points, settings, BL_PROVE_BY_BRANCHING)) == 0);
}

static bool expire_at_branching(const char *stage, int64_t done, int64_t total, void *context)
{
    (void)done;
    (void)total;
    if (stage != NULL && stage[0] == 'b') {
        bl_context_set_time_limit(context, 1e-9);
    }
    return true;
}

TEST(a_time_limit_leaves_the_best_bracket)
{
    const bl_points *points = test_load("bench/circle16.csv");
    bl_context_on_progress(test_context(), expire_at_branching, test_context());
    const bl_value *result = test_run("radius", points, circle_settings(16, "tol=0.01"));
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_LIMIT);
    ck_assert(radius_end(result, "lower") > 2.4 && radius_end(result, "upper") < 3.45);
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *left)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(int *)left > 0;
}

TEST(cancelling_gives_no_result)
{
    const bl_points *points = test_load("papers/hyperbola5.csv");
    const bl_options *options = test_options("terms=1,y,x,y^2 tol=0.151 certificate");
    bl_value *result = NULL;
    int polls = 1;
    for (; result == NULL; polls += 1 + polls / 4) {
        int left = polls;
        bl_context_on_progress(test_context(), count_down, &left);
        bl_status status = bl_verify(&result, points, options, test_context());
        bl_context_on_progress(test_context(), NULL, NULL);
        ck_assert_int_eq(status, result == NULL ? BL_CANCELLED : BL_OK);
    }
    ck_assert_int_gt(polls, 10);
    assert_certified(test_keep(result));
}

TEST(a_claim_needs_a_tolerance_and_an_order_ideal)
{
    bl_value *result = NULL;
    const bl_points *points = test_points(TRIANGLE);
    assert_fails(bl_verify(&result, points, test_options("terms=1,x"), test_context()),
                 BL_BAD_INPUT, "tolerance");
    assert_fails(bl_radius(&result, points, test_options("terms=1,x^2 tol=1"), test_context()),
                 BL_BAD_INPUT, "x^2");
}

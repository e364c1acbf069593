#include "stability/attack.h"

#include <string.h>

static const bl_points *points_of(const char *source)
{
    return strstr(source, ".csv") != NULL ? test_load(source) : test_points(source);
}

static const bl_value *find(const test_claim *made)
{
    return test_witness(NULL, &made->claim, BL_SEEK_REFUTATION, 2);
}

/* The factor of a witness that has been rechecked. */
static double minimise(const test_claim *made, slong effort)
{
    fmpq_t factor;
    fmpq_init(factor);
    ck_assert_ptr_nonnull(test_witness(factor, &made->claim, BL_SEEK_RADIUS, effort));
    double size = fmpq_get_d(factor);
    fmpq_clear(factor);
    return size;
}

static const char *const called_stable_in_the_papers[] = {
    "tol=0.25 terms=1,y,x,y^2",
    "tol=0.2 terms=1,y,x,y^2,y^3",
    "tol=0.018 shape=box terms=1,y,x,y^2,y^3",
};

TEST_EACH(hyperbola_witnesses_can_be_checked_by_hand, called_stable_in_the_papers)
{
    const bl_points *points = test_load("papers/hyperbola5.csv");
    test_claim made;
    test_claim_init(&made, points, test_options(called_stable_in_the_papers[_i]));
    const bl_value *result = test_run("verify", points, called_stable_in_the_papers[_i]);
    const bl_value *witness = bl_record_get(bl_record_get(result, "stability"), "witness");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    ck_assert(assert_witness(witness, &made.claim, NULL));
    const bl_value *polynomial = bl_record_get(witness, "polynomial");
    for (size_t t = 0; t < bl_value_length(polynomial); t++) {
        const fmpq *coefficient = bl_value_mid(bl_value_at(polynomial, t));
        ck_assert_int_eq(1000 % fmpz_get_si(fmpq_denref(coefficient)), 0);
    }
    test_claim_clear(&made);
}

static const struct {
    const char *points, *settings;
    double lower, upper;
} radii[] = {
    {"papers/aligned4.csv", "tol=0.15 terms=1,y,x,y^2", 0.0255, 0.0256},
    {"papers/aligned4.csv", "tol=0.15 terms=1,y,y^2,y^3", 10, 10},
    {"papers/ellipse10.csv", "tol=0.1 terms=1,y,x,y^2,xy,y^3,xy^2,y^4,xy^3,xy^4", 6.9, 9.35},
    {"papers/hyperbola5.csv", "tol=0.25 terms=1,y,x,y^2", 0.588, 0.606},
    {"papers/hyperbola5.csv", "tol=0.2 terms=1,y,x,y^2,y^3", 0.114, 0.116},
    {"papers/hyperbola5.csv", "tol=0.018 shape=box terms=1,y,x,y^2,y^3", 0.938, 0.944},
    {"papers/hyperbola5.csv", "tol=0.001 shape=box terms=1,y,x,y^2,x^2", 7.53, 7.55},
    {"papers/hyperbola5.csv", "tol=0.2 terms=1,y,y^2,y^3,y^4", 1.1225 - 1e-15, 1.1225 + 1e-15},
    {"papers/square4.csv", "tol=0.12 shape=box terms=1,y,x,xy", 3.29, 5.48},
    {"papers/square4.csv", "tol=0.12 shape=box terms=1,y,x,y^2", 0.00764, 0.00765},
    /* A line can miss three points by a quarter, and the radius scales with the data. */
    {"0,0; 1,0.5; 2,0", "tol=1 terms=1,y,x", 0.25, 0.25},
    {"0,0; 1e-400,5e-401; 2e-400,0", "tol=1e-400 terms=1,y,x", 0.25, 0.25},
    {"0,0; 1e400,5e399; 2e400,0", "tol=1e400 terms=1,y,x", 0.25, 0.25},
    {"1e50,0; 1e50,2; 100000000000000000000000000000000000000000000000000.5,1", "tol=1 terms=1,y,x",
     0.25, 0.25},
    {"0,0; 1,0.5; 2,0", "tol=1e-90 terms=1,y,x", 2.499e89, 2.501e89},
    {"0,0; 1,0.5; 2,0", "tol=1e90 terms=1,y,x", 2.499e-91, 2.501e-91},
    /* Nearer to a line than doubles can tell: 1e-40 / (2 sqrt 2). */
    {"0,0; 1,1.0000000000000000000000000000000000000001; 2,2", "tol=1e-40 terms=1,y,x", 0.35355,
     0.3536},
    /* Only two lines that cross inside the cluster come this near; a single line needs 4.8. */
    {"-0.020000000960,-0.683000000178; -0.020000000408,-0.682999999361; "
     "-0.020000000816,-0.683000000864; -0.546,0.065; -0.019999999875,-0.682999999121; "
     "-0.019999999433,-0.683000000880",
     "tol=1e-10 terms=1,y,x,xy,x^2", 2.74, 2.77},
    /* Two exact points, however close, fix the line y = 2x. */
    {"0,0; 1e-6,2e-6; 1,1; 0,2", "tolerances=0,0,0.1,0.1 terms=1,y,x", 8.944, 8.945},
    {"0,0; 1e-6,2e-6; 1,1; 0,2", "tolerances=0,0,0.1,0.1 terms=1,y,x,xy", 1, 8.945},
    {"0; 1e-60; 1", "tol=1e-60 terms=1,x,x^2", 0.5, 0.5001},
    {"0,0; 1,1; 2,2; 5,5", "tol=0.1 terms=1,y,x,y^2", 0, 0},
    {"0,0; 1,3", "tol=0.1 terms=1,y,x", 0, 0},
};

TEST_EACH(minimising_reaches_the_known_radius, radii)
{
    test_claim made;
    test_claim_init(&made, points_of(radii[_i].points), test_options(radii[_i].settings));
    double factor = minimise(&made, 4);
    ck_assert_double_ge(factor, radii[_i].lower);
    ck_assert_double_le(factor, radii[_i].upper);
    if (radii[_i].upper < 1) {
        assert_witness(find(&made), &made.claim, NULL);
    } else {
        ck_assert_ptr_null(find(&made));
    }
    test_claim_clear(&made);
}

static const struct {
    const char *file, *settings;
    double lower, upper;
} circles[] = {
    {"bench/circle8.csv", "tol=0.01", 7.9, 10.2},
    {"bench/circle16.csv", "tol=0.01", 2.46, 3.45},
    {"bench/circle32.csv", "tol=0.01", 0.74, 1.04},
    {"bench/circle64.csv", "tol=0.01", 0.113, 0.130},
    {"bench/fine-circle128.csv", "tol=1e-6", 420, 660},
};

TEST_EACH(minimising_copes_with_high_degrees, circles)
{
    const bl_points *points = test_load(circles[_i].file);
    test_claim made;
    test_claim_init(&made, points, test_options(circles[_i].settings));
    for (bl_exponent degree = 1; made.terms.length < points->count; degree++) {
        bl_terms_add(&made.terms, (bl_exponent[]){0, degree});
        if (made.terms.length < points->count) {
            bl_terms_add(&made.terms, (bl_exponent[]){1, degree - 1});
        }
    }
    double factor = minimise(&made, 16);
    ck_assert_double_ge(factor, circles[_i].lower);
    ck_assert_double_le(factor, circles[_i].upper);
    test_claim_clear(&made);
}

/* Each is unstable, and stable under any smaller tolerance. */
static const struct {
    const char *points, *settings;
} ties[] = {
    {"0; 1", "tol=1/2 terms=1,x"},
    {"0,7; 1/3,-2; 5,1", "tol=1/6 terms=1,x,x^2"},
    {"0; 1; 10; 11", "tol=1/2 terms=1,x,x^2"},
    {"0,0; 0.6,0.8; 8.3,-5.6", "tolerances=1/2,1/2,0 terms=1,y,x"},
    {"0,0; 1,0; 0.5,9", "tolerances={1/2,0},{1/2,0},0 shape=box terms=1,y,x"},
    {"0,0; 5,1; 10,0; 15,1", "tol=1/2 terms=1,y,x"},
    {"0,0; 5,1; 10,0; 15,1", "tol=1/2 shape=box terms=1,y,x"},
    {"0,0; 1,7; 8,6; 9,13", "tol=5/2 terms=1,y,x"},
    {"0,0; 1,1/3; 2,0", "tol=0,1/6 terms=1,y,x"},
};

TEST_EACH(exact_ties_are_refuted, ties)
{
    test_claim made;
    test_claim_init(&made, test_points(ties[_i].points), test_options(ties[_i].settings));
    assert_witness(find(&made), &made.claim, NULL);
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_str(factor, "999999999999999999999999999999/1000000000000000000000000000000", 10);
    bl_tolerance smaller;
    bl_tolerance_init_scaled(&smaller, &made.tolerance, factor);
    made.claim.tolerance = &smaller;
    ck_assert_ptr_null(find(&made));
    bl_tolerance_clear(&smaller);
    fmpq_clear(factor);
    test_claim_clear(&made);
}

static const struct {
    const char *points, *settings;
    bool unstable;
} exact_parts[] = {
    {"0,0; 1,1/3; 3,1", "tol=0 terms=1,y,x", true},
    {"0,0; 1,1/3; 3,1.01", "tol=0 terms=1,y,x", false},
    {"0,0; 1,1/3", "tol=0 terms=1,y,x", true},
    {"0,1; 1,1; 2,5", "tol=9,0 terms=1,y,y^2", true},
    {"0,1; 1,2; 2,5", "tol=9,0 terms=1,y,y^2", false},
    /* Only (y - 1/3)(x - a) will do, which vanishes on two whole neighbourhoods. */
    {"0,1/3; 9,1/3; 4,2; 4.1,3; 3.95,5", "tol=0.1,0 terms=1,y,x,xy", true},
    {"0,0; 1,0.4; 3,1", "tolerances=0,0.1,0 terms=1,y,x", true},
    {"0,0; 1,0.4; 3,1", "tolerances=0,0.06,0 terms=1,y,x", false},
    {"0,0; 1,0.4; 3,1; 6,2", "tolerances=0,0.1,0,0 terms=1,y,x", true},
    {"0,0; 2,0; 0,9", "tolerances={1.5,0.2},{0.5,0.7},0.1 terms=1,y,x", true},
    {"3,4", "tol=100 terms=1", false},
    {"3,4", "tol=1 terms=1,x", true},
};

TEST_EACH(exact_points_and_coordinates, exact_parts)
{
    test_claim made;
    test_claim_init(&made, test_points(exact_parts[_i].points),
                    test_options(exact_parts[_i].settings));
    if (exact_parts[_i].unstable) {
        assert_witness(find(&made), &made.claim, NULL);
    } else {
        ck_assert_ptr_null(find(&made));
    }
    test_claim_clear(&made);
}

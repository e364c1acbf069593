#include "stability/attack.h"

#include <string.h>

static const bl_value *enclosure_of(const bl_value *result)
{
    return bl_record_get(result, "perturbed_border_basis");
}

/* `reach` is the share of some radius that sampling must reach: the balls are not loose. */
static const struct {
    const char *points, *settings;
    double reach;
} cases[] = {
    {"papers/aligned4.csv", "tol=0.15 enclose", 0.8},
    {"papers/aligned3.csv", "tol=0.15,0 shape=box enclose", 0.8},
    {"papers/square4.csv", "tol=0.12 shape=box enclose", 0.8},
    {"papers/square4.csv", "tol=0.6 shape=box terms=1,x,y,xy enclose", 0.6},
    {"papers/hyperbola5.csv", "tol=0.2 complete enclose", 0.6},
    {"papers/ellipse10.csv", "tol=0.1 method=soi enclose", 0.6},
    {"bench/circle16.csv", "tol=0.005 enclose", 0.3},
    {"0,0; 1,0; 0,1", "tol=1e-50 enclose", 0.8},
    {"0,0; 1e200,0; 0,1e-200", "tol=1e199,1e-201 enclose", 0.8},
    {"0,0; 1,0; 0,1", "tolerances=0,0.2,{0.01,0} enclose", 0.8},
    {"3,4", "tol=1 enclose", 0.8},
};

TEST_EACH(perturbed_bases_stay_inside, cases)
{
    const char *source = cases[_i].points;
    const bl_points *points =
        strstr(source, ".csv") != NULL ? test_load(source) : test_points(source);
    const bl_value *result = test_run("basis", points, cases[_i].settings);
    test_claim made;
    test_claim_init(&made, points, test_options(cases[_i].settings));
    test_claim_set_terms(&made, bl_record_get(result, "order_ideal"));
    slong rounds = points->count > 10 ? 60 : 150;
    ck_assert_double_ge(attack_enclosure(enclosure_of(result), &made.claim, 1, rounds),
                        cases[_i].reach);
    test_claim_clear(&made);
}

/* For roots within 0.1 of -1 and 1, x^2 + a x + b has |a| <= 0.2 and -1.21 <= b <= -0.81. */
TEST(a_coefficient_that_is_zero_at_the_data_gets_a_ball)
{
    const bl_value *result = test_run("basis", test_points("-1; 1"), "tol=0.1 enclose");
    const bl_value *polynomial = bl_value_at(enclosure_of(result), 0);
    ck_assert_int_eq(bl_value_length(polynomial), 3);
    ck_assert(fmpq_is_zero(bl_value_mid(bl_value_at(polynomial, 1))));
    double radius = fmpq_get_d(bl_value_rad(bl_value_at(polynomial, 1)));
    ck_assert(radius >= 0.2 && radius < 0.23);
}

TEST(exact_points_give_the_border_basis)
{
    const bl_value *result = test_run("basis", test_points("-1; 1/3"), "tol=0 exact enclose");
    ck_assert_str_eq(test_field(result, "perturbed_border_basis"), "x^2 + 2/3*x - 1/3");
}

static const struct {
    const char *settings, *note;
} refusals[] = {
    {"tol=0.25 enclose", "no border basis"},
    {"tol=0.2 terms=1,y,x,y^2,y^3 enclose", "not proved stable"},
};

TEST_EACH(no_enclosure_without_a_stable_quotient_basis, refusals)
{
    const bl_value *result =
        test_run("basis", test_load("papers/hyperbola5.csv"), refusals[_i].settings);
    ck_assert_str_eq(test_field(result, "point_count"), "5");
    ck_assert(enclosure_of(result) != NULL && bl_value_length(enclosure_of(result)) == 0);
    assert_contains(test_notes(), refusals[_i].note);
}

/* The papers' examples, against brackets that were computed independently in floating point. */
#include "stability/prove/claims.h"

#include <string.h>

#define IRIS_2 "variables=a,b,c,d tol=0.05 terms=1,a,b,c,d,aa,ab,ac,ad,bb,bc,bd,cc,cd,dd"
#define IRIS_3                                                                                     \
    IRIS_2 ",aaa,aab,aac,aad,abb,abc,abd,acc,acd,add,bbb,bbc,bbd,bcc,bcd,bdd,ccc,ccd,cdd,ddd"

static const struct {
    const char *points;
    const char *settings;
    slong circle; /* its size, where the terms are a circle's */
    double least, most;
    double ratio; /* that the bracket must reach; 0 to ask for the verdict only */
} rows[] = {
    {"papers/aligned4.csv", "terms=1,y,x,y^2 tol=0.15", 0, 0.0255, 0.0256, 1.02},
    {"papers/aligned4.csv", "terms=1,y,y^2,y^3 tol=0.15", 0, 10, 10, 1},
    {"papers/ellipse10.csv", "terms=1,y,x,y^2,xy,y^3,xy^2,y^4,xy^3,xy^4 tol=0.1", 0, 6.9, 9.35,
     1.02},
    {"papers/hyperbola5.csv", "terms=1,y,x,y^2 tol=0.25", 0, 0.588, 0.606, 1.02},
    {"papers/hyperbola5.csv", "terms=1,y,x,y^2,y^3 tol=0.2", 0, 0.114, 0.116, 1.02},
    {"papers/hyperbola5.csv", "terms=1,y,x,y^2,y^3 tol=0.018 shape=box", 0, 0.938, 0.944, 1.02},
    {"papers/hyperbola5.csv", "terms=1,y,x,y^2,x^2 tol=0.001 shape=box", 0, 7.53, 7.55, 1.02},
    {"papers/hyperbola5.csv", "terms=1,y,y^2,y^3,y^4 tol=0.2", 0, 1.1225, 1.1225, 1},
    {"papers/square4.csv", "terms=1,y,x,xy tol=0.12 shape=box", 0, 3.29, 5.48, 1.02},
    {"papers/square4.csv", "terms=1,y,x,y^2 tol=0.12 shape=box", 0, 0.00764, 0.00765, 1.02},
    {"bench/circle8.csv", "tol=0.01", 8, 7.9, 10.2, 1.02},
    {"bench/circle16.csv", "tol=0.01", 16, 2.46, 3.45, 1.02},
    {"bench/circle64.csv", "tol=0.01", 64, 0.113, 0.130, 0},
    {"real/iris.csv", IRIS_2, 0, 2.5, INFINITY, 0},
    {"real/iris.csv", IRIS_3, 0, 1.2, INFINITY, 0},
};

static const bl_value *run_row(const char *operation, int row, const char *more)
{
    char settings[512];
    snprintf(settings, sizeof settings, "%s%s", rows[row].settings, more);
    const bl_points *points = claim_points(rows[row].points);
    const char *names = strstr(settings, "variables=a,b,c,d ");
    if (names != NULL) {
        bl_points *renamed = NULL;
        fmpq *coordinates = _fmpq_vec_init(4 * points->count);
        for (slong i = 0; i < 4 * points->count; i++) {
            fmpq_set(coordinates + i, points->coordinates + i);
        }
        assert_ok(bl_points_adopt(&renamed, coordinates, points->count, 4,
                                  test_keep(bl_split_list("a,b,c,d")), test_context()));
        return test_run(operation, test_keep_points(renamed), strchr(names, ' ') + 1);
    }
    return test_run(operation, points,
                    rows[row].circle > 0 ? circle_settings(rows[row].circle, settings) : settings);
}

TEST_EACH(each_row_gets_its_verdict_and_a_certificate, rows)
{
    const bl_value *result = run_row("verify", _i, " certificate");
    ck_assert_str_eq(verdict_of(result), rows[_i].least > 1 ? "stable" : "unstable");
    ck_assert_int_eq(bl_result_outcome(result),
                     rows[_i].least > 1 ? BL_OUTCOME_DONE : BL_OUTCOME_NO);
    assert_certified(result);
}

TEST_RANGE(brackets_are_tight, 0, 12)
{
    const bl_value *result = run_row("radius", _i, "");
    double lower = radius_end(result, "lower");
    double upper = radius_end(result, "upper");
    ck_assert(lower <= rows[_i].most && upper >= rows[_i].least);
    ck_assert(lower <= upper && upper <= rows[_i].ratio * lower);
    ck_assert_ptr_nonnull(bl_record_get(bl_record_get(result, "radius"), "witness"));
}

TEST_RANGE(large_circles_are_stable, 0, 2)
{
    const bl_points *points =
        test_load(_i == 0 ? "bench/fine-circle128.csv" : "bench/fine-circle256.csv");
    ck_assert_str_eq(verdict_of(test_run("verify", points, circle_settings(128 << _i, "tol=1e-6"))),
                     "stable");
}

TEST(more_budget_narrows_the_bracket)
{
    const bl_points *points = test_load("bench/circle8.csv");
    const char *budgets[] = {"tol=0.01 budget=0", "tol=0.01 budget=10", "tol=0.01 budget=10000"};
    double last = 0;
    for (size_t i = 0; i < BL_COUNT_OF(budgets); i++) {
        double lower =
            radius_end(test_run("radius", points, circle_settings(8, budgets[i])), "lower");
        ck_assert(lower > last);
        last = lower;
    }
}

TEST(undecided_comes_with_a_bracket_and_advice)
{
    const bl_value *result = test_run("verify", test_load("bench/circle32.csv"),
                                      circle_settings(32, "tol=0.01034 budget=20 certificate"));
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_UNDECIDED);
    ck_assert(radius_end(result, "lower") > 0.95 && radius_end(result, "lower") < 1);
    ck_assert(radius_end(result, "upper") > 1 && radius_end(result, "upper") < 1.1);
    assert_contains(test_field(bl_record_get(result, "stability"), "advice"), "Try");
    ck_assert_ptr_null(bl_record_get(result, "certificate"));
}

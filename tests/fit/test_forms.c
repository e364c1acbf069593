/* Requests for a form of the user's own. */
#include "fit/fits.h"

TEST(a_form_passes_or_is_ruled_out)
{
    const bl_value *result = fit_run(fit_case("short-arc"), "model=conic tol=0.16");
    ck_assert_double_eq_tol(0.16 * fit_best(fit_first(result), "upper"), 0.1362, 1e-4);
    result = fit_run(fit_case("short-arc"), "model=conic tol=0.1");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(result, "equations"), "");
    ck_assert_double_gt(fit_number(bl_record_get(result, "closest"), "distance"), 1);
}

TEST(dependent_polynomials_span_the_same_form)
{
    const bl_value *result = fit_run(fit_case("utm-tank"), "support=E^2+N^2,E,N,1,2*E-N+3");
    assert_contains(test_notes(), "are dependent; 4 span");
    assert_contains(fit_text(fit_first(result)), "(E - 458074.604)^2 + (N - 5429380.172)^2 - ");
}

static const char *const refusals[][2] = {
    {"model=circle support=x,y", "not both"},
    {"model=circle", "needs 2 columns"},
    {"support=1", "not constant"},
    {"support=x,w", "option support"},
    {"model=plane max-degree=2", "fixes the terms"},
    {"max-degree=0", "at least 1"},
    {"outliers=7", "none of the 7 rows"},
    {"shape=box", "give --tol"},
    {"tol=1%,2%", "2 numbers for points with 3"},
};

TEST_EACH(bad_requests_are_refused, refusals)
{
    bl_value *result = NULL;
    assert_fails(bl_fit(&result, test_load("papers/space7.csv"), test_options(refusals[_i][0]),
                        test_context()),
                 BL_BAD_INPUT, refusals[_i][1]);
}

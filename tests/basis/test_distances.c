/* evaluate with the option distances. */
#include "basis/fitting.h"

#include <string.h>

static const bl_points *table(const char *text)
{
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text, strlen(text), "table", NULL, test_context()));
    return test_keep_points(points);
}

static const bl_value *evaluate(const bl_value *saved, const char *rows, const char *settings)
{
    bl_value *result = NULL;
    assert_ok(bl_evaluate(&result, saved, table(rows), test_options(settings), test_context()));
    return fitting_through_json(test_keep(result));
}

/* Never below the true distance, and barely above. */
static void assert_distance(const bl_value *result, size_t row, double truth)
{
    const bl_value *cell = bl_value_at(bl_value_at(bl_record_get(result, "distances"), row), 0);
    ck_assert_double_ge(fmpq_get_d(bl_value_mid(cell)), truth * (1 - 1e-15));
    ck_assert_double_le(fmpq_get_d(bl_value_mid(cell)), truth * 1.001);
}

/* 20, 25, 25 and 19.99 from the centre of the tank, whose radius is 20. */
static const char probes[] = "depth,N,E\n1,5429396.172,458086.604\n2,5429400.172,458089.604\n"
                             "2,5429400.172,458089.604\n3,5429380.172,458054.614\n";

TEST(distances_from_a_circle_in_survey_coordinates)
{
    const bl_value *saved =
        fitting_through_json(test_run("basis", fitting_case("utm-tank"), "tol=0.002"));
    const bl_value *result = evaluate(saved, probes, "distances");
    static const double metres[] = {0, 5, 5, 0.01};
    const bl_value *in_metres = evaluate(saved, probes, "distances tol=1");
    for (size_t row = 0; row < BL_COUNT_OF(metres); row++) {
        assert_distance(result, row, metres[row] / 0.002);
        assert_distance(in_metres, row, metres[row]);
    }
    ck_assert_str_eq(test_field(result, "source"), "equations");
    ck_assert_str_eq(test_field(result, "worst_rows"), "2");
    assert_contains(fitting_written(result, ""), "multiples of the tolerance");
    ck_assert_str_eq(test_field(evaluate(saved, probes, "exact part=equations"), "values"),
                     "(0), (225), (225), (-3999/10000)");
    ck_assert_str_eq(test_field(evaluate(saved, probes, ""), "source"), "polynomials");
}

TEST(a_saved_tolerance_follows_the_names_of_the_columns)
{
    const bl_value *saved = test_run("basis", table("u,v\n0,0\n1,1\n2,2\n3,3\n"), "tol=0.1,0");
    assert_distance(evaluate(saved, "v,u\n1,2\n", "distances"), 0, 10);
    saved = test_run("basis", table("u,v\n0,0\n1,2\n2,4\n3,6\n"), "tol=0.1,0");
    assert_distance(evaluate(saved, "v,u\n2,2\n", "distances"), 0, 10);
}

TEST(without_a_tolerance_distances_are_in_the_units_of_the_table)
{
    const bl_value *saved = test_run("basis", table("u,v\n0,0\n4,3\n"), "method=exact");
    const bl_value *result = evaluate(saved, "u,v\n-3,4\n", "distances");
    assert_distance(result, 0, 5);
    assert_contains(fitting_written(result, ""), "the table's units");
}

/* For T^2 = 0.04 a^3, where only T may move, a = 100 needs T = 200. */
TEST(a_law_of_fit_keeps_its_relative_tolerance)
{
    const bl_value *saved = fitting_through_json(
        test_run("fit", table("T,a\n0.2,1\n1.6,4\n5.4,9\n12.8,16\n25,25\n43.2,36\n68.6,49\n"),
                 "tol=0.1%,0"));
    assert_distance(evaluate(saved, "a,T\n100,250\n", "distances"), 0, 50 / 0.25);
    ck_assert_str_eq(test_field(evaluate(saved, "a,T\n100,200\n", ""), "values"), "(0)");
}

TEST(a_ladder_of_fit_has_a_column_for_its_equations)
{
    const bl_value *saved =
        test_run("fit", table("u,v\n0,0\n4,3\n8,6\n12,9\n16,12\n"), "max-degree=1");
    assert_distance(evaluate(saved, "u,v\n-3,4\n", "distances"), 0, 5);
}

TEST(a_point_that_cannot_reach_a_zero_has_no_distance)
{
    const bl_value *saved = test_run("basis", table("u,v\n0,0\n0,1\n"), "method=exact");
    const bl_value *result = evaluate(saved, "u,v\n0,0\n1,0\n", "distances tol=0,1");
    ck_assert_str_eq(test_field(result, "distances"), "(0, 0), (none, 0)");
    assert_contains(fitting_written(result, ""), "no zero of it was found near row 2");
    bl_value *refused = NULL;
    assert_fails(
        bl_evaluate(&refused, saved, table("u,v\n0,0\n"), test_options("tol=1"), test_context()),
        BL_BAD_INPUT, "--distances");
}

/* The simplest laws, and the ladder. */
#include "fit/fits.h"

#include <math.h>

static const struct {
    const char *table, *settings, *text;
} cases[] = {
    {"utm-tank", "tol=0.002", "(E - 458074.604)^2 + (N - 5429380.172)^2 - 400"},
    {"short-arc", "tol=0.16", "x^2 + y^2 - 100"},
    {"gauss-circle", "tol=0.08", "x^2 + y^2 - 100"},
    {"one-outlier", "tol=0.08 outliers=3", "x^2 + y^2 - 100"},
};

TEST_EACH(circles_come_out_with_short_numbers, cases)
{
    const bl_value *law = fit_first(fit_run(fit_case(cases[_i].table), cases[_i].settings));
    ck_assert_str_eq(fit_text(law), cases[_i].text);
    ck_assert_str_eq(test_field(law, "simplest"), "yes");
    ck_assert_int_eq(bl_value_integer(bl_value_at(bl_record_get(law, "outliers"), 0)),
                     _i == 3 ? 58 : 0);
    ck_assert_uint_le(bl_value_length(bl_record_get(law, "outliers")), 1);
}

TEST(kepler_and_boyle)
{
    const bl_value *law = fit_first(fit_run(test_load("real/planets.csv"), "tol=1% max-degree=3"));
    ck_assert_str_eq(fit_text(law), "T^2 - 0.04*a^3");
    assert_contains(fit_text(bl_record_get(law, "closest")), "T^2 - 0.03955");
    ck_assert_double_eq_tol(fit_best(law, "lower"), 0.241, 0.001);
    ck_assert_str_eq(test_field(law, "ties_complete"), "yes");
    law = fit_first(fit_run(test_load("real/boyle.csv"), "tol=0.2"));
    ck_assert_str_eq(fit_text(law), "V*P - 1407");
    ck_assert_double_eq_tol(fit_best(law, "upper"), 0.788, 0.001);
    ck_assert_uint_eq(bl_value_length(bl_record_get(law, "alternatives")), 0);
}

TEST(of_laws_that_tie_the_explicit_one_is_first)
{
    const bl_value *result = fit_run(fit_case("years"), "tol=0.06,0");
    const bl_value *law = fit_first(result);
    ck_assert_str_eq(test_show(result, bl_record_get(law, "support")), "year^2, y, year, 1");
    ck_assert_str_eq(test_show(result, bl_value_at(bl_record_get(law, "alternatives"), 0)),
                     "y*year, year^2, year, 1");
}

TEST(a_path_is_given_in_terms_of_its_exact_time)
{
    uint64_t seed = 5;
    bl_buffer rows = {0};
    for (int i = 0; i < 19; i++) {
        double t = i / 10.0;
        double x = 12 * t + 0.005 * fit_noise(&seed);
        bl_buffer_printf(&rows, "%.1f,%.4f,%.4f\n", t, x,
                         1.5 + 9 * t - 4.9 * t * t + 0.005 * fit_noise(&seed));
    }
    const bl_value *result = fit_run(fit_table(&rows), "tol=0,0.01,0.01");
    const bl_value *second = bl_value_at(bl_record_get(result, "equations"), 1);
    ck_assert_str_eq(test_show(result, bl_record_get(second, "support")), "x^2, x, z, 1");
}

TEST(the_ladder_names_the_drop_and_the_far_row)
{
    const bl_value *result = fit_run(fit_case("one-outlier"), "max-degree=3");
    const bl_value *without =
        bl_record_get(bl_value_at(bl_record_get(result, "ladder"), 1), "without_far_rows");
    ck_assert_str_eq(test_field(result, "drop_degree"), "2");
    ck_assert_str_eq(test_show(result, bl_record_get(without, "outliers")), "58");
    ck_assert_double_eq_tol(fit_number(without, "distance"), 0.0513, 1e-4);
}

TEST_RANGE(the_ladder_tells_a_gentle_arc_from_a_line, 0, 8)
{
    uint64_t seed = (uint64_t)_i;
    bl_buffer rows = {0};
    for (int i = 0; i < 12; i++) {
        double x = 0.2 + 0.1 * i;
        bl_buffer_printf(&rows, "%.1f,%.4f\n", x,
                         2 * (_i % 2 == 0 ? x : sqrt(x)) + 0.005 * fit_noise(&seed));
    }
    ck_assert_str_eq(test_field(fit_run(fit_table(&rows), ""), "drop_degree"),
                     _i % 2 == 0 ? "1" : "2");
}

TEST(a_curve_on_a_plane_and_a_sphere_gets_both)
{
    uint64_t seed = 1;
    bl_buffer rows = {0};
    for (int i = 0; i < 60; i++) {
        double x = 3 * cos(0.1 * i);
        double y = 5 * sin(0.1 * i);
        bl_buffer_printf(&rows, "%.5f,%.5f,%.5f\n", x + 3e-4 * fit_noise(&seed),
                         y + 3e-4 * fit_noise(&seed), 4 * x / 3 + 3e-4 * fit_noise(&seed));
    }
    const bl_value *laws = bl_record_get(fit_run(fit_table(&rows), "tol=0.001"), "equations");
    ck_assert_uint_eq(bl_value_length(laws), 2);
    ck_assert_uint_eq(bl_value_length(bl_record_get(bl_value_at(laws, 0), "polynomial")), 2);
    ck_assert_uint_eq(bl_value_length(bl_record_get(bl_value_at(laws, 1), "polynomial")), 3);
}

TEST(rotations_have_twenty_quadrics)
{
    uint64_t seed = 2;
    bl_buffer rows = {0};
    for (int i = 0; i < 200; i++) {
        double w = fit_noise(&seed);
        double x = fit_noise(&seed);
        double y = fit_noise(&seed);
        double z = fit_noise(&seed);
        double s = 2 / (w * w + x * x + y * y + z * z);
        double matrix[] = {
            1 - s * (y * y + z * z), s * (x * y - z * w),     s * (x * z + y * w),
            s * (x * y + z * w),     1 - s * (x * x + z * z), s * (y * z - x * w),
            s * (x * z - y * w),     s * (y * z + x * w),     1 - s * (x * x + y * y)};
        for (int j = 0; j < 9; j++) {
            bl_buffer_printf(&rows, "%.6f%c", matrix[j], j < 8 ? ',' : '\n');
        }
    }
    const bl_value *laws =
        bl_record_get(fit_run(fit_table(&rows), "tol=0.000003 max-degree=2"), "equations");
    ck_assert_uint_eq(bl_value_length(laws), 20);
    for (size_t i = 0; i < 20; i++) {
        const bl_value *polynomial = bl_record_get(bl_value_at(laws, i), "polynomial");
        ck_assert_uint_eq(bl_value_length(polynomial), i < 15 ? 3 : 4);
        for (size_t t = 0; t < bl_value_length(polynomial); t++) {
            ck_assert(fmpq_is_pm1(bl_value_mid(bl_value_at(polynomial, t))));
        }
    }
}

TEST(a_tolerance_that_is_too_tight_still_shows_the_law)
{
    uint64_t seed = 4;
    bl_buffer rows = {0};
    for (int i = 0; i < 40; i++) {
        double radius = 2 + (i % 2 == 0 ? 0.01 : -0.01) + 1e-3 * fit_noise(&seed);
        bl_buffer_printf(&rows, "%.5f,%.5f\n", radius * cos(0.157 * i), radius * sin(0.157 * i));
    }
    const bl_points *points = fit_table(&rows);
    for (int degree = 3; degree <= 4; degree++) {
        const bl_value *result =
            fit_run(points, degree == 4 ? "tol=0.005" : "tol=0.005 max-degree=3");
        const bl_value *miss = bl_record_get(result, "near_miss");
        ck_assert_int_eq(bl_result_outcome(result), degree == 4 ? BL_OUTCOME_DONE : BL_OUTCOME_NO);
        ck_assert_uint_eq(bl_value_length(bl_record_get(miss, "polynomial")), 3);
        ck_assert_double_eq_tol(fit_number(miss, "distance"), 2.1, 0.1);
    }
    ck_assert_ptr_null(bl_record_get(fit_run(points, "tol=0.012"), "near_miss"));
}

TEST(the_ladder_warns_of_columns_that_hide_the_law)
{
    fit_run(test_points("1,3; 2,5; 3,7.1; 4,9"), "");
    ck_assert_str_eq(test_notes(), "");
    fit_run(test_points("1,3000; 2,5000; 3,7100; 4,9000"), "");
    assert_contains(test_notes(), "\"y\" ranges far wider than \"x\"");
    fit_run(test_points("1,7,3; 2,7,5; 3,7,7.1; 4,7,9"), "");
    assert_contains(test_notes(), "\"y\" is constant");
}

TEST(a_table_with_no_law_is_proved_to_have_none)
{
    uint64_t seed = 3;
    bl_buffer rows = {0};
    for (int i = 0; i < 80; i++) {
        double x = fit_noise(&seed);
        bl_buffer_printf(&rows, "%.4f,%.4f\n", x, fit_noise(&seed));
    }
    const bl_value *result = fit_run(fit_table(&rows), "tol=0.01 outliers=1 certificate");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(result, "none_up_to_degree"), "4");
    ck_assert_str_eq(test_field(fit_check(bl_record_get(result, "certificate")), "valid"), "yes");
}

TEST(five_points_of_a_circle_are_not_without_a_law)
{
    const bl_points *points = test_points("14,23; 16,19; 7,22; 8,15; 11,14");
    ck_assert_str_eq(fit_text(fit_first(fit_run(points, "tol=0.0001"))),
                     "(x - 11)^2 + (y - 19)^2 - 25");
}

static const char *const edges[][3] = {
    {"1,5; 2,5; 4,5; 7,5; 9,5; 10,5", "tol=0.01", "y - 5"},
    {"1,5; 2,5; 4,5; 7,5; 9,5; 10,5", "", "y - 5"},
    {"1,3; 2,5", "tol=0.001", "x - 0.5*y + 0.5"},
    {"3,4", "tol=0", "x - 3"},
    {"0,0; 1,2.01; 2,3.99; 3,6.02; 4,7.98", "tol=1%", "x - 0.5*y"},
    {"0,0; 1,1; 2,4; 3,9; 4,16; 5,25; 6,36; 7,49", "tol=0", "x^2 - y"},
    {"1,1/3; 2,2/3; 3,1; 5,5/3; 7,7/3", "tol=0", "x - 3*y"},
    {"1e30,2e-30; 2e30,1e-30; 4e30,5e-31; 5e30,4e-31; 8e30,2.5e-31; 1e31,2e-31", "tol=0.1%",
     "x*y - 2"},
    {"1,4.00000000000000000000001; 2,7; 4,13; 5,15.99999999999999999999998", "tol=0,1e-22",
     "y - 3*x - 1"},

    {"2.99; 3.01; 3", "tol=0.02", "x - 3"},
};

TEST_EACH(degenerate_tables_get_sensible_laws, edges)
{
    ck_assert_str_eq(fit_text(fit_first(fit_run(test_points(edges[_i][0]), edges[_i][1]))),
                     edges[_i][2]);
}

TEST(a_percentage_is_relative_wherever_a_tolerance_is_taken)
{
    const bl_points *points = test_points("100,0; 100.5,0; -2,4; -2.5,4");
    const bl_value *result = test_run("thin", points, "tol=1%,0.5");
    const bl_value *tolerance = bl_record_get(result, "tolerance");
    ck_assert_str_eq(test_show(result, bl_value_at(bl_record_get(tolerance, "radii"), 2)),
                     "1/50, 1/2");
    ck_assert_str_eq(test_field(result, "weights"), "2, 1, 1");
    result = test_run("verify", points, "tol=1% terms=1,x");
    assert_contains(test_notes(), "\"y\" is 0 in row 1");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
}

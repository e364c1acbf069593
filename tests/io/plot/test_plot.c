#include "basis/fitting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *plot(const bl_value *result, const bl_points *points)
{
    bl_value *svg = NULL;
    assert_ok(bl_plot(&svg, result, points, NULL, test_context()));
    const char *text = bl_value_text(test_keep(svg));
    ck_assert(strstr(text, "nan") == NULL && strstr(text, "'1000000") == NULL);
    return text;
}

static const char *plot_of(const char *operation, const bl_points *points, const char *settings)
{
    return plot(test_run(operation, points, settings), points);
}

static const bl_value *from_equations(const char *operation, const char *text, const char *settings)
{
    bl_value *equations = NULL;
    bl_value *result = NULL;
    bl_options *options = test_options(settings);
    assert_ok(bl_read_equations(&equations, text, strlen(text), "text", options, test_context()));
    const bl_value *values[] = {test_keep(equations)};
    assert_ok(bl_operation_run(&result, bl_operation_find(operation), NULL, values, options,
                               test_context()));
    return test_keep(result);
}

static slong count_of(const char *text, const char *fragment)
{
    slong count = 0;
    for (const char *at = strstr(text, fragment); at != NULL; at = strstr(at + 1, fragment)) {
        count++;
    }
    return count;
}

static double attribute(const char *element, const char *name)
{
    return strtod(strstr(element, name) + strlen(name), NULL);
}

/* How near the next curve comes to the centre of the ellipse, in units of its radii. */
static double approach(const char *ellipse, const char *curve)
{
    double nearest = INFINITY;
    for (const char *at = strstr(curve, " d='") + 4; *at != '\'';) {
        char *end = NULL;
        double x = strtod(at + 1, &end) - attribute(ellipse, "cx='");
        double y = strtod(end, &end) - attribute(ellipse, "cy='");
        nearest =
            fmin(nearest, hypot(x / attribute(ellipse, "rx='"), y / attribute(ellipse, "ry='")));
        at = end;
    }
    return nearest;
}

/* The same five points, and again a thousand million units away and a million times smaller. */
static const char *const hyperbolas[][2] = {
    {"1,6; 2,3; 2.449,2.449; 3,2; 6,1", "tol=0.25 terms=1,y,x,y^2"},
    {"1,1000000000.000006; 2,1000000000.000003; 2.449,1000000000.000002449; 3,1000000000.000002;"
     "6,1000000000.000001",
     "tol=0.25,0.00000025 terms=1,y,x,y^2"},
};

TEST_EACH(the_witness_is_drawn_through_every_neighbourhood, hyperbolas)
{
    const char *svg = plot_of("verify", test_points(hyperbolas[_i][0]), hyperbolas[_i][1]);
    assert_contains(svg, "proved unstable");
    ck_assert_int_eq(count_of(svg, "class='curve'"), 6);
    slong met = 0;
    for (const char *at = strstr(svg, "<ellipse"); at != NULL; at = strstr(at + 1, "<ellipse")) {
        const char *curve = strstr(at, "class='curve'");
        const char *fill = strstr(at, "fill-opacity");
        if (fill != NULL && fill < strchr(at, '>') && curve != NULL && curve < strstr(at, "</g>") &&
            attribute(at, "rx='") > 10) {
            ck_assert_double_lt(approach(at, curve), 1.01);
            met++;
        }
    }
    ck_assert_int_eq(met, 10);
}

TEST(a_basis_shows_its_curve_and_staircase)
{
    const char *svg = plot_of("basis", test_load("papers/ellipse10.csv"), "tol=0.1 order=deglex");
    static const char *const expected[] = {
        "proved stable", "10 points", "tolerance (0.1, 0.1)", "distance / tolerance",
        ">xy⁴</text>",   "2 corners", "5 other border",       "power of y"};
    for (size_t i = 0; i < BL_COUNT_OF(expected); i++) {
        assert_contains(svg, expected[i]);
    }
    ck_assert_int_eq(count_of(svg, "class='curve'"), 1);
}

TEST(distances_are_drawn_in_any_number_of_variables)
{
    const bl_points *points =
        test_points("1,0,0,0; 0,1,0,0.01; 0,0,1,0; 0,0,0,1; 0,0,0,1; 2,1,-1,-1; 3,-2,1,-1");
    const bl_value *result = test_run("basis", points, "tol=0.05 max-degree=1");
    const char *svg = plot(result, points);
    const bl_value *equation = bl_value_at(bl_record_get(result, "equations"), 0);
    assert_contains(svg, "proved distance from x1 + x2 + x3 + x4 − 1 = 0");
    /* One dot for each row, and only that of the second is off the axis. */
    const char *dot = strstr(svg, "class='distances'");
    double heights[7];
    for (size_t row = 0; row < BL_COUNT_OF(heights); row++) {
        dot = strstr(dot + 1, "<ellipse");
        heights[row] = attribute(dot, "cy='");
        ck_assert_int_eq(heights[row] < heights[0], row == 1);
    }
    ck_assert_str_eq(test_show(result, bl_record_get(equation, "worst_row")), "2");
    ck_assert_ptr_null(strstr(plot(result, NULL), "class='distances'"));
}

TEST(a_ladder_shows_the_equation_at_which_the_distance_drops)
{
    const char *svg = plot_of("fit", fitting_case("one-outlier"), "max-degree=3");
    ck_assert_int_eq(count_of(svg, "class='curve'"), 1);
    assert_contains(svg, "but for outliers: ");
    assert_contains(svg, ">58</text>");
    ck_assert_ptr_null(strstr(svg, "³"));
    ck_assert_ptr_null(strstr(svg, "tolerance"));
}

TEST(a_curve_that_is_not_proved_says_so)
{
    const char *svg = plot_of("basis", test_load("papers/ellipse10.csv"), "tol=0.1 method=nbm");
    assert_contains(svg, "not proved near the points");
    ck_assert_ptr_null(strstr(svg, " = 0"));
}

TEST(a_sweep_shows_every_interval)
{
    const bl_value *result = test_run("sweep", test_load("papers/circle6.csv"), "");
    const char *svg = plot(result, NULL);
    ck_assert_int_eq(count_of(svg, "class='interval'"),
                     bl_value_length(bl_record_get(result, "intervals")));
    assert_contains(svg, "10⁻¹");
    assert_contains(svg, "A: ε from ");
}

static const char *const of_points[][4] = {
    {"basis", "0; 1; 3", "tol=0.1", "x³ − 4x² + 3x"},
    {"basis", "5", "", "1 point<"},
    {"basis", "5", "tol=0", "x − 5"},
    {"basis", "5,7", "tol=0", "1 point<"},
    {"basis", "0,1; 1,1; 2,1", "", "y − 1 = 0"},
    {"basis", "1e400,1e-400; 2e400,3e-400", "", ">2e−400<"},
    {"basis", "1000000.001,0; 1000000.004,1", "", "x − 1000000.001"},
    {"basis", "0,0,0,0,0; 1,2,3,4,5", "", ">x4<"},
    {"verify", "0,0; 3,3.01; 6,6", "tol=0,0.1 shape=box terms=1,x,y", "witness ≥ 0"},
    {"verify", "0; 0.1", "tol=0.1 terms=1,x", "witness: "},
    {"radius", "0,0; 1,0.01; 2,0", "tol=0.1 terms=1,x,y", ", times 0.05"},
    {"thin", "0,0; 0.1,0; 5,5", "tol=0.5", "2 representatives"},
    {"sweep", "1,2", "", "class='interval'"},
};

TEST_EACH(unusual_points_are_drawn, of_points)
{
    const char *const *row = of_points[_i];
    assert_contains(plot_of(row[0], test_points(row[1]), row[2]), row[3]);
}

static const char *const of_equations[][4] = {
    {"ideal", "x^2 + y^2 - 1, x - y", "", "2 real zeros"},
    {"ideal", "x^2 + y^2 + 1, x - y", "", "0 real zeros"},
    {"ideal", "x, x - 1, y", "", "0 terms of the order ideal"},
    {"ideal", "x^2 - t, y - t*x", "parameter=t", "power of x"},
    {"ideal", "x^2 - 2, y^2 - 3", "eps=0.001", "An approximate border basis"},
    {"zeros", "x^3 - 1", "", "Im x"},
    {"zeros", "x, x - 1", "", "0 zeros"},
};

TEST_EACH(equations_are_drawn, of_equations)
{
    const char *const *row = of_equations[_i];
    assert_contains(plot(from_equations(row[0], row[1], row[2]), NULL), row[3]);
}

TEST(very_many_points_are_sampled)
{
    bl_buffer rows = {0};
    for (long i = 0; i < 9000; i++) {
        bl_buffer_printf(&rows, "%ld,%ld;", i, 2 * i);
    }
    const bl_points *points = test_points(bl_value_text(test_keep(bl_value_take_buffer(&rows))));
    const char *svg = plot_of("basis", points, "eps=0.1 max-degree=1");
    assert_contains(svg, "4000 of the 9000 points");
    ck_assert_uint_lt(strlen(svg), 400000);
}

TEST(names_are_escaped)
{
    const bl_points *points = test_points("0,0; 1,1");
    bl_value *result = bl_value_retain(test_run("basis", points, ""));
    bl_value *names = bl_value_new_list();
    bl_list_append(names, bl_value_new_text("a<b&\"c%s"));
    bl_list_append(names, bl_value_new_text("\xce\xb8\xff\x01"));
    bl_record_set(result, "variables", names);
    const char *svg = plot(test_keep(result), points);
    assert_contains(svg, ">a&lt;b&amp;&quot;c%s<");
    assert_contains(svg, ">θ\?\?<");
    ck_assert_ptr_null(strstr(svg, "a<b"));
}

TEST(what_cannot_be_drawn_is_explained)
{
    bl_value *svg = NULL;
    assert_fails(bl_plot(&svg, from_equations("matrices", "x - 1", ""), NULL, NULL, test_context()),
                 BL_BAD_INPUT, "no picture of this result");
    bl_value *result = bl_value_retain(test_run("basis", test_points("0,0; 1,1"), ""));
    assert_fails(bl_plot(&svg, test_keep(result), test_points("1"), NULL, test_context()),
                 BL_BAD_INPUT, "1 coordinates");
    bl_record_set(result, "order_ideal", bl_value_new_integer(3));
    assert_fails(bl_plot(&svg, result, NULL, NULL, test_context()), BL_BAD_INPUT, "damaged");
    ck_assert_ptr_null(svg);
}

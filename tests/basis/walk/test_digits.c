/* Rounding does not move a curve, wherever the points lie; and the option centre. */
#include "basis/fitting.h"

#include <math.h>
#include <string.h>

/* How far rounding has moved the curves at the points, to first order. */
static double largest_move(const bl_value *rounded, const bl_value *fine, const bl_points *points)
{
    ck_assert_uint_gt(bl_value_length(fine), 0);
    ck_assert_uint_eq(bl_value_length(rounded), bl_value_length(fine));
    fmpq *value = _fmpq_vec_init(2);
    double largest = 0;
    for (size_t p = 0; p < bl_value_length(fine); p++) {
        for (slong i = 0; i < points->count; i++) {
            double slope = 0;
            for (slong j = 0; j < points->nvars; j++) {
                fitting_value(value, bl_value_at(fine, p), bl_point(points, i), j);
                slope = hypot(slope, fmpq_get_d(value));
            }
            fitting_value(value, bl_value_at(fine, p), bl_point(points, i), -1);
            fitting_value(value + 1, bl_value_at(rounded, p), bl_point(points, i), -1);
            fmpq_sub(value, value, value + 1);
            largest = fmax(largest, fabs(fmpq_get_d(value)) / slope);
        }
    }
    _fmpq_vec_clear(value, 2);
    return largest;
}

static const struct {
    const char *table, *settings, *key;
    double allowed; /* at most a tenth of the tolerance, or of the noise */
} far_cases[] = {
    {"utm-tank", "tol=0.002", "polynomials", 2e-4},
    {"utm-tank", "tol=0.002", "border_basis", 2e-4},
    {"utm-tank", "tol=0.002 method=nbm no-verify", "polynomials", 2e-4},
    {"utm-tank", "tol=0.002 method=soi no-verify", "polynomials", 2e-4},
    {"utm-tank", "eps=0", "polynomials", 1e-2},
    {"utm-tank", "eps=0.002 max-degree=2 centre", "polynomials", 2e-4},
    {"years", "tol=0.06,0", "polynomials", 1e-3},
    {"offset-circle", "eps=0.003 max-degree=2", "polynomials", 2e-3},
    {"offset-circle", "eps=0.8 max-degree=3 centre", "polynomials", 2e-3},
};

TEST_EACH(rounding_does_not_move_a_curve, far_cases)
{
    const bl_points *points = fitting_case(far_cases[_i].table);
    const char *key = far_cases[_i].key;
    char settings[100];
    (void)snprintf(settings, sizeof settings, "%s digits=120", far_cases[_i].settings);
    const bl_value *fine = bl_record_get(test_run("basis", points, settings), key);
    const bl_value *saved = fitting_through_json(test_run("basis", points, far_cases[_i].settings));
    ck_assert_double_le(largest_move(bl_record_get(saved, key), fine, points),
                        far_cases[_i].allowed);
    (void)snprintf(settings, sizeof settings, "%s digits=6", far_cases[_i].settings);
    const bl_value *coarse = bl_record_get(test_run("basis", points, settings), key);
    ck_assert_double_gt(largest_move(coarse, fine, points), far_cases[_i].allowed);
}

/* Points at random, within 5 of the offset in each coordinate. */
static const bl_points *scattered(slong count, slong nvars, slong offset)
{
    uint64_t seed = 7;
    bl_buffer rows = {0};
    for (slong e = 0; e < count * nvars; e++) {
        bl_buffer_append(&rows, e == 0 ? "" : e % nvars == 0 ? ";" : ",");
        bl_buffer_printf(&rows, "%lde-5",
                         (long)(100000 * (offset - 5) + test_random(&seed, 1000000)));
    }
    const bl_points *points = test_points(bl_buffer_text(&rows));
    bl_buffer_clear(&rows);
    return points;
}

static const slong offsets[] = {0, 20, 1000};

TEST_EACH(rounding_does_not_move_the_roots_of_a_high_degree, offsets)
{
    const bl_points *points = scattered(70, 1, offsets[_i]);
    const bl_value *rounded = test_run("basis", points, "tol=1e-6");
    const bl_value *exact = test_run("basis", points, "tol=1e-6 exact");
    ck_assert_double_le(largest_move(bl_record_get(rounded, "border_basis"),
                                     bl_record_get(exact, "border_basis"), points),
                        1e-7);
}

static void assert_zeros_apart(const bl_points *points, const char *settings)
{
    bl_value *zeros = NULL;
    assert_ok(bl_zeros(&zeros, test_run("basis", points, settings), NULL, test_context()));
    ck_assert_int_eq(bl_record_length(test_keep(zeros), "zeros"), points->count);
}

TEST_EACH(a_rounded_border_basis_tells_its_zeros_apart, offsets)
{
    assert_zeros_apart(scattered(25, 2, offsets[_i]), "tol=0.001 method=nbm no-verify");
    assert_zeros_apart(scattered(6, 2, offsets[_i]), "tol=0.001 method=nbm no-verify order=lex");
}

/* Six digits would do for each of its curves, but leave a coordinate of 0.01 a fifth off. */
TEST(a_small_border_basis_gives_its_points_back_sharply)
{
    const bl_points *points =
        test_points("5.01,0; 3,3.99; 0,5.02; -4,3.01; -4.99,0; -3,-4; 0.01,-5; 4,-2.98");
    bl_value *zeros = NULL;
    assert_ok(bl_zeros(&zeros, test_run("basis", points, "tol=0.05"), NULL, test_context()));
    assert_contains(fitting_written(test_keep(zeros), ""), "x = 0.01, y = -5");
}

TEST(sweep_advises_the_centre_and_then_finds_the_circle)
{
    const bl_points *points = fitting_case("offset-circle");
    assert_contains(fitting_written(test_run("sweep", points, "max-degree=2"), ""), "try --centre");
    assert_contains(fitting_written(test_run("basis", points, "eps=0.2"), ""), "try --centre");
    const char *text = fitting_written(test_run("sweep", points, "max-degree=2 centre"), "");
    assert_contains(text, "try --eps 0.8. Its polynomials: 1 of degree 2.");
    ck_assert_ptr_null(strstr(text, "far from"));
    ck_assert_ptr_null(
        bl_record_get(test_run("sweep", test_load("papers/circle6.csv"), ""), "advice"));

    const bl_value *result = test_run("basis", points, "eps=0.8 max-degree=2 centre");
    const bl_value *circle = bl_value_at(bl_record_get(result, "polynomials"), 0);
    static const slong around[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    fmpq *place = _fmpq_vec_init(3);
    for (size_t i = 0; i < 2 * BL_COUNT_OF(around); i++) {
        slong tenths = i % 2 == 0 ? 59 : 61;
        fmpq_set_si(place, 7000 + tenths * around[i / 2][0], 10);
        fmpq_set_si(place + 1, 4000 + tenths * around[i / 2][1], 10);
        fitting_value(place + 2, circle, place, -1);
        ck_assert_int_eq(fmpq_sgn(place + 2), i % 2 == 0 ? -1 : 1);
    }
    _fmpq_vec_clear(place, 3);
}

TEST(with_the_centre_a_shift_of_the_points_changes_only_the_expansion)
{
    const char *settings = "eps=0.1 centre";
    const bl_value *near =
        test_run("basis", test_points("-2,0; 2,0.1; 0,2; 0.1,-2; 1.4,1.5; -1.4,1.4"), settings);
    const bl_value *far = test_run(
        "basis",
        test_points("998,-50; 1002,-49.9; 1000,-48; 1000.1,-52; 1001.4,-48.5; 998.6,-48.6"),
        settings);
    ck_assert_str_eq(test_field(far, "centre"), "1000, -50");
    ck_assert_str_eq(test_field(far, "centred_polynomials"), test_field(near, "polynomials"));
    const bl_value *line = test_run("basis", test_points("10,7; 11,7"), "eps=0 centre exact");
    assert_contains(test_field(line, "polynomials"), "x^2 - ");
}

/* certified takes a large table's least squares from its moments, and nbm from the points. */
TEST(both_ways_to_least_squares_agree)
{
    uint64_t seed = 5;
    bl_buffer rows = {0};
    for (slong i = 0; i < 2100; i++) {
        bl_buffer_printf(&rows, "%s%ld/100,%ld/10000", i > 0 ? ";" : "", (long)i + 5000,
                         (long)((i - 1000) * (i - 1000) + test_random(&seed, 100)));
    }
    const bl_points *points = test_points(bl_buffer_text(&rows));
    bl_buffer_clear(&rows);
    const bl_value *certified = test_run("basis", points, "tol=0.05 max-degree=2");
    const bl_value *nbm = test_run("basis", points, "tol=0.05 max-degree=2 method=nbm no-verify");
    ck_assert_str_eq(test_field(certified, "corners"), test_field(nbm, "corners"));
    assert_contains(test_field(certified, "polynomials"), "x^2");
    ck_assert(
        bl_value_equal(bl_record_get(certified, "polynomials"), bl_record_get(nbm, "polynomials")));
    ck_assert(bl_value_equal(bl_record_get(certified, "extents"), bl_record_get(nbm, "extents")));
}

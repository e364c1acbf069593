/* The equations of basis, each checked as printed in plain rationals; and its partial results. */
#include "basis/fitting.h"

#include <math.h>
#include <string.h>

/* Does the sign change between the point and the end of a step down the gradient? */
static bool has_zero_within(const bl_value *polynomial, const bl_points *points, slong index,
                            const bl_tolerance *reach)
{
    slong nvars = points->nvars;
    const fmpq *point = bl_point(points, index);
    const fmpq *radii = bl_tolerance_of(reach, index);
    fmpq *moved = _fmpq_vec_init(nvars + 2);
    fmpq *value = moved + nvars;
    double slopes[4];
    double length = 0;
    for (slong j = 0; j < nvars; j++) {
        fitting_value(value, polynomial, point, j);
        slopes[j] = fmpq_get_d(value) * fmpq_get_d(radii + j);
        length = hypot(length, slopes[j]);
    }
    fitting_value(value, polynomial, point, -1);
    int sign = fmpq_sgn(value);
    for (slong j = 0; j < nvars; j++) {
        fmpq_set_si(moved + j, length > 0 ? (slong)(-sign * 999999 * slopes[j] / length) : 0,
                    1000000);
        fmpq_mul(moved + j, moved + j, radii + j);
        fmpq_add(moved + j, moved + j, point + j);
    }
    fitting_value(value, polynomial, moved, -1);
    bool found = sign * fmpq_sgn(value) <= 0 && bl_tolerance_admits(reach, points, index, moved);
    _fmpq_vec_clear(moved, nvars + 2);
    return found;
}

static const bl_value *as_printed(const bl_value *equation, const bl_points *points)
{
    const char *text = bl_value_text(bl_record_get(equation, "text"));
    bl_options *options = test_options("");
    bl_value *read = NULL;
    assert_ok(bl_options_set_value(options, "variables", points->variables, test_context()));
    assert_ok(bl_read_equations(&read, text, strlen(text), "text", options, test_context()));
    return bl_value_at(bl_record_get(test_keep(read), "polynomials"), 0);
}

/* The rows that have no zero within so many hundredths of the claimed distance. A straight step is
 * not quite the shortest way to a curve. */
static const char *rows_beyond(const bl_value *result, const bl_value *equation,
                               const bl_points *points, const char *settings, slong hundredths)
{
    bl_tolerance tolerance;
    bl_tolerance reach;
    assert_ok(bl_tolerance_init_options(&tolerance, points, test_options(settings), BL_ELLIPSOID,
                                        test_context()));
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_si(factor, hundredths, 100);
    fmpq_mul(factor, factor, bl_value_mid(bl_record_get(equation, "distance")));
    bl_tolerance_init_scaled(&reach, &tolerance, factor);
    const bl_value *polynomial = as_printed(equation, points);
    bl_value *rows = bl_value_new_list();
    for (slong row = 0; row < points->row_count; row++) {
        if (!has_zero_within(polynomial, points, points->point_of_row[row], &reach)) {
            bl_list_append(rows, bl_value_new_integer(row + 1));
        }
    }
    fmpq_clear(factor);
    bl_tolerance_clear(&reach);
    bl_tolerance_clear(&tolerance);
    return test_show(result, test_keep(rows));
}

static const struct {
    const char *table, *settings;
    bool passes;
    const char *says, *says_too;
} cases[] = {
    {"utm-tank", "tol=0.002", true, "(E - 458074.604)^2 + (N - 5429380.172)^2 - 400 = 0",
     "no equation of degree 1 passes"},
    {"short-arc", "tol=0.16", true, "Equation, proved", "x^2"},
    {"gauss-circle", "tol=0.02", false, "a conic fits", "(0.0513)"},
    {"gauss-circle", "tol=0.04", false, "a conic fits", "(0.0513)"},
    {"one-outlier", "tol=0.08", true, "without row 58: within 0.642 times the tolerance (0.0513)",
     "a conic fits"},
    {"years", "tol=0.06,0", true, "every point:\n  y - 0.0153*", "year"},
};

TEST_EACH(the_cases_come_out_and_hold_as_printed, cases)
{
    const bl_points *points = fitting_case(cases[_i].table);
    const bl_value *result = fitting_through_json(test_run("basis", points, cases[_i].settings));
    const char *report = fitting_written(result, "");
    assert_contains(report, cases[_i].says);
    assert_contains(report, cases[_i].says_too);
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "equations")) > 0, cases[_i].passes);
    ck_assert_int_eq(strncmp(report, "No equation", strlen("No equation")) != 0, cases[_i].passes);
    for (int passing = 0; passing < 2; passing++) {
        const bl_value *list = bl_record_get(result, passing ? "equations" : "near_misses");
        for (size_t i = 0; i < bl_value_length(list); i++) {
            const bl_value *equation = bl_value_at(list, i);
            const bl_value *outliers = bl_record_get(equation, "outliers");
            bool within = fmpq_cmp_ui(bl_value_mid(bl_record_get(equation, "distance")), 1) <= 0;
            ck_assert_int_eq(within && bl_value_length(outliers) == 0, passing);
            assert_contains(report, bl_value_text(bl_record_get(equation, "text")));
            ck_assert_str_eq(rows_beyond(result, equation, points, cases[_i].settings, 102),
                             test_show(result, outliers));
            assert_contains(rows_beyond(result, equation, points, cases[_i].settings, 98),
                            test_show(result, bl_record_get(equation, "worst_row")));
        }
    }
}

TEST(an_undecided_term_gives_no_headline)
{
    const char *report =
        fitting_written(test_run("basis", test_load("real/iris.csv"), "tol=0.05 budget=0"), "");
    assert_contains(report, "undecided");
    ck_assert_ptr_eq(strstr(report, "No equation was proved"), report);
    ck_assert_ptr_null(strstr(report, " = 0"));
    ck_assert_ptr_null(strstr(report, " ~ 0"));
}

static const char *const unproved[] = {"tol=0.1 method=nbm", "tol=0.1 method=soi", "eps=0.1"};

TEST_EACH(other_methods_claim_no_equation, unproved)
{
    const bl_value *result = test_run("basis", test_load("papers/ellipse10.csv"), unproved[_i]);
    ck_assert_ptr_null(bl_record_get(result, "equations"));
    assert_contains(fitting_written(result, ""), "is not proved");
    ck_assert_ptr_null(strstr(fitting_written(result, ""), " = 0\n"));
}

static size_t count_lines(const char *text, size_t *longest)
{
    size_t lines = 0;
    for (*longest = 0; *text != '\0'; text += strcspn(text, "\n") + 1, lines++) {
        *longest = FLINT_MAX(*longest, strcspn(text, "\n"));
    }
    return lines;
}

TEST(a_report_is_short_unless_all_is_wanted)
{
    const bl_value *result = test_run("basis", test_load("bench/fine-circle64.csv"), "tol=1e-6");
    size_t longest = 0;
    ck_assert_uint_le(count_lines(fitting_written(result, ""), &longest), 40);
    ck_assert_uint_le(longest, 220);
    assert_contains(fitting_written(result, ""), "--all");
    const char *whole = fitting_written(result, "all");
    ck_assert_ptr_null(strstr(whole, "..."));
    assert_contains(whole, test_field(result, "order_ideal"));
    static const char *const keys[] = {"polynomials", "border_basis"};
    for (size_t k = 0; k < BL_COUNT_OF(keys); k++) {
        const bl_value *list = bl_record_get(result, keys[k]);
        assert_contains(whole, test_show(result, bl_value_at(list, bl_value_length(list) - 1)));
    }
}

static void keep_latest(const bl_value *so_far, void *data)
{
    *(const bl_value **)data = test_keep(bl_value_retain(so_far));
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *left)
{
    (void)stage, (void)done, (void)total;
    return --*(slong *)left > 0;
}

static void assert_beginning(const bl_value *part, const bl_value *whole, const char *key)
{
    const bl_value *list = bl_record_get(part, key);
    for (size_t i = 0; i < bl_value_length(list); i++) {
        ck_assert(bl_value_equal(bl_value_at(list, i), bl_value_at(bl_record_get(whole, key), i)));
    }
}

TEST(a_stopped_walk_has_shared_the_beginning_of_its_result)
{
    const bl_points *points = test_load("bench/circle16.csv");
    const bl_value *whole = test_run("basis", points, "tol=0.01");
    slong with_equation = 0;
    bl_status status = BL_CANCELLED;
    for (slong polls = 1; status == BL_CANCELLED; polls += 1 + polls / 4) {
        const bl_value *so_far = NULL;
        bl_value *result = NULL;
        slong left = polls;
        bl_context_on_partial(test_context(), keep_latest, (void *)&so_far);
        bl_context_on_progress(test_context(), count_down, &left);
        status = bl_basis(&result, points, test_options("tol=0.01"), test_context());
        bl_context_on_progress(test_context(), NULL, NULL);
        ck_assert((test_keep(result) == NULL) == (status == BL_CANCELLED));
        if (result != NULL || so_far == NULL) {
            continue;
        }
        ck_assert_int_eq(bl_result_outcome(so_far), BL_OUTCOME_LIMIT);
        assert_beginning(so_far, whole, "order_ideal");
        assert_beginning(so_far, whole, "decisions");
        assert_beginning(so_far, whole, "equations");
        with_equation += bl_value_length(bl_record_get(so_far, "equations")) > 0;
        assert_contains(fitting_written(fitting_through_json(so_far), ""), "Stopped early");
        assert_contains(fitting_written(so_far, "format=singular"), "limit");
    }
    ck_assert_int_eq(status, BL_OK);
    ck_assert_int_gt(with_equation, 0);
}

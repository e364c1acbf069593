#include "basis/abm/reference.h"

#include <string.h>

static const bl_points *table(const char *text)
{
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text, strlen(text), "table", NULL, test_context()));
    return test_keep_points(points);
}

static const bl_value *evaluate(const bl_value *saved, const bl_points *points,
                                const char *settings)
{
    bl_value *result = NULL;
    assert_ok(bl_evaluate(&result, saved, points, test_options(settings), test_context()));
    return test_keep(result);
}

static const bl_value *through_json(const bl_value *result)
{
    bl_value *text = NULL;
    bl_value *again = NULL;
    assert_ok(bl_write(&text, result, test_options("format=json"), test_context()));
    const char *json = bl_value_text(test_keep(text));
    assert_ok(bl_read_result(&again, json, strlen(json), "saved", NULL, test_context()));
    return test_keep(again);
}

/* The basis of these is x - 2 y and y^2 - y. */
static const bl_value *two_points(void)
{
    return test_run("basis", table("u,v\n0,0\n2,1\n"), "method=exact");
}

TEST(has_a_row_for_each_row_and_matches_names)
{
    const bl_value *saved = through_json(two_points());
    const bl_value *result = evaluate(saved, table("w,v,u\n9,1/3,1\n9,1,2\n9,1/3,1\n"), "exact");
    ck_assert_str_eq(test_field(result, "values"), "(1/3, -2/9), (0, 0), (1/3, -2/9)");
    ck_assert_str_eq(test_field(result, "leads"), "u, v^2");
    result = evaluate(saved, test_points("1,1/3; 2,1"), "digits=3");
    assert_contains(test_notes(), "taken in order");
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, NULL, test_context()));
    assert_contains(bl_value_text(test_keep(text)), "at most 0.001.\ng1,g2\n0.333,-0.222\n0,0\n");
    result = evaluate(saved, test_points("3,2"), "exact part=border-basis");
    ck_assert_str_eq(test_field(result, "values"), "(-1, 2, 2)");
}

TEST(encloses_the_values_of_the_true_polynomials)
{
    uint64_t seed = 1;
    const bl_points *circle = test_load("papers/circle6.csv");
    const bl_points *points = random_cloud(&seed, SCATTERED, 300, 2);
    const bl_value *rough = through_json(test_run("basis", circle, "eps=0.1"));
    const bl_value *fine = test_run("basis", circle, "eps=0.1 digits=40");
    const bl_value *wide = bl_record_get(evaluate(rough, points, "digits=20"), "values");
    bl_context_set_threads(test_context(), 2);
    const bl_value *narrow = bl_record_get(evaluate(fine, points, "digits=30"), "values");
    arb_t ball;
    arb_init(ball);
    for (size_t i = 0; i < 5 * (size_t)points->row_count; i++) {
        ck_assert(
            bl_value_to_arb(ball, bl_value_at(bl_value_at(wide, i / 5), i % 5), TEST_PRECISION));
        ck_assert(
            arb_contains_fmpq(ball, bl_value_mid(bl_value_at(bl_value_at(narrow, i / 5), i % 5))));
        ck_assert(mag_get_d(arb_radref(ball)) < 2e-5);
    }
    const bl_value *own = bl_record_get(evaluate(fine, circle, "digits=20"), "values");
    double square = 0;
    for (size_t i = 0; i < 6; i++) {
        double value = fmpq_get_d(bl_value_mid(bl_value_at(bl_value_at(own, i), 0)));
        square += value * value;
    }
    double extent = fmpq_get_d(bl_value_mid(bl_value_at(bl_record_get(fine, "extents"), 0)));
    ck_assert_double_eq_tol(square, extent * extent, 1e-15);
    arb_clear(ball);
}

static void assert_refused(bl_value *item, bl_status status, const char *fragment)
{
    bl_value *saved = bl_result_new("basis", test_keep(bl_default_variables(1)));
    bl_value *list = bl_value_new_list();
    bl_list_append(list, item);
    bl_record_set(saved, "polynomials", list);
    bl_value *result = NULL;
    assert_fails(bl_evaluate(&result, test_keep(saved), test_points("2"), NULL, test_context()),
                 status, fragment);
    ck_assert_ptr_null(result);
}

static bl_value *monomial(bl_exponent exponent, bl_value *coefficient)
{
    bl_value *polynomial = bl_value_new_polynomial(1);
    bl_polynomial_append(polynomial, &exponent, coefficient);
    return polynomial;
}

TEST(refuses_what_it_cannot_evaluate)
{
    assert_refused(bl_value_new_text("x"), BL_BAD_INPUT, "item 1: it is not a polynomial");
    assert_refused(bl_value_new_polynomial(2), BL_BAD_INPUT, "it has 2 variables, not 1");
    assert_refused(monomial(1, bl_value_new_text("a")), BL_BAD_INPUT, "coefficient 1");
    assert_refused(monomial(-1, bl_value_new_integer(1)), BL_BAD_INPUT, "negative");
    assert_refused(monomial(INT32_MAX, bl_value_new_integer(1)), BL_LIMIT, "degree");
    bl_value *result = NULL;
    const bl_points *points = table("u,w\n1,2\n");
    bl_context *context = test_context();
    assert_fails(bl_evaluate(&result, two_points(), points, NULL, context), BL_BAD_INPUT,
                 "no column v");
    assert_fails(bl_evaluate(&result, points->variables, points, NULL, context), BL_BAD_INPUT,
                 "not a saved");
    assert_fails(
        bl_evaluate(&result, test_run("sweep", points, "norm=gradient"), points, NULL, context),
        BL_BAD_INPUT, "holds no polynomials");
}

TEST(default_names_are_not_matched)
{
    const bl_value *saved = test_run("basis", table("y,x\n0,0\n2,1\n"), "method=exact");
    ck_assert_str_eq(test_field(evaluate(saved, table("2,1\n"), "exact"), "values"), "(0, 0)");
    ck_assert_str_eq(test_field(evaluate(saved, table("x,y\n1,2\n"), "exact"), "values"), "(0, 0)");
    bl_value *result = NULL;
    assert_fails(bl_evaluate(&result, saved, table("7,2,1\n"), NULL, test_context()), BL_BAD_INPUT,
                 "3 unnamed columns");
}

TEST(uses_all_the_saved_digits)
{
    const bl_points *far =
        test_points("1000000000000000000000000000000,1; "
                    "1000000000000000000000000000001,3; 1000000000000000000000000000002,4");
    const bl_value *saved = through_json(test_run("basis", far, "eps=0.01 digits=150"));
    const bl_value *row = bl_value_at(bl_record_get(evaluate(saved, far, "digits=6"), "values"), 0);
    for (size_t i = 0; i < 3; i++) {
        ck_assert(fmpq_get_d(bl_value_rad(bl_value_at(row, i))) < 1e-100);
    }
}

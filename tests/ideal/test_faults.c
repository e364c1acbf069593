/* Records that no reader made, limits, and cancellation. */
#include "ideal/solving.h"

#include <string.h>

static bl_value *one_equation(bl_value *polynomial)
{
    bl_value *equations = bl_value_new_record();
    bl_value *polynomials = bl_value_new_list();
    bl_list_append(polynomials, polynomial);
    bl_record_set(equations, "variables", bl_default_variables(1));
    bl_record_set(equations, "polynomials", polynomials);
    test_keep(equations);
    return equations;
}

/* 2 x^first + coefficient x^second */
static bl_value *binomial(bl_exponent first, bl_exponent second, bl_value *coefficient)
{
    bl_value *polynomial = bl_value_new_polynomial(1);
    bl_polynomial_append(polynomial, &first, bl_value_new_integer(2));
    bl_polynomial_append(polynomial, &second, coefficient);
    return polynomial;
}

static bl_status try_binomial(bl_exponent first, bl_exponent second, bl_value *coefficient)
{
    return test_ideal_status(one_equation(binomial(first, second, coefficient)), "");
}

TEST(the_first_term_need_not_lead)
{
    bl_value *result = NULL;
    assert_ok(bl_ideal(&result, one_equation(binomial(0, 2, bl_value_new_integer(4))), NULL,
                       test_context()));
    ck_assert_str_eq(test_field(test_keep(result), "border_basis"), "x^2 + 1/2");
}

TEST(malformed_polynomials_are_refused)
{
    assert_fails(try_binomial(1, 1, bl_value_new_integer(1)), BL_BAD_INPUT,
                 "equation 1: term 2 repeats");
    assert_fails(try_binomial(1, -1, bl_value_new_integer(1)), BL_BAD_INPUT, "negative exponent");
    assert_fails(try_binomial(INT32_MAX, 0, bl_value_new_integer(1)), BL_LIMIT, "degree");
    assert_fails(try_binomial(1, 0, bl_value_new_text("1")), BL_BAD_INPUT, "must be exact");
    assert_fails(test_ideal_status(one_equation(bl_value_new_polynomial(2)), ""), BL_BAD_INPUT,
                 "it has 2 variables, not 1");
    assert_fails(test_ideal_status(one_equation(bl_value_new_list()), ""), BL_BAD_INPUT,
                 "not a polynomial");
    assert_fails(test_ideal_status(test_keep(bl_value_new_list()), ""), BL_BAD_INPUT,
                 "must be a record");
}

TEST(quotients_need_a_parameter_and_a_denominator)
{
    bl_value *quotient =
        bl_value_new_quotient(binomial(1, 0, bl_value_new_integer(1)), bl_value_new_polynomial(1));
    bl_value *equations = one_equation(binomial(1, 0, quotient));
    assert_fails(test_ideal_status(equations, ""), BL_BAD_INPUT, "there is no parameter");
    bl_record_set(equations, "parameter", bl_value_new_text("t"));
    assert_fails(test_ideal_status(equations, ""), BL_BAD_INPUT, "denominator 0");
    bl_record_set(equations, "parameter", bl_value_new_text("x"));
    assert_fails(test_ideal_status(equations, ""), BL_BAD_INPUT, "both the parameter and");
}

TEST(options_must_agree_with_the_equations)
{
    const bl_value *equations = test_equations("x - 1, y - 2", "");
    assert_fails(test_ideal_status(equations, "variables=y,x"), BL_BAD_INPUT, "variables differs");
    assert_fails(test_ideal_status(equations, "parameter=y"), BL_BAD_INPUT, "parameter differs");
}

TEST(limits_stop_the_algorithm)
{
    const bl_value *cyclic = test_equations(test_system("cyclic5"), "");
    assert_fails(test_ideal_status(cyclic, "max-degree=6"), BL_LIMIT, "degree at most 6");
    const bl_value *powers = test_equations("x^5000 - 1, y^5000 - 1, z^5000 - 1", "");
    assert_fails(test_ideal_status(powers, "algorithm=bba"), BL_LIMIT, "universe");
    assert_fails(test_ideal_status(test_equations("x^999*y^999*z^999", ""), ""), BL_LIMIT,
                 "universe");
    bl_context_set_limit(test_context(), BL_LIMIT_TERMS, 100);
    assert_fails(test_ideal_status(cyclic, ""), BL_LIMIT, "--limit terms");
    bl_context_set_limit(test_context(), BL_LIMIT_TERMS, 1000000);
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 100000);
    assert_fails(test_ideal_status(cyclic, ""), BL_LIMIT, "--limit memory");
}

TEST(a_condition_too_long_to_factor_is_refused)
{
    assert_fails(test_ideal_status(test_equations("(t^3000 - t - 1)*x", "parameter=t"), ""),
                 BL_LIMIT, "factoring");
    const bl_value *result = test_ideal("-6*t^3000*(t - 1)^2*x", "parameter=t");
    ck_assert_uint_eq(bl_value_length(bl_record_get(result, "fails_at")), 2);
}

/* The first equation, and then x(i) = x(i-1) + 1 up to x(119). */
static const char *staircase(const char *first)
{
    bl_buffer text = {0};
    bl_buffer_append(&text, first);
    for (int i = 1; i < 120; i++) {
        bl_buffer_printf(&text, ", x%d - x%d - 1", i, i - 1);
    }
    const char *kept = test_format("%s", text.text);
    bl_buffer_clear(&text);
    return kept;
}

TEST(many_linear_equations_form_no_products)
{
    bl_context_set_limit(test_context(), BL_LIMIT_TERMS, 1000);
    const bl_value *result = test_ideal(staircase("x0 - 7"), "");
    assert_contains(test_field(result, "border_basis"), "x119 - 126, x118 - 125,");
    ck_assert_str_eq(test_field(test_ideal(staircase("x0 - x119"), ""), "border_basis"), "1");
    assert_fails(test_ideal_status(test_equations(staircase("x0 - x2 + 2"), ""), ""), BL_BAD_INPUT,
                 "x119 takes infinitely many");
    assert_fails(test_ideal_status(test_equations(staircase("x0^2 - 7"), ""), ""), BL_LIMIT,
                 "so many polynomials by so many variables");
}

TEST(the_border_of_connected_terms_is_reserved)
{
    const bl_value *equations = test_equations(staircase("x0"), "");
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 500000);
    assert_fails(test_ideal_status(equations, "algorithm=mourrain terms=1,x0,x1"), BL_LIMIT,
                 "option terms: their border");
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(slong *)data != 0;
}

static const struct {
    const char *name, *settings;
} jobs[] = {
    {"katsura4", "order=lex"},
    {"cyclic5", "algorithm=mourrain"},
    {"conics-eps", "parameter=eps terms=1,x,y,xy"},
    {"four-points", "terms=1,x,y,xy"},
};

TEST_EACH(cancelling_anywhere_leaves_no_result, jobs)
{
    const char *text = test_system(jobs[_i].name);
    const bl_options *options = test_options(jobs[_i].settings);
    bl_status status = BL_CANCELLED;
    slong left = 0;
    bl_context_on_progress(test_context(), count_down, &left);
    for (slong polls = 1; status != BL_OK; polls += 1 + polls / 12) {
        bl_value *equations = NULL;
        left = polls;
        status =
            bl_read_equations(&equations, text, strlen(text), "input", options, test_context());
        ck_assert((equations != NULL) == (status == BL_OK));
        if (status == BL_OK) {
            status = test_ideal_status(equations, jobs[_i].settings);
        }
        bl_value_free(equations);
        ck_assert_int_eq(status, left > 0 ? BL_OK : BL_CANCELLED);
    }
    bl_context_on_progress(test_context(), NULL, NULL);
}

/* Square roots, the imaginary unit and denominators. */
#include "quotient/systems.h"

static const char *const solved[][3] = {
    {"u^2 - 2*I\nv - u", "",
     "2 zeros, 0 real.\n\nNot real:\n  u = -1 - i, v = -1 - i\n  u = 1 + i, v = 1 + i\n"},
    {"u^2 + v^2 - 4\nv - sqrt(3)*u", "",
     "2 zeros, 2 real.\n\nReal:\n  u = -1, v = -1.73205\n  u = 1, v = 1.73205\n"},
    {"u + 6/v - 5\nu - v", "", "2 zeros, 2 real.\n\nReal:\n  u = 2, v = 2\n  u = 3, v = 3\n"},
    /* The other branch has real zeros, and this has none. */
    {"x^2 + sqrt(2)", "", "2 zeros, 0 real.\n\nNot real:\n  x = -1.18921*i\n"},
    {"x - sqrt(2) + sqrt(3) - sqrt(6)", "", "1 zero, 1 real.\n\nReal:\n  x = 2.13165\n"},
    {"x - sqrt(-3)/2", "", "x = 0.866025*i\n"},
    {"x - sqrt(1/2)", "", "x = 0.707107\n"},
    /* Both branches share a zero, which counts once. */
    {"(x - 1)^2 * (x - %i)", "",
     "2 zeros, 1 real; 3 counted with multiplicity.\n\nReal:\n  x = 1  (multiplicity 2)\n\n"
     "Not real:\n  x = i\n"},
    {"(x - sqrt(2))^3 * (x + sqrt(2))", "", "x = -1.41421\n  x = 1.41421  (multiplicity 3)\n"},
    {"(x^2 - 2)*(x - %i)*(x^3 + %i), y^2 - x", "real", "10 zeros, 2 real; 12 counted"},
    {"x*sqrt(2) - sqrt(8)/3", "exact", "x = 2/3\n"},
    {"x - 1e40*sqrt(2)", "", "1 zero, 1 real.\n\nReal:\n  x = 1.41421e40\n"},
    /* The numerators vanish on the whole line that the denominator excludes. */
    {"(x^2 - y^2)/(x - y), (x - y)*(x - 2)", "", "1 zero, 1 real.\n\nReal:\n  x = 2, y = -2\n"},
    {"(x^2 - 1)/(x - 1)", "", "1 zero, 1 real.\n\nReal:\n  x = -1\n"},
    {"(x - 2)^2/x", "", "x = 2  (multiplicity 2)\n"},
    {"(x^2 - 2)/(x - sqrt(2))", "", "1 zero, 1 real.\n\nReal:\n  x = -1.41421\n"},
    {"1/x", "", "No zeros.\n"},
    {"root1 - sqrt(2), reciprocal1 - root1^-1", "", "reciprocal1 = 0.707107"},
};

TEST_EACH(the_principal_branch_is_solved, solved)
{
    const bl_value *result = system_run("zeros", system_from(solved[_i][0], ""), solved[_i][1]);
    assert_contains(system_write(result, "text"), solved[_i][2]);
    const char *json = system_write(result, "json");
    ck_assert_str_eq(system_write(system_from(json, ""), "json"), json);
}

static const char *const unusual[][2] = {
    {"x - sqrt(2)", "the square root sqrt(2)"},
    {"x - %i", "the imaginary unit"},
    {"x^-1 - 2", "a variable in a denominator"},
};

TEST_EACH(all_else_refuses_them, unusual)
{
    static const char *const calls[][2] = {
        {"ideal", ""},    {"ideal", "eps=0.1"}, {"matrices", ""},     {"matrices", "terms=1"},
        {"commutes", ""}, {"reduce", ""},       {"zeros", "eps=0.1"}, {"zeros", "characteristic=7"},
    };
    const bl_value *equations = system_from(unusual[_i][0], "");
    const bl_value *plain = system_from("x - 1", "");
    const bl_value *result = NULL;
    for (size_t i = 0; i < BL_COUNT_OF(calls); i++) {
        assert_fails(system_try(&result, calls[i][0], equations, plain, calls[i][1]), BL_BAD_INPUT,
                     unusual[_i][1]);
    }
    assert_fails(system_try(&result, "reduce", plain, equations, ""), BL_BAD_INPUT, unusual[_i][1]);
    bl_value *made = NULL;
    assert_fails(bl_write(&made, equations, test_options("format=json"), test_context()),
                 BL_BAD_INPUT, unusual[_i][1]);
    assert_fails(bl_evaluate(&made, equations, test_points("1; 2"), NULL, test_context()),
                 BL_BAD_INPUT, unusual[_i][1]);
}

TEST(a_curve_of_zeros_is_reported)
{
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "zeros",
                            system_from("u*(u^2 + v^2 - 1)\n(v - 3)*(u^2 + v^2 - 1)", ""), NULL,
                            ""),
                 BL_BAD_INPUT, "dimension 1");
    assert_fails(system_try(&result, "zeros", system_from("x/y - 1, x^2 - y^2", ""), NULL, ""),
                 BL_BAD_INPUT, "dimension 1");
}

TEST(an_ordering_need_not_reach_the_added_variables)
{
    const bl_value *equations = system_from("x - sqrt(2), y^2 - 1/x", "");
    assert_contains(system_write(system_run("zeros", equations, "order=blocks:1,1"), "text"),
                    "2 zeros, 2 real");
}

TEST(a_damaged_record_is_refused)
{
    const bl_value *equations = system_from("x - sqrt(2)", "");
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "zeros",
                            system_with(equations, "constants", bl_value_new_list()), NULL, ""),
                 BL_BAD_INPUT, "list of polynomials");
    assert_fails(system_try(&result, "zeros",
                            system_with(equations, "denominators", bl_value_new_integer(1)), NULL,
                            ""),
                 BL_BAD_INPUT, "list of polynomials");
}

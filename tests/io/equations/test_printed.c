/* Equations as pages and screens lay them out, and lists that change after they are made. */
#include "ideal/solving.h"

#include <string.h>

static const struct {
    const char *text, *message;
} refusals[] = {
    {"x^2 = 4   (1)\ny = x   (2)", "line 1, column 11: this may be the number of the equation"},
    {"x^2 = 4,  (2.1)\ny = x", "the number of the equation"},
    {"(1) x^2 = 4\n\n(2) y = x", "line 3, column 1: this may be the number of the equation"},
    {"[3.9] x^2 = 4\n[3.10] -y = x", "the number of the equation"},
    {"1. x^2 = 4\n2. y = x", "the number of the equation"},
    {"y - x\n 2\nx  - 4", "line 2, column 2: exponents above the line"},
    {"x - 1.0000000000000000000 E-5", "part a number from its exponent"},
    {"ring r=0,(x,y),dp; ideal i=x,y; i[2]=y-1; std(i);", "changing \"i[2]\""},
};

TEST_EACH(layout_is_not_read_as_arithmetic, refusals)
{
    const char *text = refusals[_i].text;
    bl_value *equations = NULL;
    assert_fails(bl_read_equations(&equations, text, strlen(text), "input", NULL, test_context()),
                 BL_BAD_INPUT, refusals[_i].message);
}

TEST(factors_are_not_taken_for_the_numbers_of_equations)
{
    const bl_value *equations = test_equations("1. x - (2)\n3. y - 2 E-5\n(4)*E", "");
    ck_assert_str_eq(test_field(equations, "polynomials"), "x - 2, -2*E + 3*y - 5, 4*E");
}

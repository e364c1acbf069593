/* Equations as people write them, and as they mistype them. */
#include "ideal/solving.h"

#include <string.h>

static const char *shown(const bl_value *equations)
{
    return test_format("%s | %s", test_field(equations, "variables"),
                       test_field(equations, "polynomials"));
}

static bl_status try_reading(const char *text, const char *settings)
{
    bl_value *equations = NULL;
    bl_status status = bl_read_equations(&equations, text, strlen(text), "input",
                                         test_options(settings), test_context());
    ck_assert((equations != NULL) == (status == BL_OK));
    bl_value_free(equations);
    return status;
}

static const char *const spellings[] = {
    "1/4*x^2 + 3*x*y - 1\nx - y^2\n",
    "x^2/4 + 3xy = 1; x = y**2",
    "0.25x^2 + 3 x y == 1, -(y^2 - x)",
    "1/4x^2+3yx-1\n\n\n-y^2+x\n",
    "(x/2)^2 + 30e-1*y*x - 1.\n[x - y*y]",
    "x(x + 12y)/4 - 2^-2*4, x - y^(2)",
    "\ufeff.25x\u00b2 + 3\u00b7x\u00d7y \u2212 1\r\nx \u2212 y\u00b2\r\n",
    "\u00bcx^{2} + 3 \\cdot xy - 1 \\\\ x - y^2.",
    "{x^2/4 + 3*x*y - 1,\n x\n - y^2}",
    "[\n  x^2/4 + 3*x*y - 1\n  x - y^2\n]",
    "(x^2/4 + 3*x*y - 1, x - y^2)",
    "\u27e8x^2/4 + 3*x*y - 1, x - y^2\u27e9",
    "I = ideal(x^2/4 + 3*x*y - 1, x - y^2);",
    "I := Ideal([x^2/4 + 3*x*y - 1, x - y^2]);",
    "ideal I = x^2/4 + 3*x*y - 1,\n  x - y^2; // two of them",
    "F = [x^2/4 + 3*x*y - 1, x - y^2]",
    "f1: x^2/4 + 3*x*y - 1\npoly g = x - y^2",
    "# first\nx^2/4 + /* inner */ 3*x*y - 1 % why\n-- second\nx - y^2 (* last *)",
    "x^2/4 +\n  3*x*y \\\n - 1\n(x\n - y^2)",
    "Two conics, from Katsura's notes\nExport date: 2024-01-02\n\nx^2/4 + 3*x*y - 1\nx - y^2",
    "x^2/4 + 3*x*y - 1 // one\nx - y^2 %%\n",
    "x^2/4\t+ 3*x*y\t- 1\n-y^2 + x",
    "sep=;\n\"x^2/4 + 3*x*y - 1\";;\n;;\n\"x - y^2\";;\n",
};

TEST_EACH(spellings_of_one_system, spellings)
{
    ck_assert_str_eq(shown(test_equations(spellings[_i], "")),
                     "x, y | 1/4*x^2 + 3*x*y - 1, x - y^2");
}

TEST(utf16_is_decoded)
{
    static const char bytes[] = "\xff\xfex\0\xb2\0\x12\x22"
                                "2\0\r\0\n";
    bl_value *equations = NULL;
    assert_ok(bl_read_equations(&equations, bytes, sizeof bytes, "input", NULL, test_context()));
    ck_assert_str_eq(shown(test_keep(equations)), "x | x^2 - 2");
}

static const struct {
    const char *text, *settings, *expected;
} readings[] = {
    {"x10 + x2 x1", "", "x1, x2, x10 | x1*x2 + x10"},
    {"x1x2^2 - 1", "", "x1, x2 | x1*x2^2 - 1"},
    {"x(1)*x(2) - 2x(1)", "", "x(1), x(2) | x(1)*x(2) - 2*x(1)"},
    {"x[1]x[2]^2", "", "x[1], x[2] | x[1]*x[2]^2"},
    {"x_1 + x_{2}", "", "x_1, x_2 | x_1 + x_2"},
    {"a_(1, 2) - a(1)(2)b", "variables=a_(1,2),a(1)(2),b",
     "a_(1,2), a(1)(2), b | a_(1,2) - a(1)(2)*b"},
    {"x\u2081\u00b2 - x\u2082", "", "x1, x2 | x1^2 - x2"},
    {"theta*t - mass, \u03b1 - B", "", "B, mass, t, theta, \u03b1 | -mass + t*theta, -B + \u03b1"},
    {"3x2y - y12", "variables=y,x", "y, x | -y^12 + 3*y*x^2"},
    {"vx - x", "variables=x,vx", "x, vx | -x + vx"},
    {"0,5x - 1; x^2,3y", "decimal=comma", "x, y | 1/2*x - 1, x^2, 3*y"},
    {"x-1,2y", "decimal=point", "x, y | x - 1, 2*y"},
    {"x^2,3y", "", "x, y | x^2, 3*y"},
    {"-x^2 - -1, x--2", "", "x | -x^2 + 1, x + 2"},
    {"\u215cx - \u215e", "", "x | 3/8*x - 7/8"},
    {"x - x, 2.449", "", "x | 0, 2449/1000"},
    {"xyzu\nx, y, z, u", "", "u, x, y, z | u*x*y*z, x, y, z, u"},
    {"x - 1 # the second constraint\ny % linear again", "", "x, y | x - 1, y"},
    {"x = y // other words", "", "x, y | x - y"},
    {"Variables: x, y\nx: x - y", "variables=x,y", "x, y | x - y"},
    {"x + y\ny = 1", "skip=1", "y | y - 1"},
    {"x/(2eps) + 1/(eps^2 - 1) + epsx", "parameter=eps",
     "x | (2*eps^2 + 1)/(2*eps)*x + (1)/(eps^2 - 1)"},
    {"(t^2 - 1)/(t - 1)*x - t^-1*t", "parameter=t", "x | (t + 1)*x - 1"},
};

TEST_EACH(names_and_options, readings)
{
    ck_assert_str_eq(shown(test_equations(readings[_i].text, readings[_i].settings)),
                     readings[_i].expected);
}

TEST(what_is_assumed_is_noted)
{
    test_equations("Some title\nxy - 1, x - y", "");
    assert_contains(test_notes(), "line 1: \"Some title\" was taken as a title");
    assert_contains(test_notes(), "\"xy\" was read as a product");
}

static const struct {
    const char *text;
    size_t polynomials;
} first_lines[] = {
    {"root1 - 2, r - root1\nx", 3},
    {"mass - 2, speed - 3\nx", 3},
    {"Mass=2; Speed=3\nx", 3},
    {"mass speed = 6, mass = 2\nx", 3},
    {"f1: mass - 2, f2: speed - 3\nx", 3},
    {"mass (mass - 1)\nx", 2},
    {"Katsura, 1994\nx", 1},
    {"Stewart-Gough\nx", 1},
    {"Cyclic-5 roots\nx", 1},
    {"System: Katsura-4\nx", 1},
    {"Katsura system, n = 4\nx", 1},
    {"Robot arm - inverse kinematics\nx", 1},
    {"Export date: 2024-01-02\nx", 1},
};

TEST_EACH(titles_are_told_from_equations_in_words, first_lines)
{
    const bl_value *equations = test_equations(first_lines[_i].text, "");
    ck_assert_uint_eq(bl_value_length(bl_record_get(equations, "polynomials")),
                      first_lines[_i].polynomials);
}

TEST(a_number_among_the_equations_is_noted)
{
    test_equations("x - 1;\ny - 2;", "");
    ck_assert_ptr_null(strstr(test_notes(), "no variable"));
    test_equations("x - 1\n65521\ny - 2", "");
    assert_contains(test_notes(), "\"65521\" has no variable");
}

static const struct {
    const char *text, *settings, *message;
} mistakes[] = {
    {"", "", "holds no polynomial"},
    {"3", "", "no variable"},
    {"x + y\n\u03b1 + * 2", "", "input, line 2, column 5: \"*\" stands where a number"},
    {"x +", "", "line 1, column 4: the polynomial ends"},
    {"(x + y]", "", "column 7: this \"]\" closes no"},
    {"x\n(x + (y)", "", "line 2, column 1: this \"(\" is never closed"},
    {"x + y > 0", "", "inequalities"},
    {"x /* y", "", "never closed"},
    {"x ? y", "", "column 3: \"?\" has no place"},
    {"x - 1 000", "", "column 7: \"000\" stands where an operator"},
    {"x - 1.2.3", "", "stands where an operator"},
    {"x/(2 - 2)", "", "division by zero"},
    {"x^0.5", "", "whole number"},
    {"x^(1/2)", "", "whole number"},
    {"x^y", "", "whole number"},
    {"exp(2)*x", "", "\"exp(2)\" is no part"},
    {"x - NaN", "", "\"NaN\" is no part"},
    {"x = y = 0", "", "second \"=\""},
    {"x + z", "variables=x,y", "column 5: \"z\" is not one of the variables x, y"},
    {"x1 + x3", "variables=x,x1", "\"x3\" is not one of"},
    {"x - t", "variables=x,t parameter=t", "both the parameter and a variable"},
    {"ring r = 0, (x), dp;", "", "holds no polynomial"},
    {"ideal(x, y) + 1", "", "may follow a list"},
    /* Ambiguities are named, never guessed. */
    {"0,5x + y", "", "column 2: \"0,5\" is ambiguous: give --decimal comma"},
    {"1.000,5x", "decimal=comma", "a point inside a number"},
    {"xy - 1", "", "\"xy\" is ambiguous"},
    {"ab - 1, a - 2", "", "\"ab\" is ambiguous"},
    {"x2 + y2 - 1", "", "\"x2\" is ambiguous"},
    {"x2y - 1", "", "\"x2y\" is ambiguous"},
    {"x(2) - x", "", "\"x(2)\" is ambiguous"},
    {"x1 - x_1", "", "one variable or two"},
    {"abc", "variables=a,ab,bc,c", "more than one product"},
    {"2e-3 + e", "", "\"2e-3\" is ambiguous"},
    {"x^2^3", "", "power of a power"},
    {"x - 1/2eps", "parameter=eps", "above or below"},
    {"x^2\n+ y", "", "line 2, column 1: this line may start a polynomial or continue"},
    {"x^2\n- y,\ny^2", "", "this line may start"},
    {"x -- y", "", "\"--\" is ambiguous"},
    {"x + y\tx - y", "", "the gap before this"},
    {"f1 = x^2 - 1", "", "\"f1 =\" is ambiguous"},
    {"x // 2 - 1", "", "\"//\" is ambiguous"},
    {"x - %pi\ny - 1", "", "column 5: \"%\" is ambiguous"},
    {"x - 5% y", "", "\"%\" is ambiguous"},
    {"f: x - 1\nf^2", "", "column 1: the label \"f\" is also used"},
    {"x := y^2; x - 1", "", "the label \"x\" is also used"},
    {"ideal(x^2 + x\n-1)", "", "this line may start"},
    {"x^2 + x\n  -1", "", "this line may start"},
    {"x^2 + x\n- 1", "", "this line may start"},
    {"$x + 1$ $y - 1$", "", "the gap before this"},
    {"\"x + 1\" \"-y\"", "", "the gap before this"},
    {"x + 1\t-y + 2", "", "the gap before this"},
    {"y - sinh(x)", "", "\"sinh\" is no part"},
    /* A slip in the first equation does not make it a title. */
    {"mass = speed\nx", "", "line 1, column 1: this line may be a title"},
    {"mass, x\nx - y", "", "may be a title"},
    {"mass speed - 6\nx - y", "", "may be a title"},
    {"mass-speed, mass-2\nx", "", "may be a title"},
    {"mass x - ?\nx", "", "has no place"},
    {"second constraint: x - y\nx", "", "\":\" stands where"},
    {"x - y -- the second constraint\nx", "", "\"--\" is ambiguous"},
};

TEST_EACH(mistakes_are_located, mistakes)
{
    assert_fails(try_reading(mistakes[_i].text, mistakes[_i].settings), BL_BAD_INPUT,
                 mistakes[_i].message);
}

static const struct {
    const char *text, *limit;
} excesses[] = {
    {"x^10001", "degree="},
    {"x^99999999999999999999999", "degree="},
    {"(x^100*y)^100", "degree="},
    {"x^6000*x^6000", "degree="},
    {"(a + b + c + d + x + y + 1)^100", "terms="},
    {"(x + y + 1)^200*(x + y + 2)^200", "terms="},
    {"x - 1e99999", "exponent="},
    {"x - 2^1e100", "exponent="},
    {"x - (9^9999)^9999", "digits="},
};

TEST_EACH(excess_is_refused_before_it_is_expanded, excesses)
{
    assert_fails(try_reading(excesses[_i].text, ""), BL_LIMIT, excesses[_i].limit);
    assert_contains(bl_context_message(test_context()), "line 1, column");
}

TEST(limits_are_adjustable)
{
    bl_context_set_limit(test_context(), BL_LIMIT_NESTING, 2);
    bl_context_set_limit(test_context(), BL_LIMIT_VARIABLES, 2);
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 100000);
    assert_ok(try_reading("((x)) + y", ""));
    assert_fails(try_reading("(((x)))", ""), BL_LIMIT, "column 3: the nesting");
    assert_fails(try_reading("x + y + z", ""), BL_LIMIT, "column 9: the number of variables");
    assert_fails(try_reading("(x + y + 1)^100", ""), BL_LIMIT, "memory=");
}

TEST(many_terms_in_many_variables_are_refused_unread)
{
    bl_buffer text = {0};
    for (int i = 0; i < 200; i++) {
        bl_buffer_printf(&text, "x%d - 1\n", i);
    }
    assert_ok(try_reading(text.text, ""));
    bl_context_set_limit(test_context(), BL_LIMIT_TERMS, 200);
    assert_fails(try_reading(text.text, ""), BL_LIMIT, "so many terms in so many variables");
    bl_buffer_clear(&text);
}

/* Whatever is read must be read the same again once it is printed. */
TEST(random_scraps_are_read_or_refused)
{
    static const char *const scraps[] = {"x", "y", "x",  "t", "2",  "1",      "0.5",    "+",
                                         "-", "+", "*",  "/", "^",  "(",      ")",      " ",
                                         ",", "=", "[",  "]", "{",  "}",      "\n",     "_",
                                         ":", "#", "e3", "z", "\\", "\u00b2", "\u2081", "."};
    const bl_options *options = test_options("parameter=t");
    uint64_t seed = 1;
    slong accepted = 0;
    for (int round = 0; round < 20000; round++) {
        bl_buffer text = {0};
        for (slong i = 1 + test_random(&seed, 8); i > 0; i--) {
            bl_buffer_append(&text, scraps[test_random(&seed, BL_COUNT_OF(scraps))]);
        }
        bl_value *first = NULL;
        if (bl_read_equations(&first, text.text, text.length, "input", options, test_context()) ==
            BL_OK) {
            const char *printed = test_field(test_keep(first), "polynomials");
            bl_options *named = test_options("parameter=t");
            assert_ok(bl_options_set_value(named, "variables", bl_record_get(first, "variables"),
                                           test_context()));
            bl_value *second = NULL;
            assert_ok(bl_read_equations(&second, printed, strlen(printed), "input", named,
                                        test_context()));
            ck_assert_msg(bl_value_equal(first, test_keep(second)), "%s", text.text);
            accepted++;
        }
        bl_buffer_clear(&text);
    }
    ck_assert_int_gt(accepted, 500);
}

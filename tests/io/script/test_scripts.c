/* The real shells read these scripts back in `make installcheck`. */
#include "support/test.h"

#include <borderline/native.h>

static const char *written(const bl_value *result, const char *settings)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, test_options(settings), test_context()));
    return bl_value_text(test_keep(text));
}

static const bl_value *basis_in(const char *first, const char *second)
{
    bl_value *names = bl_value_new_list();
    bl_list_append(names, bl_value_new_text(first));
    bl_list_append(names, bl_value_new_text(second));
    bl_value *result = bl_value_new_record();
    const bl_value *basis = test_run("basis", test_points("1/2,-3"), "");
    bl_record_set(result, "variables", names);
    bl_record_set(result, "polynomials", bl_value_retain(bl_record_get(basis, "polynomials")));
    return test_keep(result);
}

static const struct {
    const char *format, *first, *second, *first_written, *second_written;
    bool noted;
} namings[] = {
    {"format=singular", "x(1)", "x(2)", "x(1) - 1/2", "x(2) + 3", false},
    {"format=singular", "x(1)", "x", "x_1 - 1/2", "x + 3", true},
    {"format=singular", "ring", "ring1", "ring2 - 1/2", "ring1 + 3", true},
    {"format=singular", "bl_ring", "y", "vbl_ring2 - 1/2", "y + 3", true},
    {"format=macaulay2", "x_1", "x_(1,2)", "x_1 - 1/2", "x_(1,2) + 3", false},
    {"format=macaulay2", "sepal_length", "pi", "sepalLength - 1/2", "pi1 + 3", true},
    {"format=gp", "length", "size", "length1 - 1/2", "size + 3", true},
    {"format=gp", "sum", "max", "sum1 - 1/2", "max1 + 3", true},
    {"format=gp", "a.b", "a_b", "a_b1 - 1/2", "a_b + 3", true},
    {"format=gap", "E", "end", "E1 - 1/2", "end1 + 3", true},
    {"format=gap", "α", "β", "v - 1/2", "v1 + 3", true},
    {"format=gap", "x_1", "x_2", "x1 - 1/2", "x2 + 3", true},
    {"format=cocoa", "Use", "y", "Use1 - 1/2", "y + 3", true},
    {"format=latex", "α", "温", "\\ensuremath{\\alpha}", "(U+6E29)", true},
    {"format=latex", "x12", "a%b", "$x_{12} - \\frac{1}{2}$", "$\\textit{a\\%b} + 3$", false},
};

TEST_EACH(names_are_kept_or_replaced_with_a_note, namings)
{
    const char *script =
        written(basis_in(namings[_i].first, namings[_i].second), namings[_i].format);
    assert_contains(script, namings[_i].first_written);
    assert_contains(script, namings[_i].second_written);
    ck_assert((test_notes()[0] != '\0') == namings[_i].noted);
}

TEST(cocoa_gets_a_ring_and_a_record)
{
    const char *script =
        written(test_run("basis", test_points("1,2"), "order=lex"), "format=cocoa");
    assert_contains(script, "use bl_ring ::= QQ[x, y], Lex;\nbl_result := record[");
    assert_contains(script, "order_ideal := [RingElem(bl_ring, 1)]");
}

TEST(a_plain_result_keeps_radii_and_marked_terms)
{
    const bl_value *result = test_run("basis", test_points("0,0; 1,3; 2,7"),
                                      "tol=0.01 terms=1,y,y^2 digits=3 no-verify");
    const bl_value *plain = test_keep(bl_result_plain(result));
    /* Through the points, x = 31/84 y - 1/84 y^2. */
    assert_contains(test_field(plain, "border_basis"), "x + 119/10000*y^2 - 369/1000*y");
    assert_contains(test_field(plain, "border_basis_rad"), "1/10000*y^2 + 1/1000*y");
    ck_assert_str_eq(test_field(plain, "border_basis_lead"), "x, x*y, y^3, x*y^2");
    ck_assert_ptr_null(bl_record_get(plain, "order_ideal_rad"));
    assert_contains(written(result, "format=latex"), "(0.369 \\pm 0.001)\\,y");
}

TEST(a_script_gets_the_ideal_of_the_points_or_none)
{
    const bl_points *points = test_points("0,0; 1,3; 2,7");
    const bl_value *result = test_run("basis", points, "tol=0.01 terms=1,y,y^2 format=singular");
    assert_contains(written(result, "format=singular"), "x + 1/84*y^2 - 31/84*y");
    ck_assert_str_eq(test_field(test_keep(bl_result_native(result)), "border_basis_rad"),
                     "0, 0, 0, 0");
    /* As from a saved file. */
    result = test_run("basis", points, "tol=0.01 terms=1,y,y^2");
    assert_contains(written(result, "format=singular"), "list bl_border_basis =");
    assert_contains(written(result, "format=singular"), "int bl_border_basis_rounded = 1");
}

TEST(a_script_has_the_field_and_knows_a_groebner_basis)
{
    const bl_value *result = test_run("basis", test_points("1,2"), "characteristic=7");
    assert_contains(written(result, "format=singular"), "attrib(bl_polynomials, \"isSB\", 1);");
    assert_contains(written(result, "format=cocoa"),
                    "NewZZmod(7);\nuse bl_ring ::= bl_field[x, y]");
    ck_assert(!bl_result_is_groebner(test_run("basis", test_points("0;1;2"), "max-degree=1")));
}

static const struct {
    const char *format, *text, *spelled;
} spellings[] = {
    {"macaulay2", "past --max-degree.", "past option MaxDegree."},
    {"macaulay2", "option max-degree: give --decimal comma, or --exact",
     "option MaxDegree: give Decimal => \"comma\", or Exact => true"},
    {"singular", "try --eps 0.15. Or (--skip 2)",
     "try option \"eps\", \"0.15\". Or (option \"skip\", 2)"},
    {"gp", "with --limit terms=N", "with option \"limit\", \"terms=N\""},
    {"gap", "the option --tol is large", "the option tol is large"},
    {"python", "see --separator and\n--no-verify", "see option separator and\nno_verify=True"},
    {"python", "\"a --tol b\" or x--tol or --zebra", "\"a --tol b\" or x--tol or --zebra"},
    {"json", "give --tol", "give --tol"},
};

TEST_EACH(options_are_spelled_as_the_shell_does, spellings)
{
    const bl_value *text = test_keep(bl_spell_options(spellings[_i].text, spellings[_i].format));
    ck_assert_str_eq(bl_value_text(text), spellings[_i].spelled);
}

TEST(polynomials_must_fit_the_variables)
{
    bl_value *result = bl_value_new_record();
    bl_record_set(result, "polynomial", bl_value_new_polynomial(2));
    bl_value *text = NULL;
    assert_fails(bl_write(&text, test_keep(result), test_options("format=gp"), test_context()),
                 BL_BAD_INPUT, "fit its variables");
}

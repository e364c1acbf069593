#include "quotient/systems.h"

#include <string.h>

#define CONICS "x^2/4 + y^2 + t*x*y - 1, x^2 + y^2/4 + t*x*y - 1"
#define SQUARE "x^2 - 1, y^2 - 1, x^2*y - y, "

static const bl_value *reduced(const bl_value *system, const char *polynomials, const char *reading,
                               const char *settings)
{
    const bl_value *result = NULL;
    assert_ok(system_try(&result, "reduce", system, system_from(polynomials, reading), settings));
    return result;
}

static void evaluate(fmpq_t value, const bl_value *polynomial, const fmpq *point)
{
    fmpq *work = _fmpq_vec_init(2);
    fmpq_zero(value);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        fmpq_set(work, bl_value_mid(bl_value_at(polynomial, i)));
        for (size_t j = 0; j < bl_value_variable_count(polynomial); j++) {
            fmpq_pow_si(work + 1, point + j, bl_value_exponents(polynomial, i)[j]);
            fmpq_mul(work, work, work + 1);
        }
        fmpq_add(value, value, work);
    }
    _fmpq_vec_clear(work, 2);
}

/* The row of the order ideal's values at a zero is a left eigenvector of each matrix. */
TEST_RANGE(matrices_have_the_points_as_eigenvalues, 0, 8)
{
    const bl_points *points = system_points(_i, 2 + 2 * _i, 2 + _i % 2, 9);
    const bl_value *basis = test_run("basis", points, "");
    const bl_value *result = system_run("matrices", basis, "");
    slong size = points->count;
    bl_terms terms;
    bl_terms_init(&terms, points->nvars);
    for (slong i = 0; i < size; i++) {
        bl_terms_add(&terms,
                     bl_value_exponents(bl_value_at(bl_record_get(result, "order_ideal"), i), 0));
    }
    fmpq *values = _fmpq_vec_init(size + 1);
    for (slong at = 0; at < size * size * points->nvars; at++) {
        const fmpq *point = bl_point(points, at % size);
        slong column = at / size % size;
        slong variable = at / size / size;
        const bl_value *rows = bl_value_at(bl_record_get(result, "matrices"), variable);
        bl_evaluate_terms_fmpq(values, &terms, point);
        fmpq_mul(values + size, values + column, point + variable);
        for (slong i = 0; i < size; i++) {
            fmpq_submul(values + size, values + i,
                        bl_value_mid(bl_value_at(bl_value_at(rows, i), column)));
        }
        ck_assert(fmpq_is_zero(values + size));
    }
    _fmpq_vec_clear(values, size + 1);
    bl_terms_clear(&terms);
    ck_assert_str_eq(test_field(system_run("commutes", basis, ""), "commutes"), "yes");
}

TEST_RANGE(a_remainder_takes_the_same_values_at_the_points, 0, 8)
{
    const bl_points *points = system_points(50 + _i, 3 + _i, 2, 9);
    const bl_value *result = reduced(test_run("basis", points, _i % 2 ? "order=lex" : ""),
                                     "(x - 2y + 1/3)^9, x^40*y^7, 5, x - x", "variables=x,y", "");
    fmpq *values = _fmpq_vec_init(2);
    const bl_value *remainders = bl_record_get(result, "remainders");
    ck_assert_int_ge(bl_value_length(remainders), 3);
    for (size_t i = 0; i < bl_value_length(remainders); i++) {
        ck_assert_int_le(bl_value_length(bl_value_at(remainders, i)), points->count);
        for (slong p = 0; p < points->count; p++) {
            evaluate(values, bl_value_at(remainders, i), bl_point(points, p));
            evaluate(values + 1, bl_value_at(bl_record_get(result, "polynomials"), i),
                     bl_point(points, p));
            ck_assert(fmpq_equal(values, values + 1));
        }
    }
    _fmpq_vec_clear(values, 2);
}

TEST(matrices_are_aligned_and_whole)
{
    assert_contains(
        system_write(system_run("matrices", system_from("x^2 - x/3 + 25", ""), ""), "text"),
        "M_x =\n  0  -25\n  1  1/3\n");
    const char *text =
        system_write(system_run("matrices", system_from("x - 1e9000", ""), ""), "text");
    ck_assert_int_eq(strspn(strstr(text, "M_x =\n  1") + strlen("M_x =\n  1"), "0"), 9000);
}

TEST(a_prebasis_is_tested_as_it_stands)
{
    const char *terms = "terms=1,y,x,x*y";
    const bl_value *good = system_run("commutes", system_from(SQUARE "2x*y^2 - 2x", ""), terms);
    ck_assert_str_eq(test_field(good, "source"), "given");
    ck_assert_int_eq(bl_result_outcome(good), BL_OUTCOME_DONE);
    const bl_value *system = system_from(SQUARE "x*y^2 - x - 1/4", "");
    const bl_value *bad = system_run("commutes", system, terms);
    ck_assert_int_eq(bl_result_outcome(bad), BL_OUTCOME_NO);
    /* Column y is x * NF(y^2) - y * xy = -1/4; column xy is x (x + 1/4) - y * y = x/4. */
    ck_assert_str_eq(test_field(bad, "commutator"),
                     "variables: (x, y), matrix: ((0, -1/4, 0, 0), (0, 0, 0, 0), (0, 0, 0, 1/4), "
                     "(0, 0, 0, 0))");
    ck_assert_str_eq(test_field(bad, "commutator_bound"), "1/4");
    const bl_value *division = reduced(system, "x*y^2", "", terms);
    ck_assert_str_eq(test_field(division, "remainders"), "x + 1/4");
    assert_contains(system_write(division, "text"), "do not commute");
}

TEST(other_equations_go_through_their_ideal)
{
    const bl_value *system = system_from("x^2 - 1, y^2 - 1", "");
    ck_assert_str_eq(test_field(system_run("commutes", system, "terms=1,y,x,x*y"), "source"),
                     "computed");
    assert_contains(test_notes(), "has no polynomial");
    const bl_value *refused = system_run("matrices", system, "terms=1,y,x");
    ck_assert_int_eq(bl_result_outcome(refused), BL_OUTCOME_NO);
    assert_contains(system_write(refused, "text"), "their number");
}

/* {1, x, xy} lacks y, and is a basis for the points (1, 1), (2, 1), (1, 3). */
TEST(a_set_connected_to_one_will_do)
{
    const bl_value *equations =
        system_from("y - x*y + x - 1, x^2 - 3x + 2, x^2*y - x*y - 2x + 2, x*y^2 - 4x*y + 3x", "");
    bl_value *list = bl_value_retain(bl_record_get(equations, "polynomials"));
    const bl_value *system = system_with(system_with(equations, "border_basis", list),
                                         "order_ideal", bl_value_new_text("x*y, 1, x"));
    ck_assert_str_eq(test_field(system_run("commutes", system, ""), "commutes"), "yes");
    ck_assert_str_eq(test_field(reduced(system, "y^2", "variables=x,y", ""), "remainders"),
                     "4*x*y - 4*x + 1");
    assert_contains(system_write(system_run("zeros", system, "exact"), "text"),
                    "  x = 1, y = 1\n  x = 1, y = 3\n  x = 2, y = 1\n");
}

TEST(coefficients_may_hold_a_parameter)
{
    const bl_value *basis =
        system_run("ideal", system_from(CONICS, "parameter=t"), "parameter=t terms=1,y,x,x*y");
    ck_assert_str_eq(test_field(system_run("commutes", basis, ""), "commutes"), "yes");
    ck_assert_str_eq(test_field(reduced(basis, CONICS ", x^2*y", "parameter=t", ""), "remainders"),
                     "0, 0, (16*t)/(16*t^2 - 25)*x + (-20)/(16*t^2 - 25)*y");
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "zeros", basis, NULL, ""), BL_BAD_INPUT, "parameter t");
    result = system_run("commutes", system_from(SQUARE "x*y^2 - x - t", "parameter=t"),
                        "parameter=t terms=1,y,x,x*y");
    assert_contains(test_field(result, "commutator"), "(0, (-t), 0, 0)");
}

TEST(the_unit_ideal_is_a_result)
{
    const bl_value *basis = system_run("ideal", system_from("x*y - 1, x", ""), "");
    ck_assert_str_eq(test_field(system_run("matrices", basis, ""), "matrices"), "(), ()");
    ck_assert_str_eq(test_field(system_run("commutes", basis, ""), "commutes"), "yes");
    ck_assert_str_eq(test_field(reduced(basis, "x^3 + y + 1", "", ""), "remainders"), "0");
    bl_value *one = bl_value_new_list();
    bl_list_append(one, bl_value_new_integer(1));
    ck_assert_str_eq(
        test_field(system_run("zeros", system_with(basis, "border_basis", one), ""), "zero_count"),
        "0");
}

static const bl_value *with_ball(const char *mid)
{
    bl_buffer text = {0};
    bl_buffer_printf(
        &text,
        "{\"format_version\": 1, \"variables\": [\"x\", \"y\"], \"order_ideal\": [\"1\", \"x\"],"
        "\"border_basis\": [{\"lead\": \"y\", \"terms\": {\"y\": \"1\", \"1\": \"-1\"}},"
        "{\"lead\": \"x^2\", \"terms\": {\"x^2\": \"1\", \"1\": \"-1\"}}, {\"lead\": \"x*y\","
        "\"terms\": {\"x*y\": \"1\", \"x\": {\"mid\": \"%s\", \"rad\": \"0.01\"}}}]}",
        mid);
    return system_from(bl_value_text(test_keep(bl_value_take_buffer(&text))), "");
}

TEST(balls_can_refute_but_not_prove)
{
    const bl_value *near = system_run("commutes", with_ball("-1.005"), "");
    ck_assert_int_eq(bl_result_outcome(near), BL_OUTCOME_UNDECIDED);
    ck_assert_str_eq(test_field(near, "commutes"), "none");
    ck_assert_double_ge(fmpq_get_d(bl_value_mid(bl_record_get(near, "commutator_bound"))), 0.015);
    ck_assert_int_eq(bl_result_outcome(system_run("commutes", with_ball("-1.02"), "")),
                     BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(system_run("zeros", with_ball("-1.02"), ""), "refusal"),
                     "not_commuting");
}

static const char *const damaged[][3] = {
    {"1, x", "x^2 - 1, y", "the border term x*y has no polynomial"},
    {"1, x", "x^2 - y, y, x*y", "polynomial 1: y is its second term on the border"},
    {"1, x", "x^2, y, x*y, y - 1", "polynomial 4: its border term y leads an earlier"},
    {"1, x", "x^2, y, x^3", "x^3 is neither in the order ideal nor on its border"},
    {"1, x", "x^2, y, x - 1", "polynomial 3: it has no term on the border"},
    {"1, x^2", "x, y", "not connected to 1: x^2"},
    {"x", "x^2, y", "not connected to 1: x"},
    {"1, z", "x, y", "order_ideal: term 2"},
};

TEST_EACH(a_damaged_basis_is_explained, damaged)
{
    const bl_value *equations = system_from(damaged[_i][1], "variables=x,y");
    bl_value *list = bl_value_retain(bl_record_get(equations, "polynomials"));
    const bl_value *system = system_with(system_with(equations, "border_basis", list),
                                         "order_ideal", bl_value_new_text(damaged[_i][0]));
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "matrices", system, NULL, ""), BL_BAD_INPUT, damaged[_i][2]);
}

TEST(what_is_no_system_is_refused)
{
    const bl_value *basis = test_run("basis", test_points("0,0; 1,2"), "");
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "zeros", test_keep(bl_value_new_integer(3)), NULL, ""),
                 BL_BAD_INPUT, "a system is needed");
    assert_fails(system_try(&result, "zeros",
                            system_with(basis, "border_basis", bl_value_new_null()), NULL, ""),
                 BL_BAD_INPUT, "as many terms as points");
    assert_fails(system_try(&result, "zeros", basis, NULL, "variables=a,b"), BL_BAD_INPUT,
                 "option variables differs");
    assert_fails(system_try(&result, "reduce", basis, system_from("a + b", ""), ""), BL_BAD_INPUT,
                 "variables are not those of the system");
}

TEST(dividends_are_not_taken_for_equations)
{
    const bl_value *remainders = reduced(system_from("x^2 - 1", ""), "x^3", "", "");
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "zeros", remainders, NULL, ""), BL_BAD_INPUT,
                 "a system is needed");
}

TEST(the_parameter_of_a_saved_basis_is_checked)
{
    const bl_value *basis = system_run("ideal", system_from("x^2 - 1", ""), "");
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "matrices",
                            system_with(basis, "parameter", bl_value_new_text("x")), NULL, ""),
                 BL_BAD_INPUT, "both the parameter and a variable");
    assert_fails(system_try(&result, "zeros",
                            system_with(basis, "parameter", bl_value_new_integer(3)), NULL, ""),
                 BL_BAD_INPUT, "is not a name");
    assert_ok(system_try(&result, "zeros", system_with(basis, "fails_at", bl_value_new_list()),
                         NULL, ""));
}

TEST_RANGE(a_ball_too_long_to_write_meets_the_limit, 0, 2)
{
    char text[200];
    (void)snprintf(text, sizeof text,
                   "{\"format_version\": 1, \"variables\": [\"x\"], \"order_ideal\": [\"1\"],"
                   "\"border_basis\": [{\"lead\": \"x\", \"terms\": {\"x\": \"1\","
                   "\"1\": {\"mid\": \"1e%d\", \"rad\": \"0\"}}}]}",
                   _i == 0 ? 9000 : -9000);
    const bl_value *result = NULL;
    assert_fails(
        system_try(&result, "reduce", system_from(text, ""), system_from("x^10000", ""), ""),
        BL_LIMIT, "digits in a remainder");
}

/* A border basis is a point of the variety, and a damaged one is not. */
TEST_RANGE(border_bases_lie_on_the_variety, 0, 4)
{
    const bl_points *points = system_points(7 + _i, 3 + _i, 2 + _i % 2, 40);
    const bl_value *basis = test_run("basis", points, "");
    const bl_value *terms = bl_record_get(basis, "order_ideal");
    const bl_value *polynomials = bl_record_get(basis, "border_basis");
    bl_options *options = test_options(_i % 2 ? "variables=x,y,z" : "variables=x,y");
    bl_value *variety = NULL;
    assert_ok(bl_options_set_value(options, "terms", terms, test_context()));
    assert_ok(bl_variety(&variety, options, test_context()));
    slong border = (slong)bl_value_length(polynomials);
    slong count = points->count * border;
    ck_assert_int_eq(bl_value_length(bl_record_get(test_keep(variety), "variables")), count);
    fmpq *place = _fmpq_vec_init(count + 1);
    for (slong at = 0; at < count; at++) {
        const bl_value *polynomial = bl_value_at(polynomials, at % border);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            if (bl_term_compare(bl_value_exponents(polynomial, i),
                                bl_value_exponents(bl_value_at(terms, at / border), 0),
                                points->nvars, BL_LEX) == 0) {
                fmpq_neg(place + at, bl_value_mid(bl_value_at(polynomial, i)));
            }
        }
    }
    const bl_value *equations = bl_record_get(variety, "polynomials");
    for (int shifted = 0; shifted < 2; shifted++) {
        bool vanishes = true;
        for (size_t i = 0; i < bl_value_length(equations); i++) {
            evaluate(place + count, bl_value_at(equations, i), place);
            vanishes = vanishes && fmpq_is_zero(place + count);
        }
        ck_assert(vanishes == !shifted);
        fmpq_add_si(place, place, 1);
    }
    _fmpq_vec_clear(place, count + 1);
}

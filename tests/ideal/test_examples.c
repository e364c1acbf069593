/* Kreuzer and Robbiano's examples, and systems whose number of solutions is known. */
#include "ideal/solving.h"

static const char *const algorithms[] = {"algorithm=improved", "algorithm=bba",
                                         "algorithm=mourrain"};

static const char *as_text(const bl_value *result)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, NULL, test_context()));
    return bl_value_text(test_keep(text));
}

TEST_EACH(two_conics, algorithms)
{
    const bl_value *result = test_ideal(test_system("conics"), algorithms[_i]);
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, x, x*y");
    ck_assert_str_eq(test_field(result, "corners"), "y^2, x^2");
    ck_assert_str_eq(test_field(result, "polynomials"), "y^2 - 4/5, x^2 - 4/5");
    ck_assert_str_eq(test_field(result, "border_basis"),
                     "y^2 - 4/5, x^2 - 4/5, x*y^2 - 4/5*x, x^2*y - 4/5*y");
    assert_contains(as_text(result), "Proved: the equations have 4 complex solutions");
}

/* The talk prints this for 10^-6, and with another coefficient of x beside x^2*y. */
TEST(conics_perturbed_by_ten_to_the_minus_eight)
{
    const bl_value *result = test_ideal(test_system("conics-perturbed"), "terms=1,x,y,xy");
    ck_assert_str_eq(test_field(result, "border_basis"),
                     "y^2 + 4/374999997*x*y - 7500000175000001/9374999925000000, "
                     "x^2 - 1/374999997*x*y - 7499999974999999/9374999925000000, "
                     "x*y^2 - 2812500043124999849999997/3515624943750000325000000*x"
                     " + 7499999974999999/878906235937500081250000*y, "
                     "x^2*y - 7500000175000001/3515624943750000325000000*x"
                     " - 2812499968124999700000003/3515624943750000325000000*y");
    ck_assert_str_eq(test_field(result, "groebner"), "no");
}

TEST(terms_are_refused_in_two_ways)
{
    const bl_value *dependent = test_ideal(test_system("four-points"), "terms=1,x,y,xy");
    ck_assert_int_eq(bl_result_outcome(dependent), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(dependent, "refusal"), "dependent");
    ck_assert_str_eq(test_field(dependent, "relation"), "x*y");
    ck_assert_str_eq(test_field(dependent, "border_basis"), "none");
    assert_contains(as_text(dependent), "they are dependent");
    const bl_value *short_list = test_ideal(test_system("four-points"), "terms=1,x,y");
    ck_assert_int_eq(bl_result_outcome(short_list), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(short_list, "refusal"), "cardinality");
    assert_contains(as_text(short_list), "It needs 4 terms");
}

TEST(a_relation_may_need_the_elimination)
{
    const bl_value *result = test_ideal("x^2 - 2y, y^2 - 3x^2 - 1", "terms=1,x,x^2,y");
    ck_assert_str_eq(test_field(result, "relation"), "x^2 - 2*y");
    result = test_ideal(test_system("conics-perturbed"), "terms=1,y,y^2,y^3");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
}

TEST(universes_of_the_seven_points)
{
    const bl_value *plain = test_ideal(test_system("space7"), "algorithm=bba");
    ck_assert_str_eq(test_field(plain, "order_ideal"), "1, z, y, x, x^2, x^3, x^4");
    ck_assert_str_eq(test_field(plain, "universe"), "initial: 56, final: 56");
    ck_assert_str_eq(test_field(plain, "extensions"), "4");
    const bl_value *improved = test_ideal(test_system("space7"), "");
    ck_assert_str_eq(test_field(improved, "universe"), "initial: 13, final: 19");
    ck_assert_str_eq(test_field(improved, "enlargements"), "1");
    const bl_value *points = test_run("basis", test_load("papers/space7.csv"), "");
    ck_assert_str_eq(test_field(improved, "border_basis"), test_field(points, "border_basis"));
    ck_assert_str_eq(test_field(plain, "border_basis"), test_field(points, "border_basis"));
}

TEST_EACH(the_rounded_basis_generates_the_unit_ideal, algorithms)
{
    const bl_value *result = test_ideal(test_system("conics-rounded"), algorithms[_i]);
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
    ck_assert_str_eq(test_field(result, "order_ideal"), "");
    ck_assert_str_eq(test_field(result, "border_basis"), "1");
    assert_contains(as_text(result), "unit ideal");
}

TEST(mourrain_takes_a_set_that_is_only_connected_to_one)
{
    /* At (1, 1), (2, 4), (3, 9), where x*y = x^3 = 6x^2 - 11x + 6. */
    const char *parabola = "y - x^2, (x - 1)(x - 2)(x - 3)";
    const bl_value *result = test_ideal(parabola, "algorithm=mourrain terms=1,x,xy");
    ck_assert_str_eq(test_field(result, "connected_set"), "1, x, x*y");
    ck_assert_ptr_null(bl_record_get(result, "order_ideal"));
    assert_contains(test_field(result, "border_basis"), "y - 1/6*x*y - 11/6*x + 1, ");
    assert_contains(as_text(result), "connected to 1");
    assert_fails(test_ideal_status(test_equations(parabola, ""), "terms=1,x,xy"), BL_BAD_INPUT,
                 "not an order ideal");
    assert_fails(
        test_ideal_status(test_equations(parabola, ""), "algorithm=mourrain terms=1,x,y^2"),
        BL_BAD_INPUT, "not connected to 1");
}

static const struct {
    const char *name, *settings, *solutions;
} benchmarks[] = {
    {"katsura4", "order=lex", "8"},      {"katsura6", "", "32"},
    {"katsura6", "algorithm=bba", "32"}, {"cyclic5", "", "70"},
    {"cyclic5", "order=lex", "70"},      {"cyclic5", "algorithm=mourrain order=deglex", "70"},
};

TEST_EACH(known_systems_give_commuting_matrices, benchmarks)
{
    const bl_value *result = test_ideal(test_system(benchmarks[_i].name), benchmarks[_i].settings);
    ck_assert_str_eq(test_field(result, "solution_count"), benchmarks[_i].solutions);
    bl_value *verdict = NULL;
    assert_ok(bl_commutes(&verdict, result, NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(verdict)), BL_OUTCOME_DONE);
}

TEST(long_chains_need_no_deep_recursion)
{
    const bl_value *result = test_ideal("x^3000 - 2, y - x", "");
    ck_assert_str_eq(test_field(result, "polynomials"), "x - y, y^3000 - 2");
}

static const struct {
    const char *text, *settings, *message;
} infinite[] = {
    {"x^2 + y^2 - 1", "", "dimension 1, and y takes"},
    {"x*y, x^2 - x", "algorithm=bba", "dimension 1, and y takes"},
    {"y^2 - 1, y^3 - y", "variables=x,y algorithm=mourrain", "dimension 1, and x takes"},
    {"0", "variables=x", "dimension 1, and x takes"},
    {"x - t*y", "parameter=t", "all but finitely many values"},
    {"(a+b+c+d+f+g+h+1)^3 + a*b, (a-2b+3c-d+f+g-h)^3 + c*d - 1, (2a+b-c+d-3f+g+h+1)^3 + f*g,"
     "(a+3b+c-2d+f-g+h)^3 + h^2 - a, (a-b-c+d+2f+3g+h+2)^3 + b*f*h",
     "", "5 equations in 7 variables have either no solution or infinitely many"},
};

TEST_EACH(positive_dimension_is_named, infinite)
{
    const bl_value *equations = test_equations(infinite[_i].text, infinite[_i].settings);
    assert_fails(test_ideal_status(equations, infinite[_i].settings), BL_BAD_INPUT,
                 infinite[_i].message);
}

TEST(a_square_system_may_have_positive_dimension_and_a_short_one_no_solution)
{
    assert_fails(test_ideal_status(test_equations(test_system("cyclic4"), ""), ""), BL_BAD_INPUT,
                 "has positive dimension");
    ck_assert_str_eq(test_field(test_ideal("x*y*z - 1, x*y", ""), "border_basis"), "1");
}

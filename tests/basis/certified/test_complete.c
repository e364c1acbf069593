#include "stability/attack.h"

static const char *verdict_of(const bl_value *result)
{
    return bl_value_text(bl_record_get(bl_record_get(result, "search"), "verdict"));
}

TEST(hyperbola_has_a_stable_basis_that_the_walk_misses)
{
    const bl_points *points = test_load("papers/hyperbola5.csv");
    ck_assert_int_lt(
        bl_value_length(bl_record_get(test_run("basis", points, "tol=0.2"), "order_ideal")), 5);
    const bl_value *result = test_run("basis", points, "tol=0.2 complete certificate");
    ck_assert_str_eq(verdict_of(result), "found");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, y^2, y^3, y^4");
    ck_assert_str_eq(test_field(result, "corners"), "x, y^5");
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "border_basis")), 6);
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "decisions")), 2);
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "polynomials")), 2);
    ck_assert_str_eq(test_field(result, "extents"), "0, 0");
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
}

/* The order ideals of five terms in two variables: the heights of their columns. */
static const int partitions[][5] = {{5},       {4, 1},       {3, 2},         {3, 1, 1},
                                    {2, 2, 1}, {2, 1, 1, 1}, {1, 1, 1, 1, 1}};

TEST_EACH(every_basis_of_the_hyperbola_is_refuted, partitions)
{
    const bl_points *points = test_load("papers/hyperbola5.csv");
    const bl_value *result = test_run("basis", points, "tol=0.25 complete");
    ck_assert_str_eq(verdict_of(result), "none");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    const bl_value *refuted = bl_record_get(bl_record_get(result, "search"), "refuted");
    test_claim made;
    test_claim_init(&made, points, test_options("tol=0.25"));
    bool covered = false;
    for (size_t i = 0; i < bl_value_length(refuted); i++) {
        test_claim_set_terms(&made, bl_record_get(bl_value_at(refuted, i), "order_ideal"));
        assert_witness(bl_record_get(bl_value_at(refuted, i), "witness"), &made.claim, NULL);
        bool within = true;
        for (slong t = 0; t < made.terms.length; t++) {
            const bl_exponent *term = bl_terms_at(&made.terms, t);
            within = within && term[0] < 5 && term[1] < partitions[_i][term[0]];
        }
        covered = covered || within;
    }
    ck_assert(covered);
    test_claim_clear(&made);
}

TEST(touching_neighbourhoods_rule_out_every_basis)
{
    const bl_value *result =
        test_run("basis", test_points("9,9; 0,0; 0.6,0.8"), "tol=0.5 complete");
    const bl_value *overlap = bl_record_get(bl_record_get(result, "search"), "overlap");
    ck_assert_str_eq(verdict_of(result), "none");
    ck_assert_str_eq(test_field(overlap, "common_point"), "3/10, 2/5");
}

TEST(a_spent_budget_is_not_taken_for_a_proof)
{
    const bl_value *result =
        test_run("basis", test_load("papers/hyperbola5.csv"), "tol=0.2 complete budget=0");
    ck_assert_str_eq(verdict_of(result), "undecided");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_UNDECIDED);
}

TEST(a_full_walk_needs_no_search)
{
    const bl_value *result =
        test_run("basis", test_load("papers/aligned4.csv"), "tol=0.15 complete");
    ck_assert_str_eq(verdict_of(result), "found");
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, y^2, y^3");
}

#include "support/test.h"

static const struct {
    const char *name, *ascending;
    bool graded;
} orderings[] = {
    {"degrevlex", "1, z, y, x, x*z, y^2", true},
    {"deglex", "1, z, y, x, y^2, x*z", true},
    {"lex", "1, z, y, y^2, x, x*z", false},
    {"weights:1,2,3", "1, x, y, z, x*z, y^2", false},
    {"weights:0,0,1", "1, y, x, y^2, z, x*z", false},
    {"weights:0,0,0", "1, z, y, x, x*z, y^2", true},
    {"blocks:1,2", "1, z, y, y^2, x, x*z", false},
    {"blocks:2,1", "1, z, y, x, x*z, y^2", false},
    {"blocks:3", "1, z, y, x, x*z, y^2", true},
    {"matrix:0,0,0;2,2,2;1,1,1;-1,0,0;0,-1,0", "1, x, y, z, x*z, y^2", true},
    {"matrix:0,1,0;1,-5,0;0,0,1", "1, z, x, x*z, y, y^2", false},
};

TEST_EACH(each_kind_sorts_as_defined, orderings)
{
    bl_options *options = test_options("terms=1,x,y,z,x*z,y^2");
    assert_ok(bl_options_set(options, "order", orderings[_i].name, test_context()));
    const bl_value *variables = test_keep(bl_default_variables(3));
    bl_terms terms;
    bl_terms_init(&terms, 3);
    assert_ok(bl_options_order_ideal(&terms, options, variables, test_context()));
    ck_assert_str_eq(test_show(test_keep(bl_result_new("basis", variables)),
                               test_keep(bl_terms_to_value(&terms))),
                     orderings[_i].ascending);
    ck_assert_str_eq(bl_ordering_name(bl_options_ordering(options)), orderings[_i].name);
    ck_assert(bl_ordering_is_graded(bl_options_ordering(options), 3) == orderings[_i].graded);
    bl_terms_clear(&terms);
}

TEST_EACH(the_matrix_gives_the_same_ordering, orderings)
{
    bl_ordering ordering;
    assert_ok(bl_ordering_parse(&ordering, orderings[_i].name, test_context()));
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, 3, 3);
    bl_ordering_matrix(matrix, ordering);
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++) {
        bl_exponent terms[6];
        for (int j = 0; j < 6; j++) {
            terms[j] = (bl_exponent)test_random(&seed, 4);
        }
        slong excess = 0;
        for (slong i = 0; excess == 0 && i < 3; i++) {
            for (slong j = 0; j < 3; j++) {
                excess += fmpz_get_si(fmpz_mat_entry(matrix, i, j)) * (terms[j] - terms[3 + j]);
            }
        }
        ck_assert_int_eq(bl_term_compare(terms, terms + 3, 3, ordering),
                         (excess > 0) - (excess < 0));
    }
    fmpz_mat_clear(matrix);
    bl_ordering_clear(&ordering);
}

static const char *const refusals[][2] = {
    {"grevlex", "is not one of"},
    {"weights", "is not one of"},
    {"lex:1", "is not one of"},
    {"weights:", "entry 1 is not a whole number"},
    {"weights:1,2.5", "entry 2 is not a whole number"},
    {"weights:1;2", "entry 1 is not a whole number"},
    {"weights:99999999999999999999,1", "entry 1 is not a whole number"},
    {"weights:1,-1", "variable 2"},
    {"blocks:2,0", "block 2 has no variables"},
    {"matrix:1,1;1", "row 2"},
    {"matrix:1,1;2,2", "rank 1"},
    {"matrix:1,0;0,-1", "variable 2"},
};

TEST_EACH(what_is_no_term_ordering_is_refused, refusals)
{
    bl_ordering ordering;
    assert_fails(bl_ordering_parse(&ordering, refusals[_i][0], test_context()), BL_BAD_INPUT,
                 refusals[_i][1]);
}

TEST(an_ordering_must_fit_the_variables_and_the_method)
{
    const bl_points *points = test_points("1,2; 3,4");
    bl_value *result = NULL;
    assert_fails(bl_basis(&result, points, test_options("order=blocks:2,1"), test_context()),
                 BL_BAD_INPUT, "for 3 variables, not for 2");
    assert_fails(
        bl_basis(&result, points, test_options("order=weights:1,2 eps=0.1"), test_context()),
        BL_BAD_INPUT, "degree-compatible");
}

#include "support/test.h"

static const char *show_terms(const bl_terms *terms)
{
    const bl_value *variables = test_keep(bl_default_variables(terms->nvars));
    return test_show(test_keep(bl_result_new("basis", variables)),
                     test_keep(bl_terms_to_value(terms)));
}

static bl_status read_order_ideal(bl_terms *terms, slong nvars, const char *settings)
{
    bl_terms_init(terms, nvars);
    return bl_options_order_ideal(terms, test_options(settings),
                                  test_keep(bl_default_variables(nvars)), test_context());
}

static const char *const orderings[][2] = {
    {"order=degrevlex terms=1,x,y,z,xz,y^2,z**2", "1, z, y, x, z^2, x*z, y^2"},
    {"order=deglex terms=1,x,y,z,xz,y^2,z**2", "1, z, y, x, z^2, y^2, x*z"},
    {"order=lex terms={1,x,y,z,x*z,y*y,z^2}", "1, z, z^2, y, y^2, x, x*z"},
};

TEST_EACH(orderings_sort_as_defined, orderings)
{
    bl_terms terms;
    assert_ok(read_order_ideal(&terms, 3, orderings[_i][0]));
    ck_assert_str_eq(show_terms(&terms), orderings[_i][1]);
    bl_terms_clear(&terms);
}

TEST(border_and_corners)
{
    bl_terms terms;
    bl_terms edge;
    assert_ok(read_order_ideal(&terms, 2, "terms=1,y,x,xy"));
    edge = bl_border(&terms, BL_DEGLEX);
    ck_assert_str_eq(show_terms(&edge), "y^2, x^2, x*y^2, x^2*y");
    bl_terms_clear(&edge);
    edge = bl_corners(&terms, BL_DEGLEX);
    ck_assert_str_eq(show_terms(&edge), "y^2, x^2");
    bl_terms_truncate(&terms, 0);
    bl_terms_clear(&edge);
    edge = bl_border(&terms, BL_DEGLEX);
    ck_assert_str_eq(show_terms(&edge), "1");
    bl_terms_clear(&edge);
    bl_terms_clear(&terms);
}

static const char *const bad_lists[][2] = {
    {"terms=1,y,x*y", "x*y (term 3) is there, but its divisor x is not"},
    {"terms=x", "its divisor 1 is not"},
    {"terms=1,y,y", "term 3: it repeats term 2"},
    {"terms=1,w", "term 2: \"w\" is not a term in the variables x, y"},
    {"terms=1,,x", "term 2"},
    {"terms=1,x^", "term 2"},
    {"terms=1,x*", "term 2"},
    {"terms=1,2x", "term 2"},
};

TEST_EACH(a_bad_list_names_the_place, bad_lists)
{
    bl_terms terms;
    assert_fails(read_order_ideal(&terms, 2, bad_lists[_i][0]), BL_BAD_INPUT, bad_lists[_i][1]);
    bl_terms_clear(&terms);
}

TEST(lookup_survives_growth_and_truncation)
{
    enum { COUNT = 500, KEPT = 123 };
    bl_terms terms;
    bl_terms_init(&terms, 2);
    for (bl_exponent i = 0; i < COUNT; i++) {
        ck_assert_int_eq(bl_terms_add(&terms, (bl_exponent[]){i % 23, i / 23}), i);
    }
    bl_terms_truncate(&terms, KEPT);
    for (bl_exponent i = 0; i < COUNT; i++) {
        ck_assert_int_eq(bl_terms_find(&terms, (bl_exponent[]){i % 23, i / 23}), i < KEPT ? i : -1);
    }
    bl_terms_clear(&terms);
}

TEST(a_quotient_is_found_where_a_copy_would_be)
{
    bl_terms terms;
    bl_terms_init(&terms, 3);
    ck_assert_int_eq(bl_terms_find_quotient(&terms, (bl_exponent[]){1, 0, 0}, 0), -1);
    bl_add_terms_up_to(&terms, 4);
    for (bl_exponent code = 0; code < 4 * 4 * 4; code++) {
        bl_exponent term[] = {code % 4, code / 4 % 4, code / 16};
        for (slong v = 0; v < 3; v++) {
            slong found = bl_terms_find_quotient(&terms, term, v);
            term[v]--;
            ck_assert_int_eq(found, bl_terms_find(&terms, term));
            ck_assert((found >= 0) == (term[v] >= 0 && bl_term_degree(term, 3) <= 4));
            term[v]++;
        }
    }
    bl_terms_clear(&terms);
}

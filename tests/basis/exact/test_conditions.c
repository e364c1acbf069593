/* Prime fields, multiplicities and projective space. peers.py compares many more with others. */
#include "linalg/exact/modular.h"
#include "support/test.h"

#include <string.h>

static const char *const bases[][4] = {
    /* points, options, Groebner basis, Hilbert function */
    {"0,0; 1,2; 2,1", "characteristic=3", "x + y, y^3 + 2*y", "1, 2, 3"},
    {"0,0; 0,1; 1,0; 1,1", "characteristic=2", "y^2 + y, x^2 + x", "1, 3, 4"},
    {"0.5; -1", "characteristic=9223372036854775783",
     "x^2 + 4611686018427387892*x + 4611686018427387891", "1, 2"},
    {"1", "characteristic=2 multiplicity=4", "x^4 + 1", "1, 2, 3, 4"},
    {"0,0", "multiplicity=2", "y^2, x*y, x^2", "1, 3"},
    {"0,2; 1,1; 0,1", "multiplicity=y", "x^3 - x^2", "1, 2, 3"},
    {"1,0; 0,1; 1,1", "projective characteristic=2", "x^2*y + x*y^2", "1, 2, 3"},
    {"2,4,0; -1,-2,0", "projective", "z, x - 1/2*y", "1"},
    {"3", "projective", "", "1"},
    {"1,0,0", "projective multiplicity=2", "z^2, y*z, y^2", "1, 3"},
};

TEST_EACH(small_bases_are_those_found_by_hand, bases)
{
    const bl_value *result = test_run("basis", test_points(bases[_i][0]), bases[_i][1]);
    ck_assert_str_eq(test_field(result, "polynomials"), bases[_i][2]);
    ck_assert_str_eq(test_field(result, "hilbert_function"), bases[_i][3]);
}

/* Five general double points impose only 14 conditions on quartics: the conic, squared. */
TEST(the_hilbert_function_is_that_of_the_degree_under_every_ordering)
{
    const bl_points *points = test_points("0,0; 1,0; 0,1; 2,3; 5,7");
    const char *const settings[] = {"multiplicity=2", "multiplicity=2 order=lex",
                                    "multiplicity=2 order=weights:5,1 characteristic=32003"};
    for (size_t i = 0; i < BL_COUNT_OF(settings); i++) {
        ck_assert_str_eq(test_field(test_run("basis", points, settings[i]), "hilbert_function"),
                         "1, 3, 6, 10, 14, 15");
    }
    ck_assert_str_eq(test_field(test_run("basis", points, "multiplicity=2 order=lex max-degree=2"),
                                "hilbert_function"),
                     "1, 3, 6");
    ck_assert_str_eq(
        test_field(test_run("separators", points, "terms=1,y,y^2,y^3,x"), "hilbert_function"),
        "1, 3, 5");
}

TEST(every_line_may_meet_the_set)
{
    const bl_value *fano =
        test_run("basis", test_points("1,0,0; 0,1,0; 0,0,1; 1,1,0; 1,0,1; 0,1,1; 1,1,1"),
                 "projective characteristic=2");
    ck_assert_str_eq(test_field(fano, "polynomials"),
                     "y^2*z + y*z^2, x^2*z + x*z^2, x^2*y + x*y^2");
    ck_assert_str_eq(test_field(fano, "hilbert_function"), "1, 3, 6, 7");
    ck_assert_str_eq(test_field(fano, "truncated"), "no");
}

/* Modulo the first prime the points are aligned, or equal. */
TEST(an_unlucky_prime_changes_nothing)
{
    bl_buffer rows = {0};
    bl_buffer_printf(&rows, "0,0,1; 1,1,1; 2,%lu,1", bl_modular_prime(0) + 2);
    const char *const settings[][2] = {
        {"projective", "1, 3"}, {"order=lex", "1, 3"}, {"projective multiplicity=2", "1, 3, 6, 9"}};
    for (size_t i = 0; i < BL_COUNT_OF(settings); i++) {
        ck_assert_str_eq(test_field(test_run("basis", test_points(rows.text), settings[i][0]),
                                    "hilbert_function"),
                         settings[i][1]);
    }
    bl_buffer_clear(&rows);
}

TEST(points_that_become_equal_are_merged_with_a_note)
{
    const bl_value *result =
        test_run("basis", test_points("0,1; 1,1; 3,4"), "characteristic=3 multiplicity=1,1,2");
    assert_contains(test_notes(), "point 3 equals point 1 modulo 3");
    ck_assert_str_eq(test_field(result, "multiplicities"), "2, 1");
    ck_assert_str_eq(test_field(result, "condition_count"), "4");
    test_run("basis", test_points("1,2; 0,1; -2,-4"), "projective");
    assert_contains(test_notes(), "point 3 is proportional to point 1");
}

static const char *const refusals[][3] = {
    {"1,2; 3,1/6", "characteristic=3", "point 2: coordinate 2: 1/6 has no value modulo 3"},
    {"1,2", "characteristic=3 tol=0.1", "a finite field has no distances"},
    {"1,2", "characteristic=3 eps=0.1", "a finite field has no distances"},
    {"1,2", "multiplicity=2 tol=0.1", "needs the method exact"},
    {"1,2; 3,6", "projective characteristic=3", "point 2: all its coordinates are 0 in this field"},
    {"1,2", "projective terms=1", "no terms"},
    {"1,2", "multiplicity=0", "1 or more"},
    {"1,2; 3,0.5", "multiplicity=y", "point 2: a multiplicity is a whole number"},
    {"1,2", "multiplicity=m", "no column \"m\""},
    {"1; 2; 3", "multiplicity=1,2", "2 numbers for 3 rows"},
    {"1; 2", "multiplicity=x", "no column is left"},
};

TEST_EACH(bad_input_is_named, refusals)
{
    bl_value *result = NULL;
    assert_fails(bl_basis(&result, test_points(refusals[_i][0]), test_options(refusals[_i][1]),
                          test_context()),
                 BL_BAD_INPUT, refusals[_i][2]);
}

TEST(a_huge_multiplicity_meets_a_limit)
{
    bl_value *result = NULL;
    assert_fails(bl_basis(&result, test_points("1,2,3,4,5,6,7"), test_options("multiplicity=9000"),
                          test_context()),
                 BL_LIMIT, "the number of conditions");
}

TEST(given_terms_can_be_dependent_in_one_field_only)
{
    const bl_points *points = test_points("0,0; 1,1; 2,5");
    ck_assert_ptr_null(bl_record_get(test_run("basis", points, "terms=1,x,y"), "relation"));
    ck_assert_str_eq(
        test_field(test_run("basis", points, "terms=1,x,y characteristic=3"), "relation"),
        "x + 2*y");
    ck_assert_str_eq(
        test_field(test_run("separators", points, "terms=1,x,y characteristic=3"), "relation"),
        "x + 2*y");
    ck_assert_str_eq(test_field(test_run("basis", points, "terms=1,x,y multiplicity=2"), "refusal"),
                     "cardinality");
}

static const bl_value *evaluated(const bl_value *result, const bl_points *points,
                                 const char *settings)
{
    bl_value *text = NULL;
    bl_value *saved = NULL;
    bl_value *values = NULL;
    assert_ok(bl_write(&text, result, test_options("format=json"), test_context()));
    const char *json = bl_value_text(test_keep(text));
    assert_ok(bl_read_result(&saved, json, strlen(json), "saved", NULL, test_context()));
    ck_assert(bl_value_equal(test_keep(saved), result));
    assert_ok(bl_evaluate(&values, saved, points, test_options(settings), test_context()));
    return bl_record_get(test_keep(values), "values");
}

static const char *const fields[] = {"characteristic=7", "characteristic=32003 order=lex",
                                     "characteristic=4611686018427388039 order=blocks:1,2"};

/* Enough points for several batches, and for BLAS. */
TEST_EACH(saved_separators_give_the_identity_and_the_basis_zeros, fields)
{
    enum { COUNT = 150 };
    bl_buffer rows = {0};
    uint64_t seed = 5;
    for (long i = 0; i < COUNT; i++) {
        bl_buffer_printf(&rows, "%s%ld,%ld,%ld", i > 0 ? ";" : "",
                         i % 7 + 7 * test_random(&seed, 99), i / 7 % 7 + 7 * test_random(&seed, 2),
                         i / 49 + 7 * test_random(&seed, 9));
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    const bl_value *ones = evaluated(test_run("separators", points, fields[_i]), points, "");
    /* The order ideal of one ordering, given as terms under another. */
    bl_options *options = test_options(fields[_i]);
    assert_ok(bl_options_set_value(
        options, "terms", bl_record_get(test_run("basis", points, fields[_i]), "order_ideal"),
        test_context()));
    assert_ok(bl_options_set(options, "order", "deglex", test_context()));
    bl_value *basis = NULL;
    assert_ok(bl_basis(&basis, points, options, test_context()));
    const bl_value *zeros = evaluated(test_keep(basis), points, "part=border-basis");
    ck_assert_uint_gt(bl_value_length(bl_value_at(zeros, 0)), 3);
    slong wrong = 0;
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t j = 0; j < COUNT; j++) {
            wrong += !fmpq_equal_si((fmpq[]){*bl_value_mid(bl_value_at(bl_value_at(ones, i), j))},
                                    i == j);
        }
        for (size_t j = 0; j < bl_value_length(bl_value_at(zeros, 0)); j++) {
            wrong += !fmpq_is_zero(bl_value_mid(bl_value_at(bl_value_at(zeros, i), j)));
        }
    }
    ck_assert_int_eq(wrong, 0);
}

TEST(evaluation_keeps_to_the_field_of_the_result)
{
    const bl_value *rational = test_run("basis", test_points("1/2"), "");
    ck_assert_str_eq(
        test_show(rational, evaluated(rational, test_points("0; 5"), "characteristic=5")),
        "(2), (2)");
    const bl_value *forms = test_run("basis", test_points("1,2"), "projective characteristic=5");
    ck_assert_str_eq(test_show(forms, evaluated(forms, test_points("3,1; 1,1"), "")), "(0), (3)");
    bl_value *result = NULL;
    assert_fails(bl_evaluate(&result, forms, test_points("1,1"), test_options("characteristic=7"),
                             test_context()),
                 BL_BAD_INPUT, "has the characteristic 5, not 7");
    assert_fails(bl_evaluate(&result, forms, test_points("1,0.2"), NULL, test_context()),
                 BL_BAD_INPUT, "point 1, coordinate 2");
}

/* "1,2; 3" as a list of lists. */
static const bl_value *rows_of(const char *text)
{
    bl_value *rows = bl_value_new_list();
    for (size_t length; *text != '\0'; text += length + (text[length] != '\0')) {
        length = strcspn(text, ";");
        char *row = bl_copy_text(text, length);
        bl_list_append(rows, bl_split_list(row));
        bl_free(row);
    }
    return test_keep(rows);
}

static const char *const interpolations[][4] = {
    /* points, values, options, polynomial or error */
    {"0; 1", "0,0; 1,0", "", "-2*x^3 + 3*x^2"},
    {"1; 0", "1,3,6; 0", "", "x^3"},
    {"1; 0", "1,3,3; 0,9,9", "taylor multiplicity=3,1", "x^3"},
    {"0,0", "1,2,3,8,5,12", "", "4*x^2 + 5*x*y + 6*y^2 + 2*x + 3*y + 1"},
    {"0,0", "5,3,2,1", "derivatives=x*y,y,x,1", "5*x*y + 2*x + 3*y + 1"},
    {"1", "1,0,1", "characteristic=2 taylor", "x^2"},
    {"0,1; 1,2; 2,2", "", "values=y characteristic=3", "x^2 + 1"},
    {"0,0,0; 1,1,0", "", "values=y,z", "-2*x^3 + 3*x^2"},
    {"0,0,7,1; 1,1,2,2", "", "values=x2,x3 multiplicity=x4", "x^2"},
    {"1", "1,0,1", "characteristic=2", "!row 1, value 3: modulo 2, every derivative of order 2"},
    {"0,0", "1,2", "", "!row 1 has 2 values"},
    {"0,0", "1,2", "derivatives=1,x*y", "!not an order ideal"},
    {"0; 3", "1; 2", "characteristic=3", "!rows 1 and 2 are the same point"},
    {"0", "1/3", "characteristic=3", "!value 1: 1/3 has no value modulo 3"},
    {"0,1", "1", "values=y", "!given twice"},
};

TEST_EACH(interpolation_takes_derivatives_and_columns, interpolations)
{
    const char *const *given = interpolations[_i];
    bl_value *result = NULL;
    bl_status status = bl_interpolate(&result, test_points(given[0]),
                                      given[1][0] != '\0' ? rows_of(given[1]) : NULL,
                                      test_options(given[2]), test_context());
    if (given[3][0] == '!') {
        assert_fails(status, BL_BAD_INPUT, given[3] + 1);
    } else {
        assert_ok(status);
        ck_assert_str_eq(test_field(test_keep(result), "polynomial"), given[3]);
    }
}

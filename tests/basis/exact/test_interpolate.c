#include "basis/exact/plain_exact.h"

static const char *text_of(const bl_value *result)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, test_options(""), test_context()));
    return bl_value_text(test_keep(text));
}

static const bl_value *interpolate(const char *points, const char *values, const char *settings)
{
    bl_value *result = NULL;
    assert_ok(bl_interpolate(&result, test_points(points), test_keep(bl_split_list(values)),
                             test_options(settings), test_context()));
    return test_keep(result);
}

TEST_RANGE(separators_separate, 0, 20)
{
    uint64_t seed = 2000 + (uint64_t)_i;
    const bl_points *points = plain_random_points(&seed, 16);
    const bl_value *result = test_run("separators", points, "order=lex");
    const bl_value *separators = bl_record_get(result, "separators");
    ck_assert(bl_value_equal(bl_record_get(result, "order_ideal"),
                             bl_record_get(plain_exact_basis(points, BL_LEX, -1), "order_ideal")));
    ck_assert_int_eq(bl_value_length(separators), points->count);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < points->count * points->count; i++) {
        slong own = i / points->count;
        slong other = i % points->count;
        plain_value_at(value, bl_value_at(separators, (size_t)own), bl_point(points, other));
        ck_assert(own == other ? fmpq_is_one(value) : fmpq_is_zero(value));
    }
    fmpq_clear(value);
}

TEST_RANGE(takes_the_given_values, 0, 20)
{
    uint64_t seed = 3000 + (uint64_t)_i;
    const bl_points *points = plain_random_points(&seed, 24);
    bl_value *values = bl_value_new_list();
    fmpq_t value;
    fmpq_init(value);
    for (slong row = 0; row < points->row_count; row++) {
        fmpq_set_si(value, 7 - points->point_of_row[row], 3 + (ulong)points->point_of_row[row]);
        bl_list_append(values, bl_value_new_fmpq(value));
    }
    bl_value *result = NULL;
    assert_ok(bl_interpolate(&result, points, test_keep(values), NULL, test_context()));
    const bl_value *polynomial = bl_record_get(test_keep(result), "polynomial");
    for (slong row = 0; row < points->row_count; row++) {
        plain_value_at(value, polynomial, bl_point(points, points->point_of_row[row]));
        ck_assert(fmpq_equal(value, bl_value_mid(bl_value_at(values, (size_t)row))));
    }
    fmpq_clear(value);
}

TEST(interpolates_on_given_terms)
{
    assert_contains(text_of(interpolate("0,0; 1,1; 2,3", "1,2,5", "terms=1,x,x^2")),
                    "values is\n  x^2 + 1\n");
    ck_assert_str_eq(test_field(interpolate("0; 1; 1", "0,0,0.0", ""), "polynomial"), "0");
    assert_contains(text_of(test_run("separators", test_points("0; 0.5"), "")),
                    "  (0): -2*x + 1\n  (0.5): 2*x\n");
}

TEST(refuses_terms_that_cannot_interpolate)
{
    const bl_value *result = interpolate("0,0; 1,1; 2,2", "1,2,5", "terms=1,x,y");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(result, "polynomial"), "none");
    assert_contains(text_of(result), "every point:\n  x - y\n");
    result = test_run("separators", test_points("0; 1; 2"), "terms=1,x");
    ck_assert_str_eq(test_field(result, "refusal"), "cardinality");
    assert_contains(text_of(result), "their number (2) is not that of the 3 distinct points");
}

static const struct {
    const char *values, *message;
} bad_values[] = {
    {"1,2", "the number of values (2) is not the number of rows of points (3)"},
    {"1,2,3", "rows 1 and 3 are the same point but have different values"},
    {"1,two,1", "value 2: "},
};

TEST_EACH(names_a_bad_value, bad_values)
{
    bl_value *result = NULL;
    const bl_points *points = test_points("0,0; 1,1; 0,0");
    const bl_value *values = test_keep(bl_split_list(bad_values[_i].values));
    assert_fails(bl_interpolate(&result, points, values, NULL, test_context()), BL_BAD_INPUT,
                 bad_values[_i].message);
    assert_fails(bl_interpolate(&result, points, bl_value_at(values, 0), NULL, test_context()),
                 BL_BAD_INPUT, "a list");
    ck_assert_ptr_null(result);
}

#include "support/test.h"

static const struct {
    const char *text, *pieces[3];
} lists[] = {
    {"a, b", {"a", "b"}},
    {" {a, b} ", {"a", "b"}},
    {"{{0,1},{2,2}}", {"{0,1}", "{2,2}"}},
    {"{0,1},{2,2}", {"{0,1}", "{2,2}"}},
    {"[0,1], 3, (2,2)", {"[0,1]", "3", "(2,2)"}},
    {"(x+1)*(y+1)", {"(x+1)*(y+1)"}},
    {"{}", {""}},
    {"{", {"{"}},
    {"", {""}},
};

TEST_RANGE(only_brackets_around_the_whole_list_are_taken_off, 0, BL_COUNT_OF(lists))
{
    const bl_value *pieces = test_keep(bl_split_list(lists[_i].text));
    ck_assert_uint_le(bl_value_length(pieces), BL_COUNT_OF(lists[_i].pieces));
    for (size_t j = 0; j < BL_COUNT_OF(lists[_i].pieces); j++) {
        ck_assert_pstr_eq(bl_value_text(bl_value_at(pieces, j)), lists[_i].pieces[j]);
    }
}

TEST(a_table_of_tolerances_needs_no_outer_braces)
{
    bl_options *bare = bl_options_new();
    bl_options *braced = bl_options_new();
    assert_ok(bl_options_set(bare, "tolerances", "{0,1},{2,2}", test_context()));
    assert_ok(bl_options_set(braced, "tolerances", "{{0,1},{2,2}}", test_context()));
    ck_assert_uint_eq(bl_value_length(bl_options_get(bare, "tolerances")), 2);
    ck_assert(bl_value_equal(bl_options_record(bare), bl_options_record(braced)));
    bl_options_free(bare);
    bl_options_free(braced);
}

/* Claims that a single far or loose point must not spoil. */
#include "stability/attack.h"

/* The points (i, j) with i + j <= degree, on which the terms up to that degree are a basis. */
static void write_triangle(bl_buffer *rows, bl_buffer *terms, int degree)
{
    for (int i = 0; i <= degree; i++) {
        for (int j = 0; i + j <= degree; j++) {
            bl_buffer_printf(rows, "%d,%d;", i, j);
            bl_buffer_printf(terms, "%sx^%d*y^%d", i + j > 0 ? "," : "terms=", i, j);
        }
    }
}

static void assert_certified_stable(bl_buffer *rows, bl_buffer *settings)
{
    bl_buffer_append(settings, " certificate");
    const bl_value *result = test_run("verify", test_points(rows->text), settings->text);
    bl_buffer_clear(rows);
    bl_buffer_clear(settings);
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
}

TEST(a_loose_point_does_not_spoil_a_proof)
{
    bl_buffer rows = {0};
    bl_buffer settings = {0};
    write_triangle(&rows, &settings, 6);
    bl_buffer_append(&rows, "6,6");
    bl_buffer_append(&settings, " tolerances=");
    for (int i = 0; i < 28; i++) {
        bl_buffer_append(&settings, "0.001,");
    }
    bl_buffer_append(&settings, "1");
    assert_certified_stable(&rows, &settings);
}

TEST(a_far_point_does_not_spoil_a_proof)
{
    bl_buffer rows = {0};
    bl_buffer settings = {0};
    write_triangle(&rows, &settings, 3);
    bl_buffer_append(&rows, "1e9,2e9");
    bl_buffer_append(&settings, " tol=0.01");
    assert_certified_stable(&rows, &settings);
}

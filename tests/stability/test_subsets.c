/* A witness for some of the terms serves for all, and a proof on some of the points does. */
#include "stability/attack.h"

static const char *verdict_of(const bl_value *result)
{
    return bl_value_text(bl_record_get(bl_record_get(result, "stability"), "verdict"));
}

static const fmpq *end_of(const bl_value *result, const char *end)
{
    return bl_value_mid(bl_record_get(bl_record_get(result, "radius"), end));
}

TEST(a_tie_in_one_variable_refutes_more_terms)
{
    const bl_points *points = test_points("4,1; 6,3; 5,3; 6,5; 4,5; 4,4");
    const char *settings = "tolerances={{0,1},{2,2},{0,1},{1,2},{0,2},{2,2}} shape=box "
                           "terms=1,x,y,x^2 certificate";
    const bl_value *result = test_run("verify", points, settings);
    ck_assert_str_eq(verdict_of(result), "unstable");
    test_claim made;
    test_claim_init(&made, points, test_options(settings));
    assert_witness(bl_record_get(bl_record_get(result, "stability"), "witness"), &made.claim, NULL);
    test_claim_clear(&made);
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
}

/* Each lies within the last. */
static const char *const nested[] = {"1,x,x^2",  "1,y,y^2",      "1,x,y",
                                     "1,x,y,xy", "1,x,y,x^2,xy", "1,x,y,x^2,xy,y^2"};

/* Small integers with some exact coordinates are full of ties. */
TEST_RANGE(no_subset_has_a_better_witness, 0, 12)
{
    uint64_t seed = 500 + (uint64_t)_i;
    bl_buffer rows = {0};
    bl_buffer radii = {0};
    for (slong i = 0; i < 7; i++) {
        slong x = test_random(&seed, 5);
        bl_buffer_printf(&rows, "%ld,%ld;", (long)x, (long)i);
        slong across = test_random(&seed, 3);
        bl_buffer_printf(&radii, "%s{%ld/2,%ld/2}", i > 0 ? "," : "", (long)across,
                         (long)test_random(&seed, 3));
    }
    const bl_points *points = test_points(rows.text);
    const fmpq *uppers[BL_COUNT_OF(nested)];
    for (size_t i = 0; i < BL_COUNT_OF(nested); i++) {
        bl_buffer settings = {0};
        bl_buffer_printf(&settings, "tolerances={%s} shape=%s budget=60 terms=%s", radii.text,
                         _i % 2 == 0 ? "box" : "ellipsoid", nested[i]);
        uppers[i] = end_of(test_run("radius", points, settings.text), "upper");
        bl_buffer_clear(&settings);
    }
    const fmpq *whole = uppers[BL_COUNT_OF(nested) - 1];
    for (size_t i = 0; i < BL_COUNT_OF(nested); i++) {
        ck_assert(uppers[i] == NULL ||
                  (whole != NULL && fmpq_get_d(whole) <= 1.001 * fmpq_get_d(uppers[i])));
    }
    bl_buffer_clear(&rows);
    bl_buffer_clear(&radii);
}

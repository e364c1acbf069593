#include "papers/retrieval.h"
#include "support/test.h"

/* Without noise the points lie on the variety, so its configuration holds from a tiny eps on. */
TEST_RANGE(the_configurations_are_those_of_the_varieties, 0, BL_SAMPLED_VARIETIES)
{
    bl_sample sample = {(bl_sampled_variety)_i, 0, 1, 1, 1};
    bl_retrieval outcome;
    assert_ok(bl_retrieval_test(&outcome, &sample, "gradient", 1, test_context()));
    ck_assert_int_eq(outcome.successes, 1);
    ck_assert(outcome.lower < 1e-8 && outcome.upper > 1e-4);
}

TEST(only_the_gradient_norm_retrieves_at_every_scale)
{
    bl_sample sample = {BL_CUBIC, 1, 1, 1, 1};
    bl_retrieval unscaled;
    bl_retrieval outcome;
    assert_ok(bl_retrieval_test(&unscaled, &sample, "gradient", 3, test_context()));
    ck_assert_int_eq(unscaled.successes, 3);
    sample.scale_denominator = 100;
    assert_ok(bl_retrieval_test(&outcome, &sample, "gradient", 3, test_context()));
    ck_assert_int_eq(outcome.successes, 3);
    ck_assert_double_eq_tol(100 * outcome.lower / unscaled.lower, 1, 1e-12);
    assert_ok(bl_retrieval_test(&outcome, &sample, "coefficient", 3, test_context()));
    ck_assert_int_eq(outcome.successes, 0);
}

TEST(no_factor_below_the_bound_keeps_the_order_ideal)
{
    bl_sample sample = {BL_CUBIC, 1, 1, 1, 1};
    bl_scale_range outcome;
    assert_ok(bl_scale_range_test(&outcome, &sample, test_context()));
    ck_assert(outcome.retrieved && outcome.bound > 0.05 && outcome.kept[BL_RANGE_STEPS - 1]);
    for (int i = 0; i + 1 <= outcome.bound * BL_RANGE_STEPS; i++) {
        ck_assert(!outcome.kept[i]);
    }
}

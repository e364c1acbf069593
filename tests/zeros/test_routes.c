/* The routes by boxes, beside the exact route. */
#include "core/primes.h"
#include "ideal/ideal.h"
#include "ideal/solving.h"
#include "quotient/systems.h"
#include "zeros/boxes.h"
#include "zeros/routes.h"
#include "zeros/zeros.h"

#include <string.h>

/* A dense polynomial in x, y and perhaps z, with small coefficients that are not 0. */
static const char *dense(uint64_t *seed, int nvars, int degree)
{
    const char *text = "0";
    for (int at = 0; at < 125; at++) {
        int x = at % 5;
        int y = at / 5 % 5;
        int z = at / 25;
        if (x + y + z <= degree && (nvars == 3 || z == 0)) {
            long coefficient = (long)(test_random(seed, 9) + 1) * (test_random(seed, 2) ? 1 : -1);
            text = test_format("%s %+ld*x^%d*y^%d%s", text, coefficient, x, y,
                               z > 0 ? test_format("*z^%d", z) : "");
        }
    }
    return test_format("(%s)", text);
}

static const char *sorted(bl_value *zeros, const bl_options *options)
{
    bl_value *result = bl_result_new("zeros", NULL);
    bl_report_zero_list(result, test_keep(zeros), options);
    return system_write(test_keep(result), "json");
}

/* Gives whether the boxes found all. If they did, the two lists are the same, digit for digit. */
static bool compare(const char *text, const char *settings)
{
    const bl_value *equations = system_from(text, "");
    const bl_options *options = test_options(settings);
    bl_prebasis ring = {0};
    bl_value *summary = NULL;
    assert_ok(bl_ideal_quotient(&ring, &summary, equations, NULL, test_context()));
    bl_value_free(summary);
    bl_zero_task task = bl_plan_zeros(equations, ring.nvars, ring.size, options, test_context());
    task.table = &ring;
    bl_value *boxed = NULL;
    bl_value *exact = NULL;
    assert_ok(bl_find_zeros_by_boxes(&boxed, &task));
    assert_ok(bl_find_zeros_exactly(&exact, &task));
    bl_prebasis_clear(&ring);
    const char *expected = sorted(exact, options);
    if (boxed != NULL) {
        ck_assert_msg(strcmp(sorted(boxed, options), expected) == 0, "they differ on %s", text);
    }
    return boxed != NULL;
}

static const char *const settings[] = {"", "real", "digits=40", "exact"};

TEST_RANGE(dense_systems_agree, 0, 8)
{
    uint64_t seed = _i;
    const char *first = dense(&seed, 3, 2);
    const char *second = dense(&seed, 3, 2);
    ck_assert(compare(test_format("%s, %s, %s", first, second, dense(&seed, 3, 1 + _i % 3)),
                      settings[_i % 4]));
}

/* Each zero of f and g splits in two, 10^-k apart: real ones, or a nearly real pair. */
TEST_RANGE(clusters_and_nearly_real_pairs_agree, 0, 24)
{
    uint64_t seed = 100 + _i;
    int places = 1 + _i / 2;
    const char *first = dense(&seed, 2, 2);
    bool found = compare(
        test_format("%s^2 %c 1e-%d, %s", first, "+-"[_i % 2], 2 * places, dense(&seed, 2, 2)),
        settings[_i % 3]);
    ck_assert(found || places > 3);
}

TEST_RANGE(multiple_zeros_agree, 0, 12)
{
    uint64_t seed = 200 + _i;
    const char *repeated = dense(&seed, 2, 1);
    const char *plain = dense(&seed, 2, 2);
    ck_assert(compare(
        test_format("%s^%d * %s, %s", repeated, 2 + _i % 3, plain, dense(&seed, 2, 2 + _i % 2)),
        settings[_i % 4]));
}

/* The top forms share a factor, or nearly do, which brings those zeros back from infinity. */
TEST_RANGE(zeros_at_and_near_infinity_agree, 0, 12)
{
    uint64_t seed = 300 + _i;
    const char *parts[4];
    for (int i = 0; i < 4; i++) {
        parts[i] = dense(&seed, 2, 2);
    }
    const char *tilt = _i % 2 == 0 ? "0" : test_format("1e-%d", 2 * _i);
    bool found = compare(test_format("(x - 2y)*%s + %s, (x - 2y + %s*y)*%s + %s", parts[0],
                                     parts[1], tilt, parts[2], parts[3]),
                         settings[_i % 3]);
    ck_assert(found || (_i % 2 == 1 && _i > 3));
}

TEST_RANGE(units_of_measurement_do_not_matter, 0, 4)
{
    uint64_t seed = 500 + _i;
    const char *first = dense(&seed, 2, 4);
    const char *plain = test_format("%s, %s", first, dense(&seed, 2, 3));
    const char *text = "";
    for (; *plain != '\0'; plain++) {
        const char *unit = *plain == 'x' ? "1e-9" : "1e-4";
        text = *plain == 'x' || *plain == 'y' ? test_format("%s(%s*%c)", text, unit, *plain)
                                              : test_format("%s%c", text, *plain);
    }
    ck_assert(compare(text, settings[_i]));
}

/* Parts that are 0, for each reason, and parts that only seem to be. */
static const char *const null_parts[] = {
    "x*(x^2 + y - 3), y*(y^2 - x*y + 5)",
    "x*(x^2 + y - 3) + 1e-40, y*(y^2 - x*y + 5)",
    "x*(x^2 + y - 3) + 1e-200*(y^2 + 5), y*(y^2 - x*y + 5)",
    "x*(x + y - 3), y^2*(y - 1)^2 * (y^2 - 7) + x*(y - 1)",
    "x*(y^2 + z^2) - 1.1x + 1, y*(x^2 + z^2) - 1.1y + 1, z*(x^2 + y^2) - 1.1z + 1",
    "x*(y^2 + z^2) - 1.1x + 1, y*(x^2 + z^2) - 1.1y + 1, z*(x^2 + y^2) - 1.1z + 1 + 1e-60*x",
    "x^2 + y^2 + 1, x*y - 7 + 3x^2",
    "x^2 + y^2 + 1, x*y - 7 + 3x^2 + 1e-50*x",
    "x^3 - 3x + 1, y^2 + x*y + 9",
    "x^3 - 3x + 1 + 1e-70*y, y^2 + x*y + 9",
    "x^2 - x + 1/4 + y^2, y^4 - 2",
};

TEST_EACH(parts_that_vanish_agree, null_parts)
{
    for (size_t i = 0; i < BL_COUNT_OF(settings); i++) {
        ck_assert(compare(null_parts[_i], settings[i]));
    }
}

static bool is_counted(const char *text)
{
    const bl_value *equations = system_from(text, "");
    bl_value *result = bl_value_new_record();
    assert_ok(bl_report_counted_zeros(result, equations, NULL, test_context()));
    test_keep(result);
    const bl_value *saved = system_run("zeros", system_run("ideal", equations, ""), "");
    const bl_value *direct = system_run("zeros", equations, "");
    static const char *const keys[] = {"zeros", "order_ideal", "dimension", "real_count"};
    for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
        ck_assert(bl_value_equal(bl_record_get(direct, keys[i]), bl_record_get(saved, keys[i])));
    }
    return bl_record_get(result, "zeros") != NULL;
}

TEST_RANGE(the_product_of_the_degrees_needs_no_exact_basis, 0, 4)
{
    uint64_t seed = 400 + _i;
    const char *first = dense(&seed, 2, 4);
    ck_assert(is_counted(test_format("%s, %s", first, dense(&seed, 2, 3))));
    ck_assert(!is_counted(test_format("%s, %s^2", first, dense(&seed, 2, 2))));
}

/* Modulo the first prime, one zero of these lies at infinity. */
TEST(an_unlucky_prime_loses_no_zero)
{
    unsigned long prime = bl_trial_prime(BL_SMALL_PRIME_BITS, 0);
    ck_assert(!is_counted(test_format("x^4 - y^4 + x - 3, x^3 - %lu*y^3 + y^2 + 1", prime + 1)));
}

TEST(only_simple_zeros_get_a_box)
{
    const bl_value *equations = system_from("(x - 1)^2 * (x^2 + 1) * (x - 3)", "");
    bl_boxes boxes;
    assert_ok(
        bl_boxes_init(&boxes, bl_record_get(equations, "polynomials"), 1, 5, 60, test_context()));
    const bl_complex guesses[] = {1, 1 + 1e-12, 1 + 1e-30 * I, 3.001, 2.999, 1.001 * I, -I};
    const slong counts[] = {0, 0, 0, 1, 1, 3, 3};
    for (size_t i = 0; i < BL_COUNT_OF(guesses); i++) {
        bl_boxes_add(&boxes, guesses + i);
        ck_assert_int_eq(boxes.count, counts[i]);
    }
    ck_assert(arb_contains_si(acb_realref(boxes.balls), 3) && acb_is_real(boxes.balls));
    bl_boxes_clear(&boxes);
}

TEST(real_shortens_only_the_list)
{
    const bl_value *result = system_run("zeros", system_from("x^5 - 2, y^3 - x*y", ""), "real");
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "zeros")), 3);
    assert_contains(system_write(result, "text"), "15 zeros, 3 real.\nOnly the real ones");
    assert_fails(system_try(&result, "zeros", system_from("x", ""), NULL, "real characteristic=7"),
                 BL_BAD_INPUT, "--real");
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage, (void)done, (void)total;
    return --*(int *)data > 0;
}

static const char *const cancelled[][2] = {
    {"x^4 - y + 1, y^3 - x*y", ""},
    {"x^2*(x^2 - y + 1), y^3 - x*y + 2", ""},
    {"x^2 - sqrt(2), y - 1/x", ""},
    {"x^2 - 1, y - x, x*y - 1.001", "eps=0.01"},
};

TEST_EACH(every_route_can_be_cancelled, cancelled)
{
    const bl_value *equations = system_from(cancelled[_i][0], "");
    const bl_value *result = NULL;
    bl_status status = BL_CANCELLED;
    for (int allowed = 1; status == BL_CANCELLED; allowed += 1 + allowed / 8) {
        int left = allowed;
        bl_context_on_progress(test_context(), count_down, &left);
        status = system_try(&result, "zeros", equations, NULL, cancelled[_i][1]);
        bl_context_on_progress(test_context(), NULL, NULL);
    }
    ck_assert_int_eq(status, BL_OK);
}

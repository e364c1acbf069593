/* Tables that are searched on a working set. Each witness is rechecked on every row. */
#include "stability/attack.h"

enum { ROWS = BL_SMALL_TABLE + 300 };

typedef enum { PARABOLA, FAR_PARABOLA, STRAY_ROW, EXACT, EXACT_BUT_ONE, HALVES, FINE } table_kind;

/* Near y = x^2, sorted by x. The noise in y is at most 1/100, and reaches that in three rows. */
static const bl_points *table(table_kind kind)
{
    uint64_t seed = 5;
    bl_buffer rows = {0};
    for (long i = 0; i < ROWS; i++) {
        long x = i - ROWS / 2;
        long noise = i == 3 || i == 1201 ? 10000
                     : i == 702          ? -10000
                                         : test_random(&seed, 9001) - 4500;
        noise = kind == EXACT || kind == EXACT_BUT_ONE ? 0 : noise;
        noise += (kind == STRAY_ROW || kind == EXACT_BUT_ONE) && i == 777 ? 100000 : 0;
        if (kind == HALVES) {
            bl_buffer_printf(&rows, "%ld,%ld;", i, i % 2);
        } else if (kind == FINE) {
            bl_buffer_printf(&rows, "%lde-3,%ld%020lde-26;", x, x * x, noise + 10000);
        } else {
            long long offset = kind == FAR_PARABOLA ? 7000000000000LL : 0;
            bl_buffer_printf(&rows, "%llde-3,%llde-6;", x + offset, x * x + noise + offset);
        }
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    return points;
}

/* With x exact, no parabola needs more than the noise, and a line needs half the height. */
static const struct {
    table_kind kind;
    const char *settings;
    double lower, upper;
} radii[] = {
    {PARABOLA, "tol=0,0.01 terms=1,y,x", 20, 22.2},
    {PARABOLA, "tol=0,0.01 terms=1,y,x,x^2", 0.5, 1},
    {PARABOLA, "tol=0.01 shape=box terms=1,y,x,x^2", 0.3, 1},
    {FAR_PARABOLA, "tol=0.01 terms=1,y,x,x^2", 0.3, 1},
    {STRAY_ROW, "tol=0,0.01 terms=1,y,x,x^2", 4.5, 5.8},
    {EXACT, "tol=0.01 terms=1,y,x,x^2", 0, 0},
    {EXACT_BUT_ONE, "tol=0,0.01 terms=1,y,x,x^2", 4.99, 5.01},
    {FINE, "tol=0,1e-22 terms=1,y,x,x^2", 0.5, 1},
};

TEST_EACH(the_bracket_closes_on_every_row, radii)
{
    const bl_points *points = table(radii[_i].kind);
    test_claim made;
    test_claim_init(&made, points, test_options(radii[_i].settings));
    const bl_value *radius =
        bl_record_get(test_run("radius", points, radii[_i].settings), "radius");
    const fmpq *upper = bl_value_mid(bl_record_get(radius, "upper"));
    ck_assert_ptr_nonnull(upper);
    assert_witness(bl_record_get(radius, "witness"), &made.claim, upper);
    ck_assert_double_ge(fmpq_get_d(upper), radii[_i].lower);
    ck_assert_double_le(fmpq_get_d(upper), radii[_i].upper);
    ck_assert_double_le(fmpq_get_d(upper),
                        1.02 * fmpq_get_d(bl_value_mid(bl_record_get(radius, "lower"))));
    test_claim_clear(&made);
}

static const struct {
    table_kind kind;
    bool stable;
    const char *settings;
} verdicts[] = {
    {PARABOLA, false, "tol=0,0.011 terms=1,y,x,x^2"},
    {STRAY_ROW, true, "tol=0,0.011 terms=1,y,x,x^2"},
    {EXACT, false, "tol=0 terms=1,y,x,x^2"},
    {EXACT_BUT_ONE, true, "tol=0 terms=1,y,x,x^2"},
    {HALVES, false, "tol=0,1/2 terms=1,y,x"},
    {HALVES, true, "tol=0,0.49 terms=1,y,x"},
    {HALVES, false, "tol=1/2 terms=1,y"},
};

TEST_EACH(verdicts_hold_for_every_row, verdicts)
{
    const bl_points *points = table(verdicts[_i].kind);
    bl_options *options = test_options(verdicts[_i].settings);
    assert_ok(bl_options_set(options, "certificate", "true", test_context()));
    bl_value *result = NULL;
    assert_ok(bl_verify(&result, points, options, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(result)),
                     verdicts[_i].stable ? BL_OUTCOME_DONE : BL_OUTCOME_NO);
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
}

/* One row in ten is exact in x, and one is so tight that it alone fixes where the curve goes. */
TEST(each_row_keeps_its_own_tolerance)
{
    bl_buffer settings = {0};
    bl_buffer_append(&settings, "terms=1,y,x,x^2 tolerances={");
    for (int i = 0; i < ROWS; i++) {
        bl_buffer_printf(&settings, "%s{%s,%s}", i > 0 ? "," : "", i % 10 == 0 ? "0" : "0.001",
                         i == 650     ? "0"
                         : i % 3 == 0 ? "0.02"
                                      : "0.03");
    }
    bl_buffer_append(&settings, "}");
    test_claim made;
    test_claim_init(&made, table(PARABOLA), test_options(settings.text));
    ck_assert_ptr_nonnull(test_witness(NULL, &made.claim, BL_SEEK_REFUTATION, 1));
    test_claim_clear(&made);
    bl_buffer_clear(&settings);
}

TEST(brackets_can_be_left_out)
{
    const char *settings[] = {"tol=0.01 terms=1,y,x,x^2", "tol=0.01 terms=1,y,x,x^2 no-brackets"};
    const bl_value *witnesses[2];
    for (int i = 0; i < 2; i++) {
        const bl_value *result = test_run("verify", table(PARABOLA), settings[i]);
        witnesses[i] = bl_record_get(bl_record_get(result, "stability"), "witness");
    }
    ck_assert_int_eq(bl_value_length(bl_record_get(witnesses[0], "brackets")), ROWS);
    ck_assert_int_eq(bl_value_kind_of(bl_record_get(witnesses[1], "brackets")), BL_VALUE_NULL);
    ck_assert(bl_value_equal(bl_record_get(witnesses[0], "polynomial"),
                             bl_record_get(witnesses[1], "polynomial")));
}

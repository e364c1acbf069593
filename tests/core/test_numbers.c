#include "support/test.h"

#include <string.h>

static const char *const spellings[][3] = {
    {"2.449", "2449/1000", "2.449"},
    {"-0.0", "0", "0"},
    {"1e-6", "1/1000000", "1e-6"},
    {"0.00025", "1/4000", "0.00025"},
    {"12e2", "1200", "1200"},
    {"-1.5E+12", "-1500000000000", "-1.5e12"},
    {"6/-4", "-3/2", "-1.5"},
    {"0.5/1.5", "1/3", "1/3"},
    {"1234567890123456789.5", "2469135780246913579/2", "1234567890123456789.5"},
};

TEST_EACH(numbers_are_read_and_written_exactly, spellings)
{
    fmpq_t number;
    fmpq_init(number);
    assert_ok(bl_parse_number(number, spellings[_i][0], strlen(spellings[_i][0]), test_context()));
    bl_buffer text = {0};
    bl_buffer_fraction(&text, number);
    ck_assert_str_eq(text.text, spellings[_i][1]);
    bl_buffer_clear(&text);
    bl_buffer_decimal(&text, number);
    ck_assert_str_eq(text.text, spellings[_i][2]);
    bl_buffer_clear(&text);
    fmpq_clear(number);
}

static const char *const not_numbers[] = {"",   "-",     ".",    "e5", "1e",  "1e+", "1.2.3",
                                          "1/", "1/2/3", "0x10", "1 ", "nan", "--1"};

TEST_EACH(nothing_else_is_a_number, not_numbers)
{
    bl_value *number = NULL;
    assert_fails(bl_value_parse_number(&number, not_numbers[_i], test_context()), BL_BAD_INPUT,
                 "is not a number");
    ck_assert_ptr_null(number);
}

static void random_number(fmpq_t number, uint64_t *seed)
{
    fmpq_set_si(number, test_random(seed, 2000001) - 1000000, 1);
    bl_scale_by_ten(number, fmpq_numref(number), test_random(seed, 60) - 30);
    fmpz_t divisor;
    fmpz_init_set_si(divisor, 1 + test_random(seed, 8));
    fmpq_div_fmpz(number, number, divisor);
    fmpz_clear(divisor);
}

TEST(printed_balls_and_directed_roundings_hold_the_number)
{
    uint64_t seed = 1;
    fmpq *q = _fmpq_vec_init(4);
    arb_t ball;
    arb_init(ball);
    for (int i = 0; i < 3000; i++) {
        slong digits = 1 + test_random(&seed, 12);
        random_number(q, &seed);
        arb_set_fmpq(ball, q, 2 + test_random(&seed, 100));
        bl_ball_to_decimals(q + 1, q + 2, ball, digits);
        fmpq_sub(q + 3, q, q + 1);
        fmpq_abs(q + 3, q + 3);
        ck_assert(fmpq_cmp(q + 3, q + 2) <= 0);
        bl_round_decimal(q + 1, q, digits, MPFR_RNDD);
        bl_round_decimal(q + 2, q, digits, MPFR_RNDU);
        ck_assert(fmpq_cmp(q + 1, q) <= 0 && fmpq_cmp(q, q + 2) <= 0);
    }
    arb_clear(ball);
    _fmpq_vec_clear(q, 4);
}

/* 0.15 and 0.25 are halfway at one digit, and 1 is on the edge of a decade. */
TEST_RANGE(sharp_balls_print_alike_at_any_precision, 1, 21)
{
    fmpq_t number;
    arb_t ball;
    fmpq_init(number);
    arb_init(ball);
    fmpq_set_si(number, _i, 20);
    const bl_value *expected = test_keep(bl_value_new_rounded(number, 1));
    for (slong bits = 40; bits < 60; bits++) {
        arb_set_fmpq(ball, number, bits);
        arb_div_ui(ball, ball, 7, bits);
        arb_mul_ui(ball, ball, 7, bits);
        ck_assert(bl_value_equal(test_keep(bl_value_new_arb(ball, 1)), expected));
    }
    arb_clear(ball);
    fmpq_clear(number);
}

/* Around each power of ten, where the last place changes, and far from it. */
TEST(sharp_balls_round_to_a_neighbour_and_read_back)
{
    uint64_t seed = 11;
    fmpq *q = _fmpq_vec_init(5);
    arb_t ball;
    arb_init(ball);
    for (int round = 0; round < 4000; round++) {
        slong digits = 1 + test_random(&seed, round % 2 ? 4 : 80);
        fmpq_set_si(q, test_random(&seed, 2001) - 1000, 997);
        bl_scale_by_ten(q + 1, (const fmpz[]){1}, -test_random(&seed, digits + 4));
        fmpq_mul(q, q, q + 1);
        fmpq_add_si(q, q, round % 3 ? -1 : 1);
        bl_scale_by_ten(q + 1, (const fmpz[]){1}, test_random(&seed, 200) - 100);
        fmpq_mul(q, q, q + 1);
        arb_set_fmpq(ball, q, bl_bits_for_digits(digits) + 2);
        bl_ball_to_decimals(q + 1, q + 2, ball, digits);
        bl_round_decimal(q + 3, q, digits, MPFR_RNDD);
        bl_round_decimal(q + 4, q, digits, MPFR_RNDU);
        ck_assert(fmpq_equal(q + 1, q + 3) || fmpq_equal(q + 1, q + 4));
        ck_assert(fmpq_is_canonical(q + 1) && fmpq_is_canonical(q + 2));
        /* The nearer of the two, but for the nudge that settles halves. */
        fmpq_sub(q + 3, q, q + 1);
        fmpq_abs(q + 3, q + 3);
        fmpq_mul_si(q + 3, q + 3, 100);
        fmpq_mul_si(q + 4, q + 2, 51);
        ck_assert(fmpq_cmp(q + 3, q + 4) <= 0);
        bl_buffer text = {0};
        bl_buffer_decimal(&text, q + 1);
        ck_assert_ptr_null(strchr(text.text, '/'));
        assert_ok(bl_parse_number(q + 4, text.text, text.length, test_context()));
        ck_assert(fmpq_equal(q + 4, q + 1));
        bl_buffer_clear(&text);
    }
    arb_clear(ball);
    _fmpq_vec_clear(q, 5);
}

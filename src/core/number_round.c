#include "core/number.h"

enum {
    GUARD_BITS = 24,  /* beyond the digits shown, so that the last is nearly always the nearest */
    NUDGE_BITS = 7,   /* a nudge is far below the last digit, and far above a sharp radius */
    RADIUS_DIGITS = 2 /* rounding a radius up then adds at most a tenth to it */
};

void bl_scale_by_ten(fmpq_t number, const fmpz_t mantissa, slong exponent)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent >= 0) {
        fmpz_mul(fmpq_numref(number), mantissa, power);
        fmpz_one(fmpq_denref(number));
    } else {
        fmpz_set(fmpq_numref(number), mantissa);
        fmpz_swap(fmpq_denref(number), power);
        fmpq_canonicalise(number);
    }
    fmpz_clear(power);
}

slong bl_bits_for_digits(slong digits)
{
    return (10 * digits + 2) / 3 + GUARD_BITS;
}

bool bl_ball_is_sharp(const arb_t ball, slong digits)
{
    return arb_is_finite(ball) &&
           (arb_is_exact(ball) || arb_rel_accuracy_bits(ball) >= bl_bits_for_digits(digits));
}

/* Rounds a nonzero number, and returns the exponent of the last place kept. */
static slong round_mpfr(fmpq_t rounded, const mpfr_t number, slong digits, mpfr_rnd_t direction)
{
    char *text = BL_NEW(char, digits + 8);
    mpfr_exp_t point = 0;
    mpfr_get_str(text, &point, 10, (size_t)digits, number, direction);
    fmpz_set_str(fmpq_numref(rounded), text, 10);
    bl_scale_by_ten(rounded, fmpq_numref(rounded), point - digits);
    bl_free(text);
    return point - digits;
}

void bl_round_decimal(fmpq_t rounded, const fmpq_t number, slong digits, mpfr_rnd_t direction)
{
    if (fmpq_is_zero(number)) {
        fmpq_zero(rounded);
        return;
    }
    mpfr_t binary;
    fmpq_t nearest;
    mpfr_init2(binary, bl_bits_for_digits(digits));
    fmpq_init(nearest);
    fmpq_get_mpfr(binary, number, direction);
    /* A short decimal has no binary form, and would be pushed past itself. */
    round_mpfr(nearest, binary, digits, MPFR_RNDN);
    if (fmpq_equal(nearest, number)) {
        fmpq_set(rounded, number);
    } else {
        round_mpfr(rounded, binary, digits, direction);
    }
    fmpq_clear(nearest);
    mpfr_clear(binary);
}

/* Sets `unit` to one unit in the last place. */
static void round_midpoint(fmpq_t mid, fmpq_t unit, const arb_t ball, slong digits)
{
    slong bits = bl_bits_for_digits(digits);
    mpfr_t binary;
    mpfr_t nudge;
    mpfr_inits2(bits, binary, nudge, (mpfr_ptr)NULL);
    arf_get_mpfr(binary, arb_midref(ball), MPFR_RNDN);
    /* So that a true half, such as 0.125, rounds the same way from every enclosure of it. */
    mpfr_div_2si(nudge, binary, bits - GUARD_BITS + NUDGE_BITS, MPFR_RNDN);
    mpfr_add(binary, binary, nudge, MPFR_RNDN);
    fmpq_one(unit);
    bl_scale_by_ten(unit, fmpq_numref(unit), round_mpfr(mid, binary, digits, MPFR_RNDN));
    mpfr_clears(binary, nudge, (mpfr_ptr)NULL);
}

void bl_ball_to_decimals(fmpq_t mid, fmpq_t rad, const arb_t ball, slong digits)
{
    fmpq_zero(mid);
    fmpq_zero(rad);
    if (!arf_is_zero(arb_midref(ball))) {
        round_midpoint(mid, rad, ball, digits);
    }
    /* |x - mid| <= distance for every x in the ball. */
    arb_t difference;
    mag_t bound;
    fmpq_t distance;
    arb_init(difference);
    mag_init(bound);
    fmpq_init(distance);
    arb_set_fmpq(difference, mid, bl_bits_for_digits(digits));
    arb_sub(difference, ball, difference, bl_bits_for_digits(digits));
    arb_get_mag(bound, difference);
    mag_get_fmpq(distance, bound);
    if (fmpq_cmp(distance, rad) > 0) {
        bl_round_decimal(rad, distance, RADIUS_DIGITS, MPFR_RNDU);
    }
    fmpq_clear(distance);
    mag_clear(bound);
    arb_clear(difference);
}

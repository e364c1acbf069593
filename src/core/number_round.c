#include "core/number.h"

#include <math.h>

enum {
    GUARD_BITS = 24,  /* beyond the digits shown, so that the last is nearly always the nearest */
    NUDGE_BITS = 7,   /* a nudge is far below the last digit, and far above a sharp radius */
    RADIUS_DIGITS = 2 /* rounding a radius up then adds at most a tenth to it */
};

/* Well above the error of bl_log10. */
static const double DECADE_SLACK = 1e-3;

/* `fives` is 5^|exponent|. Most mantissas have no factor 5, and so need no gcd. */
static void scale(fmpq_t number, const fmpz_t mantissa, slong exponent, const fmpz_t fives)
{
    ulong places = (ulong)FLINT_ABS(exponent);
    if (exponent >= 0 || fmpz_is_zero(mantissa)) {
        fmpz_mul(fmpq_numref(number), mantissa, fives);
        fmpz_mul_2exp(fmpq_numref(number), fmpq_numref(number), places);
        fmpz_one(fmpq_denref(number));
        return;
    }
    ulong twos = FLINT_MIN(fmpz_val2(mantissa), places);
    fmpz_tdiv_q_2exp(fmpq_numref(number), mantissa, twos);
    fmpz_mul_2exp(fmpq_denref(number), fives, places - twos);
    if (fmpz_fdiv_ui(fmpq_numref(number), 5) == 0) {
        fmpq_canonicalise(number);
    }
}

static void power_of_five(fmpz_t power, slong exponent)
{
    fmpz_set_ui(power, 5);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
}

void bl_scale_by_ten(fmpq_t number, const fmpz_t mantissa, slong exponent)
{
    fmpz_t fives;
    fmpz_init(fives);
    power_of_five(fives, exponent);
    scale(number, mantissa, exponent, fives);
    fmpz_clear(fives);
}

double bl_log10(const arf_t number)
{
    if (arf_is_special(number)) {
        return -INFINITY;
    }
    mag_t size;
    mag_init(size);
    arf_get_mag(size, number);
    double bits = fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS;
    mag_clear(size);
    return bits * log10(2);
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

/* The number is not 0. */
static void round_mpfr(fmpq_t rounded, const mpfr_t number, slong digits, mpfr_rnd_t direction)
{
    char *text = BL_NEW(char, digits + 8);
    mpfr_exp_t point = 0;
    mpfr_get_str(text, &point, 10, (size_t)digits, number, direction);
    fmpz_set_str(fmpq_numref(rounded), text, 10);
    bl_scale_by_ten(rounded, fmpq_numref(rounded), point - digits);
    bl_free(text);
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

/* The ball in units of 10^exponent, and the integer nearest its midpoint. */
static void measure(arb_t units, fmpz_t nearest, const arb_t ball, slong exponent,
                    const fmpz_t fives, slong bits)
{
    (exponent > 0 ? arb_div_fmpz : arb_mul_fmpz)(units, ball, fives, bits + GUARD_BITS);
    arb_mul_2exp_si(units, units, -exponent);
    /* So that a true half, such as 0.125, rounds the same way from every enclosure of it. */
    arf_t nudged;
    arf_init(nudged);
    arf_mul_2exp_si(nudged, arb_midref(units), GUARD_BITS - NUDGE_BITS - bits);
    arf_add(nudged, nudged, arb_midref(units), bits + GUARD_BITS, ARF_RND_NEAR);
    arf_get_fmpz(nearest, nudged, ARF_RND_NEAR);
    arf_clear(nudged);
}

/* Has the integer more than so many decimal digits? Its bits nearly always tell. */
static bool is_longer(const fmpz_t integer, slong digits)
{
    if ((slong)fmpz_sizeinbase(integer, 10) <= digits) {
        return false;
    }
    fmpz_t limit;
    fmpz_init(limit);
    power_of_five(limit, digits);
    fmpz_mul_2exp(limit, limit, (ulong)digits);
    bool longer = fmpz_cmpabs(integer, limit) >= 0;
    fmpz_clear(limit);
    return longer;
}

void bl_ball_to_decimals(fmpq_t mid, fmpq_t rad, const arb_t ball, slong digits)
{
    fmpq_zero(mid);
    if (arf_is_zero(arb_midref(ball))) {
        mag_get_fmpq(rad, arb_radref(ball));
        bl_round_decimal(rad, rad, RADIUS_DIGITS, MPFR_RNDU);
        return;
    }
    fmpz_t fives;
    fmpz_t nearest;
    arb_t units;
    fmpz_init(fives);
    fmpz_init(nearest);
    arb_init(units);
    /* The exponent of the last place starts at or just below the right one. */
    slong exponent = (slong)floor(bl_log10(arb_midref(ball)) - DECADE_SLACK) - digits;
    do {
        power_of_five(fives, ++exponent);
        measure(units, nearest, ball, exponent, fives, bl_bits_for_digits(digits));
    } while (is_longer(nearest, digits));
    scale(mid, nearest, exponent, fives);
    /* |x - mid| is at most this many units, for every x in the ball. */
    arb_sub_fmpz(units, units, nearest, MAG_BITS);
    mag_t distance;
    mag_init(distance);
    arb_get_mag(distance, units);
    scale(rad, (const fmpz[]){1}, exponent, fives);
    if (mag_cmp_2exp_si(distance, 0) > 0) {
        fmpq_t factor;
        fmpq_init(factor);
        mag_get_fmpq(factor, distance);
        fmpq_mul(rad, rad, factor);
        bl_round_decimal(rad, rad, RADIUS_DIGITS, MPFR_RNDU);
        fmpq_clear(factor);
    }
    mag_clear(distance);
    arb_clear(units);
    fmpz_clear(nearest);
    fmpz_clear(fives);
}

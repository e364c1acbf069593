/* Floats as the decimals that were typed. Only integers are used: MPFR's exponent range and flags
 * belong to the shell. */
#include "common/shell.h"

#include <stdlib.h>

/* Beyond this, the decimal would run to hundreds of thousands of digits. */
enum { MOST_BINARY_EXPONENT = 1 << 20 };

/* floor(count * log10(2)), give or take one. */
static long decimal_digits(long count)
{
    return (long)((int64_t)count * 30103 / 100000);
}

static void set_power(mpq_t power, unsigned long base, long exponent)
{
    mpq_set_ui(power, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(power) : mpq_numref(power), base,
                  (unsigned long)labs(exponent));
}

static void round_to_multiple(mpq_t rounded, const mpq_t number, const mpq_t unit)
{
    mpq_div(rounded, number, unit);
    mpz_mul_2exp(mpq_numref(rounded), mpq_numref(rounded), 1);
    mpz_add(mpq_numref(rounded), mpq_numref(rounded), mpq_denref(rounded));
    mpz_mul_2exp(mpq_denref(rounded), mpq_denref(rounded), 1);
    mpz_fdiv_q(mpq_numref(rounded), mpq_numref(rounded), mpq_denref(rounded));
    mpz_set_ui(mpq_denref(rounded), 1);
    mpq_mul(rounded, rounded, unit);
}

bl_value *bl_shell_decimal(const mpq_t exact, long bits)
{
    /* The denominator is a power of two, so 2^(size - 1) <= |exact| < 2^size. */
    long size =
        (long)mpz_sizeinbase(mpq_numref(exact), 2) - (long)mpz_sizeinbase(mpq_denref(exact), 2) + 1;
    if (labs(size) > MOST_BINARY_EXPONENT || bits < 1 || bits > MOST_BINARY_EXPONENT) {
        return NULL;
    }
    mpq_t half_ulp, unit, decimal, error;
    mpq_inits(half_ulp, unit, decimal, error, NULL);
    /* Below a power of two the floats are twice as dense. */
    mp_bitcnt_t top_bit = mpz_sizeinbase(mpq_numref(exact), 2) - 1;
    set_power(half_ulp, 2, size - bits - (mpz_scan1(mpq_numref(exact), 0) == top_bit ? 2 : 1));
    /* The first unit is wider than an ulp, so at most one of its multiples is near enough, and any
     * shorter decimal is among those multiples. */
    long place = decimal_digits(size - bits) + 3;
    do {
        set_power(unit, 10, place--);
        round_to_multiple(decimal, exact, unit);
        mpq_sub(error, decimal, exact);
        mpq_abs(error, error);
    } while (mpq_cmp(error, half_ulp) > 0);
    bl_value *value = bl_value_new_rational(decimal);
    mpq_clears(half_ulp, unit, decimal, error, NULL);
    return value;
}

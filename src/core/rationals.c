#include "core/rationals.h"

#include "core/number.h"

void bl_rational_from_double(fmpq_t rational, double number)
{
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, number);
    arf_get_fmpq(rational, exact);
    arf_clear(exact);
}

void bl_copy_rationals(fmpq *to, const fmpq *from, slong length)
{
    for (slong t = 0; t < length; t++) {
        fmpq_set(to + t, from + t);
    }
}

void bl_rational_max(fmpq_t larger, const fmpq_t left, const fmpq_t right)
{
    fmpq_set(larger, fmpq_cmp(left, right) >= 0 ? left : right);
}

void bl_scale_by_two(fmpq_t number, slong exponent)
{
    (exponent >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(number, number, (ulong)FLINT_ABS(exponent));
}

void bl_power_of_ten_below(fmpq_t power, const fmpq_t number)
{
    fmpq_one(power);
    if (fmpq_is_zero(number)) {
        return;
    }
    /* 0.30103 is log10(2), so this starts above the number. */
    slong exponent = (slong)((double)bl_magnitude(number) * 0.30103) + 2;
    do {
        fmpz_one(fmpq_numref(power));
        bl_scale_by_ten(power, fmpq_numref(power), exponent--);
    } while (fmpq_cmp(power, number) > 0);
}

bool bl_modular_residue(ulong *residue, const fmpq_t number, nmod_t mod)
{
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(number), mod.n);
    *residue = fmpz_fdiv_ui(fmpq_numref(number), mod.n);
    if (denominator > 1) {
        *residue = nmod_div(*residue, denominator, mod);
    }
    return denominator != 0;
}

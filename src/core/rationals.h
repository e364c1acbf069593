/* Small operations on rationals that FLINT lacks. */
#ifndef BL_CORE_RATIONALS_H
#define BL_CORE_RATIONALS_H

#include "core/compat.h"

#include <stdbool.h>

/* Within 1 of log2 |number|. */
static inline slong bl_magnitude(const fmpq_t number)
{
    return (slong)fmpz_bits(fmpq_numref(number)) - (slong)fmpz_bits(fmpq_denref(number));
}

/* The double nearest to the ball's midpoint: a guess, and no bound. */
static inline double bl_mid_double(const arb_t ball)
{
    return arf_get_d(arb_midref(ball), ARF_RND_NEAR);
}

/* Exactly; the number must be finite. */
void bl_rational_from_double(fmpq_t rational, double number);
void bl_copy_rationals(fmpq *to, const fmpq *from, slong length);
/* The result may be either argument. */
void bl_rational_max(fmpq_t larger, const fmpq_t left, const fmpq_t right);
/* number *= 2^exponent, for an exponent of either sign. */
void bl_scale_by_two(fmpq_t number, slong exponent);
/* The greatest that is at most the number; 1 for 0. */
void bl_power_of_ten_below(fmpq_t power, const fmpq_t number);
/* The number modulo a prime; false if that divides the denominator. */
bool bl_modular_residue(ulong *residue, const fmpq_t number, nmod_t mod);

#endif

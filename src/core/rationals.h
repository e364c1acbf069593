/* Small operations on rationals that FLINT lacks. */
#ifndef BL_CORE_RATIONALS_H
#define BL_CORE_RATIONALS_H

#include "core/compat.h"

/* Within 1 of log2 |number|. */
static inline slong bl_magnitude(const fmpq_t number)
{
    return (slong)fmpz_bits(fmpq_numref(number)) - (slong)fmpz_bits(fmpq_denref(number));
}

/* Exactly; the number must be finite. */
void bl_rational_from_double(fmpq_t rational, double number);
void bl_copy_rationals(fmpq *to, const fmpq *from, slong length);
/* The greatest that is at most the number; 1 for 0. */
void bl_power_of_ten_below(fmpq_t power, const fmpq_t number);

#endif

/* Exact numbers to and from text. */
#ifndef BL_CORE_NUMBER_H
#define BL_CORE_NUMBER_H

#include "core/buffer.h"

/* Reads a decimal, a fraction or exponent notation, with no spaces. Gives BL_BAD_INPUT for
 * anything else and BL_LIMIT for too many digits; the caller adds the place to the message. */
bl_status bl_parse_number(fmpq_t number, const char *text, size_t length, bl_context *context);

/* Has the text that form, whatever its size? */
bool bl_spells_number(const char *text, size_t length);

/* mantissa * 10^exponent; the mantissa may be the numerator of `number`. */
void bl_scale_by_ten(fmpq_t number, const fmpz_t mantissa, slong exponent);

void bl_buffer_integer(bl_buffer *buffer, const fmpz_t integer);
/* "-41/10" or "6". */
void bl_buffer_fraction(bl_buffer *buffer, const fmpq_t number);
/* "-4.1" or "3e-12" where that is exact, else the fraction. */
void bl_buffer_decimal(bl_buffer *buffer, const fmpq_t number);

/* To `digits` significant decimal digits, in the given direction. */
void bl_round_decimal(fmpq_t rounded, const fmpq_t number, slong digits, mpfr_rnd_t direction);

/* About the decimal logarithm of the size, however large; -INFINITY for 0. */
double bl_log10(const arf_t number);

/* The relative accuracy, in bits, that a ball needs to print as `digits` good digits. */
slong bl_bits_for_digits(slong digits);
/* Is the ball exact, or that accurate? */
bool bl_ball_is_sharp(const arb_t ball, slong digits);
/* Decimals with |x - mid| <= rad for every x in the finite ball. For a sharp ball rad is one unit
 * in the last of `digits` places, so that the output does not show the working precision. */
void bl_ball_to_decimals(fmpq_t mid, fmpq_t rad, const arb_t ball, slong digits);

#endif

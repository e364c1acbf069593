/* Other libraries' types at the edge: arrays of floats, and FLINT's matrices, polynomials and
 * balls. Nothing is rounded on the way in, and an enclosure only widens on the way out. */
#ifndef BL_INTEROP_INTEROP_H
#define BL_INTEROP_INTEROP_H

#include "points/points.h"

/* An IEEE 754 format, as <float.h> describes it. */
typedef struct {
    int mantissa_bits, least_exponent;
} bl_float_format;

/* Of the decimals that round to the finite `number` in that format, one with the fewest digits, and
 * of those the nearest. */
void bl_shortest_decimal(fmpq_t decimal, double number, bl_float_format format);

#endif

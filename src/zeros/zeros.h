/* The zeros of a border basis. */
#ifndef BL_ZEROS_ZEROS_H
#define BL_ZEROS_ZEROS_H

#include "quotient/quotient.h"

/* Sets "zeros" and their counts. The basis has no parameter, and is proved to commute or has balls
 * as coefficients. */
bl_status bl_report_zeros(bl_value *result, const bl_prebasis *basis, const bl_options *options,
                          bl_context *context);

/* Takes the point, a list of {"re", "im"}. It is real if each "im" is the rational 0. */
bl_value *bl_zero_to_value(bl_value *point, slong multiplicity);

/* Appends enclosures that hold for every border basis within the balls, whose zeros it proves
 * simple. BL_BAD_INPUT if the balls are too wide for that. */
bl_status bl_enclose_zeros(bl_value *zeros, const bl_prebasis *basis, slong digits,
                           bl_context *context);

#endif

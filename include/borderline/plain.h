/* Results for systems that have neither balls nor marked terms. */
#ifndef BORDERLINE_PLAIN_H
#define BORDERLINE_PLAIN_H

#include <borderline/value.h>

BL_BEGIN_DECLARATIONS

/* A copy of the result with each ball replaced by its midpoint. Beside a field KEY that held balls
 * stands KEY_rad, of the same shape, with the radii; beside one that holds polynomials stands
 * KEY_lead, with their marked terms. The caller frees the copy. */
BL_API bl_value *bl_result_plain(const bl_value *result);

/* Is it a nonempty list of terms and polynomials? */
BL_API bool bl_value_is_ideal(const bl_value *value);

/* Is it a nonempty list of equally long nonempty lists of rationals, balls and quotients? */
BL_API bool bl_value_is_matrix(const bl_value *value);

BL_END_DECLARATIONS

#endif

/* The shortest way to write a polynomial: which row comes first, and about which origin. */
#ifndef BL_FIT_EQUATION_SHORTEN_H
#define BL_FIT_EQUATION_SHORTEN_H

#include "fit/equation/digits.h"

/* Where none is found, the form has the origin and the first row that suit the polynomial. */
bl_status bl_shorten(bool *found, bl_form *form, bl_target *target, bl_context *context);

#endif

/* The complex roots of an integer polynomial. */
#ifndef BL_ZEROS_ROOTS_H
#define BL_ZEROS_ROOTS_H

#include "values/result.h"

#include <flint/fmpz_poly_factor.h>

/* The distinct roots, factor by factor. Refining may permute those of one factor. */
typedef struct {
    fmpz_poly_factor_t factors;
    slong count;
    slong *multiplicities;
    acb_ptr balls;   /* one for each root, which it contains */
    acb_ptr guesses; /* where the iteration goes on from */
    slong *accuracy; /* for each factor: the relative accuracy of its balls, in bits */
    slong *precision;
} bl_roots;

/* The polynomial must not be constant. */
void bl_roots_init(bl_roots *roots, const fmpz_poly_t polynomial);
void bl_roots_clear(bl_roots *roots);
/* Gives each ball that relative accuracy, and isolates it from the others of its factor. */
bl_status bl_roots_refine(bl_roots *roots, slong accuracy, bl_context *context);

/* Refines the roots, and gives a list with {"re", "im"} for each. A part that is 0 is the rational
 * 0, and with `exact` any rational part is that rational; the others are good to `digits`. */
bl_status bl_roots_to_value(bl_value **list, bl_roots *roots, slong digits, bool exact,
                            bl_context *context);

/* Takes both. */
bl_value *bl_complex_to_value(bl_value *real, bl_value *imaginary);

#endif

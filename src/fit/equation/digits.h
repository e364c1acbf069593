/* The shortest numbers for one form of a polynomial. This only guesses: the caller proves. */
#ifndef BL_FIT_EQUATION_DIGITS_H
#define BL_FIT_EQUATION_DIGITS_H

#include "fit/equation/form.h"
#include "fit/equation/surface.h"

/* What a shorter polynomial must achieve. */
typedef struct {
    bl_surface surface; /* scratch */
    double *start;      /* the polynomial to be shortened, in the frame */
    slong *watched;     /* the points on which trials are judged, in any order */
    slong count;
    double now, goal; /* the largest distance of the start, and the largest allowed */
} bl_target;

void bl_round_to_whole(fmpq_t number);

/* Does the form keep within the goal, at the watched points? */
bool bl_target_admits(bl_target *target, const bl_form *form);

/* Finds numbers for the form's origin and first row. The rows of the degree `early` are rounded
 * before the others, which gives them the best chance to vanish. */
bl_status bl_shorten_numbers(bool *found, bl_form *form, bl_target *target, slong early,
                             bl_context *context);
/* Takes digits from single numbers, until none can spare one. */
bl_status bl_trim_numbers(bl_form *form, bl_target *target, bl_context *context);

#endif

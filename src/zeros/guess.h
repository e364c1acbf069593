/* Guesses at zeros, in doubles. Nothing here is proved, and a guess may be missing or repeated. */
#ifndef BL_ZEROS_GUESS_H
#define BL_ZEROS_GUESS_H

#include "quotient/quotient.h"
#include "zeros/jacobian.h"

#include <complex.h>
#include <math.h>

typedef double complex bl_complex;

/* The common eigenvectors of a table over Q or balls, taken from a combination of its matrices that
 * depends on the attempt. Writes basis->size points, or none if LAPACK fails or cannot be had. A
 * point that is not real is followed by its conjugate. Even attempts read a point off the term 1,
 * and odd ones off the term that is largest there, which suits remote zeros. */
bl_status bl_guess_by_eigenvectors(bl_complex *points, slong *count, const bl_prebasis *basis,
                                   slong attempt, bl_context *context);

/* Follows paths from the roots of unity to the zeros of n equations in n variables. There are as
 * many paths as the product of the degrees. It works in projective space, where each is bounded. */
typedef struct {
    bl_jacobian system; /* homogeneous */
    double *units;      /* in which it measures the variables */
    double *coefficients;
    bl_complex *powers, *matrix, *vectors;
    bl_complex twist; /* of the first system; all but a few keep the paths apart */
} bl_tracker;

/* Clear the tracker even if this fails. */
bl_status bl_tracker_init(bl_tracker *tracker, const bl_value *polynomials, slong nvars,
                          bl_context *context);
void bl_tracker_clear(bl_tracker *tracker);
/* Later attempts take other paths, with more care. */
void bl_tracker_follow(bl_complex *point, bl_tracker *tracker, slong path, slong attempt);
/* Newton's method. False if it does not settle on a finite point. */
bool bl_tracker_polish(bl_complex *point, bl_tracker *tracker);

static inline double bl_complex_size(bl_complex number)
{
    return fabs(creal(number)) + fabs(cimag(number));
}

#endif

/* The part of eigenpair.h that works in doubles. */
#ifndef BL_LINALG_BALL_EIGENPAIR_ESTIMATE_H
#define BL_LINALG_BALL_EIGENPAIR_ESTIMATE_H

#include "linalg/ball/ball.h"

typedef struct {
    slong size, exponent;
    double *entries; /* the midpoints over 2^exponent; none is above 2 in size */
    double *factor;  /* Cholesky's, of high * I - entries */
    double *vector, *image;
    double rayleigh, high;
    mag_t error; /* the radii and the matrix's own error, unscaled */
} bl_estimate;

/* If found, the eigenvalue is between `rayleigh` and `high`, once they are widened. Clear the
 * estimate even if this fails. */
bl_status bl_estimate_init(bool *found, bl_estimate *guess, const bl_symmetric *matrix,
                           bl_context *context);
void bl_estimate_clear(bl_estimate *guess);

/* A bound that holds for the doubles, widened to one for the true matrix. */
void bl_estimate_widen(arb_t bound, double scaled, const bl_estimate *guess);
/* Where this succeeds, the second eigenvalue is at most the upper end of the ball. */
bool bl_estimate_second(arb_t bound, const bl_estimate *guess);
/* Roughly divides by high * I - entries. */
void bl_estimate_solve(double *vector, const bl_estimate *guess);

#endif

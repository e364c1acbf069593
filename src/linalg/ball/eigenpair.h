/* The largest eigenvalue of a symmetric, nearly semidefinite matrix, and its eigenvector. */
#ifndef BL_LINALG_BALL_EIGENPAIR_H
#define BL_LINALG_BALL_EIGENPAIR_H

#include "core/context.h"

/* Stands for every symmetric matrix within `error`, in the spectral norm, of one in the balls. */
typedef struct {
    slong size;
    arb_srcptr entries; /* all of them, row by row */
    mag_srcptr error;
} bl_symmetric;

/* Encloses the eigenvalue to about ten digits, in doubles. The ball is not finite on failure. */
bl_status bl_largest_eigenvalue(arb_t value, const bl_symmetric *matrix, bl_context *context);

/* Encloses it and a unit eigenvector, to about `bits` if the matrix is that accurate. The value is
 * not finite where doubles cannot tell the two largest eigenvalues apart. */
bl_status bl_largest_eigenpair(arb_t value, arb_ptr vector, const bl_symmetric *matrix, slong bits,
                               bl_context *context);

#endif

/* Linear algebra in balls. An enclosure holds the answer for every matrix in the balls that were
 * given, or else the function says that it found none. Each call polls, and none uses BLAS. */
#ifndef BL_LINALG_BALL_BALL_H
#define BL_LINALG_BALL_BALL_H

#include "core/context.h"

/* For a dense system that may be very ill conditioned. Unlike arb_mat_solve it can be interrupted
 * and uses the threads.
 * For each row b of B, that row of X holds the x with A x = b, for every A and b in the balls.
 * If `enclosed` is false the precision did not prove A regular, and X is undefined. */
bl_status bl_verified_lu_solve(bool *enclosed, arb_mat_t X, const arb_mat_t A, const arb_mat_t B,
                               slong precision, bl_context *context);

/* Stands for every symmetric matrix within `error`, in the spectral norm, of one in the balls. */
typedef struct {
    slong size;
    arb_srcptr entries; /* all of them, row by row */
    mag_srcptr error;
} bl_symmetric;

/* Encloses the largest eigenvalue of a nearly semidefinite matrix to about ten digits, in doubles.
 * The ball is not finite on failure. */
bl_status bl_largest_eigenvalue(arb_t value, const bl_symmetric *matrix, bl_context *context);

/* Encloses it and a unit eigenvector, to about `bits` if the matrix is that accurate. The value is
 * not finite where doubles cannot tell the two largest eigenvalues apart. */
bl_status bl_largest_eigenpair(arb_t value, arb_ptr vector, const bl_symmetric *matrix, slong bits,
                               bl_context *context);

#endif

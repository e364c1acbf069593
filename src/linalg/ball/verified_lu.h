/* Enclosures of the solution of a dense system that may be very ill conditioned. Unlike
 * arb_mat_solve it can be interrupted, uses the threads, and forms no preconditioned product. */
#ifndef BL_LINALG_BALL_VERIFIED_LU_H
#define BL_LINALG_BALL_VERIFIED_LU_H

#include "core/context.h"

/* For each row b of B, that row of X holds the x with A x = b, for every A and b in the balls.
 * If `enclosed` is false the precision did not prove A regular, and X is undefined. */
bl_status bl_verified_lu_solve(bool *enclosed, arb_mat_t X, const arb_mat_t A, const arb_mat_t B,
                               slong precision, bl_context *context);

#endif

/* Proofs that a polynomial has a zero near a point: it changes sign on a segment from the point, or
 * through it. Doubles with error bounds decide where they can, and exact arithmetic elsewhere. */
#ifndef BL_FIT_EQUATION_DISTANCE_H
#define BL_FIT_EQUATION_DISTANCE_H

#include "fit/equation/monomials.h"

/* A distance that holds for every point in view, rounded up to five digits, and the point that
 * needs it. Where a point has no zero in sight the distance is -1, and that point is the worst. */
bl_status bl_prove_distance(fmpq_t distance, slong *worst_point, const bl_monomials *monomials,
                            const fmpq *polynomial, const bl_cloud *cloud, bl_context *context);
/* The same for each point in view by itself. */
bl_status bl_prove_distances(fmpq *distances, const bl_monomials *monomials, const fmpq *polynomial,
                             const bl_cloud *cloud, bl_context *context);
/* For a distance that was proved: for each point in view a move u of length at most 1, such that
 * the polynomial is 0 at the point, or has another sign at point + distance * radii * u. */
bl_status bl_find_moves(fmpq *moves, const fmpq_t distance, const bl_monomials *monomials,
                        const fmpq *polynomial, const bl_cloud *cloud, bl_context *context);

#endif

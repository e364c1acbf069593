/* Refuting stability. */
#ifndef BL_STABILITY_REFUTE_REFUTE_H
#define BL_STABILITY_REFUTE_REFUTE_H

#include "local/claim.h"

/* A witness is {"polynomial": P, "brackets": [[A, B], ...]}: P is nonzero with support in the
 * order ideal, and for each point A and B are admissible with P(A) <= 0 <= P(B). Both functions
 * check that in exact arithmetic, and give NULL where they find none. `effort` is at least 1: 1 is
 * a quick look, and the work grows in proportion. */

/* A witness under the claim's tolerance, with short numbers and inner points where possible. */
bl_status bl_witness_find(bl_value **witness, const bl_claim *claim, slong effort,
                          bl_context *context);

/* A witness under `factor` times the tolerance, with the factor as small as can be found. On
 * BL_TIMED_OUT the outputs hold the best so far. */
bl_status bl_witness_minimise(bl_value **witness, fmpq_t factor, const bl_claim *claim,
                              slong effort, bl_context *context);

typedef struct {
    bl_value *witness; /* as from bl_witness_find */
    bl_value
        *margin;    /* a rational proved to be at least the radius, or NULL; with a witness, <= 1 */
    double promise; /* a guess at the factor up to which a convex test would prove stability */
} bl_evidence;

/* All from one search. Both values are NULL on failure. */
bl_status bl_witness_evidence(bl_evidence *evidence, const bl_claim *claim, slong effort,
                              bl_context *context);

/* The promise alone, roughly, for a fraction of the cost. */
bl_status bl_witness_promise(double *promise, const bl_claim *claim, bl_context *context);

/* Looks among the first `count` points for two whose neighbourhoods meet, and gives their indices
 * and a site in each. The sites agree in every variable whose entry of `degrees` is not 0 (NULL: in
 * all). */
bl_status bl_find_meeting(bool *found, slong *indices, fmpq *sites, const bl_claim *claim,
                          slong count, const slong *degrees, bl_context *context);

#endif

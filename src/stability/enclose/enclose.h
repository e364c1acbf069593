/* Enclosing the border basis of every admissible perturbation of the points. The balls are proved,
 * with every rounding error bounded, and do not depend on the machine or the threads. */
#ifndef BL_STABILITY_ENCLOSE_ENCLOSE_H
#define BL_STABILITY_ENCLOSE_ENCLOSE_H

#include "local/claim.h"

typedef struct {
    bl_claim claim;
    bool stable;                  /* is the claim proved? */
    const bl_value *border_basis; /* of the points as they are, or null */
    bl_ordering ordering;
    slong digits, budget;
    bl_context *context;
} bl_enclosure_request;

/* Sets "perturbed_border_basis": balls that hold the coefficients for every admissible
 * perturbation, or null with a note. */
bl_status bl_enclose_border_basis(bl_value *result, const bl_enclosure_request *request);

#endif

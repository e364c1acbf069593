/* The unitary polynomial of a rejected term, with a positive lead. */
#ifndef BL_BASIS_ABM_POLYNOMIAL_H
#define BL_BASIS_ABM_POLYNOMIAL_H

#include "basis/abm/eigenvalue.h"
#include "basis/walk/gauge.h"

typedef struct {
    bl_pencil *pencil;
    const bl_terms *terms; /* the rejected term is the last; they must be loaded */
    bool dependent;
    bl_eigenvalue *lambda; /* for its eigenvector, if it is a simple one; NULL for least squares */
    const fmpq *eps;
    const bl_gauge *gauge;
    bool exact;
    /* The results. Exactly zero coefficients are left out, and the other enclosures are sharp. */
    bl_value *polynomial, *extent, *margin;
} bl_rejection;

/* The results start as NULL, and stay so on failure. */
bl_status bl_unitary_polynomial(bl_rejection *rejection);

#endif

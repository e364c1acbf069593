/* The unitary polynomial of a rejected term, with a positive lead. */
#ifndef BL_BASIS_ABM_POLYNOMIAL_H
#define BL_BASIS_ABM_POLYNOMIAL_H

#include "basis/abm/level.h"
#include "basis/walk/gauge.h"

typedef struct {
    bl_pencil *pencil;
    const bl_terms *terms; /* the rejected term is the last; they must be loaded */
    bool dependent;
    bl_level *level; /* for its eigenvector, if it is a simple one; NULL for least squares */
    const fmpq *eps;
    const bl_gauge *gauge;
    bool exact;
} bl_rejection;

/* Exactly zero coefficients are left out, and the other enclosures are sharp. */
typedef struct {
    bl_value *polynomial, *extent, *margin;
} bl_unitary;

/* Leaves them NULL on failure. */
bl_status bl_unitary_polynomial(bl_unitary *made, const bl_rejection *rejection);

#endif

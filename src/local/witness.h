/* What shows that a claim is false. */
#ifndef BL_LOCAL_WITNESS_H
#define BL_LOCAL_WITNESS_H

#include "local/claim.h"

/* A nonzero polynomial P, proved to have a zero within `factor` times the tolerance of each point.
 * It refutes every order ideal that holds its terms. The bracket of a point shows that zero: two
 * places A and B, both that near, with P(A) <= 0 <= P(B). A finished witness never changes. */
typedef struct {
    bl_terms terms; /* an order ideal, each term after its divisors */
    fmpq *coefficients;
    fmpq_t factor;
    slong count;    /* of brackets: one for each point, or 0 where they were not kept */
    fmpq *brackets; /* A and then B, point by point */
    slong owners;
} bl_witness;

/* Copies its arguments; NULL stands for zeros. The caller fills in the brackets. */
bl_witness *bl_witness_new(const bl_terms *terms, const fmpq *coefficients, const fmpq *factor,
                           slong count);
void bl_witness_set_bracket(bl_witness *witness, slong point, const fmpq *low, const fmpq *high);
/* Both are harmless on NULL. */
bl_witness *bl_witness_retain(bl_witness *witness);
void bl_witness_free(bl_witness *witness);

/* {"polynomial": P, "brackets": [[A, B], ...] or null}; NULL for NULL. */
bl_value *bl_witness_to_value(const bl_witness *witness);

#endif

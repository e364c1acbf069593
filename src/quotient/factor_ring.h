/* Linear algebra in a factor of a quotient ring over GF(p): its ideals, and minimal polynomials. */
#ifndef BL_QUOTIENT_FACTOR_RING_H
#define BL_QUOTIENT_FACTOR_RING_H

#include "core/context.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/* A factor of the ring, as a module that the basis vector `one` generates. */
typedef struct {
    nmod_t mod;
    slong nvars, size, one;
    nmod_mat_struct *matrices; /* for each variable; they act on columns */
} bl_factor_ring;

/* A growing basis of a subspace. Each row has 1 at its pivot, where the later rows have 0. */
typedef struct {
    nmod_mat_t rows;
    slong *pivots;
    slong rank, size;
} bl_subspace;

/* An element of a part, with its powers up to the degree of its minimal polynomial. */
typedef struct {
    nmod_mat_t powers; /* as rows */
    nmod_poly_t minimal;
    nmod_poly_factor_t factors;
} bl_powers;

static inline ulong *bl_residue_row(const nmod_mat_t matrix, slong row)
{
    return &nmod_mat_entry(matrix, row, 0);
}

/* Rows may carry `extra` entries along, which hold no pivot. */
void bl_subspace_init(bl_subspace *space, slong size, slong extra, nmod_t mod);
void bl_subspace_clear(bl_subspace *space);
/* Takes in the vector that was written after the last row, and says whether it was new. Its
 * coordinates in the basis go to that column of `coordinates`, unless that is NULL. */
bool bl_subspace_absorb(bl_subspace *space, nmod_mat_t coordinates, slong column);
void bl_factor_ring_init(bl_factor_ring *part, slong size, slong nvars, nmod_t mod);
void bl_factor_ring_clear(bl_factor_ring *part);
/* Grows the subspace to an ideal. `actions`, unless NULL, gets the variables' matrices on it. */
bl_status bl_subspace_close(bl_subspace *ideal, bl_factor_ring *actions, const bl_factor_ring *part,
                            bl_context *context);
/* Of a variable, or for -1 of a fixed combination of all. Clear them even if this fails. */
bl_status bl_powers_init(bl_powers *x, const bl_factor_ring *part, slong variable,
                         bl_context *context);
void bl_powers_clear(bl_powers *x);
/* For a polynomial of no higher degree than the minimal one. */
void bl_powers_evaluate(ulong *value, const bl_powers *x, const nmod_poly_t polynomial);
/* The value of the minimal polynomial divided by that power of a factor. */
void bl_powers_cofactor(ulong *value, const bl_powers *x, slong factor, slong exponent);

#endif

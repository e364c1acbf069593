/* A level: the least eigenvalue of the pencil, on the block of the last of some independent terms.
 * It is an algebraic number, enclosed as tightly as comparisons ask. */
#ifndef BL_BASIS_ABM_LEVEL_H
#define BL_BASIS_ABM_LEVEL_H

#include "basis/abm/pencil.h"

#include <flint/fmpz_poly.h>

/* The accuracy that doubles give, and that beyond which a tie is suspected. */
enum { BL_ROUGH_BITS = 28, BL_TIE_BITS = 256 };

typedef struct {
    bl_terms terms, block;
    arb_t value;
    fmpz_poly_t polynomial; /* zero until needed; then squarefree, with the level its least root */
} bl_level;

/* Of the loaded terms, to within a factor of their number. */
void bl_level_init(bl_level *level, const bl_pencil *pencil);
void bl_level_clear(bl_level *level);

/* The functions below may load other terms. */

/* Until the value has that relative accuracy. */
bl_status bl_level_refine(bl_level *level, bl_pencil *pencil, slong bits);
/* Keeps the squarefree part of the block's determinant, which is the caller's to compute. */
void bl_level_set_polynomial(bl_level *level, const fmpz_poly_t determinant);

/* The sign of left - right. Unless it is 0, the two values are disjoint afterwards. */
bl_status bl_level_compare(int *sign, bl_level *left, bl_level *right, bl_pencil *pencil);
/* Is the level above the threshold? That of all its terms but the last must be. */
bl_status bl_level_exceeds(bool *exceeds, bl_level *level, const fmpq_t threshold,
                           bl_pencil *pencil);
/* Is the level a root of `other`? It must have its polynomial. */
bl_status bl_level_is_root(bool *is_root, bl_level *level, const fmpz_poly_t other,
                           bl_pencil *pencil);
/* Sets `value` if the level is rational. */
bl_status bl_level_get_rational(bool *rational, fmpq_t value, bl_level *level, bl_pencil *pencil);

#endif

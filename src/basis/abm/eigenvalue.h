/* The least eigenvalue of the pencil, on the block of the last of some independent terms.
 * It is an algebraic number, enclosed as tightly as comparisons ask. */
#ifndef BL_BASIS_ABM_EIGENVALUE_H
#define BL_BASIS_ABM_EIGENVALUE_H

#include "basis/abm/pencil.h"

#include <flint/fmpz_poly.h>

/* The accuracy that doubles give, and that beyond which a tie is suspected. */
enum { BL_ROUGH_BITS = 28, BL_TIE_BITS = 256 };

typedef struct {
    bl_terms terms, block;
    arb_t value;
    fmpz_poly_t polynomial; /* zero until needed; then squarefree, with this its least root */
} bl_eigenvalue;

/* Of the loaded terms, to within a factor of their number. */
void bl_eigenvalue_init(bl_eigenvalue *lambda, bl_pencil *pencil);
void bl_eigenvalue_clear(bl_eigenvalue *lambda);

/* The functions below may load other terms. */

/* Until the value has that relative accuracy. */
bl_status bl_eigenvalue_refine(bl_eigenvalue *lambda, bl_pencil *pencil, slong bits);
/* Sets the polynomial, and `adjugate` as bl_pencil_determinant does. */
bl_status bl_eigenvalue_find_polynomial(bl_eigenvalue *lambda, fmpz_poly_struct *adjugate,
                                        bl_pencil *pencil);

/* The sign of left - right. Unless it is 0, the two values are disjoint afterwards. */
bl_status bl_eigenvalue_compare(int *sign, bl_eigenvalue *left, bl_eigenvalue *right,
                                bl_pencil *pencil);
/* Is the eigenvalue above the threshold? That of all its terms but the last must be. */
bl_status bl_eigenvalue_exceeds(bool *exceeds, bl_eigenvalue *lambda, const fmpq_t threshold,
                                bl_pencil *pencil);
/* Is the eigenvalue a root of `other`? It must have its polynomial. */
bl_status bl_eigenvalue_is_root(bool *is_root, bl_eigenvalue *lambda, const fmpz_poly_t other,
                                bl_pencil *pencil);
/* Gives NULL if the eigenvalue is irrational. */
bl_status bl_eigenvalue_get_rational(const fmpq **rational, bl_eigenvalue *lambda,
                                     bl_pencil *pencil);

#endif

/* The border basis on the terms that a walk accepted. */
#ifndef BL_BASIS_EXACT_WALK_BASIS_H
#define BL_BASIS_EXACT_WALK_BASIS_H

#include "basis/walk/walk.h"

/* Sets "border_basis", with enough digits that rounding moves no curve. It is null unless the terms
 * are a quotient basis; where they are dependent, the result becomes a refusal.
 *
 * The two lists, either of which may be NULL, belong to the first of the rejected terms. Each later
 * term is given its polynomial from the border basis, and the extent 0. */
bl_status bl_add_border_basis(bl_value *result, bl_value *polynomials, bl_value *extents,
                              const bl_walk *walk);

#endif

/* The border basis on the terms that a walk accepted. */
#ifndef BL_BASIS_EXACT_WALK_BASIS_H
#define BL_BASIS_EXACT_WALK_BASIS_H

#include "basis/walk/walk.h"

/* As bl_border_basis_of_points, with enough digits that rounding moves no curve. `alike` is NULL,
 * or a list of polynomials that may need about as many. */
bl_status bl_border_basis_of_walk(bl_value **basis, bl_value **relation, const bl_walk *walk,
                                  const bl_value *alike);

#endif

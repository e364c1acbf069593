/* The border basis of some conditions on a given order ideal. */
#ifndef BL_BASIS_EXACT_BORDER_BASIS_H
#define BL_BASIS_EXACT_BORDER_BASIS_H

#include "basis/exact/elimination.h"
#include "basis/walk/gauge.h"

/* The order ideal has as many terms as there are conditions; it and its border are ascending.
 * `basis` receives a monic polynomial for each border term: in rationals if `gauge` is NULL, else
 * in enclosures. If the terms are dependent on the points, it is NULL and `relation` receives an
 * exact nonzero polynomial in them that vanishes there. */
bl_status bl_border_basis_of_conditions(bl_value **basis, bl_value **relation,
                                        const bl_conditions *conditions,
                                        const bl_terms *order_ideal, const bl_terms *border,
                                        const bl_gauge *gauge, bl_context *context);

/* Those of a list whose marked terms are among `terms`. */
bl_value *bl_polynomials_marked_by(const bl_value *basis, const bl_terms *terms);

/* Initialises the elimination, and keeps all the terms or finds their monic relation with the least
 * possible lead. Clear the elimination even if this fails. */
bl_status bl_eliminate_or_relate(bl_elimination *elimination, bl_value **relation,
                                 const bl_conditions *conditions, const bl_terms *terms,
                                 bl_context *context);

#endif

/* The border basis of a set of points on a given order ideal. */
#ifndef BL_BASIS_EXACT_BORDER_BASIS_H
#define BL_BASIS_EXACT_BORDER_BASIS_H

#include "points/points.h"

/* The order ideal is ascending and has as many terms as there are points. `basis` receives a
 * monic polynomial for each border term, ascending: in rationals if `digits` is 0, else in
 * enclosures. If the terms are dependent on the points, it is NULL and `relation` receives an
 * exact nonzero polynomial in them that vanishes there. */
bl_status bl_border_basis_of_points(bl_value **basis, bl_value **relation, const bl_points *points,
                                    const bl_terms *order_ideal, bl_ordering ordering, slong digits,
                                    bl_context *context);

/* That relation, for terms known to be dependent: monic, with the least possible lead. */
bl_status bl_relation_of_terms(bl_value **relation, const fmpq_mat_t values, const bl_terms *terms,
                               bl_context *context);

#endif

/* Almost vanishing polynomials, by least squares. */
#ifndef BL_BASIS_FIRST_ORDER_REJECTED_TERMS_H
#define BL_BASIS_FIRST_ORDER_REJECTED_TERMS_H

#include "basis/walk/walk.h"

/* Sets "polynomials": for each rejected term of the walk, the monic least-squares polynomial on
 * the accepted terms below it, which must be independent on the points. Sets "extents" to their
 * extents of vanishing, |g(X)| / |coefficients|, and "border_basis". */
bl_status bl_fit_rejected_terms(bl_value *result, const bl_walk *walk);

#endif

/* From points to polynomials. */
#ifndef BORDERLINE_BASIS_H
#define BORDERLINE_BASIS_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* The order ideal, the (almost) vanishing polynomials and the border basis of the points.
 * Keys: order_ideal, corners, polynomials, border_basis, and those of the method. Those of the
 * exact one are characteristic, condition_count and hilbert_function; see docs/exact.md. */
BL_API bl_status bl_basis(bl_value **result, const bl_points *points, const bl_options *options,
                          bl_context *context);

/* For each distinct point, the polynomial that is 1 there and 0 at the others.
 * Keys: points, separators, order_ideal, characteristic, hilbert_function. */
BL_API bl_status bl_separators(bl_value **result, const bl_points *points,
                               const bl_options *options, bl_context *context);

/* The polynomial that takes the given values, a list with an item for each row: a number, or a
 * list of a value and its derivatives. `values` is NULL if the option "values" names columns.
 * Keys: polynomial, order_ideal, characteristic, hilbert_function. */
BL_API bl_status bl_interpolate(bl_value **result, const bl_points *points, const bl_value *values,
                                const bl_options *options, bl_context *context);

BL_END_DECLARATIONS

#endif

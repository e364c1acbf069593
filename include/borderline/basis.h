/* From points to polynomials. */
#ifndef BORDERLINE_BASIS_H
#define BORDERLINE_BASIS_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* The order ideal, the (almost) vanishing polynomials and the border basis of the points.
 *
 * The result has "method", "order", "point_count", "order_ideal", "corners", "polynomials" and,
 * where there is one, "border_basis"; "truncated", true if the walk was cut short; and with a
 * tolerance "tolerance", "stability" and "certificate", as from bl_verify. The methods add:
 * exact: "characteristic", "condition_count", "hilbert_function", and as asked "multiplicities"
 * and "projective". If the option "terms" supports no basis, "refusal" and "relation" say why.
 * certified: "equations" and "near_misses", each like an equation of bl_fit; "extents" and
 * "decisions"; "stopped_at_degree" if it stopped early; with the option "complete", "search";
 * and with "enclose", "perturbed_border_basis".
 * nbm and soi: "extents" and "decisions".
 * abm: "eps", "norm", "literal", "closed", "extents" and "decisions"; with the option "centre",
 * "centre" and "centred_polynomials", and without it perhaps "advice". */
BL_API bl_status bl_basis(bl_value **result, const bl_points *points, const bl_options *options,
                          bl_context *context);

/* For each distinct point, the polynomial that is 1 there and 0 at the others.
 * The result has "points", "separators", and these keys of the exact bl_basis: "order",
 * "point_count", "condition_count", "characteristic", "order_ideal", "corners",
 * "hilbert_function", "refusal" and "relation". */
BL_API bl_status bl_separators(bl_value **result, const bl_points *points,
                               const bl_options *options, bl_context *context);

/* The polynomial that takes the given values, a list with an item for each row: a number, or a
 * list of a value and its derivatives. `values` is NULL if the option "values" names columns.
 * The result has "polynomial", and the same keys of the exact bl_basis as bl_separators. */
BL_API bl_status bl_interpolate(bl_value **result, const bl_points *points, const bl_value *values,
                                const bl_options *options, bl_context *context);

BL_END_DECLARATIONS

#endif

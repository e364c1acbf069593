/* Proving and refuting that an order ideal is stable. */
#ifndef BORDERLINE_STABILITY_H
#define BORDERLINE_STABILITY_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* Is the order ideal "terms" stable under the tolerance "tol"?
 * The result has "order", "point_count", "tolerance" (with "shape" and "radii"), "order_ideal",
 * "budget", "certificate" if that was asked for, and "stability". That holds the "verdict"; if
 * it is unstable a "witness", with "polynomial" and "brackets"; and if it is undecided "advice",
 * beside which the result has the "radius" of bl_radius. */
BL_API bl_status bl_verify(bl_value **result, const bl_points *points, const bl_options *options,
                           bl_context *context);

/* A proved bracket for the least factor on the tolerance at which it is not.
 * The result has "order", "point_count", "tolerance", "order_ideal", "budget" and "radius",
 * which holds "lower", "upper", "infinite" and the upper bound's "witness". */
BL_API bl_status bl_radius(bl_value **result, const bl_points *points, const bl_options *options,
                           bl_context *context);

/* Checks a certificate, given as a text that holds its JSON, in rational arithmetic.
 * The result has "valid", the "reason" if it is not, the "method" of the proof, and its "claim",
 * with "verdict", "tolerance", "point_count" and "points". A claim on stability has
 * "order_ideal" too; docs/fit-proofs.md describes that of a fit. */
BL_API bl_status bl_check(bl_value **result, const bl_value *certificate, const bl_options *options,
                          bl_context *context);

BL_END_DECLARATIONS

#endif

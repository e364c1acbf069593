/* Work on measured data around a basis. */
#ifndef BORDERLINE_DATA_H
#define BORDERLINE_DATA_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* The intervals of eps on which the method "abm" gives one and the same order ideal.
 * The result has "order", "norm", "literal", "point_count", "centre" or "advice" as from
 * bl_basis, "complete", and "intervals". Each of those has "lower", "upper", "eps", "ratio",
 * "order_ideal", "closed", "truncated", "degrees", "corner_degrees" and "widest". */
BL_API bl_status bl_sweep(bl_value **result, const bl_points *points, const bl_options *options,
                          bl_context *context);

/* Weighted representatives, each original point within the tolerance of its own.
 * The result has "tolerance", "row_count", "points", "weights", and "assignment", which gives
 * each row's representative, counted from 1. */
BL_API bl_status bl_thin(bl_value **result, const bl_points *points, const bl_options *options,
                         bl_context *context);

/* The polynomials of an earlier result at new points.
 * The result has "characteristic", "source", the marked terms as "leads", and "values", a list
 * of rows. With the option "distances" it has "distances" in their place, any "tolerance", and
 * for each polynomial the "largest" distance and, in "worst_rows", its row. */
BL_API bl_status bl_evaluate(bl_value **result, const bl_value *saved, const bl_points *points,
                             const bl_options *options, bl_context *context);

BL_END_DECLARATIONS

#endif

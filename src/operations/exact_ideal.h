/* Rounded, the border basis of some points generates the unit ideal. So a result that is bound for
 * a computer algebra system takes the exact one along. */
#ifndef BL_OPERATIONS_EXACT_IDEAL_H
#define BL_OPERATIONS_EXACT_IDEAL_H

#include "options/options.h"
#include <borderline/points.h>

/* Adds "exact_border_basis" where bl_result_native says so. It fails only if it is cancelled. */
bl_status bl_add_exact_ideal(bl_value *result, const bl_points *points, const bl_options *options,
                             bl_context *context);

#endif

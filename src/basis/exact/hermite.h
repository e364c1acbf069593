/* The values that an interpolating polynomial must have: at each point, one value, or a value and
 * some derivatives. */
#ifndef BL_BASIS_EXACT_HERMITE_H
#define BL_BASIS_EXACT_HERMITE_H

#include "core/pool.h"
#include "points/conditions.h"

/* Reads the list `values`, or the table's columns that the option "values" names, and adds to the
 * conditions the derivatives that they hold. `wanted` receives a number for each condition, in the
 * field, which the pool owns. */
bl_status bl_read_wanted_values(fmpq **wanted, bl_pool *pool, bl_conditions *conditions,
                                const bl_points *table, const bl_value *values,
                                const bl_options *options, bl_context *context);

#endif

/* The operation fit, once its support has been read. The subfolders hold its parts: equations
 * proved as printed, the best equation on a support, and the search for the simplest laws. */
#ifndef BL_FIT_FIT_H
#define BL_FIT_FIT_H

#include "fit/best/answer.h"

/* Fills in a result as bl_fit describes it. `polynomials` span the support; NULL if none is given.
 */
bl_status bl_fit_points(bl_value *result, const bl_points *points, const bl_value *polynomials,
                        const bl_options *options, bl_context *context);

/* ladder.c. Sets "ladder", "equations" and "drop_degree". */
bl_status bl_climb_ladder(bl_value *result, const bl_cloud *cloud, const bl_request *request,
                          bl_context *context);

#endif

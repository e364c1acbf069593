/* The simplest equations that pass within a tolerance. docs/fit.md says what "simplest" means. */
#ifndef BL_FIT_LAWS_LAWS_H
#define BL_FIT_LAWS_LAWS_H

#include "fit/best/answer.h"

/* Sets "equations", "max_degree" and "none_up_to_degree" in the result, and "certificate" if asked;
 * see bl_fit. Unless `equations_only`, it sets the outcome, and shares the result as it grows. */
bl_status bl_find_laws(bl_value *result, const bl_cloud *cloud, const bl_request *request,
                       bl_context *context);

/* The highest degree, at most 4, at which there are no more than that many terms; at least 1. */
slong bl_usual_degree(slong nvars, double most_terms);

#endif

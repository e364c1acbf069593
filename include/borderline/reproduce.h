/* Recomputing the examples of the papers. */
#ifndef BORDERLINE_REPRODUCE_H
#define BORDERLINE_REPRODUCE_H

#include <borderline/value.h>

BL_BEGIN_DECLARATIONS

/* Runs one example, given as a text that holds its JSON. The result has a record under "checks"
 * for each printed value; its outcome is "no" if a difference is not a documented one.
 * Each has "what", "printed", "ours", "status" and perhaps "reason". The result also has the
 * example's "source", and any "stand_in" for its points. */
BL_API bl_status bl_reproduce(bl_value **result, const bl_value *example, bl_context *context);

BL_END_DECLARATIONS

#endif

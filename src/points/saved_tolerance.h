/* A tolerance, back from a result. */
#ifndef BL_POINTS_SAVED_TOLERANCE_H
#define BL_POINTS_SAVED_TOLERANCE_H

#include "points/tolerance.h"

/* From what bl_tolerance_to_value gave, for so many distinct points. Clear it even if this fails.
 */
bl_status bl_tolerance_init_saved(bl_tolerance *tolerance, const bl_value *saved, slong nvars,
                                  slong count, bl_context *context);

#endif

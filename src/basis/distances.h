/* evaluate with the option "distances". */
#ifndef BL_BASIS_DISTANCES_H
#define BL_BASIS_DISTANCES_H

#include "basis/saved.h"

/* Sets "distances", "largest", "worst_rows" and any "tolerance". `earlier` is the saved result. */
bl_status bl_tabulate_distances(bl_value *result, const bl_saved *saved, const bl_value *earlier,
                                const bl_points *points, const bl_options *options,
                                bl_context *context);

#endif

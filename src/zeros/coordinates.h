/* Coordinates, recognised among the roots of their variable's own polynomial. That settles what no
 * enclosure can: whether a part is 0, or rational. */
#ifndef BL_ZEROS_COORDINATES_H
#define BL_ZEROS_COORDINATES_H

#include "zeros/routes.h"
#include "zeros/traces.h"

/* Each part of it is computed when it is first needed. */
typedef struct {
    const bl_zero_task *task;
    bl_univariate form;
    struct bl_variable_values *variables;
} bl_coordinates;

void bl_coordinates_init(bl_coordinates *known, const bl_zero_task *task);
void bl_coordinates_clear(bl_coordinates *known);

/* Gives the {"re", "im"} of an enclosed coordinate, or NULL if the enclosure is too wide. It takes
 * the task's table, and roots of that accuracy, only where the enclosure cannot decide. */
bl_status bl_coordinate_to_value(bl_value **number, bl_coordinates *known, slong variable,
                                 const acb_t enclosure, slong accuracy);

#endif

/* Columns of a table of points that hold no coordinates, but multiplicities or values. The options
 * columns and variables need not mention them. */
#ifndef BL_IO_TABLE_DATA_COLUMNS_H
#define BL_IO_TABLE_DATA_COLUMNS_H

#include "points/conditions.h"

/* A copy of the options, in which "columns", if it is given, has these columns too. */
bl_options *bl_options_with_data_columns(const bl_options *options, bl_context *context);

/* A record from the title of each such column, as the header has it, to its name. */
bl_value *bl_data_column_names(const bl_value *titles, const bl_value *names,
                               const bl_options *options);

/* The option "variables", or NULL. If it names just the coordinates, the names of the other columns
 * are put in at their places. `names` are those of the header, or the default ones. */
bl_value *bl_variables_with_data_columns(const bl_value *names, const bl_value *data_names,
                                         const bl_options *options);

#endif

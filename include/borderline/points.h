/* Sets of points with exact rational coordinates. */
#ifndef BORDERLINE_POINTS_H
#define BORDERLINE_POINTS_H

#include <borderline/value.h>

BL_BEGIN_DECLARATIONS

typedef struct bl_points bl_points;

/* From a list of rows, each a list of exact numbers or of texts that spell them. `variables` is a
 * list of names, the largest first, or NULL for x, y, z or x1..xn. Repeated rows are merged, with
 * a note. */
BL_API bl_status bl_points_new(bl_points **points, const bl_value *rows, const bl_value *variables,
                               bl_context *context);
/* The same from an array, row by row. Each entry means the shortest decimal that rounds to it, so a
 * typed 0.1 is exactly 1/10. NaN and infinities are BL_BAD_INPUT. */
BL_API bl_status bl_points_from_doubles(bl_points **points, const double *entries, size_t rows,
                                        size_t columns, const bl_value *variables,
                                        bl_context *context);
BL_API bl_status bl_points_from_floats(bl_points **points, const float *entries, size_t rows,
                                       size_t columns, const bl_value *variables,
                                       bl_context *context);
BL_API void bl_points_free(bl_points *points);

/* Of distinct points. */
BL_API size_t bl_points_count(const bl_points *points);
/* A list of names, which is lent. */
BL_API const bl_value *bl_points_variables(const bl_points *points);
/* False if an index is out of range. */
BL_API bool bl_points_coordinate(mpq_t coordinate, const bl_points *points, size_t point,
                                 size_t variable);

BL_END_DECLARATIONS

#endif

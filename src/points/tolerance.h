/* The closed neighbourhood in which each point may move. */
#ifndef BL_POINTS_TOLERANCE_H
#define BL_POINTS_TOLERANCE_H

#include "options/options.h"
#include "points/points.h"

typedef enum { BL_ELLIPSOID, BL_BOX } bl_shape;

typedef struct {
    bl_shape shape;
    slong nvars;
    slong rows;  /* 1 where the points share a tolerance, else the number of distinct points */
    fmpq *radii; /* row by row; a zero means that the coordinate is exact */
    bl_value *relative; /* the option "tol" as it was given, if it has percentages; else NULL */
} bl_tolerance;

static inline const fmpq *bl_tolerance_of(const bl_tolerance *tolerance, slong point)
{
    return tolerance->radii + (tolerance->rows == 1 ? 0 : point) * tolerance->nvars;
}

/* All radii 0. */
void bl_tolerance_init(bl_tolerance *tolerance, bl_shape shape, slong rows, slong nvars);
/* Initialises `scaled`. */
void bl_tolerance_init_scaled(bl_tolerance *scaled, const bl_tolerance *tolerance,
                              const fmpq_t factor);
/* From "tol" or "tolerances", and "shape". A percentage is of the size of each coordinate. Clear it
 * even if this fails. */
bl_status bl_tolerance_init_options(bl_tolerance *tolerance, const bl_points *points,
                                    const bl_options *options, bl_shape default_shape,
                                    bl_context *context);
/* Harmless on a zeroed struct. */
void bl_tolerance_clear(bl_tolerance *tolerance);

bool bl_options_have_tolerance(const bl_options *options);

/* Is `moved` in the neighbourhood of the point with this index, enlarged by the factor? Exact. */
bool bl_tolerance_reaches(const bl_tolerance *tolerance, const bl_points *points, slong point,
                          const fmpq *moved, slong factor);

static inline bool bl_tolerance_admits(const bl_tolerance *tolerance, const bl_points *points,
                                       slong point, const fmpq *moved)
{
    return bl_tolerance_reaches(tolerance, points, point, moved, 1);
}

/* Gives a note, which suggests thinning, if two neighbourhoods meet. */
bl_status bl_note_overlaps(const bl_points *points, const bl_tolerance *tolerance,
                           bl_context *context);

/* {"shape": ..., "radii": a list of rows, "relative": if so}, which results hold under "tolerance".
 */
bl_value *bl_tolerance_to_value(const bl_tolerance *tolerance);

#endif

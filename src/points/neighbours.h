/* A k-d tree that finds the points whose neighbourhoods may meet. Doubles only speed up its
 * comparisons; where they cannot tell, the rationals do. */
#ifndef BL_POINTS_NEIGHBOURS_H
#define BL_POINTS_NEIGHBOURS_H

#include "core/pool.h"
#include "points/tolerance.h"

typedef struct {
    const bl_points *points;
    const bl_tolerance *tolerance;
    double *centres, *radii; /* see bl_rough_double */
    slong *order;            /* each range is split at its middle entry */
    slong *axes;             /* by middle entry: the coordinate that splits */
    slong *widest; /* by middle entry and coordinate, the point with the range's largest radius */
    bl_pool pool;
} bl_neighbours;

/* Within a relative 2^-50, or NaN where the number is so large or small that squares of its
 * quotients could leave the range of doubles. */
double bl_rough_double(const fmpq_t number);

/* Clear it even if this fails. */
bl_status bl_neighbours_init(bl_neighbours *tree, const bl_points *points,
                             const bl_tolerance *tolerance, bl_context *context);
void bl_neighbours_clear(bl_neighbours *tree);

/* Returns false to end the search. */
typedef bool (*bl_neighbour_visitor)(slong other, void *data);

/* Visits some points, among them all whose boxes meet this point's, and itself. Returns false if
 * the visitor ended the search. */
bool bl_neighbours_visit(const bl_neighbours *tree, slong point, bl_neighbour_visitor visit,
                         void *data);

/* Do the boxes around the two neighbourhoods meet? */
bool bl_neighbours_boxes_meet(const bl_neighbours *tree, slong left, slong right);

/* Is `centre` in the point's neighbourhood, enlarged by the factor? `rough` holds its doubles. */
bool bl_neighbours_reach(const bl_neighbours *tree, slong point, const fmpq *centre,
                         const double *rough, slong factor);

#endif

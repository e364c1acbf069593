/* The zeros of one polynomial, seen from the points of a cloud, in doubles. Only
 * bl_surface_sign proves anything. A move u takes a point z to z + radii * u, and its length is
 * measured in the norm of the tolerance's shape. */
#ifndef BL_FIT_EQUATION_SURFACE_H
#define BL_FIT_EQUATION_SURFACE_H

#include "core/ranking.h"
#include "fit/equation/monomials.h"

typedef struct {
    const bl_monomials *monomials;
    const bl_cloud *cloud;
    double *polynomial; /* in the cloud's frame; the caller fills it */
    /* What the last estimate or search left: */
    double *values;    /* of the monomials, at the zero that was found */
    double *gradient;  /* there, with respect to the move */
    double slope;      /* how fast the polynomial can rise for a move of length 1 */
    double *direction; /* the move of length 1 that leads from the point to that zero */
    bool lost;         /* no zero was found, and the rest is to first order */
    double *place, *other;
    double *derived; /* the polynomial of which the next are the derivatives */
    /* For each variable, on the `lower` monomials of less than the top degree. */
    double *derivatives;
    slong lower;
    int estimate_sign; /* proved, or 0, at the point of the last estimate */
} bl_surface;

/* The pool owns it. */
bl_surface bl_surface_new(bl_pool *pool, const bl_monomials *monomials, const bl_cloud *cloud);

/* The distance from a point to first order, with the polynomial's sign. It is 0 where the value is
 * no more than rounding noise, and may be infinite. */
double bl_surface_estimate(bl_surface *surface, slong point);
/* The same for a nearby zero, which is the nearest unless the surface bends sharply there. */
double bl_surface_distance(bl_surface *surface, slong point);
/* After an estimate with that sign: tries a few rays of this length for one that ends beyond a
 * zero, and makes it the direction. */
bool bl_surface_aim(bl_surface *surface, slong point, double length, double sign);
/* The size of the distance, or where that is plainly at most `limit`, some number that is too. */
double bl_surface_reach(bl_surface *surface, slong point, double limit);

/* Writes the place of the point after a move of `length` times `direction`. */
void bl_surface_move(bl_surface *surface, slong point, const double *direction, double length);
/* The proved sign, or 0, at every place within 2^-51 of this one's size, or within 2^-1000, of
 * every polynomial that is as near to this one. */
int bl_surface_sign(bl_surface *surface, const double *place);

/* Ranks the `most` points of a view that lie farthest, by their distance, and counts them. */
bl_status bl_surface_farthest(bl_ranked *farthest, slong *count, bl_surface *surface,
                              const bl_cloud *view, slong most, bl_context *context);

#endif

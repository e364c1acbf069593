/* The mirrors of a set of points: changes of the signs of some coordinates that map the set onto
 * itself. Each changes at most the sign of a term. So a polynomial that the points determine has
 * only terms whose signs change alike, and its other coefficients are 0 with no arithmetic. */
#ifndef BL_POINTS_MIRRORS_H
#define BL_POINTS_MIRRORS_H

#include "points/points.h"

/* Each one listed is a mirror. They nearly always generate all the others. */
typedef struct {
    slong count, nvars;
    ulong *flips; /* for each variable, a bit for each mirror that changes its sign */
    slong *orbit; /* for each point, the first to which the mirrors take it */
} bl_mirrors;

/* Of distinct points, whose coordinates come point by point, or else variable by variable. */
void bl_mirrors_init(bl_mirrors *mirrors, const fmpq *coordinates, slong count, slong nvars,
                     bool by_variable);
void bl_mirrors_clear(bl_mirrors *mirrors);

/* A bit for each mirror that changes the sign of the term. */
ulong bl_mirror_class(const bl_mirrors *mirrors, const bl_exponent *term);

#endif

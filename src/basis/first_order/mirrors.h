/* Reflections that map a set of points onto itself. Each changes at most the sign of a term, so by
 * uniqueness a term's least-squares polynomial has only terms whose signs change alike. */
#ifndef BL_BASIS_FIRST_ORDER_MIRRORS_H
#define BL_BASIS_FIRST_ORDER_MIRRORS_H

#include "points/points.h"

typedef struct {
    slong nvars;
    bool *axes;   /* for each variable, may its sign alone be changed? */
    bool central; /* may all signs be changed at once? */
} bl_mirrors;

/* Of distinct points, whose coordinates come variable by variable. */
void bl_mirrors_init(bl_mirrors *mirrors, const fmpq *coordinates, slong count, slong nvars);
void bl_mirrors_clear(bl_mirrors *mirrors);

/* Does each of the reflections change the sign of both terms, or of neither? */
bool bl_mirrors_agree(const bl_mirrors *mirrors, const bl_exponent *left, const bl_exponent *right);

#endif

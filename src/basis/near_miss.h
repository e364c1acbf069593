/* Equations of low degree that need a larger tolerance, or that a few rows spoil. */
#ifndef BL_BASIS_NEAR_MISS_H
#define BL_BASIS_NEAR_MISS_H

#include "fit/best/best.h"

/* A miss by at most so many tolerances is near, whatever other degrees give. */
enum { BL_NEAR = 3 };

/* Start with the cloud and the context, and the rest 0. */
typedef struct {
    const bl_cloud *cloud;
    bl_context *context;
    slong tried;          /* the highest degree so far */
    double last_distance; /* of its best equation */
} bl_miss_search;

/* Tries the next degrees up to `highest`, until one gives an equation that is `proved`. That is a
 * near miss, or it may even pass. Clear the equation even if this fails. */
bl_status bl_next_near_miss(bl_equation *equation, bl_miss_search *search, slong highest);

#endif

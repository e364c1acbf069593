/* Which points are active in the quadratic test. */
#ifndef BL_STABILITY_PROVE_EXCHANGE_H
#define BL_STABILITY_PROVE_EXCHANGE_H

#include "stability/prove/objective.h"

/* From a differentiated objective, drops the points that have no part in it, and adds those that
 * would lower it most. Returns the largest ratio of gain to cost among the added, or 0. The
 * objective is then of no further use. */
double bl_exchange_points(bl_multipliers *multipliers, bl_objective *objective);

#endif

/* The quadratic test at given multipliers. If g has a zero near point i, then |g(p_i)| is at most a
 * sum of norms n_G(c), one for each group of rows and one for the slack, so that
 * g(p_i)^2 <= sum_G n_G(c)^2 / theta_G where sum_G theta_G = 1. No g has a zero near every point if
 * sum_i w_i (left - right) is positive definite. An envelope makes one group of the lowest rows,
 * and moves the value on the left to its centre. */
#ifndef BL_STABILITY_PROVE_QUADRATIC_H
#define BL_STABILITY_PROVE_QUADRATIC_H

#include "stability/prove/tests.h"

/* The arrays have an entry, or a block, for each active point. */
typedef struct {
    const bl_taylor *model;
    const bl_multipliers *multipliers;
    bl_context *context;
    double *weights, *shares, *slacks;
    bl_envelope *envelopes;
    double *enveloped;       /* the envelope's rows in its own coordinates, the centre last */
    double *left, *right;    /* k by k */
    double *scales, *blocks; /* scratch */
} bl_quadratic;

/* Its arrays are the pool's. Start again if the active points change. */
bl_status bl_quadratic_init(bl_quadratic *test, const bl_multipliers *multipliers,
                            const bl_attempt *attempt, bl_pool *pool);

/* Reads one point's numbers, and scales its shares to the sum 1. False if they give no envelope. */
bool bl_quadratic_read(bl_quadratic *test, slong active);
/* Finds the two sides for the numbers read. Rough ones are quicker, and prove nothing. */
bl_status bl_quadratic_sides(bl_quadratic *test, bool roughly);
/* sum_i w_i g(p_i)^2, which without envelopes is the left side. */
void bl_quadratic_values(double *values, bl_quadratic *test);
/* Is left - right positive definite, with room for the rounding of sides that are not rough? */
bool bl_quadratic_holds(const bl_quadratic *test);
/* Rounds the numbers read as a certificate would, and runs the test with bounded errors. */
bl_status bl_quadratic_prove(bl_attempt *attempt, bl_quadratic *test);

/* A point's slack, with room for the checker's exact rows to differ from the model's. */
double bl_quadratic_slack(const bl_taylor *model, slong point);

#endif

/* What the tuning minimises. Let V = L L^T be the form sum w_i g(p_i)^2, and let K be
 * L^-1 (V - left + right) L^-T. The test holds when every eigenvalue of K is below 1, and they grow
 * like the square of the tolerance. The objective is log(trace K^(p+1)) / (p+1), with p = 2^stage,
 * which tends to the logarithm of the largest. */
#ifndef BL_STABILITY_PROVE_OBJECTIVE_H
#define BL_STABILITY_PROVE_OBJECTIVE_H

#include "stability/prove/quadratic.h"

typedef struct {
    bl_quadratic test;
    double value;
    double mean; /* of the eigenvalues, weighted by their p-th powers; 0 if there is none */
    /* The parts of the mean that are due to the rows above the envelope's, or without one above the
     * first order; and to the slack. */
    double higher_part, slack_part;
    double *slopes;   /* for each point, the gradient in its weight */
    double *barriers; /* for each point, the weight of a term that keeps its envelope bounded */

    double *values, *whitener, *ratio, *power; /* V, L^-1, K and K^p over its trace */
    /* The `rank` directions of c that matter, as columns, and their images under V^-1 L K L^T. */
    slong rank;
    double *directions, *images;
    double *reaches;        /* the squared norm of each row of the directions */
    double *first, *second; /* scratch */
} bl_objective;

/* As bl_quadratic_init. */
bl_status bl_objective_init(bl_objective *objective, const bl_multipliers *multipliers,
                            const bl_attempt *attempt, bl_pool *pool);

/* Sets the value and the mean, from the test's sides. */
void bl_objective_evaluate(bl_objective *objective, int stage);
/* After that: the gradient, and for each number a step length that suits it at p = 0. */
void bl_objective_differentiate(double *gradient, double *metric, bl_objective *objective);

/* After that, for any points: the squared size of each share's group in those directions, with the
 * rows from `first_row` on; what the point's value adds; and its leverage a^T V^-1 a. */
void bl_objective_sizes(double *sizes, bl_objective *objective, const slong *points, slong count,
                        slong first_row);
double bl_objective_gain(bl_objective *objective, slong point);
double bl_objective_leverage(bl_objective *objective, slong point);

#endif

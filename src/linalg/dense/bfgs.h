/* The steps of the limited-memory BFGS method, for minimising a smooth function. */
#ifndef BL_LINALG_DENSE_BFGS_H
#define BL_LINALG_DENSE_BFGS_H

#include "linalg/dense/dense.h"

typedef struct {
    slong length, memory;
    slong count; /* of the pairs so far, or -1 before the first step */
    double scale;
    double *moves, *turns; /* rings of the changes in the place and in the gradient */
    double *place, *gradient, *curvatures, *parts;
} bl_bfgs;

/* The first step is -scale * metric * gradient. */
void bl_bfgs_init(bl_bfgs *bfgs, slong length, slong memory, double scale, bl_pool *pool);
/* Starts again, as after a step that led uphill. */
void bl_bfgs_forget(bl_bfgs *bfgs, double scale);
/* Learns from the move since the last call, and proposes a step from this place. The positive
 * `metric` is a guess at the inverse Hessian's diagonal, up to a factor. */
void bl_bfgs_step(double *step, bl_bfgs *bfgs, const double *place, const double *gradient,
                  const double *metric);

#endif

#include "linalg/dense/bfgs.h"

void bl_bfgs_init(bl_bfgs *bfgs, slong length, slong memory, double scale, bl_pool *pool)
{
    *bfgs = (bl_bfgs){.length = length, .memory = memory, .count = -1, .scale = scale};
    bfgs->moves = bl_pool_doubles(pool, memory * length);
    bfgs->turns = bl_pool_doubles(pool, memory * length);
    bfgs->place = bl_pool_doubles(pool, length);
    bfgs->gradient = bl_pool_doubles(pool, length);
    bfgs->curvatures = bl_pool_doubles(pool, memory);
    bfgs->parts = bl_pool_doubles(pool, memory);
}

void bl_bfgs_forget(bl_bfgs *bfgs, double scale)
{
    bfgs->count = -1;
    bfgs->scale = scale;
}

/* A move along which the function is not convex teaches nothing. */
static void learn(bl_bfgs *bfgs, const double *place, const double *gradient, const double *metric)
{
    slong length = bfgs->length;
    double square = 0;
    for (slong e = 0; e < length; e++) {
        bfgs->place[e] = place[e] - bfgs->place[e];
        bfgs->gradient[e] = gradient[e] - bfgs->gradient[e];
        square += bfgs->gradient[e] * metric[e] * bfgs->gradient[e];
    }
    double curvature = bl_dense_dot(bfgs->place, bfgs->gradient, length);
    if (curvature > 0 && square > 0) {
        slong slot = bfgs->count++ % bfgs->memory;
        BL_COPY(bfgs->moves + slot * length, bfgs->place, length);
        BL_COPY(bfgs->turns + slot * length, bfgs->gradient, length);
        bfgs->curvatures[slot] = curvature;
        bfgs->scale = curvature / square;
    }
}

void bl_bfgs_step(double *step, bl_bfgs *bfgs, const double *place, const double *gradient,
                  const double *metric)
{
    slong length = bfgs->length;
    if (bfgs->count < 0) {
        bfgs->count = 0;
    } else {
        learn(bfgs, place, gradient, metric);
    }
    for (slong e = 0; e < length; e++) {
        bfgs->place[e] = place[e];
        bfgs->gradient[e] = gradient[e];
        step[e] = -gradient[e];
    }
    slong oldest = FLINT_MAX(0, bfgs->count - bfgs->memory);
    for (slong pair = bfgs->count - 1; pair >= oldest; pair--) {
        slong slot = pair % bfgs->memory;
        bfgs->parts[slot] =
            bl_dense_dot(bfgs->moves + slot * length, step, length) / bfgs->curvatures[slot];
        bl_dense_add_multiple(step, -bfgs->parts[slot], bfgs->turns + slot * length, length);
    }
    for (slong e = 0; e < length; e++) {
        step[e] *= bfgs->scale * metric[e];
    }
    for (slong pair = oldest; pair < bfgs->count; pair++) {
        slong slot = pair % bfgs->memory;
        double part =
            bl_dense_dot(bfgs->turns + slot * length, step, length) / bfgs->curvatures[slot];
        bl_dense_add_multiple(step, bfgs->parts[slot] - part, bfgs->moves + slot * length, length);
    }
}

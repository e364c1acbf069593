#include "fit/best/search.h"

/* A start need not be exact, and where the iteration is slow its candidates are about as good. */
enum { POWER_STEPS = 40 };
/* Values below this share of the largest are rounding noise. */
#define NOISE 1e-15
/* No point may outweigh the typical one by more than this, though the surface be singular there. */
#define MOST_WEIGHT 1e2

void bl_move_gradients(double *gradients, bl_best *best, slong point)
{
    const bl_monomials *monomials = best->space.monomials;
    const double *radii = bl_cloud_radii(best->whole, point);
    double *values = best->surface.values;
    bl_monomials_evaluate(values, monomials, bl_cloud_point(best->whole, point));
    /* Enough to outweigh rounding noise, so that a relation among exact coordinates is seen. */
    double little = fmin(1e-11, 1e-3 * bl_dense_largest(radii, best->whole->nvars));
    BL_ZERO(gradients, best->whole->nvars * monomials->count);
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        double radius = radii[step->variable] != 0 ? radii[step->variable] : little;
        gradients[step->variable * monomials->count + step->term] =
            radius * (double)step->power * values[step->lowered];
    }
}

void bl_even_weights(double *weights, bl_best *best, const double *coordinates, const slong *points,
                     slong count)
{
    const bl_monomials *monomials = best->space.monomials;
    slong size = best->space.size;
    bl_pool pool = {0};
    double *gradients = bl_pool_doubles(&pool, best->whole->nvars * monomials->count);
    double *row = bl_pool_doubles(&pool, size);
    double *own = bl_pool_doubles(&pool, count);
    bl_ranked *shares = BL_POOL_NEW(&pool, bl_ranked, count);
    for (slong i = 0; i < count; i++) {
        bl_move_gradients(gradients, best, points[i]);
        weights[i] = 0;
        for (slong v = 0; v < best->whole->nvars; v++) {
            bl_space_apply(row, &best->space, gradients + v * monomials->count);
            double part = coordinates != NULL ? bl_dense_dot(row, coordinates, size) : 0;
            weights[i] += bl_dense_dot(row, row, size);
            own[i] += part * part;
        }
        shares[i] = (bl_ranked){weights[i] > 0 ? own[i] / weights[i] : 0, i};
    }
    bl_sort_ranked(shares, count);
    double typical = count > 0 ? shares[count / 2].score : 0;
    double largest = 0;
    for (slong i = 0; i < count; i++) {
        weights[i] = typical > 0 ? fmax(own[i], weights[i] * typical / MOST_WEIGHT) : weights[i];
        largest = fmax(largest, weights[i]);
    }
    for (slong i = 0; i < count; i++) {
        weights[i] = largest > 0 ? 1 / (weights[i] / largest + 1e-24) : 1;
    }
    bl_pool_clear(&pool);
}

/* The power method, with deflation. */
static void top_eigenvectors(double *vectors, slong wanted, const double *matrix, slong size,
                             double *scratch)
{
    for (slong e = 0; e < wanted; e++) {
        double *vector = vectors + e * size;
        for (slong j = 0; j < size; j++) {
            vector[j] = 1 + fmod(0.6180339887498949 * (double)((j + 1) * (e + 1)), 1);
        }
        for (int step = 0; step < POWER_STEPS; step++) {
            bl_dense_combine(scratch, vector, matrix, size, size);
            if (!bl_dense_orthogonalise(scratch, vectors, e, size)) {
                break;
            }
            BL_COPY(vector, scratch, size);
        }
    }
}

bl_status bl_taubin(double *fits, slong wanted, bl_best *best, const slong *points,
                    const double *weights, slong count, bl_context *context)
{
    const bl_monomials *monomials = best->space.monomials;
    slong size = best->space.size;
    bl_pool pool = {0};
    double *values = bl_pool_doubles(&pool, size * count);
    double *change = bl_pool_doubles(&pool, size * size);
    double *slopes = bl_pool_doubles(&pool, size * size);
    double *scratch = bl_pool_doubles(&pool, size * size);
    double *vectors = bl_pool_doubles(&pool, wanted * size);
    double *gradients = bl_pool_doubles(&pool, best->whole->nvars * monomials->count);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < count; i++) {
        bl_move_gradients(gradients, best, points[i]);
        bl_space_apply(scratch, &best->space, best->surface.values);
        for (slong j = 0; j < size; j++) {
            values[j * count + i] = sqrt(weights[i]) * scratch[j];
        }
        for (slong v = 0; v < best->whole->nvars; v++) {
            bl_space_apply(scratch, &best->space, gradients + v * monomials->count);
            bl_add_square(slopes, weights[i], scratch, size);
        }
        status = i % 64 == 63 ? bl_poll(context) : BL_OK;
    }
    if (status == BL_OK) {
        status = bl_whiten(values, change, size, count, NOISE, false, context);
    }
    if (status == BL_OK) {
        bl_dense_normalise(slopes, size * size);
        bl_change_form(slopes, change, size, scratch);
        bl_dense_normalise(slopes, size * size);
        top_eigenvectors(vectors, wanted, slopes, size, scratch);
        for (slong e = 0; e < wanted; e++) {
            bl_dense_combine(fits + e * size, vectors + e * size, change, size, size);
            bl_dense_normalise(fits + e * size, size);
        }
    }
    bl_pool_clear(&pool);
    return status;
}

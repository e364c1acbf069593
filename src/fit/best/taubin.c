#include "fit/best/search.h"

/* A start need not be exact, and where the iteration is slow its candidates are about as good. */
enum { POWER_STEPS = 40 };
/* Values below this share of the largest are rounding noise. */
#define NOISE 1e-15
/* No point may outweigh the typical one by more than this, though the surface be singular there. */
#define MOST_WEIGHT 1e2

void bl_move_gradients(double *gradients, const bl_monomials *monomials, const double *values,
                       const bl_cloud *cloud, slong point, slong variable)
{
    const double *radii = bl_cloud_radii(cloud, point);
    double radius = radii[variable];
    /* Enough to outweigh rounding noise, so that a relation among exact coordinates is seen. */
    for (slong v = 0; radii[variable] == 0 && v < cloud->nvars; v++) {
        radius = fmax(radius, fmin(1e-11, 1e-3 * radii[v]));
    }
    BL_ZERO(gradients, monomials->count);
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        if (step->variable == variable) {
            gradients[step->term] = radius * (double)step->power * values[step->lowered];
        }
    }
}

void bl_even_weights(double *weights, bl_best *best, const double *coordinates, const slong *points,
                     slong count)
{
    const bl_monomials *monomials = best->space.monomials;
    slong size = best->space.size;
    double *gradients = BL_NEW(double, monomials->count + size + count);
    double *row = gradients + monomials->count;
    double *own = row + size;
    bl_ranked *shares = BL_NEW(bl_ranked, count);
    for (slong i = 0; i < count; i++) {
        bl_monomials_evaluate(best->surface.values, monomials,
                              bl_cloud_point(best->whole, points[i]));
        weights[i] = 0;
        for (slong v = 0; v < best->whole->nvars; v++) {
            bl_move_gradients(gradients, monomials, best->surface.values, best->whole, points[i],
                              v);
            bl_space_apply(row, &best->space, gradients);
            double part = coordinates != NULL ? bl_dense_dot(row, coordinates, size) : 0;
            weights[i] += bl_dense_dot(row, row, size);
            own[i] += part * part;
        }
        shares[i] = (bl_ranked){weights[i] > 0 ? own[i] / weights[i] : 0, i};
    }
    bl_sort_farthest_first(shares, count);
    double typical = count > 0 ? shares[count / 2].distance : 0;
    double largest = 0;
    for (slong i = 0; i < count; i++) {
        weights[i] = typical > 0 ? fmax(own[i], weights[i] * typical / MOST_WEIGHT) : weights[i];
        largest = fmax(largest, weights[i]);
    }
    for (slong i = 0; i < count; i++) {
        weights[i] = largest > 0 ? 1 / (weights[i] / largest + 1e-24) : 1;
    }
    bl_free(gradients);
    bl_free(shares);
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
    double *values = BL_NEW(double, size *count);
    double *change = BL_NEW(double, 3 * size * size + wanted * size + monomials->count);
    double *slopes = change + size * size;
    double *scratch = slopes + size * size;
    double *vectors = scratch + size * size;
    double *gradients = vectors + wanted * size;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < count; i++) {
        bl_monomials_evaluate(best->surface.values, monomials,
                              bl_cloud_point(best->whole, points[i]));
        bl_space_apply(scratch, &best->space, best->surface.values);
        for (slong j = 0; j < size; j++) {
            values[j * count + i] = sqrt(weights[i]) * scratch[j];
        }
        for (slong v = 0; v < best->whole->nvars; v++) {
            bl_move_gradients(gradients, monomials, best->surface.values, best->whole, points[i],
                              v);
            bl_space_apply(scratch, &best->space, gradients);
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
    bl_free(values);
    bl_free(change);
    return status;
}

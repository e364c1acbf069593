/* Let R_ij bound |b_j - [i = j]| near node i. If R v < v for a positive v, then the matrix of the
 * v_j b_j at the moved nodes is strictly diagonally dominant, and so regular. */
#include "stability/prove/tests.h"

/* Only a spectral radius very near 1 needs more, and the quadratic test does better there. */
enum { MOST_STEPS = 200 };
/* Room for very uneven weights, which stay exact in a double. */
enum { WEIGHT_BITS = 44 };

static void bound_changes(double *changes, const bl_taylor *model, slong node)
{
    slong point = model->nodes[node];
    slong first = model->claim->tolerance->shape == BL_ELLIPSOID ? 1 + model->nvars : 1;
    for (slong j = 0; j < model->size; j++) {
        double squares = 0;
        for (slong r = 1; r < first; r++) {
            double slope = bl_taylor_coefficient(model, r, point, j);
            squares += slope * slope;
        }
        changes[j] =
            sqrt(squares) + fabs(bl_taylor_entries(model, 0, point)[j] - (j == node ? 1 : 0));
    }
    for (slong r = first; r < model->row_count; r++) {
        for (slong j = 0; j < model->size; j++) {
            changes[j] += fabs(bl_taylor_coefficient(model, r, point, j));
        }
    }
}

/* The power method, damped so that it cannot oscillate. */
static bool find_weights(double *weights, double *image, const double *changes,
                         const bl_taylor *model)
{
    slong size = model->size;
    for (slong j = 0; j < size; j++) {
        weights[j] = 1;
    }
    for (int step = 0; step < MOST_STEPS; step++) {
        double norm = bl_dense_norm(weights, size);
        slong shrunk = 0;
        for (slong i = 0; i < size; i++) {
            image[i] = bl_dense_dot(changes + i * size, weights, size) +
                       model->slack[model->nodes[i]] * norm;
            shrunk += image[i] < weights[i];
        }
        if (shrunk == 0 || shrunk == size) {
            return shrunk == size;
        }
        for (slong j = 0; j < size; j++) {
            weights[j] = image[j] + weights[j] / 4;
        }
        if (!bl_dense_to_integers(weights, size, WEIGHT_BITS)) {
            return false;
        }
    }
    return false;
}

void bl_try_dominance(bl_attempt *attempt)
{
    const bl_taylor *model = attempt->model;
    slong size = model->size;
    double *changes = BL_NEW(double, size *size);
    double *weights = BL_NEW(double, 2 * size);
    for (slong i = 0; i < size; i++) {
        bound_changes(changes + i * size, model, i);
    }
    attempt->proved = find_weights(weights, weights + size, changes, model);
    if (attempt->proved && attempt->record) {
        attempt->proof = json_pack("{sssoso}", "method", "dominance", "nodes",
                                   bl_json_indices(model->nodes, size), "weights",
                                   bl_json_integers(weights, size));
    }
    bl_free(weights);
    bl_free(changes);
}

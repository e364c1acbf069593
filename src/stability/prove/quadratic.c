/* If g has a zero near point i, then |g(p_i)| is at most a sum of norms n_G(c), one for each group
 * of rows and one for the slack, so g(p_i)^2 <= sum_G n_G(c)^2 / theta_G where sum_G theta_G = 1.
 * No g has a zero near every point if sum_i w_i (left - right) is positive definite. */
#include "stability/prove/tests.h"

#include <string.h>

enum { BLOCK = 64, CONGRUENCE_BITS = 52 };

/* Leaves room for the exact entries, which the checker uses, to differ from the model's. */
static const double MARGIN = 1 + 0x1p-14;

/* sum += the squares of the linear forms scales[i] * forms[i]. */
static void add_squares(double *sum, const double *forms, const double *scales, slong count,
                        slong size)
{
    double *block = BL_NEW(double, BLOCK *size);
    for (slong first = 0; first < count; first += BLOCK) {
        slong length = FLINT_MIN(BLOCK, count - first);
        for (slong i = 0; i < length; i++) {
            for (slong j = 0; j < size; j++) {
                block[i * size + j] = scales[first + i] * forms[(first + i) * size + j];
            }
        }
        bl_dense_add_symmetric(sum, block, block, length, size);
    }
    bl_free(block);
}

static void add_squares_roughly(double *sum, const bl_taylor_row *row, const double *scales,
                                const bl_taylor *model)
{
    double *small = BL_NEW(double, row->rank *(row->rank + model->size));
    double *product = small + row->rank * row->rank;
    add_squares(small, row->mixes, scales, model->count, row->rank);
    bl_dense_multiply(product, small, row->span, row->rank, row->rank, model->size);
    bl_dense_add_symmetric(sum, row->span, product, row->rank, model->size);
    bl_free(small);
}

bl_status bl_quadratic_forms(double *values, double *changes, const bl_multipliers *multipliers,
                             const bl_taylor *model, bool roughly, bl_context *context)
{
    slong size = model->size;
    slong width = multipliers->group_count + 1;
    double *scales = BL_NEW(double, 2 * model->count);
    double *weights = scales + model->count; /* times the sum of the shares */
    memset(values, 0, (size_t)(size * size) * sizeof *values);
    memset(changes, 0, (size_t)(size * size) * sizeof *changes);
    double slack = 0;
    for (slong i = 0; i < model->count; i++) {
        const double *shares = multipliers->shares + i * width;
        for (slong group = 0; group < width; group++) {
            weights[i] += shares[group];
        }
        weights[i] *= multipliers->weights[i];
        slack += weights[i] / shares[width - 1] * model->slack[i] * model->slack[i];
        scales[i] = sqrt(multipliers->weights[i]);
    }
    add_squares(values, model->rows[0].entries, scales, model->count, size);
    bl_status status = BL_OK;
    for (slong r = 1; status == BL_OK && r < model->row_count; r++) {
        const bl_taylor_row *row = model->rows + r;
        for (slong i = 0; i < model->count; i++) {
            double share = multipliers->shares[i * width + multipliers->group_of_row[r]];
            scales[i] = row->gains[i] * sqrt(weights[i] * multipliers->row_factors[r] / share);
        }
        if (roughly && row->span != NULL) {
            add_squares_roughly(changes, row, scales, model);
        } else {
            add_squares(changes, row->entries, scales, model->count, size);
        }
        status = bl_poll(context);
    }
    for (slong j = 0; j < size; j++) {
        changes[j * size + j] += slack;
    }
    bl_free(scales);
    return status;
}

/* Let d be the diagonal of values + changes. Summing the forms and factorising their difference
 * move entry (j, l) by at most e sqrt(d_j d_l), where e is 2^-52 for each operation on the way.
 * So they move c^T Q c by at most e k sum_j d_j c_j^2, which is taken off first. */
bool bl_quadratic_holds(const double *values, const double *changes, const bl_taylor *model)
{
    slong size = model->size;
    slong blocks = (model->count / BLOCK + 1) * model->row_count;
    slong operations =
        blocks + model->count + size + 4 * bl_taylor_degree(model) + 2 * (slong)BLOCK;
    double guard = (double)operations * (double)size * 0x1p-52 + 0x1p-32;
    double *difference = BL_NEW(double, size *size);
    for (slong entry = 0; entry < size * size; entry++) {
        difference[entry] = values[entry] - MARGIN * changes[entry];
    }
    for (slong entry = 0; entry < size * size; entry += size + 1) {
        difference[entry] -= guard * (values[entry] + changes[entry]) + 1e-200;
    }
    bool definite = bl_dense_cholesky(difference, size);
    bl_free(difference);
    return definite;
}

/* The checker is given X with X (values - changes) X^T close to a multiple of the identity. */
json_t *bl_quadratic_proof(const double *values, const double *changes,
                           const bl_multipliers *multipliers, const bl_taylor *model)
{
    slong size = model->size;
    slong width = multipliers->group_count + 1;
    double *factor = BL_NEW(double, 2 * size * size);
    double *inverse = factor + size * size;
    for (slong entry = 0; entry < size * size; entry++) {
        factor[entry] = values[entry] - changes[entry];
    }
    bl_dense_cholesky(factor, size);
    bl_dense_invert_lower(inverse, factor, size);
    bl_dense_to_integers(inverse, size * size, CONGRUENCE_BITS);
    json_t *shares = json_array();
    json_t *congruence = json_array();
    json_t *weights = json_array();
    int least = 0;
    for (slong i = 0; i < model->count; i++) {
        least = FLINT_MIN(least, model->emphasis[i]);
    }
    for (slong i = 0; i < model->count; i++) {
        json_array_append_new(
            weights, bl_json_shifted(multipliers->weights[i], 2L * (model->emphasis[i] - least)));
        json_array_append_new(shares, bl_json_integers(multipliers->shares + i * width, width));
    }
    for (slong j = 0; j < size; j++) {
        json_array_append_new(congruence, bl_json_integers(inverse + j * size, size));
    }
    json_t *proof = bl_proof_new("quadratic");
    json_object_set_new(proof, "order", json_integer(model->order));
    json_object_set_new(proof, "weights", weights);
    json_object_set_new(proof, "shares", shares);
    json_object_set_new(proof, "congruence", congruence);
    bl_free(factor);
    return proof;
}

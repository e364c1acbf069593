/* A bound for the rows above some order, which spares expanding them. Each derivative acts on the
 * coefficients c as a matrix D_v, and the values and derivatives at k nodes bound its norm. */
#include "check/check.h"

enum { BITS = 48 }; /* after the point, in the sums below */

void bl_check_add_norm(fmpz_t sum, const fmpz *vector, slong length)
{
    fmpz_t norm;
    fmpz_init(norm);
    _fmpz_vec_dot(norm, vector, vector, length);
    bl_check_root_up(norm, norm);
    fmpz_add(sum, sum, norm);
    fmpz_clear(norm);
}

/* With each node's rows divided by its own polynomial's value there, sums[0] gathers a bound for
 * |B - I|, and sums[1 + u] the square of one for the derivatives G. Rounding costs a row k. */
static bl_status add_node(bl_checker *checker, slong node, fmpz *table, void *data)
{
    fmpz *sums = data;
    slong size = checker->size;
    fmpz *value = sums + checker->used + 1;
    fmpz *norm = value + 1;
    fmpz_swap(value, table + node);
    fmpz_zero(table + node);
    if (fmpz_sgn(value) <= 0) {
        return BL_REJECT(checker, "polynomial %ld of the basis is not positive at its node",
                         (long)node + 1);
    }
    for (slong u = -1; u < checker->used; u++) {
        fmpz_set_si(norm, size);
        bl_check_add_norm(norm, table + (u < 0 ? 0 : checker->linear[u]) * size, size);
        fmpz_mul_2exp(norm, norm, BITS);
        fmpz_cdiv_q(norm, norm, value);
        if (u < 0) {
            fmpz_add(sums, sums, norm);
        } else {
            fmpz_addmul(sums + 1 + u, norm, norm);
        }
    }
    return BL_OK;
}

/* |D_v| <= |G_v| / (1 - |B - I|). */
static bl_status bound_derivatives(bl_checker *checker, const json_t *tail)
{
    slong *nodes = NULL;
    fmpz *sums = bl_pool_integers(&checker->pool, checker->used + 3);
    checker->derivatives = bl_pool_rationals(&checker->pool, checker->used);
    BL_TRY(bl_check_read_nodes(&nodes, checker, tail));
    bl_expansion task = {nodes, checker->size, checker->used + 1, true, add_node, sums};
    BL_TRY(bl_check_expand(checker, &task));
    fmpz *room = sums + checker->used + 1;
    fmpz_one(room);
    fmpz_mul_2exp(room, room, BITS);
    fmpz_sub(room, room, sums);
    if (fmpz_sgn(room) <= 0) {
        return BL_REJECT(checker, "the basis is too far from the Lagrange basis of its nodes");
    }
    for (slong u = 0; u < checker->used; u++) {
        bl_check_root_up(sums + 1 + u, sums + 1 + u);
        fmpq_set_fmpz_frac(checker->derivatives + u, sums + 1 + u, room);
    }
    return BL_OK;
}

bl_status bl_check_read_tail(bl_checker *checker, const json_t *proof)
{
    const json_t *tail = json_object_get(proof, "tail");
    slong order = 0;
    if (tail == NULL) {
        return BL_OK;
    }
    BL_TRY(bl_check_read_index(&order, checker, json_object_get(tail, "order"), checker->size,
                               "the tail's order"));
    for (slong j = 1; j < checker->size; j++) {
        if (order == 0 || checker->degrees[j] < checker->degrees[j - 1]) {
            return BL_REJECT(checker, "a tail needs an order above 0, and terms sorted by degree");
        }
        checker->rows = checker->degrees[j] <= order ? j + 1 : checker->rows;
    }
    return bound_derivatives(checker, tail);
}

/* If S_e sums the rows' norms over the degree e, then S_(e+1) <= S_e rate / (e + 1). */
void bl_check_add_tail(fmpz_t sum, const bl_checker *checker, slong point, const fmpz *table)
{
    slong size = checker->size;
    if (checker->rows == size) {
        return;
    }
    slong order = checker->degrees[checker->rows - 1];
    fmpq *rate = _fmpq_vec_init(2);
    fmpz_t norms;
    fmpz_init(norms);
    for (slong u = 0; u < checker->used; u++) {
        bl_check_slope(rate + 1, checker, point, checker->variable[u]);
        fmpq_addmul(rate, rate + 1, checker->derivatives + u);
    }
    for (slong term = checker->rows - 1; checker->degrees[term] == order; term--) {
        bl_check_add_norm(norms, table + term * size, size);
        fmpz_add_si(norms, norms, size);
    }
    for (slong degree = order + 1; degree <= checker->degrees[size - 1]; degree++) {
        fmpz_mul(norms, norms, fmpq_numref(rate));
        fmpz_cdiv_q(norms, norms, fmpq_denref(rate));
        fmpz_cdiv_q_si(norms, norms, degree);
        fmpz_add(sum, sum, norms);
    }
    fmpz_clear(norms);
    _fmpq_vec_clear(rate, 2);
}

/* Stable: near node i, w_i b_i > sum over j != i of w_j |b_j|. */
#include "check/check.h"

typedef struct {
    slong *nodes;
    fmpz *weights;
    fmpz *spare; /* four numbers */
} dominance;

/* A bound for how far b_j moves from its rounded value. Rounding its rows costs less than k. */
static void bound_change(fmpz_t change, fmpz *spare, const bl_checker *checker, const fmpz *column)
{
    fmpz *squares = spare;
    fmpz *size = spare + 1;
    fmpz_zero(squares);
    fmpz_set_si(change, checker->size);
    for (slong term = 1; term < checker->rows; term++) {
        fmpz_abs(size, column + term * checker->size);
        if (checker->ball && checker->degrees[term] == 1) {
            fmpz_addmul(squares, size, size);
        } else {
            fmpz_add(change, change, size);
        }
    }
    if (!fmpz_is_zero(squares)) {
        bl_check_root_up(squares, squares);
        fmpz_add(change, change, squares);
    }
}

static bl_status check_node(bl_checker *checker, slong node, fmpz *table, void *data)
{
    const dominance *test = data;
    fmpz *margin = test->spare;
    fmpz *change = test->spare + 1;
    /* By Cauchy-Schwarz the rows left out cost at most the tail times |w|. */
    _fmpz_vec_zero(test->spare, 2);
    bl_check_add_tail(change, checker, test->nodes[node], table);
    bl_check_add_norm(margin, test->weights, checker->size);
    fmpz_mul(margin, margin, change);
    fmpz_neg(margin, margin);
    for (slong j = 0; j < checker->size; j++) {
        bound_change(change, test->spare + 2, checker, table + j);
        (j == node || fmpz_sgn(table + j) < 0 ? fmpz_sub : fmpz_add)(change, change, table + j);
        fmpz_submul(margin, change, test->weights + j);
    }
    if (fmpz_sgn(margin) <= 0) {
        return BL_REJECT(checker, "polynomial %ld of the basis does not dominate at its node",
                         (long)node + 1);
    }
    return BL_OK;
}

bl_status bl_check_dominance(bl_checker *checker, const json_t *proof)
{
    dominance test = {.weights = bl_pool_integers(&checker->pool, checker->size),
                      .spare = bl_pool_integers(&checker->pool, 4)};
    BL_TRY(bl_check_read_nodes(&test.nodes, checker, proof));
    BL_TRY(bl_check_read_integers(test.weights, checker, json_object_get(proof, "weights"),
                                  checker->size, BL_NOT_NEGATIVE, "weights"));
    BL_TRY(bl_check_read_tail(checker, proof));
    bl_expansion task = {test.nodes, checker->size, checker->rows, false, check_node, &test};
    return bl_check_expand(checker, &task);
}

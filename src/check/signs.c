/* Stable: for each pattern of signs, a polynomial has them throughout the nodes' neighbourhoods. */
#include "check/check.h"

bl_status bl_check_signs(bl_checker *checker, const json_t *proof)
{
    const json_t *branches = NULL;
    slong *nodes = NULL;
    fmpz *c = bl_pool_integers(&checker->pool, checker->size);
    fmpq *bound = bl_pool_rationals(&checker->pool, 1);
    BL_TRY(bl_check_branches(&branches, checker, proof));
    BL_TRY(bl_check_read_nodes(&nodes, checker, proof));
    for (size_t pattern = 0; pattern < json_array_size(branches); pattern++) {
        const json_t *branch = json_array_get(branches, pattern);
        const json_t *cuts = json_array_get(branch, 1);
        BL_TRY(bl_check_read_integers(c, checker, json_array_get(branch, 0), checker->size,
                                      BL_ANY_SIGN, "the polynomial of a branch"));
        for (slong i = 0; i < checker->size; i++) {
            const char *cut =
                cuts == NULL ? "." : json_string_value(json_array_get(cuts, (size_t)i));
            BL_TRY(bl_check_least(bound, checker, nodes[i], bl_check_sign(pattern, i), c, cut));
            if (fmpq_sgn(bound) <= 0) {
                return BL_REJECT(checker, "branch %zu does not keep its sign near point %ld",
                                 pattern + 1, (long)nodes[i] + 1);
            }
        }
    }
    return BL_OK;
}

/* Stable: a polynomial in one variable, of degree below k, has no zero in each of k disjoint
 * intervals unless it is 0. */
#include "check/check.h"

bl_status bl_check_intervals(bl_checker *checker, const json_t *proof)
{
    if (checker->used > 1) {
        return BL_REJECT(checker, "intervals prove nothing about terms in several variables");
    }
    slong v = checker->used == 1 ? checker->variable[0] : 0;
    slong *nodes = NULL;
    fmpq *gap = checker->values;
    BL_TRY(bl_check_read_nodes(&nodes, checker, proof));
    for (slong j = 1; j < checker->size; j++) {
        fmpq_sub(gap, bl_check_point(checker, nodes[j]) + v,
                 bl_check_point(checker, nodes[j - 1]) + v);
        fmpq_sub(gap, gap, bl_check_radii(checker, nodes[j]) + v);
        fmpq_sub(gap, gap, bl_check_radii(checker, nodes[j - 1]) + v);
        if (fmpq_sgn(gap) <= 0) {
            return BL_REJECT(checker, "the interval of point %ld is not below that of point %ld",
                             (long)nodes[j - 1] + 1, (long)nodes[j] + 1);
        }
    }
    return BL_OK;
}

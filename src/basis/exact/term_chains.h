/* Along a curve, an order ideal is a few long chains t, t m, t m^2, ... for one multiplier m. Its
 * system can then be solved a point at a time (Moeller's algorithm), in quadratic time. */
#ifndef BL_BASIS_EXACT_TERM_CHAINS_H
#define BL_BASIS_EXACT_TERM_CHAINS_H

#include "basis/exact/term_system.h"

typedef struct {
    const bl_term_system *system;
    slong variable;
    bl_exponent power; /* m is variable^power */
    slong count;
    slong *previous; /* of each term, the index of term / m, or -1 */
    slong *chain;    /* of each term */
} bl_chains;

/* Finds the multiplier with the fewest chains. The terms and targets are ascending. */
bl_chains bl_find_chains(bl_pool *pool, const bl_term_system *system);

/* Row j of X holds the coefficients, after the lead, of target j's vanishing polynomial. If
 * `enclosed` is false the precision was too low, and X is undefined. */
bl_status bl_chains_solve(bool *enclosed, arb_mat_t X, const bl_chains *chains, slong precision,
                          bl_context *context);

#endif

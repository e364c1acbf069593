/* What the two kinds of branch and bound share. Each has 2^(k-1) branches, one for each pattern of
 * k signs whose last is positive: bit j of the branch's number makes sign j negative. */
#ifndef BL_STABILITY_PROVE_BRANCHES_H
#define BL_STABILITY_PROVE_BRANCHES_H

#include "stability/prove/tests.h"

typedef struct {
    struct bl_branching *search;
    const bl_taylor *model;
    const double *expansions; /* [point][polynomial][row]: the entries times their gains */
    slong number;
    json_t *steps; /* an array for those of its proof, or NULL */
    bl_range range;
    bl_context *context;
} bl_branch;

typedef bl_status (*bl_brancher)(bool *proved, bl_branch *branch);

/* The proof succeeds when every branch does, with their total work within the allowance. Neither
 * depends on the order in which they run. */
bl_status bl_branching_run(bl_attempt *attempt, const char *method, bl_brancher brancher);

/* Books the range's work. False once the search is lost. */
bool bl_branch_charge(bl_branch *branch);

static inline double bl_branch_sign(slong number, slong j)
{
    return (number >> j) % 2 == 1 ? -1 : 1;
}

/* The Taylor coefficients of sign * sum_j c_j b_j at a point. Returns their slack. */
double bl_branch_expand(double *q, bl_branch *branch, slong point, double sign, const double *c);

#endif

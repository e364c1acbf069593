/* With D_i = |grad g(p_i)|^2, h = sum z_a q_a and multipliers b for y's orthogonality to the basis
 * q, the maximum is where
 *
 *     D_i y_i + m_i.(z, b) = r_i,     sum_i y_i m_i + (S z, 0) = 0,
 *
 * for m_i = (r_i grad g(p_i).grad q(p_i), q(p_i)) and S = sum_i r_i^2 grad q(p_i) grad q(p_i)^T,
 * and its value is y.r. Terms in exact variables alone have no gradient, and so no z. Damping adds
 * a small number to each D_i and to the diagonal of S. */
#ifndef BL_BASIS_FIRST_ORDER_ERROR_SYSTEM_H
#define BL_BASIS_FIRST_ORDER_ERROR_SYSTEM_H

#include "basis/first_order/least_error.h"

typedef struct {
    const bl_linearised *model;
    slong moving, width;    /* the lengths of z and of (m_i, r_i) */
    bl_matrix basis;        /* the coefficients of q, a row for each */
    bl_matrix moving_basis; /* those that z multiplies */
    bl_matrix *derivatives; /* theirs, by each variable that moves */
    bl_vector slopes;       /* D, damped */
    bl_vector inverses;     /* 1 / D_i, or 0 where y_i stays or is idle */
    slong *place;           /* of each y_i among the unknowns that stay, or -1 */
    slong *leads;           /* the index of the lead term of each z_a's polynomial */
    slong kept;
    bool guessing;
    /* Rows and columns: z, b, the right side, the y_i that stay. */
    bl_matrix system;
} bl_error_system;

/* Leaves the system without rows if a slope that must be divided by may be 0. Clear it even if
 * this fails. */
bl_status bl_error_system_build(bl_error_system *parts, const bl_linearised *model,
                                bl_solve_mode mode, bl_context *context);
void bl_error_system_clear(bl_error_system *parts);

#endif

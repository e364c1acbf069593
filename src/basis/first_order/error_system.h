/* The least error e that makes a residual r = g(X) vanish to first order.
 *
 * By duality |e|^2 is the maximum of 2 y.r - sum_i |y_i grad g(p_i) + r_i grad h(p_i)|^2, over the
 * vectors y orthogonal to the accepted terms and the polynomials h in their span, and is infinite
 * where there is no such e.
 *
 * With D_i = |grad g(p_i)|^2, h = sum z_a q_a and multipliers b for y's orthogonality to the basis
 * q, the maximum is where
 *
 *     D_i y_i + m_i.(z, b) = r_i,     sum_i y_i m_i + (S z, 0) = 0,
 *
 * for m_i = (r_i grad g(p_i).grad q(p_i), q(p_i)) and S = sum_i r_i^2 grad q(p_i) grad q(p_i)^T,
 * and its value is y.r. Terms in exact variables alone have no gradient, and so no z. Damping adds
 * a small number to each D_i and to the diagonal of S. Eliminating y_i wherever D_i is not small
 * leaves a symmetric system whose size grows with the terms, not the points. */
#ifndef BL_BASIS_FIRST_ORDER_ERROR_SYSTEM_H
#define BL_BASIS_FIRST_ORDER_ERROR_SYSTEM_H

#include "basis/first_order/fitter.h"

/* r and grad g may each be scaled by a constant, which scales e. */
typedef struct {
    bl_term_fit *fit;
    const bool *moves;  /* for each variable */
    bl_vector residual; /* r */
    bl_matrix weights; /* a row for each variable: d/de = weight * d/du; one column may serve all */
    bl_matrix gradient;             /* of g by the errors, a row for each variable */
    bl_vector slopes;               /* |grad g(p_i)|^2 */
    bl_vector budget;               /* the most that |e|^2 may be */
    bool *idle_points, *idle_terms; /* the y_i, and the lead terms of h, that are held at 0 */
} bl_linearised;

/* Guessing proves nothing, and is not for rationals. A damped system is nearby, and regular. */
typedef enum { BL_GUESS, BL_PROVE, BL_GUESS_DAMPED } bl_solve_mode;

typedef struct {
    const bl_linearised *model;
    slong moving, width;    /* the lengths of z and of (m_i, r_i) */
    bl_matrix basis;        /* the coefficients of q, a row for each */
    bl_matrix moving_basis; /* those that z multiplies */
    bl_matrix *derivatives; /* theirs, by each variable that moves */
    bl_vector slopes;       /* D, damped */
    bl_vector inverses;     /* -1 / D_i, or 0 where y_i stays or is idle */
    slong *place;           /* of each y_i among the unknowns that stay, or -1 */
    slong *leads;           /* the index of the lead term of each z_a's polynomial */
    slong kept;
    bool guessing;
    /* Rows and columns: z, b, the right side, the y_i that stay. */
    bl_matrix system;
    bl_pool pool;
} bl_error_system;

/* Leaves the system without rows if a slope that must be divided by may be 0. Clear its pool
 * even if this fails. */
bl_status bl_error_system_build(bl_error_system *parts, const bl_linearised *model,
                                bl_solve_mode mode);

#endif

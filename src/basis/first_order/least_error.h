/* The least error e that makes a residual r = g(X) vanish to first order.
 *
 * By duality |e|^2 is the maximum of 2 y.r - sum_i |y_i grad g(p_i) + r_i grad h(p_i)|^2, over the
 * vectors y orthogonal to the accepted terms and the polynomials h in their span, and is infinite
 * where there is no such e. Eliminating y_i wherever grad g(p_i) is not small leaves a symmetric
 * system whose size grows with the terms, not the points. */
#ifndef BL_BASIS_FIRST_ORDER_LEAST_ERROR_H
#define BL_BASIS_FIRST_ORDER_LEAST_ERROR_H

#include "basis/first_order/first_order.h"

/* r and grad g may each be scaled by a constant, which scales e. */
typedef struct {
    bl_term_fit *fit;
    const bool *moves;  /* for each variable */
    bl_vector residual; /* r */
    bl_matrix weights; /* a row for each variable: d/de = weight * d/du; one column may serve all */
    bl_matrix gradient;             /* of g by the errors, a row for each variable */
    bl_vector slopes;               /* |grad g(p_i)|^2 */
    bool *idle_points, *idle_terms; /* the y_i, and the lead terms of h, that are held at 0 */
} bl_linearised;

typedef struct {
    bool found;       /* in rationals, false proves that there is no e */
    bl_vector square; /* |e|^2, if found */
    /* Guesses at the maximum, in the Chebyshev basis and at the points; of length 0 if there are
     * none. They give y = kept + inverse_slopes (r - f(X) - r grad g . grad h). */
    bl_vector h, f, kept, inverse_slopes;
} bl_least_error;

/* Guessing finds nothing, and is not for rationals. A damped system is nearby, and regular. */
typedef enum { BL_PROVE, BL_GUESS, BL_GUESS_DAMPED } bl_solve_mode;

bl_status bl_least_error_solve(bl_least_error *answer, const bl_linearised *model,
                               bl_solve_mode mode, bl_context *context);

/* In rationals, with nothing idle yet. Marks as idle what the maximum does not need, after which
 * the system is regular if there is an e. Its kernel is far shorter to write than its solution. */
bl_status bl_least_error_deflate(const bl_linearised *model, bl_context *context);

/* Do the guesses, or without any (NULL) y = r and h = 0, prove that |e|^2 > budget? */
bl_status bl_least_error_exceeds(bool *exceeds, const bl_least_error *guesses,
                                 const bl_linearised *model, bl_vector budget, bl_context *context);

#endif

/* Points where equations that may have no common zero are least. Each equation counts as if it were
 * unitary: as if its coefficients had the Euclidean norm 1. */
#ifndef BL_ZEROS_GAUSS_NEWTON_H
#define BL_ZEROS_GAUSS_NEWTON_H

#include "zeros/jacobian.h"

typedef struct {
    bl_jacobian system;
    arb_ptr weights;
    acb_mat_t jacobian, values;
    slong accuracy, precision;
} bl_gauss_newton;

/* Clear it even if this fails. */
bl_status bl_gauss_newton_init(bl_gauss_newton *work, const bl_value *polynomials, slong nvars,
                               slong accuracy, bl_context *context);
void bl_gauss_newton_clear(bl_gauss_newton *work);
/* As many random combinations of the unitary equations as variables, of the lowest degrees that
 * take in all. Each common zero of the equations is among their zeros. */
bl_value *bl_gauss_newton_combine(const bl_gauss_newton *work, uint64_t seed);
/* Moves an exact point downhill, to about that accuracy. A real point stays real. */
bl_status bl_gauss_newton_descend(bl_gauss_newton *work, acb_ptr point, bl_context *context);
/* About the Euclidean norm of the unitary equations' values. */
double bl_gauss_newton_misfit(bl_gauss_newton *work, acb_srcptr point);
/* About the least change in a unitary equation that makes the point a zero, for the worst one. */
double bl_gauss_newton_change(bl_gauss_newton *work, acb_srcptr point);
/* A proved bound on the size of each equation, as it was given, over a box. */
void bl_gauss_newton_residual(mag_t bound, bl_gauss_newton *work, acb_srcptr box);

#endif

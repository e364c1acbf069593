/* Polynomials over Q, laid out so that their values and derivatives at a point are quickly had. */
#ifndef BL_ZEROS_JACOBIAN_H
#define BL_ZEROS_JACOBIAN_H

#include "values/result.h"

/* One summand of a table that has a row for each polynomial: its derivatives, then its value. */
typedef struct {
    slong row, column, term;
} bl_summand;

typedef struct {
    slong nvars, count; /* of variables, and of polynomials that are not zero */
    slong *degrees;
    bl_terms terms; /* ascending: 1, and then each is its parent times its factor */
    slong *parents, *factors;
    slong length;
    bl_summand *summands;
    fmpq *coefficients; /* of the summands */
    arb_ptr balls;      /* the same, at `precision` */
    slong precision;
    acb_ptr powers; /* the terms at the latest point */
} bl_jacobian;

/* From checked polynomials. With `homogeneous`, one more variable brings each term to the degree of
 * its polynomial. Clear the system even if this fails. */
bl_status bl_jacobian_init(bl_jacobian *system, const bl_value *polynomials, slong nvars,
                           bool homogeneous, bl_context *context);
void bl_jacobian_clear(bl_jacobian *system);

/* Encloses the Jacobian (count by nvars) and the values (count by 1) over a box. */
void bl_jacobian_evaluate(acb_mat_t jacobian, acb_mat_t values, bl_jacobian *system, acb_srcptr box,
                          slong precision);

#endif

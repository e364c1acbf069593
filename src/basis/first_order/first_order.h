/* The methods `nbm` and `soi`. Each lets a term join when a margin, computed from its least-squares
 * fit, exceeds 1. Every such comparison is proved: in doubles with radii, in balls, or exactly. So
 * the terms do not depend on rounding or the machine, but they are stable to first order only.
 *
 * Other modules use bl_rule_nbm, bl_rule_soi and rejected_terms.h. Below is what the two share. */
#ifndef BL_BASIS_FIRST_ORDER_FIRST_ORDER_H
#define BL_BASIS_FIRST_ORDER_FIRST_ORDER_H

#include "basis/first_order/fitter.h"

typedef enum { BL_DECISION_OPEN, BL_DECISION_JOINS, BL_DECISION_REJECTED } bl_decision_kind;

typedef struct {
    bl_decision_kind kind;
    arb_ptr margin; /* of a rejection */
} bl_decision;

/* Is it made, and a rejection's margin narrow enough to print? */
bool bl_decision_is_settled(const bl_decision *decision);

/* The tolerance as the Chebyshev basis sees it. */
typedef struct {
    slong rows, nvars;
    fmpq *radii; /* eps_j / span_j, variable by variable */
    /* For soi: errors count in units of the least span of a variable that moves. */
    fmpq *weights; /* unit / span_j where the point's variable moves, else 0; laid out as radii */
    fmpq *budget;  /* the sum of |eps|^2 over the points, in those units */
    bool *moves;   /* has the variable a tolerance at some point? */
} bl_scaled_tolerance;

/* A bl_fit_question that leaves the decision open unless it proves one. g(X) is not 0. */
typedef bl_status (*bl_first_order_test)(bl_decision *decision, bl_term_fit *fit,
                                         const bl_scaled_tolerance *tolerance, void *data);

bl_status bl_first_order_start(void **state, bl_walk *walk);
bl_status bl_first_order_decide(bool *joins, void *state, const bl_walk *walk,
                                const bl_exponent *term, bl_first_order_test test, void *data);
bl_status bl_first_order_finish(bl_value *result, void *state, bl_walk *walk);
void bl_first_order_clear(void *state);

#endif

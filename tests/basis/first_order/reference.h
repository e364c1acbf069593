/* nbm and soi straight from the papers, in dense rational matrices. */
#ifndef BL_TESTS_BASIS_FIRST_ORDER_REFERENCE_H
#define BL_TESTS_BASIS_FIRST_ORDER_REFERENCE_H

#include "support/test.h"

typedef struct {
    const bl_points *points;
    const bl_tolerance *tolerance;
    bool soi;
} reference_problem;

typedef struct {
    bool joins;
    fmpq_t margin_square, extent_square; /* the margin is set only for a rejection */
    const bl_value *polynomial;
} reference_step;

/* Initialises the step. */
void reference_decide(reference_step *step, const reference_problem *problem,
                      const bl_terms *order_ideal, const bl_exponent *term);
void reference_step_clear(reference_step *step);

#endif

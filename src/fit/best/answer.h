/* A finished search, as results show it. */
#ifndef BL_FIT_BEST_ANSWER_H
#define BL_FIT_BEST_ANSWER_H

#include "fit/best/best.h"

/* What the user asked for. */
typedef struct {
    slong max_degree; /* -1 for as far as makes sense */
    bl_plan plan;
    bool certificate;
    bool equations_only; /* spare the brackets, and the proofs that nothing simpler passes */
} bl_request;

/* Start from {0}. */
typedef struct {
    bl_value *equation;    /* with "best" and "support" too; NULL if none was proved */
    bl_value *best;        /* {"lower", "upper"}, where the upper is null without an equation */
    bl_value *certificate; /* a text, if it was asked for */
    bool passes, ruled_out;
} bl_answer;

/* With BL_SHORTEST the equation gets "closest", the one that gives the upper bound. If the call is
 * stopped, the answer holds what was proved by then. */
bl_status bl_best_answer(bl_answer *answer, bl_best *best, bl_closeness closeness,
                         const bl_request *request, bl_context *context);
void bl_answer_clear(bl_answer *answer);

#endif

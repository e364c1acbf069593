/* The routes to a list of zeros. For this folder and its tests only. */
#ifndef BL_ZEROS_ROUTES_H
#define BL_ZEROS_ROUTES_H

#include "quotient/quotient.h"

typedef struct {
    const bl_value *equations; /* checked, over Q; NULL if only their table is known */
    const bl_prebasis *table;  /* their quotient ring over Q; NULL if only its dimension is known */
    slong nvars, dimension;
    /* Later variables are 0 at no zero, and only their signs matter, so a part of theirs that is 0
     * may come as an enclosure. */
    slong shown;
    slong digits;
    bool exact;
    bool real_only; /* the zeros that are not real will be counted, so any enclosure serves */
    bl_context *context;
} bl_zero_task;

/* With no table yet, and every variable shown. */
bl_zero_task bl_plan_zeros(const bl_value *equations, slong nvars, slong dimension,
                           const bl_options *options, bl_context *context);
/* By the best route, for a task with a table. Free `zeros`, which starts NULL, even on failure. */
bl_status bl_find_zeros(bl_value **zeros, const bl_zero_task *task);

/* Each of these two gives every distinct zero once. The first needs the table. */
bl_status bl_find_zeros_exactly(bl_value **zeros, const bl_zero_task *task);
/* Needs as many equations as variables, none a constant. Gives NULL if the guesses fall short. */
bl_status bl_find_zeros_by_boxes(bl_value **zeros, const bl_zero_task *task);

/* Appends enclosures that hold for every border basis within the balls, whose zeros it proves
 * simple. BL_BAD_INPUT if the balls are too wide for that. */
bl_status bl_enclose_zeros(bl_value *zeros, const bl_prebasis *basis, slong digits,
                           bl_context *context);

/* Needs the equations and the table. Gives a list of zeros, each of multiplicity at least 2, with
 * lower bounds as their multiplicities. Nearly always it is complete, and the bounds are exact. It
 * is NULL if these zeros are no easier to find than all. */
bl_status bl_find_multiple_zeros(bl_value **zeros, const bl_zero_task *task);

/* The quotient ring by polynomials in the task's variables, which it takes. `ring` starts zeroed.
 */
bl_status bl_quotient_by(bl_prebasis *ring, bl_value *polynomials, const bl_zero_task *task);

/* Does a ball leave it open whether its number is 0? */
static inline bool bl_may_vanish(const arb_t ball)
{
    return arb_contains_zero(ball) && !arb_is_zero(ball);
}

bl_value *bl_complex_ball_to_value(const acb_t ball, slong digits);
/* Takes the point, a list of {"re", "im"}. It is real if each "im" is the rational 0. */
bl_value *bl_zero_to_value(bl_value *point, slong multiplicity);
/* Sets the counts, and "zeros" in their order; with the option "real", only the real ones. */
void bl_report_zero_list(bl_value *result, const bl_value *zeros, const bl_options *options);

#endif

/* From equations to their quotient ring.
 *
 * Without the option "eps" each result is proved: primes only choose which products to form, and
 * exact arithmetic shows that the basis and the equations generate the same ideal. */
#ifndef BL_IDEAL_IDEAL_H
#define BL_IDEAL_IDEAL_H

#include "ideal/equations.h"
#include "quotient/quotient.h"

/* What bl_ideal does, with the border basis as the table `ring`, which starts zeroed and is filled
 * if the outcome is done. `summary` is bl_ideal's result, but may lack the polynomials. */
bl_status bl_ideal_quotient(bl_prebasis *ring, bl_value **summary, const bl_value *equations,
                            const bl_options *options, bl_context *context);

/* The rest is for equations over Q that passed bl_require_equations. Solutions are the complex
 * ones, counted with multiplicity. */
typedef struct {
    slong modular; /* their number modulo a prime, a guess; -1 for infinitely many */
    slong least;   /* proved: the isolated solutions are at least so many */
    slong most;    /* proved: there are at most so many solutions in all; -1 if that is unknown */
} bl_solution_count;

/* Does no exact work. Each attempt takes another prime, below 2^31. For n equations in n variables
 * `least` is the modular count, and so is `most` if none is at infinity. If the modular count is
 * finite, `ring` (zeroed, or NULL) gets the quotient ring modulo the prime, on the order ideal of
 * degrevlex. */
bl_status bl_ideal_modulo_prime(bl_solution_count *count, bl_prebasis *ring,
                                const bl_value *equations, slong attempt, bl_context *context);

/* A proved upper bound, which nearly always is the modular count; -1 if a prime sees infinitely
 * many solutions. It derives exactly the polynomials that the corners lead, but neither checks them
 * nor reduces the border. */
bl_status bl_ideal_bound_solutions(slong *most, const bl_value *equations, bl_context *context);

#endif

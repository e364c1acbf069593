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

/* The rest is for equations over Q that passed bl_require_equations. */

/* The product of the degrees of as many nonzero equations as variables; else 0. */
double bl_bezout_number(const bl_value *equations);

/* Tries to prove, with one prime and no exact work, that the complex solutions, counted with
 * multiplicity, are as many as that product. If so, the empty `order_ideal` gets as many terms:
 * those of degrevlex modulo the prime, ascending. */
bl_status bl_count_by_prime(bl_terms *order_ideal, const bl_value *equations, bl_context *context);

#endif

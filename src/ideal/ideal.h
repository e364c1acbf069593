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

#endif

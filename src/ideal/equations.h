/* Equations as callers pass them, and as rows. */
#ifndef BL_IDEAL_EQUATIONS_H
#define BL_IDEAL_EQUATIONS_H

#include "ideal/row.h"
#include "options/options.h"

/* BL_BAD_INPUT unless the parameter is NULL, or a name that is not among the variables. */
bl_status bl_require_parameter(const char *parameter, const bl_value *variables,
                               bl_context *context);
/* Checks a record as bl_ideal takes it, against the limits too. */
bl_status bl_require_equations(const bl_value *equations, bl_context *context);

/* The characteristic of a system: its own "characteristic", or if that is 0 or absent the option's.
 * BL_BAD_INPUT if they are two primes, or a prime meets a parameter or the option "eps". */
bl_status bl_system_characteristic(ulong *characteristic, const bl_value *system,
                                   const bl_options *options, bl_context *context);
/* Checked polynomials with their coefficients taken modulo a prime. A failure names the place, as
 * "`noun` 3". */
bl_status bl_polynomials_modulo(bl_value **reduced, const bl_value *polynomials, ulong prime,
                                const char *noun, bl_context *context);

/* Refuses a step of more word operations than the limit on terms allows. */
bl_status bl_check_work(bl_context *context, double operations, const char *what);

/* The polynomials that are not zero. */
typedef struct {
    bl_terms support;
    bl_sparse *rows;
    slong count;
} bl_generators;

/* From equations that were checked. Clear the generators even if this fails. */
bl_status bl_generators_init(bl_generators *generators, const bl_value *equations, bl_field *exact);
void bl_generators_clear(bl_generators *generators, bl_field *exact);

#endif

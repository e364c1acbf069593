/* The parts that results share: their header, variables, terms and polynomials. */
#ifndef BL_VALUES_RESULT_H
#define BL_VALUES_RESULT_H

#include "values/value.h"

enum { BL_FORMAT_VERSION = 1 };
/* About what a small number takes as a value, with its allocation and its place in a list. */
enum { BL_VALUE_BYTES = 96 };

/* A record with "format_version", "operation", "outcome" (done) and "variables". */
bl_value *bl_result_new(const char *operation, const bl_value *variables);
void bl_result_set_outcome(bl_value *result, bl_outcome outcome);
/* Shows the caller what is proved so far (see bl_partial_callback), with the outcome "limit". The
 * record and its own lists are copied, so they may grow later; their items must not change. It does
 * not poll, so it serves after a stop too. */
void bl_result_share(const bl_value *so_far, bl_context *context);

/* x, y, z, or x1..xn. */
bl_value *bl_default_variables(slong count);
/* BL_BAD_INPUT unless they are a list of distinct names that can be told apart inside a term. */
bl_status bl_require_variables(const bl_value *variables, bl_context *context);
/* BL_BAD_INPUT unless it is a polynomial in so many variables, and if `numeric` has rationals or
 * balls for coefficients; BL_LIMIT for too high a degree. */
bl_status bl_require_polynomial(const bl_value *polynomial, slong nvars, bool numeric,
                                bl_context *context);
/* BL_BAD_INPUT if the equations have "constants" or "denominators". An operation that ignored
 * those would solve other equations than it was given. */
bl_status bl_require_rational_polynomials(const bl_value *equations, bl_context *context);
/* Borrows the texts of the list. */
void bl_names_init(bl_names *names, const bl_value *variables);
void bl_names_clear(bl_names *names);

/* Sets "order_ideal" and "corners". */
void bl_result_set_order_ideal(bl_value *result, const bl_terms *order_ideal, bl_ordering ordering);
bl_value *bl_terms_to_value(const bl_terms *terms);
/* The same as texts, such as "x*y^2". */
bl_value *bl_spell_terms(const bl_terms *terms, const bl_value *variables);
/* Appends to initialised `terms`, from a text "1,y,x" or a list of terms, monomials or texts. */
bl_status bl_terms_from_value(bl_terms *terms, const bl_value *value, const bl_names *names,
                              bl_context *context);

/* lead + sum coefficients[i] * terms[i] over the first `length` terms, which are written last
 * first. Without a lead (NULL) it is the sum alone. */
bl_value *bl_polynomial_from_fmpq(const bl_exponent *lead, const bl_terms *terms,
                                  const fmpq *coefficients, slong length);

#endif

/* Arithmetic on what the parser has read, refused beforehand where it would pass a limit. */
#ifndef BL_IO_EQUATIONS_EXPAND_H
#define BL_IO_EQUATIONS_EXPAND_H

#include "values/value.h"

#include <flint/fmpq_mpoly.h>

typedef struct {
    fmpq_mpoly_ctx_t ring; /* the unknowns, the square roots, and then the parameter */
    slong unknowns, nvars; /* the second counts the roots too */
    double bytes;          /* of the polynomials that are finished */
    bl_context *context;
} bl_expander;

/* The denominator is monic. */
typedef struct {
    fmpq_mpoly_t numerator, denominator;
} bl_expression;

void bl_expander_init(bl_expander *expander, slong unknowns, slong roots, bl_context *context);
void bl_expander_clear(bl_expander *expander);

/* To zero. */
void bl_expression_init(bl_expression *expression, const bl_expander *expander);
void bl_expression_clear(bl_expression *expression, const bl_expander *expander);
/* Does it use none of the unknowns? */
bool bl_expression_is_scalar(const bl_expression *expression, const bl_expander *expander);
bool bl_expression_is_rational(const bl_expression *expression, const bl_expander *expander);

/* Each replaces its first argument, and may spoil its second. */
bl_status bl_expression_add(bl_expression *sum, bl_expression *term, const bl_expander *expander);
bl_status bl_expression_multiply(bl_expression *product, bl_expression *factor,
                                 const bl_expander *expander);
bl_status bl_expression_invert(bl_expression *expression, const bl_expander *expander);
/* To the absolute value of the exponent. */
bl_status bl_expression_power(bl_expression *base, const fmpz_t exponent,
                              const bl_expander *expander);

/* A polynomial value, descending in lex. The denominator may have no variable but the parameter.
 * Free it even if this fails. */
bl_status bl_expression_to_value(bl_value **polynomial, const bl_expression *expression,
                                 bl_expander *expander);

#endif

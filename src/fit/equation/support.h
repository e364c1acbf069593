/* A support: the space of polynomials among which an equation is sought. */
#ifndef BL_FIT_EQUATION_SUPPORT_H
#define BL_FIT_EQUATION_SUPPORT_H

#include "fit/equation/monomials.h"

/* Its basis is in reduced echelon form: each row has the coefficient 1 at its largest monomial, its
 * lead, where the other rows have 0. The leads descend. */
typedef struct {
    bl_monomials monomials;
    slong size, room;
    fmpq *rows; /* `room` polynomials in x, of which the first `size` count */
    slong *leads;
    bl_pool pool;
} bl_support;

/* Clear the support even if these fail. */
bl_status bl_support_init_terms(bl_support *support, const bl_terms *terms, bl_context *context);
/* All the terms up to a degree. */
bl_status bl_support_init_degree(bl_support *support, slong nvars, slong degree,
                                 bl_context *context);
/* The spheres: the sum of the squares, each variable, and 1. */
bl_status bl_support_init_spheres(bl_support *support, slong nvars, bl_context *context);
/* From a list of polynomials. Its size is less than their number where they are dependent. */
bl_status bl_support_init_polynomials(bl_support *support, const bl_value *polynomials, slong nvars,
                                      bl_context *context);
/* Harmless on a zeroed struct. */
void bl_support_clear(bl_support *support);

static inline fmpq *bl_support_row(const bl_support *support, slong index)
{
    return support->rows + index * support->monomials.count;
}

/* How many terms a row has. */
slong bl_support_row_length(const bl_support *support, slong index);
/* Is the space the same after any shift of this variable? */
bool bl_support_is_shiftable(const bl_support *support, slong variable);
/* The basis, as a list of polynomials. */
bl_value *bl_support_to_value(const bl_support *support);

/* Adds the terms of a polynomial. BL_BAD_INPUT unless it is one, with numbers for coefficients. */
bl_status bl_collect_terms(bl_terms *terms, const bl_value *polynomial, bl_context *context);

#endif

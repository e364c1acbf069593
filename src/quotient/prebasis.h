/* A border prebasis as a table of normal forms, and what is computed from that table. */
#ifndef BL_QUOTIENT_PREBASIS_H
#define BL_QUOTIENT_PREBASIS_H

#include "coefficients/column.h"
#include "options/options.h"

/* The order ideal may be any set of terms that is connected to 1. */
typedef struct {
    slong nvars;
    slong size;       /* of the order ideal */
    bl_terms terms;   /* the order ideal, then its border */
    slong *multiples; /* see bl_prebasis_multiple */
    bl_column *forms; /* each of the terms as a combination of the order ideal */
    slong precision;  /* 0 unless some coefficient is a ball */
    bool parametric;
} bl_prebasis;

/* The index among the terms of a term of the order ideal times a variable. */
static inline slong bl_prebasis_multiple(const bl_prebasis *prebasis, slong term, slong variable)
{
    return prebasis->multiples[term * prebasis->nvars + variable];
}

/* From a record with "variables", "order_ideal" and "border_basis", which it validates. The lead of
 * a polynomial is its one term outside the order ideal. `prebasis` starts zeroed; clear it even if
 * this fails. */
bl_status bl_prebasis_set(bl_prebasis *prebasis, const bl_value *basis, bl_context *context);
/* Leaves it zeroed. */
void bl_prebasis_clear(bl_prebasis *prebasis);
/* The order ideal. */
bl_value *bl_prebasis_terms_to_value(const bl_prebasis *prebasis);

/* sum += M * vector, for the matrix M of multiplication by the variable. No aliasing. */
bl_status bl_prebasis_addmul(bl_column *sum, const bl_prebasis *prebasis, slong variable,
                             const bl_column *vector, bl_context *context);

/* A list of rows, from `size` columns of that length. */
bl_status bl_columns_to_value(bl_value **rows, const bl_column *const *columns, slong size,
                              slong digits, bl_context *context);

/* Sets "commutes": true or false where that is proved, else null. With false comes "commutator",
 * and without a parameter "commutator_bound". */
bl_status bl_report_commutators(bl_value *result, const bl_prebasis *prebasis,
                                const bl_value *variables, slong digits, bl_context *context);

/* Sets "remainders" of the list of polynomials, and without a parameter "remainder_bound". */
bl_status bl_report_remainders(bl_value *result, const bl_prebasis *prebasis,
                               const bl_value *polynomials, const bl_options *options,
                               bl_context *context);

#endif

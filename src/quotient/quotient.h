/* A quotient ring, as the table of normal forms that a border prebasis gives, and what is computed
 * from that table. All is exact, or with balls holds for every choice within them. The table
 * defines a ring exactly when its multiplication matrices commute. */
#ifndef BL_QUOTIENT_QUOTIENT_H
#define BL_QUOTIENT_QUOTIENT_H

#include "coefficients/column.h"
#include "options/options.h"

/* The order ideal may be any set of terms that is connected to 1. */
typedef struct {
    slong nvars;
    slong size;       /* of the order ideal */
    bl_terms terms;   /* the order ideal, then its border */
    slong *multiples; /* see bl_prebasis_multiple */
    bl_column *forms; /* each of the terms as a combination of the order ideal */
    bl_domain domain;
    slong one;     /* the index of the term 1 */
    bool commutes; /* known to, from the way it was made */
} bl_prebasis;

/* The index among the terms of a term of the order ideal times a variable. */
static inline slong bl_prebasis_multiple(const bl_prebasis *prebasis, slong term, slong variable)
{
    return prebasis->multiples[term * prebasis->nvars + variable];
}

/* Like bl_terms_from_value, and refuses terms unless each but 1 is a variable times another. */
bl_status bl_connected_terms_from_value(bl_terms *terms, const bl_value *value,
                                        const bl_names *names, bl_context *context);

/* A table on such terms, whose border has the form 0, to be filled. `prebasis` starts zeroed; clear
 * it even if this fails. */
bl_status bl_prebasis_init(bl_prebasis *prebasis, bl_domain domain, const bl_terms *order_ideal,
                           bl_context *context);
/* The same from a record with "variables", "order_ideal" and "border_basis", and perhaps
 * "characteristic", which it validates. The lead of a polynomial is its one term outside the order
 * ideal. */
bl_status bl_prebasis_set(bl_prebasis *prebasis, const bl_value *basis, bl_context *context);
/* Takes a table over Q to Q(a), and leaves any other as it is. */
void bl_prebasis_admit_parameter(bl_prebasis *prebasis);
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
 * and over Q or in balls "commutator_bound". */
bl_status bl_report_commutators(bl_value *result, const bl_prebasis *prebasis,
                                const bl_value *variables, slong digits, bl_context *context);

/* Sets "remainders" of the list of polynomials, and over Q or in balls "remainder_bound". */
bl_status bl_report_remainders(bl_value *result, const bl_prebasis *prebasis,
                               const bl_value *polynomials, const bl_options *options,
                               bl_context *context);

/* For a table over GF(p) that commutes, sets "dimension", "zero_count", "zeros" (those in GF(p),
 * ascending, each with its "point" of residues and its "multiplicity"), and "extension_zeros": for
 * each "degree" d > 1 that has any, the "zero_count" of those whose coordinates generate GF(p^d),
 * and their "dimension", which counts multiplicity. */
bl_status bl_report_finite_zeros(bl_value *result, const bl_prebasis *prebasis,
                                 bl_context *context);

#endif

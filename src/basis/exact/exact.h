/* The exact ideal of conditions at points, over Q or a prime field. Over Q a prime guesses, and
 * every result is then proved in rationals. */
#ifndef BL_BASIS_EXACT_EXACT_H
#define BL_BASIS_EXACT_EXACT_H

#include "basis/walk/walk.h"

/* Two variants of bl_rule_exact. One proves just the order ideal, and gives no polynomials. The
 * other is for projective conditions, and sets "hilbert_function" too. */
extern const bl_rule bl_rule_exact_terms, bl_rule_projective;

/* Sets "characteristic", "condition_count", and where they apply "multiplicities" and
 * "projective". */
void bl_describe_conditions(bl_value *result, const bl_conditions *conditions);
/* Says that the given terms have no border basis: for a relation, which it takes, or for their
 * number (NULL). */
void bl_refuse_terms(bl_value *result, bl_value *relation);
/* Sets the affine "hilbert_function". The walk has either run, or been given its terms. */
bl_status bl_add_hilbert_function(bl_value *result, const bl_walk *walk);

#endif

/* The terms of an order ideal as the powers u^alpha of a move from a point, by which Taylor
 * coefficients are indexed. */
#ifndef BL_LOCAL_POWERS_H
#define BL_LOCAL_POWERS_H

#include "terms/tree.h"

/* It must not move. */
typedef struct {
    bl_terms terms;    /* by degree: 1, the variables that they use, the rest */
    slong *degrees;    /* of each */
    slong nvars;       /* how many variables that is */
    slong *coordinate; /* of each of those */
    bl_terms own;      /* the same terms, in those variables alone */
    bl_term_tree tree; /* of `own` */
} bl_local_powers;

void bl_local_powers_init(bl_local_powers *powers, const bl_terms *order_ideal);
/* Harmless on a zeroed struct. */
void bl_local_powers_clear(bl_local_powers *powers);

/* Replaces g(x) by g(x + shift), exactly. It has a coefficient for each term of an order ideal, in
 * which divisors come first. */
void bl_shift_polynomial(fmpq *polynomial, const bl_terms *terms, const fmpq *shift);
/* The coefficient of u^alpha in (z + u)^term is a binomial times a term in z. Returns the index of
 * that, or -1 where alpha does not divide the term. */
slong bl_shift_term(fmpz_t binomial, const bl_term_tree *tree, slong term,
                    const bl_exponent *alpha);
/* The coefficient of u^alpha about each point, in a row, of each polynomial, in a column. `values`
 * has the tree's terms at the points, and `polynomials` a row for each of the first terms. */
bl_status bl_shift_polynomials(arb_mat_t shifted, const arb_mat_t values,
                               const arb_mat_t polynomials, const bl_term_tree *tree,
                               const bl_exponent *alpha, slong precision, bl_context *context);

#endif

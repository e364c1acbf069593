/* The exact side of the witness search: signs of polynomials, and polynomials with given zeros. */
#ifndef BL_STABILITY_REFUTE_EXACT_H
#define BL_STABILITY_REFUTE_EXACT_H

#include "core/pool.h"
#include "local/witness.h"
#include "terms/tree.h"

/* For a tree in which each term follows its divisors. */
void bl_term_tree_evaluate(fmpq_t value, const bl_term_tree *tree, const fmpq *coefficients,
                           const fmpq *point);

/* A polynomial, held in three precisions for bl_signer_sign. */
typedef struct {
    const bl_term_tree *tree;
    const fmpq *coefficients; /* borrowed */
    double *doubles;          /* the coefficients, then scratch space */
    arb_ptr balls;            /* likewise; NULL until needed */
    bl_pool pool;
    slong precision;
    double unit_error;
} bl_signer;

/* Clear its pool afterwards. */
void bl_signer_init(bl_signer *signer, const bl_term_tree *tree, const fmpq *coefficients);
/* The true sign of the polynomial at the point: -1, 0 or 1. */
int bl_signer_sign(bl_signer *signer, const fmpq *point);

/* How many of the first terms are independent on the sites modulo a prime, and so over Q. `chosen`,
 * unless it is NULL, gets as many sites on which they are. */
bl_status bl_independent_terms(slong *independent, slong *chosen, const bl_term_tree *tree,
                               const fmpq *sites, slong count, bl_context *context);

/* Unmarks each point at which the polynomials vanish, modulo a prime, once they do at the marked
 * ones before it. */
bl_status bl_keep_independent_points(bool *marked, const bl_points *points,
                                     const bl_term_tree *tree, bl_context *context);

/* The linear conditions for a polynomial to vanish at some sites, in echelon form. */
typedef struct {
    const bl_terms *terms;
    fmpq **rows; /* for each term, the row that has its pivot there, or NULL */
    slong rank;
} bl_vanishing;

bl_status bl_vanishing_add(bl_vanishing *zeros, const fmpq *site, bl_pool *pool,
                           bl_context *context);
/* Changes the pivots' coefficients so that the conditions hold. */
void bl_vanishing_impose(fmpq *coefficients, const bl_vanishing *zeros);

/* A witness that vanishes at the sites, one for each point. It is not set if the terms are
 * independent there or a site is not admissible. Its factor is 1; or 0 with NULL for the points
 * themselves. */
bl_status bl_witness_through(bl_witness **witness, const bl_claim *claim, const bl_term_tree *tree,
                             const fmpq *sites, bl_context *context);

/* Looks among the first `count` points for two whose neighbourhoods meet. Gives their indices, and
 * a site in each. The sites agree in every variable whose entry of `degrees` is not 0 (NULL: in
 * all). */
bl_status bl_find_meeting(bool *found, slong *indices, fmpq *sites, const bl_claim *claim,
                          slong count, const slong *degrees, bl_context *context);
/* For as many terms as points: a witness from two neighbourhoods that meet, if there are such. */
bl_status bl_witness_from_meeting(bl_witness **witness, const bl_claim *claim,
                                  const bl_term_tree *tree, bl_context *context);

#endif

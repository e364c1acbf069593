/* The exact side of the witness search: signs of polynomials, and polynomials with given zeros. */
#ifndef BL_STABILITY_REFUTE_EXACT_H
#define BL_STABILITY_REFUTE_EXACT_H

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
    slong precision;
    double unit_error;
} bl_signer;

void bl_signer_init(bl_signer *signer, const bl_term_tree *tree, const fmpq *coefficients);
void bl_signer_clear(bl_signer *signer);
/* The true sign of the polynomial at the point: -1, 0 or 1. */
int bl_signer_sign(bl_signer *signer, const fmpq *point);

/* How many of the first terms are independent on the points modulo a prime, and so over Q. */
bl_status bl_independent_terms(slong *independent, const bl_claim *claim, const bl_term_tree *tree,
                               bl_context *context);

/* Unmarks each point at which the polynomials vanish, modulo a prime, once they do at the marked
 * ones before it. */
bl_status bl_keep_independent_points(bool *marked, const bl_points *points,
                                     const bl_term_tree *tree, bl_context *context);

/* The linear conditions for a polynomial to vanish at some sites, in reduced echelon form. */
typedef struct {
    slong length, rank;
    fmpq **rows;
    slong *pivots;
} bl_vanishing;

void bl_vanishing_init(bl_vanishing *zeros, slong length);
void bl_vanishing_clear(bl_vanishing *zeros);
bl_status bl_vanishing_add(bl_vanishing *zeros, const bl_terms *terms, const fmpq *site,
                           bl_context *context);
/* Changes the pivots' coefficients so that the conditions hold. */
void bl_vanishing_impose(fmpq *coefficients, const bl_vanishing *zeros);

/* A witness that vanishes at the sites, one for each point, or NULL if the terms are independent
 * there or a site is not admissible. Its factor is 1; or 0 with NULL for the points themselves. */
bl_status bl_witness_through(bl_witness **witness, const bl_claim *claim, const bl_term_tree *tree,
                             const fmpq *sites, bl_context *context);

#endif

/* A well-conditioned stand-in for the terms of an order ideal: x^a becomes the product of the
 * Chebyshev polynomials T_a_j(u_j), where u_j = (x_j - centre_j) / span_j lies in [-1, 1] on the
 * points. The change is triangular for divisibility, so fits stay the same up to a factor. */
#ifndef BL_BASIS_FIRST_ORDER_CHEBYSHEV_H
#define BL_BASIS_FIRST_ORDER_CHEBYSHEV_H

#include "coefficients/arithmetic.h"
#include "points/mirrors.h"

typedef struct {
    const bl_points *points;
    fmpq *centres, *spans; /* the spans are positive */
    fmpq *scaled;          /* the points in u, variable by variable */
    slong height;          /* the most bits in any of those */
    bl_mirrors mirrors;    /* of the points in u */
    bl_terms terms;        /* each after its divisors */
    slong *below;          /* for each term and variable, the index of their quotient, or -1 */
    bl_pool pool;
} bl_chebyshev;

/* With the term 1 alone. */
void bl_chebyshev_init(bl_chebyshev *basis, const bl_points *points);
void bl_chebyshev_clear(bl_chebyshev *basis);

/* Keeps `length` terms and appends one, all of whose divisors are among those. */
void bl_chebyshev_set_last(bl_chebyshev *basis, slong length, const bl_exponent *term);

/* Has this polynomial the parity of the last one, under every mirror? */
bool bl_chebyshev_is_like_last(const bl_chebyshev *basis, slong index);
/* Sets to exactly 0 the coefficients of those that have not. */
void bl_chebyshev_drop_unlike(bl_vector coefficients, const bl_chebyshev *basis);

/* The values on the points of the next polynomial, from those of the earlier ones. */
bl_vector bl_chebyshev_next_column(const bl_chebyshev *basis, const bl_columns *earlier);

/* A new matrix: each column of coefficients differentiated by u_variable. */
bl_matrix bl_chebyshev_derivative(const bl_chebyshev *basis, bl_matrix coefficients,
                                  slong variable);

/* Rewrites, in place, coefficients for all the basis as those of the terms in x. */
bl_status bl_chebyshev_to_terms(bl_vector coefficients, const bl_chebyshev *basis);

#endif

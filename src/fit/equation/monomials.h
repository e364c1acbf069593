/* The monomials on which a fit writes its polynomials. They form an order ideal, so a polynomial
 * stays on them when it is moved or differentiated. A polynomial is a vector of coefficients. */
#ifndef BL_FIT_EQUATION_MONOMIALS_H
#define BL_FIT_EQUATION_MONOMIALS_H

#include "fit/equation/cloud.h"
#include "fit/equation/vectors.h"

/* The derivative of the monomial `term` by `variable` is `power` times the monomial `lowered`. */
typedef struct {
    slong term, variable, lowered, power;
} bl_step;

typedef struct {
    bl_terms terms; /* ascending by degree, from 1 */
    slong count, degree;
    bl_step *steps; /* one for each variable in each monomial, in the monomials' order */
    slong step_count;
    slong *first_step; /* of each monomial */
    int32_t *recipe;   /* for each, that step's `lowered` and `variable`, packed for speed */
    bl_pool pool;
} bl_monomials;

/* The terms and all their divisors. Clear the monomials even if this fails. */
bl_status bl_monomials_init(bl_monomials *monomials, const bl_terms *terms, bl_context *context);
void bl_monomials_clear(bl_monomials *monomials);

void bl_monomials_evaluate(double *values, const bl_monomials *monomials, const double *point);
/* Row alpha of the square table gets the coefficient of u^alpha in each monomial at point + unit *
 * radii * u. NULL radii are 1. */
void bl_monomials_expand(double *table, const bl_monomials *monomials, const double *point,
                         const double *radii, double unit);

/* Rewrites a polynomial in x - origin in the cloud's frame. A NULL origin is 0. */
void bl_monomials_to_frame(fmpq *polynomial, const bl_monomials *monomials, const fmpq *origin,
                           const bl_cloud *cloud);
/* Rewrites a polynomial in the cloud's frame in x. */
void bl_monomials_from_frame(fmpq *polynomial, const bl_monomials *monomials,
                             const bl_cloud *cloud);
/* The polynomial in the frame as doubles, divided by the power of 2 that brings its largest
 * coefficient near 1. Returns that exponent. */
slong bl_monomials_round(double *rounded, const bl_monomials *monomials, const fmpq *polynomial,
                         const fmpq *origin, const bl_cloud *cloud);

/* The value's terms must be among the monomials. A ball counts as its midpoint. */
void bl_monomials_read(fmpq *polynomial, const bl_monomials *monomials, const bl_value *value);
/* With the monomial `first` marked, and the others descending. */
bl_value *bl_monomials_write(const bl_monomials *monomials, const fmpq *polynomial, slong first);

#endif

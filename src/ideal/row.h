/* Polynomials as sparse rows over numbered terms, exact or modulo a prime. */
#ifndef BL_IDEAL_ROW_H
#define BL_IDEAL_ROW_H

#include "coefficients/coefficients.h"

#include <flint/fmpz_poly_factor.h>

/* The terms are distinct and in no order, and no entry is zero. The entries are numerators, and
 * their denominator comes after the last. {0} holds nothing. */
typedef struct {
    slong length;
    slong *terms;
    void *entries;
} bl_sparse;

/* A domain, with the scratch space and the accounts of the rows over it. */
typedef struct {
    bl_domain domain;
    ulong point; /* modulo a prime, the image of the parameter */
    slong primes_tried;
    bl_context *context;
    double work, polled;         /* word operations: so far, and at the last poll */
    double allowance;            /* more work than this gives BL_LIMIT; 0 for no bound */
    double bytes;                /* of the rows that exist */
    fmpz_poly_factor_t divisors; /* with a parameter, each polynomial that a row was divided by */
    slong *places;               /* scratch: for each term, 1 + its position in a sum, or 0 */
    slong *gathered;             /* scratch: the terms of that sum */
    ulong *totals;               /* scratch: for each term, its running sum modulo a prime, or 0 */
    slong capacity, count;
} bl_field;

/* Below 2^31, products of residues can be summed in a word with no division. */
enum { BL_SMALL_PRIME_BITS = 31 };

/* A row, or where that is NULL a term. */
typedef struct {
    slong term;
    const bl_sparse *row;
} bl_part;

void bl_field_init(bl_field *field, bl_domain domain, bl_context *context);
void bl_field_clear(bl_field *field);
/* Makes it the field modulo the next of the primes that guide an exact computation. */
void bl_field_next_prime(bl_field *field);
/* Counts work, and now and then polls and checks the memory. */
bl_status bl_field_spend(bl_field *field, double work);

/* The position of the term in the sum being gathered, which it joins if it is new. */
slong bl_field_gather_new(bl_field *field, slong term);
static inline slong bl_field_gather(bl_field *field, slong term)
{
    bool known = term < field->capacity && field->places[term] > 0;
    return known ? field->places[term] - 1 : bl_field_gather_new(field, term);
}
void bl_field_end_sum(bl_field *field);

/* Functions that make a row do not clear it first, and on a failure leave it holding nothing. */
void bl_sparse_clear(bl_sparse *row, bl_field *field);

/* Takes `entries`, one for each gathered term and then the denominator, and ends the sum.
 * Modulo a prime the denominator is taken to be 1. */
void bl_sparse_from_sum(bl_sparse *row, void *entries, bl_field *field);

/* The sum of the parts, one for each entry of `weights`, times those entries. */
bl_status bl_sparse_combine(bl_sparse *sum, const bl_sparse *weights, const bl_part *parts,
                            bl_field *field);
bl_status bl_sparse_subtract(bl_sparse *difference, bl_part left, bl_part right, bl_field *field);
/* The image of an exact row's numerators: a multiple of the row, so the same relation. */
void bl_sparse_image(bl_sparse *image, const bl_sparse *row, const bl_domain *domain,
                     bl_field *modular);

#endif

/* Coefficient domains: Q, the rational functions Q(a) of a parameter, GF(p), and real balls.
 *
 * A coefficient is a fraction of two elements: fmpz for Q, fmpz_poly for Q(a), ulong below p, or
 * arb. A vector of fractions holds its numerators and then their one denominator, which spares a
 * gcd for each product. In GF(p) and in balls that denominator is 1. Results are exact, and in
 * balls they enclose the exact result for every choice within the operands.
 *
 * column.h has dense vectors over a domain. arithmetic.h stands apart, since it serves decisions
 * about signs: its numbers are ordered and have no shared denominator, and its doubles are laid out
 * for BLAS. */
#ifndef BL_COEFFICIENTS_COEFFICIENTS_H
#define BL_COEFFICIENTS_COEFFICIENTS_H

#include "values/quotient.h"

typedef enum { BL_RATIONALS, BL_FUNCTIONS, BL_PRIME_FIELD, BL_BALLS } bl_domain_kind;

typedef struct {
    bl_domain_kind kind;
    size_t size;     /* of an element */
    nmod_t mod;      /* mod.n is the characteristic */
    slong precision; /* of balls; else 0 */
} bl_domain;

#define BL_DOMAIN_Q ((bl_domain){.kind = BL_RATIONALS, .size = sizeof(fmpz)})
#define BL_DOMAIN_Q_OF_A ((bl_domain){.kind = BL_FUNCTIONS, .size = sizeof(fmpz_poly_struct)})
#define BL_DOMAIN_BALLS(bits)                                                                      \
    ((bl_domain){.kind = BL_BALLS, .size = sizeof(arb_struct), .precision = (bits)})
/* For a prime below 2^63. */
bl_domain bl_prime_field(ulong prime);

/* Are its coefficients real numbers, which have a size? */
static inline bool bl_domain_is_real(const bl_domain *domain)
{
    return domain->kind == BL_RATIONALS || domain->kind == BL_BALLS;
}

/* Zeros. */
void *bl_elements_new(const bl_domain *domain, slong length);
void bl_elements_free(const bl_domain *domain, void *elements, slong length);

static inline void *bl_element_at(const bl_domain *domain, void *elements, slong index)
{
    return (char *)elements + (size_t)index * domain->size;
}

/* `out` may be an operand. */
void bl_element_set(const bl_domain *domain, void *out, const void *x);
void bl_element_set_si(const bl_domain *domain, void *out, slong integer);
void bl_element_mul(const bl_domain *domain, void *out, const void *x, const void *y);
void bl_element_addmul(const bl_domain *domain, void *out, const void *x, const void *y);
/* y must divide x. */
void bl_element_divexact(const bl_domain *domain, void *out, const void *x, const void *y);
/* Replaces a denominator by its least common multiple with another; true if that changed it. */
bool bl_element_lcm(const bl_domain *domain, void *multiple, const void *x);
/* False for a ball around 0. */
bool bl_element_is_zero(const bl_domain *domain, const void *x);
/* About its size, for estimates of work and memory. */
double bl_element_words(const bl_domain *domain, const void *x);
/* Of an exact element, modulo the prime and with the parameter at `point`. */
ulong bl_element_image(const bl_domain *domain, const void *x, ulong prime, ulong point);

/* Brings `length` numerators and their nonzero denominator to lowest terms. */
void bl_fractions_cancel(const bl_domain *domain, void *fractions, slong length);
/* One value for each numerator, NULL for 0. BL_BAD_INPUT for one that is not in the domain. */
bl_status bl_fractions_read(const bl_domain *domain, void *fractions, const bl_value *const *values,
                            slong length, bl_context *context);
/* In lowest terms; a ball is good to `digits`. */
bl_value *bl_fraction_to_value(const bl_domain *domain, const void *numerator,
                               const void *denominator, slong digits);

/* Over Q or Q(a), solves A X = denominator * B, where `matrix` holds (A | B) row by row and has
 * `rank` rows. X replaces B. A polynomial denominator vanishes wherever det A does. */
bl_status bl_elements_solve(const bl_domain *domain, bool *regular, void *denominator, void *matrix,
                            slong rank, slong columns, bl_context *context);

#endif

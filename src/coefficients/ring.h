/* The rings whose fractions are coefficients: the integers, and polynomials in the parameter. */
#ifndef BL_COEFFICIENTS_RING_H
#define BL_COEFFICIENTS_RING_H

#include "values/quotient.h"

/* Outputs may alias inputs, except in `solve`. */
typedef struct {
    size_t size; /* of an element */
    void (*init)(void *element);
    void (*clear)(void *element);
    void (*set)(void *element, const void *source);
    void (*set_si)(void *element, slong integer);
    bool (*is_zero)(const void *element);
    bool (*is_one)(const void *element);
    void (*mul)(void *product, const void *left, const void *right);
    void (*addmul)(void *sum, const void *left, const void *right);
    void (*gcd)(void *divisor, const void *left, const void *right);
    void (*divexact)(void *quotient, const void *left, const void *right);
    double (*words)(const void *element);
    /* Modulo the prime, with the parameter at `point`. */
    ulong (*image)(const void *element, ulong prime, ulong point);
    /* The integers take a constant. */
    void (*from_polynomial)(void *element, const fmpz_poly_t polynomial);
    bl_value *(*fraction)(const void *numerator, const void *denominator);
    /* Solves A X = denominator * B, where `matrix` holds (A | B) row by row and has `rank` rows.
     * X replaces B. A polynomial denominator vanishes wherever det A does. */
    bl_status (*solve)(bool *regular, void *denominator, void *matrix, slong rank, slong columns,
                       bl_context *context);
} bl_ring;

extern const bl_ring bl_integers, bl_polynomials;

static inline void *bl_ring_at(const bl_ring *ring, void *vector, slong index)
{
    return (char *)vector + (size_t)index * ring->size;
}

/* Of zeros. */
void *bl_ring_new_vector(const bl_ring *ring, slong length);
void bl_ring_free_vector(const bl_ring *ring, void *vector, slong length);
/* Replaces `multiple` by its least common multiple with `element`. */
void bl_ring_lcm(const bl_ring *ring, void *multiple, const void *element);

#endif

/* Dense vectors over a coefficient domain. The vectors in one call must have the same domain. */
#ifndef BL_COEFFICIENTS_COLUMN_H
#define BL_COEFFICIENTS_COLUMN_H

#include "coefficients/coefficients.h"

typedef struct {
    bl_domain domain;
    slong length;
    void *entries; /* the numerators, then their denominator, which may be negative */
} bl_column;

/* All entries 0. */
void bl_column_init(bl_column *vector, slong length, bl_domain domain);
void bl_column_clear(bl_column *vector);
void bl_column_swap(bl_column *left, bl_column *right);
void bl_column_zero(bl_column *vector);

/* A numerator. */
static inline void *bl_column_at(const bl_column *vector, slong index)
{
    return bl_element_at(&vector->domain, vector->entries, index);
}

static inline void *bl_column_denominator(const bl_column *vector)
{
    return bl_column_at(vector, vector->length);
}

/* Neither of these two holds for a ball around 0. */
static inline bool bl_column_is_zero_at(const bl_column *vector, slong index)
{
    return bl_element_is_zero(&vector->domain, bl_column_at(vector, index));
}
bool bl_column_is_nonzero_at(const bl_column *vector, slong index);

/* sum += factors[index] * addend, where sum is neither of the others. */
void bl_column_addmul(bl_column *sum, const bl_column *addend, const bl_column *factors,
                      slong index);
/* Sets the vector to -relation[i] / relation[last], for a relation with one more entry, whose last
 * is proved nonzero. */
void bl_column_solve_for_last(bl_column *vector, const bl_column *relation);

bl_value *bl_column_entry(const bl_column *vector, slong index, slong digits);
/* Raises `bound` to at least |x| for each entry x, of rationals or balls. */
void bl_column_raise_bound(fmpq_t bound, const bl_column *vector);
/* About the largest |log10| of a ball's midpoint or radius: the digits that it takes as a rational.
 * 0 for an exact vector. */
slong bl_column_magnitude(const bl_column *vector);
double bl_column_bytes(const bl_column *vector);

/* Two digits, rounded up. */
bl_value *bl_bound_to_value(const fmpq_t bound);

#endif

/* Column vectors over the fields that coefficients come from: Q, Q(t), and the reals as balls. */
#ifndef BL_COEFFICIENTS_COLUMN_H
#define BL_COEFFICIENTS_COLUMN_H

#include "values/quotient.h"

/* Exact entries share one denominator, which spares a gcd for each product. Rationals are the
 * constants of Q(t). The vectors in one call must have the same precision. */
typedef struct {
    slong length;
    slong precision; /* of the balls; 0 for an exact vector */
    fmpz_poly_struct *numerators;
    fmpz_poly_t denominator;
    arb_ptr balls;
} bl_column;

/* All entries 0. */
void bl_column_init(bl_column *vector, slong length, slong precision);
void bl_column_clear(bl_column *vector);
void bl_column_swap(bl_column *left, bl_column *right);
void bl_column_zero(bl_column *vector);
/* The unit vector with that index, times the sign. */
void bl_column_unit(bl_column *vector, slong index, slong sign);
/* One value for each entry, NULL for 0. */
bl_status bl_column_set_values(bl_column *vector, const bl_value *const *values,
                               bl_context *context);

/* sum += factors[index] * addend, where sum is neither of the others. */
void bl_column_addmul(bl_column *sum, const bl_column *addend, const bl_column *factors,
                      slong index);
/* Sets the vector to -relation[i] / relation[last], for a relation with one more entry, whose last
 * is proved nonzero. */
void bl_column_solve_for_last(bl_column *vector, const bl_column *relation);
/* Cancels common factors. */
void bl_column_reduce(bl_column *vector);

/* Neither holds for a ball around 0. */
bool bl_column_is_zero_at(const bl_column *vector, slong index);
bool bl_column_is_nonzero_at(const bl_column *vector, slong index);
bl_value *bl_column_entry(const bl_column *vector, slong index, slong digits);
/* Raises `bound` to at least |x| for each entry x. The entries must not hold the parameter. */
void bl_column_raise_bound(fmpq_t bound, const bl_column *vector);
/* About the largest |log10| of a ball's midpoint or radius: the digits that it takes as a rational.
 * 0 for an exact vector. */
slong bl_column_magnitude(const bl_column *vector);
double bl_column_bytes(const bl_column *vector);

/* Two digits, rounded up. */
bl_value *bl_bound_to_value(const fmpq_t bound);

#endif

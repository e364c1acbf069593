#include "coefficients/column.h"

#include <math.h>

/* A bound is read for its size. */
enum { BOUND_DIGITS = 2 };

void bl_column_init(bl_column *vector, slong length, bl_domain domain)
{
    *vector = (bl_column){domain, length, bl_elements_new(&domain, length + 1)};
    bl_element_set_si(&domain, bl_column_denominator(vector), 1);
}

void bl_column_clear(bl_column *vector)
{
    bl_elements_free(&vector->domain, vector->entries, vector->length + 1);
}

void bl_column_swap(bl_column *left, bl_column *right)
{
    bl_column held = *left;
    *left = *right;
    *right = held;
}

void bl_column_zero(bl_column *vector)
{
    for (slong i = 0; i <= vector->length; i++) {
        bl_element_set_si(&vector->domain, bl_column_at(vector, i), i == vector->length);
    }
}

void bl_column_addmul(bl_column *sum, const bl_column *addend, const bl_column *factors,
                      slong index)
{
    const bl_domain *domain = &sum->domain;
    if (bl_column_is_zero_at(factors, index)) {
        return;
    }
    void *factor = bl_elements_new(domain, 2);
    void *growth = bl_element_at(domain, factor, 1);
    bl_element_mul(domain, factor, bl_column_denominator(addend), bl_column_denominator(factors));
    bl_element_set(domain, growth, bl_column_denominator(sum));
    if (bl_element_lcm(domain, bl_column_denominator(sum), factor)) {
        bl_element_divexact(domain, growth, bl_column_denominator(sum), growth);
        for (slong i = 0; i < sum->length; i++) {
            bl_element_mul(domain, bl_column_at(sum, i), bl_column_at(sum, i), growth);
        }
    }
    bl_element_divexact(domain, factor, bl_column_denominator(sum), factor);
    bl_element_mul(domain, factor, factor, bl_column_at(factors, index));
    for (slong i = 0; i < sum->length; i++) {
        if (!bl_column_is_zero_at(addend, i)) {
            bl_element_addmul(domain, bl_column_at(sum, i), bl_column_at(addend, i), factor);
        }
    }
    bl_elements_free(domain, factor, 2);
}

void bl_column_solve_for_last(bl_column *vector, const bl_column *relation)
{
    const bl_domain *domain = &vector->domain;
    void *denominator = bl_column_denominator(vector);
    bl_element_set_si(domain, denominator, -1);
    for (slong i = 0; i < vector->length; i++) {
        bl_element_mul(domain, bl_column_at(vector, i), bl_column_at(relation, i), denominator);
    }
    bl_element_set(domain, denominator, bl_column_at(relation, vector->length));
    bl_fractions_cancel(domain, vector->entries, vector->length);
}

bool bl_column_is_nonzero_at(const bl_column *vector, slong index)
{
    return vector->domain.kind == BL_BALLS ? arb_is_nonzero(bl_column_at(vector, index))
                                           : !bl_column_is_zero_at(vector, index);
}

bl_value *bl_column_entry(const bl_column *vector, slong index, slong digits)
{
    return bl_fraction_to_value(&vector->domain, bl_column_at(vector, index),
                                bl_column_denominator(vector), digits);
}

void bl_column_raise_bound(fmpq_t bound, const bl_column *vector)
{
    fmpq_t size;
    mag_t upper;
    fmpq_init(size);
    mag_init(upper);
    for (slong i = 0; i < vector->length; i++) {
        if (bl_column_is_zero_at(vector, i)) {
            continue;
        }
        if (vector->domain.precision > 0) {
            arb_get_mag(upper, bl_column_at(vector, i));
            mag_get_fmpq(size, upper);
        } else {
            fmpq_set_fmpz_frac(size, bl_column_at(vector, i), bl_column_denominator(vector));
            fmpq_abs(size, size);
        }
        bl_rational_max(bound, bound, size);
    }
    fmpq_clear(size);
    mag_clear(upper);
}

slong bl_column_magnitude(const bl_column *vector)
{
    slong bits = 0;
    for (slong i = 0; vector->domain.precision > 0 && i < vector->length; i++) {
        const arb_struct *ball = bl_column_at(vector, i);
        if (!arf_is_zero(arb_midref(ball))) {
            bits = FLINT_MAX(bits, FLINT_ABS(arf_abs_bound_lt_2exp_si(arb_midref(ball))));
        }
        if (!mag_is_zero(arb_radref(ball))) {
            bits = FLINT_MAX(bits, (slong)fabs(mag_get_d_log2_approx(arb_radref(ball))));
        }
    }
    return (slong)((double)bits * log10(2));
}

double bl_column_bytes(const bl_column *vector)
{
    double bytes = (double)(vector->length + 1) * (double)vector->domain.size;
    for (slong i = 0; i <= vector->length; i++) {
        bytes += bl_element_words(&vector->domain, bl_column_at(vector, i)) * sizeof(ulong);
    }
    return bytes;
}

bl_value *bl_bound_to_value(const fmpq_t bound)
{
    fmpq_t rounded;
    fmpq_init(rounded);
    bl_round_decimal(rounded, bound, BOUND_DIGITS, MPFR_RNDU);
    bl_value *value = bl_value_take_fmpq(rounded);
    fmpq_clear(rounded);
    return value;
}

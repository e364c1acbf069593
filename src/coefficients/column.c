#include "coefficients/column.h"

#include <math.h>

enum { BOUND_DIGITS = 2 };

void bl_column_init(bl_column *vector, slong length, slong precision)
{
    *vector = (bl_column){.length = length, .precision = precision};
    fmpz_poly_init(vector->denominator);
    fmpz_poly_one(vector->denominator);
    if (precision > 0) {
        vector->balls = _arb_vec_init(length + 1);
        return;
    }
    vector->numerators = BL_NEW(fmpz_poly_struct, length);
    for (slong i = 0; i < length; i++) {
        fmpz_poly_init(vector->numerators + i);
    }
}

void bl_column_clear(bl_column *vector)
{
    fmpz_poly_clear(vector->denominator);
    if (vector->precision > 0) {
        _arb_vec_clear(vector->balls, vector->length + 1);
        return;
    }
    for (slong i = 0; i < vector->length; i++) {
        fmpz_poly_clear(vector->numerators + i);
    }
    bl_free(vector->numerators);
}

void bl_column_swap(bl_column *left, bl_column *right)
{
    bl_column held = *left;
    *left = *right;
    *right = held;
}

void bl_column_zero(bl_column *vector)
{
    fmpz_poly_one(vector->denominator);
    for (slong i = 0; i < vector->length; i++) {
        if (vector->precision > 0) {
            arb_zero(vector->balls + i);
        } else {
            fmpz_poly_zero(vector->numerators + i);
        }
    }
}

void bl_column_unit(bl_column *vector, slong index, slong sign)
{
    bl_column_zero(vector);
    if (vector->precision > 0) {
        arb_set_si(vector->balls + index, sign);
    } else {
        fmpz_poly_set_si(vector->numerators + index, sign);
    }
}

/* Makes the vector's denominator a multiple of `divisor`, and sets `divisor` to their quotient. */
static void admit_denominator(bl_column *vector, fmpz_poly_t divisor)
{
    fmpz_poly_t common;
    fmpz_poly_t missing;
    fmpz_poly_init(common);
    fmpz_poly_init(missing);
    fmpz_poly_gcd(common, vector->denominator, divisor);
    fmpz_poly_div(missing, divisor, common);
    fmpz_poly_div(divisor, vector->denominator, common);
    if (!fmpz_poly_is_one(missing)) {
        fmpz_poly_mul(vector->denominator, vector->denominator, missing);
        for (slong i = 0; i < vector->length; i++) {
            fmpz_poly_mul(vector->numerators + i, vector->numerators + i, missing);
        }
    }
    fmpz_poly_clear(common);
    fmpz_poly_clear(missing);
}

bl_status bl_column_set_values(bl_column *vector, const bl_value *const *values,
                               bl_context *context)
{
    bl_column_zero(vector);
    fmpz_poly_q_t entry;
    fmpz_poly_q_init(entry);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < vector->length; i++) {
        if (values[i] == NULL) {
            continue;
        }
        if (vector->precision > 0) {
            status = bl_value_to_arb(vector->balls + i, values[i], vector->precision)
                         ? BL_OK
                         : BL_FAIL(context, BL_BAD_INPUT, "beside balls, a number is needed");
            continue;
        }
        status = bl_quotient_from_value(entry, values[i], context);
        if (status == BL_OK) {
            admit_denominator(vector, entry->den);
            fmpz_poly_mul(vector->numerators + i, entry->num, entry->den);
            status = bl_poll(context);
        }
    }
    fmpz_poly_q_clear(entry);
    return status;
}

void bl_column_addmul(bl_column *sum, const bl_column *addend, const bl_column *factors,
                      slong index)
{
    if (bl_column_is_zero_at(factors, index)) {
        return;
    }
    if (sum->precision > 0) {
        _arb_vec_scalar_addmul(sum->balls, addend->balls, sum->length, factors->balls + index,
                               sum->precision);
        return;
    }
    fmpz_poly_t factor;
    fmpz_poly_t product;
    fmpz_poly_init(factor);
    fmpz_poly_init(product);
    fmpz_poly_mul(factor, addend->denominator, factors->denominator);
    admit_denominator(sum, factor);
    fmpz_poly_mul(factor, factor, factors->numerators + index);
    for (slong i = 0; i < sum->length; i++) {
        if (!fmpz_poly_is_zero(addend->numerators + i)) {
            fmpz_poly_mul(product, addend->numerators + i, factor);
            fmpz_poly_add(sum->numerators + i, sum->numerators + i, product);
        }
    }
    fmpz_poly_clear(factor);
    fmpz_poly_clear(product);
}

void bl_column_solve_for_last(bl_column *vector, const bl_column *relation)
{
    slong last = vector->length;
    if (vector->precision > 0) {
        _arb_vec_scalar_div(vector->balls, relation->balls, last, relation->balls + last,
                            vector->precision);
        _arb_vec_neg(vector->balls, vector->balls, last);
        return;
    }
    for (slong i = 0; i < last; i++) {
        fmpz_poly_neg(vector->numerators + i, relation->numerators + i);
    }
    fmpz_poly_set(vector->denominator, relation->numerators + last);
}

void bl_column_reduce(bl_column *vector)
{
    if (vector->precision > 0) {
        return;
    }
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_set(common, vector->denominator);
    for (slong i = 0; i < vector->length && !fmpz_poly_is_one(common); i++) {
        fmpz_poly_gcd(common, common, vector->numerators + i);
    }
    if (!fmpz_poly_is_one(common)) {
        fmpz_poly_div(vector->denominator, vector->denominator, common);
        for (slong i = 0; i < vector->length; i++) {
            fmpz_poly_div(vector->numerators + i, vector->numerators + i, common);
        }
    }
    fmpz_poly_clear(common);
}

bool bl_column_is_zero_at(const bl_column *vector, slong index)
{
    return vector->precision > 0 ? arb_is_zero(vector->balls + index)
                                 : fmpz_poly_is_zero(vector->numerators + index);
}

bool bl_column_is_nonzero_at(const bl_column *vector, slong index)
{
    return vector->precision > 0 ? arb_is_nonzero(vector->balls + index)
                                 : !fmpz_poly_is_zero(vector->numerators + index);
}

static bl_value *ball_to_value(const arb_t ball, slong digits)
{
    if (!arb_is_exact(ball)) {
        return bl_value_new_arb(ball, digits);
    }
    fmpq_t number;
    fmpq_init(number);
    arf_get_fmpq(number, arb_midref(ball));
    bl_value *value = bl_value_take_fmpq(number);
    fmpq_clear(number);
    return value;
}

bl_value *bl_column_entry(const bl_column *vector, slong index, slong digits)
{
    if (vector->precision > 0) {
        return ball_to_value(vector->balls + index, digits);
    }
    fmpz_poly_q_t entry;
    fmpz_poly_q_init(entry);
    fmpz_poly_set(entry->num, vector->numerators + index);
    fmpz_poly_set(entry->den, vector->denominator);
    fmpz_poly_q_canonicalise(entry);
    bl_value *value = bl_quotient_to_value(entry);
    fmpz_poly_q_clear(entry);
    return value;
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
        if (vector->precision > 0) {
            arb_get_mag(upper, vector->balls + i);
            mag_get_fmpq(size, upper);
        } else {
            fmpq_set_fmpz_frac(size, vector->numerators[i].coeffs, vector->denominator->coeffs);
            fmpq_abs(size, size);
        }
        if (fmpq_cmp(size, bound) > 0) {
            fmpq_set(bound, size);
        }
    }
    fmpq_clear(size);
    mag_clear(upper);
}

slong bl_column_magnitude(const bl_column *vector)
{
    slong bits = 0;
    for (slong i = 0; vector->precision > 0 && i < vector->length; i++) {
        const arb_struct *ball = vector->balls + i;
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
    if (vector->precision > 0) {
        return (double)vector->length *
               ((double)sizeof(arb_struct) + (double)vector->precision / 8);
    }
    double bytes = 0;
    for (slong i = 0; i <= vector->length; i++) {
        const fmpz_poly_struct *part =
            i < vector->length ? vector->numerators + i : vector->denominator;
        double limbs = (double)fmpz_poly_length(part) * (double)(fmpz_poly_max_limbs(part) + 1);
        bytes += (double)sizeof *part + limbs * (double)sizeof(ulong);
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

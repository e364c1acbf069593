#include "io/equations/radicals.h"

#include "core/number.h"

void bl_radicals_clear(bl_radicals *roots)
{
    for (slong j = 0; j < roots->count; j++) {
        fmpz_clear(roots->squares + j);
    }
}

/* Finds roots whose squares have a `product` that makes `number` a square, as bits of `subset`. */
static bl_status find_subset(slong *subset, fmpz_t product, const fmpz_t number,
                             const bl_radicals *roots, bl_context *context)
{
    fmpz_t whole;
    fmpz_init(whole);
    bl_status status = BL_OK;
    for (*subset = (WORD(1) << roots->count) - 1; status == BL_OK && *subset >= 0; --*subset) {
        fmpz_one(product);
        for (slong j = 0; j < roots->count; j++) {
            if (*subset >> j & 1) {
                fmpz_mul(product, product, roots->squares + j);
            }
        }
        fmpz_mul(whole, product, number);
        if (fmpz_is_square(whole)) {
            break;
        }
        status = bl_poll(context);
    }
    fmpz_clear(whole);
    return status;
}

static bl_status add_root(bl_radicals *roots, const fmpz_t number, bl_context *context)
{
    if (roots->count == BL_MOST_ROOTS) {
        return BL_FAIL(context, BL_BAD_INPUT, "more than %d independent square roots are not read",
                       BL_MOST_ROOTS);
    }
    bool has_unit = false;
    for (slong j = 0; j < roots->count; j++) {
        has_unit = has_unit || fmpz_sgn(roots->squares + j) < 0;
    }
    fmpz *square = roots->squares + roots->count++;
    fmpz_abs(square, number);
    if (fmpz_sgn(number) < 0 && !has_unit) {
        fmpz_set_si(square, -1);
    }
    return BL_FAIL(context, BL_LIMIT, "a further square root");
}

/* If p q P = s^2, where P is a product of squares, then the root of p/q is s / (q |P|) times the
 * product of their roots. That is the principal root, since only -1 among them is negative. */
static bl_status set_root(fmpq_mpoly_t root, fmpq_t value, bl_radicals *roots,
                          const bl_expander *expander)
{
    fmpz *number = fmpq_numref(value);
    fmpz_t product;
    fmpz_init(product);
    fmpz_mul(number, number, fmpq_denref(value));
    slong subset = 0;
    bl_status status = find_subset(&subset, product, number, roots, expander->context);
    if (status == BL_OK && subset < 0) {
        status = add_root(roots, number, expander->context);
    } else if (status == BL_OK) {
        fmpz_mul(number, number, product);
        fmpz_sqrt(number, number);
        fmpz_abs(product, product);
        fmpz_mul(fmpq_denref(value), fmpq_denref(value), product);
        fmpq_canonicalise(value);
        ulong *exponents = BL_NEW(ulong, expander->nvars + 1);
        for (slong j = 0; j < roots->count; j++) {
            exponents[expander->unknowns + j] = (ulong)(subset >> j & 1);
        }
        fmpq_mpoly_zero(root, expander->ring);
        fmpq_mpoly_set_coeff_fmpq_ui(root, value, exponents, expander->ring);
        bl_free(exponents);
    }
    fmpz_clear(product);
    return status;
}

bl_status bl_expression_root(bl_expression *expression, bl_radicals *roots,
                             const bl_expander *expander)
{
    if (!bl_expression_is_rational(expression, expander)) {
        return BL_FAIL(expander->context, BL_BAD_INPUT,
                       "a square root is read only of a rational number; any other exponent must "
                       "be a whole number");
    }
    fmpq_t value;
    fmpq_init(value);
    fmpq_mpoly_get_fmpq(value, expression->numerator, expander->ring);
    bl_status status =
        fmpq_is_zero(value) ? BL_OK : set_root(expression->numerator, value, roots, expander);
    fmpq_clear(value);
    return status;
}

bl_status bl_reduce_roots(fmpq_mpoly_t polynomial, const bl_radicals *roots,
                          const bl_expander *expander)
{
    for (slong j = 0; j < roots->count; j++) {
        slong variable = expander->unknowns + j;
        slong degree = fmpq_mpoly_degree_si(polynomial, variable, expander->ring);
        slong digits = (slong)fmpz_sizeinbase(roots->squares + j, 10);
        BL_TRY(bl_check_limit(expander->context, BL_LIMIT_DIGITS, degree / 2 * digits,
                              "the number of digits of a coefficient"));
        BL_TRY(bl_poll(expander->context));
        fmpq_mpoly_t relation;
        fmpq_mpoly_t quotient;
        fmpq_mpoly_t remainder;
        fmpq_mpoly_init(relation, expander->ring);
        fmpq_mpoly_init(quotient, expander->ring);
        fmpq_mpoly_init(remainder, expander->ring);
        fmpq_mpoly_gen(quotient, variable, expander->ring);
        fmpq_mpoly_mul(relation, quotient, quotient, expander->ring);
        fmpq_mpoly_sub_fmpz(relation, relation, roots->squares + j, expander->ring);
        fmpq_mpoly_divrem(quotient, remainder, polynomial, relation, expander->ring);
        fmpq_mpoly_swap(polynomial, remainder, expander->ring);
        fmpq_mpoly_clear(relation, expander->ring);
        fmpq_mpoly_clear(quotient, expander->ring);
        fmpq_mpoly_clear(remainder, expander->ring);
    }
    return BL_OK;
}

bl_value *bl_radicals_to_value(const bl_radicals *roots)
{
    bl_value *constants = bl_value_new_list();
    for (slong j = 0; j < roots->count; j++) {
        bl_buffer name = {0};
        fmpq_t square;
        fmpq_init(square);
        fmpz_set(fmpq_numref(square), roots->squares + j);
        bl_buffer_append(&name, fmpq_sgn(square) < 0 ? "%i" : "sqrt(");
        if (fmpq_sgn(square) > 0) {
            bl_buffer_integer(&name, roots->squares + j);
            bl_buffer_append(&name, ")");
        }
        bl_value *constant = bl_value_new_record();
        bl_record_set(constant, "name", bl_value_take_buffer(&name));
        bl_record_set_fmpq(constant, "square", square);
        bl_list_append(constants, constant);
        fmpq_clear(square);
    }
    return constants;
}

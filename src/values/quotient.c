#include "values/quotient.h"
#include "values/layout.h"

#include <string.h>

static bl_value *part_to_value(const fmpz_poly_t part)
{
    bl_value *polynomial = bl_value_new_polynomial(1);
    for (bl_exponent power = (bl_exponent)fmpz_poly_degree(part); power >= 0; power--) {
        bl_polynomial_append(polynomial, &power,
                             bl_value_new_fmpq(&(fmpq){part->coeffs[power], 1}));
    }
    return polynomial;
}

bl_value *bl_quotient_to_value(const fmpz_poly_q_t function)
{
    if (fmpz_poly_length(function->num) > 1 || fmpz_poly_length(function->den) > 1) {
        return bl_value_new_quotient(part_to_value(function->num), part_to_value(function->den));
    }
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    fmpz_poly_get_coeff_fmpz(&value->number.mid.num, function->num, 0);
    fmpz_poly_get_coeff_fmpz(&value->number.mid.den, function->den, 0);
    return value;
}

static bl_status part_from_value(fmpq_poly_t part, const bl_value *polynomial, bl_context *context)
{
    bool usable = bl_value_kind_of(polynomial) == BL_VALUE_POLYNOMIAL &&
                  bl_value_variable_count(polynomial) == 1;
    for (size_t i = 0; usable && i < bl_value_length(polynomial); i++) {
        const bl_value *coefficient = bl_value_at(polynomial, i);
        bl_exponent power = bl_value_exponents(polynomial, i)[0];
        BL_TRY(bl_check_limit(context, BL_LIMIT_DEGREE, power, "the degree in the parameter"));
        usable = power >= 0 && bl_value_kind_of(coefficient) == BL_VALUE_RATIONAL &&
                 (power >= fmpq_poly_length(part) || fmpz_is_zero(part->coeffs + power));
        if (usable) {
            fmpq_poly_set_coeff_fmpq(part, power, bl_value_mid(coefficient));
        }
    }
    return usable ? BL_OK
                  : BL_FAIL(context, BL_BAD_INPUT,
                            "a quotient needs two polynomials in the parameter alone, with "
                            "rational coefficients and no repeated power");
}

static bl_status divide_parts(fmpz_poly_q_t function, const bl_value *value, bl_context *context)
{
    fmpq_poly_t top;
    fmpq_poly_t bottom;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    bl_status status = part_from_value(top, bl_value_at(value, 0), context);
    if (status == BL_OK) {
        status = part_from_value(bottom, bl_value_at(value, 1), context);
    }
    if (status == BL_OK && fmpq_poly_is_zero(bottom)) {
        status = BL_FAIL(context, BL_BAD_INPUT, "a quotient has the denominator 0");
    }
    if (status == BL_OK) {
        fmpq_poly_get_numerator(function->num, top);
        fmpq_poly_get_numerator(function->den, bottom);
        fmpz_poly_scalar_mul_fmpz(function->num, function->num, fmpq_poly_denref(bottom));
        fmpz_poly_scalar_mul_fmpz(function->den, function->den, fmpq_poly_denref(top));
        fmpz_poly_q_canonicalise(function);
    }
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
    return status;
}

bl_status bl_quotient_from_value(fmpz_poly_q_t function, const bl_value *value, bl_context *context)
{
    if (bl_value_kind_of(value) == BL_VALUE_QUOTIENT) {
        return divide_parts(function, value, context);
    }
    fmpq_t number;
    fmpq_init(number);
    bl_status status = bl_value_to_fmpq(number, value, context);
    if (status == BL_OK) {
        fmpz_poly_set_fmpz(function->num, fmpq_numref(number));
        fmpz_poly_set_fmpz(function->den, fmpq_denref(number));
    }
    fmpq_clear(number);
    return status;
}

/* "3/2*t^2", "t" or "5". */
static bl_status parse_monomial(bl_value *polynomial, bool negative, const char *text,
                                size_t length, const char *parameter, bl_context *context)
{
    const bl_names names = {1, &parameter};
    size_t digits = FLINT_MIN(strspn(text, "0123456789/."), length);
    size_t skipped = digits + (digits > 0 && digits < length && text[digits] == '*');
    bl_exponent power = 0;
    if (digits == 0 || digits < length) {
        BL_TRY(bl_parse_term(&power, text + skipped, length - skipped, &names, context));
    }
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_one(coefficient);
    bl_status status = digits > 0 ? bl_parse_number(coefficient, text, digits, context) : BL_OK;
    if (status == BL_OK) {
        fmpq_mul_si(coefficient, coefficient, negative ? -1 : 1);
        bl_polynomial_append(polynomial, &power, bl_value_take_fmpq(coefficient));
    }
    fmpq_clear(coefficient);
    return status;
}

/* Names hold no signs, so each sign starts a monomial. */
static bl_status parse_part(bl_value *polynomial, const char *at, const char *end,
                            const char *parameter, bl_context *context)
{
    do {
        bool negative = *at == '-';
        at += *at == '-' || *at == '+';
        at += strspn(at, " ");
        size_t span = FLINT_MIN(strcspn(at, "+-"), (size_t)(end - at));
        size_t length = span;
        while (length > 0 && at[length - 1] == ' ') {
            length--;
        }
        BL_TRY(parse_monomial(polynomial, negative, at, length, parameter, context));
        at += span;
    } while (at < end);
    return BL_OK;
}

bl_status bl_parse_quotient(bl_value **quotient, const char *text, const char *parameter,
                            bl_context *context)
{
    size_t length = strlen(text);
    *quotient = NULL;
    if (length < 2 || text[0] != '(' || text[length - 1] != ')') {
        return BL_FAIL(context, BL_BAD_INPUT, "\"%.60s\" is not (P) or (P)/(Q)", text);
    }
    static const char separator[] = ")/(";
    const char *end = text + length - 1;
    const char *split = strstr(text, separator);
    bl_value *top = bl_value_new_polynomial(1);
    bl_value *bottom = bl_value_new_polynomial(1);
    bl_value *made = bl_value_new_quotient(top, bottom);
    bl_status status = parse_part(top, text + 1, split != NULL ? split : end, parameter, context);
    if (split == NULL) {
        bl_polynomial_append(bottom, &(bl_exponent){0}, bl_value_new_integer(1));
    } else if (status == BL_OK) {
        status = parse_part(bottom, split + strlen(separator), end, parameter, context);
    }
    fmpz_poly_q_t validated;
    fmpz_poly_q_init(validated);
    if (status == BL_OK) {
        status = divide_parts(validated, made, context);
    }
    fmpz_poly_q_clear(validated);
    return bl_result_deliver(quotient, made, status);
}

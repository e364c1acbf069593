/* Rationals and balls. */
#include "values/layout.h"

#include <string.h>

static bool is_number(const mpq_t number)
{
    return number != NULL && mpz_sgn(mpq_denref(number)) != 0;
}

static void import_mpq(fmpq_t number, const mpq_t source)
{
    fmpq_set_mpq(number, source);
    fmpq_canonicalise(number);
}

bl_value *bl_value_new_rational(const mpq_t rational)
{
    if (!is_number(rational)) {
        return NULL;
    }
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    import_mpq(&value->number.mid, rational);
    return value;
}

bl_value *bl_value_new_ball(const mpq_t mid, const mpq_t rad)
{
    if (!is_number(mid) || !is_number(rad)) {
        return NULL;
    }
    bl_value *value = bl_value_allocate(BL_VALUE_BALL);
    import_mpq(&value->number.mid, mid);
    import_mpq(&value->number.rad, rad);
    fmpq_abs(&value->number.rad, &value->number.rad);
    return value;
}

bl_value *bl_value_new_fmpq(const fmpq_t number)
{
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    fmpq_set(&value->number.mid, number);
    return value;
}

bl_value *bl_value_take_fmpq(fmpq_t number)
{
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    fmpq_swap(&value->number.mid, number);
    return value;
}

bl_value *bl_value_new_fmpq_ball(const fmpq_t mid, const fmpq_t rad)
{
    bl_value *value = bl_value_allocate(BL_VALUE_BALL);
    fmpq_set(&value->number.mid, mid);
    fmpq_abs(&value->number.rad, rad);
    return value;
}

bl_value *bl_value_new_arb(const arb_t ball, slong digits)
{
    if (arb_is_zero(ball)) {
        return bl_value_allocate(BL_VALUE_RATIONAL);
    }
    bl_value *value = bl_value_allocate(BL_VALUE_BALL);
    bl_ball_to_decimals(&value->number.mid, &value->number.rad, ball, digits);
    return value;
}

bl_value *bl_value_new_rounded(const fmpq_t number, slong digits)
{
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, number, bl_bits_for_digits(digits));
    bl_value *value = bl_value_new_arb(ball, digits);
    arb_clear(ball);
    return value;
}

bl_status bl_value_parse_number(bl_value **number, const char *text, bl_context *context)
{
    if (number != NULL) {
        *number = NULL;
    }
    if (number == NULL || text == NULL || context == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "the text of a number is needed");
    }
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    return bl_result_deliver(number, value,
                             bl_parse_number(&value->number.mid, text, strlen(text), context));
}

const fmpq *bl_value_mid(const bl_value *value)
{
    return bl_value_has_mid(value) ? &value->number.mid : NULL;
}

const fmpq *bl_value_rad(const bl_value *value)
{
    return bl_value_is(value, BL_VALUE_BALL) ? &value->number.rad : NULL;
}

bool bl_is_exact_zero(const bl_value *number)
{
    return bl_value_is(number, BL_VALUE_RATIONAL) && fmpq_is_zero(&number->number.mid);
}

bool bl_value_rational(mpq_t rational, const bl_value *value)
{
    bl_value_kind kind = rational != NULL ? bl_value_kind_of(value) : BL_VALUE_NULL;
    if (kind == BL_VALUE_INTEGER) {
        mpq_set_si(rational, (long)bl_value_integer(value), 1);
    } else if (kind == BL_VALUE_RATIONAL) {
        fmpq_get_mpq(rational, bl_value_mid(value));
    }
    return kind == BL_VALUE_INTEGER || kind == BL_VALUE_RATIONAL;
}

bool bl_value_ball(mpq_t mid, mpq_t rad, const bl_value *value)
{
    if (mid == NULL || rad == NULL) {
        return false;
    }
    if (bl_value_kind_of(value) != BL_VALUE_BALL) {
        mpq_set_ui(rad, 0, 1);
        return bl_value_rational(mid, value);
    }
    fmpq_get_mpq(mid, bl_value_mid(value));
    fmpq_get_mpq(rad, bl_value_rad(value));
    return true;
}

bool bl_value_to_arb(arb_t ball, const bl_value *value, slong precision)
{
    if (bl_value_is(value, BL_VALUE_INTEGER)) {
        arb_set_si(ball, (slong)bl_value_integer(value));
        return true;
    }
    if (bl_value_mid(value) == NULL) {
        return false;
    }
    arb_set_fmpq(ball, bl_value_mid(value), precision);
    if (bl_value_rad(value) != NULL) {
        arb_t radius;
        arb_init(radius);
        arb_set_fmpq(radius, bl_value_rad(value), MAG_BITS);
        arb_add_error(ball, radius);
        arb_clear(radius);
    }
    return true;
}

bl_status bl_value_to_fmpq(fmpq_t number, const bl_value *value, bl_context *context)
{
    const char *text = bl_value_text(value);
    if (text != NULL) {
        return bl_parse_number(number, text, strlen(text), context);
    }
    if (bl_value_is(value, BL_VALUE_INTEGER)) {
        fmpq_set_si(number, (slong)bl_value_integer(value), 1);
    } else if (bl_value_is(value, BL_VALUE_RATIONAL)) {
        fmpq_set(number, bl_value_mid(value));
    } else {
        return BL_FAIL(context, BL_BAD_INPUT, "an exact number is needed");
    }
    return BL_OK;
}

bl_value *bl_value_new_root(const fmpq_t square, int sign, bool exact, slong digits)
{
    if (exact && fmpz_is_square(&square->num) && fmpz_is_square(&square->den)) {
        bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
        fmpq *root = &value->number.mid;
        fmpz_sqrt(&root->num, &square->num);
        fmpz_sqrt(&root->den, &square->den);
        fmpq_mul_si(root, root, sign);
        return value;
    }
    /* So far beyond the digits that the rounding of the midpoint does not show it. */
    slong precision = 2 * bl_bits_for_digits(digits);
    arb_t root;
    arb_init(root);
    arb_set_fmpq(root, square, precision);
    arb_sqrt(root, root, precision);
    arb_mul_si(root, root, sign, precision);
    bl_value *value = bl_value_new_arb(root, digits);
    arb_clear(root);
    return value;
}

#include "core/number.h"

#include <string.h>

/* A word holds any number of so many digits, and that power of 5. */
enum { WORD_DIGITS = FLINT_BITS == 64 ? 19 : 9, WORD_FIVES = FLINT_BITS == 64 ? 27 : 13 };
/* Leaves room for the rest of a line of a message. */
enum { QUOTED_BYTES = 60 };

/* Far above any exponent that memory allows, and ten times it still fits in 32 bits. */
#define EXPONENT_CAP WORD(200000000)

/* sign * (whole, then fraction, as one integer) * 10^(exponent - fraction_length) */
typedef struct {
    bool negative;
    const char *whole, *fraction;
    slong whole_length, fraction_length, exponent;
    ulong word; /* that integer, if it is short enough */
} decimal;

/* Appends them to `word`, which may wrap. */
static const char *scan_digits(ulong *word, const char *at, const char *end)
{
    ulong sum = *word;
    for (; at < end && *at >= '0' && *at <= '9'; at++) {
        sum = 10 * sum + (ulong)(*at - '0');
    }
    *word = sum;
    return at;
}

static const char *skip_sign(bool *negative, const char *at, const char *end)
{
    *negative = at < end && *at == '-';
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

static bool scan_exponent(slong *exponent, const char *at, const char *end)
{
    bool negative = false;
    at = skip_sign(&negative, at, end);
    ulong wrapped = 0;
    if (at == end || scan_digits(&wrapped, at, end) != end) {
        return false;
    }
    slong size = 0;
    for (; at < end; at++) {
        size = FLINT_MIN(10 * size + (*at - '0'), EXPONENT_CAP);
    }
    *exponent = negative ? -size : size;
    return true;
}

static bool scan_decimal(decimal *parts, const char *at, const char *end)
{
    *parts = (decimal){0};
    parts->whole = skip_sign(&parts->negative, at, end);
    at = scan_digits(&parts->word, parts->whole, end);
    parts->whole_length = at - parts->whole;
    parts->fraction = at;
    if (at < end && *at == '.') {
        parts->fraction = at + 1;
        at = scan_digits(&parts->word, parts->fraction, end);
        parts->fraction_length = at - parts->fraction;
    }
    if (parts->whole_length + parts->fraction_length == 0) {
        return false;
    }
    return at == end ||
           ((*at == 'e' || *at == 'E') && scan_exponent(&parts->exponent, at + 1, end));
}

static bool fits_in_word(const decimal *parts)
{
    slong digits = parts->whole_length + parts->fraction_length;
    for (const char *at = parts->whole; digits > WORD_DIGITS && (*at == '0' || *at == '.'); at++) {
        digits -= *at == '0';
    }
    return digits <= WORD_DIGITS;
}

/* Tables hold millions of these, so they avoid strings and gcds. */
static void set_short(fmpq_t number, const decimal *parts, slong places)
{
    ulong numerator = parts->word;
    slong twos = numerator == 0 ? 0 : FLINT_MAX(0, places - __builtin_ctzll(numerator));
    numerator >>= places - twos;
    slong fives = places;
    for (; fives > 0 && numerator % 5 == 0; fives--) {
        numerator /= 5;
    }
    ulong power = 1;
    for (ulong square = 5; fives > 0; fives /= 2, square *= square) {
        power *= fives % 2 == 1 ? square : 1;
    }
    fmpz_set_ui(fmpq_numref(number), numerator);
    if (!COEFF_IS_MPZ(*fmpq_numref(number))) {
        *fmpq_numref(number) *= 1 - 2 * parts->negative;
    } else if (parts->negative) {
        fmpz_neg(fmpq_numref(number), fmpq_numref(number));
    }
    fmpz_set_uiui(fmpq_denref(number), power >> 1 >> (FLINT_BITS - 1 - twos), power << twos);
}

static void set_long(fmpq_t number, const decimal *parts, slong places)
{
    bl_buffer digits = {0};
    bl_buffer_append(&digits, parts->negative ? "-" : "");
    bl_buffer_append_bytes(&digits, parts->whole, (size_t)parts->whole_length);
    bl_buffer_append_bytes(&digits, parts->fraction, (size_t)parts->fraction_length);
    fmpz_set_str(fmpq_numref(number), digits.text, 10);
    bl_buffer_clear(&digits);
    bl_scale_by_ten(number, fmpq_numref(number), -places);
}

static bl_status set_decimal(fmpq_t number, const decimal *parts, bl_context *context)
{
    slong digits = parts->whole_length + parts->fraction_length;
    slong places = parts->fraction_length - parts->exponent;
    BL_TRY(bl_check_limit(context, BL_LIMIT_DIGITS, digits, "the number of digits"));
    BL_TRY(bl_check_limit(context, BL_LIMIT_EXPONENT, FLINT_ABS(parts->exponent), "the exponent"));
    if (fits_in_word(parts) && places >= 0 && places <= WORD_FIVES) {
        set_short(number, parts, places);
    } else {
        set_long(number, parts, places);
    }
    return BL_OK;
}

static bl_status divide(fmpq_t number, const decimal *parts, bl_context *context)
{
    fmpq_t divisor;
    fmpq_init(divisor);
    bl_status status = set_decimal(divisor, parts, context);
    if (status == BL_OK && fmpq_is_zero(divisor)) {
        status = BL_FAIL(context, BL_BAD_INPUT, "a fraction has the denominator 0");
    }
    if (status == BL_OK) {
        fmpq_div(number, number, divisor);
    }
    fmpq_clear(divisor);
    return status;
}

static bool scan_number(decimal *top, decimal *bottom, const char *text, size_t length)
{
    const char *end = text + length;
    bottom->whole = NULL;
    if (scan_decimal(top, text, end)) {
        return true;
    }
    const char *slash = memchr(text, '/', length);
    return slash != NULL && scan_decimal(top, text, slash) && scan_decimal(bottom, slash + 1, end);
}

bool bl_spells_number(const char *text, size_t length)
{
    decimal top;
    decimal bottom;
    return scan_number(&top, &bottom, text, length);
}

bl_status bl_parse_number(fmpq_t number, const char *text, size_t length, bl_context *context)
{
    decimal top;
    decimal bottom;
    if (!scan_number(&top, &bottom, text, length)) {
        return BL_FAIL(context, BL_BAD_INPUT, "\"%.*s\" is not a number",
                       (int)FLINT_MIN(length, QUOTED_BYTES), text);
    }
    BL_TRY(set_decimal(number, &top, context));
    return bottom.whole != NULL ? divide(number, &bottom, context) : BL_OK;
}

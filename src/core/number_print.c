#include "core/number.h"

#include <string.h>

/* Beyond these, exponent notation is easier to read. */
/* Past these, zeros are hard to count by eye, and an exponent is written. */
enum { MOST_LEADING_ZEROS = 4, MOST_TRAILING_ZEROS = 9 };

void bl_buffer_integer(bl_buffer *buffer, const fmpz_t integer)
{
    char *end = bl_buffer_reserve(buffer, fmpz_sizeinbase(integer, 10) + 2);
    buffer->length += strlen(fmpz_get_str(end, 10, integer));
}

void bl_buffer_fraction(bl_buffer *buffer, const fmpq_t number)
{
    bl_buffer_integer(buffer, fmpq_numref(number));
    if (!fmpz_is_one(fmpq_denref(number))) {
        bl_buffer_append(buffer, "/");
        bl_buffer_integer(buffer, fmpq_denref(number));
    }
}

/* |number| = digits * 10^-places, if the denominator divides a power of ten. */
static bool decimal_digits(bl_buffer *digits, slong *places, const fmpq_t number)
{
    fmpz_t rest;
    fmpz_t five;
    fmpz_init(rest);
    fmpz_init_set_ui(five, 5);
    slong twos = (slong)fmpz_val2(fmpq_denref(number));
    fmpz_tdiv_q_2exp(rest, fmpq_denref(number), (ulong)twos);
    slong fives = fmpz_remove(rest, rest, five);
    bool ends = fmpz_is_one(rest);
    if (ends) {
        *places = FLINT_MAX(twos, fives);
        fmpz_pow_ui(rest, five, (ulong)(*places - fives));
        fmpz_mul_2exp(rest, rest, (ulong)(*places - twos));
        fmpz_mul(rest, rest, fmpq_numref(number));
        fmpz_abs(rest, rest);
        bl_buffer_integer(digits, rest);
        for (; digits->length > 1 && digits->text[digits->length - 1] == '0'; --*places) {
            digits->text[--digits->length] = '\0';
        }
    }
    fmpz_clear(rest);
    fmpz_clear(five);
    return ends;
}

static void append_zeros(bl_buffer *buffer, slong count)
{
    for (slong i = 0; i < count; i++) {
        bl_buffer_append(buffer, "0");
    }
}

void bl_buffer_decimal(bl_buffer *buffer, const fmpq_t number)
{
    bl_buffer digits = {0};
    slong places = 0;
    if (!decimal_digits(&digits, &places, number)) {
        bl_buffer_fraction(buffer, number);
        return;
    }
    const char *text = bl_buffer_text(&digits);
    slong whole = (slong)digits.length - places;
    bl_buffer_append(buffer, fmpq_sgn(number) < 0 ? "-" : "");
    if (-whole > MOST_LEADING_ZEROS || -places > MOST_TRAILING_ZEROS) {
        bl_buffer_printf(buffer, "%c%s%se%ld", text[0], digits.length > 1 ? "." : "", text + 1,
                         (long)(whole - 1));
    } else if (places <= 0) {
        bl_buffer_append(buffer, text);
        append_zeros(buffer, -places);
    } else if (whole <= 0) {
        bl_buffer_append(buffer, "0.");
        append_zeros(buffer, -whole);
        bl_buffer_append(buffer, text);
    } else {
        bl_buffer_append_bytes(buffer, text, (size_t)whole);
        bl_buffer_append(buffer, ".");
        bl_buffer_append(buffer, text + whole);
    }
    bl_buffer_clear(&digits);
}

#include "core/number.h"

#include <math.h>
#include <string.h>

/* Past these, zeros are hard to count by eye, and an exponent is written. */
enum { MOST_LEADING_ZEROS = 4, MOST_TRAILING_ZEROS = 9 };

/* FLINT would go through an mpz, which is a third of the time of writing a ball. */
static void append_word(bl_buffer *buffer, slong word)
{
    char text[sizeof "-9223372036854775808"];
    size_t start = sizeof text;
    slong rest = word;
    do {
        text[--start] = (char)('0' + FLINT_ABS(rest % 10));
        rest /= 10;
    } while (rest != 0);
    if (word < 0) {
        text[--start] = '-';
    }
    bl_buffer_append_bytes(buffer, text + start, sizeof text - start);
}

void bl_buffer_integer(bl_buffer *buffer, const fmpz_t integer)
{
    if (!COEFF_IS_MPZ(*integer)) {
        append_word(buffer, *integer);
        return;
    }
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
static bool decimal_digits(fmpz_t digits, slong *places, const fmpq_t number)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 5);
    slong twos = (slong)fmpz_val2(fmpq_denref(number));
    fmpz_tdiv_q_2exp(digits, fmpq_denref(number), (ulong)twos);
    /* No other power of 5 has that many bits. */
    slong fives = lround(((double)fmpz_bits(digits) - 0.5) / log2(5));
    fmpz_pow_ui(power, power, (ulong)fives);
    bool ends = fmpz_equal(digits, power);
    if (ends) {
        *places = FLINT_MAX(twos, fives);
        fmpz_set_ui(power, 5);
        fmpz_pow_ui(power, power, (ulong)(*places - fives));
        fmpz_mul(digits, power, fmpq_numref(number));
        fmpz_mul_2exp(digits, digits, (ulong)(*places - twos));
        fmpz_abs(digits, digits);
    }
    fmpz_clear(power);
    return ends;
}

/* Makes room at an offset, and fills it with copies of one character. */
static void insert(bl_buffer *buffer, size_t at, char filling, slong count)
{
    bl_buffer_reserve(buffer, (size_t)count);
    memmove(buffer->text + at + count, buffer->text + at, buffer->length - at + 1);
    memset(buffer->text + at, filling, (size_t)count);
    buffer->length += (size_t)count;
}

static void append_decimal(bl_buffer *buffer, const fmpz_t digits, slong places)
{
    size_t start = buffer->length;
    bl_buffer_integer(buffer, digits);
    for (; buffer->length > start + 1 && buffer->text[buffer->length - 1] == '0'; places--) {
        buffer->text[--buffer->length] = '\0';
    }
    slong length = (slong)(buffer->length - start);
    slong whole = length - places;
    if (-whole > MOST_LEADING_ZEROS || -places > MOST_TRAILING_ZEROS) {
        insert(buffer, start + 1, '.', length > 1);
        bl_buffer_append(buffer, "e");
        bl_buffer_integer(buffer, (const fmpz[]){whole - 1});
    } else if (places <= 0) {
        insert(buffer, buffer->length, '0', -places);
    } else {
        insert(buffer, start, '0', FLINT_MAX(0, 1 - whole));
        insert(buffer, buffer->length - (size_t)places, '.', 1);
    }
}

void bl_buffer_decimal(bl_buffer *buffer, const fmpq_t number)
{
    fmpz_t digits;
    fmpz_init(digits);
    slong places = 0;
    if (decimal_digits(digits, &places, number)) {
        bl_buffer_append(buffer, fmpq_sgn(number) < 0 ? "-" : "");
        append_decimal(buffer, digits, places);
    } else {
        bl_buffer_fraction(buffer, number);
    }
    fmpz_clear(digits);
}

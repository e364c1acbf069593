/* With k places, a float is (below + rest / unit) / 10^k, and its neighbours are gap / unit away on
 * that scale. The first k has unit >= gap, so that at most one decimal is near enough and any
 * shorter one is that one. Then k rises until `below` or `below + 1` rounds to the float. */
#include "interop/interop.h"

#include <math.h>

typedef struct {
    uint64_t mantissa; /* the float is mantissa * 2^exponent */
    int exponent;
    unsigned reach_below; /* what rounds up to it is within gap / 2^reach_below */
} binary;

typedef enum { BELOW, ABOVE, NEITHER } choice;

/* From the signs of three comparisons: of each candidate's distance with its reach, and of the two
 * distances. Ties round to even, both to floats and to decimals. */
static choice choose(const binary *number, int below, int above, int farther, bool below_is_odd)
{
    int most = number->mantissa % 2 == 0 ? 0 : -1;
    if (below <= most && above <= most) {
        return farther > 0 || (farther == 0 && below_is_odd) ? ABOVE : BELOW;
    }
    return below <= most ? BELOW : above <= most ? ABOVE : NEITHER;
}

static bool try_in_integers(fmpq_t decimal, const binary *number, slong places)
{
    fmpz_t gap, unit, below, rest, lack;
    fmpz_init_set_ui(gap, 5);
    fmpz_init_set_ui(unit, 5);
    fmpz_init(below);
    fmpz_init(rest);
    fmpz_init(lack);
    slong twos = number->exponent + places;
    fmpz_pow_ui(gap, gap, (ulong)FLINT_MAX(places, 0));
    fmpz_mul_2exp(gap, gap, (ulong)FLINT_MAX(twos, 0));
    fmpz_pow_ui(unit, unit, (ulong)FLINT_MAX(-places, 0));
    fmpz_mul_2exp(unit, unit, (ulong)FLINT_MAX(-twos, 0));
    fmpz_set_d(below, (double)number->mantissa);
    fmpz_mul(below, below, gap);
    fmpz_fdiv_qr(below, rest, below, unit);
    fmpz_sub(lack, unit, rest);
    int farther = fmpz_cmp(rest, lack);
    fmpz_mul_2exp(rest, rest, number->reach_below);
    fmpz_mul_2exp(lack, lack, 1);
    choice chosen =
        choose(number, fmpz_cmp(rest, gap), fmpz_cmp(lack, gap), farther, fmpz_is_odd(below));
    if (chosen != NEITHER) {
        fmpz_add_ui(below, below, chosen == ABOVE);
        bl_scale_by_ten(decimal, below, -places);
    }
    fmpz_clear(gap);
    fmpz_clear(unit);
    fmpz_clear(below);
    fmpz_clear(rest);
    fmpz_clear(lack);
    return chosen != NEITHER;
}

#if defined(__SIZEOF_INT128__) && FLINT_BITS == 64
__extension__ typedef unsigned __int128 wide;

/* A mantissa times 5 to this power still fits in two words. */
enum { MOST_PLACES_IN_WORDS = 31 };

static int compare(wide left, wide right)
{
    return (left > right) - (left < right);
}

static wide power_of_five(slong exponent)
{
    static const uint32_t low[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t high[] = {1, 390625, 152587890625, 59604644775390625};
    return (wide)low[exponent % 8] * high[exponent / 8];
}

/* The same without allocation or a gcd, for the sizes that measurements have. */
static bool try_places(fmpq_t decimal, const binary *number, slong places)
{
    slong shift = -(number->exponent + places);
    if (places < 0 || places > MOST_PLACES_IN_WORDS || shift < 0) {
        return try_in_integers(decimal, number, places);
    }
    wide gap = power_of_five(places);
    wide unit = (wide)1 << shift;
    wide scaled = gap * number->mantissa;
    wide rest = scaled & (unit - 1);
    uint64_t digits = (uint64_t)(scaled >> shift);
    choice chosen = choose(number, compare(rest << number->reach_below, gap),
                           compare(2 * (unit - rest), gap), compare(rest, unit - rest), digits % 2);
    if (chosen == NEITHER) {
        return false;
    }
    digits += chosen == ABOVE;
    slong twos = FLINT_MIN(places, __builtin_ctzll(digits));
    slong fives = places;
    for (digits >>= twos; fives >= 4 && digits % 625 == 0; fives -= 4) {
        digits /= 625;
    }
    for (; fives > 0 && digits % 5 == 0; fives--) {
        digits /= 5;
    }
    wide denominator = power_of_five(fives) << (places - twos);
    fmpz_set_ui(fmpq_numref(decimal), digits);
    fmpz_set_uiui(fmpq_denref(decimal), (ulong)(denominator >> FLINT_BITS), (ulong)denominator);
    return true;
}
#else
#define try_places try_in_integers
#endif

void bl_shortest_decimal(fmpq_t decimal, double number, bl_float_format format)
{
    if (number == 0) {
        fmpq_zero(decimal);
        return;
    }
    int size = 0;
    double fraction = frexp(fabs(number), &size);
    binary parts = {.exponent = FLINT_MAX(size, format.least_exponent) - format.mantissa_bits};
    parts.mantissa = (uint64_t)(fraction * 0x1p53) >> (53 - size + parts.exponent);
    /* Below a power of two the floats are twice as dense. */
    parts.reach_below = fraction == 0.5 && size > format.least_exponent ? 2 : 1;
    /* No exponent of a double brings this product within 1e-4 of a whole number, but 0. */
    slong places = (slong)floor(-parts.exponent * (M_LN2 / M_LN10));
    while (!try_places(decimal, &parts, places)) {
        places++;
    }
    if (number < 0) {
        fmpq_neg(decimal, decimal);
    }
}

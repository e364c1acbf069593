/* Balls of doubles, entry by entry. */
#include "coefficients/doubles.h"

static void *allocate(slong length, bool zeros)
{
    return zeros ? BL_NEW(bl_double_ball, length)
                 : bl_reallocate(NULL, (size_t)length, sizeof(bl_double_ball));
}

static void release(void *data, slong length)
{
    (void)length;
    bl_free(data);
}

/* |x'y' - xy| <= |x| rad y + rad x (|y| + rad y). */
static inline double product_radius(bl_double_ball x, bl_double_ball y)
{
    return fabs(x.mid) * y.rad + x.rad * (fabs(y.mid) + y.rad);
}

/* |x'/y' - x/y| <= (rad x + |x/y| rad y) / (|y| - rad y). The TINY covers an underflow above. */
static bl_double_ball quotient(bl_double_ball x, bl_double_ball y)
{
    double gap = fabs(y.mid) - y.rad;
    if (!(gap > BL_DOUBLE_TINY)) {
        return (bl_double_ball){0, INFINITY};
    }
    double mid = x.mid / y.mid;
    return bl_double_enclose(mid, (x.rad + fabs(mid) * y.rad + BL_DOUBLE_TINY) / gap);
}

static inline bl_double_ball operate(bl_double_ball x, bl_entrywise operation, bl_double_ball y)
{
    switch (operation) {
    case BL_ADD:
        return bl_double_enclose(x.mid + y.mid, x.rad + y.rad);
    case BL_SUBTRACT:
        return bl_double_enclose(x.mid - y.mid, x.rad + y.rad);
    case BL_MULTIPLY:
        return bl_double_enclose(x.mid * y.mid, product_radius(x, y));
    case BL_DIVIDE:
        return quotient(x, y);
    case BL_MIDPOINT:
        return (bl_double_ball){fabs(x.mid) > BL_DOUBLE_TINY ? x.mid : 0, 0};
    case BL_ABSOLUTE:
        return (bl_double_ball){fabs(x.mid), x.rad};
    default:
        return x;
    }
}

static void apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    for (slong i = 0; i < out.length; i++) {
        *bl_double_at(out, i) = operate(*bl_double_at(x, i), operation, *bl_double_at(y, i));
    }
}

static void widen(bl_vector x, const mag_t error)
{
    double radius = mag_get_d(error);
    for (slong i = 0; i < x.length; i++) {
        bl_double_ball *entry = bl_double_at(x, i);
        *entry = bl_double_enclose(entry->mid, entry->rad + radius);
    }
}

static void dot(void *out, bl_vector x, bl_vector y)
{
    double sum = 0;
    double size = 0;
    double radius = 0;
    for (slong i = 0; i < x.length; i++) {
        const bl_double_ball *left = bl_number_at(x, i);
        const bl_double_ball *right = bl_number_at(y, i);
        sum += left->mid * right->mid;
        size += fabs(left->mid * right->mid);
        radius += product_radius(*left, *right);
    }
    radius += bl_double_gamma(x.length) * size;
    *(bl_double_ball *)out = bl_double_enclose(sum, bl_double_sum_bound(radius, x.length));
}

static void set_arb(void *out, const arb_t ball)
{
    bool moderate = arb_is_finite(ball) && arf_cmpabs_2exp_si(arb_midref(ball), 500) < 0;
    double mid = moderate ? arf_get_d(arb_midref(ball), ARF_RND_NEAR) : INFINITY;
    *(bl_double_ball *)out = bl_double_enclose(mid, mag_get_d(arb_radref(ball)));
}

static void set_fmpq(void *out, const fmpq_t number, slong precision)
{
    if (fmpq_height_bits(number) <= 52) {
        double numerator = (double)fmpz_get_si(fmpq_numref(number));
        double denominator = (double)fmpz_get_si(fmpq_denref(number));
        *(bl_double_ball *)out = denominator == 1 ? (bl_double_ball){numerator, 0}
                                                  : bl_double_enclose(numerator / denominator, 0);
        return;
    }
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, number, 2 * precision);
    set_arb(out, ball);
    arb_clear(ball);
}

static void get_arb(arb_t ball, const void *number, slong precision)
{
    (void)precision;
    const bl_double_ball *x = number;
    arf_set_d(arb_midref(ball), x->mid);
    mag_set_d(arb_radref(ball), x->rad);
}

static bl_sign sign(const void *number)
{
    const bl_double_ball *x = number;
    if (fabs(x->mid) > x->rad) {
        return x->mid > 0 ? BL_POSITIVE : BL_NEGATIVE;
    }
    return x->rad == 0 ? BL_ZERO : BL_UNKNOWN_SIGN;
}

const bl_kernels bl_double_kernels = {
    .size = sizeof(bl_double_ball),
    .allocate = allocate,
    .release = release,
    .apply = apply,
    .widen = widen,
    .dot = dot,
    .set_fmpq = set_fmpq,
    .set_arb = set_arb,
    .get_arb = get_arb,
    .sign = sign,
    .pack = bl_double_pack,
    .unpack = bl_double_unpack,
    .combine = bl_double_combine,
    .correlate = bl_double_correlate,
    .millions_per_poll = 200,
    .addmul = bl_double_addmul,
    .solve = bl_double_solve,
};

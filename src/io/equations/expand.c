#include "io/equations/expand.h"

#include "ideal/equations.h"

#include <math.h>

#define DIGITS_PER_BIT 0.30103
/* A term as a value: its coefficient's header, and the allocator's. */
#define BYTES_PER_TERM 96.0

/* Upper bounds on a polynomial's size. Doubles, since they may be astronomical. */
typedef struct {
    double terms, degree, bits, work;
} extent;

void bl_expander_init(bl_expander *expander, slong unknowns, slong roots, bl_context *context)
{
    *expander = (bl_expander){.unknowns = unknowns, .nvars = unknowns + roots, .context = context};
    fmpq_mpoly_ctx_init(expander->ring, expander->nvars + 1, ORD_LEX);
}

void bl_expander_clear(bl_expander *expander)
{
    fmpq_mpoly_ctx_clear(expander->ring);
}

void bl_expression_init(bl_expression *expression, const bl_expander *expander)
{
    fmpq_mpoly_init(expression->numerator, expander->ring);
    fmpq_mpoly_init(expression->denominator, expander->ring);
    fmpq_mpoly_one(expression->denominator, expander->ring);
}

void bl_expression_clear(bl_expression *expression, const bl_expander *expander)
{
    fmpq_mpoly_clear(expression->numerator, expander->ring);
    fmpq_mpoly_clear(expression->denominator, expander->ring);
}

/* How many of the first `count` variables either polynomial uses. */
static slong count_used(const fmpq_mpoly_t left, const fmpq_mpoly_t right, slong count,
                        const bl_expander *expander)
{
    slong *degrees = BL_NEW(slong, 2 * (expander->nvars + 1));
    slong *others = degrees + expander->nvars + 1;
    fmpq_mpoly_degrees_si(degrees, left, expander->ring);
    fmpq_mpoly_degrees_si(others, right, expander->ring);
    slong used = 0;
    for (slong j = 0; j < count; j++) {
        used += degrees[j] > 0 || others[j] > 0;
    }
    bl_free(degrees);
    return used;
}

bool bl_expression_is_scalar(const bl_expression *expression, const bl_expander *expander)
{
    return count_used(expression->numerator, expression->denominator, expander->unknowns,
                      expander) == 0;
}

bool bl_expression_is_rational(const bl_expression *expression, const bl_expander *expander)
{
    return fmpq_mpoly_is_fmpq(expression->numerator, expander->ring) &&
           fmpq_mpoly_is_one(expression->denominator, expander->ring);
}

static double binary_logarithm(const fmpz_t integer)
{
    slong exponent = 0;
    double mantissa = fabs(fmpz_get_d_2exp(&exponent, integer));
    return fmpz_is_zero(integer) ? 0 : (double)exponent + log2(mantissa);
}

/* All but the degree, which is slow to find among many variables. `bits` bounds the sum of the
 * coefficients, so that it adds up under products. */
static extent weigh(const fmpq_mpoly_t polynomial, const bl_expander *expander)
{
    slong length = fmpq_mpoly_length(polynomial, expander->ring);
    if (length == 0) {
        return (extent){0};
    }
    fmpz_t height;
    fmpz_init(height);
    _fmpz_vec_height(height, polynomial->zpoly->coeffs, length);
    double bits = binary_logarithm(height) + log2((double)length) +
                  binary_logarithm(fmpq_numref(polynomial->content)) +
                  binary_logarithm(fmpq_denref(polynomial->content));
    fmpz_clear(height);
    return (extent){.terms = (double)length, .bits = bits};
}

/* FLINT sums exponents as long integers, which is slow for the single terms of most products. */
static slong degree_of(const fmpq_mpoly_t polynomial, const bl_expander *expander)
{
    if (fmpq_mpoly_length(polynomial, expander->ring) != 1) {
        return fmpq_mpoly_total_degree_si(polynomial, expander->ring);
    }
    slong count = fmpq_mpoly_ctx_nvars(expander->ring);
    ulong *exponents = BL_NEW(ulong, count);
    fmpq_mpoly_get_term_exp_ui(exponents, polynomial, 0, expander->ring);
    ulong degree = 0;
    for (slong j = 0; j < count; j++) {
        degree += exponents[j];
    }
    bl_free(exponents);
    return (slong)degree;
}

static extent measure(const fmpq_mpoly_t polynomial, const bl_expander *expander)
{
    extent size = weigh(polynomial, expander);
    if (!fmpq_mpoly_is_fmpq(polynomial, expander->ring)) {
        size.degree = (double)degree_of(polynomial, expander);
    }
    return size;
}

static double bytes_of(extent size, const bl_expander *expander)
{
    return size.terms * (BYTES_PER_TERM + size.bits / 8 + 4 * (double)expander->nvars);
}

static int64_t capped(double amount)
{
    return amount < 0x1p62 ? (int64_t)amount : INT64_MAX;
}

static bl_status admit(extent size, const bl_expander *expander)
{
    bl_context *context = expander->context;
    BL_TRY(bl_check_limit(context, BL_LIMIT_DEGREE, capped(size.degree), "the degree"));
    BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, capped(size.terms),
                          "the number of terms, once expanded,"));
    BL_TRY(bl_check_limit(context, BL_LIMIT_DIGITS, capped(size.bits * DIGITS_PER_BIT),
                          "the number of digits of a coefficient"));
    /* One product cannot be interrupted. */
    BL_TRY(bl_check_work(context, size.work, "the work of expanding this"));
    BL_TRY(
        bl_reserve(context, expander->bytes + bytes_of(size, expander), "the expanded equations"));
    return bl_poll(context);
}

/* (left + right)! / (left! right!), or infinity. */
static double interleavings(double left, double right)
{
    double count = 1;
    for (slong i = 1; (double)i <= fmin(left, right) && !isinf(count); i++) {
        count = count * (fmax(left, right) + (double)i) / (double)i;
    }
    return count;
}

static double words_of(double bits)
{
    return 1 + bits / FLINT_BITS;
}

static bl_status multiply(fmpq_mpoly_t product, const fmpq_mpoly_t factor,
                          const bl_expander *expander)
{
    if (fmpq_mpoly_is_one(factor, expander->ring)) {
        return BL_OK;
    }
    extent left = measure(product, expander);
    extent right = measure(factor, expander);
    extent size = {left.terms * right.terms, left.degree + right.degree, left.bits + right.bits, 0};
    size.work = size.terms * (words_of(size.bits) + (double)expander->nvars / 8);
    if (left.terms > 1 && right.terms > 1) {
        slong used = count_used(product, factor, expander->nvars + 1, expander);
        size.terms = fmin(size.terms, interleavings(size.degree, (double)used));
    }
    BL_TRY(admit(size, expander));
    fmpq_mpoly_mul(product, product, factor, expander->ring);
    return BL_OK;
}

bl_status bl_expression_multiply(bl_expression *product, bl_expression *factor,
                                 const bl_expander *expander)
{
    BL_TRY(multiply(product->numerator, factor->numerator, expander));
    return multiply(product->denominator, factor->denominator, expander);
}

/* Divides both by their greatest common divisor, which is monic. */
static void cancel(fmpq_mpoly_t left, fmpq_mpoly_t right, const bl_expander *expander)
{
    fmpq_mpoly_t common;
    fmpq_mpoly_init(common, expander->ring);
    if (fmpq_mpoly_gcd(common, left, right, expander->ring)) {
        fmpq_mpoly_divides(left, left, common, expander->ring);
        fmpq_mpoly_divides(right, right, common, expander->ring);
    }
    fmpq_mpoly_clear(common, expander->ring);
}

static bl_status share_denominator(bl_expression *sum, bl_expression *term,
                                   const bl_expander *expander)
{
    fmpq_mpoly_t own;
    fmpq_mpoly_init(own, expander->ring);
    fmpq_mpoly_set(own, sum->denominator, expander->ring);
    cancel(own, term->denominator, expander);
    bl_status status = multiply(term->numerator, own, expander);
    fmpq_mpoly_clear(own, expander->ring);
    BL_TRY(status);
    BL_TRY(multiply(sum->numerator, term->denominator, expander));
    return multiply(sum->denominator, term->denominator, expander);
}

bl_status bl_expression_add(bl_expression *sum, bl_expression *term, const bl_expander *expander)
{
    if (!fmpq_mpoly_equal(sum->denominator, term->denominator, expander->ring)) {
        BL_TRY(share_denominator(sum, term, expander));
    }
    extent left = weigh(sum->numerator, expander);
    extent right = weigh(term->numerator, expander);
    /* The sum is at most as large as its parts, but for their common denominator. */
    extent bound = {left.terms + right.terms, 0, left.bits + right.bits, 0};
    BL_TRY(bl_reserve(expander->context, expander->bytes + bytes_of(bound, expander),
                      "the expanded equations"));
    fmpq_mpoly_add(sum->numerator, sum->numerator, term->numerator, expander->ring);
    return admit(weigh(sum->numerator, expander), expander);
}

bl_status bl_expression_invert(bl_expression *expression, const bl_expander *expander)
{
    if (fmpq_mpoly_is_zero(expression->numerator, expander->ring)) {
        return BL_FAIL(expander->context, BL_BAD_INPUT, "a division by zero");
    }
    fmpq_t lead;
    fmpq_init(lead);
    fmpq_mpoly_swap(expression->numerator, expression->denominator, expander->ring);
    fmpq_mpoly_get_term_coeff_fmpq(lead, expression->denominator, 0, expander->ring);
    fmpq_mpoly_scalar_div_fmpq(expression->numerator, expression->numerator, lead, expander->ring);
    fmpq_mpoly_scalar_div_fmpq(expression->denominator, expression->denominator, lead,
                               expander->ring);
    fmpq_clear(lead);
    return BL_OK;
}

static bl_status raise_to(fmpq_mpoly_t base, slong exponent, const bl_expander *expander)
{
    if (fmpq_mpoly_is_one(base, expander->ring)) {
        return BL_OK;
    }
    extent own = measure(base, expander);
    double times = (double)exponent;
    extent size = {1, own.degree * times, own.bits * times, 0};
    if (own.terms > 1) {
        slong used = count_used(base, base, expander->nvars + 1, expander);
        size.terms =
            fmin(interleavings(own.terms - 1, times), interleavings(size.degree, (double)used));
        size.work = size.terms * own.terms * (words_of(size.bits) + (double)expander->nvars / 8);
    }
    BL_TRY(admit(size, expander));
    if (!fmpq_mpoly_pow_ui(base, base, (ulong)exponent, expander->ring)) {
        return BL_FAIL(expander->context, BL_LIMIT, "this power is too large to expand");
    }
    return BL_OK;
}

bl_status bl_expression_power(bl_expression *base, const fmpz_t exponent,
                              const bl_expander *expander)
{
    slong size = fmpz_bits(exponent) < FLINT_BITS - 2 ? FLINT_ABS(fmpz_get_si(exponent)) : WORD_MAX;
    bool number = bl_expression_is_rational(base, expander);
    BL_TRY(bl_check_limit(expander->context, number ? BL_LIMIT_EXPONENT : BL_LIMIT_DEGREE, size,
                          number ? "the exponent" : "the degree"));
    BL_TRY(raise_to(base->numerator, size, expander));
    return raise_to(base->denominator, size, expander);
}

/* Reads the terms from `*index` on that differ only in the parameter, which the ordering keeps
 * together, as one term and its coefficient. That leaves out the polynomial's content. */
static void gather(bl_exponent *term, fmpz_poly_t coefficient, slong *index,
                   const fmpq_mpoly_t polynomial, const bl_expander *expander)
{
    slong nvars = expander->nvars;
    ulong *exponents = BL_NEW(ulong, nvars + 1);
    fmpz_poly_zero(coefficient);
    for (slong first = *index; *index < fmpq_mpoly_length(polynomial, expander->ring); ++*index) {
        fmpq_mpoly_get_term_exp_ui(exponents, polynomial, *index, expander->ring);
        slong j = 0;
        for (; j < nvars && (*index == first || term[j] == (bl_exponent)exponents[j]); j++) {
            term[j] = (bl_exponent)exponents[j];
        }
        if (j < nvars) {
            break;
        }
        fmpz_poly_set_coeff_fmpz(coefficient, (slong)exponents[nvars],
                                 polynomial->zpoly->coeffs + *index);
    }
    bl_free(exponents);
}

static bl_status append_terms(bl_value *polynomial, const bl_expression *expression,
                              const bl_expander *expander)
{
    bl_exponent *term = BL_NEW(bl_exponent, expander->nvars);
    fmpq_t scale;
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    fmpq_init(scale);
    fmpz_poly_init(numerator);
    fmpz_poly_init(denominator);
    fmpq_div(scale, expression->numerator->content, expression->denominator->content);
    gather(term, denominator, &(slong){0}, expression->denominator, expander);
    fmpz_poly_scalar_mul_fmpz(denominator, denominator, fmpq_denref(scale));
    bl_status status = BL_OK;
    slong length = fmpq_mpoly_length(expression->numerator, expander->ring);
    for (slong index = 0; status == BL_OK && index < length; status = bl_poll(expander->context)) {
        gather(term, numerator, &index, expression->numerator, expander);
        fmpz_poly_scalar_mul_fmpz(numerator, numerator, fmpq_numref(scale));
        bl_polynomial_append(polynomial, term,
                             bl_fraction_to_value(&BL_DOMAIN_Q_OF_A, numerator, denominator, 0));
    }
    fmpq_clear(scale);
    fmpz_poly_clear(numerator);
    fmpz_poly_clear(denominator);
    bl_free(term);
    return status;
}

bl_status bl_expression_to_value(bl_value **polynomial, const bl_expression *expression,
                                 bl_expander *expander)
{
    *polynomial = bl_value_new_polynomial((size_t)expander->nvars);
    extent top = weigh(expression->numerator, expander);
    expander->bytes += BYTES_PER_TERM + bytes_of(top, expander);
    if (!fmpq_mpoly_is_one(expression->denominator, expander->ring)) {
        expander->bytes += top.terms * bytes_of(weigh(expression->denominator, expander), expander);
    }
    BL_TRY(admit((extent){0}, expander));
    return append_terms(*polynomial, expression, expander);
}

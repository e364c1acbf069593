/* Arithmetic on the elements of each domain, and on fractions of them. */
#include "coefficients/coefficients.h"

#define RESIDUE(x) (*(const ulong *)(x))

bl_domain bl_prime_field(ulong prime)
{
    bl_domain domain = {.kind = BL_PRIME_FIELD, .size = sizeof(ulong)};
    nmod_init(&domain.mod, prime);
    return domain;
}

void *bl_elements_new(const bl_domain *domain, slong length)
{
    void *elements = bl_allocate((size_t)length, domain->size);
    for (slong i = 0; domain->kind != BL_PRIME_FIELD && i < length; i++) {
        if (domain->kind == BL_RATIONALS) {
            fmpz_init((fmpz *)elements + i);
        } else if (domain->kind == BL_FUNCTIONS) {
            fmpz_poly_init((fmpz_poly_struct *)elements + i);
        } else {
            arb_init((arb_ptr)elements + i);
        }
    }
    return elements;
}

void bl_elements_free(const bl_domain *domain, void *elements, slong length)
{
    for (slong i = 0; domain->kind != BL_PRIME_FIELD && i < length; i++) {
        if (domain->kind == BL_RATIONALS) {
            fmpz_clear((fmpz *)elements + i);
        } else if (domain->kind == BL_FUNCTIONS) {
            fmpz_poly_clear((fmpz_poly_struct *)elements + i);
        } else {
            arb_clear((arb_ptr)elements + i);
        }
    }
    bl_free(elements);
}

void bl_element_set(const bl_domain *domain, void *out, const void *x)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_set(out, x);
    } else if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_set(out, x);
    } else if (domain->kind == BL_PRIME_FIELD) {
        *(ulong *)out = RESIDUE(x);
    } else {
        arb_set(out, x);
    }
}

void bl_element_set_si(const bl_domain *domain, void *out, slong integer)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_set_si(out, integer);
    } else if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_set_si(out, integer);
    } else if (domain->kind == BL_PRIME_FIELD) {
        ulong size = (ulong)FLINT_ABS(integer) % domain->mod.n;
        *(ulong *)out = integer < 0 ? nmod_neg(size, domain->mod) : size;
    } else {
        arb_set_si(out, integer);
    }
}

void bl_element_mul(const bl_domain *domain, void *out, const void *x, const void *y)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_mul(out, x, y);
    } else if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_mul(out, x, y);
    } else if (domain->kind == BL_PRIME_FIELD) {
        *(ulong *)out = nmod_mul(RESIDUE(x), RESIDUE(y), domain->mod);
    } else {
        arb_mul(out, x, y, domain->precision);
    }
}

void bl_element_addmul(const bl_domain *domain, void *out, const void *x, const void *y)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_addmul(out, x, y);
    } else if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_t product;
        fmpz_poly_init(product);
        fmpz_poly_mul(product, x, y);
        fmpz_poly_add(out, out, product);
        fmpz_poly_clear(product);
    } else if (domain->kind == BL_PRIME_FIELD) {
        *(ulong *)out = nmod_addmul(RESIDUE(out), RESIDUE(x), RESIDUE(y), domain->mod);
    } else {
        arb_addmul(out, x, y, domain->precision);
    }
}

void bl_element_divexact(const bl_domain *domain, void *out, const void *x, const void *y)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_divexact(out, x, y);
    } else if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_div(out, x, y);
    } else if (domain->kind == BL_PRIME_FIELD) {
        *(ulong *)out =
            RESIDUE(y) == 1 ? RESIDUE(x) : nmod_div(RESIDUE(x), RESIDUE(y), domain->mod);
    } else {
        arb_div(out, x, y, domain->precision);
    }
}

bool bl_element_is_zero(const bl_domain *domain, const void *x)
{
    return domain->kind == BL_RATIONALS     ? fmpz_is_zero(x)
           : domain->kind == BL_FUNCTIONS   ? fmpz_poly_length(x) == 0
           : domain->kind == BL_PRIME_FIELD ? RESIDUE(x) == 0
                                            : arb_is_zero(x);
}

double bl_element_words(const bl_domain *domain, const void *x)
{
    if (domain->kind == BL_FUNCTIONS) {
        return (double)fmpz_poly_length(x) * (double)(1 + fmpz_poly_max_limbs(x));
    }
    return domain->kind == BL_RATIONALS ? (double)fmpz_size(x)
                                        : (double)domain->precision / FLINT_BITS;
}

ulong bl_element_image(const bl_domain *domain, const void *x, ulong prime, ulong point)
{
    return domain->kind == BL_RATIONALS   ? fmpz_fdiv_ui(x, prime)
           : domain->kind == BL_FUNCTIONS ? fmpz_poly_evaluate_mod(x, point, prime)
                                          : RESIDUE(x);
}

static bool has_denominators(const bl_domain *domain)
{
    return domain->kind == BL_RATIONALS || domain->kind == BL_FUNCTIONS;
}

/* Replaces `divisor` by its gcd with x, and says whether that is 1. */
static bool shrink_to_gcd(const bl_domain *domain, void *divisor, const void *x)
{
    if (domain->kind == BL_RATIONALS) {
        fmpz_gcd(divisor, divisor, x);
        return fmpz_is_one(divisor);
    }
    fmpz_poly_gcd(divisor, divisor, x);
    return fmpz_poly_is_one(divisor);
}

bool bl_element_lcm(const bl_domain *domain, void *multiple, const void *x)
{
    if (!has_denominators(domain)) {
        return false;
    }
    void *part = bl_elements_new(domain, 1);
    bl_element_set(domain, part, x);
    shrink_to_gcd(domain, part, multiple);
    bl_element_divexact(domain, part, x, part);
    bl_element_mul(domain, multiple, multiple, part);
    bool changed = domain->kind == BL_RATIONALS ? !fmpz_is_one(part) : !fmpz_poly_is_one(part);
    bl_elements_free(domain, part, 1);
    return changed;
}

void bl_fractions_cancel(const bl_domain *domain, void *fractions, slong length)
{
    void *denominator = bl_element_at(domain, fractions, length);
    void *content = bl_elements_new(domain, 1);
    bl_element_set(domain, content, denominator);
    bool coprime = false;
    for (slong i = 0; has_denominators(domain) && !coprime && i < length; i++) {
        coprime = shrink_to_gcd(domain, content, bl_element_at(domain, fractions, i));
    }
    for (slong i = 0; !coprime && i <= length; i++) {
        void *entry = bl_element_at(domain, fractions, i);
        bl_element_divexact(domain, entry, entry, content);
    }
    if (domain->kind == BL_BALLS) {
        arb_one(denominator);
    }
    bl_elements_free(domain, content, 1);
}

static bl_status read_fraction(const bl_domain *domain, void *numerator, void *denominator,
                               const bl_value *value, bl_context *context)
{
    bl_element_set_si(domain, numerator, 0);
    bl_element_set_si(domain, denominator, 1);
    if (value == NULL) {
        return BL_OK;
    }
    if (domain->kind == BL_FUNCTIONS) {
        return bl_quotient_from_value(&(fmpz_poly_q_struct){numerator, denominator}, value,
                                      context);
    }
    if (domain->kind == BL_BALLS) {
        return bl_value_to_arb(numerator, value, domain->precision)
                   ? BL_OK
                   : BL_FAIL(context, BL_BAD_INPUT, "beside balls, a number is needed");
    }
    fmpq_t number;
    fmpq_init(number);
    bl_status status = bl_value_to_fmpq(number, value, context);
    if (domain->kind == BL_RATIONALS) {
        fmpz_swap(numerator, fmpq_numref(number));
        fmpz_swap(denominator, fmpq_denref(number));
    } else if (status == BL_OK) {
        status = bl_residue_of_fmpq(numerator, number, domain->mod.n, context);
    }
    fmpq_clear(number);
    return status;
}

bl_status bl_fractions_read(const bl_domain *domain, void *fractions, const bl_value *const *values,
                            slong length, bl_context *context)
{
    void *common = bl_element_at(domain, fractions, length);
    void *denominators = bl_elements_new(domain, length);
    bl_element_set_si(domain, common, 1);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < length; i++) {
        void *own = bl_element_at(domain, denominators, i);
        status =
            read_fraction(domain, bl_element_at(domain, fractions, i), own, values[i], context);
        if (status == BL_OK && values[i] != NULL) {
            bl_element_lcm(domain, common, own);
            double words = (double)length * bl_element_words(domain, common);
            status =
                bl_reserve(context, words * sizeof(ulong), "a polynomial over one denominator");
            status = status == BL_OK ? bl_poll(context) : status;
        }
    }
    for (slong i = 0; status == BL_OK && has_denominators(domain) && i < length; i++) {
        void *entry = bl_element_at(domain, fractions, i);
        void *scale = bl_element_at(domain, denominators, i);
        if (values[i] != NULL) {
            bl_element_divexact(domain, scale, common, scale);
            bl_element_mul(domain, entry, entry, scale);
            status = bl_poll(context);
        }
    }
    bl_elements_free(domain, denominators, length);
    return status;
}

bl_value *bl_fraction_to_value(const bl_domain *domain, const void *numerator,
                               const void *denominator, slong digits)
{
    if (domain->kind == BL_PRIME_FIELD) {
        return bl_value_new_residue(RESIDUE(numerator));
    }
    if (domain->kind == BL_BALLS && !arb_is_exact(numerator)) {
        return bl_value_new_arb(numerator, digits);
    }
    if (domain->kind == BL_FUNCTIONS) {
        fmpz_poly_q_t function;
        fmpz_poly_q_init(function);
        fmpz_poly_set(function->num, numerator);
        fmpz_poly_set(function->den, denominator);
        fmpz_poly_q_canonicalise(function);
        bl_value *value = bl_quotient_to_value(function);
        fmpz_poly_q_clear(function);
        return value;
    }
    fmpq_t number;
    fmpq_init(number);
    if (domain->kind == BL_BALLS) {
        arf_get_fmpq(number, arb_midref((arb_srcptr)numerator));
    } else {
        fmpq_set_fmpz_frac(number, numerator, denominator);
    }
    bl_value *value = bl_value_take_fmpq(number);
    fmpq_clear(number);
    return value;
}

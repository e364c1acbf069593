/* Parts of results as FLINT's and Arb's types. */
#include "interop/interop.h"

#include <borderline/flint.h>

static bool is_exact(const bl_value *value)
{
    bl_value_kind kind = bl_value_kind_of(value);
    return kind == BL_VALUE_INTEGER || kind == BL_VALUE_RATIONAL;
}

static bool is_real(const bl_value *value)
{
    return is_exact(value) || bl_value_kind_of(value) == BL_VALUE_BALL;
}

static void get_mid(fmpq_t mid, const bl_value *real)
{
    if (bl_value_mid(real) != NULL) {
        fmpq_set(mid, bl_value_mid(real));
    } else {
        fmpq_set_si(mid, bl_value_integer(real), 1);
    }
}

bool bl_value_get_fmpq(fmpq_t number, const bl_value *value)
{
    if (number == NULL || !is_exact(value)) {
        return false;
    }
    get_mid(number, value);
    return true;
}

bool bl_value_get_arb(arb_t ball, const bl_value *value, slong precision)
{
    return ball != NULL && precision >= 2 && bl_value_to_arb(ball, value, precision);
}

bool bl_value_get_acb(acb_t ball, const bl_value *value, slong precision)
{
    const bl_value *real = is_real(value) ? value : bl_record_get(value, "re");
    const bl_value *imaginary = bl_record_get(value, "im");
    if (ball == NULL || !(real == value || is_real(imaginary)) ||
        !bl_value_get_arb(acb_realref(ball), real, precision)) {
        return false;
    }
    arb_zero(acb_imagref(ball));
    return imaginary == NULL || bl_value_get_arb(acb_imagref(ball), imaginary, precision);
}

/* A new reference to the value as a polynomial; NULL unless it has so many variables, and all its
 * coefficients pass the test. */
static bl_value *as_polynomial(const bl_value *value, slong nvars, bool (*test)(const bl_value *))
{
    if (bl_value_variable_count(value) != (size_t)nvars) {
        return NULL;
    }
    if (bl_value_kind_of(value) == BL_VALUE_TERM) {
        bl_value *monomial = bl_value_new_polynomial((size_t)nvars);
        bl_polynomial_append(monomial, bl_value_exponents(value, 0), bl_value_new_integer(1));
        return monomial;
    }
    bool fits = bl_value_kind_of(value) == BL_VALUE_POLYNOMIAL;
    for (size_t i = 0; fits && i < bl_value_length(value); i++) {
        fits = test(bl_value_at(value, i));
    }
    return fits ? bl_value_retain(value) : NULL;
}

static void get_exponents(ulong *exponents, const bl_value *polynomial, size_t index)
{
    for (size_t j = 0; j < bl_value_variable_count(polynomial); j++) {
        exponents[j] = (ulong)bl_value_exponents(polynomial, index)[j];
    }
}

static void get_rad(fmpq_t rad, const bl_value *real)
{
    if (bl_value_rad(real) != NULL) {
        fmpq_set(rad, bl_value_rad(real));
    } else {
        fmpq_zero(rad);
    }
}

static bool get_part(fmpq_mpoly_t out, const bl_value *value, const fmpq_mpoly_ctx_t ring,
                     bool (*test)(const bl_value *), void (*part)(fmpq_t, const bl_value *))
{
    if (out == NULL || ring == NULL) {
        return false;
    }
    slong nvars = fmpq_mpoly_ctx_nvars(ring);
    bl_value *polynomial = as_polynomial(value, nvars, test);
    if (polynomial == NULL) {
        return false;
    }
    ulong *exponents = BL_NEW(ulong, nvars);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_mpoly_zero(out, ring);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        part(coefficient, bl_value_at(polynomial, i));
        get_exponents(exponents, polynomial, i);
        if (!fmpq_is_zero(coefficient)) {
            fmpq_mpoly_push_term_fmpq_ui(out, coefficient, exponents, ring);
        }
    }
    fmpq_mpoly_sort_terms(out, ring);
    fmpq_mpoly_combine_like_terms(out, ring);
    fmpq_clear(coefficient);
    bl_free(exponents);
    bl_value_free(polynomial);
    return true;
}

bool bl_value_get_fmpq_mpoly(fmpq_mpoly_t polynomial, const bl_value *value,
                             const fmpq_mpoly_ctx_t ring)
{
    return get_part(polynomial, value, ring, is_exact, get_mid);
}

bool bl_value_get_fmpq_mpoly_ball(fmpq_mpoly_t mid, fmpq_mpoly_t rad, const bl_value *value,
                                  const fmpq_mpoly_ctx_t ring)
{
    return rad != NULL && get_part(mid, value, ring, is_real, get_mid) &&
           get_part(rad, value, ring, is_real, get_rad);
}

static bool get_residue(ulong *residue, const bl_value *exact, nmod_t modulus)
{
    fmpq_t number;
    fmpq_init(number);
    get_mid(number, exact);
    ulong inverse = 0;
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(number), modulus.n);
    bool invertible = denominator != 0 && n_gcdinv(&inverse, denominator, modulus.n) == 1;
    *residue = nmod_mul(fmpz_fdiv_ui(fmpq_numref(number), modulus.n), inverse, modulus);
    fmpq_clear(number);
    return invertible;
}

bool bl_value_get_nmod_mpoly(nmod_mpoly_t polynomial, const bl_value *value,
                             const nmod_mpoly_ctx_t ring)
{
    if (polynomial == NULL || ring == NULL) {
        return false;
    }
    slong nvars = nmod_mpoly_ctx_nvars(ring);
    bl_value *exact = as_polynomial(value, nvars, is_exact);
    ulong *exponents = BL_NEW(ulong, nvars);
    nmod_mpoly_t made;
    nmod_mpoly_init(made, ring);
    bool fits = exact != NULL;
    for (size_t i = 0; fits && i < bl_value_length(exact); i++) {
        ulong residue = 0;
        fits = get_residue(&residue, bl_value_at(exact, i), ring->mod);
        get_exponents(exponents, exact, i);
        nmod_mpoly_push_term_ui_ui(made, residue, exponents, ring);
    }
    if (fits) {
        nmod_mpoly_sort_terms(made, ring);
        nmod_mpoly_combine_like_terms(made, ring);
        nmod_mpoly_swap(polynomial, made, ring);
    }
    nmod_mpoly_clear(made, ring);
    bl_free(exponents);
    bl_value_free(exact);
    return fits;
}

bl_stability_verdict bl_result_verdict(const bl_value *result)
{
    const bl_value *verdict = bl_record_get(bl_record_get(result, "stability"), "verdict");
    return bl_value_is_text(verdict, "stable")      ? BL_VERDICT_STABLE
           : bl_value_is_text(verdict, "unstable")  ? BL_VERDICT_UNSTABLE
           : bl_value_is_text(verdict, "undecided") ? BL_VERDICT_UNDECIDED
                                                    : BL_VERDICT_NONE;
}

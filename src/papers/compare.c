/* The papers round or truncate, so a decimal agrees if it is within one unit in its last place.
 * Integers and fractions must be equal. */
#include <borderline/io.h>

#include "io/decode/text.h"
#include "papers/papers.h"
#include "values/quotient.h"

/* The text with one unit added to each decimal: "0.25x" gives "(0.25+1e-2)x". */
static void raise_decimals(bl_buffer *raised, const char *text)
{
    while (*text != '\0') {
        size_t whole = bl_count_digits(text);
        size_t places = whole > 0 && text[whole] == '.' ? bl_count_digits(text + whole + 1) : 0;
        size_t length = places > 0 ? whole + 1 + places : FLINT_MAX(whole, 1);
        if (places > 0) {
            bl_buffer_printf(raised, "(%.*s+1e-%zu)", (int)length, text, places);
        } else {
            bl_buffer_append_bytes(raised, text, length);
        }
        text += length;
    }
}

/* Reads a polynomial in the variables of the result; a number is a constant one. */
static bl_status read_polynomial(bl_value **polynomial, const char *text, const bl_value *result,
                                 bl_context *context)
{
    bl_options *options = bl_options_new();
    bl_value *equations = NULL;
    const bl_value *variables = bl_record_get(result, "variables");
    bl_status status = bl_value_length(variables) > 0
                           ? bl_options_set_value(options, "variables", variables, context)
                           : bl_options_set(options, "variables", "x", context);
    if (status == BL_OK && bl_record_has(result, "parameter")) {
        status =
            bl_options_set_value(options, "parameter", bl_record_get(result, "parameter"), context);
    }
    if (status == BL_OK) {
        status = bl_read_equations(&equations, text, strlen(text), "the printed value", options,
                                   context);
    }
    *polynomial = bl_value_retain(bl_record_at(equations, "polynomials", 0));
    bl_value_free(equations);
    bl_options_free(options);
    return status;
}

/* NULL for zero. Without a term, the constant of a constant polynomial. */
static const bl_value *coefficient_of(const bl_value *polynomial, const bl_exponent *term)
{
    size_t bytes = bl_value_variable_count(polynomial) * sizeof *term;
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (term == NULL || memcmp(bl_value_exponents(polynomial, i), term, bytes) == 0) {
            return bl_value_at(polynomial, i);
        }
    }
    return NULL;
}

static bool quotients_agree(const bl_value *ours, const bl_value *printed, bl_context *context)
{
    fmpz_poly_q_t left;
    fmpz_poly_q_t right;
    fmpz_poly_q_init(left);
    fmpz_poly_q_init(right);
    bool equal =
        ours != NULL && printed != NULL && bl_quotient_from_value(left, ours, context) == BL_OK &&
        bl_quotient_from_value(right, printed, context) == BL_OK && fmpz_poly_q_equal(left, right);
    fmpz_poly_q_clear(left);
    fmpz_poly_q_clear(right);
    return equal;
}

/* |mid - printed| + rad <= |raised - printed|. A ball agrees with an exact value that it holds. */
static bool numbers_agree(const bl_value *ours, const bl_value *printed, const bl_value *raised,
                          bl_context *context)
{
    if (bl_value_kind_of(ours) == BL_VALUE_QUOTIENT ||
        bl_value_kind_of(printed) == BL_VALUE_QUOTIENT) {
        return quotients_agree(ours, printed, context);
    }
    mpq_t mid, rad, value, unit;
    mpq_inits(mid, rad, value, unit, NULL);
    bool numeric = ours == NULL || bl_value_ball(mid, rad, ours);
    bl_value_rational(value, printed);
    bl_value_rational(unit, raised);
    mpq_sub(unit, unit, value);
    mpq_abs(unit, unit);
    mpq_sub(mid, mid, value);
    mpq_abs(mid, mid);
    if (mpq_sgn(unit) == 0) {
        mpq_set(unit, rad);
    } else {
        mpq_sub(unit, unit, rad);
    }
    bool agree = numeric && mpq_cmp(mid, unit) <= 0;
    mpq_clears(mid, rad, value, unit, NULL);
    return agree;
}

/* Over the terms of `support`. */
static bool coefficients_agree(const bl_value *support, const bl_value *ours,
                               const bl_value *printed, const bl_value *raised, bl_context *context)
{
    for (size_t i = 0; i < bl_value_length(support); i++) {
        const bl_exponent *term = bl_value_exponents(support, i);
        if (!numbers_agree(coefficient_of(ours, term), coefficient_of(printed, term),
                           coefficient_of(raised, term), context)) {
            return false;
        }
    }
    return true;
}

static bl_status compare_one(bool *agrees, const bl_value *result, const bl_value *ours,
                             const char *text, bool whole, bl_context *context)
{
    bl_buffer raised_text = {0};
    bl_value *printed = NULL;
    bl_value *raised = NULL;
    raise_decimals(&raised_text, text);
    bl_status status = read_polynomial(&printed, text, result, context);
    if (status == BL_OK) {
        status = read_polynomial(&raised, bl_buffer_text(&raised_text), result, context);
    }
    if (status == BL_OK && bl_value_kind_of(ours) == BL_VALUE_POLYNOMIAL) {
        *agrees = bl_value_variable_count(ours) == bl_value_variable_count(printed) &&
                  coefficients_agree(printed, ours, printed, raised, context) &&
                  (!whole || coefficients_agree(ours, ours, printed, raised, context));
    } else if (status == BL_OK) {
        *agrees = ours != NULL && strpbrk(text, "xyz") == NULL &&
                  numbers_agree(ours, coefficient_of(printed, NULL), coefficient_of(raised, NULL),
                                context);
    }
    bl_value_free(raised);
    bl_value_free(printed);
    bl_buffer_clear(&raised_text);
    return status;
}

static bl_status compare_numbers(bool *agrees, const bl_value *result, const bl_value *ours,
                                 const char *text, bl_context *context)
{
    bl_value *items = bl_split_list(text);
    bl_status status = BL_OK;
    *agrees = bl_value_length(items) == bl_value_length(ours);
    for (size_t i = 0; status == BL_OK && *agrees && i < bl_value_length(items); i++) {
        status =
            compare_one(agrees, result, bl_value_at(ours, i), bl_text_at(items, i), true, context);
    }
    bl_value_free(items);
    return status;
}

static bl_status compare_terms(bool *agrees, const bl_value *result, const bl_value *ours,
                               const char *text, bl_context *context)
{
    bl_names names;
    bl_terms printed;
    bl_value *list = bl_value_new_text(text);
    bl_names_init(&names, bl_record_get(result, "variables"));
    bl_terms_init(&printed, names.count);
    bl_status status = bl_terms_from_value(&printed, list, &names, context);
    *agrees = (size_t)printed.length == bl_value_length(ours);
    for (size_t i = 0; *agrees && i < bl_value_length(ours); i++) {
        const bl_value *term = bl_value_at(ours, i);
        *agrees = bl_value_kind_of(term) == BL_VALUE_TERM &&
                  bl_terms_find(&printed, bl_value_exponents(term, 0)) >= 0;
    }
    bl_terms_clear(&printed);
    bl_names_clear(&names);
    bl_value_free(list);
    return status;
}

bl_status bl_compare_printed(bool *agrees, const bl_value *result, const bl_value *found,
                             const char *form, const char *printed, bl_context *context)
{
    *agrees = false;
    if (strcmp(form, "terms") == 0) {
        return compare_terms(agrees, result, found, printed, context);
    }
    if (strcmp(form, "numbers") == 0) {
        return compare_numbers(agrees, result, found, printed, context);
    }
    if (bl_has_word("number|polynomial|main terms", '|', form)) {
        return compare_one(agrees, result, found, printed, strcmp(form, "main terms") != 0,
                           context);
    }
    if (strcmp(form, "text") != 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "a claim cannot be compared as \"%.60s\"", form);
    }
    bl_value *shown = bl_show_part(result, found);
    *agrees = bl_value_is_text(shown, printed);
    bl_value_free(shown);
    return BL_OK;
}

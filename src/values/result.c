#include "values/result.h"

static const char *const outcome_names[] = {
    [BL_OUTCOME_DONE] = "done",
    [BL_OUTCOME_NO] = "no",
    [BL_OUTCOME_UNDECIDED] = "undecided",
    [BL_OUTCOME_LIMIT] = "limit",
};

bl_value *bl_result_new(const char *operation, const bl_value *variables)
{
    bl_value *result = bl_value_new_record();
    bl_record_set_integer(result, "format_version", BL_FORMAT_VERSION);
    bl_record_set_text(result, "operation", operation);
    bl_result_set_outcome(result, BL_OUTCOME_DONE);
    bl_record_set(result, "variables",
                  variables != NULL ? bl_value_retain(variables) : bl_value_new_list());
    return result;
}

void bl_result_set_outcome(bl_value *result, bl_outcome outcome)
{
    bl_record_set_text(result, "outcome", outcome_names[outcome]);
}

bl_outcome bl_result_outcome(const bl_value *result)
{
    for (size_t i = 0; i < BL_COUNT_OF(outcome_names); i++) {
        if (outcome_names[i] != NULL && bl_record_is_text(result, "outcome", outcome_names[i])) {
            return (bl_outcome)i;
        }
    }
    /* What is not a result has proved nothing. */
    return BL_OUTCOME_UNDECIDED;
}

void bl_result_share(const bl_value *so_far, bl_context *context)
{
    if (context->on_partial == NULL) {
        return;
    }
    bl_value *copy = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(so_far); i++) {
        const bl_value *field = bl_value_at(so_far, i);
        bool grows = bl_value_kind_of(field) == BL_VALUE_LIST;
        bl_record_set(copy, bl_record_key(so_far, i),
                      grows ? bl_list_copy(field, SIZE_MAX) : bl_value_retain(field));
    }
    bl_result_set_outcome(copy, BL_OUTCOME_LIMIT);
    context->on_partial(copy, context->partial_data);
    bl_value_free(copy);
}

bl_value *bl_polynomial_from_fmpq(const bl_exponent *lead, const bl_terms *terms,
                                  const fmpq *coefficients, slong length)
{
    bl_value *polynomial = bl_value_new_polynomial((size_t)terms->nvars);
    if (lead != NULL) {
        bl_polynomial_append(polynomial, lead, bl_value_new_integer(1));
    }
    for (slong i = length - 1; i >= 0; i--) {
        bl_polynomial_append(polynomial, bl_terms_at(terms, i),
                             bl_value_new_fmpq(coefficients + i));
    }
    return polynomial;
}

bl_status bl_require_polynomial(const bl_value *polynomial, slong nvars, bool numeric,
                                bl_context *context)
{
    if (bl_value_kind_of(polynomial) != BL_VALUE_POLYNOMIAL) {
        return BL_FAIL(context, BL_BAD_INPUT, "it is not a polynomial in %ld variable%s",
                       (long)nvars, bl_plural(nvars));
    }
    slong own = (slong)bl_value_variable_count(polynomial);
    if (own != nvars) {
        return BL_FAIL(context, BL_BAD_INPUT, "it has %ld variable%s, not %ld", (long)own,
                       bl_plural(own), (long)nvars);
    }
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_exponent *term = bl_value_exponents(polynomial, i);
        if (numeric && bl_value_mid(bl_value_at(polynomial, i)) == NULL) {
            return BL_FAIL(context, BL_BAD_INPUT, "coefficient %zu is not a number", i + 1);
        }
        for (slong j = 0; j < nvars; j++) {
            if (term[j] < 0) {
                return BL_FAIL(context, BL_BAD_INPUT, "term %zu has a negative exponent", i + 1);
            }
        }
        BL_TRY(bl_check_limit(context, BL_LIMIT_DEGREE, bl_term_degree(term, nvars),
                              "the degree of a term"));
    }
    return BL_OK;
}

bl_status bl_require_rational_polynomials(const bl_value *equations, bl_context *context)
{
    const bl_value *constants = bl_record_get(equations, "constants");
    if (constants != NULL) {
        const char *name = bl_record_text(bl_value_at(constants, 0), "name");
        name = name != NULL ? name : "";
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "%s %.60s is among the coefficients, which only \"zeros\" takes, over the rationals "
            "and without --eps: make it a variable, with an equation for its square",
            name[0] == 's' ? "the square root" : "the imaginary unit", name);
    }
    if (bl_record_has(equations, "denominators")) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "there is a variable in a denominator, which only \"zeros\" takes, over the "
                       "rationals and without --eps: multiply it out, or name a symbol of the "
                       "coefficients with --parameter");
    }
    return BL_OK;
}

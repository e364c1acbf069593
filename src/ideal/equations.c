#include "ideal/equations.h"

#include <string.h>

/* In word operations: under the default limit, a step takes a second or two at most. */
#define WORK_PER_TERM 500.0

bl_status bl_check_work(bl_context *context, double operations, const char *what)
{
    int64_t most = bl_context_limit(context, BL_LIMIT_TERMS);
    if (operations <= WORK_PER_TERM * (double)most) {
        return BL_OK;
    }
    return BL_FAIL(context, BL_LIMIT,
                   "%s is past what the limit of %lld terms allows; raise it with --limit terms=N",
                   what, (long long)most);
}

bl_status bl_require_parameter(const char *parameter, const bl_value *variables,
                               bl_context *context)
{
    if (parameter == NULL) {
        return BL_OK;
    }
    if (strchr(parameter, ',') != NULL && strpbrk(parameter, "([{") == NULL) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "there may be only one parameter, and \"%.60s\" names several: give the others values",
            parameter);
    }
    bl_value *alone = bl_value_new_list();
    bl_list_append(alone, bl_value_new_text(parameter));
    bl_status status = bl_require_variables(alone, context);
    bl_value_free(alone);
    if (status != BL_OK) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the parameter \"%.60s\" is not a name: give one symbol, such as eps",
                       parameter);
    }
    if (bl_is_among(variables, parameter)) {
        return BL_FAIL(context, BL_BAD_INPUT, "%.60s is both the parameter and a variable",
                       parameter);
    }
    return BL_OK;
}

static bl_status check_coefficient(const bl_value *coefficient, bool parametric,
                                   bl_context *context)
{
    bl_value_kind kind = bl_value_kind_of(coefficient);
    if (kind == BL_VALUE_RATIONAL) {
        return BL_OK;
    }
    if (kind != BL_VALUE_QUOTIENT) {
        return BL_FAIL(context, BL_BAD_INPUT, "a coefficient must be exact: a rational number");
    }
    if (!parametric) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "a coefficient is a rational function, but there is no parameter");
    }
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    bl_status status = bl_quotient_from_value(function, coefficient, context);
    fmpz_poly_q_clear(function);
    return status;
}

static bl_status check_polynomial(bl_terms *seen, const bl_value *polynomial, bool parametric,
                                  bl_context *context)
{
    BL_TRY(bl_require_polynomial(polynomial, seen->nvars, false, context));
    size_t length = bl_value_length(polynomial);
    BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, (int64_t)length, "the number of terms"));
    for (size_t i = 0; i < length; i++) {
        if (bl_terms_add(seen, bl_value_exponents(polynomial, i)) != (slong)i) {
            return BL_FAIL(context, BL_BAD_INPUT, "term %zu repeats an earlier one", i + 1);
        }
        BL_TRY(check_coefficient(bl_value_at(polynomial, i), parametric, context));
    }
    return BL_OK;
}

bl_status bl_require_equations(const bl_value *equations, bl_context *context)
{
    BL_TRY(bl_require_rational_polynomials(equations, context));
    const bl_value *variables = bl_record_get(equations, "variables");
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    const bl_value *parameter = bl_record_get(equations, "parameter");
    if (variables == NULL || bl_value_kind_of(polynomials) != BL_VALUE_LIST) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the equations must be a record with the lists \"variables\" and "
                       "\"polynomials\"");
    }
    BL_TRY(bl_require_variables(variables, context));
    const char *name = bl_value_text(parameter);
    if (name == NULL && bl_value_kind_of(parameter) != BL_VALUE_NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "the parameter must be a name");
    }
    BL_TRY(bl_require_parameter(name, variables, context));
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        BL_TRY(bl_poll(context));
        bl_terms seen;
        bl_terms_init(&seen, (slong)bl_value_length(variables));
        bl_status status =
            check_polynomial(&seen, bl_value_at(polynomials, i), name != NULL, context);
        bl_terms_clear(&seen);
        if (status != BL_OK) {
            bl_locate_message(context, "equation %zu", i + 1);
            return status;
        }
    }
    return BL_OK;
}

bl_status bl_system_characteristic(ulong *characteristic, const bl_value *system,
                                   const bl_options *options, bl_context *context)
{
    ulong asked = bl_options_characteristic(options);
    bl_status status = bl_value_to_characteristic(characteristic,
                                                  bl_record_get(system, "characteristic"), context);
    if (status != BL_OK) {
        bl_locate_message(context, "characteristic");
        return status;
    }
    if (*characteristic == 0) {
        *characteristic = asked;
    } else if (bl_options_get(options, "characteristic") != NULL && asked != *characteristic) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the system is over GF(%lu), so --characteristic %lu does not fit it",
                       (unsigned long)*characteristic, (unsigned long)asked);
    }
    if (*characteristic != 0 &&
        (bl_options_get(options, "eps") != NULL || bl_record_boolean(system, "approximate"))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "numbers in GF(%lu) have no size, so nothing there is approximate: --eps "
                       "needs the rationals",
                       (unsigned long)*characteristic);
    }
    if (*characteristic != 0 && (bl_options_get(options, "parameter") != NULL ||
                                 bl_record_text(system, "parameter") != NULL)) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "a parameter needs the rationals: over GF(%lu), give it a value or make it a variable",
            (unsigned long)*characteristic);
    }
    return BL_OK;
}

bl_status bl_polynomials_modulo(bl_value **reduced, const bl_value *polynomials, ulong prime,
                                const char *noun, bl_context *context)
{
    bl_value *list = bl_value_new_list();
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        bl_value *image = bl_value_new_polynomial(bl_value_variable_count(polynomial));
        for (size_t k = 0; status == BL_OK && k < bl_value_length(polynomial); k++) {
            ulong residue = 0;
            status = bl_residue_of_fmpq(&residue, bl_value_mid(bl_value_at(polynomial, k)), prime,
                                        context);
            bl_polynomial_append(image, bl_value_exponents(polynomial, k),
                                 bl_value_new_residue(residue));
        }
        bl_list_append(list, image);
        if (status != BL_OK) {
            bl_locate_message(context, "%s %zu", noun, i + 1);
        }
    }
    return bl_result_deliver(reduced, list, status);
}

static bl_status add_generator(bl_generators *generators, const bl_value *polynomial,
                               bl_field *exact)
{
    slong length = (slong)bl_value_length(polynomial);
    void *entries = bl_elements_new(&exact->domain, length + 1);
    const bl_value **values = BL_NEW(const bl_value *, length);
    for (slong i = 0; i < length; i++) {
        values[i] = bl_value_at(polynomial, (size_t)i);
    }
    bl_status status = bl_fractions_read(&exact->domain, entries, values, length, exact->context);
    bl_free(values);
    if (status != BL_OK) {
        bl_elements_free(&exact->domain, entries, length + 1);
        return status;
    }
    for (size_t i = 0; i < (size_t)length; i++) {
        bl_field_gather(exact,
                        bl_terms_add(&generators->support, bl_value_exponents(polynomial, i)));
    }
    bl_sparse *row = generators->rows + generators->count;
    bl_sparse_from_sum(row, entries, exact);
    if (row->length > 0) {
        generators->count++;
    } else {
        bl_sparse_clear(row, exact);
    }
    return BL_OK;
}

bl_status bl_generators_init(bl_generators *generators, const bl_value *equations, bl_field *exact)
{
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    *generators = (bl_generators){.rows = BL_NEW(bl_sparse, bl_value_length(polynomials))};
    bl_terms_init(&generators->support, bl_record_length(equations, "variables"));
    bl_value *reduced = NULL;
    if (exact->domain.kind == BL_PRIME_FIELD) {
        BL_TRY(bl_polynomials_modulo(&reduced, polynomials, exact->domain.mod.n, "equation",
                                     exact->context));
        polynomials = reduced;
    }
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomials); i++) {
        status = add_generator(generators, bl_value_at(polynomials, i), exact);
    }
    bl_value_free(reduced);
    return status;
}

void bl_generators_clear(bl_generators *generators, bl_field *exact)
{
    for (slong i = 0; i < generators->count; i++) {
        bl_sparse_clear(generators->rows + i, exact);
    }
    bl_free(generators->rows);
    bl_terms_clear(&generators->support);
}

/* Square roots and denominators become variables: c with c^2 = s, and t with t g = 1. The zeros
 * wanted are those at which each c is the principal root. Near each, c and t are analytic functions
 * of the unknowns, so the multiplicities agree. */
#include "zeros/zeros.h"

#include "ideal/ideal.h"
#include "zeros/routes.h"

#include <string.h>

static void append_name(bl_value *variables, const char *stem, size_t number)
{
    bl_buffer name = {0};
    bl_buffer_printf(&name, "%s%zu", stem, number);
    while (bl_is_among(variables, name.text)) {
        bl_buffer_printf(&name, "0");
    }
    bl_list_append(variables, bl_value_take_buffer(&name));
}

/* The polynomial in more variables, times one of the new ones unless that is -1. */
static bl_value *widen(const bl_value *polynomial, size_t nvars, slong factor)
{
    bl_value *wide = bl_value_new_polynomial(nvars);
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    if (factor >= 0) {
        term[factor] = 1;
    }
    for (size_t k = 0; k < bl_value_length(polynomial); k++) {
        memcpy(term, bl_value_exponents(polynomial, k),
               bl_value_variable_count(polynomial) * sizeof *term);
        bl_polynomial_append(wide, term, bl_value_retain(bl_value_at(polynomial, k)));
    }
    bl_free(term);
    return wide;
}

static bl_status require_polynomials(const bl_value *list, size_t nvars, const char *key,
                                     bl_context *context)
{
    bool good = list == NULL || bl_value_kind_of(list) == BL_VALUE_LIST;
    for (size_t i = 0; good && i < bl_value_length(list); i++) {
        good = bl_value_kind_of(bl_value_at(list, i)) == BL_VALUE_POLYNOMIAL &&
               bl_value_variable_count(bl_value_at(list, i)) == nvars;
    }
    return good ? BL_OK
                : BL_FAIL(context, BL_BAD_INPUT,
                          "\"%s\" must be a list of polynomials in the variables and the constants",
                          key);
}

static bl_status read_squares(fmpq *squares, const bl_value *constants, bl_context *context)
{
    for (size_t k = 0; k < bl_value_length(constants); k++) {
        const bl_value *square = bl_record_get(bl_value_at(constants, k), "square");
        if (square == NULL || bl_value_to_fmpq(squares + k, square, context) != BL_OK ||
            fmpq_is_zero(squares + k)) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "constant %zu needs a nonzero number as its \"square\"", k + 1);
        }
    }
    return BL_OK;
}

static void extend(bl_value *extended, const bl_value *equations, const fmpq *squares)
{
    const bl_value *own = bl_record_get(equations, "variables");
    const bl_value *given = bl_record_get(equations, "polynomials");
    const bl_value *denominators = bl_record_get(equations, "denominators");
    size_t shown = bl_value_length(own);
    size_t known = shown + bl_value_length(bl_record_get(equations, "constants"));
    size_t nvars = known + bl_value_length(denominators);
    bl_value *variables = bl_list_copy(own, shown);
    bl_value *polynomials = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(given); i++) {
        bl_list_append(polynomials, widen(bl_value_at(given, i), nvars, -1));
    }
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    fmpq_t constant;
    fmpq_init(constant);
    for (size_t j = shown; j < nvars; j++) {
        bool root = j < known;
        append_name(variables, root ? "root" : "reciprocal", j + 1 - (root ? shown : known));
        bl_value *relation =
            widen(root ? NULL : bl_value_at(denominators, j - known), nvars, (slong)j);
        fmpq_one(constant);
        if (root) {
            term[j] = 2;
            bl_polynomial_append(relation, term, bl_value_new_fmpq(constant));
            term[j] = 0;
        }
        fmpq_neg(constant, root ? squares + (j - shown) : constant);
        bl_polynomial_append(relation, term, bl_value_new_fmpq(constant));
        bl_list_append(polynomials, relation);
    }
    fmpq_clear(constant);
    bl_free(term);
    bl_record_set(extended, "variables", variables);
    bl_record_set(extended, "polynomials", polynomials);
}

/* A root is real or imaginary, and its enclosure is far narrower than it is large. */
static bl_value *keep_principal(const bl_value *zeros, size_t shown, const fmpq *squares,
                                size_t constants)
{
    bl_value *kept = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        const bl_value *zero = bl_value_at(zeros, i);
        const bl_value *whole = bl_record_get(zero, "point");
        bool principal = true;
        for (size_t k = 0; k < constants; k++) {
            const bl_value *part = bl_record_get(bl_value_at(whole, shown + k),
                                                 fmpq_sgn(squares + k) > 0 ? "re" : "im");
            principal = principal && fmpq_sgn(bl_value_mid(part)) > 0;
        }
        bl_value *point = bl_list_copy(whole, shown);
        bl_list_append(principal ? kept : NULL,
                       bl_zero_to_value(point, bl_record_integer(zero, "multiplicity")));
    }
    return kept;
}

static bl_status solve(bl_value **zeros, const bl_value *extended, slong shown,
                       const bl_options *options, bl_context *context)
{
    bl_options *widened = bl_options_copy(options);
    bl_prebasis ring = {0};
    bl_value *summary = NULL;
    bl_status status =
        bl_options_set_value(widened, "variables", bl_record_get(extended, "variables"), context);
    if (status == BL_OK) {
        /* No basis is reported, and the caller's ordering may not reach the new variables. */
        status = bl_options_set(widened, "order", bl_ordering_name(BL_DEGREVLEX), context);
    }
    if (status == BL_OK) {
        status = bl_ideal_quotient(&ring, &summary, extended, widened, context);
    }
    if (status == BL_OK) {
        bl_zero_task task = bl_plan_zeros(extended, ring.nvars, ring.size, options, context);
        task.table = &ring;
        task.shown = shown;
        status = bl_find_zeros(zeros, &task);
    } else if (status == BL_BAD_INPUT || status == BL_LIMIT) {
        bl_locate_message(context, "with an equation and a variable for each square root (root1, "
                                   "...) and each denominator (reciprocal1, ...)");
    }
    bl_value_free(summary);
    bl_prebasis_clear(&ring);
    bl_options_free(widened);
    return status;
}

bl_status bl_report_extended_zeros(bl_value *result, const bl_value *equations,
                                   const bl_options *options, bl_context *context)
{
    const bl_value *constants = bl_record_get(equations, "constants");
    size_t shown = bl_value_length(bl_record_get(equations, "variables"));
    size_t count = bl_value_length(constants);
    BL_TRY(bl_require_variables(bl_record_get(equations, "variables"), context));
    static const char *const keys[] = {"polynomials", "denominators"};
    for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
        BL_TRY(require_polynomials(bl_record_get(equations, keys[i]), shown + count, keys[i],
                                   context));
    }
    fmpq *squares = _fmpq_vec_init((slong)count + 1);
    bl_value *extended = bl_value_new_record();
    bl_value *zeros = NULL;
    bl_status status = read_squares(squares, constants, context);
    if (status == BL_OK) {
        extend(extended, equations, squares);
        status = solve(&zeros, extended, (slong)shown, options, context);
    }
    if (status == BL_OK) {
        bl_value *kept = keep_principal(zeros, shown, squares, count);
        bl_report_zero_list(result, kept, options);
        bl_value_free(kept);
    }
    bl_value_free(zeros);
    bl_value_free(extended);
    _fmpq_vec_clear(squares, (slong)count + 1);
    return status;
}

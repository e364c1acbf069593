/* The values of the parameter at which a result fails.
 *
 * Let the equations and the basis be defined at a. The identities that make the matrices commute
 * and the equations reduce to zero still hold there, so the equations' ideal lies in the basis's,
 * and the two are equal exactly when their residue rings have the same dimension. They have if
 * the derivation divided by nothing that vanishes at a; at the other values it is computed. */
#include "ideal/residues.h"

#include <flint/fmpz_poly_factor.h>
#include <stdlib.h>

/* Roughly, over the square of the degree. FLINT's factoring cannot be interrupted. */
#define FACTORING_WORK 500.0

typedef struct {
    const bl_residues *residues;
    bl_context *context;
    fmpz_poly_factor_t seen; /* the irreducible polynomials that were dealt with */
    fmpz_poly_q_t function;  /* scratch */
    bl_value *failures;
} search;

static void report(search *work, const fmpz_poly_t factor, const char *cause)
{
    const fmpz_poly_struct one = {.coeffs = &(fmpz){1}, .alloc = 1, .length = 1};
    bl_value *failure = bl_value_new_record();
    bl_record_set(failure, "condition", bl_fraction_to_value(&BL_DOMAIN_Q_OF_A, factor, &one, 0));
    fmpq_t root;
    fmpq_init(root);
    fmpq_set_fmpz_frac(root, factor->coeffs, fmpz_poly_lead(factor));
    fmpq_neg(root, root);
    bl_record_set(failure, "value",
                  fmpz_poly_degree(factor) == 1 ? bl_value_take_fmpq(root) : bl_value_new_null());
    fmpq_clear(root);
    bl_record_set_text(failure, "cause", cause);
    bl_list_append(work->failures, failure);
}

/* Appends term * coefficient, with the parameter as a last variable. */
static void append_powers(bl_value *polynomial, const bl_exponent *term,
                          const fmpq_poly_t coefficient)
{
    size_t nvars = bl_value_variable_count(polynomial) - 1;
    bl_exponent *longer = BL_NEW(bl_exponent, nvars + 1);
    if (term != NULL) {
        BL_COPY(longer, term, nvars);
    }
    fmpq_t number;
    fmpq_init(number);
    for (; longer[nvars] < fmpq_poly_length(coefficient); longer[nvars]++) {
        fmpq_poly_get_coeff_fmpq(number, coefficient, longer[nvars]);
        bl_polynomial_append(polynomial, longer, bl_value_new_fmpq(number));
    }
    fmpq_clear(number);
    bl_free(longer);
}

/* The generators' numerators modulo the factor, and the factor, over Q with one more variable. */
static bl_value *at_roots(const bl_generators *generators, const fmpz_poly_t factor)
{
    size_t nvars = (size_t)generators->support.nvars + 1;
    fmpq_poly_t modulus;
    fmpq_poly_t coefficient;
    fmpq_poly_init(modulus);
    fmpq_poly_init(coefficient);
    fmpq_poly_set_fmpz_poly(modulus, factor);
    bl_value *polynomials = bl_value_new_list();
    for (slong i = 0; i < generators->count; i++) {
        const bl_sparse *row = generators->rows + i;
        bl_value *polynomial = bl_value_new_polynomial(nvars);
        for (slong k = 0; k < row->length; k++) {
            fmpq_poly_set_fmpz_poly(coefficient, (fmpz_poly_struct *)row->entries + k);
            fmpq_poly_rem(coefficient, coefficient, modulus);
            append_powers(polynomial, bl_terms_at(&generators->support, row->terms[k]),
                          coefficient);
        }
        bl_list_append(polynomials, polynomial);
    }
    bl_value *last = bl_value_new_polynomial(nvars);
    append_powers(last, NULL, modulus);
    bl_list_append(polynomials, last);
    fmpq_poly_clear(modulus);
    fmpq_poly_clear(coefficient);
    bl_value *equations = bl_value_new_record();
    bl_record_set(equations, "variables", bl_default_variables((slong)nvars));
    bl_record_set(equations, "polynomials", polynomials);
    return equations;
}

/* The roots are conjugate, so they share the dimension equally. */
static bl_status test_factor(search *work, const fmpz_poly_t factor)
{
    bool bounded = false;
    BL_TRY(bl_bound_dimension_at(&bounded, work->residues, factor));
    if (bounded) {
        return BL_OK;
    }
    slong dimension = work->residues->order_ideal.length;
    const bl_strategy strategy = {bl_algorithm_named(NULL), BL_DEGREVLEX, .max_degree = -1};
    bl_value *equations = at_roots(&work->residues->generators, factor);
    bl_residues special;
    bl_status status = bl_residues_init(&special, equations, 0, &strategy, work->context);
    if (status == BL_OK && (special.unbounded >= 0 ||
                            special.order_ideal.length != dimension * fmpz_poly_degree(factor))) {
        report(work, factor, "more_solutions");
    }
    bl_residues_clear(&special);
    bl_value_free(equations);
    return status;
}

static int compare_factors(const void *first, const void *second)
{
    const fmpz_poly_struct *left = first;
    const fmpz_poly_struct *right = second;
    int order = (left->length > right->length) - (left->length < right->length);
    for (slong i = left->length - 1; order == 0 && i >= 0; i--) {
        order = fmpz_cmp(right->coeffs + i, left->coeffs + i);
    }
    return order;
}

/* Leaves each factor that was not seen before, once. */
static void keep_new_factors(fmpz_poly_t rest, const search *work)
{
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    for (slong i = 0; i < work->seen->num; i++) {
        while (fmpz_poly_divides(quotient, rest, work->seen->p + i)) {
            fmpz_poly_swap(rest, quotient);
        }
    }
    fmpz_poly_derivative(quotient, rest);
    fmpz_poly_gcd(quotient, rest, quotient);
    fmpz_poly_div(rest, rest, quotient);
    fmpz_poly_clear(quotient);
}

/* Reports each new irreducible factor for that cause, or without one tests it. Spoils `rest`. */
static bl_status examine(search *work, fmpz_poly_t rest, const char *cause)
{
    keep_new_factors(rest, work);
    double degree = (double)fmpz_poly_degree(rest);
    if (degree < 1) {
        return BL_OK;
    }
    BL_TRY(bl_check_work(work->context, FACTORING_WORK * degree * degree,
                         "the work of factoring a condition on the parameter"));
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, rest);
    qsort(factors->p, (size_t)factors->num, sizeof *factors->p, compare_factors);
    bl_status status = bl_poll(work->context);
    for (slong i = 0; status == BL_OK && i < factors->num; i++) {
        fmpz_poly_factor_insert(work->seen, factors->p + i, 1);
        if (cause != NULL) {
            report(work, factors->p + i, cause);
        } else {
            status = test_factor(work, factors->p + i);
        }
    }
    fmpz_poly_factor_clear(factors);
    return status;
}

static bl_status examine_denominators(search *work, const bl_value *polynomials, const char *cause)
{
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        BL_TRY(bl_poll(work->context));
        for (size_t k = 0; k < bl_value_length(polynomial); k++) {
            BL_TRY(
                bl_quotient_from_value(work->function, bl_value_at(polynomial, k), work->context));
            BL_TRY(examine(work, work->function->den, cause));
        }
    }
    return BL_OK;
}

static bl_status examine_all(search *work, const bl_value *equations, const bl_value *basis)
{
    const fmpz_poly_factor_struct *divisors = work->residues->exact.divisors;
    BL_TRY(examine_denominators(work, bl_record_get(equations, "polynomials"), "undefined"));
    BL_TRY(examine_denominators(work, basis, "pole"));
    for (slong i = 0; i < divisors->num; i++) {
        fmpz_poly_set(work->function->num, divisors->p + i);
        BL_TRY(examine(work, work->function->num, NULL));
    }
    return BL_OK;
}

bl_status bl_find_failures(bl_value **failures, const bl_residues *residues,
                           const bl_value *equations, const bl_value *basis)
{
    search work = {
        .residues = residues, .context = residues->exact.context, .failures = bl_value_new_list()};
    fmpz_poly_factor_init(work.seen);
    fmpz_poly_q_init(work.function);
    bl_status status = examine_all(&work, equations, basis);
    fmpz_poly_factor_clear(work.seen);
    fmpz_poly_q_clear(work.function);
    return bl_result_deliver(failures, work.failures, status);
}

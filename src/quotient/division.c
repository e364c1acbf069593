/* Border division. A term is written as a border term times as few variables as can be, and those
 * are multiplied in one at a time. The choice depends on the term alone, so the remainder is linear
 * in the dividend even where the matrices do not commute. */
#include "quotient/quotient.h"

typedef struct {
    const bl_prebasis *prebasis;
    bl_terms terms;   /* those of the dividends, by degree */
    bl_column *forms; /* their remainders */
    slong done;       /* how many of those are known */
    double bytes;
} division;

/* A variable of term / b, for the first b of the highest degree in the table that divides it. */
static slong spare_variable(const bl_prebasis *prebasis, const bl_exponent *term)
{
    const bl_exponent *best = NULL;
    slong best_degree = -1;
    for (slong i = 0; i < prebasis->terms.length; i++) {
        const bl_exponent *divisor = bl_terms_at(&prebasis->terms, i);
        slong degree = bl_term_degree(divisor, prebasis->nvars);
        if (degree > best_degree && bl_term_divides(divisor, term, prebasis->nvars)) {
            best = divisor;
            best_degree = degree;
        }
    }
    slong variable = 0;
    while (best != NULL && term[variable] == best[variable]) {
        variable++;
    }
    return variable;
}

static const bl_column *known_form(const division *work, const bl_exponent *term)
{
    slong index = bl_terms_find(&work->prebasis->terms, term);
    if (index >= 0) {
        return work->prebasis->forms + index;
    }
    index = bl_terms_find(&work->terms, term);
    return index >= 0 && index < work->done ? work->forms + index : NULL;
}

/* Leaves the form unset for a term that is in the table. */
static bl_status divide_next_term(division *work, bl_context *context)
{
    const bl_prebasis *prebasis = work->prebasis;
    bl_column *form = work->forms + work->done;
    bl_exponent *term = BL_NEW(bl_exponent, prebasis->nvars);
    bl_terms_get(term, &work->terms, work->done);
    slong *path = BL_NEW(slong, bl_term_degree(term, prebasis->nvars));
    slong steps = 0;
    for (; known_form(work, term) == NULL; steps++) {
        path[steps] = spare_variable(prebasis, term);
        term[path[steps]]--;
    }
    bl_column product;
    bl_column_init(&product, prebasis->size, prebasis->domain);
    bl_status status = BL_OK;
    for (const bl_column *from = known_form(work, term); status == BL_OK && steps > 0;
         from = form) {
        bl_column_zero(&product);
        status = bl_prebasis_addmul(&product, prebasis, path[--steps], from, context);
        bl_fractions_cancel(&product.domain, product.entries, product.length);
        bl_column_swap(form, &product);
        if (status == BL_OK) {
            status = bl_reserve(context, work->bytes + 3 * bl_column_bytes(form), "the remainders");
        }
        if (status == BL_OK) {
            status = bl_check_limit(context, BL_LIMIT_DIGITS, bl_column_magnitude(form),
                                    "the number of digits in a remainder");
        }
    }
    work->bytes += bl_column_bytes(form);
    work->done++;
    bl_column_clear(&product);
    bl_free(path);
    bl_free(term);
    return status;
}

static bl_status divide_polynomial(bl_column *remainder, const division *work,
                                   const bl_value *polynomial, bl_context *context)
{
    bl_column coefficient;
    bl_column_init(&coefficient, 1, remainder->domain);
    bl_column_zero(remainder);
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomial); i++) {
        const bl_value *value = bl_value_at(polynomial, i);
        status = bl_fractions_read(&coefficient.domain, coefficient.entries, &value, 1, context);
        bl_column_addmul(remainder, known_form(work, bl_value_exponents(polynomial, i)),
                         &coefficient, 0);
    }
    bl_column_clear(&coefficient);
    return status;
}

static bl_value *remainder_to_value(const bl_column *remainder, const bl_prebasis *prebasis,
                                    const bl_terms *ascending, slong digits)
{
    bl_value *polynomial = bl_value_new_polynomial((size_t)prebasis->nvars);
    for (slong i = ascending->length - 1; i >= 0; i--) {
        const bl_exponent *term = bl_terms_at(ascending, i);
        slong index = bl_terms_find(&prebasis->terms, term);
        if (index < prebasis->size) {
            bl_polynomial_append(polynomial, term, bl_column_entry(remainder, index, digits));
        }
    }
    return polynomial;
}

static bl_status divide_all(bl_value *result, const division *work, const bl_value *polynomials,
                            const bl_options *options, bl_context *context)
{
    const bl_prebasis *prebasis = work->prebasis;
    bool bounded =
        bl_domain_is_real(&prebasis->domain) && bl_record_get(result, "parameter") == NULL;
    bl_value *remainders = bl_value_new_list();
    bl_record_set(result, "remainders", remainders);
    bl_terms ascending;
    bl_column remainder;
    fmpq_t bound;
    bl_terms_init_set(&ascending, &prebasis->terms);
    bl_terms_sort(&ascending, bl_options_ordering(options));
    bl_column_init(&remainder, prebasis->size, prebasis->domain);
    fmpq_init(bound);
    bl_status status = BL_OK;
    for (size_t p = 0; status == BL_OK && p < bl_value_length(polynomials); p++) {
        status = divide_polynomial(&remainder, work, bl_value_at(polynomials, p), context);
        bl_list_append(remainders, remainder_to_value(&remainder, prebasis, &ascending,
                                                      bl_options_count(options, "digits")));
        if (bounded) {
            bl_column_raise_bound(bound, &remainder);
        }
    }
    if (bounded) {
        bl_record_set(result, "remainder_bound", bl_bound_to_value(bound));
    }
    fmpq_clear(bound);
    bl_column_clear(&remainder);
    bl_terms_clear(&ascending);
    return status;
}

bl_status bl_report_remainders(bl_value *result, const bl_prebasis *prebasis,
                               const bl_value *polynomials, const bl_options *options,
                               bl_context *context)
{
    division work = {.prebasis = prebasis};
    bl_terms_init(&work.terms, prebasis->nvars);
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            bl_terms_add(&work.terms, bl_value_exponents(polynomial, i));
        }
    }
    bl_terms_sort(&work.terms, BL_DEGLEX);
    work.forms = BL_NEW(bl_column, work.terms.length);
    bl_status status = BL_OK;
    while (status == BL_OK && work.done < work.terms.length) {
        bl_column_init(work.forms + work.done, prebasis->size, prebasis->domain);
        status = divide_next_term(&work, context);
        if (status == BL_OK) {
            status = bl_progress(context, "border division", work.done, work.terms.length);
        }
    }
    if (status == BL_OK) {
        status = divide_all(result, &work, polynomials, options, context);
    }
    for (slong i = 0; i < work.done; i++) {
        bl_column_clear(work.forms + i);
    }
    bl_free(work.forms);
    bl_terms_clear(&work.terms);
    return status;
}

#include "quotient/quotient.h"

/* Beyond the digits of the balls given, so that rounding adds nothing to their widths. */
enum { GUARD_BITS = 128 };

static bl_status refuse_term(bl_context *context, const char *before, const bl_exponent *term,
                             const char *after, const bl_names *names)
{
    bl_buffer text = {0};
    bl_buffer_term(&text, term, names);
    bl_set_message(context, "%s%.200s%s", before, text.text, after);
    bl_buffer_clear(&text);
    return BL_BAD_INPUT;
}

bl_status bl_connected_terms_from_value(bl_terms *terms, const bl_value *value,
                                        const bl_names *names, bl_context *context)
{
    BL_TRY(bl_terms_from_value(terms, value, names, context));
    for (slong i = 0; i < terms->length; i++) {
        const bl_exponent *term = bl_terms_at(terms, i);
        bool connected = bl_terms_degree(terms, i) == 0;
        for (slong j = 0; !connected && j < terms->nvars; j++) {
            connected = bl_terms_find_quotient(terms, term, j) >= 0;
        }
        if (!connected) {
            return refuse_term(context, "the terms are not connected to 1: ", term,
                               " is not a variable times another of them", names);
        }
    }
    return BL_OK;
}

/* The empty order ideal has the border {1}. */
static void add_border(bl_prebasis *prebasis)
{
    slong nvars = prebasis->nvars;
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    prebasis->multiples = BL_NEW(slong, prebasis->size * nvars);
    prebasis->one = bl_terms_add(&prebasis->terms, term);
    for (slong at = 0; at < prebasis->size * nvars; at++) {
        bl_terms_get(term, &prebasis->terms, at / nvars);
        term[at % nvars]++;
        prebasis->multiples[at] = bl_terms_add(&prebasis->terms, term);
    }
    bl_free(term);
}

bl_status bl_prebasis_init(bl_prebasis *prebasis, bl_domain domain, const bl_terms *order_ideal,
                           bl_context *context)
{
    *prebasis = (bl_prebasis){order_ideal->nvars, order_ideal->length, .domain = domain};
    bl_terms_init_set(&prebasis->terms, order_ideal);
    double size = (double)prebasis->size;
    double nvars = (double)prebasis->nvars;
    BL_TRY(bl_reserve(context, 2 * size * nvars * nvars * sizeof(bl_exponent), "the border"));
    add_border(prebasis);
    slong count = prebasis->terms.length;
    BL_TRY(bl_reserve(context, (double)domain.size * (double)count * size,
                      "the multiplication table"));
    prebasis->forms = BL_NEW(bl_column, count);
    for (slong i = 0; i < count; i++) {
        bl_column_init(prebasis->forms + i, prebasis->size, domain);
        if (i < prebasis->size) {
            bl_element_set_si(&domain, bl_column_at(prebasis->forms + i, i), 1);
        }
    }
    return BL_OK;
}

/* The narrowest that holds all the coefficients. */
static bl_domain find_domain(const bl_value *polynomials)
{
    bl_domain domain = BL_DOMAIN_Q;
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            const bl_value *coefficient = bl_value_at(polynomial, i);
            if (bl_value_kind_of(coefficient) == BL_VALUE_BALL) {
                slong bits = (slong)fmpq_height_bits(bl_value_mid(coefficient)) + GUARD_BITS;
                domain = BL_DOMAIN_BALLS(FLINT_MAX(domain.precision, bits));
            } else if (bl_value_kind_of(coefficient) == BL_VALUE_QUOTIENT &&
                       domain.kind != BL_BALLS) {
                domain = BL_DOMAIN_Q_OF_A;
            }
        }
    }
    return domain;
}

/* Lays out the coefficients along the order ideal, with the lead's last. */
static bl_status lay_out(const bl_value **coefficients, slong *lead, const bl_prebasis *prebasis,
                         const bl_value *polynomial, const bl_names *names, bl_context *context)
{
    if (bl_value_kind_of(polynomial) != BL_VALUE_POLYNOMIAL ||
        (slong)bl_value_variable_count(polynomial) != prebasis->nvars) {
        return BL_FAIL(context, BL_BAD_INPUT, "a polynomial in %ld variables is needed",
                       (long)prebasis->nvars);
    }
    *lead = -1;
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_exponent *term = bl_value_exponents(polynomial, i);
        slong index = bl_terms_find(&prebasis->terms, term);
        if (index < 0) {
            return refuse_term(context, "", term,
                               " is neither in the order ideal nor on its border", names);
        }
        slong place = FLINT_MIN(index, prebasis->size);
        if (coefficients[place] != NULL) {
            return refuse_term(context, "", term,
                               index < prebasis->size ? " is there twice"
                                                      : " is its second term on the border",
                               names);
        }
        coefficients[place] = bl_value_at(polynomial, i);
        *lead = FLINT_MAX(*lead, index);
    }
    return *lead >= prebasis->size ? BL_OK
                                   : BL_FAIL(context, BL_BAD_INPUT, "it has no term on the border");
}

static bl_status add_polynomial(bl_prebasis *prebasis, bool *known, const bl_value *polynomial,
                                const bl_names *names, bl_context *context)
{
    slong size = prebasis->size;
    slong lead = size;
    const bl_value **coefficients = BL_NEW(const bl_value *, size + 1);
    bl_status status = BL_OK;
    if (size == 0 && (bl_value_mid(polynomial) != NULL || bl_value_integer(polynomial) != 0)) {
        /* Shells hand the unit ideal's 1 back as a number. */
        coefficients[0] = polynomial;
    } else {
        status = lay_out(coefficients, &lead, prebasis, polynomial, names, context);
    }
    bl_column relation;
    bl_column_init(&relation, size + 1, prebasis->domain);
    if (status == BL_OK) {
        status =
            bl_fractions_read(&relation.domain, relation.entries, coefficients, size + 1, context);
    }
    if (status == BL_OK && (known[lead] || !bl_column_is_nonzero_at(&relation, size))) {
        status = refuse_term(context, "its border term ", bl_terms_at(&prebasis->terms, lead),
                             known[lead] ? " leads an earlier polynomial too"
                                         : " has a coefficient that may be 0",
                             names);
    }
    if (status == BL_OK) {
        known[lead] = true;
        bl_column_solve_for_last(prebasis->forms + lead, &relation);
    }
    bl_column_clear(&relation);
    bl_free(coefficients);
    return status;
}

static bl_status fill_forms(bl_prebasis *prebasis, const bl_value *polynomials,
                            const bl_names *names, bl_context *context)
{
    slong count = prebasis->terms.length;
    bool *known = BL_NEW(bool, count);
    bl_status status = BL_OK;
    for (size_t p = 0; status == BL_OK && p < bl_value_length(polynomials); p++) {
        status = add_polynomial(prebasis, known, bl_value_at(polynomials, p), names, context);
        if (status == BL_BAD_INPUT) {
            bl_locate_message(context, "polynomial %zu", p + 1);
        }
    }
    for (slong i = prebasis->size; status == BL_OK && i < count; i++) {
        if (!known[i]) {
            status = refuse_term(context, "the border term ", bl_terms_at(&prebasis->terms, i),
                                 " has no polynomial", names);
        }
    }
    bl_free(known);
    return status;
}

static bl_status read_parts(bl_prebasis *prebasis, const bl_value *basis, const bl_names *names,
                            bl_context *context)
{
    const bl_value *polynomials = bl_record_get(basis, "border_basis");
    if (bl_value_kind_of(polynomials) != BL_VALUE_LIST) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "this holds no border basis: its terms were refused, or it is a basis of "
                       "points that has not as many terms as points");
    }
    ulong prime = 0;
    BL_TRY(bl_value_to_characteristic(&prime, bl_record_get(basis, "characteristic"), context));
    bl_domain domain = find_domain(polynomials);
    if (prime != 0 && domain.kind != BL_RATIONALS) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "only exact numbers can be taken modulo %lu; compute the basis with --exact",
                       (unsigned long)prime);
    }
    domain = prime != 0 ? bl_prime_field(prime) : domain;
    if (domain.kind == BL_FUNCTIONS && bl_record_text(basis, "parameter") == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "a coefficient is a quotient, but no parameter is named");
    }
    bl_terms terms;
    bl_terms_init(&terms, names->count);
    bl_status status =
        bl_connected_terms_from_value(&terms, bl_record_get(basis, "order_ideal"), names, context);
    if (status == BL_OK) {
        status = bl_prebasis_init(prebasis, domain, &terms, context);
    } else {
        bl_locate_message(context, "order_ideal");
    }
    bl_terms_clear(&terms);
    return status == BL_OK ? fill_forms(prebasis, polynomials, names, context) : status;
}

bl_status bl_prebasis_set(bl_prebasis *prebasis, const bl_value *basis, bl_context *context)
{
    const bl_value *variables = bl_record_get(basis, "variables");
    BL_TRY(bl_require_variables(variables, context));
    bl_names names;
    bl_names_init(&names, variables);

    bl_status status = read_parts(prebasis, basis, &names, context);
    bl_names_clear(&names);
    return status;
}

void bl_prebasis_admit_parameter(bl_prebasis *prebasis)
{
    if (prebasis->domain.kind != BL_RATIONALS) {
        return;
    }
    prebasis->domain = BL_DOMAIN_Q_OF_A;
    for (slong i = 0; i < prebasis->terms.length; i++) {
        bl_column form;
        bl_column_init(&form, prebasis->size, prebasis->domain);
        for (slong k = 0; k <= prebasis->size; k++) {
            fmpz_poly_set_fmpz(bl_column_at(&form, k), bl_column_at(prebasis->forms + i, k));
        }
        bl_column_swap(&form, prebasis->forms + i);
        bl_column_clear(&form);
    }
}

void bl_prebasis_clear(bl_prebasis *prebasis)
{
    for (slong i = 0; prebasis->forms != NULL && i < prebasis->terms.length; i++) {
        bl_column_clear(prebasis->forms + i);
    }
    bl_free(prebasis->forms);
    bl_free(prebasis->multiples);
    bl_terms_clear(&prebasis->terms);
    *prebasis = (bl_prebasis){0};
}

bl_value *bl_prebasis_terms_to_value(const bl_prebasis *prebasis)
{
    bl_terms order_ideal = prebasis->terms;
    order_ideal.length = prebasis->size;
    return bl_terms_to_value(&order_ideal);
}

bl_status bl_prebasis_addmul(bl_column *sum, const bl_prebasis *prebasis, slong variable,
                             const bl_column *vector, bl_context *context)
{
    for (slong i = 0; i < prebasis->size; i++) {
        if (!bl_column_is_zero_at(vector, i)) {
            BL_TRY(bl_poll(context));
            bl_column_addmul(sum, prebasis->forms + bl_prebasis_multiple(prebasis, i, variable),
                             vector, i);
        }
    }
    return BL_OK;
}

bl_status bl_columns_to_value(bl_value **rows, const bl_column *const *columns, slong size,
                              slong digits, bl_context *context)
{
    bl_value *made = bl_value_new_list();
    bl_value *zero = bl_value_new_rounded(&(fmpq){0, 1}, digits);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < size; i++) {
        bl_value *row = bl_value_new_list();
        for (slong c = 0; c < size; c++) {
            bl_list_append(row, bl_column_is_zero_at(columns[c], i)
                                    ? bl_value_retain(zero)
                                    : bl_column_entry(columns[c], i, digits));
        }
        bl_list_append(made, row);
        status = bl_poll(context);
    }
    bl_value_free(zero);
    return bl_result_deliver(rows, made, status);
}

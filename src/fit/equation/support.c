#include "fit/equation/support.h"

/* A support's rows, and the exact and rounded copies that a fit makes of them. */
#define BYTES_PER_ENTRY 160.0

void bl_subtract_multiple(fmpq *to, const fmpq_t factor, const fmpq *from, slong length)
{
    for (slong t = 0; !fmpq_is_zero(factor) && t < length; t++) {
        if (!fmpq_is_zero(from + t)) {
            fmpq_submul(to + t, factor, from + t);
        }
    }
}

bl_status bl_collect_terms(bl_terms *terms, const bl_value *polynomial, bl_context *context)
{
    if (bl_value_kind_of(polynomial) != BL_VALUE_POLYNOMIAL ||
        (slong)bl_value_variable_count(polynomial) != terms->nvars) {
        return BL_FAIL(context, BL_BAD_INPUT, "a polynomial in the points' %ld variables is needed",
                       (long)terms->nvars);
    }
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_value *number = bl_value_at(polynomial, i);
        const bl_exponent *term = bl_value_exponents(polynomial, i);
        if (bl_value_mid(number) == NULL && bl_value_kind_of(number) != BL_VALUE_INTEGER) {
            return BL_FAIL(context, BL_BAD_INPUT, "a coefficient is not a number");
        }
        for (slong v = 0; v < terms->nvars; v++) {
            if (term[v] < 0) {
                return BL_FAIL(context, BL_BAD_INPUT, "an exponent is negative");
            }
        }
        BL_TRY(bl_check_limit(context, BL_LIMIT_DEGREE, bl_term_degree(term, terms->nvars),
                              "the degree"));
        bl_terms_add(terms, term);
    }
    return BL_OK;
}

static bl_status allocate(bl_support *support, const bl_terms *terms, slong room,
                          bl_context *context)
{
    BL_TRY(bl_monomials_init(&support->monomials, terms, context));
    BL_TRY(bl_reserve(context, BYTES_PER_ENTRY * (double)room * (double)support->monomials.count,
                      "the support of a fit"));
    support->room = room;
    support->rows = _fmpq_vec_init(FLINT_MAX(1, room * support->monomials.count));
    support->leads = BL_NEW(slong, room);
    return BL_OK;
}

bl_status bl_support_init_terms(bl_support *support, const bl_terms *terms, bl_context *context)
{
    *support = (bl_support){0};
    BL_TRY(allocate(support, terms, terms->length, context));
    for (slong t = support->monomials.count - 1; t >= 0; t--) {
        if (bl_terms_find(terms, bl_terms_at(&support->monomials.terms, t)) >= 0) {
            fmpq_one(bl_support_row(support, support->size) + t);
            support->leads[support->size++] = t;
        }
    }
    return BL_OK;
}

bl_status bl_support_init_degree(bl_support *support, slong nvars, slong degree,
                                 bl_context *context)
{
    *support = (bl_support){0};
    double count = bl_count_terms(nvars, degree);
    BL_TRY(bl_reserve(context, BYTES_PER_ENTRY * count * count, "the support of a fit"));
    bl_terms terms;
    bl_terms_init(&terms, nvars);
    bl_add_terms_up_to(&terms, degree);
    bl_status status = bl_support_init_terms(support, &terms, context);
    bl_terms_clear(&terms);
    return status;
}

/* Makes monomial t the lead of the next row, if a row that is left has it. */
static void eliminate(bl_support *support, slong t, fmpq_t factor)
{
    slong count = support->monomials.count;
    slong found = support->size;
    while (found < support->room && fmpq_is_zero(bl_support_row(support, found) + t)) {
        found++;
    }
    if (found == support->room) {
        return;
    }
    fmpq *row = bl_support_row(support, support->size);
    fmpq_set(factor, bl_support_row(support, found) + t);
    for (slong s = 0; s < count; s++) {
        fmpq_swap(row + s, bl_support_row(support, found) + s);
        fmpq_div(row + s, row + s, factor);
    }
    for (slong j = 0; j < support->room; j++) {
        if (j != support->size) {
            fmpq_set(factor, bl_support_row(support, j) + t);
            bl_subtract_multiple(bl_support_row(support, j), factor, row, count);
        }
    }
    support->leads[support->size++] = t;
}

bl_status bl_support_init_polynomials(bl_support *support, const bl_value *polynomials, slong nvars,
                                      bl_context *context)
{
    *support = (bl_support){0};
    slong room = (slong)bl_value_length(polynomials);
    bl_terms terms;
    bl_terms_init(&terms, nvars);
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < room; j++) {
        status = bl_collect_terms(&terms, bl_value_at(polynomials, (size_t)j), context);
    }
    if (status == BL_OK) {
        status = allocate(support, &terms, room, context);
    }
    bl_terms_clear(&terms);
    BL_TRY(status);
    for (slong j = 0; j < room; j++) {
        bl_monomials_read(bl_support_row(support, j), &support->monomials,
                          bl_value_at(polynomials, (size_t)j));
    }
    fmpq_t factor;
    fmpq_init(factor);
    for (slong t = support->monomials.count - 1; status == BL_OK && t >= 0; t--) {
        eliminate(support, t, factor);
        status = bl_poll(context);
    }
    fmpq_clear(factor);
    return status;
}

void bl_support_clear(bl_support *support)
{
    if (support->rows != NULL) {
        _fmpq_vec_clear(support->rows, FLINT_MAX(1, support->room * support->monomials.count));
    }
    bl_free(support->leads);
    bl_monomials_clear(&support->monomials);
    *support = (bl_support){0};
}

slong bl_support_row_length(const bl_support *support, slong index)
{
    slong length = 0;
    for (slong t = 0; t < support->monomials.count; t++) {
        length += !fmpq_is_zero(bl_support_row(support, index) + t);
    }
    return length;
}

/* By Taylor's formula, exactly when it holds the derivatives of its members. */
bool bl_support_is_shiftable(const bl_support *support, slong variable)
{
    const bl_monomials *monomials = &support->monomials;
    fmpq *derivative = _fmpq_vec_init(monomials->count);
    fmpq_t factor;
    fmpq_init(factor);
    bool closed = true;
    for (slong j = 0; closed && j < support->size; j++) {
        for (slong s = 0; s < monomials->step_count; s++) {
            const bl_step *step = monomials->steps + s;
            if (step->variable == variable) {
                fmpq_mul_si(derivative + step->lowered, bl_support_row(support, j) + step->term,
                            step->power);
            }
        }
        for (slong l = 0; l < support->size; l++) {
            fmpq_set(factor, derivative + support->leads[l]);
            bl_subtract_multiple(derivative, factor, bl_support_row(support, l), monomials->count);
        }
        for (slong t = 0; t < monomials->count; t++) {
            closed = closed && fmpq_is_zero(derivative + t);
        }
    }
    fmpq_clear(factor);
    _fmpq_vec_clear(derivative, monomials->count);
    return closed;
}

bl_value *bl_support_to_value(const bl_support *support)
{
    bl_value *list = bl_value_new_list();
    for (slong j = 0; j < support->size; j++) {
        bl_list_append(list, bl_monomials_write(&support->monomials, bl_support_row(support, j),
                                                support->leads[j]));
    }
    return list;
}

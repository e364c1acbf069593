#include "fit/equation/support.h"

/* A support's rows, and the exact and rounded copies that a fit makes of them. */
#define BYTES_PER_ENTRY 160.0

bl_status bl_collect_terms(bl_terms *terms, const bl_value *polynomial, bl_context *context)
{
    BL_TRY(bl_require_polynomial(polynomial, terms->nvars, true, context));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        bl_terms_add(terms, bl_value_exponents(polynomial, i));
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
    support->rows = bl_pool_rationals(&support->pool, room * support->monomials.count);
    support->leads = bl_pool_indices(&support->pool, room);
    return BL_OK;
}

static void add_monomial(bl_support *support, slong t)
{
    fmpq_one(bl_support_row(support, support->size) + t);
    support->leads[support->size++] = t;
}

bl_status bl_support_init_terms(bl_support *support, const bl_terms *terms, bl_context *context)
{
    *support = (bl_support){0};
    BL_TRY(allocate(support, terms, terms->length, context));
    for (slong t = support->monomials.count - 1; t >= 0; t--) {
        if (bl_terms_find(terms, bl_terms_at(&support->monomials.terms, t)) >= 0) {
            add_monomial(support, t);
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

/* The monomials are 1, the variables and their squares, in this order. */
bl_status bl_support_init_spheres(bl_support *support, slong nvars, bl_context *context)
{
    *support = (bl_support){0};
    bl_terms squares;
    bl_terms_init(&squares, nvars);
    bl_exponent *term = BL_POOL_NEW(&support->pool, bl_exponent, nvars);
    for (slong v = 0; v < nvars; v++) {
        term[v] = 2;
        bl_terms_add(&squares, term);
        term[v] = 0;
    }
    bl_status status = allocate(support, &squares, nvars + 2, context);
    bl_terms_clear(&squares);
    BL_TRY(status);
    support->leads[support->size++] = 2 * nvars;
    for (slong t = 2 * nvars; t > nvars; t--) {
        fmpq_one(bl_support_row(support, 0) + t);
    }
    for (slong t = nvars; t >= 0; t--) {
        add_monomial(support, t);
    }
    return BL_OK;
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
    fmpq *factor = bl_pool_rationals(&support->pool, 1);
    for (slong t = support->monomials.count - 1; t >= 0; t--) {
        eliminate(support, t, factor);
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

void bl_support_clear(bl_support *support)
{
    bl_pool_clear(&support->pool);
    bl_monomials_clear(&support->monomials);
}

slong bl_support_row_length(const bl_support *support, slong index)
{
    return bl_count_nonzero(bl_support_row(support, index), support->monomials.count);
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
        closed = bl_count_nonzero(derivative, monomials->count) == 0;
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

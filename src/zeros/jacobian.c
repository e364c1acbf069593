#include "zeros/jacobian.h"

/* A summand with its coefficient, its ball and its term's value, at a usual precision. */
#define SUMMAND_BYTES 256.0

static void add_summand(bl_jacobian *system, slong column, const bl_exponent *term,
                        const fmpq_t coefficient, slong multiple)
{
    fmpq_init(system->coefficients + system->length);
    fmpq_mul_si(system->coefficients + system->length, coefficient, multiple);
    system->summands[system->length++] =
        (bl_summand){system->count, column, bl_terms_add(&system->terms, term)};
}

static void add_polynomial(bl_jacobian *system, const bl_value *polynomial, bl_exponent *term)
{
    slong own = (slong)bl_value_variable_count(polynomial);
    slong degree = bl_polynomial_degree(polynomial);
    for (size_t k = 0; k < bl_value_length(polynomial); k++) {
        const fmpq *coefficient = bl_value_mid(bl_value_at(polynomial, k));
        BL_COPY(term, bl_value_exponents(polynomial, k), own);
        term[own] = (bl_exponent)(degree - bl_term_degree(term, own));
        add_summand(system, system->nvars, term, coefficient, 1);
        for (slong j = 0; j < system->nvars; j++) {
            if (term[j] > 0) {
                slong power = term[j]--;
                add_summand(system, j, term, coefficient, power);
                term[j]++;
            }
        }
    }
    system->degrees[system->count] = degree;
    system->count += bl_value_length(polynomial) > 0;
}

/* Writes the parent, and gives the factor; -1 for the term 1. */
static slong find_parent(bl_exponent *parent, const bl_terms *terms, slong index)
{
    bl_terms_get(parent, terms, index);
    for (slong j = 0; j < terms->nvars; j++) {
        if (parent[j] > 0) {
            parent[j]--;
            return j;
        }
    }
    return -1;
}

static bl_status link_terms(bl_jacobian *system, bl_exponent *term, bl_context *context)
{
    bl_terms *terms = &system->terms;
    double bytes = SUMMAND_BYTES + 4.0 * (double)system->nvars * sizeof *term;
    for (slong i = 0; i < terms->length; i++) {
        BL_TRY(bl_reserve(context, bytes * (double)terms->length, "the terms of the equations"));
        find_parent(term, terms, i);
        bl_terms_add(terms, term);
    }
    bl_terms unsorted;
    bl_terms_init_set(&unsorted, terms);
    bl_terms_sort(terms, BL_DEGREVLEX);
    for (slong k = 0; k < system->length; k++) {
        slong *index = &system->summands[k].term;
        *index = bl_terms_find(terms, bl_terms_at(&unsorted, *index));
    }
    bl_terms_clear(&unsorted);
    system->parents = BL_NEW(slong, terms->length);
    system->factors = BL_NEW(slong, terms->length);
    for (slong i = 1; i < terms->length; i++) {
        system->factors[i] = find_parent(term, terms, i);
        system->parents[i] = bl_terms_find(terms, term);
    }
    system->powers = _acb_vec_init(terms->length);
    system->balls = _arb_vec_init(system->length + 1);
    return bl_poll(context);
}

bl_status bl_jacobian_init(bl_jacobian *system, const bl_value *polynomials, slong nvars,
                           bool homogeneous, bl_context *context)
{
    *system = (bl_jacobian){.nvars = nvars + homogeneous};
    bl_terms_init(&system->terms, system->nvars);
    slong most = 0;
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        most += (slong)bl_value_length(polynomial) *
                (1 + FLINT_MIN(system->nvars, bl_polynomial_degree(polynomial)));
    }
    BL_TRY(bl_reserve(context, SUMMAND_BYTES * (double)most, "the derivatives of the equations"));
    system->degrees = BL_NEW(slong, bl_value_length(polynomials));
    system->summands = BL_NEW(bl_summand, most);
    system->coefficients = BL_NEW(fmpq, most);
    bl_exponent *term = BL_NEW(bl_exponent, nvars + 1);
    bl_terms_add(&system->terms, term);
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        add_polynomial(system, bl_value_at(polynomials, i), term);
    }
    bl_status status = link_terms(system, term, context);
    bl_free(term);
    return status;
}

void bl_jacobian_clear(bl_jacobian *system)
{
    if (system->powers != NULL) {
        _acb_vec_clear(system->powers, system->terms.length);
        _arb_vec_clear(system->balls, system->length + 1);
    }
    for (slong k = 0; k < system->length; k++) {
        fmpq_clear(system->coefficients + k);
    }
    bl_free(system->coefficients);
    bl_free(system->summands);
    bl_free(system->degrees);
    bl_free(system->parents);
    bl_free(system->factors);
    bl_terms_clear(&system->terms);
}

void bl_jacobian_evaluate(acb_mat_t jacobian, acb_mat_t values, bl_jacobian *system, acb_srcptr box,
                          slong precision)
{
    for (slong k = 0; system->precision != precision && k < system->length; k++) {
        arb_set_fmpq(system->balls + k, system->coefficients + k, precision);
    }
    system->precision = precision;
    acb_one(system->powers);
    for (slong i = 1; i < system->terms.length; i++) {
        acb_mul(system->powers + i, system->powers + system->parents[i], box + system->factors[i],
                precision);
    }
    acb_mat_zero(jacobian);
    acb_mat_zero(values);
    for (slong k = 0; k < system->length; k++) {
        const bl_summand *summand = system->summands + k;
        acb_addmul_arb(summand->column < system->nvars
                           ? acb_mat_entry(jacobian, summand->row, summand->column)
                           : acb_mat_entry(values, summand->row, 0),
                       system->powers + summand->term, system->balls + k, precision);
    }
}

#include "local/powers.h"

/* So many points share a product of matrices: enough for Arb's blocks, and few enough to poll. */
enum { BLOCK = 128 };

void bl_local_powers_init(bl_local_powers *powers, const bl_terms *order_ideal)
{
    slong width = order_ideal->nvars;
    *powers = (bl_local_powers){.degrees = BL_NEW(slong, order_ideal->length),
                                .coordinate = BL_NEW(slong, width)};
    bl_terms_init(&powers->terms, width);
    slong top = bl_terms_max_degree(order_ideal);
    for (slong degree = 0; degree <= top; degree++) {
        for (slong j = 0; j < order_ideal->length; j++) {
            const bl_exponent *term = bl_terms_at(order_ideal, j);
            if (bl_term_degree(term, width) != degree) {
                continue;
            }
            powers->degrees[bl_terms_add(&powers->terms, term)] = degree;
            for (slong v = 0; degree == 1 && v < width; v++) {
                if (term[v] == 1) {
                    powers->coordinate[powers->nvars++] = v;
                }
            }
        }
    }
    bl_exponent *term = BL_NEW(bl_exponent, powers->nvars);
    bl_terms_init(&powers->own, powers->nvars);
    for (slong j = 0; j < order_ideal->length; j++) {
        for (slong v = 0; v < powers->nvars; v++) {
            term[v] = bl_terms_at(&powers->terms, j)[powers->coordinate[v]];
        }
        bl_terms_add(&powers->own, term);
    }
    bl_free(term);
    bl_term_tree_init(&powers->tree, &powers->own);
}

void bl_local_powers_clear(bl_local_powers *powers)
{
    bl_term_tree_clear(&powers->tree);
    bl_terms_clear(&powers->own);
    bl_terms_clear(&powers->terms);
    bl_free(powers->degrees);
    bl_free(powers->coordinate);
}

/* Horner's scheme, repeated, in each variable. */
void bl_shift_polynomial(fmpq *polynomial, const bl_terms *terms, const fmpq *shift)
{
    for (slong v = 0; v < terms->nvars; v++) {
        bool more = !fmpq_is_zero(shift + v);
        for (slong least = 1; more; least++) {
            more = false;
            for (slong t = terms->length - 1; t >= 0; t--) {
                const bl_exponent *term = bl_terms_at(terms, t);
                if (term[v] >= least && !fmpq_is_zero(polynomial + t)) {
                    fmpq_addmul(polynomial + bl_terms_find_quotient(terms, term, v), polynomial + t,
                                shift + v);
                    more = true;
                }
            }
        }
    }
}

slong bl_shift_term(fmpz_t binomial, const bl_term_tree *tree, slong term, const bl_exponent *alpha)
{
    const bl_exponent *exponents = bl_terms_at(tree->terms, term);
    if (!bl_term_divides(alpha, exponents, tree->terms->nvars)) {
        return -1;
    }
    fmpz_one(binomial);
    for (slong v = 0; v < tree->terms->nvars; v++) {
        for (bl_exponent e = 0; e < alpha[v]; e++) {
            fmpz_mul_si(binomial, binomial, exponents[v] - e);
            fmpz_divexact_si(binomial, binomial, e + 1);
            term = bl_term_tree_quotient(tree, term, v);
        }
    }
    return term;
}

typedef struct {
    arb_mat_struct *shifted;
    const arb_mat_struct *values;
    arb_mat_t derivative; /* a row for each multiple of alpha */
    slong *quotients;
    slong precision;
} shifter;

static bl_status shift_block(slong block, int worker, void *data, bl_context *context)
{
    (void)worker;
    (void)context;
    shifter *work = data;
    slong first = block * BLOCK;
    slong count = FLINT_MIN(BLOCK, arb_mat_nrows(work->values) - first);
    arb_mat_t values;
    arb_mat_t shifted;
    arb_mat_init(values, count, arb_mat_nrows(work->derivative));
    arb_mat_window_init(shifted, work->shifted, first, 0, first + count,
                        arb_mat_ncols(work->shifted));
    for (slong i = 0; i < count; i++) {
        for (slong m = 0; m < arb_mat_ncols(values); m++) {
            arb_set(arb_mat_entry(values, i, m),
                    arb_mat_entry(work->values, first + i, work->quotients[m]));
        }
    }
    arb_mat_mul(shifted, values, work->derivative, work->precision);
    arb_mat_window_clear(shifted);
    arb_mat_clear(values);
    return BL_OK;
}

bl_status bl_shift_polynomials(arb_mat_t shifted, const arb_mat_t values,
                               const arb_mat_t polynomials, const bl_term_tree *tree,
                               const bl_exponent *alpha, slong precision, bl_context *context)
{
    slong length = 0;
    for (slong j = 0; j < arb_mat_nrows(polynomials); j++) {
        length += bl_term_divides(alpha, bl_terms_at(tree->terms, j), tree->terms->nvars);
    }
    shifter work = {.shifted = shifted,
                    .values = values,
                    .quotients = BL_NEW(slong, length),
                    .precision = precision};
    arb_mat_init(work.derivative, length, arb_mat_ncols(polynomials));
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong j = 0, m = 0; m < length; j++) {
        work.quotients[m] = bl_shift_term(binomial, tree, j, alpha);
        if (work.quotients[m] >= 0) {
            _arb_vec_scalar_mul_fmpz(arb_mat_entry(work.derivative, m, 0),
                                     arb_mat_entry(polynomials, j, 0), arb_mat_ncols(polynomials),
                                     binomial, precision);
            m++;
        }
    }
    bl_status status =
        bl_parallel_for((arb_mat_nrows(values) + BLOCK - 1) / BLOCK, shift_block, &work, context);
    fmpz_clear(binomial);
    arb_mat_clear(work.derivative);
    bl_free(work.quotients);
    return status;
}

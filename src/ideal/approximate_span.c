#include "ideal/approximate_span.h"

#include "core/pool.h"

/* A word of accuracy beyond what eps asks for. The others estimate the memory of one step. */
enum { LEAST_BITS = 64, MATRICES_AT_ONCE = 8, INTEGER_BYTES = 48 };

void bl_approximate_span_init(bl_approximate_span *span, slong nvars, const fmpq_t eps,
                              bl_ordering ordering)
{
    /* Rounding must stay far below eps^2, even after a division by that. */
    slong smallness = (slong)fmpz_bits(fmpq_denref(eps)) - (slong)fmpz_bits(fmpq_numref(eps));
    *span = (bl_approximate_span){
        .eps = eps, .ordering = ordering, .bits = LEAST_BITS + 4 * smallness, .degree = -1};
    bl_terms_init(&span->terms, nvars);
    bl_add_terms_up_to(&span->terms, 0);
    fmpz_mat_init(span->complement, 0, 0);
    fmpz_mat_init(span->next, 0, 0);
}

void bl_approximate_span_clear(bl_approximate_span *span)
{
    bl_terms_clear(&span->terms);
    fmpz_mat_clear(span->complement);
    fmpz_mat_clear(span->next);
}

static bl_status raise_degree(bl_approximate_span *span, bl_context *context)
{
    span->degree++;
    span->size = span->terms.length;
    double next_size = (double)span->size * (double)(span->degree + 1 + span->terms.nvars) /
                       (double)(span->degree + 1);
    double entry_bytes = INTEGER_BYTES + (double)span->bits / 4;
    BL_TRY(bl_reserve(context, MATRICES_AT_ONCE * next_size * next_size * entry_bytes,
                      "the approximate span"));
    BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, (int64_t)next_size, "the size of the universe"));
    bl_terms border = bl_border(&span->terms, span->ordering);
    bl_terms_add_all(&span->terms, &border);
    bl_terms_clear(&border);
    return bl_poll(context);
}

/* Adds B^T B to `gram` for each variable. B^T holds its products with an orthonormal basis of
 * V, projected onto the columns of `outside`: B = (I - K K^T) S, with K the complement, and with
 * row t of S the row of `outside` for the variable times t. */
static bl_status add_products(fmpz_mat_t gram, const bl_approximate_span *span,
                              const fmpz_mat_t outside, bl_pool *pool, bl_context *context)
{
    fmpz_mat_struct *shifted = bl_pool_integer_matrix(pool, span->size, outside->c);
    fmpz_mat_struct *inner = bl_pool_integer_matrix(pool, 0, 0);
    fmpz_mat_struct *part = bl_pool_integer_matrix(pool, 0, 0);
    bl_exponent *term = BL_POOL_NEW(pool, bl_exponent, span->terms.nvars);
    for (slong variable = 0; variable < span->terms.nvars; variable++) {
        for (slong i = 0; i < span->size; i++) {
            bl_terms_get(term, &span->terms, i);
            term[variable]++;
            _fmpz_vec_set(fmpz_mat_entry(shifted, i, 0),
                          fmpz_mat_entry(outside, bl_terms_find(&span->terms, term), 0),
                          outside->c);
        }
        BL_TRY(bl_fixed_inner_product(inner, span->complement, shifted, span->bits, context));
        BL_TRY(bl_fixed_product(part, span->complement, inner, span->bits, context));
        fmpz_mat_sub(shifted, shifted, part);
        BL_TRY(bl_fixed_inner_product(part, shifted, shifted, 0, context));
        fmpz_mat_add(gram, gram, part);
    }
    return BL_OK;
}

/* The complement of V in the next universe: the old one, and the terms of the next degree. */
static fmpz_mat_struct *widen_complement(bl_pool *pool, const bl_approximate_span *span)
{
    slong old = span->complement->c;
    slong added = span->terms.length - span->size;
    fmpz_mat_struct *outside = bl_pool_integer_matrix(pool, span->terms.length, old + added);
    for (slong at = 0; at < span->size * old; at++) {
        fmpz_set(fmpz_mat_entry(outside, at / old, at % old),
                 fmpz_mat_entry(span->complement, at / old, at % old));
    }
    for (slong i = 0; i < added; i++) {
        fmpz_setbit(fmpz_mat_entry(outside, span->size + i, old + i), (ulong)span->bits);
    }
    return outside;
}

/* One extension. The new products are projected off V before their singular values are taken;
 * extending an SVD of V by them, as it stands, is not an SVD. */
static bl_status extend(bl_approximate_span *span, bl_pool *pool, bl_context *context)
{
    slong old = span->complement->c;
    const fmpz_mat_struct *outside = widen_complement(pool, span);
    fmpz_mat_struct *gram = bl_pool_integer_matrix(pool, outside->c, outside->c);
    fmpz_mat_struct *kept = bl_pool_integer_matrix(pool, 0, 0);
    fmpz *scale = bl_pool_integers(pool, 1);
    fmpz_setbit(scale, 2 * (ulong)span->bits);
    BL_TRY(add_products(gram, span, outside, pool, context));
    BL_TRY(bl_singular_space(kept, gram, scale, span->eps, true, span->bits, context));
    BL_TRY(bl_fixed_product(span->next, outside, kept, span->bits, context));
    /* A unitary polynomial of the universe joins V when its distance from V+ is below eps. */
    fmpz_mat_struct *low = bl_pool_integer_matrix(pool, kept->c, old);
    for (slong at = 0; at < old * kept->c; at++) {
        fmpz_set(fmpz_mat_entry(low, at / old, at % old), fmpz_mat_entry(kept, at % old, at / old));
    }
    BL_TRY(bl_fixed_inner_product(gram, low, low, 0, context));
    BL_TRY(bl_singular_space(kept, gram, scale, span->eps, false, span->bits, context));
    BL_TRY(bl_fixed_product(low, span->complement, kept, span->bits, context));
    fmpz_mat_swap(span->complement, low);
    return BL_OK;
}

static bl_status stabilise(bl_approximate_span *span, bl_context *context)
{
    for (slong before = -1; span->complement->c != before && span->complement->c > 0;) {
        before = span->complement->c;
        span->extensions++;
        BL_TRY(bl_progress(context, "approximate span, degree", span->degree, 0));
        bl_pool pool = {0};
        bl_status status = extend(span, &pool, context);
        bl_pool_clear(&pool);
        BL_TRY(status);
    }
    return BL_OK;
}

/* gram += f f^T / |f|^2, which is rational although the unitary f / |f| is not. */
static void add_unitary(fmpq_mat_t gram, const bl_terms *terms, const bl_value *polynomial)
{
    size_t length = bl_value_length(polynomial);
    fmpq_t norm;
    fmpq_t scaled;
    fmpq_init(norm);
    fmpq_init(scaled);
    for (size_t i = 0; i < length; i++) {
        const fmpq *coefficient = bl_value_mid(bl_value_at(polynomial, i));
        fmpq_addmul(norm, coefficient, coefficient);
    }
    for (size_t i = 0; i < length; i++) {
        slong row = bl_terms_find(terms, bl_value_exponents(polynomial, i));
        fmpq_div(scaled, bl_value_mid(bl_value_at(polynomial, i)), norm);
        for (size_t j = 0; j < length; j++) {
            slong column = bl_terms_find(terms, bl_value_exponents(polynomial, j));
            fmpq_addmul(fmpq_mat_entry(gram, row, column), scaled,
                        bl_value_mid(bl_value_at(polynomial, j)));
        }
    }
    fmpq_clear(norm);
    fmpq_clear(scaled);
}

bl_status bl_approximate_span_start(bl_approximate_span *span, const bl_value *polynomials,
                                    slong degree, bl_context *context)
{
    while (span->degree < degree) {
        BL_TRY(raise_degree(span, context));
    }
    span->initial_size = span->size;
    bl_pool pool = {0};
    fmpq_mat_struct *gram = bl_pool_rational_matrix(&pool, span->size, span->size);
    fmpz_mat_struct *numerators = bl_pool_integer_matrix(&pool, span->size, span->size);
    fmpz *scale = bl_pool_integers(&pool, 1);
    bl_status status = BL_OK;
    for (size_t p = 0; status == BL_OK && p < bl_value_length(polynomials); p++) {
        add_unitary(gram, &span->terms, bl_value_at(polynomials, p));
        status = bl_poll(context);
    }
    if (status == BL_OK) {
        fmpq_mat_get_fmpz_mat_matwise(numerators, scale, gram);
        status = bl_singular_space(span->complement, numerators, scale, span->eps, true, span->bits,
                                   context);
    }
    bl_pool_clear(&pool);
    return status == BL_OK ? stabilise(span, context) : status;
}

bl_status bl_approximate_span_grow(bl_approximate_span *span, bl_context *context)
{
    BL_TRY(raise_degree(span, context));
    fmpz_mat_swap(span->complement, span->next);
    return stabilise(span, context);
}

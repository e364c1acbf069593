#include "ideal/approximate_span.h"

#include <string.h>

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

static bl_status reserve_square(double size, double bits, bl_context *context)
{
    return bl_reserve(context, MATRICES_AT_ONCE * size * size * (INTEGER_BYTES + bits / 4),
                      "the approximate span");
}

static bl_status raise_degree(bl_approximate_span *span, bl_context *context)
{
    span->degree++;
    span->size = span->terms.length;
    double next_size = (double)span->size * (double)(span->degree + 1 + span->terms.nvars) /
                       (double)(span->degree + 1);
    BL_TRY(reserve_square(next_size, (double)span->bits, context));
    BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, (int64_t)next_size, "the size of the universe"));
    bl_terms border;
    bl_terms_init(&border, span->terms.nvars);
    bl_border(&border, &span->terms, span->ordering);
    bl_terms_add_all(&span->terms, &border);
    bl_terms_clear(&border);
    return bl_poll(context);
}

/* Adds B^T B to `gram`, where B^T holds the products of the variable with an orthonormal basis of
 * V, projected onto the columns of `outside`: B = (I - K K^T) S, with K the complement, and with
 * row t of S the row of `outside` for the variable times t. */
static bl_status add_products(fmpz_mat_t gram, const bl_approximate_span *span,
                              const fmpz_mat_t outside, slong variable, bl_context *context)
{
    fmpz_mat_t shifted;
    fmpz_mat_t inner;
    fmpz_mat_t part;
    fmpz_mat_init(shifted, span->size, outside->c);
    fmpz_mat_init(inner, 0, 0);
    fmpz_mat_init(part, 0, 0);
    bl_exponent *term = BL_NEW(bl_exponent, span->terms.nvars);
    for (slong i = 0; i < span->size; i++) {
        memcpy(term, bl_terms_at(&span->terms, i), (size_t)span->terms.nvars * sizeof *term);
        term[variable]++;
        _fmpz_vec_set(fmpz_mat_entry(shifted, i, 0),
                      fmpz_mat_entry(outside, bl_terms_find(&span->terms, term), 0), outside->c);
    }
    bl_free(term);
    bl_status status =
        bl_fixed_inner_product(inner, span->complement, shifted, span->bits, context);
    if (status == BL_OK) {
        status = bl_fixed_product(part, span->complement, inner, span->bits, context);
    }
    if (status == BL_OK) {
        fmpz_mat_sub(shifted, shifted, part);
        status = bl_fixed_inner_product(part, shifted, shifted, 0, context);
        fmpz_mat_add(gram, gram, part);
    }
    fmpz_mat_clear(shifted);
    fmpz_mat_clear(inner);
    fmpz_mat_clear(part);
    return status;
}

/* The complement of V in the next universe: the old one, and the terms of the next degree. */
static void widen_complement(fmpz_mat_t outside, const bl_approximate_span *span)
{
    slong old = span->complement->c;
    slong added = span->terms.length - span->size;
    bl_reshape(outside, span->terms.length, old + added);
    for (slong at = 0; at < span->size * old; at++) {
        fmpz_set(fmpz_mat_entry(outside, at / old, at % old),
                 fmpz_mat_entry(span->complement, at / old, at % old));
    }
    for (slong i = 0; i < added; i++) {
        fmpz_setbit(fmpz_mat_entry(outside, span->size + i, old + i), (ulong)span->bits);
    }
}

typedef struct {
    fmpz_mat_t outside, gram, kept, low, rotation;
    fmpz_t scale;
} workspace;

/* One extension. The new products are projected off V before their singular values are taken;
 * extending an SVD of V by them, as it stands, is not an SVD. */
static bl_status extend(bl_approximate_span *span, workspace *work, bl_context *context)
{
    slong old = span->complement->c;
    widen_complement(work->outside, span);
    bl_reshape(work->gram, work->outside->c, work->outside->c);
    for (slong j = 0; j < span->terms.nvars; j++) {
        BL_TRY(add_products(work->gram, span, work->outside, j, context));
    }
    BL_TRY(bl_singular_space(work->kept, work->gram, work->scale, span->eps, true, span->bits,
                             context));
    BL_TRY(bl_fixed_product(span->next, work->outside, work->kept, span->bits, context));
    /* A unitary polynomial of the universe joins V when its distance from V+ is below eps. */
    bl_reshape(work->low, work->kept->c, old);
    for (slong at = 0; at < old * work->kept->c; at++) {
        fmpz_set(fmpz_mat_entry(work->low, at / old, at % old),
                 fmpz_mat_entry(work->kept, at % old, at / old));
    }
    BL_TRY(bl_fixed_inner_product(work->gram, work->low, work->low, 0, context));
    BL_TRY(bl_singular_space(work->rotation, work->gram, work->scale, span->eps, false, span->bits,
                             context));
    BL_TRY(bl_fixed_product(work->low, span->complement, work->rotation, span->bits, context));
    fmpz_mat_swap(span->complement, work->low);
    return BL_OK;
}

static bl_status stabilise(bl_approximate_span *span, bl_context *context)
{
    workspace work;
    fmpz_mat_struct *matrices[] = {work.outside, work.gram, work.kept, work.low, work.rotation};
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        fmpz_mat_init(matrices[i], 0, 0);
    }
    fmpz_init(work.scale);
    fmpz_setbit(work.scale, 2 * (ulong)span->bits);
    bl_status status = BL_OK;
    for (slong before = -1;
         status == BL_OK && span->complement->c != before && span->complement->c > 0;) {
        before = span->complement->c;
        span->extensions++;
        status = bl_progress(context, "approximate span, degree", span->degree, 0);
        if (status == BL_OK) {
            status = extend(span, &work, context);
        }
    }
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        fmpz_mat_clear(matrices[i]);
    }
    fmpz_clear(work.scale);
    return status;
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
    fmpq_mat_t gram;
    fmpz_mat_t numerators;
    fmpz_t scale;
    fmpq_mat_init(gram, span->size, span->size);
    fmpz_mat_init(numerators, span->size, span->size);
    fmpz_init(scale);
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
    fmpq_mat_clear(gram);
    fmpz_mat_clear(numerators);
    fmpz_clear(scale);
    return status == BL_OK ? stabilise(span, context) : status;
}

bl_status bl_approximate_span_grow(bl_approximate_span *span, bl_context *context)
{
    BL_TRY(raise_degree(span, context));
    fmpz_mat_swap(span->complement, span->next);
    return stabilise(span, context);
}

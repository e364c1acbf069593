#include "basis/first_order/moment_fit.h"

#include "points/moments.h"

/* The fitter's work grows as points * terms^2, and an exact solve's about as terms^4. The two take
 * about as long at this many points for each squared term. Small tables are quick either way. */
enum { POINTS_FOR_SQUARED_TERM = 2, LEAST_POINTS = 2000 };
/* Longer coordinates, such as fractions with unrelated denominators, make the moments huge. */
enum { MOST_BITS = 256 };

typedef struct {
    const bl_walk *walk;
    bl_moments moments;
    bl_arithmetic rationals;
    bl_terms terms; /* the accepted ones below the rejected term in hand, and then that */
    bl_fit_report *report;
} moment_fitter;

static bl_matrix gram_matrix(moment_fitter *fitter)
{
    const bl_terms *terms = &fitter->terms;
    bl_matrix gram = bl_matrix_new(&fitter->rationals, terms->length, terms->length);
    for (slong i = 0; i < terms->length; i++) {
        for (slong j = 0; j < terms->length; j++) {
            slong at =
                bl_moments_index(&fitter->moments, bl_terms_at(terms, i), bl_terms_at(terms, j));
            bl_vector_set_fmpq(bl_row(gram, i), j, fitter->moments.values + at);
        }
    }
    return gram;
}

/* The monic g has G g = (0, ..., 0, |g(X)|^2). */
static bl_status fit_last_term(moment_fitter *fitter)
{
    bl_context *context = fitter->walk->context;
    slong count = fitter->terms.length - 1;
    bl_matrix gram = gram_matrix(fitter);
    bl_vector monic = bl_vector_new(&fitter->rationals, count + 1);
    bl_vector tail = bl_slice(monic, 0, count);
    bl_vector side = bl_vector_result(tail, BL_SUBTRACT, bl_slice(bl_row(gram, count), 0, count));
    bool found = false;
    BL_TRY(bl_matrix_solve(&found, tail, bl_block(gram, 0, count, count), side));
    if (!found) {
        return BL_FAIL(context, BL_INTERNAL_ERROR, "the terms of a fit are dependent");
    }
    bl_vector_fill(bl_entry(monic, count), 1);
    bl_vector extent = bl_vector_result(bl_vector_dot(bl_row(gram, count), monic), BL_DIVIDE,
                                        bl_vector_dot(monic, monic));
    bl_report_rationals(fitter->report, &fitter->terms, monic, extent);
    bl_arithmetic_release(&fitter->rationals, 0);
    return BL_OK;
}

static bl_status fit_all(moment_fitter *fitter)
{
    const bl_walk *walk = fitter->walk;
    bl_terms *terms = &fitter->terms;
    bl_terms_set(terms, &walk->accepted);
    bl_terms_add_all(terms, &walk->rejected);
    BL_TRY(bl_moments_extend(&fitter->moments, terms, terms, walk->context));
    slong below = 0;
    for (slong i = 0; i < walk->rejected.length; i++) {
        const bl_exponent *term = bl_terms_at(&walk->rejected, i);
        while (below < walk->accepted.length &&
               bl_term_compare(bl_terms_at(&walk->accepted, below), term, terms->nvars,
                               walk->ordering) < 0) {
            below++;
        }
        bl_terms_set(terms, &walk->accepted);
        bl_terms_truncate(terms, below);
        bl_terms_add(terms, term);
        BL_TRY(bl_progress(walk->context, "polynomials", i, walk->rejected.length));
        BL_TRY(fit_last_term(fitter));
    }
    return BL_OK;
}

bl_status bl_fit_by_moments(bool *fitted, bl_fit_report *report, const bl_walk *walk)
{
    slong count = walk->points->count;
    slong size = walk->accepted.length;
    *fitted = walk->rejected.length == 0;
    if (*fitted || count < LEAST_POINTS || count / size / size < POINTS_FOR_SQUARED_TERM) {
        return BL_OK;
    }
    moment_fitter fitter = {.walk = walk,
                            .rationals = {&bl_rational_kernels, FLINT_BITS, walk->context},
                            .report = report};
    bl_status status = bl_moments_init(&fitter.moments, walk->points, MOST_BITS, walk->context);
    *fitted = status == BL_OK && fitter.moments.grid.exact;
    if (*fitted) {
        bl_terms_init(&fitter.terms, walk->points->nvars);
        status = fit_all(&fitter);
        bl_terms_clear(&fitter.terms);
        bl_arithmetic_clear(&fitter.rationals);
    }
    bl_moments_clear(&fitter.moments);
    return status;
}

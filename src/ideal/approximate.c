/* With K the orthonormal complement of the span V, the distance of a polynomial f from V is |K^T
 * f|. So a term's row of K plays the part that its values at the points play for points. */
#include "ideal/approximate.h"

#include "core/pool.h"
#include "ideal/approximate_span.h"
#include "linalg/exact/exact.h"
#include "quotient/quotient.h"

/* Decimal places beyond those of eps: enough that rounding is small beside it, and no more than the
 * fixed point is sure to hold. */
enum { LEAST_EXTRA_PLACES = 3, MOST_EXTRA_PLACES = 15 };

/* Noise hides a positive dimension from any exact test, so unless asked to go on, the search ends
 * before its universe passes this size. */
enum { DEFAULT_UNIVERSE = 400 };

/* A threshold above a true singular value spoils the prebasis, though it may leave the terms alone.
 * So it is halved, up to so many times, until the commutators are 2^-so many of eps. */
enum { MOST_HALVINGS = 6, GOOD_COMMUTATOR_BITS = 6 };

/* The rows of the complement for the terms, as columns. */
static fmpz_mat_struct *gather(bl_pool *pool, const bl_approximate_span *span,
                               const bl_terms *terms)
{
    fmpz_mat_struct *columns = bl_pool_integer_matrix(pool, span->complement->c, terms->length);
    for (slong i = 0; i < terms->length; i++) {
        slong row = bl_terms_find(&span->terms, bl_terms_at(terms, i));
        for (slong c = 0; c < span->complement->c; c++) {
            fmpz_set(fmpz_mat_entry(columns, c, i), fmpz_mat_entry(span->complement, row, c));
        }
    }
    return columns;
}

/* Is some (last term + a combination of the others) nearer to V than eps? The least squared
 * distance is the last pivot of the Gram matrix, whose other pivots are at least eps^2. */
static bl_status is_leading(bool *leading, const bl_approximate_span *span, const bl_terms *terms,
                            bl_context *context)
{
    bl_pool pool = {0};
    const fmpz_mat_struct *columns = gather(&pool, span, terms);
    fmpz_mat_struct *gram = bl_pool_integer_matrix(&pool, 0, 0);
    fmpz *square = bl_pool_integers(&pool, 1);
    slong negative = 0;
    bl_status status = bl_fixed_inner_product(gram, columns, columns, 0, context);
    if (status == BL_OK) {
        fmpz *last = fmpz_mat_entry(gram, gram->r - 1, gram->r - 1);
        fmpz_mul(square, fmpq_denref(span->eps), fmpq_denref(span->eps));
        fmpz_mat_scalar_mul_fmpz(gram, gram, square);
        fmpz_mul_2exp(square, fmpq_numref(span->eps), (ulong)span->bits);
        fmpz_submul(last, square, square);
        status = bl_count_negative(&negative, gram, context);
    }
    *leading = negative > 0;
    bl_pool_clear(&pool);
    return status;
}

/* Ascending, and never past a missing divisor, so that noise cannot leave a gap in the terms. */
static bl_status find_order_ideal(bl_terms *order_ideal, const bl_approximate_span *span,
                                  bl_context *context)
{
    bl_terms_truncate(order_ideal, 0);
    for (slong i = 0; i < span->size && order_ideal->length < span->complement->c; i++) {
        if (bl_terms_has_divisors(order_ideal, bl_terms_at(&span->terms, i))) {
            bool leading = false;
            bl_terms_add(order_ideal, bl_terms_at(&span->terms, i));
            BL_TRY(is_leading(&leading, span, order_ideal, context));
            bl_terms_truncate(order_ideal, order_ideal->length - leading);
        }
    }
    return BL_OK;
}

static slong decimal_places(const fmpq_t eps, slong digits)
{
    fmpz_t inverse;
    fmpz_init(inverse);
    fmpz_cdiv_q(inverse, fmpq_denref(eps), fmpq_numref(eps));
    slong places = fmpz_clog_ui(inverse, 10);
    fmpz_clear(inverse);
    return FLINT_MIN(FLINT_MAX(digits, places + LEAST_EXTRA_PLACES), places + MOST_EXTRA_PLACES);
}

/* The final reduction: for each border term, the monic polynomial nearest to V, in decimals. */
static bl_status add_border_basis(bl_value *result, const bl_approximate_span *span,
                                  const bl_terms *order_ideal, const bl_terms *border, slong places,
                                  bl_pool *pool, bl_context *context)
{
    slong size = order_ideal->length;
    const fmpz_mat_struct *inside = gather(pool, span, order_ideal);
    fmpz_mat_struct *gram = bl_pool_integer_matrix(pool, 0, 0);
    fmpz_mat_struct *sides = bl_pool_integer_matrix(pool, 0, 0);
    BL_TRY(bl_fixed_inner_product(gram, inside, inside, 0, context));
    BL_TRY(bl_fixed_inner_product(sides, inside, gather(pool, span, border), 0, context));
    fmpz_mat_struct *solution = bl_pool_integer_matrix(pool, size, border->length);
    fmpz *denominators = bl_pool_integers(pool, border->length);
    bool regular = true;
    if (size > 0) {
        BL_TRY(bl_exact_solve_integer(&regular, solution, denominators, gram, sides, context));
    }
    if (!regular) {
        return BL_FAIL(context, BL_INTERNAL_ERROR, "terms proved independent are dependent");
    }
    fmpq *coefficients = bl_pool_rationals(pool, size);
    fmpz *nearest = bl_pool_integers(pool, 1);
    fmpz *rest = bl_pool_integers(pool, 1);
    fmpz *scale = bl_pool_integers(pool, 1);
    fmpz_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, (ulong)places);
    fmpz_neg(scale, scale);
    fmpz_mat_scalar_mul_fmpz(solution, solution, scale);
    bl_value *polynomials = bl_value_new_list();
    for (slong b = 0; b < border->length; b++) {
        for (slong i = 0; i < size; i++) {
            fmpz_ndiv_qr(nearest, rest, fmpz_mat_entry(solution, i, b), denominators + b);
            bl_scale_by_ten(coefficients + i, nearest, -places);
        }
        bl_list_append(polynomials, bl_polynomial_from_fmpq(bl_terms_at(border, b), order_ideal,
                                                            coefficients, size));
    }
    bl_record_set(result, "border_basis", polynomials);
    return BL_OK;
}

static bl_status describe_prebasis(bl_value *result, const bl_approximate_span *span,
                                   const bl_terms *order_ideal, const bl_value *polynomials,
                                   const bl_options *options, bl_context *context)
{
    slong digits = bl_options_count(options, "digits");
    bl_pool pool = {0};
    bl_terms border = bl_border(order_ideal, span->ordering);
    bl_status status = add_border_basis(result, span, order_ideal, &border,
                                        decimal_places(span->eps, digits), &pool, context);
    bl_terms_clear(&border);
    bl_pool_clear(&pool);
    BL_TRY(status);
    bl_prebasis prebasis = {0};
    status = bl_prebasis_set(&prebasis, result, context);
    if (status == BL_OK) {
        status = bl_report_commutators(result, &prebasis, bl_record_get(result, "variables"),
                                       digits, context);
        bl_record_set(result, "commutator", NULL);
    }
    if (status == BL_OK) {
        status = bl_report_remainders(result, &prebasis, polynomials, options, context);
    }
    bl_prebasis_clear(&prebasis);
    return status;
}

static bl_status describe(bl_value *result, const bl_approximate_span *span,
                          const bl_terms *order_ideal, const bl_value *polynomials,
                          const bl_options *options, bl_context *context)
{
    bl_record_set_text(result, "order", bl_ordering_name(span->ordering));
    bl_record_set_boolean(result, "approximate", true);
    bl_record_share(result, "eps", bl_options_get(options, "eps"));
    bl_record_share(result, "given_equations", polynomials);
    bl_value *universe = bl_value_new_record();
    bl_record_set_integer(universe, "initial", span->initial_size);
    bl_record_set_integer(universe, "final", span->size);
    bl_record_set(result, "universe", universe);
    bl_record_set_integer(result, "extensions", span->extensions);
    bl_result_set_order_ideal(result, order_ideal, span->ordering);
    return describe_prebasis(result, span, order_ideal, polynomials, options, context);
}

static slong highest_degree(const bl_value *polynomials)
{
    slong degree = 0;
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        degree = FLINT_MAX(degree, bl_polynomial_degree(bl_value_at(polynomials, p)));
    }
    return degree;
}

static bl_status search(bl_terms *order_ideal, bl_approximate_span *span,
                        const bl_value *polynomials, slong most_degree, bl_context *context)
{
    slong nvars = order_ideal->nvars;
    slong degree = highest_degree(polynomials);
    slong most_size = most_degree < 0 ? DEFAULT_UNIVERSE : WORD_MAX;
    if (most_degree < 0) {
        /* Macaulay's bound, and room for zeros at infinity. */
        most_degree = nvars * (degree - 1) + 1 + degree;
    }
    if (degree > most_degree && degree > 0) {
        return BL_FAIL(context, BL_LIMIT, "an equation has degree %ld, past --max-degree",
                       (long)degree);
    }
    BL_TRY(bl_approximate_span_start(span, polynomials, degree, context));
    for (;;) {
        BL_TRY(find_order_ideal(order_ideal, span, context));
        if (order_ideal->length == 0 || bl_terms_max_degree(order_ideal) < span->degree) {
            return BL_OK;
        }
        if ((slong)bl_value_length(polynomials) < nvars || degree == 0) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "there are fewer nonzero equations than variables, so the ideal has "
                           "positive dimension if it has zeros at all");
        }
        if (span->degree >= most_degree || span->terms.length > most_size) {
            return BL_FAIL(context, BL_LIMIT,
                           "the order ideal still grows in degree %ld: at this eps the equations "
                           "may have positive dimension; lower eps, or go on with --max-degree",
                           (long)span->degree);
        }
        BL_TRY(bl_approximate_span_grow(span, context));
    }
}

static const fmpq *commutator_bound(const bl_value *result)
{
    return bl_record_mid(result, "commutator_bound");
}

/* Takes the prebasis that a lower threshold gives, if it is on the same terms and commutes better.
 * The search goes at most one degree past the first. */
static bl_status try_threshold(bool *same, bl_value *result, const fmpq_t threshold,
                               const bl_approximate_span *first, const bl_terms *order_ideal,
                               const bl_options *options, bl_context *context)
{
    static const char *const keys[] = {"border_basis", "commutes", "commutator_bound", "remainders",
                                       "remainder_bound"};
    const bl_value *polynomials = bl_record_get(result, "given_equations");
    bl_approximate_span span;
    bl_terms terms;
    bl_approximate_span_init(&span, order_ideal->nvars, threshold, first->ordering);
    bl_terms_init(&terms, order_ideal->nvars);
    bl_status status = search(&terms, &span, polynomials, first->degree + 1, context);
    *same = status == BL_OK && bl_terms_agree(&terms, order_ideal);
    bl_value *rival = bl_result_new("ideal", bl_record_get(result, "variables"));
    bl_record_set(rival, "order_ideal", bl_terms_to_value(order_ideal));
    if (*same) {
        status = describe_prebasis(rival, &span, order_ideal, polynomials, options, context);
    }
    if (*same && status == BL_OK &&
        fmpq_cmp(commutator_bound(rival), commutator_bound(result)) < 0) {
        for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
            bl_record_share(result, keys[i], bl_record_get(rival, keys[i]));
        }
    }
    bl_value_free(rival);
    bl_terms_clear(&terms);
    bl_approximate_span_clear(&span);
    return status == BL_LIMIT ? BL_OK : status;
}

static bl_status refine(bl_value *result, const bl_approximate_span *span,
                        const bl_terms *order_ideal, const bl_options *options, bl_context *context)
{
    fmpq_t threshold;
    fmpq_t small;
    fmpq_init(threshold);
    fmpq_init(small);
    fmpq_div_2exp(small, span->eps, GOOD_COMMUTATOR_BITS);
    bl_status status = BL_OK;
    bool same = true;
    for (ulong halvings = 1; status == BL_OK && same && halvings <= MOST_HALVINGS &&
                             fmpq_cmp(commutator_bound(result), small) > 0;
         halvings++) {
        fmpq_div_2exp(threshold, span->eps, halvings);
        status = try_threshold(&same, result, threshold, span, order_ideal, options, context);
    }
    bl_record_set_boolean(result, "large_commutators",
                          fmpq_cmp(commutator_bound(result), span->eps) > 0);
    fmpq_clear(threshold);
    fmpq_clear(small);
    return status;
}

static bl_status check_options(const bl_value *equations, const bl_options *options,
                               const fmpq_t eps, bl_context *context)
{
    const char *obstacle = NULL;
    if (fmpq_is_zero(eps) || fmpq_cmp_ui(eps, 1) >= 0) {
        obstacle = "must be above 0 and below 1, the norm of each equation once it is unitary";
    } else if (bl_record_get(equations, "parameter") != NULL ||
               bl_options_get(options, "parameter") != NULL) {
        obstacle = "needs numbers as coefficients, and so no parameter";
    } else if (bl_options_get(options, "terms") != NULL) {
        obstacle = "chooses the order ideal, so it cannot be given with terms";
    } else if (bl_options_get(options, "algorithm") != NULL) {
        obstacle = "has its own algorithm, so it cannot be given with another";
    } else if (!bl_ordering_is_graded(bl_options_ordering(options),
                                      bl_record_length(equations, "variables"))) {
        obstacle = "needs an ordering by degree: degrevlex or deglex";
    }
    return obstacle == NULL ? BL_OK : BL_FAIL(context, BL_BAD_INPUT, "the option eps %s", obstacle);
}

bl_status bl_ideal_approximate(bl_value *result, const bl_value *equations,
                               const bl_options *options, bl_context *context)
{
    const fmpq *eps = bl_value_mid(bl_options_get(options, "eps"));
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    slong nvars = bl_record_length(equations, "variables");
    BL_TRY(check_options(equations, options, eps, context));
    bl_approximate_span span;
    bl_terms order_ideal;
    bl_approximate_span_init(&span, nvars, eps, bl_options_ordering(options));
    bl_terms_init(&order_ideal, nvars);
    bl_status status =
        search(&order_ideal, &span, polynomials, bl_options_count(options, "max-degree"), context);
    if (status == BL_OK) {
        status = describe(result, &span, &order_ideal, polynomials, options, context);
    }
    if (status == BL_OK) {
        status = refine(result, &span, &order_ideal, options, context);
    }
    bl_terms_clear(&order_ideal);
    bl_approximate_span_clear(&span);
    return status;
}

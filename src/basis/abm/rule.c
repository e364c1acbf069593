/* The approximate Buchberger-Moeller rule: a border term joins exactly when no unitary polynomial
 * on it and the accepted terms has an extent of vanishing of eps or less. */
#include "basis/abm/abm.h"
#include "basis/abm/centre.h"
#include "basis/abm/polynomial.h"

typedef struct {
    bl_centring centring;
    bl_pencil pencil;
    bl_gauge gauge;
    const fmpq *eps;
    fmpq_t threshold; /* eps^2 */
    bool literal;
    bl_terms terms; /* the accepted ones and the candidate */
    bl_value *polynomials, *extents, *decisions;
} abm_state;

static bl_status start_abm(void **state, bl_walk *walk)
{
    abm_state *abm = BL_NEW(abm_state, 1);
    *state = abm;
    abm->eps = bl_value_mid(bl_options_get(walk->options, "eps"));
    abm->literal = bl_options_flag(walk->options, "literal");
    fmpq_init(abm->threshold);
    fmpq_mul(abm->threshold, abm->eps, abm->eps);
    bl_terms_init_set(&abm->terms, &walk->accepted);
    abm->polynomials = bl_value_new_list();
    abm->extents = bl_value_new_list();
    abm->decisions = bl_value_new_list();
    bl_gauge_init(&abm->gauge, walk);
    BL_TRY(bl_centring_init(&abm->centring, walk->points, walk->options, walk->context));
    if (abm->centring.centre != NULL) {
        bl_gauge_allow_for_shift(&abm->gauge);
    }
    BL_TRY(bl_pencil_init(&abm->pencil, &abm->centring.points, walk->options, walk->context));
    if (!abm->pencil.gradient && fmpq_cmp_si(abm->threshold, walk->points->count) >= 0) {
        return BL_FAIL(walk->context, BL_BAD_INPUT,
                       "with the coefficient norm eps must be below sqrt(%ld), the square root of "
                       "the number of points, or the constant 1 itself counts as vanishing",
                       (long)walk->points->count);
    }
    return BL_OK;
}

static bl_status reject(abm_state *abm, const bl_walk *walk, bool dependent, bl_eigenvalue *lambda)
{
    bl_rejection made = {&abm->pencil, &abm->terms, dependent,           lambda,
                         abm->eps,     &abm->gauge, .exact = walk->exact};
    double coefficients = (double)(walk->rejected.length + 1) * (double)abm->terms.length;
    double each = 128 + 4 * (double)abm->terms.nvars + 2 * (double)walk->digits;
    BL_TRY(bl_reserve(walk->context, coefficients * each, "the polynomials"));
    BL_TRY(bl_unitary_polynomial(&made));
    bl_value *decision = bl_value_new_record();
    const bl_exponent *term = bl_terms_at(&abm->terms, abm->terms.length - 1);
    bl_record_set(decision, "term", bl_value_new_term(term, (size_t)abm->terms.nvars));
    bl_record_set(decision, "margin", made.margin);
    bl_record_set_boolean(decision, "forced", !dependent && lambda == NULL);
    bl_list_append(abm->decisions, decision);
    bl_list_append(abm->polynomials, made.polynomial);
    bl_list_append(abm->extents, made.extent);
    bl_terms_truncate(&abm->terms, abm->terms.length - 1);
    return BL_OK;
}

static bl_status decide_abm(bool *joins, void *state, bl_walk *walk, const bl_exponent *term)
{
    abm_state *abm = state;
    bool closed = bl_terms_has_divisors(&walk->accepted, term);
    /* At eps 0 the divisor is the lead of a polynomial of the ideal, and so is its multiple. */
    bool dependent = !closed && fmpq_is_zero(abm->eps);
    bl_pool_clear(&abm->pencil.scratch);
    bl_terms_add(&abm->terms, term);
    BL_TRY(bl_pencil_load(&dependent, &abm->pencil, &abm->terms, BL_DECIDING_BITS));
    *joins = !dependent;
    if (dependent || fmpq_is_zero(abm->eps)) {
        return dependent ? reject(abm, walk, true, NULL) : BL_OK;
    }
    bl_eigenvalue lambda;
    bl_eigenvalue_init(&lambda, &abm->pencil);
    bool exceeds = false;
    bl_status status = bl_eigenvalue_exceeds(&exceeds, &lambda, abm->threshold, &abm->pencil);
    *joins = exceeds && (closed || abm->literal);
    if (status == BL_OK && !*joins) {
        status = reject(abm, walk, false, exceeds ? NULL : &lambda);
    }
    bl_eigenvalue_clear(&lambda);
    return status;
}

static bl_status finish_abm(bl_value *result, void *state, bl_walk *walk)
{
    const abm_state *abm = state;
    bl_record_set_fmpq(result, "eps", abm->eps);
    bl_record_set_text(result, "norm", bl_options_text(walk->options, "norm"));
    bl_record_set_boolean(result, "literal", abm->literal);
    bl_record_set_boolean(result, "closed", bl_is_order_ideal(&walk->accepted));
    bl_record_share(result, "polynomials", abm->polynomials);
    bl_record_share(result, "extents", abm->extents);
    bl_record_share(result, "decisions", abm->decisions);
    bl_centring_describe(result, &abm->centring);
    return abm->centring.centre != NULL
               ? bl_centring_expand(result, abm->polynomials, abm->extents, &abm->centring, walk)
               : BL_OK;
}

static void clear_abm(void *state)
{
    abm_state *abm = state;
    bl_pencil_clear(&abm->pencil);
    bl_centring_clear(&abm->centring);
    bl_gauge_clear(&abm->gauge);
    fmpq_clear(abm->threshold);
    bl_terms_clear(&abm->terms);
    bl_value_free(abm->polynomials);
    bl_value_free(abm->extents);
    bl_value_free(abm->decisions);
    bl_free(abm);
}

static const bl_option own_options[] = {
    {"norm", BL_OPTION_CHOICE, "gradient|coefficient", "gradient", "basis sweep",
     "the norm in which abm's polynomials are unitary"},
    {"literal", BL_OPTION_FLAG, NULL, NULL, "basis sweep",
     "follow abm as printed, even out of the order ideals"},
    {"centre", BL_OPTION_FLAG, NULL, NULL, "basis sweep",
     "for abm, measure from the middle of the points and not from the origin"},
    {0},
};

const bl_rule bl_rule_abm = {
    .name = "abm",
    .options = own_options,
    .needs = BL_NEEDS_EPS,
    .default_shape = BL_ELLIPSOID,
    .whole_border = true,
    .start = start_abm,
    .decide = decide_abm,
    .finish = finish_abm,
    .clear = clear_abm,
};

#include "basis/abm/centre.h"

#include "local/powers.h"
#include "points/range.h"

/* In half-widths of the range. Data that start near 0 have their middle at about 1, and from about
 * here on a circle loses its place as the widest interval of a sweep. */
enum { FAR = 4 };

bl_status bl_centring_init(bl_centring *centring, const bl_points *points,
                           const bl_options *options, bl_context *context)
{
    *centring = (bl_centring){.points = *points};
    if (!bl_options_flag(options, "centre")) {
        return BL_OK;
    }
    slong nvars = points->nvars;
    BL_TRY(bl_reserve(context, (double)points->count * (double)nvars * sizeof(fmpq),
                      "the centred points"));
    centring->centre = _fmpq_vec_init(nvars + 1);
    fmpq *moved = centring->points.coordinates = _fmpq_vec_init(points->count * nvars);
    for (slong j = 0; j < nvars; j++) {
        bl_points_range(centring->centre + j, centring->centre + nvars, points, j, WORD_MAX);
        for (slong i = 0; i < points->count; i++) {
            fmpq_sub(moved + i * nvars + j, bl_point(points, i) + j, centring->centre + j);
        }
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

void bl_centring_clear(bl_centring *centring)
{
    if (centring->centre != NULL) {
        const bl_points *moved = &centring->points;
        _fmpq_vec_clear(moved->coordinates, moved->count * moved->nvars);
        _fmpq_vec_clear(centring->centre, moved->nvars + 1);
    }
}

static bool lies_far(const bl_points *points)
{
    fmpq *middle = _fmpq_vec_init(2);
    fmpq *span = middle + 1;
    bool far = false;
    for (slong j = 0; !far && j < points->nvars; j++) {
        bl_points_range(middle, span, points, j, BL_ROUGH_SAMPLE);
        fmpq_abs(middle, middle);
        fmpq_mul_si(span, span, FAR);
        far = !fmpq_is_zero(span) && fmpq_cmp(middle, span) > 0;
    }
    _fmpq_vec_clear(middle, 2);
    return far;
}

void bl_centring_describe(bl_value *result, const bl_centring *centring)
{
    if (centring->centre != NULL) {
        bl_record_set(result, "centre",
                      bl_value_new_fmpq_list(centring->centre, centring->points.nvars));
    } else if (lies_far(&centring->points)) {
        bl_record_set_text(result, "advice",
                           "The points lie far from the origin for their spread, "
                           "which misleads abm's norm: try --centre.");
    }
}

/* A polynomial on all the divisors of its terms, ascending. Exact coefficients have radius 0. */
typedef struct {
    bl_terms terms;
    fmpq *mids, *rads;
} dense;

static void dense_init(dense *g, const bl_value *polynomial, bl_ordering ordering)
{
    bl_terms_init(&g->terms, (slong)bl_value_variable_count(polynomial));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        bl_terms_add(&g->terms, bl_value_exponents(polynomial, i));
    }
    bl_add_divisors(&g->terms);
    bl_terms_sort(&g->terms, ordering);
    g->mids = _fmpq_vec_init(2 * g->terms.length);
    g->rads = g->mids + g->terms.length;
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_value *coefficient = bl_value_at(polynomial, i);
        slong place = bl_terms_find(&g->terms, bl_value_exponents(polynomial, i));
        fmpq_set(g->mids + place, bl_value_mid(coefficient));
        if (bl_value_rad(coefficient) != NULL) {
            fmpq_set(g->rads + place, bl_value_rad(coefficient));
        }
    }
}

/* Substitutes x - centre for x. Each radius adds to those of its divisors, whatever the signs. */
static void substitute(dense *g, const fmpq *centre)
{
    slong nvars = g->terms.nvars;
    fmpq *shift = _fmpq_vec_init(2 * nvars);
    fmpq *size = shift + nvars;
    for (slong j = 0; j < nvars; j++) {
        fmpq_neg(shift + j, centre + j);
        fmpq_abs(size + j, centre + j);
    }
    bl_shift_polynomial(g->mids, &g->terms, shift);
    bl_shift_polynomial(g->rads, &g->terms, size);
    _fmpq_vec_clear(shift, 2 * nvars);
}

static void set_ball(arb_t ball, const fmpq_t mid, const fmpq_t rad)
{
    arb_t error;
    arb_init(error);
    arb_set_fmpq(error, rad, FLINT_BITS);
    arb_set_fmpq(ball, mid, (slong)fmpq_height_bits(mid) + FLINT_BITS);
    arb_add_error(ball, error);
    arb_clear(error);
}

static bl_value *shorten(const dense *g, const bl_gauge *gauge, const bl_value *extent)
{
    slong length = g->terms.length;
    arb_ptr balls = _arb_vec_init(length + 1);
    slong *digits = BL_NEW(slong, length);
    for (slong i = 0; i < length; i++) {
        set_ball(balls + i, g->mids + i, g->rads + i);
    }
    bl_value_to_arb(balls + length, extent, FLINT_BITS);
    bl_gauge_digits(digits, gauge, &g->terms, balls, length, balls + length);
    bl_value *polynomial = bl_value_new_polynomial((size_t)g->terms.nvars);
    for (slong i = length - 1; i >= 0; i--) {
        bl_polynomial_append(polynomial, bl_terms_at(&g->terms, i),
                             fmpq_is_zero(g->rads + i) ? bl_value_new_fmpq(g->mids + i)
                                                       : bl_value_new_arb(balls + i, digits[i]));
    }
    bl_free(digits);
    _arb_vec_clear(balls, length + 1);
    return polynomial;
}

bl_status bl_centring_expand(bl_value *result, const bl_value *polynomials, const bl_value *extents,
                             const bl_centring *centring, const bl_walk *walk)
{
    bl_walk moved = *walk;
    moved.points = &centring->points;
    bl_gauge near;
    bl_gauge far;
    bl_gauge_init(&near, &moved);
    bl_gauge_init(&far, walk);
    bl_value *centred = bl_value_new_list();
    bl_value *expanded = bl_value_new_list();
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomials); i++) {
        const bl_value *extent = bl_value_at(extents, i);
        dense g;
        dense_init(&g, bl_value_at(polynomials, i), walk->ordering);
        bl_list_append(centred, shorten(&g, &near, extent));
        substitute(&g, centring->centre);
        bl_list_append(expanded, shorten(&g, &far, extent));
        _fmpq_vec_clear(g.mids, 2 * g.terms.length);
        bl_terms_clear(&g.terms);
        status = bl_poll(walk->context);
    }
    bl_record_set(result, "polynomials", expanded);
    bl_record_set(result, "centred_polynomials", centred);
    bl_gauge_clear(&far);
    bl_gauge_clear(&near);
    return status;
}

/* Taylor expansions of the Lagrange and border polynomials, as doubles with proved errors. */
#include "stability/enclose/expansion.h"

#include <math.h>

typedef struct {
    bl_expansion *expansion;
    arb_mat_t values;  /* each term at each point */
    arb_mat_t shifted; /* one Taylor coefficient of each term at each point */
    arb_mat_t product; /* that of each polynomial */
    mag_ptr weights;   /* each term's largest coefficient, in the polynomials' units */
    bl_exponent *quotient;
} expander;

static void evaluate_terms(expander *state)
{
    const bl_expansion *expansion = state->expansion;
    const bl_points *points = expansion->request->claim.points;
    arb_ptr point = _arb_vec_init(points->nvars);
    for (slong i = 0; i < expansion->size; i++) {
        for (slong v = 0; v < points->nvars; v++) {
            arb_set_fmpq(point + v, bl_point(points, i) + v, expansion->precision);
        }
        bl_evaluate_terms_arb(arb_mat_entry(state->values, i, 0), &expansion->terms, point,
                              expansion->precision);
    }
    _arb_vec_clear(point, points->nvars);
}

/* Solves M Z = [I, -border terms]. False unless the errors of Z hardly show on the points. */
static bool solve(expander *state, slong spare_bits)
{
    bl_expansion *expansion = state->expansion;
    slong size = expansion->size;
    arb_mat_t matrix;
    arb_mat_window_init(matrix, state->values, 0, 0, size, size);
    arb_mat_neg(state->product, state->values);
    for (slong i = 0; i < size * size; i++) {
        arb_set_si(arb_mat_entry(state->product, i / size, i % size), i / size == i % size);
    }
    bool sharp =
        arb_mat_solve(expansion->coefficients, matrix, state->product, expansion->precision);
    if (sharp) {
        arb_mat_mul(state->product, matrix, expansion->coefficients, expansion->precision);
    }
    for (slong i = 0; sharp && i < size * size; i++) {
        sharp = mag_cmp_2exp_si(arb_radref(arb_mat_entry(state->product, i / size, i % size)),
                                -spare_bits) < 0;
    }
    arb_mat_window_clear(matrix);
    return sharp;
}

static bl_status find_coefficients(expander *state)
{
    bl_expansion *expansion = state->expansion;
    const bl_enclosure_request *request = expansion->request;
    slong spare_bits = 0;
    for (slong i = 0; i < request->claim.tolerance->rows * request->claim.tolerance->nvars; i++) {
        spare_bits =
            FLINT_MAX(spare_bits, (slong)fmpq_height_bits(request->claim.tolerance->radii + i));
    }
    spare_bits += 64 + bl_bits_for_digits(request->digits);
    expansion->precision = spare_bits + 64 + 3 * bl_terms_max_degree(&expansion->terms);
    for (;; expansion->precision *= 2) {
        double entries = (double)expansion->size * (double)expansion->width;
        BL_TRY(bl_reserve(request->context, entries * (500 + 2 * (double)expansion->precision),
                          "the enclosure of the border basis"));
        evaluate_terms(state);
        if (solve(state, spare_bits)) {
            return BL_OK;
        }
        BL_TRY(bl_poll(request->context));
    }
}

/* The coefficient of u^a in (p + radii u)^t is binomial(t, a) p^(t - a) radii^a. */
static void shift_terms(expander *state, const bl_exponent *power, slong precision)
{
    const bl_expansion *expansion = state->expansion;
    slong nvars = expansion->terms.nvars;
    arb_ptr scales = _arb_vec_init(expansion->size + 1);
    arb_ptr factor = scales + expansion->size;
    fmpz *binomials = _fmpz_vec_init(2);
    for (slong i = 0; i < expansion->size; i++) {
        arb_one(scales + i);
        for (slong v = 0; v < nvars; v++) {
            arb_set_fmpq(factor, bl_tolerance_of(expansion->request->claim.tolerance, i) + v,
                         precision);
            arb_pow_ui(factor, factor, (ulong)power[v], precision);
            arb_mul(scales + i, scales + i, factor, precision);
        }
    }
    arb_mat_zero(state->shifted);
    for (slong t = 0; t < expansion->width; t++) {
        const bl_exponent *term = bl_terms_at(&expansion->terms, t);
        if (!bl_term_divides(power, term, nvars)) {
            continue;
        }
        fmpz_one(binomials);
        for (slong v = 0; v < nvars; v++) {
            state->quotient[v] = term[v] - power[v];
            fmpz_bin_uiui(binomials + 1, (ulong)term[v], (ulong)power[v]);
            fmpz_mul(binomials, binomials, binomials + 1);
        }
        slong rest = bl_terms_find(&expansion->terms, state->quotient);
        for (slong i = 0; i < expansion->size; i++) {
            arb_mul_fmpz(factor, scales + i, binomials, precision);
            arb_mul(arb_mat_entry(state->shifted, i, t), factor,
                    arb_mat_entry(state->values, i, rest), precision);
        }
    }
    _fmpz_vec_clear(binomials, 2);
    _arb_vec_clear(scales, expansion->size + 1);
}

static void shift_polynomials(expander *state, const bl_exponent *power)
{
    const bl_expansion *expansion = state->expansion;
    shift_terms(state, power, expansion->precision);
    arb_mat_t tails;
    arb_mat_window_init(tails, state->shifted, 0, 0, expansion->size, expansion->size);
    arb_mat_mul(state->product, tails, expansion->coefficients, expansion->precision);
    arb_mat_window_clear(tails);
    for (slong i = 0; i < expansion->size; i++) {
        arb_ptr row = arb_mat_entry(state->product, i, expansion->size);
        _arb_vec_add(row, row, arb_mat_entry(state->shifted, i, expansion->size),
                     expansion->width - expansion->size, expansion->precision);
    }
}

/* Scales each border polynomial so that its largest slope is about 1, and sets the weights. */
static void choose_units(expander *state)
{
    bl_expansion *expansion = state->expansion;
    mag_ptr largest = _mag_vec_init(expansion->width + 1);
    mag_ptr size = largest + expansion->width;
    for (slong a = 1; a < expansion->width; a++) {
        const bl_exponent *power = bl_terms_at(&expansion->terms, a);
        if (bl_term_degree(power, expansion->terms.nvars) > 1) {
            continue;
        }
        shift_polynomials(state, power);
        for (slong e = 0; e < expansion->size * expansion->width; e++) {
            slong j = e % expansion->width;
            arb_get_mag(size, arb_mat_entry(state->product, e / expansion->width, j));
            mag_max(largest + j, largest + j, size);
        }
    }
    for (slong j = 0; j < expansion->width; j++) {
        if (j >= expansion->size) {
            expansion->units[j] =
                mag_is_special(largest + j) ? 0 : fmpz_get_si(MAG_EXPREF(largest + j));
            mag_set_ui_2exp_si(state->weights + j, 1, -expansion->units[j]);
        }
        for (slong t = 0; t < expansion->size; t++) {
            arb_get_mag(size, arb_mat_entry(expansion->coefficients, t, j));
            mag_mul_2exp_si(size, size, -expansion->units[j]);
            mag_max(state->weights + t, state->weights + t, size);
        }
    }
    _mag_vec_clear(largest, expansion->width + 1);
}

/* An upper bound, infinite if need be. */
static double mag_to_double(const mag_t size)
{
    return mag_cmp_2exp_si(size, 900) < 0 ? mag_get_d(size) : INFINITY;
}

/* Bounds a Taylor coefficient of every polynomial at once, by the triangle inequality. */
static double crude_bound(expander *state, const bl_exponent *power)
{
    const bl_expansion *expansion = state->expansion;
    shift_terms(state, power, MAG_BITS);
    mag_ptr sizes = _mag_vec_init(3);
    for (slong i = 0; i < expansion->size; i++) {
        mag_zero(sizes + 1);
        for (slong t = 0; t < expansion->width; t++) {
            arb_get_mag(sizes + 2, arb_mat_entry(state->shifted, i, t));
            mag_addmul(sizes + 1, sizes + 2, state->weights + t);
        }
        mag_max(sizes, sizes, sizes + 1);
    }
    double bound = mag_to_double(sizes);
    _mag_vec_clear(sizes, 3);
    return bound;
}

static void keep_coefficients(expander *state, slong index)
{
    bl_expansion *expansion = state->expansion;
    double *kept = BL_NEW(double, expansion->size * expansion->width);
    expansion->taylor[index] = kept;
    shift_polynomials(state, bl_terms_at(&expansion->terms, index));
    for (slong e = 0; e < expansion->size * expansion->width; e++) {
        slong j = e % expansion->width;
        arb_ptr entry = arb_mat_entry(state->product, e / expansion->width, j);
        arb_mul_2exp_si(entry, entry, -expansion->units[j]);
        kept[e] = arf_get_d(arb_midref(entry), ARF_RND_UP);
        expansion->slack[e] +=
            2 * (mag_to_double(arb_radref(entry)) + BL_ENCLOSE_ROUNDING * fabs(kept[e]));
    }
}

static bl_status expand(expander *state, bool whole)
{
    bl_expansion *expansion = state->expansion;
    bl_context *context = expansion->request->context;
    slong entries = expansion->size * expansion->width;
    BL_TRY(find_coefficients(state));
    choose_units(state);
    /* This much covers any underflow, squares included. */
    double dropped = 1e-100;
    double kept = 0;
    for (slong a = 1; a < expansion->width; a++) {
        BL_TRY(bl_progress(context, "enclosure", a, expansion->width));
        double bound = whole ? INFINITY : crude_bound(state, bl_terms_at(&expansion->terms, a));
        if (bound * (double)entries < 1e-6) {
            dropped += 2 * bound;
            continue;
        }
        kept += (double)entries * sizeof(double);
        BL_TRY(bl_reserve(context, kept, "the enclosure of the border basis"));
        keep_coefficients(state, a);
    }
    for (slong e = 0; e < entries; e++) {
        expansion->slack[e] += dropped;
    }
    return BL_OK;
}

bl_status bl_expansion_init(bl_expansion *expansion, const bl_enclosure_request *request,
                            bool whole)
{
    slong size = request->claim.order_ideal->length;
    *expansion = (bl_expansion){.request = request, .size = size};
    bl_terms border;
    bl_terms_init(&border, request->claim.points->nvars);
    bl_border(&border, request->claim.order_ideal, request->ordering);
    bl_terms_init(&expansion->terms, border.nvars);
    bl_terms_set(&expansion->terms, request->claim.order_ideal);
    for (slong b = 0; b < border.length; b++) {
        bl_terms_add(&expansion->terms, bl_terms_at(&border, b));
    }
    bl_terms_clear(&border);
    slong width = expansion->terms.length;
    BL_TRY(bl_reserve(request->context, 500 * (double)size * (double)width,
                      "the enclosure of the border basis"));
    expansion->width = width;
    arb_mat_init(expansion->coefficients, size, width);
    expansion->units = BL_NEW(slong, width);
    expansion->taylor = BL_NEW(double *, width);
    expansion->slack = BL_NEW(double, size *width);

    expander state = {.expansion = expansion,
                      .weights = _mag_vec_init(width),
                      .quotient = BL_NEW(bl_exponent, request->claim.points->nvars)};
    arb_mat_init(state.values, size, width);
    arb_mat_init(state.shifted, size, width);
    arb_mat_init(state.product, size, width);
    bl_status status = expand(&state, whole);
    arb_mat_clear(state.values);
    arb_mat_clear(state.shifted);
    arb_mat_clear(state.product);
    _mag_vec_clear(state.weights, width);
    bl_free(state.quotient);
    return status;
}

void bl_expansion_clear(bl_expansion *expansion)
{
    if (expansion->width > 0) {
        arb_mat_clear(expansion->coefficients);
    }
    for (slong a = 0; a < expansion->width; a++) {
        bl_free(expansion->taylor[a]);
    }
    bl_free(expansion->taylor);
    bl_free(expansion->units);
    bl_free(expansion->slack);
    bl_terms_clear(&expansion->terms);
}

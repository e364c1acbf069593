/* Taylor expansions of the Lagrange and border polynomials, as doubles with proved errors. */
#include "stability/enclose/expansion.h"

typedef struct {
    bl_expansion *expansion;
    arb_mat_struct *values;  /* each term at each point */
    arb_mat_struct *product; /* one Taylor coefficient of each polynomial at each point */
    bl_term_tree tree;
    /* A column of balls about 0, which hold each term's coefficients in the polynomials' units. */
    arb_mat_struct *weights;
} expander;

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
        for (slong i = 0; i < expansion->size; i++) {
            bl_evaluate_terms_arb(arb_mat_entry(state->values, i, 0), &expansion->terms,
                                  bl_point(request->claim.points, i), expansion->precision);
        }
        if (solve(state, spare_bits)) {
            return BL_OK;
        }
        BL_TRY(bl_poll(request->context));
    }
}

/* Multiplies each point's row by its radii^power, which turns a shift in x into one in u. */
static void scale_rows(arb_mat_t rows, const bl_expansion *expansion, const bl_exponent *power,
                       slong precision)
{
    arb_t factor;
    arb_init(factor);
    for (slong e = 0; e < expansion->size * expansion->terms.nvars; e++) {
        slong i = e / expansion->terms.nvars;
        slong v = e % expansion->terms.nvars;
        if (power[v] > 0) {
            arb_ptr row = arb_mat_entry(rows, i, 0);
            arb_set_fmpq(factor, bl_tolerance_of(expansion->request->claim.tolerance, i) + v,
                         precision);
            arb_pow_ui(factor, factor, (ulong)power[v], precision);
            _arb_vec_scalar_mul(row, row, arb_mat_ncols(rows), factor, precision);
        }
    }
    arb_clear(factor);
}

/* A border polynomial is its tail plus its border term. */
static bl_status shift_polynomials(expander *state, slong index)
{
    const bl_expansion *expansion = state->expansion;
    const bl_exponent *power = bl_terms_at(&expansion->powers.terms, index);
    BL_TRY(bl_shift_polynomials(state->product, state->values, expansion->coefficients,
                                &state->tree, power, expansion->precision,
                                expansion->request->context));
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong t = expansion->size; t < expansion->width; t++) {
        slong quotient = bl_shift_term(binomial, &state->tree, t, power);
        for (slong i = 0; quotient >= 0 && i < expansion->size; i++) {
            arb_addmul_fmpz(arb_mat_entry(state->product, i, t),
                            arb_mat_entry(state->values, i, quotient), binomial,
                            expansion->precision);
        }
    }
    fmpz_clear(binomial);
    /* Each entry is rounded to a double next. */
    scale_rows(state->product, expansion, power, 64);
    return BL_OK;
}

/* Scales each border polynomial so that its largest slope is about 1, and sets the weights. */
static bl_status choose_units(expander *state)
{
    bl_expansion *expansion = state->expansion;
    mag_ptr largest = bl_pool_mags(&expansion->pool, expansion->width);
    mag_ptr size = bl_pool_mags(&expansion->pool, 1);
    for (slong a = 1; a <= expansion->powers.nvars; a++) {
        BL_TRY(shift_polynomials(state, a));
        for (slong e = 0; e < expansion->size * expansion->width; e++) {
            slong j = e % expansion->width;
            arb_get_mag(size, arb_mat_entry(state->product, e / expansion->width, j));
            mag_max(largest + j, largest + j, size);
        }
    }
    arb_ptr weights = arb_mat_entry(state->weights, 0, 0);
    for (slong j = 0; j < expansion->width; j++) {
        if (j >= expansion->size) {
            expansion->units[j] =
                mag_is_special(largest + j) ? 0 : fmpz_get_si(MAG_EXPREF(largest + j));
            mag_set_ui_2exp_si(arb_radref(weights + j), 1, -expansion->units[j]);
        }
        for (slong t = 0; t < expansion->size; t++) {
            arb_get_mag(size, arb_mat_entry(expansion->coefficients, t, j));
            mag_mul_2exp_si(size, size, -expansion->units[j]);
            mag_max(arb_radref(weights + t), arb_radref(weights + t), size);
        }
    }
    return BL_OK;
}

/* An upper bound, infinite if need be. */
static double mag_to_double(const mag_t size)
{
    return mag_cmp_2exp_si(size, 900) < 0 ? mag_get_d(size) : INFINITY;
}

/* Bounds a Taylor coefficient of every polynomial at once. */
static bl_status bound_crudely(double *bound, expander *state, slong index)
{
    const bl_expansion *expansion = state->expansion;
    const bl_exponent *power = bl_terms_at(&expansion->powers.terms, index);
    arb_mat_t column;
    mag_t size;
    arb_mat_init(column, expansion->size, 1);
    mag_init(size);
    bl_status status = bl_shift_polynomials(column, state->values, state->weights, &state->tree,
                                            power, MAG_BITS, expansion->request->context);
    scale_rows(column, expansion, power, MAG_BITS);
    arb_mat_bound_inf_norm(size, column);
    *bound = mag_to_double(size);
    arb_mat_clear(column);
    mag_clear(size);
    return status;
}

static bl_status keep_coefficients(expander *state, slong index)
{
    bl_expansion *expansion = state->expansion;
    double *kept = bl_pool_doubles(&expansion->pool, expansion->size * expansion->width);
    expansion->taylor[index] = kept;
    BL_TRY(shift_polynomials(state, index));
    for (slong e = 0; e < expansion->size * expansion->width; e++) {
        slong j = e % expansion->width;
        arb_ptr entry = arb_mat_entry(state->product, e / expansion->width, j);
        arb_mul_2exp_si(entry, entry, -expansion->units[j]);
        kept[e] = arf_get_d(arb_midref(entry), ARF_RND_UP);
        expansion->slack[e] +=
            2 * (mag_to_double(arb_radref(entry)) + BL_ENCLOSE_ROUNDING * fabs(kept[e]));
    }
    return BL_OK;
}

static bl_status expand(expander *state, bool whole)
{
    bl_expansion *expansion = state->expansion;
    bl_context *context = expansion->request->context;
    slong entries = expansion->size * expansion->width;
    BL_TRY(find_coefficients(state));
    BL_TRY(choose_units(state));
    /* This much covers any underflow, squares included. */
    double dropped = 1e-100;
    double kept = 0;
    for (slong a = 1; a < expansion->width; a++) {
        BL_TRY(bl_progress(context, "enclosure", a, expansion->width));
        double bound = INFINITY;
        BL_TRY(whole ? BL_OK : bound_crudely(&bound, state, a));
        /* So little cannot show in the three digits of a radius. */
        if (bound * (double)entries < 1e-6) {
            dropped += 2 * bound;
            continue;
        }
        kept += (double)entries * sizeof(double);
        BL_TRY(bl_reserve(context, kept, "the enclosure of the border basis"));
        BL_TRY(keep_coefficients(state, a));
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
    bl_terms border = bl_border(request->claim.order_ideal, request->ordering);
    bl_terms_init_set(&expansion->terms, request->claim.order_ideal);
    bl_terms_add_all(&expansion->terms, &border);
    bl_terms_clear(&border);
    slong width = expansion->width = expansion->terms.length;
    BL_TRY(bl_reserve(request->context, 500 * (double)size * (double)width,
                      "the enclosure of the border basis"));
    bl_pool *pool = &expansion->pool;
    expansion->coefficients = bl_pool_ball_matrix(pool, size, width);
    expansion->units = bl_pool_indices(pool, width);
    expansion->taylor = BL_POOL_NEW(pool, double *, width);
    expansion->slack = bl_pool_doubles(pool, size * width);
    bl_local_powers_init(&expansion->powers, &expansion->terms);
    expander state = {.expansion = expansion,
                      .values = bl_pool_ball_matrix(pool, size, width),
                      .product = bl_pool_ball_matrix(pool, size, width),
                      .weights = bl_pool_ball_matrix(pool, width, 1)};
    bl_term_tree_init(&state.tree, &expansion->terms);
    bl_status status = expand(&state, whole);
    bl_term_tree_clear(&state.tree);
    return status;
}

void bl_expansion_clear(bl_expansion *expansion)
{
    bl_pool_clear(&expansion->pool);
    bl_local_powers_clear(&expansion->powers);
    bl_terms_clear(&expansion->terms);
}

/* The perturbed border basis: by a contraction, and where that is loose by patterns of signs. */
#include "stability/enclose/expansion.h"

/* The limits within which the bounds on rounding hold: for the patterns of signs, and for the rest.
 */
enum { MOST_SIGNS = 24, MOST_SIGNED_VARIABLES = 256, MOST_TERMS = 1 << 18 };
_Static_assert(MOST_SIGNS <= (int)BL_RANGE_MOST_DEGREE &&
                   MOST_SIGNS * (MOST_SIGNED_VARIABLES + 1) <= BL_RANGE_MOST_TERMS,
               "bisection must bound its rounding");
/* Operations for each unit of budget: to tighten an enclosure, and to find one at all. */
static const double WORK_TO_TIGHTEN = 1e6, WORK_TO_ENCLOSE = 1e7;

/* A contraction that inflates the variations by less leaves the signs nothing to gain. One that
 * inflates them by more than the second is hardly an enclosure. */
static const double TIGHT = 1.05, LOOSE = 2;

typedef struct {
    bl_expansion expansion;
    double *variations; /* size by width: bounds |f_j(q) - f_j(p_i)| over neighbourhood i */
    double *factor;     /* of I - R, where R is the square part of the variations */
    slong *pivots;
    double *bounds;
    arb_ptr values, changes, extremes; /* of one polynomial */
    bool signs;                        /* the patterns of signs are few enough to try */
    bool enclosed;                     /* every polynomial so far is */
    double spent;
} encloser;

/* The most that the term reaches on the unit ball: sqrt(prod (a_v / |a|)^a_v). It is kept
 * far above underflow. */
static double peak_on_ball(const bl_exponent *power, slong nvars)
{
    double degree = (double)bl_term_degree(power, nvars);
    double peak = 1;
    for (slong v = 0; v < nvars; v++) {
        for (bl_exponent e = 0; e < power[v]; e++) {
            peak *= sqrt(power[v] / degree);
        }
    }
    return FLINT_MAX(peak, 1e-10);
}

static void bound_variations(encloser *state)
{
    const bl_expansion *expansion = &state->expansion;
    slong entries = expansion->size * expansion->width;
    slong nvars = expansion->terms.nvars;
    bool ball = expansion->request->claim.tolerance->shape == BL_ELLIPSOID;
    double *squares = bl_pool_doubles(&state->expansion.pool, entries);
    for (slong a = 1; a < expansion->width; a++) {
        const bl_exponent *power = bl_terms_at(&expansion->powers.terms, a);
        const double *taylor = expansion->taylor[a];
        bool squared = ball && bl_term_degree(power, nvars) == 1;
        double peak = ball ? peak_on_ball(power, nvars) : 1;
        for (slong e = 0; taylor != NULL && e < entries; e++) {
            squares[e] += squared ? taylor[e] * taylor[e] : 0;
            state->variations[e] += squared ? 0 : peak * fabs(taylor[e]);
        }
    }
    for (slong e = 0; e < entries; e++) {
        slong i = e / expansion->width;
        slong j = e % expansion->width;
        state->variations[e] += sqrt(squares[e]) + expansion->slack[e];
        if (j < expansion->size) {
            state->factor[i * expansion->size + j] = (i == j) - state->variations[e];
        }
    }
    bl_dense_lu(state->factor, state->pivots, expansion->size);
}

/* The values y of the change satisfy |y| <= R |y| + c, with c the variations of the border
 * polynomial. If 0 < R z + c < z then |y| <= z. Returns sum z / sum c, or infinity for no z. */
static double contract(encloser *state, slong column)
{
    slong size = state->expansion.size;
    slong width = state->expansion.width;
    double total = 0;
    for (slong i = 0; i < size; i++) {
        total += state->variations[i * width + column];
    }
    /* Raising c by too little to show in three digits makes the inequality strict. */
    for (slong i = 0; i < size; i++) {
        state->bounds[i] = state->variations[i * width + column] + 1e-4 * total / (double)size;
    }
    bl_dense_solve_lu(state->bounds, state->factor, state->pivots, size);
    double sum = 0;
    for (slong i = 0; i < size; i++) {
        const double *row = state->variations + i * width;
        double image =
            (bl_dense_dot(row, state->bounds, size) + row[column]) * (1 + BL_ENCLOSE_ROUNDING);
        if (!(state->bounds[i] > 0 && state->bounds[i] < 1e100 && image < state->bounds[i])) {
            return INFINITY;
        }
        sum += state->bounds[i];
    }
    return sum / total;
}

static void changes_from_bounds(encloser *state)
{
    slong size = state->expansion.size;
    for (slong j = 0; j < size; j++) {
        mag_set_d(arb_radref(state->values + j), state->bounds[j]);
    }
    for (slong t = 0; t < size; t++) {
        arb_dot(state->changes + t, NULL, 0, arb_mat_entry(state->expansion.coefficients, t, 0), 1,
                state->values, 1, size, MAG_BITS);
    }
}

static double work_for_signs(slong size, slong width)
{
    return ldexp((double)(width - size) * (double)(size * width * (size + 8)), (int)size + 2);
}

static bl_status enclose_column(encloser *state, slong column)
{
    const bl_expansion *expansion = &state->expansion;
    double inflation = contract(state, column);
    state->enclosed = inflation < INFINITY;
    if (state->enclosed) {
        changes_from_bounds(state);
    }
    double allowed = (double)expansion->request->budget *
                     (inflation < LOOSE ? WORK_TO_TIGHTEN : WORK_TO_ENCLOSE);
    if (!state->signs || inflation < TIGHT ||
        work_for_signs(expansion->size, expansion->width) > allowed) {
        return bl_poll(expansion->request->context);
    }
    bool found = false;
    double left = allowed - state->spent;
    BL_TRY(
        bl_enclose_by_signs(&found, state->extremes, expansion, column, state->variations, &left));
    state->spent = allowed - left;
    for (slong t = 0; found && t < expansion->size; t++) {
        if (!state->enclosed ||
            mag_cmp(arb_radref(state->extremes + t), arb_radref(state->changes + t)) < 0) {
            arb_swap(state->changes + t, state->extremes + t);
        }
    }
    state->enclosed = state->enclosed || found;
    return BL_OK;
}

/* With about three digits of the radius, and the midpoint to the same place. */
static bl_value *ball_to_value(arb_t ball, slong digits)
{
    slong known = FLINT_MIN(arb_rel_accuracy_bits(ball), 16 * bl_bits_for_digits(digits));
    if (known < -7) {
        mag_t size;
        mag_init_set_arf(size, arb_midref(ball));
        arb_add_error_mag(ball, size);
        mag_clear(size);
        arf_zero(arb_midref(ball));
    }
    return bl_value_new_arb(ball, known < -7 ? 1 : FLINT_MAX(1, (known + 11) * 3 / 10));
}

static bl_value *polynomial_of(const bl_expansion *expansion, slong column, arb_ptr changes)
{
    bl_value *polynomial =
        bl_polynomial_from_fmpq(bl_terms_at(&expansion->terms, column), &expansion->terms, NULL, 0);
    for (slong t = expansion->size - 1; t >= 0; t--) {
        arb_mul_2exp_si(changes + t, changes + t, expansion->units[column]);
        arb_add(changes + t, changes + t, arb_mat_entry(expansion->coefficients, t, column),
                expansion->precision);
        bl_polynomial_append(polynomial, bl_terms_at(&expansion->terms, t),
                             ball_to_value(changes + t, expansion->request->digits));
    }
    return polynomial;
}

/* Appends the polynomials in turn, up to the first that it cannot enclose. */
static bl_status enclose_columns(bl_value *basis, encloser *state)
{
    const bl_expansion *expansion = &state->expansion;
    bl_pool *pool = &state->expansion.pool;
    slong size = expansion->size;
    state->variations = bl_pool_doubles(pool, size * expansion->width);
    state->factor = bl_pool_doubles(pool, size * size);
    state->pivots = bl_pool_indices(pool, size);
    state->bounds = bl_pool_doubles(pool, size);
    state->values = bl_pool_balls(pool, size);
    state->changes = bl_pool_balls(pool, size);
    state->extremes = bl_pool_balls(pool, size);
    bound_variations(state);
    state->enclosed = true;
    for (slong column = size; state->enclosed && column < expansion->width; column++) {
        BL_TRY(enclose_column(state, column));
        if (state->enclosed) {
            bl_list_append(basis, polynomial_of(expansion, column, state->changes));
        }
    }
    return BL_OK;
}

static bl_status enclose(bl_value **basis, const bl_enclosure_request *request)
{
    BL_TRY(bl_require_rounding_to_nearest(request->context));
    slong size = request->claim.order_ideal->length;
    double allowed = (double)request->budget * WORK_TO_ENCLOSE;
    encloser state = {.signs = size <= MOST_SIGNS &&
                               request->claim.points->nvars <= MOST_SIGNED_VARIABLES &&
                               work_for_signs(size, size + 1) <= allowed};
    bl_value *polynomials = bl_value_new_list();
    bl_status status = bl_expansion_init(&state.expansion, request, state.signs);
    if (status == BL_OK && state.expansion.width <= MOST_TERMS) {
        status = enclose_columns(polynomials, &state);
    }
    *basis = status == BL_OK && state.enclosed ? bl_value_retain(polynomials) : NULL;
    bl_value_free(polynomials);
    bl_expansion_clear(&state.expansion);
    return status;
}

static bool nothing_moves(const bl_tolerance *tolerance)
{
    slong left = tolerance->rows * tolerance->nvars;
    while (left > 0 && fmpq_is_zero(tolerance->radii + left - 1)) {
        left--;
    }
    return left == 0;
}

bl_status bl_enclose_border_basis(bl_value *result, const bl_enclosure_request *request)
{
    const bl_value *unperturbed = request->border_basis;
    const char *obstacle =
        "the tolerance is too near the stability radius for the bounds; a larger "
        "budget may help where there are fewer than 20 points";
    bl_value *basis = NULL;
    if (bl_value_length(unperturbed) == 0) {
        obstacle = "the order ideal supports no border basis";
    } else if (!request->stable) {
        obstacle = "the order ideal is not proved stable";
    } else if (nothing_moves(request->claim.tolerance)) {
        basis = bl_value_retain(unperturbed);
    } else {
        BL_TRY(enclose(&basis, request));
    }
    if (basis == NULL) {
        bl_note(request->context, "no enclosure of the perturbed border basis: %s", obstacle);
    }
    bl_record_set(result, "perturbed_border_basis", basis != NULL ? basis : bl_value_new_null());
    return BL_OK;
}

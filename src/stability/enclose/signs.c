/* The enclosure from extreme solutions, one for each pattern of signs (as Rohn's for interval
 * systems).
 *
 * Suppose that for each pattern s there is an h_s on the order ideal with s_i (g + h_s) >= 0 all
 * over neighbourhood i. Let g + h vanish at the moved points q_i. A coefficient of h_s - h is
 * sum_i w_i (g + h_s)(q_i) for a row w of the inverse evaluation matrix there: at least 0 for
 * s = sign(w), at most 0 for s = -sign(w). So it lies between the least and greatest of the h_s. */
#include "stability/enclose/expansion.h"

/* A few rounds that move every failing site nearly always settle a pattern. */
enum { BLOCK_EXCHANGES = 8, MOST_EXCHANGES = 60 };
/* The share of its variation by which a polynomial is asked to clear 0, so that bounds can see it.
 */
static const double CLEARANCE = 0.02;

typedef struct {
    const bl_expansion *expansion;
    slong column;
    ulong pattern;
    bl_range range;
    double *coefficients; /* of the polynomial in hand, about one point */
    double *margins;
    double *rows, *right; /* s_i (g + h)(site_i) = margin_i, as equations in h's values */
    double *factor, *values;
    slong *pivots;
} exchange;

static double sign_at(const exchange *state, slong point)
{
    return (state->pattern >> point & 1) != 0 ? -1 : 1;
}

static void move_site(exchange *state, slong point, const double *shift)
{
    const bl_expansion *expansion = state->expansion;
    double *row = state->rows + point * expansion->size;
    BL_ZERO(row, expansion->size);
    row[point] = 1;
    state->right[point] = sign_at(state, point) * state->margins[point];
    if (shift != NULL) {
        bl_range_set_powers(&state->range, shift);
    }
    for (slong a = 1; shift != NULL && a < expansion->width; a++) {
        const double *taylor = expansion->taylor[a] + point * expansion->width;
        double power = state->range.powers[a];
        bl_dense_add_multiple(row, power, taylor, expansion->size);
        state->right[point] -= power * taylor[state->column];
    }
}

/* Is s_i (g + h) >= 0 on the neighbourhood? Its expansion must exceed the slack of its parts. */
static bool keeps_sign(exchange *state, slong point)
{
    const bl_expansion *expansion = state->expansion;
    const double *slack = expansion->slack + point * expansion->width;
    double *coefficients = state->coefficients;
    double sign = sign_at(state, point);
    coefficients[0] = sign * state->values[point];
    for (slong a = 1; a < expansion->width; a++) {
        const double *taylor = expansion->taylor[a] + point * expansion->width;
        coefficients[a] =
            sign * (taylor[state->column] + bl_dense_dot(taylor, state->values, expansion->size));
    }
    double floor = slack[state->column] + BL_ENCLOSE_ROUNDING * fabs(coefficients[0]);
    for (slong j = 0; j < expansion->size; j++) {
        floor += slack[j] * fabs(state->values[j]);
    }
    bl_range *range = &state->range;
    bl_range_descend(range, coefficients);
    bool kept = bl_range_exceeds(range, coefficients, floor);
    if (!kept) {
        bl_range_polish(range, coefficients);
    }
    return kept;
}

/* Solves at the sites, and moves those where the sign fails to where it fails most. Moving only
 * the first of them, in the later rounds, keeps the exchange from cycling. */
static bool find_extreme(exchange *state, double most_work)
{
    slong size = state->expansion->size;
    for (int round = 0; round < MOST_EXCHANGES && state->range.work < most_work; round++) {
        state->range.work += (double)(size * size * (size + 2 * state->expansion->width));
        BL_COPY(state->factor, state->rows, size * size);
        BL_COPY(state->values, state->right, size);
        bl_dense_lu(state->factor, state->pivots, size);
        bl_dense_solve_lu(state->values, state->factor, state->pivots, size);
        bool holds = true;
        for (slong i = 0; i < size && (holds || round < BLOCK_EXCHANGES); i++) {
            bool kept = keeps_sign(state, i);
            if (!kept || state->range.seen < state->margins[i]) {
                move_site(state, i, state->range.at);
            }
            holds = holds && kept;
        }
        if (holds) {
            return true;
        }
    }
    return false;
}

/* `ends` holds a lower end for each coefficient, and then an upper one. */
static void include_extreme(arb_ptr ends, const exchange *state)
{
    const bl_expansion *expansion = state->expansion;
    slong size = expansion->size;
    arb_ptr values = _arb_vec_init(size + 1);
    arb_ptr change = values + size;
    for (slong j = 0; j < size; j++) {
        arb_set_d(values + j, state->values[j]);
    }
    for (slong t = 0; t < size; t++) {
        arb_dot(change, NULL, 0, arb_mat_entry(expansion->coefficients, t, 0), 1, values, 1, size,
                64);
        arb_min(ends + t, ends + t, change, 64);
        arb_max(ends + size + t, ends + size + t, change, 64);
    }
    _arb_vec_clear(values, size + 1);
}

/* In Gray code order, so that each pattern starts from the sites of a neighbour. */
static bl_status visit_patterns(bool *enclosed, arb_ptr ends, exchange *state, double most_work)
{
    slong size = state->expansion->size;
    for (slong i = 0; i < size; i++) {
        move_site(state, i, NULL);
    }
    *enclosed = true;
    for (ulong step = 0; *enclosed && step < UWORD(1) << size; step++) {
        BL_TRY(bl_poll(state->expansion->request->context));
        if (step > 0) {
            slong point = 0;
            while ((step >> point & 1) == 0) {
                point++;
            }
            state->pattern ^= UWORD(1) << point;
            move_site(state, point, NULL);
        }
        *enclosed = find_extreme(state, most_work);
        if (*enclosed) {
            include_extreme(ends, state);
        }
    }
    return BL_OK;
}

bl_status bl_enclose_by_signs(bool *enclosed, arb_ptr changes, const bl_expansion *expansion,
                              slong column, const double *variations, double *work)
{
    slong size = expansion->size;
    bl_pool pool = {0};
    exchange state = {.expansion = expansion,
                      .column = column,
                      .coefficients = bl_pool_doubles(&pool, expansion->width),
                      .margins = bl_pool_doubles(&pool, size),
                      .rows = bl_pool_doubles(&pool, size * size),
                      .right = bl_pool_doubles(&pool, size),
                      .factor = bl_pool_doubles(&pool, size * size),
                      .values = bl_pool_doubles(&pool, size),
                      .pivots = bl_pool_indices(&pool, size)};
    bl_range_init(&state.range, &expansion->powers, expansion->request->claim.tolerance->shape,
                  &pool);
    double largest = 0;
    for (slong i = 0; i < size; i++) {
        largest = FLINT_MAX(largest, variations[i * expansion->width + column]);
    }
    /* Where a polynomial hardly varies, the other points' changes still reach it. */
    for (slong i = 0; i < size; i++) {
        double slack = expansion->slack[i * expansion->width + column];
        state.margins[i] =
            CLEARANCE * (variations[i * expansion->width + column] + largest / 20) + 4 * slack;
    }
    arb_ptr ends = bl_pool_balls(&pool, 2 * size);
    bl_status status = visit_patterns(enclosed, ends, &state, *work);
    for (slong t = 0; t < size; t++) {
        arb_union(changes + t, ends + t, ends + size + t, 64);
    }
    *work -= state.range.work;
    bl_pool_clear(&pool);
    return status;
}

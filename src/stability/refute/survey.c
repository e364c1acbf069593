/* Each point is moved down the polynomial's slope by whole multiples of a decimal share of its
 * tolerance, so the length of the move is known exactly. The signs at both ends come from doubles
 * where docs/proofs.md's bound settles them, and else from exact arithmetic. */
#include "stability/refute/survey.h"

#include "linalg/dense/dense.h"
#include "stability/refute/exact.h"

#include <string.h>

/* The witness's factor is a million units or so: fine enough for five digits, and the squares of
 * such moves add up exactly in doubles. */
enum { UNIT_DIGITS = 6 };
/* Newton's method gets there in a few steps, or wanders. */
enum { MOST_NEWTON_STEPS = 24 };
/* Added to every size, so that the relative error bound covers underflow too. */
static const double TINY = 0x1p-900;
/* Radii and units outside these limits could underflow in their product. */
static const double LEAST_RADIUS = 1e-200, LEAST_UNIT = 1e-90;
/* Longer moves are no whole numbers in doubles. */
static const double LONGEST_MOVE = 0x1p52;

/* Takes the first member as the origin, unless 0 is as near: that spares a subtraction. */
static void choose_frame(bl_survey *survey, slong v)
{
    const bl_points *members = &survey->set->points;
    const fmpq *first = bl_point(members, 0) + v;
    fmpq_t gap;
    fmpq_init(gap);
    slong spread = WORD_MIN;
    for (slong i = 1; i < members->count; i++) {
        fmpq_sub(gap, bl_point(members, i) + v, first);
        spread = fmpq_is_zero(gap) ? spread : FLINT_MAX(spread, bl_magnitude(gap));
    }
    fmpq_clear(gap);
    survey->exponents[v] =
        spread > WORD_MIN ? spread : bl_magnitude(survey->set->tolerance.radii + v);
    if (bl_magnitude(first) > survey->exponents[v] + 1) {
        fmpq_set(survey->origin + v, first);
    }
}

static bl_status place_table(bl_survey *survey, bl_context *context)
{
    const bl_working_set *set = survey->set;
    const bl_points *table = set->table;
    slong nvars = table->nvars;
    slong rows = set->table_tolerance->rows;
    BL_TRY(bl_reserve(context, 8.0 * (double)table->count * (double)(3 * nvars + 2),
                      "the check of a witness"));
    survey->origin = bl_pool_rationals(&survey->pool, nvars);
    survey->exponents = bl_pool_indices(&survey->pool, nvars);
    survey->positions = bl_pool_doubles(&survey->pool, table->count * nvars);
    survey->radii = bl_pool_doubles(&survey->pool, rows * nvars);
    for (slong v = 0; v < nvars; v++) {
        choose_frame(survey, v);
    }
    fmpq *moved = bl_pool_rationals(&survey->pool, 1);
    for (slong place = 0; place < table->count; place++) {
        slong point = bl_scattered_point(set, place);
        if (point == set->indices[0]) {
            survey->member = survey->positions + place * nvars;
        }
        for (slong v = 0; v < nvars; v++) {
            const fmpq *position = bl_point(table, point) + v;
            if (!fmpq_is_zero(survey->origin + v)) {
                fmpq_sub(moved, position, survey->origin + v);
                position = moved;
            }
            survey->positions[place * nvars + v] = bl_scaled_double(position, survey->exponents[v]);
            if (place < rows) {
                const fmpq *exact = bl_tolerance_of(set->table_tolerance, point) + v;
                double radius = bl_scaled_double(exact, survey->exponents[v]);
                survey->radii[place * nvars + v] =
                    radius >= LEAST_RADIUS || fmpq_is_zero(exact) ? radius : NAN;
            }
        }
        BL_TRY(place % 4096 == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

bl_status bl_survey_prepare(bl_survey *survey, const bl_working_set *set, bl_context *context)
{
    if (survey->set != NULL) {
        return BL_OK;
    }
    survey->set = set;
    bl_status status = place_table(survey, context);
    if (status != BL_OK) {
        bl_pool_clear(&survey->pool);
        *survey = (bl_survey){0};
    }
    return status;
}

typedef struct {
    const bl_survey *survey;
    slong nvars;
    bool box;
    bl_term_tree tree;
    bl_signer signer;
    double *coefficients; /* in the survey's coordinates, times a power of two */
    fmpq *unit;           /* moves count in this share of the tolerance */
    double rough_unit;
    double reach; /* the witness's factor in whole units, rounded down */

    slong point; /* the one in hand */
    const double *position, *radii;
    double *sums, *sizes, *powers; /* for each term */
    double *at, *extent, *slope, *aim, *move;
    fmpq *moved;
    bl_pool pool;
} pass;

/* Rewrites the polynomial about the origin, exactly, by Horner's rule along each variable. */
static void set_coefficients(pass *state, const bl_witness *witness)
{
    const bl_terms *terms = &witness->terms;
    fmpq *shifted = bl_pool_rationals(&state->pool, terms->length);
    slong *exponents = bl_pool_indices(&state->pool, terms->length);
    bl_copy_rationals(shifted, witness->coefficients, terms->length);
    for (slong v = 0; v < state->nvars; v++) {
        for (slong power = 0; power < state->tree.degrees[v]; power++) {
            for (slong t = terms->length - 1; t > 0; t--) {
                if (bl_terms_at(terms, t)[v] > power) {
                    fmpq_addmul(shifted + bl_term_tree_quotient(&state->tree, t, v), shifted + t,
                                state->survey->origin + v);
                    exponents[t] += state->survey->exponents[v];
                }
            }
        }
    }
    slong largest = WORD_MIN / 2;
    for (slong t = 0; t < terms->length; t++) {
        slong size = bl_magnitude(shifted + t) + exponents[t];
        largest = fmpq_is_zero(shifted + t) ? largest : FLINT_MAX(largest, size);
    }
    for (slong t = 0; t < terms->length; t++) {
        state->coefficients[t] = bl_scaled_double(shifted + t, largest - exponents[t]);
    }
}

static void pass_init(pass *state, const bl_survey *survey, const bl_witness *witness)
{
    slong nvars = witness->terms.nvars;
    slong length = witness->terms.length;
    *state =
        (pass){.survey = survey, .nvars = nvars, .box = survey->set->tolerance.shape == BL_BOX};
    bl_pool *pool = &state->pool;
    state->coefficients = bl_pool_doubles(pool, length);
    state->sums = bl_pool_doubles(pool, length);
    state->sizes = bl_pool_doubles(pool, length);
    state->powers = bl_pool_doubles(pool, length);
    state->at = bl_pool_doubles(pool, nvars);
    state->extent = bl_pool_doubles(pool, nvars);
    state->slope = bl_pool_doubles(pool, nvars);
    state->aim = bl_pool_doubles(pool, nvars);
    state->move = bl_pool_doubles(pool, nvars);
    state->unit = bl_pool_rationals(pool, 1);
    state->moved = bl_pool_rationals(pool, nvars);
    bl_term_tree_init(&state->tree, &witness->terms);
    bl_signer_init(&state->signer, &state->tree, witness->coefficients);
    set_coefficients(state, witness);
    bl_power_of_ten_below(state->unit, witness->factor);
    for (int digit = 0; digit < UNIT_DIGITS; digit++) {
        fmpq_div_fmpz(state->unit, state->unit, (const fmpz[]){10});
    }
    state->rough_unit = bl_scaled_double(state->unit, 0);
    state->rough_unit = state->rough_unit >= LEAST_UNIT ? state->rough_unit : NAN;
    fmpq_div(state->moved, witness->factor, state->unit);
    fmpz_fdiv_q(&state->moved->num, &state->moved->num, &state->moved->den);
    state->reach = fmpz_get_d(&state->moved->num);
    fmpq_zero(state->moved);
}

static void pass_clear(pass *state)
{
    bl_pool_clear(&state->signer.pool);
    bl_term_tree_clear(&state->tree);
    bl_pool_clear(&state->pool);
}

/* Leaves the value at the moved point in sums[0]. Returns its sign, or 0 if that is not proved. */
static int evaluate(pass *state, const double *move)
{
    const bl_term_tree *tree = &state->tree;
    double *restrict sums = state->sums;
    double *restrict sizes = state->sizes;
    for (slong v = 0; v < state->nvars; v++) {
        double shift = move[v] == 0 ? 0 : move[v] * (state->radii[v] * state->rough_unit);
        state->at[v] = state->position[v] + shift;
        state->extent[v] = fabs(state->position[v]) + fabs(shift) + TINY;
    }
    for (slong t = 0; t < tree->length; t++) {
        sums[t] = state->coefficients[t];
        sizes[t] = fabs(sums[t]) + TINY;
    }
    for (slong t = tree->length - 1; t > 0; t--) {
        sums[tree->parent[t]] += sums[t] * state->at[tree->variable[t]];
        sizes[tree->parent[t]] += sizes[t] * state->extent[tree->variable[t]];
    }
    double error = state->signer.unit_error * sizes[0];
    return (sums[0] > error) - (sums[0] < -error);
}

static void place_exactly(pass *state, const double *move)
{
    const bl_working_set *set = state->survey->set;
    for (slong v = 0; v < state->nvars; v++) {
        fmpq *moved = state->moved + v;
        fmpq_one(moved);
        fmpz_set_d(fmpq_numref(moved), move[v]);
        fmpq_mul(moved, moved, state->unit);
        fmpq_mul(moved, moved, bl_tolerance_of(set->table_tolerance, state->point) + v);
        fmpq_add(moved, moved, bl_point(set->table, state->point) + v);
    }
}

/* The true sign, after a move of whole units. */
static int sign_after(pass *state, const double *move)
{
    int sign = evaluate(state, move);
    if (sign == 0) {
        place_exactly(state, move);
        sign = bl_signer_sign(&state->signer, state->moved);
    }
    return sign;
}

/* Sets `slope` to the direction of steepest ascent at the last place evaluated, as a move of length
 * 1. Returns the rise over that move. */
static double find_slope(pass *state)
{
    const bl_term_tree *tree = &state->tree;
    double *restrict slope = state->slope;
    double *restrict powers = state->powers;
    BL_ZERO(slope, state->nvars);
    powers[0] = 1;
    for (slong t = 1; t < tree->length; t++) {
        slope[tree->variable[t]] += state->sums[t] * powers[tree->parent[t]];
        powers[t] = powers[tree->parent[t]] * state->at[tree->variable[t]];
    }
    double rise = 0;
    for (slong v = 0; v < state->nvars; v++) {
        slope[v] *= state->radii[v];
        rise += state->box ? fabs(slope[v]) : slope[v] * slope[v];
    }
    rise = state->box ? rise : sqrt(rise);
    for (slong v = 0; v < state->nvars; v++) {
        slope[v] = state->box || rise == 0 ? (slope[v] > 0) - (slope[v] < 0) : slope[v] / rise;
    }
    return rise * state->rough_unit;
}

/* The square of a move's length; exact while it is below 2^53. */
static double square_of(const pass *state, const double *move)
{
    double square = 0;
    for (slong v = 0; v < state->nvars; v++) {
        square = state->box ? FLINT_MAX(square, move[v] * move[v]) : square + move[v] * move[v];
    }
    return square;
}

/* Does the sign change over `scale` times the direction, cut to whole units in `move`? */
static bool changes_sign(double *move, pass *state, int sign, const double *direction, double scale)
{
    for (slong v = 0; v < state->nvars; v++) {
        double length = scale * direction[v];
        if (!(fabs(length) < LONGEST_MOVE)) {
            return false;
        }
        move[v] = (double)(int64_t)length;
    }
    return sign_after(state, move) != sign;
}

/* Takes `aim` on to a move that ends near a zero, by Newton steps that at most double it. */
static void aim_at_zero(pass *state)
{
    for (int step = 0; step < MOST_NEWTON_STEPS && evaluate(state, state->aim) != 0; step++) {
        double length = -state->sums[0] / find_slope(state);
        double most = sqrt(square_of(state, state->aim)) + state->reach;
        length = fabs(length) > most && state->reach > 0 ? copysign(most, length) : length;
        bl_dense_add_multiple(state->aim, length, state->slope, state->nvars);
        if (!(fabs(length) > 1)) {
            break;
        }
    }
}

/* A neighbourhood that reaches a member holds the zero beside it, which steps from its own centre
 * may never find. The sign there differs from the centre's on one side. */
static bool crosses_at_member(double *move, pass *state, int sign)
{
    static const double stretches[] = {1 + 1e-5, 1 - 1e-5, 1.001, 0.999, 1.03, 0.97};
    for (slong v = 0; v < state->nvars; v++) {
        double gap = state->survey->member[v] - state->position[v];
        state->aim[v] = state->radii[v] > 0 ? gap / (state->radii[v] * state->rough_unit) : 0;
    }
    double limit = state->reach * state->reach;
    if (!(square_of(state, state->aim) <= limit)) {
        return false;
    }
    aim_at_zero(state);
    for (size_t i = 0; i < BL_COUNT_OF(stretches); i++) {
        if (changes_sign(move, state, sign, state->aim, stretches[i]) &&
            square_of(state, move) <= limit) {
            return true;
        }
    }
    return false;
}

/* Finds a move to a zero or beyond, and returns the square of its length, or infinity. */
static double find_move(double *move, pass *state)
{
    /* A zero that doubles have located is passed at once; others only as the move is stretched. */
    static const double stretches[] = {1 + 1e-5, 1.001, 1.03, 1.3, 2, 4, 16, 256, 65536};
    BL_ZERO(move, state->nvars);
    int sign = sign_after(state, move);
    if (sign == 0) {
        return 0;
    }
    find_slope(state);
    if (changes_sign(move, state, sign, state->slope, -sign * state->reach) ||
        crosses_at_member(move, state, sign)) {
        return square_of(state, move);
    }
    memset(state->aim, 0, (size_t)state->nvars * sizeof *state->aim);
    aim_at_zero(state);
    if (!(square_of(state, state->aim) > 1)) {
        find_slope(state);
        for (slong v = 0; v < state->nvars; v++) {
            state->aim[v] = -sign * FLINT_MAX(state->reach, 2) * state->slope[v];
        }
    }
    for (size_t i = 0; i < BL_COUNT_OF(stretches); i++) {
        if (changes_sign(move, state, sign, state->aim, stretches[i])) {
            return square_of(state, move);
        }
    }
    return INFINITY;
}

static void visit(pass *state, slong place, slong point)
{
    const bl_survey *survey = state->survey;
    state->point = point;
    state->position = survey->positions + place * state->nvars;
    state->radii =
        survey->radii + (survey->set->table_tolerance->rows > 1 ? place : 0) * state->nvars;
}

/* The moves are found again, which costs less than their exact ends. */
static bl_status set_brackets(bl_witness *extended, pass *state, const bl_witness *witness,
                              bl_context *context)
{
    const bl_working_set *set = state->survey->set;
    slong nvars = state->nvars;
    for (slong i = 0; i < set->count; i++) {
        const fmpq *low = witness->brackets + 2 * i * nvars;
        bl_witness_set_bracket(extended, set->indices[i], low, low + nvars);
    }
    double *move = state->move;
    for (slong place = 0; place < set->table->count; place++) {
        visit(state, place, bl_scattered_point(set, place));
        if (!set->is_member[state->point]) {
            BL_ZERO(move, nvars);
            bool below = sign_after(state, move) < 0;
            const fmpq *centre = bl_point(set->table, state->point);
            find_move(move, state);
            place_exactly(state, move);
            bl_witness_set_bracket(extended, state->point, below ? centre : state->moved,
                                   below ? state->moved : centre);
        }
        BL_TRY(place % 256 == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

/* `square` is that of the longest move, with a relative error far below 2^-30. */
static bl_status conclude(bl_extension *extension, pass *state, double square, bl_context *context)
{
    const bl_witness *witness = extension->witness;
    slong count = state->survey->set->table->count;
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set(factor, witness->factor);
    if (square > state->reach * state->reach) {
        fmpq_one(factor);
        fmpz_set_d(fmpq_numref(factor), sqrt(square) * (1 + 0x1p-30) + 1);
        fmpq_mul(factor, factor, state->unit);
        bl_round_decimal(factor, factor, extension->digits, MPFR_RNDU);
    }
    bool bracketed = bl_scaled_double(factor, 0) <= extension->bracketed_factor;
    /* As values, which they become, brackets take about 200 bytes for each number. */
    bl_status status = bl_reserve(context, bracketed ? 400.0 * (double)(count * state->nvars) : 0,
                                  "the brackets of a witness (--no-brackets leaves them out)");
    bl_witness *extended = bl_witness_new(&witness->terms, witness->coefficients, factor,
                                          bracketed && status == BL_OK ? count : 0);
    fmpq_clear(factor);
    status = extended->count > 0 ? set_brackets(extended, state, witness, context) : status;
    extension->extended = status == BL_OK ? bl_witness_retain(extended) : NULL;
    bl_witness_free(extended);
    return status;
}

bl_status bl_survey_extend(bl_extension *extension, bl_survey *survey, bl_context *context)
{
    const bl_working_set *set = survey->set;
    slong count = set->table->count;
    pass state;
    pass_init(&state, survey, extension->witness);
    extension->misses = BL_NEW(bl_ranked, count);
    slong patience = extension->patience;
    slong point = bl_scattered_point(set, survey->next);
    slong left = count;
    double longest = 0;
    bl_status status = BL_OK;
    for (; status == BL_OK && left > 0 && patience > 0; left--) {
        visit(&state, survey->next, point);
        double square = set->is_member[point] ? 0 : find_move(state.move, &state);
        if (square > state.reach * state.reach) {
            double distance = square < INFINITY ? sqrt(square) * state.rough_unit : INFINITY;
            extension->misses[extension->miss_count++] = (bl_ranked){distance, point};
            patience -= !(distance <= extension->acceptable);
            longest = FLINT_MAX(longest, square);
        }
        survey->next = survey->next + 1 < count ? survey->next + 1 : 0;
        point += point + set->stride < count ? set->stride : set->stride - count;
        status = left % 256 == 0 ? bl_poll(context) : BL_OK;
    }
    bl_sort_ranked(extension->misses, extension->miss_count);
    if (status == BL_OK && left == 0 && longest < INFINITY) {
        status = conclude(extension, &state, longest, context);
    }
    pass_clear(&state);
    return status;
}

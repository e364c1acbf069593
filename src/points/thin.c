/* Each point that has no representative yet gathers its free neighbours. A representative is only
 * proposed by the means below; that it reaches every member is then checked exactly. */
#include <borderline/data.h>

#include "options/entry.h"
#include "points/neighbours.h"

/* A mean is rounded to between a hundredth and a thousandth of the tolerance. */
enum { MEAN_STEPS = 100 };

typedef struct {
    bl_tolerance tolerance;
    bl_neighbours tree;
    slong nvars;
    slong *repeats;         /* of each point, in rows */
    slong *representatives; /* of each point, or -1 */
    slong *members;         /* the leader first */
    slong count;
    fmpq *centre, *steps;
    double *rough;
    bl_pool pool;
} thinning;

static bool reaches(const thinning *state, slong member, slong factor)
{
    return bl_neighbours_reach(&state->tree, member, state->centre, state->rough, factor);
}

static void set_centre(thinning *state, const fmpq *centre)
{
    for (slong j = 0; j < state->nvars; j++) {
        fmpq_set(state->centre + j, centre + j);
        state->rough[j] = bl_rough_double(centre + j);
    }
}

static bool gather(slong other, void *data)
{
    thinning *state = data;
    if (state->representatives[other] < 0 && other != state->members[0] &&
        reaches(state, other, 2)) {
        state->members[state->count++] = other;
    }
    return true;
}

static bool serves_all(thinning *state, slong count)
{
    set_centre(state, state->centre);
    slong served = 0;
    while (served < count && reaches(state, state->members[served], 1)) {
        served++;
    }
    return served == count;
}

static const fmpq *member(const thinning *state, slong index, slong axis)
{
    return bl_point(state->tree.points, state->members[index]) + axis;
}

/* The mean of the rows, summed in whole steps so that no denominator grows. */
static bool try_mean(thinning *state, slong count)
{
    fmpz_t sum;
    fmpz_t steps;
    fmpz_t divisor;
    fmpz_init(sum);
    fmpz_init(steps);
    fmpz_init(divisor);
    for (slong j = 0; j < state->nvars; j++) {
        const fmpq *step = state->steps + j;
        bool constant = true;
        slong rows = 0;
        fmpz_zero(sum);
        for (slong i = 0; i < count && !fmpq_is_zero(step); i++) {
            constant = constant && fmpq_equal(member(state, i, j), member(state, 0, j));
            fmpz_mul(steps, &member(state, i, j)->num, &step->den);
            fmpz_mul(divisor, &member(state, i, j)->den, &step->num);
            fmpz_tdiv_q(steps, steps, divisor);
            fmpz_addmul_ui(sum, steps, (ulong)state->repeats[state->members[i]]);
            rows += state->repeats[state->members[i]];
        }
        fmpq_set(state->centre + j, member(state, 0, j));
        if (!constant) {
            fmpz_add_ui(sum, sum, (ulong)rows / 2);
            fmpz_fdiv_q_ui(sum, sum, (ulong)rows);
            fmpq_mul_fmpz(state->centre + j, step, sum);
        }
    }
    fmpz_clear(sum);
    fmpz_clear(steps);
    fmpz_clear(divisor);
    return serves_all(state, count);
}

/* The middle of the members' bounding box; for two with one tolerance it cannot fail. */
static bool try_middle(thinning *state, slong count)
{
    for (slong j = 0; j < state->nvars; j++) {
        const fmpq *low = member(state, 0, j);
        const fmpq *high = low;
        for (slong i = 1; i < count; i++) {
            low = fmpq_cmp(member(state, i, j), low) < 0 ? member(state, i, j) : low;
            high = fmpq_cmp(member(state, i, j), high) > 0 ? member(state, i, j) : high;
        }
        fmpq_add(state->centre + j, low, high);
        fmpq_div_2exp(state->centre + j, state->centre + j, 1);
    }
    return serves_all(state, count);
}

/* Moves those that the leader itself would serve to the front, and counts them. */
static slong find_core(thinning *state)
{
    set_centre(state, member(state, 0, 0));
    slong core = 1;
    for (slong i = 1; i < state->count; i++) {
        slong point = state->members[i];
        if (reaches(state, point, 1)) {
            state->members[i] = state->members[core];
            state->members[core++] = point;
        }
    }
    return core;
}

/* Sets the members and their centre: all the neighbours if possible, and at least one if any. */
static void form_group(thinning *state, slong leader)
{
    state->members[0] = leader;
    state->count = 1;
    set_centre(state, member(state, 0, 0));
    bl_neighbours_visit(&state->tree, leader, gather, state);
    if (state->count == 1 || try_mean(state, state->count) || try_middle(state, state->count)) {
        return;
    }
    slong core = find_core(state);
    state->count = FLINT_MAX(core, 2);
    if (!try_mean(state, state->count) && !try_middle(state, state->count)) {
        state->count = core;
        set_centre(state, member(state, 0, 0));
    }
}

/* The power of ten at which means are rounded; 0 for an exact coordinate. */
static void choose_step(fmpq_t step, const fmpq_t radius)
{
    if (fmpq_is_zero(radius)) {
        fmpq_zero(step);
        return;
    }
    bl_power_of_ten_below(step, radius);
    fmpq_div_fmpz(step, step, &(const fmpz){MEAN_STEPS});
}

static bl_status make_groups(bl_value *centres, bl_value *weights, thinning *state,
                             bl_context *context)
{
    const bl_points *points = state->tree.points;
    for (slong row = 0; row < points->row_count; row++) {
        state->repeats[points->point_of_row[row]]++;
        state->representatives[points->point_of_row[row]] = -1;
    }
    for (slong leader = 0; leader < points->count; leader++) {
        if (state->representatives[leader] >= 0) {
            continue;
        }
        BL_TRY(bl_progress(context, "points", leader, points->count));
        for (slong j = 0; leader < state->tolerance.rows && j < points->nvars; j++) {
            choose_step(state->steps + j, bl_tolerance_of(&state->tolerance, leader) + j);
        }
        form_group(state, leader);
        slong weight = 0;
        for (slong i = 0; i < state->count; i++) {
            state->representatives[state->members[i]] = (slong)bl_value_length(centres);
            weight += state->repeats[state->members[i]];
        }
        bl_list_append(centres, bl_value_new_fmpq_list(state->centre, points->nvars));
        bl_list_append(weights, bl_value_new_integer(weight));
    }
    return BL_OK;
}

static bl_status thin(bl_value *result, thinning *state, const bl_points *points,
                      const bl_options *options, bl_context *context)
{
    BL_TRY(bl_tolerance_init_options(&state->tolerance, points, options, BL_ELLIPSOID, context));
    BL_TRY(bl_neighbours_init(&state->tree, points, &state->tolerance, context));
    state->repeats = bl_pool_indices(&state->pool, points->count);
    state->representatives = bl_pool_indices(&state->pool, points->count);
    state->members = bl_pool_indices(&state->pool, points->count);
    state->centre = bl_pool_rationals(&state->pool, points->nvars);
    state->steps = bl_pool_rationals(&state->pool, points->nvars);
    state->rough = bl_pool_doubles(&state->pool, points->nvars);
    bl_value *centres = bl_value_new_list();
    bl_value *weights = bl_value_new_list();
    bl_value *assignment = bl_value_new_list();
    bl_record_set(result, "tolerance", bl_tolerance_to_value(&state->tolerance));
    bl_record_set_integer(result, "row_count", points->row_count);
    bl_record_set(result, "points", centres);
    bl_record_set(result, "weights", weights);
    bl_record_set(result, "assignment", assignment);
    BL_TRY(make_groups(centres, weights, state, context));
    for (slong row = 0; row < points->row_count; row++) {
        slong representative = state->representatives[points->point_of_row[row]];
        bl_list_append(assignment, bl_value_new_integer(representative + 1));
    }
    return BL_OK;
}

bl_status bl_thin(bl_value **result, const bl_points *points, const bl_options *options,
                  bl_context *context)
{
    BL_ENTER_OPERATION("thin", result, points != NULL, options, context);
    if (bl_options_get(options, "tolerances") != NULL) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "thin needs one tolerance for all points: give tol, not tolerances");
    }
    double bytes = (double)points->row_count * (double)(points->nvars + 4) * 80;
    BL_TRY(bl_reserve(context, bytes, "the representatives"));
    bl_value *made = bl_result_new("thin", points->variables);
    thinning state = {.nvars = points->nvars};
    bl_status status = thin(made, &state, points, options, context);
    if (bl_options_flag(options, "no-weights")) {
        bl_record_set(made, "weights", NULL);
    }
    bl_tolerance_clear(&state.tolerance);
    bl_neighbours_clear(&state.tree);
    bl_pool_clear(&state.pool);
    return bl_result_deliver(result, made, status);
}

/* Guesses the multipliers of the quadratic test. Each stage doubles the objective's power p, and
 * descends by the limited-memory BFGS method. Between descents, points are exchanged. */
#include "linalg/dense/bfgs.h"
#include "stability/prove/exchange.h"

/* Of one descent, and of the exchanges in one stage. The next stage carries on from there. */
enum { MOST_STEPS = 40, MOST_ROUNDS = 8 };
/* A step that is cut so often has shrunk a thousandfold, and points the wrong way. */
enum { MOST_CUTS = 6 };
static const double STEP_CUT = 0.3, ENVELOPE_STEP_CUT = 0.25;
enum {
    MEMORY = 8,        /* of BFGS, in steps: the usual size, at which a step costs little */
    FURTHER_STEPS = 8, /* that a descent is credited with before it is called hopeless */
    WARM_STAGE = 2,    /* from here on the multipliers are worth keeping, and envelopes may start */
    LAST_STAGE = 12    /* its p resolves the test's own margin */
};
/* No logarithm moves further in one step, and no envelope by more of its size. */
static const double LONGEST_STEP = 2;
static const double LONGEST_ENVELOPE_STEP = 0.25;
/* A descent ends when a step gains less than the first over p, which a higher power beats, plus the
 * second times the distance from the mean to 1, which fifty such steps would not cover. */
static const double SLOW_FOR_POWER = 0.01;
static const double SLOW_FOR_GAP = 0.02;
/* The part of an allowance that counts as next to nothing. */
static const double PATIENCE = 0.02;
/* Envelopes of a degree above 2 start only if the allowance pays for so many of their steps. */
static const double STEPS_FOR_ENVELOPES = 100;

typedef struct {
    bl_attempt *attempt;
    bl_multipliers *multipliers;
    const bl_taylor *model;
    double allowance; /* at the start; the attempt's is what is left */
    double fall;      /* of the objective, in each of the last few steps */

    /* One descent. */
    bl_pool pool;
    bl_objective objective;
    bl_bfgs bfgs;
    slong length;
    double *start, *step, *gradient, *metric;
} tuner;

/* The operations of one evaluation and gradient on so many points. */
static double step_cost(const bl_taylor *model, slong count, slong places, int stage)
{
    double size = (double)model->size;
    double cost = (5 + (double)stage / 2) * size * size * size;
    for (slong r = 0; r < model->row_count; r++) {
        double rank = model->rows[r].span != NULL ? (double)model->rows[r].rank : size;
        cost += (double)count * (rank + 10) * (size + 10) + rank * size * size;
    }
    cost += (double)(count * places) * (size * size + (double)places * (size + 200));
    return cost / 3;
}

double bl_quadratic_step_cost(const bl_taylor *model)
{
    return step_cost(model, model->count, 0, 0);
}

static bool is_over(const tuner *tuning)
{
    return tuning->attempt->proved || tuning->attempt->allowance < 0;
}

static bool read_all(tuner *tuning)
{
    bool read = true;
    for (slong a = 0; a < tuning->multipliers->length; a++) {
        read = bl_quadratic_read(&tuning->objective.test, a) && read;
    }
    return read;
}

/* Only sides that pass roughly are worth finding with bounded errors. */
static bl_status evaluate(tuner *tuning)
{
    bl_quadratic *test = &tuning->objective.test;
    const bl_multipliers *multipliers = tuning->multipliers;
    double cost = step_cost(tuning->model, multipliers->length, multipliers->envelopes.size,
                            multipliers->stage);
    tuning->attempt->allowance -= cost;
    BL_TRY(bl_quadratic_sides(test, true));
    if (bl_quadratic_holds(test)) {
        BL_TRY(bl_quadratic_prove(tuning->attempt, test));
        if (tuning->attempt->proved) {
            return BL_OK;
        }
        tuning->attempt->allowance -= 2 * cost;
        read_all(tuning);
        BL_TRY(bl_quadratic_sides(test, true));
    }
    bl_objective_evaluate(&tuning->objective, multipliers->stage);
    return bl_progress(tuning->attempt->context, "tuning the proof", multipliers->stage, 0);
}

static void limit_step(tuner *tuning)
{
    const bl_multipliers *multipliers = tuning->multipliers;
    slong offset = bl_envelope_offset(multipliers);
    slong parameters = multipliers->envelopes.parameters;
    for (slong a = 0; a < multipliers->length; a++) {
        double *step = tuning->step + a * multipliers->width;
        for (slong e = 0; e < offset; e++) {
            step[e] = FLINT_MAX(-LONGEST_STEP, FLINT_MIN(step[e], LONGEST_STEP));
        }
        double norm = bl_dense_norm(step + offset, parameters);
        double most = LONGEST_ENVELOPE_STEP * sqrt(tuning->objective.test.envelopes[a].scale);
        bl_dense_scale(step + offset, norm > most ? most / norm : 1, parameters);
    }
}

/* Moves to start + step. Where that breaks a point's envelope, its own step is shortened. */
static void take_step(tuner *tuning)
{
    bl_multipliers *multipliers = tuning->multipliers;
    slong offset = bl_envelope_offset(multipliers);
    for (slong a = 0; a < multipliers->length; a++) {
        double *numbers = bl_multipliers_of(multipliers, a);
        double *step = tuning->step + a * multipliers->width;
        for (int tries = 0; tries <= MOST_CUTS; tries++) {
            BL_COPY(numbers, tuning->start + a * multipliers->width, multipliers->width);
            bl_dense_add_multiple(numbers, 1, step,
                                  tries < MOST_CUTS ? multipliers->width : offset);
            if (bl_quadratic_read(&tuning->objective.test, a)) {
                break;
            }
            bl_dense_scale(step + offset, ENVELOPE_STEP_CUT, multipliers->width - offset);
        }
    }
}

/* One step, which is cut until the objective falls. `fall` is 0 if it never does. */
static bl_status improve(double *fall, tuner *tuning)
{
    bl_objective *objective = &tuning->objective;
    double before = objective->value;
    BL_COPY(tuning->start, tuning->multipliers->numbers, tuning->length);
    bl_bfgs_step(tuning->step, &tuning->bfgs, tuning->start, tuning->gradient, tuning->metric);
    limit_step(tuning);
    *fall = 0;
    for (int cuts = 0; cuts < MOST_CUTS && !is_over(tuning); cuts++) {
        take_step(tuning);
        BL_TRY(evaluate(tuning));
        if (tuning->attempt->proved) {
            return BL_OK;
        }
        if (objective->value < before) {
            *fall = before - objective->value;
            bl_objective_differentiate(tuning->gradient, tuning->metric, objective);
            return BL_OK;
        }
        bl_dense_scale(tuning->step, STEP_CUT, tuning->length);
    }
    BL_COPY(tuning->multipliers->numbers, tuning->start, tuning->length);
    if (!is_over(tuning) && read_all(tuning)) {
        BL_TRY(evaluate(tuning));
    }
    return BL_OK;
}

static double power(const tuner *tuning)
{
    return (double)(1 << tuning->multipliers->stage);
}

/* While next to nothing of the allowance is spent, no sign of failure is believed. */
static bool is_patient(const tuner *tuning)
{
    return tuning->attempt->allowance > (1 - PATIENCE) * tuning->allowance &&
           tuning->multipliers->stage <= WARM_STAGE + 1;
}

/* The first stages only even out the weights. Envelopes need a few steps to gather speed. */
static bl_status descend(tuner *tuning)
{
    bl_objective *objective = &tuning->objective;
    int stage = tuning->multipliers->stage;
    bool enveloped = tuning->multipliers->envelopes.degree > 0;
    int most = stage < WARM_STAGE && !is_patient(tuning) ? 3 + stage : MOST_STEPS;
    for (int done = 0; done < most && !is_over(tuning); done++) {
        double fall = 0;
        BL_TRY(improve(&fall, tuning));
        if (fall == 0 && tuning->bfgs.count > 0 && !is_over(tuning)) {
            bl_bfgs_forget(&tuning->bfgs, 1 / (power(tuning) + 1));
            BL_TRY(improve(&fall, tuning));
        }
        tuning->fall = done == 0 ? fall : (tuning->fall + fall) / 2;
        double missing = fabs(objective->mean - 1) / objective->mean;
        double enough = SLOW_FOR_POWER / power(tuning) + SLOW_FOR_GAP * missing;
        if (!(fall > 0) || (done >= (enveloped ? 5 : 2) && tuning->fall < enough)) {
            break;
        }
    }
    return BL_OK;
}

static bl_status make_room(tuner *tuning)
{
    slong length = tuning->length = tuning->multipliers->length * tuning->multipliers->width;
    BL_TRY(bl_reserve(tuning->attempt->context, (double)length * (2 * MEMORY + 8) * sizeof(double),
                      "the quadratic test"));
    bl_pool *pool = &tuning->pool;
    bl_pool_clear(pool);
    tuning->start = bl_pool_doubles(pool, length);
    tuning->step = bl_pool_doubles(pool, length);
    tuning->gradient = bl_pool_doubles(pool, length);
    tuning->metric = bl_pool_doubles(pool, length);
    bl_bfgs_init(&tuning->bfgs, length, MEMORY, 1 / (power(tuning) + 1), pool);
    return bl_objective_init(&tuning->objective, tuning->multipliers, tuning->attempt, pool);
}

/* A descent on the active points, and then an exchange. `merit` is that of the best new point. */
static bl_status run_round(double *merit, tuner *tuning)
{
    bl_multipliers *multipliers = tuning->multipliers;
    bl_objective *objective = &tuning->objective;
    BL_TRY(make_room(tuning));
    if (!read_all(tuning)) {
        return BL_OK;
    }
    BL_TRY(evaluate(tuning));
    if (is_over(tuning) || !(objective->mean > 0)) {
        return BL_OK;
    }
    bl_objective_differentiate(tuning->gradient, tuning->metric, objective);
    BL_TRY(descend(tuning));
    if (!is_over(tuning) && objective->mean > 0) {
        tuning->attempt->allowance -=
            step_cost(tuning->model, tuning->model->count - multipliers->length, 0, 0) / 4;
        *merit = bl_exchange_points(multipliers, objective);
    }
    return BL_OK;
}

/* Once a stage has settled, no multipliers bring the largest eigenvalue below its mean. The margin
 * and some more steps at the last pace are for a descent that stopped early. */
static bool is_beyond(const tuner *tuning, double mean)
{
    return !is_patient(tuning) &&
           mean > bl_dense_exp(FURTHER_STEPS * tuning->fall) + 0.5 / power(tuning);
}

/* Exchanges until the points left out could not make the difference, or a higher power gains more.
 */
static bl_status run_stage(tuner *tuning)
{
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double merit = 0;
        BL_TRY(run_round(&merit, tuning));
        if (merit < 1 + 1 / power(tuning) || is_beyond(tuning, tuning->objective.mean / merit)) {
            break;
        }
    }
    return BL_OK;
}

/* After a stage, reports on it, and chooses the next. False where there is no hope in one. */
static bool plan_stage(tuner *tuning)
{
    bl_multipliers *multipliers = tuning->multipliers;
    const bl_objective *objective = &tuning->objective;
    const bl_taylor *model = tuning->model;
    double resolution = 0.5 / power(tuning);
    slong degree = FLINT_MAX(2, multipliers->envelopes.degree + 1);
    slong places = bl_envelope_size(model, degree);
    double cost = STEPS_FOR_ENVELOPES * step_cost(model, multipliers->length, places, WARM_STAGE);
    bool can_envelop = places > 0 && (degree == 2 || cost < tuning->attempt->allowance);
    /* At best, envelopes remove all that the higher rows cost, and more rows all the slack. */
    double curved = can_envelop ? FLINT_MIN(objective->higher_part, 1) : 0;
    double best = objective->mean * (1 - curved);
    bool truncated = model->row_count < model->size && objective->slack_part > resolution &&
                     best * (1 - objective->slack_part) < 1;
    tuning->attempt->excess = sqrt(best);
    tuning->attempt->truncated = truncated;
    if (is_over(tuning) || is_beyond(tuning, best) || multipliers->stage == LAST_STAGE ||
        (truncated && multipliers->stage > WARM_STAGE)) {
        return false;
    }
    /* The first envelopes nearly always pay. Larger ones wait until the others have failed. */
    if (multipliers->stage >= WARM_STAGE && curved > resolution / 2 &&
        objective->mean > (degree == 2 ? 1 - resolution : 1)) {
        bl_multipliers_envelop(multipliers, model, degree);
        multipliers->stage = FLINT_MAX(WARM_STAGE, multipliers->stage - 2);
    } else {
        multipliers->stage++;
    }
    return true;
}

bl_status bl_try_quadratic(bl_attempt *attempt, bl_multipliers *multipliers)
{
    const bl_taylor *model = attempt->model;
    if (multipliers->stage < WARM_STAGE) {
        bl_multipliers_clear(multipliers);
    }
    bool stale = multipliers->moved || multipliers->row_count != model->row_count;
    for (slong a = 0; !stale && a < multipliers->length; a++) {
        stale = !bl_point_is_usable(model, multipliers->points[a]);
    }
    if (stale) {
        bl_multipliers_fit(multipliers, model);
    }
    /* Another factor moves the best multipliers a little, and another model a lot. */
    multipliers->stage =
        FLINT_MIN(multipliers->stage, FLINT_MAX(WARM_STAGE, stale ? 0 : multipliers->stage - 2));
    tuner tuning = {.attempt = attempt,
                    .multipliers = multipliers,
                    .model = model,
                    .allowance = attempt->allowance};
    attempt->truncated = false;
    bl_status status = BL_OK;
    do {
        status = run_stage(&tuning);
    } while (status == BL_OK && !attempt->proved && tuning.objective.mean > 0 &&
             plan_stage(&tuning));
    bl_pool_clear(&tuning.pool);
    return status;
}

#include "stability/prove/objective.h"

/* Of k by k, here and in the test. */
enum { MATRICES = 11 };
/* Directions with less weight than this, out of 1, are left out of the gradient. */
static const double FAINT_DIRECTION = 1e-6;
/* The test takes about this part off V's diagonal. Charging it keeps an exact point's weight
 * finite. */
static const double GUARD = 0x1p-30;
/* The barrier's weight is this over p, times the point's own part in the objective. It stops
 * falling at the stage beyond which envelopes would degenerate faster than they gain. */
static const double BARRIER = 8e-3;
enum { LAST_BARRIER_STAGE = 6 };
/* Points with a smaller part of the objective than this, over their number, take shorter steps. */
static const double LEAST_PART = 1e-3;
/* An envelope's step beside that of a logarithm. A third of it, or three times, is a little slower.
 */
static const double ENVELOPE_STEP = 0.1;

bl_status bl_objective_init(bl_objective *objective, const bl_multipliers *multipliers,
                            const bl_attempt *attempt, bl_pool *pool)
{
    slong area = attempt->model->size * attempt->model->size;
    BL_TRY(bl_reserve(attempt->context, (double)area * MATRICES * sizeof(double),
                      "the quadratic test"));
    *objective = (bl_objective){.slopes = bl_pool_doubles(pool, multipliers->length),
                                .barriers = bl_pool_doubles(pool, multipliers->length),
                                .values = bl_pool_doubles(pool, area),
                                .whitener = bl_pool_doubles(pool, area),
                                .ratio = bl_pool_doubles(pool, area),
                                .power = bl_pool_doubles(pool, area),
                                .directions = bl_pool_doubles(pool, area),
                                .images = bl_pool_doubles(pool, area),
                                .reaches = bl_pool_doubles(pool, attempt->model->size),
                                .first = bl_pool_doubles(pool, area),
                                .second = bl_pool_doubles(pool, area)};
    return bl_quadratic_init(&objective->test, multipliers, attempt, pool);
}

/* Sets V, L^-1 and K. False if V is singular. */
static bool whiten(bl_objective *objective)
{
    bl_quadratic *test = &objective->test;
    slong size = test->model->size;
    if (test->multipliers->envelopes.degree > 0) {
        bl_quadratic_values(objective->values, test);
    } else {
        BL_COPY(objective->values, test->left, size * size);
    }
    BL_COPY(objective->first, objective->values, size * size);
    if (!bl_dense_cholesky(objective->first, size)) {
        return false;
    }
    bl_dense_invert_lower(objective->second, objective->first, size);
    bl_dense_transpose(objective->whitener, objective->second, size, size);
    for (slong e = 0; e < size * size; e++) {
        objective->first[e] = objective->values[e] - test->left[e] + test->right[e];
    }
    for (slong e = 0; e < size * size; e += size + 1) {
        objective->first[e] += GUARD * objective->values[e];
    }
    bl_dense_multiply(objective->second, objective->first, objective->whitener, size, size, size);
    BL_ZERO(objective->ratio, size * size);
    bl_dense_add_symmetric(objective->ratio, objective->whitener, objective->second, size, size);
    return true;
}

/* Returns the logarithm of the old trace. */
static double set_unit_trace(double *out, const double *matrix, slong size)
{
    double trace = 0;
    for (slong j = 0; j < size; j++) {
        trace += matrix[j * size + j];
    }
    for (slong e = 0; e < size * size; e++) {
        /* Products of numbers near underflow are very slow. */
        out[e] = fabs(matrix[e]) > 1e-100 * trace ? matrix[e] / trace : 0;
    }
    return bl_dense_log(fabs(trace));
}

/* The logarithm of the volume of each envelope grows without bound as it degenerates. */
static double barrier(const bl_objective *objective, slong active)
{
    slong places = objective->test.multipliers->envelopes.size;
    double volume = 1;
    for (slong j = 0; j + 1 < places; j++) {
        volume *= objective->test.envelopes[active].inverse[j * places + j];
    }
    return places == 0 ? 0 : 2 * objective->barriers[active] * bl_dense_log(volume);
}

/* Envelopes can make eigenvalues negative, and an odd power would reward that. So K is then raised
 * by the identity, which takes twice the power, and it is kept above -2. */
static int shift_of(const bl_objective *objective)
{
    return objective->test.multipliers->envelopes.degree > 0;
}

static double *shifted(bl_objective *objective, double shift)
{
    slong size = objective->test.model->size;
    BL_COPY(objective->first, objective->ratio, size * size);
    for (slong j = 0; j < size; j++) {
        objective->first[j * size + j] += shift;
    }
    return objective->first;
}

void bl_objective_evaluate(bl_objective *objective, int stage)
{
    slong size = objective->test.model->size;
    objective->mean = 0;
    objective->value = INFINITY;
    int shift = shift_of(objective);
    if (!whiten(objective) || (shift > 0 && !bl_dense_cholesky(shifted(objective, 2), size))) {
        return;
    }
    double log_trace = set_unit_trace(objective->power, shifted(objective, shift), size);
    for (int squaring = 0; squaring < stage + shift; squaring++) {
        BL_ZERO(objective->first, size * size);
        bl_dense_add_symmetric(objective->first, objective->power, objective->power, size, size);
        log_trace = 2 * log_trace + set_unit_trace(objective->power, objective->first, size);
    }
    double mean = bl_dense_dot(objective->ratio, objective->power, size * size);
    if (mean > 0 && isfinite(mean)) {
        objective->mean = mean;
        objective->value =
            (1 + shift) * (log_trace + bl_dense_log(mean + shift)) / ((1 << (stage + shift)) + 1);
        for (slong a = 0; a < objective->test.multipliers->length; a++) {
            objective->value += barrier(objective, a);
        }
    }
}

/* Cholesky's method with pivoting, stopped early, writes K^p / trace K^(p+1) as about U U^T. The
 * directions are L^-T U, and their images L^-T K U. */
static void find_directions(bl_objective *objective)
{
    slong size = objective->test.model->size;
    double *rows = objective->first;
    double *rest = objective->second;
    double *earlier = objective->directions;
    slong rank = 0;
    for (slong j = 0; j < size; j++) {
        rest[j] = objective->power[j * size + j];
    }
    for (; rank < size; rank++) {
        slong best = 0;
        for (slong j = 0; j < size; j++) {
            best = rest[j] > rest[best] ? j : best;
        }
        if (!(rest[best] > FAINT_DIRECTION / (double)size)) {
            break;
        }
        for (slong r = 0; r < rank; r++) {
            earlier[r] = rows[r * size + best];
        }
        double *row = rows + rank * size;
        double pivot = sqrt(rest[best]);
        bl_dense_combine(row, earlier, rows, rank, size);
        for (slong j = 0; j < size; j++) {
            row[j] = (objective->power[best * size + j] - row[j]) / pivot;
            rest[j] -= row[j] * row[j];
        }
    }
    int shift = shift_of(objective);
    double *columns = objective->second;
    bl_dense_transpose(columns, rows, rank, size);
    bl_dense_scale(columns, sqrt((1 + shift) / (objective->mean + shift)), size * rank);
    objective->rank = rank;
    bl_dense_multiply(objective->directions, objective->whitener, columns, size, size, rank);
    bl_dense_multiply(objective->first, objective->ratio, columns, size, size, rank);
    bl_dense_multiply(objective->images, objective->whitener, objective->first, size, size, rank);
}

double bl_objective_gain(bl_objective *objective, slong point)
{
    slong size = objective->test.model->size;
    const double *entries = bl_taylor_entries(objective->test.model, 0, point);
    bl_dense_combine(objective->first, entries, objective->directions, size, objective->rank);
    bl_dense_combine(objective->second, entries, objective->images, size, objective->rank);
    return bl_dense_dot(objective->first, objective->second, objective->rank);
}

double bl_objective_leverage(bl_objective *objective, slong point)
{
    slong size = objective->test.model->size;
    bl_dense_combine(objective->first, bl_taylor_entries(objective->test.model, 0, point),
                     objective->whitener, size, size);
    return bl_dense_dot(objective->first, objective->first, size);
}

void bl_objective_sizes(double *sizes, bl_objective *objective, const slong *points, slong count,
                        slong first_row)
{
    const bl_taylor *model = objective->test.model;
    const bl_multipliers *multipliers = objective->test.multipliers;
    slong size = model->size;
    slong rank = objective->rank;
    slong width = bl_share_count(multipliers);
    double whole = bl_dense_dot(objective->directions, objective->directions, size * rank);
    BL_ZERO(sizes, count * width);
    for (slong a = 0; a < count; a++) {
        double slack = bl_quadratic_slack(model, points[a]);
        sizes[a * width + multipliers->group_count] = slack * slack * whole;
    }
    for (slong r = first_row; r < model->row_count; r++) {
        const bl_taylor_row *row = model->rows + r;
        bool spanned = row->span != NULL;
        slong length = spanned ? row->rank : size;
        if (spanned) {
            bl_dense_multiply(objective->second, row->span, objective->directions, length, size,
                              rank);
        }
        for (slong a = 0; a < count; a++) {
            bl_dense_combine(objective->first,
                             (spanned ? row->mixes : row->entries) + points[a] * length,
                             spanned ? objective->second : objective->directions, length, rank);
            double gain = row->gains[points[a]];
            sizes[a * width + multipliers->group_of_row[r]] +=
                gain * bl_dense_dot(objective->first, objective->first, rank) * gain *
                multipliers->row_factors[r];
        }
    }
}

/* The Gram matrix of an envelope's rows in the directions. `work` has room for places * k. */
static void find_gram(double *gram, double *work, const bl_objective *objective, slong active)
{
    slong size = objective->test.model->size;
    slong places = objective->test.multipliers->envelopes.size;
    slong rank = objective->rank;
    bl_dense_multiply(work, objective->test.enveloped + active * places * size,
                      objective->directions, places, size, rank);
    for (slong j = 0; j < places; j++) {
        for (slong l = 0; l <= j; l++) {
            gram[j * places + l] = gram[l * places + j] =
                bl_dense_dot(work + j * rank, work + l * rank, rank);
        }
    }
}

/* Changing the form 1 - |f|^2 by D moves the centre by D's last row, and widens the ellipsoid by
 * the rest of D, and by its last entry in every direction. */
static void pull_envelope(double *gradient, double *gram, const bl_objective *objective,
                          slong active)
{
    const bl_quadratic *test = &objective->test;
    const bl_multipliers *multipliers = test->multipliers;
    slong places = multipliers->envelopes.size;
    slong last = places - 1;
    double share = test->shares[(active + 1) * bl_share_count(multipliers) - 1];
    for (slong j = 0; j < places; j++) {
        for (slong l = 0; l < places; l++) {
            gram[j * places + l] *= test->weights[active] / (j < last && l < last ? share : -1);
        }
    }
    gram[places * places - 1] = 0;
    for (slong j = 0; j < last; j++) {
        gram[j * places + j] += objective->barriers[active];
        gram[places * places - 1] += gram[j * places + j];
    }
    bl_envelope_gradient(gradient, gram, test->envelopes + active, &multipliers->envelopes,
                         bl_multipliers_of(multipliers, active) + bl_envelope_offset(multipliers));
}

/* A logarithm's gradient is a cost less a gain. Over about their logarithmic mean, it is the step
 * that multiplies the number by gain / cost. */
static void set_slope(double *gradient, double *metric, double cost, double gain, double least)
{
    *gradient = cost - gain;
    *metric = 6 / (fabs(cost) + fabs(gain) + 4 * sqrt(fabs(cost * gain)) + 6 * least);
}

/* What the left side's centre and the guard add to a point's cost. */
static double cost_of_value(bl_objective *objective, slong point, const double *centre)
{
    slong size = objective->test.model->size;
    slong rank = objective->rank;
    const double *entries = bl_taylor_entries(objective->test.model, 0, point);
    double cost = 0;
    for (slong j = 0; j < size; j++) {
        cost += GUARD * entries[j] * entries[j] * objective->reaches[j];
    }
    if (centre != NULL) {
        bl_dense_combine(objective->first, entries, objective->directions, size, rank);
        cost += bl_dense_dot(objective->first, objective->first, rank) - *centre;
    }
    return cost;
}

/* Returns the point's part in the objective. */
static double slope_point(double *gradient, double *metric, const double *sizes,
                          bl_objective *objective, slong active, const double *centre)
{
    const bl_multipliers *multipliers = objective->test.multipliers;
    slong count = bl_share_count(multipliers);
    slong point = multipliers->points[active];
    const double *shares = objective->test.shares + active * count;
    double weight = objective->test.weights[active];
    double least = LEAST_PART / (double)multipliers->length;
    double change = 0;
    double lowest = 0;
    for (slong group = 0; group < count; group++) {
        change += weight * sizes[group] / shares[group];
        bool is_lowest = centre != NULL
                             ? group == count - 1
                             : group <= multipliers->group_of_row[objective->test.model->nvars];
        lowest += is_lowest ? sqrt(weight * sizes[group]) : 0;
    }
    for (slong group = 0; group < count; group++) {
        set_slope(gradient + 1 + group, metric + 1 + group, change * shares[group],
                  weight * sizes[group] / shares[group], least * shares[group]);
    }
    set_slope(gradient, metric, change + weight * cost_of_value(objective, point, centre),
              weight * bl_objective_gain(objective, point), least);
    objective->slopes[active] = *gradient;
    objective->higher_part += change - lowest * lowest;
    objective->slack_part += 2 * sqrt(change * weight * sizes[multipliers->group_count]);
    return change + least;
}

void bl_objective_differentiate(double *gradient, double *metric, bl_objective *objective)
{
    const bl_taylor *model = objective->test.model;
    const bl_multipliers *multipliers = objective->test.multipliers;
    slong count = bl_share_count(multipliers);
    slong places = multipliers->envelopes.size;
    slong offset = bl_envelope_offset(multipliers);
    find_directions(objective);
    for (slong j = 0; j < model->size; j++) {
        const double *row = objective->directions + j * objective->rank;
        objective->reaches[j] = bl_dense_dot(row, row, objective->rank);
    }
    double *sizes = BL_NEW(double, multipliers->length *count);
    double *gram = BL_NEW(double, places *(places + model->size));
    bl_objective_sizes(sizes, objective, multipliers->points, multipliers->length,
                       bl_first_plain_row(multipliers, model));
    objective->higher_part = objective->slack_part = 0;
    for (slong a = 0; a < multipliers->length; a++) {
        slong at = a * multipliers->width;
        if (places == 0) {
            slope_point(gradient + at, metric + at, sizes + a * count, objective, a, NULL);
            continue;
        }
        find_gram(gram, gram + places * places, objective, a);
        for (slong j = 0; j + 1 < places; j++) {
            sizes[(a + 1) * count - 1] += gram[j * places + j];
        }
        double part = slope_point(gradient + at, metric + at, sizes + a * count, objective, a,
                                  gram + places * places - 1);
        for (slong e = offset; e < multipliers->width; e++) {
            metric[at + e] = ENVELOPE_STEP * objective->test.envelopes[a].scale / part;
        }
        if (objective->barriers[a] == 0) {
            objective->barriers[a] =
                BARRIER * part / (1 << FLINT_MIN(multipliers->stage, LAST_BARRIER_STAGE));
            objective->value += barrier(objective, a);
        }
        pull_envelope(gradient + at + offset, gram, objective, a);
    }
    bl_free(sizes);
    bl_free(gram);
}

/* The zeros of (1 - s) F + s twist (x_i^d_i - x_n^d_i) are followed as s falls from 1 to 0. A point
 * has norm 1, and moves at right angles to itself. */
#include "zeros/guess.h"

#include "core/random.h"
#include "linalg/dense/dense.h"

#include <string.h>

enum {
    /* A path to a simple zero takes some tens of steps. */
    MOST_STEPS = 600,
    /* A poor eigenvector may wander for a while before Newton's method takes hold. */
    MOST_NEWTON_STEPS = 24,
    /* A unit needs to be right only to a few bits, and one that near 1 is left at 1. */
    SCALING_SWEEPS = 12,
    LEAST_UNIT_BITS = 3
};
enum { POINT, TRIAL, SLOPE, MOVE, VECTORS };

/* The error allowed to a prediction on the first attempt. Paths seldom come nearer each other. */
#define FIRST_TOLERANCE 1e-3
/* The error goes with the fifth power of the step, so each later attempt halves the steps. */
#define TIGHTENING 0.03
/* A correction below this is rounding noise, on all but the worst conditioned zeros. */
#define SETTLED 1e-10
/* Below this s, a path that still needs short steps is heading for a singular point. */
#define LEAST_TIME 1e-14
#define TURN 6.283185307179586

/* The binary exponent of a summand's coefficient, with the variables in their units. */
static double magnitude(const bl_tracker *tracker, const double *units, slong index)
{
    const bl_jacobian *system = &tracker->system;
    const fmpq *number = system->coefficients + index;
    const bl_summand *summand = system->summands + index;
    const bl_exponent *term = bl_terms_at(&system->terms, summand->term);
    double bits = (double)bl_magnitude(number);
    for (slong j = 0; j < system->nvars; j++) {
        bits += units[j] * (term[j] + (j == summand->column));
    }
    return bits;
}

/* Least squares on the coefficients' exponents, for one variable, with each equation's own scale
 * left free. */
static void improve_unit(double *units, const bl_tracker *tracker, slong variable)
{
    const bl_jacobian *system = &tracker->system;
    double covariance = 0;
    double variance = 1;
    for (slong row = 0, k = 0; row < system->count; row++) {
        double count = 0;
        double powers = 0;
        double sizes = 0;
        for (; k < system->length && system->summands[k].row == row; k++) {
            if (system->summands[k].column == system->nvars) {
                double power = bl_terms_at(&system->terms, system->summands[k].term)[variable];
                double size = magnitude(tracker, units, k);
                count++;
                powers += power;
                sizes += size;
                covariance += power * size;
                variance += power * power;
            }
        }
        covariance -= powers * sizes / count;
        variance -= powers * powers / count;
    }
    units[variable] -= covariance / variance;
}

/* Brings the coefficients, and so most zeros, near 1 by powers of 2. */
static void scale(bl_tracker *tracker)
{
    const bl_jacobian *system = &tracker->system;
    slong nvars = system->nvars - 1;
    double *units = tracker->units;
    for (slong at = 0; at < SCALING_SWEEPS * nvars; at++) {
        improve_unit(units, tracker, at % nvars);
    }
    for (slong j = 0; j < nvars; j++) {
        units[j] = fabs(units[j]) < LEAST_UNIT_BITS ? 0 : round(units[j]);
    }
    for (slong first = 0, end = 0; first < system->length; first = end) {
        double largest = -INFINITY;
        for (; end < system->length && system->summands[end].row == system->summands[first].row;
             end++) {
            largest = fmax(largest, magnitude(tracker, units, end));
        }
        for (slong k = first; k < end; k++) {
            const fmpq *number = system->coefficients + k;
            slong own = bl_magnitude(number);
            /* The largest is mostly a derivative's, so it is left a little above 1. */
            tracker->coefficients[k] =
                bl_scaled_double(number, own) * exp2(magnitude(tracker, units, k) - largest + 2);
        }
    }
    for (slong j = 0; j < nvars; j++) {
        units[j] = exp2(units[j]);
    }
}

bl_status bl_tracker_init(bl_tracker *tracker, const bl_value *polynomials, slong nvars,
                          bl_context *context)
{
    *tracker = (bl_tracker){0};
    const bl_jacobian *system = &tracker->system;
    BL_TRY(bl_jacobian_init(&tracker->system, polynomials, nvars, true, context));
    tracker->coefficients = BL_NEW(double, system->length);
    tracker->powers = BL_NEW(bl_complex, system->terms.length);
    tracker->matrix = BL_NEW(bl_complex, (nvars + 1) * (nvars + 2));
    tracker->vectors = BL_NEW(bl_complex, VECTORS * (nvars + 1));
    tracker->units = BL_NEW(double, nvars + 1);
    scale(tracker);
    return BL_OK;
}

void bl_tracker_clear(bl_tracker *tracker)
{
    bl_jacobian_clear(&tracker->system);
    bl_free(tracker->coefficients);
    bl_free(tracker->units);
    bl_free(tracker->powers);
    bl_free(tracker->matrix);
    bl_free(tracker->vectors);
}

/* Without the care for infinities that makes C's own product slow. */
static inline bl_complex times(bl_complex a, bl_complex b)
{
    union {
        double parts[2];
        bl_complex number;
    } product = {
        {creal(a) * creal(b) - cimag(a) * cimag(b), creal(a) * cimag(b) + cimag(a) * creal(b)}};
    return product.number;
}

static double square(bl_complex number)
{
    return creal(number) * creal(number) + cimag(number) * cimag(number);
}

static double norm(const bl_complex *vector, slong length)
{
    double sum = 0;
    for (slong j = 0; j < length; j++) {
        sum += square(vector[j]);
    }
    return sqrt(sum);
}

/* The right side is the last column. A singular matrix gives numbers that are not finite. */
static void solve(bl_complex *solution, bl_complex *matrix, slong size)
{
    slong width = size + 1;
    for (slong j = 0; j < size; j++) {
        bl_complex *top = matrix + j * width;
        bl_complex *best = top;
        for (slong i = j + 1; i < size; i++) {
            best = square(matrix[i * width + j]) > square(best[j]) ? matrix + i * width : best;
        }
        bl_complex inverse = conj(best[j]) * (1 / square(best[j]));
        for (slong k = j; k < width; k++) {
            bl_complex scaled = times(best[k], inverse);
            best[k] = top[k];
            top[k] = scaled;
        }
        for (bl_complex *row = top + width; row < matrix + size * width; row += width) {
            bl_complex factor = row[j];
            for (slong k = j + 1; k < width; k++) {
                row[k] -= times(factor, top[k]);
            }
        }
    }
    for (slong j = size - 1; j >= 0; j--) {
        solution[j] = matrix[j * width + size];
        for (slong k = j + 1; k < size; k++) {
            solution[j] -= times(matrix[j * width + k], solution[k]);
        }
    }
}

/* Newton's correction, to be subtracted; or with `tangent`, the motion as s falls. */
static void find_move(bl_complex *move, bl_tracker *tracker, const bl_complex *point, double time,
                      bool tangent)
{
    const bl_jacobian *system = &tracker->system;
    slong size = system->nvars;
    slong last = size - 1;
    slong width = size + 1;
    bl_complex *matrix = tracker->matrix;
    bl_complex *powers = tracker->powers;
    powers[0] = 1;
    for (slong i = 1; i < system->terms.length; i++) {
        powers[i] = times(powers[system->parents[i]], point[system->factors[i]]);
    }
    memset(matrix, 0, (size_t)(size * width) * sizeof *matrix);
    for (slong k = 0; k < system->length; k++) {
        const bl_summand *summand = system->summands + k;
        matrix[summand->row * width + summand->column] +=
            tracker->coefficients[k] * powers[summand->term];
    }
    for (slong i = 0; i < last; i++) {
        bl_complex *row = matrix + i * width;
        bl_complex own = tracker->twist;
        bl_complex shared = tracker->twist;
        for (slong power = 1; power < system->degrees[i]; power++) {
            own = times(own, point[i]);
            shared = times(shared, point[last]);
        }
        bl_complex start = times(own, point[i]) - times(shared, point[last]);
        for (slong j = 0; j < size; j++) {
            row[j] *= 1 - time;
        }
        row[i] += time * (double)system->degrees[i] * own;
        row[last] -= time * (double)system->degrees[i] * shared;
        row[size] = tangent ? start - row[size] : (1 - time) * row[size] + time * start;
    }
    for (slong j = 0; j < size; j++) {
        matrix[last * width + j] = conj(point[j]);
    }
    solve(move, matrix, size);
}

/* One step of Newton's method, whose length it gives. */
static double correct(bl_complex *point, bl_tracker *tracker, double time)
{
    slong size = tracker->system.nvars;
    bl_complex *move = tracker->vectors + SLOPE * size;
    double scale = 1 / norm(point, size);
    for (slong j = 0; j < size; j++) {
        point[j] *= scale;
    }
    find_move(move, tracker, point, time, false);
    for (slong j = 0; j < size; j++) {
        point[j] -= move[j];
    }
    return norm(move, size);
}

/* The classical Runge-Kutta step, from POINT to TRIAL. */
static void predict(bl_tracker *tracker, double time, double step)
{
    static const double reach[] = {0, 0.5, 0.5, 1};
    static const double weight[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    slong size = tracker->system.nvars;
    const bl_complex *point = tracker->vectors + POINT * size;
    bl_complex *trial = tracker->vectors + TRIAL * size;
    bl_complex *slope = tracker->vectors + SLOPE * size;
    bl_complex *sum = tracker->vectors + MOVE * size;
    BL_COPY(sum, point, size);
    BL_ZERO(slope, size);
    for (int stage = 0; stage < 4; stage++) {
        for (slong j = 0; j < size; j++) {
            trial[j] = point[j] + reach[stage] * step * slope[j];
        }
        find_move(slope, tracker, trial, time - reach[stage] * step, true);
        for (slong j = 0; j < size; j++) {
            sum[j] += weight[stage] * step * slope[j];
        }
    }
    BL_COPY(trial, sum, size);
}

static bool leave_projective_space(bl_complex *affine, const bl_tracker *tracker)
{
    slong nvars = tracker->system.nvars - 1;
    const bl_complex *point = tracker->vectors + POINT * (nvars + 1);
    for (slong j = 0; j < nvars; j++) {
        affine[j] = tracker->units[j] * point[j] / point[nvars];
    }
    return isfinite(norm(affine, nvars));
}

void bl_tracker_follow(bl_complex *point, bl_tracker *tracker, slong path, slong attempt)
{
    slong size = tracker->system.nvars;
    bl_complex *current = tracker->vectors + POINT * size;
    bl_complex *trial = tracker->vectors + TRIAL * size;
    bl_random random = {(uint64_t)attempt};
    tracker->twist = cexp(I * TURN * bl_random_uniform(&random));
    double tolerance = FIRST_TOLERANCE * pow(TIGHTENING, (double)attempt);
    current[size - 1] = 1 / sqrt((double)size);
    for (slong j = 0; j < size - 1; j++) {
        slong degree = tracker->system.degrees[j];
        current[j] = current[size - 1] * cexp(I * TURN * (double)(path % degree) / (double)degree);
        path /= degree;
    }
    double time = 1;
    double step = 0.1;
    for (slong steps = 0; time > LEAST_TIME && steps < MOST_STEPS; steps++) {
        step = fmin(step, time);
        predict(tracker, time, step);
        double error = correct(trial, tracker, time - step);
        /* A correction that does not shrink fast may be on its way to another path. */
        bool good = error < 4 * tolerance &&
                    correct(trial, tracker, time - step) < fmax(0.05 * error, SETTLED);
        if (good) {
            BL_COPY(current, trial, size);
            time -= step;
        }
        /* The step whose error would be the tolerance, less a margin; after a failure, under half.
         */
        step *= good ? fmin(2, 0.8 * pow(tolerance / error, 0.2)) : 0.4;
    }
    leave_projective_space(point, tracker);
}

bool bl_tracker_polish(bl_complex *point, bl_tracker *tracker)
{
    slong nvars = tracker->system.nvars - 1;
    bl_complex *current = tracker->vectors + POINT * (nvars + 1);
    for (slong j = 0; j < nvars; j++) {
        current[j] = point[j] / tracker->units[j];
    }
    current[nvars] = 1;
    double error = 1;
    for (int steps = 0; error > SETTLED && steps < MOST_NEWTON_STEPS; steps++) {
        error = correct(current, tracker, 0);
    }
    return error < sqrt(SETTLED) && leave_projective_space(point, tracker);
}

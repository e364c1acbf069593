#include "fit/equation/distance.h"

#include "fit/equation/space.h"
#include "fit/equation/surface.h"

/* A distance is read beside the tolerance, so a few digits do. Each point takes microseconds. */
enum { DISTANCE_DIGITS = 5, POLL_INTERVAL = 1 << 10 };
/* Far above the rounding of a norm in any number of variables that fits in memory. */
#define NORM_MARGIN 1e-9
/* A guess this little above a short number may be that number exactly. */
#define TIE_MARGIN 1e-7
/* The multiples of a guessed distance that are tried in turn. */
static const double allowances[] = {1 - TIE_MARGIN, 1 + TIE_MARGIN, 1 + 1e-5, 1.001, 1.1, 2, 16};

typedef struct {
    const bl_cloud *cloud;
    const bl_monomials *monomials;
    const fmpq *polynomial; /* in x */
    bl_surface surface;
    slong exponent; /* the surface is the polynomial over this power of 2 */
    fmpq *values, *move, *place;
    fmpq *value, *size, *length, *trial;
    bl_pool pool;
} prover;

static void prover_init(prover *work, const bl_monomials *monomials, const fmpq *polynomial,
                        const bl_cloud *cloud)
{
    *work = (prover){.cloud = cloud, .monomials = monomials, .polynomial = polynomial};
    bl_pool *pool = &work->pool;
    work->values = bl_pool_rationals(pool, monomials->count);
    work->move = bl_pool_rationals(pool, cloud->nvars);
    work->place = bl_pool_rationals(pool, cloud->nvars);
    work->value = bl_pool_rationals(pool, 1);
    work->size = bl_pool_rationals(pool, 1);
    work->length = bl_pool_rationals(pool, 1);
    work->trial = bl_pool_rationals(pool, 1);
    work->surface = bl_surface_new(pool, monomials, cloud);
    work->exponent =
        bl_monomials_round(work->surface.polynomial, monomials, polynomial, NULL, cloud);
}

/* The proved sign after a move along the surface's direction, or 0. It is 0 too unless the place
 * reached is proved to lie within `limit`. A coordinate that has not moved stands for the exact
 * one, and a coordinate that has moved for itself. */
static int sign_after(prover *work, slong point, double length, double limit)
{
    bl_surface *surface = &work->surface;
    const double *start = bl_cloud_point(work->cloud, point);
    const double *radii = bl_cloud_radii(work->cloud, point);
    bl_surface_move(surface, point, surface->direction, length);
    double size = 0;
    for (slong v = 0; v < work->cloud->nvars; v++) {
        if (surface->place[v] != start[v]) {
            double shift = fabs(surface->place[v] - start[v]) + 0x1p-50 * fabs(start[v]) + 0x1p-990;
            double part = shift / radii[v] / limit * (1 + NORM_MARGIN);
            if (!(part <= 1)) {
                return 0;
            }
            size += work->cloud->tolerance.shape == BL_BOX ? 0 : part * part;
        }
    }
    return size <= 1 ? bl_surface_sign(surface, surface->place) : 0;
}

/* After an estimate at this point. `limit` is at most 2^-52 of its size above the exact one. */
static bool crosses_in_doubles(prover *work, slong point, double guess, double limit)
{
    if (bl_cloud_is_pinned(work->cloud, point) || !(limit > 1e-140 && limit < 1e140)) {
        return false;
    }
    double full = limit * (1 - 1e-7);
    double length = fmin(full, 1.5 * guess + 1e-3 * limit);
    int near = work->surface.estimate_sign;
    near = near != 0 ? near : sign_after(work, point, -length, limit);
    return near * sign_after(work, point, length, limit) < 0 ||
           (length < full && near * sign_after(work, point, full, limit) < 0);
}

static int exact_sign(prover *work, const fmpq *place)
{
    bl_evaluate_terms_fmpq(work->values, &work->monomials->terms, place);
    bl_combine_rows(work->value, work->values, work->polynomial, work->monomials->count, 1);
    return fmpq_sgn(work->value);
}

/* The direction as rationals with a length of at most 1. Short fractions are tried first, since a
 * zero at the very edge, in a direction such as (3/5, 4/5), is found with no other. */
static void exact_direction(prover *work, bool short_fractions)
{
    /* The least common multiple of 1 to 10, 13, 17, 25 and 29, the small hypotenuses. */
    const double denominator = short_fractions ? 80753400.0 : 0x1p50;
    bool box = work->cloud->tolerance.shape == BL_BOX;
    fmpq_zero(work->size);
    for (slong v = 0; v < work->cloud->nvars; v++) {
        double part = work->surface.direction[v];
        part = isfinite(part) ? fmax(-1, fmin(1, part)) : 0;
        fmpz_set_d(fmpq_numref(work->move + v), round(part * denominator));
        fmpz_set_d(fmpq_denref(work->move + v), denominator);
        fmpq_canonicalise(work->move + v);
        fmpq_addmul(work->size, work->move + v, work->move + v);
    }
    for (slong v = 0; !box && fmpq_cmp_ui(work->size, 1) > 0 && v < work->cloud->nvars; v++) {
        fmpq_div(work->move + v, work->move + v, work->size);
    }
}

/* Is the sign after that exact move another than `near`? */
static bool differs_after(prover *work, slong point, const fmpq_t length, int near)
{
    const fmpq *radii = bl_tolerance_of(&work->cloud->tolerance, point);
    for (slong v = 0; v < work->cloud->nvars; v++) {
        fmpq_mul(work->place + v, work->move + v, radii + v);
        fmpq_mul(work->place + v, work->place + v, length);
        fmpq_add(work->place + v, work->place + v, bl_point(work->cloud->points, point) + v);
    }
    return exact_sign(work, work->place) != near;
}

/* On success the move that did it is `length` times the prover's. The first attempts are short. */
static bool crosses_exactly(prover *work, slong point, double guess, const fmpq_t limit)
{
    static const double multiples[] = {INFINITY, INFINITY, 1 + 1e-6, 1.5, -1.5, -INFINITY};
    int near = exact_sign(work, bl_point(work->cloud->points, point));
    bool found = near == 0;
    fmpq_zero(work->length);
    for (size_t i = 0; !found && i < BL_COUNT_OF(multiples); i++) {
        exact_direction(work, i == 0);
        double length =
            fabs(multiples[i]) * guess + (i > 2 ? 1e-3 * bl_scaled_double(limit, 0) : 0);
        fmpq_set(work->length, limit);
        if (isfinite(length)) {
            bl_rational_from_double(work->size, length);
            fmpq_set(work->length, fmpq_cmp(work->size, limit) < 0 ? work->size : limit);
        }
        if (multiples[i] < 0) {
            fmpq_neg(work->length, work->length);
        }
        found = differs_after(work, point, work->length, near);
    }
    return found;
}

/* Sets the direction for a pinned point's own radii, in place of the stand-ins, and gives the
 * slope. */
static double use_true_radii(prover *work, slong point, int sign)
{
    const bl_cloud *cloud = work->cloud;
    double *direction = work->surface.direction;
    bl_surface_estimate(&work->surface, point);
    double slope = 0;
    for (slong v = 0; v < cloud->nvars; v++) {
        double radius =
            bl_scaled_double(bl_tolerance_of(&cloud->tolerance, point) + v, cloud->exponents[v]);
        direction[v] = -sign * work->surface.gradient[v] / bl_cloud_radii(cloud, point)[v] * radius;
        slope += fabs(direction[v]);
    }
    for (slong v = 0; slope > 0 && v < cloud->nvars; v++) {
        direction[v] =
            cloud->tolerance.shape == BL_BOX ? copysign(1, direction[v]) : direction[v] / slope;
    }
    return cloud->tolerance.shape == BL_BOX ? slope
                                            : slope * bl_dense_normalise(direction, cloud->nvars);
}

/* Sets the direction to a zero, and guesses its distance: not finite if there is none in sight, and
 * 0 only where the point is proved to be a zero. */
static double guess_distance(prover *work, slong point)
{
    bl_surface *surface = &work->surface;
    double guess = fabs(bl_surface_distance(surface, point));
    bool pinned = bl_cloud_is_pinned(work->cloud, point);
    /* Where the value has fewer than seven good digits, the exact one takes its place. */
    if (pinned || surface->lost || !(guess * surface->slope > 1e-7)) {
        bool lost = surface->lost;
        int sign = exact_sign(work, bl_point(work->cloud->points, point));
        if (sign == 0 || (lost && !pinned)) {
            return sign == 0 ? 0 : INFINITY;
        }
        double value = fmax(0x1p-1000, fabs(bl_scaled_double(work->value, work->exponent)));
        if (pinned) {
            return value / use_true_radii(work, point, sign);
        }
        if (guess == 0) {
            double along = bl_dense_dot(surface->gradient, surface->direction, work->cloud->nvars);
            for (slong v = 0; sign * along > 0 && v < work->cloud->nvars; v++) {
                surface->direction[v] = -surface->direction[v];
            }
        }
        double linear = fmax(value / surface->slope, 0x1p-1000);
        bool same =
            fabs(linear - guess) * surface->slope < 1e-13 && fabs(linear - guess) < guess / 8;
        return same || guess == 0 ? linear : guess;
    }
    return guess;
}

/* Raises the distance until it holds for this point too. */
static bool cover(fmpq_t distance, prover *work, slong point, double guess)
{
    fmpq *trial = work->trial;
    bool found = false;
    for (size_t i = 0; !found && guess < 1e300 && i < BL_COUNT_OF(allowances); i++) {
        bl_rational_from_double(trial, guess * allowances[i]);
        if (fmpq_cmp(trial, distance) > 0) {
            bl_round_decimal(trial, trial, DISTANCE_DIGITS, MPFR_RNDU);
        } else {
            fmpq_set(trial, distance);
        }
        found = crosses_in_doubles(work, point, guess, bl_scaled_double(trial, 0)) ||
                crosses_exactly(work, point, guess, trial);
    }
    if (found) {
        fmpq_swap(distance, trial);
    } else {
        fmpq_set_si(distance, -1, 1);
    }
    return found;
}

static bool is_plainly_within(prover *work, slong point, double limit)
{
    double estimate = bl_surface_estimate(&work->surface, point);
    return (fabs(estimate) < limit && crosses_in_doubles(work, point, fabs(estimate), limit)) ||
           (limit > 0 && bl_surface_aim(&work->surface, point, limit, copysign(1, estimate)) &&
            crosses_in_doubles(work, point, limit, limit));
}

bl_status bl_prove_distance(fmpq_t distance, slong *worst_point, const bl_monomials *monomials,
                            const fmpq *polynomial, const bl_cloud *cloud, bl_context *context)
{
    prover work;
    prover_init(&work, monomials, polynomial, cloud);
    fmpq_zero(distance);
    *worst_point = bl_cloud_at(cloud, 0);
    double largest = 0;
    double limit = 0; /* no more than the largest guess, so that the worst point is not missed */
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < cloud->count; i++) {
        slong point = bl_cloud_at(cloud, i);
        if (!is_plainly_within(&work, point, limit)) {
            double guess = guess_distance(&work, point);
            bool covered = guess == 0 || cover(distance, &work, point, guess);
            if (!covered || guess > largest * (1 + TIE_MARGIN)) {
                largest = guess;
                *worst_point = point;
            }
            if (!covered) {
                break;
            }
            limit = fmin(largest, bl_scaled_double(distance, 0));
        }
        status = i % POLL_INTERVAL == 0 ? bl_poll(context) : BL_OK;
    }
    bl_pool_clear(&work.pool);
    return status;
}

bl_status bl_prove_distances(fmpq *distances, const bl_monomials *monomials, const fmpq *polynomial,
                             const bl_cloud *cloud, bl_context *context)
{
    prover work;
    prover_init(&work, monomials, polynomial, cloud);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < cloud->count; i++) {
        slong point = bl_cloud_at(cloud, i);
        double guess = guess_distance(&work, point);
        fmpq_zero(distances + i);
        if (guess != 0) {
            cover(distances + i, &work, point, guess);
        }
        status = i % POLL_INTERVAL == 0 ? bl_poll(context) : BL_OK;
    }
    bl_pool_clear(&work.pool);
    return status;
}

/* Most points need no more than a move with three decimals, on the full distance. */
static bool crosses_roughly(prover *work, slong point, const fmpq_t distance)
{
    for (slong v = 0; v < work->cloud->nvars; v++) {
        double part = work->surface.direction[v];
        fmpq_set_si(work->move + v, fabs(part) <= 1 ? (slong)(999 * part) : 0, 1000);
    }
    fmpq_set(work->length, distance);
    return differs_after(work, point, distance,
                         exact_sign(work, bl_point(work->cloud->points, point)));
}

bl_status bl_find_moves(fmpq *moves, const fmpq_t distance, const bl_monomials *monomials,
                        const fmpq *polynomial, const bl_cloud *cloud, bl_context *context)
{
    prover work;
    prover_init(&work, monomials, polynomial, cloud);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && !fmpq_is_zero(distance) && i < cloud->count; i++) {
        slong point = bl_cloud_at(cloud, i);
        double guess = guess_distance(&work, point);
        bool found = crosses_roughly(&work, point, distance) ||
                     crosses_exactly(&work, point, guess, distance);
        if (!found) {
            guess = fabs(bl_surface_estimate(&work.surface, point));
            found = crosses_exactly(&work, point, guess, distance);
        }
        fmpq_div(work.length, work.length, distance);
        for (slong v = 0; v < cloud->nvars; v++) {
            fmpq_mul(moves + i * cloud->nvars + v, work.move + v, work.length);
        }
        status = bl_poll(context);
        if (!found) {
            status = BL_FAIL(context, BL_INTERNAL_ERROR, "no certificate was found for row %ld",
                             (long)bl_cloud_row(cloud, point));
        }
    }
    bl_pool_clear(&work.pool);
    return status;
}

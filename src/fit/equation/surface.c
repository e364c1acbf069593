#include "fit/equation/surface.h"

#include <float.h>
#include <string.h>

/* Projection gains a factor of distance times curvature at each step, so that it either settles
 * within these steps or is the wrong method. */
enum { PROJECTIONS = 16, POLL_INTERVAL = 1 << 12 };
/* Three digits beyond the five of a proved distance. */
#define SETTLED 1e-8
/* A ray is followed from a quarter of the estimate to 30 times it. */
#define RAY_GROWTH 1.25
enum { RAY_STEPS = 22 };
/* The bisections reach SETTLED. A turn that fails halves the next, so later ones gain little. */
enum { BISECTIONS = 30, TURNS = 12 };
/* What a point with no zero in sight counts for, as a multiple of its estimate. */
#define LOST_PENALTY 4

bl_surface bl_surface_new(bl_pool *pool, const bl_monomials *monomials, const bl_cloud *cloud)
{
    slong lower = 0;
    for (slong s = 0; s < monomials->step_count; s++) {
        lower = FLINT_MAX(lower, monomials->steps[s].lowered + 1);
    }
    return (bl_surface){.monomials = monomials,
                        .cloud = cloud,
                        .polynomial = bl_pool_doubles(pool, monomials->count),
                        .values = bl_pool_doubles(pool, monomials->count),
                        .gradient = bl_pool_doubles(pool, cloud->nvars),
                        .direction = bl_pool_doubles(pool, cloud->nvars),
                        .place = bl_pool_doubles(pool, cloud->nvars),
                        .other = bl_pool_doubles(pool, cloud->nvars),
                        .derived = bl_pool_doubles(pool, monomials->count),
                        .derivatives = bl_pool_doubles(pool, lower * cloud->nvars),
                        .lower = lower};
}

static double value_at(bl_surface *surface, const double *place)
{
    bl_monomials_evaluate(surface->values, surface->monomials, place);
    return bl_dense_dot(surface->values, surface->polynomial, surface->monomials->count);
}

/* The sum of the sizes of the terms just evaluated. */
static double magnitude(const bl_surface *surface)
{
    slong count = surface->monomials->count;
    double even = 0;
    double odd =
        count % 2 == 1 ? fabs(surface->values[count - 1] * surface->polynomial[count - 1]) : 0;
    for (slong t = 0; t + 1 < count; t += 2) {
        even += fabs(surface->values[t] * surface->polynomial[t]);
        odd += fabs(surface->values[t + 1] * surface->polynomial[t + 1]);
    }
    return even + odd;
}

/* A term of degree d carries d + 1 errors of 2^-51 from its inputs and d + 1 roundings, and the sum
 * adds fewer roundings than there are terms. The factor 2 covers the higher orders and this bound's
 * own rounding. Each error from underflow is multiplied by at most the largest monomial. */
static int proved_sign(const bl_surface *surface, const double *place, double value, double size)
{
    const bl_monomials *monomials = surface->monomials;
    double farthest = 1;
    for (slong v = 0; v < surface->cloud->nvars; v++) {
        farthest = fabs(place[v]) > farthest ? fabs(place[v]) : farthest;
    }
    double roundings = (double)(5 * (monomials->degree + 1) + monomials->count);
    double underflow = 0x1p-900 * roundings * roundings;
    for (slong e = 0; farthest > 1 && e < monomials->degree; e++) {
        underflow *= farthest;
    }
    double error = roundings * DBL_EPSILON * size + underflow;
    return (value > error) - (value < -error);
}

int bl_surface_sign(bl_surface *surface, const double *place)
{
    double value = value_at(surface, place);
    return proved_sign(surface, place, value, magnitude(surface));
}

static void differentiate(bl_surface *surface)
{
    const bl_monomials *monomials = surface->monomials;
    size_t bytes = (size_t)monomials->count * sizeof(double);
    if (memcmp((const char *)surface->derived, (const char *)surface->polynomial, bytes) == 0) {
        return;
    }
    memcpy(surface->derived, surface->polynomial, bytes);
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        surface->derivatives[step->variable * surface->lower + step->lowered] =
            (double)step->power * surface->polynomial[step->term];
    }
}

static void find_gradient(bl_surface *surface, slong point)
{
    const double *radii = bl_cloud_radii(surface->cloud, point);
    slong nvars = surface->cloud->nvars;
    double *gradient = surface->gradient;
    differentiate(surface);
    double sum = 0;
    for (slong v = 0; v < nvars; v++) {
        gradient[v] = radii[v] * bl_dense_dot(surface->derivatives + v * surface->lower,
                                              surface->values, surface->lower);
        sum += fabs(gradient[v]);
    }
    surface->slope =
        surface->cloud->tolerance.shape == BL_BOX ? sum : bl_dense_norm(gradient, nvars);
}

/* The move of length 1 on which the polynomial's size falls fastest. */
static void downhill(double *direction, const bl_surface *surface, double sign)
{
    bool box = surface->cloud->tolerance.shape == BL_BOX;
    for (slong v = 0; v < surface->cloud->nvars; v++) {
        double part = surface->gradient[v];
        direction[v] = part == 0 ? 0 : -sign * (box ? copysign(1, part) : part / surface->slope);
    }
}

void bl_surface_move(bl_surface *surface, slong point, const double *direction, double length)
{
    const double *start = bl_cloud_point(surface->cloud, point);
    const double *radii = bl_cloud_radii(surface->cloud, point);
    for (slong v = 0; v < surface->cloud->nvars; v++) {
        surface->place[v] = start[v] + radii[v] * direction[v] * length;
    }
}

double bl_surface_estimate(bl_surface *surface, slong point)
{
    double value = value_at(surface, bl_cloud_point(surface->cloud, point));
    find_gradient(surface, point);
    downhill(surface->direction, surface, copysign(1, value));
    surface->lost = false;
    double size = magnitude(surface);
    surface->estimate_sign =
        proved_sign(surface, bl_cloud_point(surface->cloud, point), value, size);
    double noise = (double)(2 * surface->monomials->degree + 4) * DBL_EPSILON * size;
    return fabs(value) <= noise ? 0 : value / surface->slope;
}

/* Finds the gradient after a move of that length in the direction, and returns the value there. */
static double look_ahead(bl_surface *surface, slong point, double length)
{
    bl_surface_move(surface, point, surface->direction, length);
    double value = value_at(surface, surface->place);
    find_gradient(surface, point);
    return value;
}

/* Goes to the nearest zero of the tangent plane, again and again. */
static bool project(bl_surface *surface, slong point, double *length, double sign)
{
    for (int step = 0; *length > 0 && isfinite(*length) && step < PROJECTIONS; step++) {
        double value = look_ahead(surface, point, *length);
        double along = bl_dense_dot(surface->gradient, surface->direction, surface->cloud->nvars);
        double next = sign * (value - along * *length) / surface->slope;
        double allowed = SETTLED * next + 8 * DBL_EPSILON * magnitude(surface) / surface->slope;
        bool settled = isfinite(next) && fabs(next - *length) <= allowed &&
                       fabs(value) <= allowed * surface->slope;
        if (settled) {
            return true;
        }
        downhill(surface->direction, surface, sign);
        *length = next;
    }
    return false;
}

static bool crosses(bl_surface *surface, slong point, const double *direction, double length,
                    double sign)
{
    bl_surface_move(surface, point, direction, length);
    return sign * value_at(surface, surface->place) < 0;
}

/* If the ray `other` changes sign before `length`, it becomes the direction. */
static bool try_ray(bl_surface *surface, slong point, double *length, double scale, double sign)
{
    double low = 0;
    double high = fmin(*length, scale / 4);
    for (int step = 0; !crosses(surface, point, surface->other, high, sign); step++) {
        if (step == RAY_STEPS || high >= *length) {
            return false;
        }
        low = high;
        high = fmin(*length, high * RAY_GROWTH);
    }
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(crosses(surface, point, surface->other, middle, sign) ? &high : &low) = middle;
    }
    *length = high;
    BL_COPY(surface->direction, surface->other, surface->cloud->nvars);
    return true;
}

/* Sets `other` to the direction, turned by a share of the way to the normal at its zero. */
static void turn(bl_surface *surface, slong point, double length, double share, double sign)
{
    slong nvars = surface->cloud->nvars;
    look_ahead(surface, point, length);
    downhill(surface->other, surface, sign);
    for (slong v = 0; v < nvars; v++) {
        surface->other[v] = share * surface->other[v] + (1 - share) * surface->direction[v];
    }
    bool box = surface->cloud->tolerance.shape == BL_BOX;
    double size =
        box ? bl_dense_largest(surface->other, nvars) : bl_dense_norm(surface->other, nvars);
    for (slong v = 0; size > 0 && v < nvars; v++) {
        surface->other[v] /= size;
    }
}

/* Looks along the gradient and along each axis, and turns the best ray while that helps. */
static double search(bl_surface *surface, slong point, double estimate)
{
    slong nvars = surface->cloud->nvars;
    const double *radii = bl_cloud_radii(surface->cloud, point);
    double sign = copysign(1, estimate);
    double length = INFINITY;
    /* Near a singular point the estimate is far too large, so smaller scales are tried too. */
    double scale = fmin(fabs(estimate), 1 / bl_dense_largest(radii, nvars));
    BL_COPY(surface->other, surface->direction, nvars);
    try_ray(surface, point, &length, scale / 4, sign);
    for (slong ray = 0; ray < 2 * nvars; ray++) {
        BL_ZERO(surface->other, nvars);
        surface->other[ray / 2] = ray % 2 == 0 ? 1 : -1;
        if (radii[ray / 2] > 0) {
            try_ray(surface, point, &length, isfinite(length) ? 4 * length : scale, sign);
        }
    }
    double share = 0.5;
    for (int step = 0; isfinite(length) && step < TURNS; step++) {
        turn(surface, point, length, share, sign);
        share /= try_ray(surface, point, &length, 4 * length, sign) ? 1 : 2;
    }
    return length;
}

double bl_surface_distance(bl_surface *surface, slong point)
{
    double estimate = bl_surface_estimate(surface, point);
    double sign = copysign(1, estimate);
    double length = fabs(estimate);
    /* A projection that ends far beyond the estimate has likely jumped over a nearer zero. */
    if (estimate == 0 || (project(surface, point, &length, sign) && length < 2 * fabs(estimate))) {
        return sign * length;
    }
    length = search(surface, point, bl_surface_estimate(surface, point));
    if (!isfinite(length)) {
        bl_surface_estimate(surface, point);
        surface->lost = true;
        return LOST_PENALTY * estimate;
    }
    look_ahead(surface, point, length);
    return sign * length;
}

bool bl_surface_aim(bl_surface *surface, slong point, double length, double sign)
{
    slong nvars = surface->cloud->nvars;
    BL_COPY(surface->other, surface->direction, nvars);
    /* The present direction, then the one from its end, and then the axes. */
    for (slong ray = -2; isfinite(length) && ray < 2 * nvars; ray++) {
        if (ray == -1) {
            find_gradient(surface, point);
            downhill(surface->other, surface, sign);
        } else if (ray >= 0) {
            BL_ZERO(surface->other, nvars);
            surface->other[ray / 2] = ray % 2 == 0 ? 1 : -1;
        }
        if (crosses(surface, point, surface->other, length, sign)) {
            BL_COPY(surface->direction, surface->other, nvars);
            return true;
        }
    }
    return false;
}

double bl_surface_reach(bl_surface *surface, slong point, double limit)
{
    double estimate = bl_surface_estimate(surface, point);
    double sign = copysign(1, estimate);
    double reach = fabs(estimate);
    if (reach == 0 || (reach < limit &&
                       crosses(surface, point, surface->direction, fmin(limit, 2 * reach), sign))) {
        return reach;
    }
    /* Where the surface is all but flat, the estimate is right, and no other ray will do better. */
    bool plain = reach < 1.1 * limit && reach > limit;
    if (limit > 0 && !plain && bl_surface_aim(surface, point, limit, sign)) {
        return fmin(reach, limit);
    }
    reach = fabs(bl_surface_distance(surface, point));
    return isnan(reach) ? INFINITY : reach;
}

bl_status bl_surface_farthest(bl_ranked *farthest, slong *count, bl_surface *surface,
                              const bl_cloud *view, slong most, bl_context *context)
{
    bl_ranked *held = BL_NEW(bl_ranked, 2 * most + 1);
    slong length = 0;
    double bar = -1;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && most > 0 && i < view->count; i++) {
        slong point = bl_cloud_at(view, i);
        double reach = bl_surface_reach(surface, point, bar);
        if (reach > bar) {
            held[length++] = (bl_ranked){reach, point};
        }
        if (length > 2 * most) {
            bl_sort_ranked(held, length);
            length = most;
            bar = held[most - 1].score;
        }
        status = i % POLL_INTERVAL == 0 ? bl_poll(context) : BL_OK;
    }
    bl_sort_ranked(held, length);
    *count = FLINT_MIN(length, most);
    BL_COPY(farthest, held, *count);
    bl_free(held);
    return status;
}

#include "fit/best/search.h"

#include "fit/equation/distance.h"

/* Exact elimination cannot be interrupted, and beyond this size takes more than a second. */
enum { MOST_EXACT_SIZE = 84 };
/* It takes twice as many points as terms, and these too, in case some are dependent. */
enum { SPARE_POINTS = 8 };
/* Values below this share of the coefficients say that the points are as good as exact. */
#define EXACT_VALUES 1e-12

bl_status bl_best_init(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_plan plan, bl_context *context)
{
    *best = (bl_best){.whole = cloud, .cloud = *cloud, .distance = INFINITY, .plan = plan};
    best->coordinates = bl_pool_doubles(&best->pool, support->size);
    best->surface = bl_surface_new(&best->pool, &support->monomials, &best->cloud);
    return bl_space_init(&best->space, support, cloud, NULL, NULL, context);
}

bl_status bl_best_find(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_plan plan, bl_context *context)
{
    BL_TRY(bl_best_init(best, cloud, support, plan, context));
    return bl_best_search(best, context);
}

void bl_best_clear(bl_best *best)
{
    bl_space_clear(&best->space);
    bl_pool_clear(&best->pool);
    bl_free(best->critical);
    bl_free(best->active);
    bl_free(best->duals);
}

/* The points through which the polynomial had better pass exactly: a sample of all if they are as
 * good as exact, and else those that cannot move. */
static slong choose_exact_points(slong *points, bl_best *best, slong most)
{
    bl_best_look_at(best, best->coordinates);
    bool exact = true;
    for (slong i = 0; exact && i < best->active_count; i++) {
        double distance = bl_surface_estimate(&best->surface, best->active[i]);
        double value = bl_dense_dot(best->surface.values, best->surface.polynomial,
                                    best->space.monomials->count);
        exact = distance == 0 || fabs(value) < EXACT_VALUES;
    }
    if (exact) {
        return bl_cloud_spread(points, &best->cloud, most);
    }
    slong count = 0;
    for (slong i = 0; count < most && i < best->cloud.count; i++) {
        if (bl_cloud_is_pinned(&best->cloud, bl_cloud_at(&best->cloud, i))) {
            points[count++] = bl_cloud_at(&best->cloud, i);
        }
    }
    return count;
}

/* Replaces the polynomial by one through those points exactly, unless that is proved less close. */
static bl_status try_exactly(fmpq *polynomial, fmpq *coordinates, bl_best *best,
                             const slong *points, slong count, bl_context *context)
{
    const bl_monomials *monomials = best->space.monomials;
    BL_TRY(bl_pass_through(coordinates, best, points, count, context));
    if (bl_count_nonzero(coordinates, best->space.size) == 0) {
        return BL_OK;
    }
    fmpq *rival = bl_pool_rationals(&best->pool, monomials->count);
    fmpq *distance = bl_pool_rationals(&best->pool, 1);
    fmpq *before = bl_pool_rationals(&best->pool, 1);
    bl_space_to_table(rival, &best->space, &best->cloud, coordinates);
    slong worst = 0;
    BL_TRY(bl_prove_distance(distance, &worst, monomials, rival, &best->cloud, context));
    if (fmpq_sgn(distance) > 0) {
        BL_TRY(bl_prove_distance(before, &worst, monomials, polynomial, &best->cloud, context));
    }
    if (fmpq_sgn(distance) >= 0 && (fmpq_sgn(before) < 0 || fmpq_cmp(distance, before) <= 0)) {
        bl_copy_rationals(polynomial, rival, monomials->count);
    }
    return BL_OK;
}

bl_status bl_best_prove(bl_equation *equation, bl_best *best, bl_closeness closeness,
                        bl_context *context)
{
    slong size = best->space.size;
    const bl_support *support = best->space.support;
    bl_equation_clear(equation);
    if (!isfinite(bl_dense_norm(best->coordinates, size))) {
        return BL_OK;
    }
    fmpq *coordinates = bl_pool_rationals(&best->pool, size);
    fmpq *polynomial = bl_pool_rationals(&best->pool, support->monomials.count);
    slong *points = bl_pool_indices(&best->pool, 2 * size + SPARE_POINTS);
    for (slong j = 0; j < size; j++) {
        bl_rational_from_double(coordinates + j, best->coordinates[j]);
    }
    bl_space_to_table(polynomial, &best->space, &best->cloud, coordinates);
    slong chosen =
        size <= MOST_EXACT_SIZE ? choose_exact_points(points, best, 2 * size + SPARE_POINTS) : 0;
    BL_TRY(chosen > 0 ? try_exactly(polynomial, coordinates, best, points, chosen, context)
                      : BL_OK);
    if (best->critical != NULL) {
        bl_cloud sample = bl_cloud_view(&best->cloud, best->critical, best->critical_count);
        sample.is_sample = true;
        BL_TRY(bl_equation_prove_in(equation, &sample, support, polynomial, closeness, context));
    }
    if (equation->proved) {
        BL_TRY(bl_equation_extend(equation, &best->cloud, &support->monomials, context));
    }
    return equation->proved ? BL_OK
                            : bl_equation_prove_in(equation, &best->cloud, support, polynomial,
                                                   closeness, context);
}

bl_status bl_best_equation(bl_equation *equation, const bl_cloud *cloud, const bl_support *support,
                           bl_plan plan, bl_closeness closeness, bl_context *context)
{
    bl_equation_clear(equation);
    bl_best best;
    bl_status status = bl_best_find(&best, cloud, support, plan, context);
    if (status == BL_OK && !(best.distance > plan.hopeless)) {
        status = bl_best_prove(equation, &best, closeness, context);
    }
    bl_best_clear(&best);
    return status;
}

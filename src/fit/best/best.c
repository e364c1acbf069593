#include "fit/best/search.h"

#include "fit/equation/distance.h"

/* Exact elimination cannot be interrupted, and beyond this size takes more than a second. */
enum { MOST_EXACT_SIZE = 84 };
/* It takes twice as many points as terms, and these too, in case some are dependent. */
enum { SPARE_POINTS = 8 };
/* The largest distance has local minima, so several of the least singular vectors start a search.
 */
enum { DEFAULT_STARTS = 4 };
/* Values below this share of the coefficients say that the points are as good as exact. */
#define EXACT_VALUES 1e-12

bl_status bl_best_init(bl_best *best, const bl_cloud *cloud, const bl_support *support,
                       bl_context *context)
{
    *best = (bl_best){.whole = cloud,
                      .cloud = *cloud,
                      .coordinates = BL_NEW(double, support->size),
                      .distance = INFINITY,
                      .starts = DEFAULT_STARTS,
                      .hopeless = INFINITY,
                      .effort = BL_DEFAULT_EFFORT};
    bl_surface_init(&best->surface, &support->monomials, &best->cloud);
    return bl_space_init(&best->space, support, cloud, NULL, NULL, context);
}

void bl_best_clear(bl_best *best)
{
    bl_space_clear(&best->space);
    bl_surface_clear(&best->surface);
    bl_free(best->kept);
    bl_free(best->critical);
    bl_free(best->coordinates);
    bl_free(best->active);
    bl_free(best->duals);
    *best = (bl_best){0};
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
    fmpq *rival = _fmpq_vec_init(monomials->count);
    fmpq *distances = _fmpq_vec_init(2);
    bl_space_to_table(rival, &best->space, &best->cloud, coordinates);
    slong worst = 0;
    bl_status status =
        bl_prove_distance(distances, &worst, monomials, rival, &best->cloud, context);
    if (status == BL_OK && fmpq_sgn(distances) > 0) {
        status =
            bl_prove_distance(distances + 1, &worst, monomials, polynomial, &best->cloud, context);
    }
    bool vanishes = true;
    for (slong j = 0; j < best->space.size; j++) {
        vanishes = vanishes && fmpq_is_zero(coordinates + j);
    }
    if (!vanishes && fmpq_sgn(distances) >= 0 &&
        (fmpq_sgn(distances + 1) < 0 || fmpq_cmp(distances, distances + 1) <= 0)) {
        bl_copy_rationals(polynomial, rival, monomials->count);
    }
    _fmpq_vec_clear(rival, monomials->count);
    _fmpq_vec_clear(distances, 2);
    return status;
}

bl_status bl_best_prove(bl_equation *equation, bl_best *best, bl_closeness closeness,
                        bl_context *context)
{
    slong size = best->space.size;
    slong count = best->space.monomials->count;
    bl_equation_clear(equation);
    if (!isfinite(bl_dense_norm(best->coordinates, size))) {
        return BL_OK;
    }
    fmpq *coordinates = _fmpq_vec_init(size);
    fmpq *polynomial = _fmpq_vec_init(count);
    slong *points = BL_NEW(slong, 2 * size + SPARE_POINTS);
    for (slong j = 0; j < size; j++) {
        bl_rational_from_double(coordinates + j, best->coordinates[j]);
    }
    bl_space_to_table(polynomial, &best->space, &best->cloud, coordinates);
    slong chosen =
        size <= MOST_EXACT_SIZE ? choose_exact_points(points, best, 2 * size + SPARE_POINTS) : 0;
    bl_status status =
        chosen > 0 ? try_exactly(polynomial, coordinates, best, points, chosen, context) : BL_OK;
    if (status == BL_OK && best->critical != NULL) {
        bl_cloud sample = bl_cloud_view(&best->cloud, best->critical, best->critical_count);
        sample.is_sample = true;
        status = bl_equation_prove_in(equation, &sample, best->space.support, polynomial, closeness,
                                      context);
    }
    if (status == BL_OK && equation->proved) {
        status = bl_equation_extend(equation, &best->cloud, best->space.monomials, context);
    }
    if (status == BL_OK && !equation->proved) {
        status = bl_equation_prove_in(equation, &best->cloud, best->space.support, polynomial,
                                      closeness, context);
    }
    bl_free(points);
    _fmpq_vec_clear(coordinates, size);
    _fmpq_vec_clear(polynomial, count);
    return status;
}

bl_status bl_best_equation(bl_equation *equation, const bl_cloud *cloud, const bl_terms *terms,
                           bl_closeness closeness, bl_context *context)
{
    bl_equation_clear(equation);
    bl_support support;
    bl_best best = {0};
    bool found = terms->length > 0;
    bl_status status = bl_support_init_terms(&support, terms, context);
    if (status == BL_OK && found) {
        status = bl_best_init(&best, cloud, &support, context);
    }
    if (status == BL_OK && found) {
        status = bl_best_search(&best, 0, context);
    }
    if (status == BL_OK && found) {
        status = bl_best_prove(equation, &best, closeness, context);
    }
    bl_best_clear(&best);
    bl_support_clear(&support);
    return status;
}

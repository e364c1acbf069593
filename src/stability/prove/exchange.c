#include "stability/prove/exchange.h"

#include "core/ranking.h"

/* A point with less weighted leverage hardly changes V in any direction. */
static const double IDLE_LEVERAGE = 2e-3;
/* The new points together take this part of the objective, and each this much leverage at most. */
static const double ENTERING_PART = 0.1;
/* So many may enter at once, besides one for each term. */
enum { SPARE_ENTRIES = 8 };

/* The least cost that any shares give. An envelope saves about half on the curved rows. */
static double best_cost(const double *sizes, const bl_multipliers *multipliers,
                        const bl_taylor *model)
{
    double norm = 0;
    for (slong group = 0; group <= multipliers->group_count; group++) {
        bool saved =
            multipliers->envelopes.degree > 0 && group > multipliers->group_of_row[model->nvars];
        norm += sqrt(sizes[group]) / (saved ? 2 : 1);
    }
    return norm * norm;
}

/* Lists the usable points that are not active. */
static slong list_others(slong *others, const bl_multipliers *multipliers, const bl_taylor *model)
{
    bool *active = BL_NEW(bool, model->count);
    for (slong a = 0; a < multipliers->length; a++) {
        active[multipliers->points[a]] = true;
    }
    slong count = 0;
    for (slong i = 0; i < model->count; i++) {
        if (!active[i] && bl_point_is_usable(model, i)) {
            others[count++] = i;
        }
    }
    bl_free(active);
    return count;
}

static void drop_idle(bl_multipliers *multipliers, bl_objective *objective)
{
    /* Downwards, so that the point that fills a gap has been seen. */
    for (slong a = multipliers->length - 1; a >= 0; a--) {
        double leverage = bl_objective_leverage(objective, multipliers->points[a]);
        if (objective->test.weights[a] * leverage < IDLE_LEVERAGE && objective->slopes[a] > 0) {
            bl_multipliers_remove(multipliers, a);
        }
    }
}

double bl_exchange_points(bl_multipliers *multipliers, bl_objective *objective)
{
    const bl_taylor *model = objective->test.model;
    slong width = bl_share_count(multipliers);
    slong *others = BL_NEW(slong, model->count);
    slong count = list_others(others, multipliers, model);
    double *sizes = BL_NEW(double, count *width);
    bl_ranked *candidates = BL_NEW(bl_ranked, count);
    slong length = 0;
    if (count > 0) {
        bl_objective_sizes(sizes, objective, others, count, 1);
    }
    for (slong i = 0; i < count; i++) {
        double gain = bl_objective_gain(objective, others[i]);
        double merit = gain / best_cost(sizes + i * width, multipliers, model);
        if (merit > 1) {
            candidates[length++] = (bl_ranked){merit, i};
        }
    }
    bl_sort_ranked(candidates, length);
    length = FLINT_MIN(length, model->size + SPARE_ENTRIES);
    drop_idle(multipliers, objective);
    for (slong c = 0; c < length; c++) {
        slong i = candidates[c].index;
        double limit = FLINT_MAX(bl_objective_gain(objective, others[i]) * (double)length,
                                 bl_objective_leverage(objective, others[i]));
        bl_multipliers_add(multipliers, model, others[i], ENTERING_PART / limit, sizes + i * width);
    }
    double best = length > 0 ? candidates[0].score : 0;
    bl_free(others);
    bl_free(sizes);
    bl_free(candidates);
    return best;
}

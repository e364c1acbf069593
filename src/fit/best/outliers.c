/* Which rows to leave out. Fits to small random samples, each refitted to the points that it suits,
 * give a start that the outliers have not bent. */
#include "fit/best/search.h"

#include "core/random.h"

/* With a tenth of the rows astray, a sample of 12 is clean once in 4 times. */
enum { MOST_SAMPLES = 40, LEAST_SAMPLES = 4 };
/* A robust start need only tell the far rows from the rest, for which a few hundred rows and two
 * refits suffice. The rows left out are then exchanged a few times, as each takes a whole search.
 */
enum { ROBUST_SAMPLE = 300, REFITS = 2, MOST_SWAPS = 4 };
/* Rows stand far out if they are at most a tenth of the table, and at most this many, */
enum { MOST_FAR_ROWS = 20, FAR_SHARE = 10 };
/* and lie this much farther than the next row, and than the rows that are surely ordinary. */
#define FAR_GAP 1.8
#define FAR_FROM_ORDINARY 3.0
/* Without them the best distance must fall by this factor. */
#define FAR_GAIN 1.5

typedef struct {
    bl_best *best;
    slong *sample, *chosen, count, trimmed;
    bl_ranked *ranked;
    double *weights, *fit;
} robust;

/* Ranks the sample, and gives the largest distance that is left after trimming. */
static double rank_sample(robust *work)
{
    bl_best_look_at(work->best, work->fit);
    for (slong i = 0; i < work->count; i++) {
        double distance = fabs(bl_surface_estimate(&work->best->surface, work->sample[i]));
        work->ranked[i] = (bl_ranked){isnan(distance) ? INFINITY : distance, work->sample[i]};
    }
    bl_sort_ranked(work->ranked, work->count);
    return work->ranked[work->trimmed].score;
}

static bl_status fit_chosen(robust *work, slong count, bool reweigh, bl_context *context)
{
    bl_even_weights(work->weights, work->best, reweigh ? work->fit : NULL, work->chosen, count);
    return bl_taubin(work->fit, 1, work->best, work->chosen, work->weights, count, context);
}

static bl_status try_samples(robust *work, bl_context *context)
{
    slong size = work->best->space.size;
    double each = 10.0 * REFITS * (double)(work->count * size * size);
    double samples = fmin(MOST_SAMPLES, fmax(LEAST_SAMPLES, work->best->plan.effort / 8 / each));
    double least = INFINITY;
    bl_random random = {1};
    for (slong trial = 0; trial < (slong)samples; trial++) {
        BL_TRY(bl_poll(context));
        slong count = trial == 0 ? work->count : FLINT_MIN(size + 1, work->count - work->trimmed);
        BL_COPY(work->chosen, work->sample, work->count);
        for (slong i = 0; i < count; i++) {
            slong other = i + bl_random_below(&random, work->count - i);
            slong point = work->chosen[other];
            work->chosen[other] = work->chosen[i];
            work->chosen[i] = point;
        }
        BL_TRY(fit_chosen(work, count, false, context));
        double score = rank_sample(work);
        for (int refit = 0; refit < REFITS; refit++) {
            for (slong i = work->trimmed; i < work->count; i++) {
                work->chosen[i - work->trimmed] = work->ranked[i].index;
            }
            BL_TRY(fit_chosen(work, work->count - work->trimmed, true, context));
            score = rank_sample(work);
        }
        if (trial == 0 || score < least) {
            least = score;
            BL_COPY(work->best->coordinates, work->fit, size);
        }
    }
    return BL_OK;
}

static bl_status start_robustly(bl_best *best, slong outliers, bl_context *context)
{
    slong most = FLINT_MAX(ROBUST_SAMPLE, bl_sample_size(best));
    robust work = {.best = best,
                   .sample = bl_pool_indices(&best->pool, most),
                   .chosen = bl_pool_indices(&best->pool, most),
                   .ranked = BL_POOL_NEW(&best->pool, bl_ranked, most),
                   .weights = bl_pool_doubles(&best->pool, most),
                   .fit = bl_pool_doubles(&best->pool, best->space.size)};
    work.count = bl_cloud_spread(work.sample, best->whole, most);
    /* A sample may hold more than its share of the outliers. */
    slong share = (slong)(1.5 * (double)outliers * (double)work.count / (double)best->whole->count);
    work.trimmed = FLINT_MIN(FLINT_MIN(outliers, share + 3), work.count - 1);
    return try_samples(&work, context);
}

/* Leaves out those of the ranked points that fit in `rows` rows, and says if the view changed. */
static bool leave_out(bl_best *best, const bl_ranked *farthest, slong count, slong rows)
{
    const bl_points *points = best->whole->points;
    slong *repeats = BL_NEW(slong, points->count);
    for (slong row = 0; row < points->row_count; row++) {
        repeats[points->point_of_row[row]]++;
    }
    for (slong i = 0; i < count && repeats[farthest[i].index] <= rows; i++) {
        rows -= repeats[farthest[i].index];
        repeats[farthest[i].index] = 0;
    }
    bool changed = best->kept == NULL;
    if (changed) {
        best->kept = bl_pool_indices(&best->pool, best->whole->count);
    }
    slong length = 0;
    for (slong i = 0; i < best->whole->count; i++) {
        slong point = bl_cloud_at(best->whole, i);
        if (repeats[point] > 0) {
            changed = changed || length >= best->cloud.count || best->kept[length] != point;
            best->kept[length++] = point;
        }
    }
    changed = changed || length != best->cloud.count;
    best->cloud = bl_cloud_view(best->whole, best->kept, length);
    bl_free(repeats);
    return changed;
}

/* Takes back as many rows as can be with the equation still passing, by bisection. */
static bl_status take_back(bl_best *best, const bl_ranked *farthest, slong count, slong rows,
                           bl_context *context)
{
    slong size = best->space.size;
    double *passing = bl_best_remember(best);
    slong too_few = -1;
    while (count - too_few > 1) {
        slong middle = (too_few + count) / 2;
        leave_out(best, farthest, middle, rows);
        BL_TRY(bl_minimax(best, true, context));
        if (best->distance <= 1) {
            count = middle;
            BL_COPY(passing, best->coordinates, size);
        } else {
            too_few = middle;
            BL_COPY(best->coordinates, passing, size);
        }
    }
    return leave_out(best, farthest, count, rows) ? bl_minimax(best, true, context) : BL_OK;
}

bl_status bl_best_search(bl_best *best, bl_context *context)
{
    slong outliers = FLINT_MIN(best->plan.outliers, best->whole->count - 1);
    if (outliers <= 0) {
        return bl_minimax(best, false, context);
    }
    bl_ranked *farthest = BL_POOL_NEW(&best->pool, bl_ranked, outliers);
    BL_TRY(start_robustly(best, outliers, context));
    slong count = 0;
    for (int swap = 0; swap < MOST_SWAPS; swap++) {
        BL_TRY(bl_best_farthest(farthest, &count, best, best->whole, outliers, context));
        if (!leave_out(best, farthest, count, outliers) && swap > 0) {
            break;
        }
        BL_TRY(bl_minimax(best, true, context));
    }
    bool passes = best->whole->has_tolerance && best->distance <= 1;
    return passes ? take_back(best, farthest, count, outliers, context) : BL_OK;
}

bl_status bl_best_search_without_far_rows(bool *found, bl_best *best, double with_all,
                                          bl_context *context)
{
    *found = false;
    slong most = FLINT_MIN(MOST_FAR_ROWS, best->whole->count / FAR_SHARE);
    /* With few points to spare, a fit that is free to ignore some makes any of them look far. */
    if (most == 0 || best->whole->count < 3 * best->space.size) {
        return BL_OK;
    }
    BL_TRY(start_robustly(best, most, context));
    bl_ranked farthest[MOST_FAR_ROWS + 1];
    slong count = 0;
    /* Of a large cloud, the critical points tell whether a pass over all is worth while. */
    if (best->critical != NULL) {
        bl_cloud view = bl_cloud_view(best->whole, best->critical, best->critical_count);
        BL_TRY(bl_best_farthest(farthest, &count, best, &view, most + 1, context));
        if (!(farthest[0].score > FAR_FROM_ORDINARY * farthest[most].score)) {
            return BL_OK;
        }
    }
    BL_TRY(bl_best_farthest(farthest, &count, best, best->whole, most + 1, context));
    slong far = count - 1;
    while (far > 0 && !(farthest[far - 1].score > FAR_GAP * farthest[far].score &&
                        farthest[far - 1].score > FAR_FROM_ORDINARY * farthest[most].score)) {
        far--;
    }
    if (far == 0) {
        return BL_OK;
    }
    leave_out(best, farthest, far, best->whole->points->row_count);
    BL_TRY(bl_minimax(best, true, context));
    *found = FAR_GAIN * best->distance < with_all;
    return BL_OK;
}

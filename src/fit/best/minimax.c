/* The distances of the active points are linearised at their nearest zeros, and a linear program
 * finds the best step within a trust region. Points that lie farther off than the active ones then
 * join them, until there are none. */
#include "fit/best/search.h"

/* The best fit touches about one point for each term. So the search starts on a few times as many,
 * and each round adds at least as many again from among the farthest. */
enum { LEAST_SAMPLE = 60, SAMPLE_EACH = 4, LEAST_NEWCOMERS = 20 };
/* Steps and rounds end by themselves; these only stop a search that wanders. */
enum { MOST_STEPS = 60, MOST_ROUNDS = 16 };
/* Both only bring a start near enough for the steps, which converge faster. */
enum { REWEIGHTINGS = 3, LAWSON_TURNS = 20 };
/* A pass over more points than this is dear. The search then works on a sample, and on the points
 * that one pass finds farthest off. */
enum { MANY_POINTS = 20000, THINNED = 3000, FARTHEST = 3000, DEAR_PASSES = 3 };
/* Another pass is made if the fit has moved so much that the others may now be this much farther.
 */
#define SAFE_MOVE 1.05
/* A gain below this share is far beyond the printed digits. */
#define CONVERGED 1e-7
#define GOOD_ENOUGH 1e-5
/* A direction that moves the distances by less than this share of the most is left alone. */
#define FLAT 1e-12
/* If all the points need this much more than the sample, new starts are tried, and followed if they
 * are that much better on the active points. */
#define SURPRISE 1.25
#define WORTH_FOLLOWING 0.97

typedef struct {
    bl_best *best;
    slong size, count;
    double *residuals, *slopes; /* the slopes have a row for each coordinate */
    double *change, *step, *trial, *row;
    double spent;
} descent;

void bl_best_look_at(bl_best *best, const double *coordinates)
{
    bl_space_expand(best->surface.polynomial, &best->space, coordinates);
}

bl_status bl_best_farthest(bl_ranked *farthest, slong *count, bl_best *best, const bl_cloud *view,
                           slong most, bl_context *context)
{
    bl_best_look_at(best, best->coordinates);
    return bl_surface_farthest(farthest, count, &best->surface, view, most, context);
}

double *bl_best_remember(bl_best *best)
{
    double *copy = bl_pool_doubles(&best->pool, best->space.size);
    return BL_COPY(copy, best->coordinates, best->space.size);
}

slong bl_sample_size(const bl_best *best)
{
    return LEAST_SAMPLE + SAMPLE_EACH * best->space.size;
}

/* The largest distance of an active point, or the first that reaches `limit`. */
static double measure(bl_best *best, const double *coordinates, double limit)
{
    bl_best_look_at(best, coordinates);
    double largest = 0;
    for (slong i = best->active_count - 1; largest < limit && i >= 0; i--) {
        largest = fmax(largest, bl_surface_reach(&best->surface, best->active[i], largest));
    }
    return largest;
}

/* In units of the distance. The largest coordinate is held, since only ratios matter. */
static bl_status linearise(descent *work, const double *coordinates, double distance,
                           bl_context *context)
{
    bl_best *best = work->best;
    bl_best_look_at(best, coordinates);
    for (slong i = 0; i < work->count; i++) {
        double residual = bl_surface_distance(&best->surface, best->active[i]) / distance;
        bool usable = isfinite(residual) && best->surface.slope > 0;
        bl_space_apply(work->row, &best->space, best->surface.values);
        work->residuals[i] = usable ? residual : 0;
        for (slong j = 0; j < work->size; j++) {
            work->slopes[j * work->count + i] =
                usable ? work->row[j] / best->surface.slope / distance : 0;
        }
    }
    slong held = 0;
    double most = 0;
    for (slong j = 0; j < work->size; j++) {
        double part =
            fabs(coordinates[j]) * bl_dense_norm(work->slopes + j * work->count, work->count);
        held = part > most ? j : held;
        most = fmax(most, part);
    }
    BL_ZERO(work->slopes + held * work->count, work->count);
    return bl_whiten(work->slopes, work->change, work->size, work->count, FLAT, true, context);
}

static bl_status take_steps(descent *work, double *coordinates, double *distance, double allowed,
                            bl_context *context)
{
    bl_best *best = work->best;
    /* The slopes are orthonormal, so this lets each direction move a typical point by half. */
    double widest = sqrt((double)work->count) / 2;
    double reach = widest;
    bool moved = true;
    for (int turn = 0; *distance > 0 && isfinite(*distance) && turn < MOST_STEPS; turn++) {
        BL_TRY(bl_poll(context));
        if (moved) {
            BL_TRY(linearise(work, coordinates, *distance, context));
        }
        double least = 0;
        BL_TRY(bl_chebyshev_step(&least, work->step, best->duals, work->slopes, work->residuals,
                                 work->size, work->count, reach, context));
        work->spent += (double)(work->count * work->size) * (double)(8 * work->size + 100);
        if (!(1 - least > CONVERGED)) {
            break;
        }
        bl_dense_combine(work->trial, work->step, work->change, work->size, work->size);
        bl_dense_add_multiple(work->trial, 1, coordinates, work->size);
        bl_dense_normalise(work->trial, work->size);
        double reached = measure(best, work->trial, *distance);
        double gain = (1 - reached / *distance) / (1 - least);
        moved = reached < *distance;
        if (moved) {
            *distance = reached;
            BL_COPY(coordinates, work->trial, work->size);
        }
        reach = gain > 0.7 ? fmin(2 * reach, widest) : gain > 0.25 ? reach : reach / 4;
        bool stuck = *distance * (1 - 8 * (1 - least)) > best->plan.hopeless && gain > 0.7;
        if (stuck || (work->spent > allowed && moved)) {
            break;
        }
    }
    return BL_OK;
}

/* Finds a local optimum on the active points, with about `allowed` operations at most. */
static bl_status descend(bl_best *best, double *coordinates, double *distance, double allowed,
                         bl_context *context)
{
    slong size = best->space.size;
    slong count = best->active_count;
    bl_pool pool = {0};
    descent work = {.best = best,
                    .size = size,
                    .count = count,
                    .residuals = bl_pool_doubles(&pool, count),
                    .slopes = bl_pool_doubles(&pool, size * count),
                    .step = bl_pool_doubles(&pool, size),
                    .trial = bl_pool_doubles(&pool, size),
                    .row = bl_pool_doubles(&pool, size),
                    .change = bl_pool_doubles(&pool, size * size)};
    BL_RESIZE(best->duals, double, count);
    BL_ZERO(best->duals, count);
    *distance = measure(best, coordinates, INFINITY);
    bl_status status = take_steps(&work, coordinates, distance, allowed, context);
    bl_pool_clear(&pool);
    return status;
}

/* Writes the starts: the best of Taubin's fit and its reweightings, and then his next best fits. */
static bl_status find_starts(double *starts, slong wanted, bl_best *best, bl_context *context)
{
    slong size = best->space.size;
    double *weights = BL_NEW(double, best->active_count + size);
    double *fit = weights + best->active_count;
    bl_even_weights(weights, best, NULL, best->active, best->active_count);
    bl_status status =
        bl_taubin(starts, wanted, best, best->active, weights, best->active_count, context);
    double least = measure(best, starts, INFINITY);
    BL_COPY(fit, starts, size);
    for (int turn = 0; status == BL_OK && turn < REWEIGHTINGS && least > 0; turn++) {
        bl_even_weights(weights, best, fit, best->active, best->active_count);
        status = bl_taubin(fit, 1, best, best->active, weights, best->active_count, context);
        double distance = measure(best, fit, least);
        if (!(distance < least)) {
            break;
        }
        least = distance;
        BL_COPY(starts, fit, size);
    }
    bl_free(weights);
    return status;
}

/* Lawson's method: the weights of far points grow, which leads towards the least largest distance
 * by another way than descent does. */
static bl_status lawson_start(double *start, bl_best *best, bl_context *context)
{
    slong size = best->space.size;
    slong count = best->active_count;
    double *weights = BL_NEW(double, 3 * count + size);
    double *distances = weights + count;
    double *emphasis = distances + count;
    double *fit = emphasis + count;
    BL_COPY(fit, start, size);
    double least = INFINITY;
    double turns = fmin(LAWSON_TURNS, best->plan.effort / (40 * (double)(count * size * size)));
    bl_status status = BL_OK;
    for (slong turn = 0; status == BL_OK && turn < (slong)turns; turn++) {
        bl_best_look_at(best, fit);
        double largest = 0;
        for (slong i = 0; i < count; i++) {
            distances[i] = fabs(bl_surface_estimate(&best->surface, best->active[i]));
            largest = fmax(largest, distances[i]);
        }
        if (!(largest > 0) || isinf(largest)) {
            break;
        }
        if (turn > 0 && largest < least) {
            least = largest;
            BL_COPY(start, fit, size);
        }
        bl_even_weights(weights, best, NULL, best->active, count);
        for (slong i = 0; i < count; i++) {
            emphasis[i] = (turn == 0 ? 1 : emphasis[i]) * (0.2 + distances[i] / largest);
            weights[i] *= emphasis[i];
        }
        status = bl_taubin(fit, 1, best, best->active, weights, count, context);
    }
    bl_free(weights);
    return status;
}

static bl_status start_afresh(bl_best *best, bl_context *context)
{
    slong size = best->space.size;
    /* Each start takes a few linear programs, which for hundreds of terms take seconds. */
    double affordable = best->plan.effort / (24 * (double)(best->active_count * size * size));
    slong wanted = (slong)fmax(1, fmin(affordable, (double)FLINT_MIN(best->plan.starts, size - 1)));
    double *starts = bl_pool_doubles(&best->pool, (wanted + 1) * size);
    BL_TRY(find_starts(starts, wanted, best, context));
    if (wanted > 1) {
        BL_COPY(starts + wanted * size, starts, size);
        BL_TRY(lawson_start(starts + wanted++ * size, best, context));
    }
    double least = INFINITY;
    for (slong e = 0; e < wanted; e++) {
        double *start = starts + e * size;
        /* A start this much worse than a finished fit is no rival. */
        double distance = measure(best, start, 20 * least);
        if (wanted > 1 && distance < 20 * least) {
            BL_TRY(
                descend(best, start, &distance, best->plan.effort / (double)(4 * wanted), context));
        }
        if (e == 0 || distance < least) {
            least = distance;
            BL_COPY(best->coordinates, start, size);
        }
    }
    return BL_OK;
}

/* Measures the view, and makes active those of its points that lie beyond `reached`. */
static bl_status admit_farthest(double *largest, bl_best *best, const bl_cloud *view,
                                double reached, bl_context *context)
{
    slong most = LEAST_NEWCOMERS + best->space.size;
    /* Neighbours in a dense set say the same, so the newcomers are spread over a longer list. */
    slong listed = view->count > 50 * most ? 8 * most : most;
    bl_ranked *farthest = BL_NEW(bl_ranked, listed);
    slong count = 0;
    bl_status status = bl_best_farthest(farthest, &count, best, view, listed, context);
    *largest = fmax(reached, farthest[0].score);
    while (count > 0 && !(farthest[count - 1].score > reached * (1 + GOOD_ENOUGH))) {
        count--;
    }
    slong taken = FLINT_MIN(count, most);
    BL_RESIZE(best->active, slong, best->active_count + taken);
    BL_RESIZE(best->duals, double, best->active_count + taken);
    for (slong i = 0; i < taken; i++) {
        best->duals[best->active_count] = 0;
        best->active[best->active_count++] = farthest[i * count / taken].index;
    }
    bl_free(farthest);
    return status;
}

static bl_status exchange(bl_best *best, const bl_cloud *view, bl_context *context)
{
    slong size = best->space.size;
    double *kept = bl_best_remember(best);
    best->distance = INFINITY;
    double spent = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double reached = 0;
        BL_TRY(descend(best, best->coordinates, &reached, best->plan.effort / 8, context));
        double largest = reached;
        slong before = best->active_count;
        bool hopeless = reached > best->plan.hopeless;
        BL_TRY(hopeless ? BL_OK : admit_farthest(&largest, best, view, reached, context));
        if (round == 0 || largest < best->distance || hopeless) {
            best->distance = largest;
            BL_COPY(kept, best->coordinates, size);
        }
        spent += 16 * (double)(before * size * size);
        if (best->active_count == before || spent > 2 * best->plan.effort) {
            break;
        }
    }
    BL_COPY(best->coordinates, kept, size);
    return BL_OK;
}

/* The points that joined may call for another kind of surface than the first sample did. */
static bl_status reconsider(bl_best *best, const bl_cloud *view, bl_context *context)
{
    double *kept = bl_best_remember(best);
    double distance = best->distance;
    BL_TRY(start_afresh(best, context));
    if (measure(best, best->coordinates, distance) < WORTH_FOLLOWING * distance) {
        BL_TRY(exchange(best, view, context));
    }
    if (best->distance < distance) {
        return BL_OK;
    }
    best->distance = distance;
    BL_COPY(best->coordinates, kept, best->space.size);
    /* For the duals. */
    return descend(best, kept, &distance, 0, context);
}

static bl_status search_view(bl_best *best, const bl_cloud *view, bool warm, bl_context *context)
{
    slong sampled = best->active_count;
    BL_TRY(warm ? BL_OK : start_afresh(best, context));
    double first = measure(best, best->coordinates, INFINITY);
    BL_TRY(exchange(best, view, context));
    bool surprised = best->active_count > sampled && best->distance > SURPRISE * first;
    return !warm && best->plan.starts > 1 && surprised ? reconsider(best, view, context) : BL_OK;
}

/* Adds the farthest points of the whole view to the critical ones, and gives the distance within
 * which all the others lie. */
static bl_status add_critical(double *rest, bl_best *best, bl_context *context)
{
    bl_ranked *farthest = BL_NEW(bl_ranked, FARTHEST);
    slong count = 0;
    bl_status status = bl_best_farthest(farthest, &count, best, &best->cloud, FARTHEST, context);
    for (slong i = 0; i < count; i++) {
        best->critical[best->critical_count++] = farthest[i].index;
    }
    *rest = farthest[FARTHEST - 1].score;
    bl_free(farthest);
    return status;
}

/* By how much the distances of a sample differ between two polynomials, to first order. */
static double movement(bl_best *best, const double *before)
{
    double *distances = BL_NEW(double, THINNED);
    double largest = 0;
    for (int pass = 0; pass < 2; pass++) {
        bl_best_look_at(best, pass == 0 ? before : best->coordinates);
        for (slong i = 0; i < THINNED; i++) {
            double distance =
                fmin(best->distance, fabs(bl_surface_estimate(&best->surface, best->critical[i])));
            largest = pass == 0 ? 0 : fmax(largest, distance - distances[i]);
            distances[i] = distance;
        }
    }
    bl_free(distances);
    return largest;
}

static bl_status search_many(bl_best *best, bool warm, bl_context *context)
{
    best->critical = BL_NEW(slong, THINNED + DEAR_PASSES * FARTHEST);
    best->critical_count = bl_cloud_spread(best->critical, &best->cloud, THINNED);
    bl_cloud view = bl_cloud_view(&best->cloud, best->critical, best->critical_count);
    BL_TRY(search_view(best, &view, warm, context));
    for (int pass = 0; pass < DEAR_PASSES && !(best->distance > best->plan.hopeless); pass++) {
        double rest = 0;
        const double *before = bl_best_remember(best);
        BL_TRY(add_critical(&rest, best, context));
        view.count = best->critical_count;
        BL_TRY(exchange(best, &view, context));
        if (!(rest + movement(best, before) > SAFE_MOVE * best->distance)) {
            break;
        }
    }
    return BL_OK;
}

bl_status bl_minimax(bl_best *best, bool warm, bl_context *context)
{
    slong sample = bl_sample_size(best);
    double size = (double)best->space.size;
    BL_TRY(bl_reserve(context, 400 * size * size, "the search for a best fit"));
    BL_RESIZE(best->active, slong, sample);
    best->active_count = bl_cloud_spread(best->active, &best->cloud, sample);
    bl_free(best->critical);
    best->critical = NULL;
    return best->cloud.count <= MANY_POINTS ? search_view(best, &best->cloud, warm, context)
                                            : search_many(best, warm, context);
}

/* Near a true surface the search's dual weights, with a little of the even ones, close the bracket.
 * Elsewhere each weight is multiplied, again and again, by how much its point helps against the
 * polynomials that come nearest to passing. */
#include "fit/best/bound.h"

#include "check/zone.h"
#include "fit/best/model.h"
#include "fit/best/search.h"

/* As many digits as a distance has. Weights get two more, so that rounding them costs none. */
enum { BOUND_DIGITS = 5, WEIGHT_DIGITS = 7 };
/* The gap below takes over 100 turns to reach its narrowest. The factor does not rise at each of
 * them. */
enum { MOST_TUNINGS = 150, PATIENCE = 25 };
/* The best fit touches about one point for each term, so a quick bound takes a few times as many.
 */
enum { QUICK_EACH = 3 };
/* Shares that suit given weights are only a start, since each later tuning adapts them again. */
enum { SHARE_TURNS = 2 };
/* Beyond this many parts each is too small, and their proofs too many, to be worth trying. */
enum { MOST_PARTS = 256 };
/* A bracket this narrow is closed, for the digits that are printed. */
#define CLOSED 0.99997
/* One this narrow is not worth a second round of proofs. */
#define NEARLY_CLOSED 0.99
/* A wider one than this has rivals with other normals. */
#define NARROW 0.8
/* The mix of rival polynomials is taken this far below the factor, and ever nearer. */
#define WIDEST_GAP 0.2
#define NARROWEST_GAP 2e-3
#define GAP_SHRINKS 0.96
/* What is tried in turn, as parts of the tuned factor, should the exact test refuse it. */
static const double retreats[] = {1 - 2e-6, 1 - 1e-3, 0.9, 0.3};

/* What a proof is to reach. */
typedef struct {
    const bl_best *finished; /* a search whose polynomial is the start, or NULL */
    double least;            /* a bound below this is not worth its exact test */
    double enough;           /* the work stops here; it may be infinite */
    bl_pool *pool;           /* owns the proof */
} aim;

typedef struct {
    bl_best *best;
    bl_zone_model model;
    slong *points, count;
    double *even, *duals, *gains;
    double *normals; /* of the best polynomial, for the points that may use them; or NULL */
    double *kept;    /* the best weights and shares so far */
    double unit, factor, goal;
    double spent, each;
    bl_pool *pool;
} tuner;

static bool is_done(const tuner *work)
{
    return work->factor >= work->goal || work->spent > work->best->plan.effort;
}

static bl_status judge(double *factor, tuner *work, bl_context *context)
{
    bl_zone_model *model = &work->model;
    BL_TRY(bl_zone_model_reach(factor, model, work->factor > 0 ? work->factor : 1, context));
    work->spent += work->each;
    if (*factor > work->factor) {
        work->factor = *factor;
        BL_COPY(work->kept, model->weights, work->count * (1 + model->groups));
    }
    return BL_OK;
}

/* Judges the weights, with shares that are made to suit them. */
static bl_status settle_shares(double *factor, tuner *work, double gap, bl_context *context)
{
    BL_TRY(judge(factor, work, context));
    for (int turn = 0; turn < SHARE_TURNS && work->model.groups > 1 && !is_done(work); turn++) {
        if (!bl_zone_model_invert(&work->model, *factor * (1 - gap))) {
            break;
        }
        bl_zone_model_adapt(NULL, &work->model, *factor);
        BL_TRY(judge(factor, work, context));
    }
    return BL_OK;
}

static bl_status mix_in_duals(tuner *work, bl_context *context)
{
    double last = 0;
    for (int power = 1; power <= 6 && !is_done(work); power++) {
        double part = 1 / (double)n_pow(10, (ulong)power);
        for (slong i = 0; i < work->count; i++) {
            work->model.weights[i] = work->duals[i] + part * work->even[i];
        }
        double factor = 0;
        BL_TRY(settle_shares(&factor, work, fmax(part / 10, 1e-6), context));
        if (factor < last) {
            break;
        }
        last = factor;
    }
    return BL_OK;
}

static bl_status reweigh(tuner *work, bl_context *context)
{
    bl_zone_model *model = &work->model;
    BL_COPY(model->weights, work->kept, work->count * (1 + model->groups));
    double factor = 0;
    BL_TRY(judge(&factor, work, context));
    /* Where the bracket is nearly closed, only the nearest rivals matter. */
    double gap = fmin(WIDEST_GAP, fmax(1e-5, 1 - factor / work->goal));
    double narrowest = fmin(NARROWEST_GAP, gap / 10);
    double pace = 0.5;
    for (int turn = 0, idle = 0; turn < MOST_TUNINGS && idle < PATIENCE && !is_done(work); turn++) {
        if (!bl_zone_model_invert(model, factor * (1 - gap))) {
            break;
        }
        bl_zone_model_adapt(work->gains, model, factor);
        for (slong i = 0; i < work->count; i++) {
            double gain = fmin(4, fmax(0, work->gains[i]));
            model->weights[i] *= 1 + pace * 2 * (gain - 1) / (gain + 1);
            model->weights[i] = fmax(model->weights[i], 1e-9 * work->even[i]);
        }
        double before = factor;
        double record = work->factor;
        BL_TRY(judge(&factor, work, context));
        pace = factor < before ? pace * 0.6 : fmin(0.45, pace * 1.15);
        gap = fmax(narrowest, gap * GAP_SHRINKS);
        idle = factor > record * (1 + 1e-5) ? 0 : idle + 1;
    }
    return BL_OK;
}

/* Takes each active point once. Both sets of weights make a point's typical value count as 1. */
static void choose_weights(tuner *work, bool searched)
{
    bl_best *best = work->best;
    bl_ranked *sorted = BL_POOL_NEW(work->pool, bl_ranked, best->active_count);
    for (slong i = 0; i < best->active_count; i++) {
        sorted[i] = (bl_ranked){(double)best->active[i], i};
    }
    bl_sort_ranked(sorted, best->active_count);
    for (slong i = 0; i < best->active_count; i++) {
        if (i == 0 || sorted[i].score != sorted[i - 1].score) {
            work->points[work->count++] = best->active[sorted[i].index];
        }
        work->duals[work->count - 1] += searched ? best->duals[sorted[i].index] : 0;
    }
    bl_even_weights(work->even, best, searched ? best->coordinates : NULL, work->points,
                    work->count);
    if (!searched) {
        return;
    }
    bl_best_look_at(best, best->coordinates);
    double total = 0;
    for (slong i = 0; i < work->count; i++) {
        double value = fabs(bl_surface_estimate(&best->surface, work->points[i]));
        double slope = best->surface.slope;
        bl_surface_distance(&best->surface, work->points[i]);
        double weight = work->duals[i] * work->unit / (value * slope * best->surface.slope);
        work->duals[i] = isfinite(weight) ? weight : 0;
        total += isfinite(slope) ? work->even[i] * slope * slope : 0;
    }
    for (slong i = 0; total > 0 && i < work->count; i++) {
        work->even[i] /= total;
    }
}

static void make_exact(bl_bound_part *part, const tuner *work, bl_pool *pool)
{
    slong groups = work->model.groups;
    part->count = work->count;
    part->groups = groups;
    part->points = bl_pool_indices(pool, work->count);
    part->weights = bl_pool_rationals(pool, work->count);
    part->shares = bl_pool_indices(pool, work->count * groups);
    double largest = bl_dense_largest(work->kept, work->count);
    for (slong i = 0; i < work->count; i++) {
        double weight = sqrt(work->kept[i] / largest);
        part->points[i] = work->points[i];
        bl_rational_from_double(part->weights + i, isfinite(weight) ? weight : 0);
        bl_round_decimal(part->weights + i, part->weights + i, WEIGHT_DIGITS, MPFR_RNDN);
    }
    for (slong i = 0; i < work->count * groups; i++) {
        double share = ceil(work->kept[work->count + i] * BL_MOST_SHARE);
        part->shares[i] = (slong)fmax(1, fmin(BL_MOST_SHARE, share));
    }
    slong entries = work->count * work->model.nvars;
    part->normals = work->normals != NULL ? bl_pool_indices(pool, entries) : NULL;
    for (slong i = 0; work->normals != NULL && i < entries; i++) {
        part->normals[i] = (slong)(work->normals[i] * BL_NORMAL_UNIT);
    }
}

static bl_status verify(bl_bound_part *part, const tuner *work, bl_context *context)
{
    const bl_cloud *cloud = work->best->whole;
    fmpq *scale = bl_pool_rationals(work->pool, cloud->nvars);
    bl_cloud_scales(scale, cloud);
    bl_zone_node *nodes = BL_POOL_NEW(work->pool, bl_zone_node, part->count);
    for (slong i = 0; i < part->count; i++) {
        nodes[i] = (bl_zone_node){bl_point(cloud->points, part->points[i]),
                                  bl_tolerance_of(&cloud->tolerance, part->points[i]),
                                  part->weights + i, part->shares + i * part->groups,
                                  part->normals != NULL ? part->normals + i * cloud->nvars : NULL};
    }
    bl_zone zone = {.terms = &work->best->space.monomials->terms,
                    .size = work->best->space.size,
                    .basis = work->best->space.basis,
                    .centre = cloud->centre,
                    .scale = scale,
                    .ball = cloud->tolerance.shape == BL_ELLIPSOID,
                    .factor = part->factor,
                    .nodes = nodes,
                    .count = part->count};
    bl_status status = BL_OK;
    bool empty = false;
    for (size_t i = 0; status == BL_OK && !empty && i < BL_COUNT_OF(retreats); i++) {
        bl_rational_from_double(part->factor, fmin(1e300, work->unit * work->factor) * retreats[i]);
        bl_round_decimal(part->factor, part->factor, BOUND_DIGITS, MPFR_RNDD);
        status = bl_zone_is_empty(&empty, &zone, context);
    }
    if (status != BL_OK || !empty) {
        fmpq_zero(part->factor);
    }
    return status;
}

static bl_status tune(tuner *work, bool searched, bl_context *context)
{
    BL_TRY(bl_zone_model_init(&work->model, work->best, work->points, work->even, work->normals,
                              work->count, work->unit, context));
    double size = (double)work->model.size;
    work->kept = bl_pool_doubles(work->pool, work->count * (1 + work->model.groups));
    work->each =
        size * size * (6 * (double)work->count + (12 + 2 * (double)work->model.degree) * size);
    double factor = 0;
    BL_TRY(settle_shares(&factor, work, 0.01, context));
    if (searched && factor > 0) {
        BL_TRY(mix_in_duals(work, context));
    }
    return searched && factor > 0 && !is_done(work) ? reweigh(work, context) : BL_OK;
}

/* Where curvature keeps a narrow bracket open, it is tried again with the surface's normals. */
static bl_status tune_with_normals(tuner *work, bl_context *context)
{
    bl_best *best = work->best;
    slong nvars = best->whole->nvars;
    tuner rival = *work;
    rival.normals = bl_pool_doubles(work->pool, work->count * nvars);
    rival.factor = 0;
    rival.spent = 0;
    bl_best_look_at(best, best->coordinates);
    for (slong i = 0; i < work->count; i++) {
        bl_surface_estimate(&best->surface, work->points[i]);
        if (best->surface.slope > 0 && isfinite(best->surface.slope)) {
            bl_dense_add_multiple(rival.normals + i * nvars, 1, best->surface.direction, nvars);
        }
    }
    bl_status status = tune(&rival, true, context);
    if (status == BL_OK && rival.factor > work->factor) {
        tuner plain = *work;
        *work = rival;
        rival = plain;
    }
    bl_zone_model_clear(&rival.model);
    return status;
}

/* On the active points. */
static bl_status prove_part(bl_bound_part *part, bl_best *best, bool searched, const aim *goal,
                            bl_context *context)
{
    slong most = best->active_count;
    *part = (bl_bound_part){.factor = bl_pool_rationals(goal->pool, 1)};
    if (most < best->space.size || (searched && !(best->distance > goal->least))) {
        return BL_OK;
    }
    bool measured = searched && isfinite(best->distance);
    bl_pool pool = {0};
    tuner work = {.best = best,
                  .points = bl_pool_indices(&pool, most),
                  .even = bl_pool_doubles(&pool, most),
                  .duals = bl_pool_doubles(&pool, most),
                  .gains = bl_pool_doubles(&pool, most),
                  .unit = measured ? best->distance : 1,
                  .pool = &pool};
    work.goal = fmin(measured ? CLOSED : INFINITY, goal->enough / work.unit);
    choose_weights(&work, measured);
    bl_status status = tune(&work, searched, context);
    if (status == BL_OK && measured && work.factor < work.goal && work.factor > NARROW &&
        work.model.degree > 1 && best->whole->tolerance.shape == BL_ELLIPSOID) {
        status = tune_with_normals(&work, context);
    }
    if (status == BL_OK && work.factor * work.unit > goal->least) {
        work.factor = fmin(work.factor, 2 * work.goal);
        make_exact(part, &work, goal->pool);
        status = verify(part, &work, context);
    }
    bl_zone_model_clear(&work.model);
    bl_pool_clear(&pool);
    return status;
}

/* On the view of a search that has not begun. Where the bound is plain, a few points spare that
 * search. */
static bl_status prove_view(bl_bound_part *part, bl_best *best, const aim *goal,
                            bl_context *context)
{
    slong size = best->space.size;
    if (goal->finished != NULL) {
        BL_COPY(best->coordinates, goal->finished->coordinates, size);
    } else {
        slong most = QUICK_EACH * (size + 2);
        best->active = BL_NEW(slong, most);
        best->active_count = bl_cloud_spread(best->active, &best->cloud, most);
        BL_TRY(prove_part(part, best, false, goal, context));
        if (fmpq_sgn(part->factor) > 0 && bl_scaled_double(part->factor, 0) >= goal->least) {
            return BL_OK;
        }
    }
    BL_TRY(bl_minimax(best, goal->finished != NULL, context));
    return prove_part(part, best, true, goal, context);
}

/* Gives each point in view a part, in turn. After a search, the first part takes the points that
 * hold the distance up, and each row that was left out goes to another, whose bound it raises. */
static slong *deal(const bl_cloud *cloud, const bl_best *searched, slong parts, bl_pool *pool)
{
    slong *part_of = bl_pool_indices(pool, cloud->points->count);
    slong next = 0;
    for (slong i = 0, kept = 0; i < cloud->count; i++) {
        slong point = bl_cloud_at(cloud, i);
        if (searched == NULL ||
            (kept < searched->cloud.count && bl_cloud_at(&searched->cloud, kept) == point)) {
            part_of[point] = kept++ % parts;
        } else {
            part_of[point] = 1 + next++ % (parts - 1);
        }
    }
    for (slong i = 0; searched != NULL && i < searched->active_count; i++) {
        part_of[searched->active[i]] = searched->duals[i] > 0 ? 0 : part_of[searched->active[i]];
    }
    return part_of;
}

bl_bound bl_no_bound(bl_pool *pool)
{
    return (bl_bound){.lower = bl_pool_rationals(pool, 1)};
}

/* There is one part more than there are outliers, so that one part has none. The bound stays 0
 * unless all are proved. */
static bl_status prove_parts(bl_bound *bound, const bl_cloud *cloud, const bl_support *support,
                             bl_plan plan, bool guided, const aim *goal, bl_context *context)
{
    slong parts = plan.outliers + 1;
    *bound = bl_no_bound(goal->pool);
    if (parts > MOST_PARTS || cloud->count / parts < support->size) {
        return BL_OK;
    }
    /* This far above what is to be proved, the active points are enough. */
    bl_plan each = {
        .effort = plan.effort / (double)parts, .starts = 1, .hopeless = 4 * goal->enough};
    bl_bound_part *proofs = BL_POOL_NEW(goal->pool, bl_bound_part, parts);
    slong *part_of =
        parts > 1 ? deal(cloud, guided ? goal->finished : NULL, parts, goal->pool) : NULL;
    slong *dealt = bl_pool_indices(goal->pool, parts > 1 ? cloud->count : 0);
    slong weakest = 0;
    for (slong p = 0; p < parts; p++) {
        slong count = 0;
        for (slong i = 0; parts > 1 && i < cloud->count; i++) {
            dealt[count] = bl_cloud_at(cloud, i);
            count += part_of[dealt[count]] == p;
        }
        bl_cloud view = parts > 1 ? bl_cloud_view(cloud, dealt, count) : *cloud;
        if (view.count < support->size) {
            return BL_OK;
        }
        bl_best best;
        bl_status status = bl_best_init(&best, &view, support, each, context);
        status = status == BL_OK ? prove_view(proofs + p, &best, goal, context) : status;
        bl_best_clear(&best);
        if (status != BL_OK || fmpq_is_zero(proofs[p].factor)) {
            return status;
        }
        weakest = fmpq_cmp(proofs[p].factor, proofs[weakest].factor) < 0 ? p : weakest;
    }
    *bound = (bl_bound){proofs[weakest].factor, proofs, parts};
    return BL_OK;
}

/* Guided parts close the bracket if the rows left out lie far off. Else even ones may do better. */
static bl_status bound_with_outliers(bl_bound *bound, bl_best *best, bl_context *context)
{
    const bl_support *support = best->space.support;
    aim goal = {.finished = best, .enough = best->distance, .pool = &best->pool};
    BL_TRY(prove_parts(bound, best->whole, support, best->plan, true, &goal, context));
    goal.least = bl_scaled_double(bound->lower, 0);
    if (goal.least >= NEARLY_CLOSED * goal.enough) {
        return BL_OK;
    }
    bl_bound even;
    BL_TRY(prove_parts(&even, best->whole, support, best->plan, false, &goal, context));
    *bound = fmpq_cmp(even.lower, bound->lower) > 0 ? even : *bound;
    return BL_OK;
}

bl_status bl_best_bound(bl_bound *bound, bl_best *best, bl_context *context)
{
    if (best->plan.outliers > 0) {
        return bound_with_outliers(bound, best, context);
    }
    aim goal = {.enough = INFINITY, .pool = &best->pool};
    bl_bound_part *part = BL_POOL_NEW(goal.pool, bl_bound_part, 1);
    bl_status status = prove_part(part, best, true, &goal, context);
    *bound = (bl_bound){part->factor, part, 1};
    return status;
}

bl_status bl_rule_out(bool *ruled_out, bl_value **certificate, const bl_cloud *cloud,
                      const bl_support *support, bl_plan plan, bl_context *context)
{
    bl_pool pool = {0};
    aim goal = {.least = 1, .enough = 1.001, .pool = &pool};
    bl_bound bound;
    bl_status status = prove_parts(&bound, cloud, support, plan, false, &goal, context);
    *ruled_out = fmpq_cmp_ui(bound.lower, 1) >= 0;
    if (*ruled_out && certificate != NULL) {
        bl_best best;
        bl_equation none = {0};
        status = bl_best_init(&best, cloud, support, plan, context);
        if (status == BL_OK) {
            status = bl_fit_certificate(certificate, &best, &bound, &none, context);
        }
        bl_best_clear(&best);
    }
    bl_pool_clear(&pool);
    return status;
}

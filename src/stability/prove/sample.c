#include "stability/prove/sample.h"

#include "core/random.h"

/* A model of more points costs more than it gains, unless there are very many terms. */
enum { MOST_POINTS = 8192, POINTS_PER_TERM = 8 };
/* Branching is sensitive to the basis, and serves up to about so many terms. Rebuilding a model of
 * more is costly, and the quadratic test's own weights make up for a moderate imbalance. */
enum { FEW_TERMS = 16 };
static const double IMBALANCE_OF_FEW = 8;
static const double IMBALANCE_OF_MANY = 4096;
/* A node whose basis polynomials change by less is no obstacle to any test. */
static const double HARMLESS_CHANGE = 4;
/* A point with so many times the tolerance of others would get a sixteenth of their weight. */
static const double MUCH_LOOSER = 4;

/* One point from each of `count` equal stretches, at random so that no period is missed. */
static void spread(slong *indices, slong count, slong total)
{
    for (slong i = 0; i < count; i++) {
        slong first = (slong)((int64_t)i * total / count);
        slong end = (slong)((int64_t)(i + 1) * total / count);
        indices[i] = first + (slong)(bl_mix((uint64_t)i) % (uint64_t)(end - first));
    }
}

static fmpq *borrow_rows(const fmpq *rows, const slong *indices, slong count, slong nvars)
{
    fmpq *borrowed = BL_NEW(fmpq, count * nvars);
    for (slong i = 0; i < count; i++) {
        BL_COPY(borrowed + i * nvars, rows + indices[i] * nvars, nvars);
    }
    return borrowed;
}

bl_sample *bl_sample_new(const bl_claim *claim, const slong *chosen, slong count)
{
    slong total = claim->points->count;
    slong nvars = claim->points->nvars;
    slong size = claim->order_ideal->length;
    if (chosen == NULL) {
        count = FLINT_MIN(total, FLINT_MAX(MOST_POINTS, POINTS_PER_TERM * size));
    }
    bl_sample *sample = BL_NEW(bl_sample, 1);
    *sample = (bl_sample){.claim = {&sample->points, &sample->tolerance, &sample->terms},
                          .points = {.count = count, .nvars = nvars},
                          .tolerance = *claim->tolerance,
                          .indices = BL_NEW(slong, count),
                          .whole = count == total};
    if (chosen == NULL) {
        spread(sample->indices, count, total);
    }
    for (slong i = 0; chosen != NULL && i < count; i++) {
        sample->indices[i] = chosen[i];
        sample->whole = sample->whole && chosen[i] == i;
    }
    bl_terms_init_set(&sample->terms, claim->order_ideal);
    sample->points.coordinates =
        borrow_rows(claim->points->coordinates, sample->indices, count, nvars);
    bool shared = claim->tolerance->rows == 1;
    sample->tolerance.rows = shared ? 1 : count;
    sample->tolerance.radii = borrow_rows(
        claim->tolerance->radii, shared ? &(slong){0} : sample->indices, shared ? 1 : count, nvars);
    return sample;
}

void bl_sample_free(bl_sample *sample)
{
    if (sample == NULL) {
        return;
    }
    if (sample->modelled) {
        bl_taylor_clear(&sample->model);
    }
    bl_terms_clear(&sample->terms);
    bl_free(sample->points.coordinates);
    bl_free(sample->tolerance.radii);
    bl_free(sample->indices);
    bl_free(sample);
}

static double looseness(const bl_taylor *model, slong point)
{
    double sum = 0;
    for (slong r = 1; r <= model->nvars; r++) {
        sum += model->rows[r].gains[point];
    }
    return sum;
}

/* Could its own Lagrange polynomial vanish near the node, and could far tighter points replace it?
 * No emphasis helps then, as that only scales the polynomial. */
static bool is_loose(const bl_taylor *model, slong node)
{
    slong point = model->nodes[node];
    double change = 0;
    for (slong r = 1; r < model->row_count; r++) {
        change += fabs(bl_taylor_coefficient(model, r, point, node));
    }
    slong tighter = 0;
    for (slong i = 0; !(change < 1) && i < model->count; i++) {
        tighter += MUCH_LOOSER * looseness(model, i) < looseness(model, point);
    }
    return tighter >= model->size;
}

slong bl_sample_without_loose(slong *indices, const bl_sample *sample)
{
    const bl_taylor *model = &sample->model;
    BL_COPY(indices, sample->indices, model->count);
    for (slong j = 0; sample->tolerance.rows > 1 && j < model->size; j++) {
        indices[model->nodes[j]] = is_loose(model, j) ? -1 : indices[model->nodes[j]];
    }
    slong count = 0;
    for (slong i = 0; i < model->count; i++) {
        indices[count] = indices[i];
        count += indices[i] >= 0;
    }
    return count;
}

/* One step of the power method towards equal changes at the nodes. */
bool bl_sample_balance(int *emphasis, const bl_sample *sample)
{
    const bl_taylor *model = &sample->model;
    double least = INFINITY;
    double most = 0;
    for (slong j = 0; j < model->size; j++) {
        double change = bl_taylor_change(model, model->nodes[j]);
        least = change > 0 && change < least ? change : least;
        most = change <= most ? most : change;
    }
    double imbalance = model->size <= FEW_TERMS ? IMBALANCE_OF_FEW : IMBALANCE_OF_MANY;
    if (most < HARMLESS_CHANGE || most < imbalance * least || isinf(least)) {
        return false;
    }
    bool changed = false;
    for (slong i = 0; i < model->count; i++) {
        double excess = bl_taylor_change(model, i) / FLINT_MAX(least, 1);
        int bits = isfinite(excess) ? ilogb(excess + 0x1p-1000) : -BL_LEAST_EMPHASIS;
        emphasis[i] = FLINT_MAX(BL_LEAST_EMPHASIS, FLINT_MIN(0, model->emphasis[i] - bits));
        changed = changed || emphasis[i] != model->emphasis[i];
    }
    return changed;
}

bl_status bl_sample_model(bl_sample *sample, const int *emphasis, slong order, const fmpq_t factor,
                          bl_context *context)
{
    bl_taylor *model = &sample->model;
    if (!sample->modelled) {
        bl_status status = bl_taylor_init(model, &sample->claim, emphasis, context);
        if (status != BL_OK) {
            bl_taylor_clear(model);
            return status;
        }
        sample->modelled = true;
    }
    return model->regular ? bl_taylor_deepen(model, order, factor, context) : BL_OK;
}

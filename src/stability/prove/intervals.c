/* In one variable the neighbourhoods are intervals, and 1, x, ..., x^(k-1) is stable exactly when
 * k of them are disjoint. Otherwise the greedy choice finds fewer than k numbers that meet them
 * all, and the polynomial with those roots is a witness. */
#include "stability/prove/prove.h"

typedef struct {
    slong point;
    const fmpq *centre, *radius;
    fmpq *left, *right;
    slong link; /* of the chain, whose right end it holds */
} interval;

typedef struct {
    const bl_claim *claim;
    slong coordinate, count, size;
    bl_pool pool;
    interval *intervals;    /* by their right ends */
    const interval **chain; /* disjoint ones */
    slong length;           /* of the chain, at most k */
} line;

/* The first variable used, or -1 if there are several. */
static slong only_coordinate(const bl_terms *terms)
{
    slong found = -1;
    for (slong j = 0; j < terms->length; j++) {
        for (slong v = 0; v < terms->nvars; v++) {
            if (bl_terms_at(terms, j)[v] > 0) {
                if (found >= 0 && found != v) {
                    return -1;
                }
                found = v;
            }
        }
    }
    return FLINT_MAX(found, 0);
}

bool bl_is_univariate(const bl_claim *claim)
{
    return only_coordinate(claim->order_ideal) >= 0;
}

static void line_init(line *axis, const bl_claim *claim)
{
    slong count = claim->points->count;
    slong v = only_coordinate(claim->order_ideal);
    *axis =
        (line){.claim = claim, .coordinate = v, .count = count, .size = claim->order_ideal->length};
    axis->intervals = BL_POOL_NEW(&axis->pool, interval, count);
    axis->chain = BL_POOL_NEW(&axis->pool, const interval *, axis->size);
    fmpq *ends = bl_pool_rationals(&axis->pool, 2 * count);
    for (slong i = 0; i < count; i++) {
        axis->intervals[i] = (interval){i,
                                        bl_point(claim->points, i) + v,
                                        bl_tolerance_of(claim->tolerance, i) + v,
                                        ends + 2 * i,
                                        ends + 2 * i + 1,
                                        0};
    }
}

static int compare_ends(const void *first, const void *second)
{
    const interval *left = first;
    const interval *right = second;
    int order = fmpq_cmp(left->right, right->right);
    return order != 0 ? order : (left->point > right->point) - (left->point < right->point);
}

/* Are there k disjoint intervals at this factor? */
static bool find_chain(line *axis, const fmpq_t factor)
{
    bool sorted = true;
    for (slong i = 0; i < axis->count; i++) {
        interval *span = axis->intervals + i;
        fmpq_mul(span->right, factor, span->radius);
        fmpq_sub(span->left, span->centre, span->right);
        fmpq_add(span->right, span->centre, span->right);
        sorted = sorted && (i == 0 || compare_ends(span - 1, span) < 0);
    }
    if (!sorted) {
        qsort(axis->intervals, (size_t)axis->count, sizeof(interval), compare_ends);
    }
    axis->length = 0;
    for (slong i = 0; axis->length < axis->size && i < axis->count; i++) {
        interval *span = axis->intervals + i;
        if (i == 0 || fmpq_cmp(span->left, axis->chain[axis->length - 1]->right) > 0) {
            axis->chain[axis->length++] = span;
        }
        span->link = axis->length - 1;
    }
    return axis->length == axis->size;
}

static json_t *chain_proof(const line *axis)
{
    json_t *nodes = json_array();
    for (slong j = 0; j < axis->length; j++) {
        json_array_append_new(nodes, json_integer(axis->chain[j]->point));
    }
    return json_pack("{ssso}", "method", "intervals", "nodes", nodes);
}

/* Each root is the middle of what its intervals have in common. */
static bl_witness *piercing_witness(line *axis, const fmpq_t factor)
{
    const bl_points *points = axis->claim->points;
    fmpq *roots = bl_pool_rationals(&axis->pool, axis->length);
    for (const interval *span = axis->intervals; span < axis->intervals + axis->count; span++) {
        if (axis->chain[span->link] == span || fmpq_cmp(span->left, roots + span->link) > 0) {
            fmpq_set(roots + span->link, span->left);
        }
    }
    /* The order ideal's terms are the powers, ascending. */
    bl_witness *witness = bl_witness_new(axis->claim->order_ideal, NULL, factor, axis->count);
    fmpq_one(witness->coefficients + axis->length);
    for (slong j = 0; j < axis->length; j++) {
        fmpq_add(roots + j, roots + j, axis->chain[j]->right);
        fmpq_div_2exp(roots + j, roots + j, 1);
        for (slong l = axis->length - j - 1; l < axis->length; l++) {
            fmpq_submul(witness->coefficients + l, witness->coefficients + l + 1, roots + j);
        }
    }
    fmpq *zero = bl_pool_rationals(&axis->pool, points->nvars);
    for (const interval *span = axis->intervals; span < axis->intervals + axis->count; span++) {
        bl_copy_rationals(zero, bl_point(points, span->point), points->nvars);
        fmpq_set(zero + axis->coordinate, roots + span->link);
        bl_witness_set_bracket(witness, span->point, zero, zero);
    }
    return witness;
}

bl_status bl_intervals_decide(bool *stable, json_t **proof, bl_witness **witness,
                              const bl_claim *claim, const fmpq_t factor, bl_context *context)
{
    BL_TRY(bl_poll(context));
    line axis;
    line_init(&axis, claim);
    *stable = find_chain(&axis, factor);
    if (*stable && proof != NULL) {
        *proof = chain_proof(&axis);
    }
    if (!*stable && witness != NULL) {
        *witness = piercing_witness(&axis, factor);
    }
    bl_pool_clear(&axis.pool);
    return BL_OK;
}

/* The least factor at which two neighbours in the chain touch. False if none ever do. */
static bool chain_breaks(fmpq_t factor, line *axis)
{
    fmpq *gap = bl_pool_rationals(&axis->pool, 1);
    fmpq *reach = bl_pool_rationals(&axis->pool, 1);
    bool breaks = false;
    for (slong j = 1; j < axis->length; j++) {
        const interval *first = axis->chain[j - 1];
        const interval *second = axis->chain[j];
        fmpq_add(reach, first->radius, second->radius);
        if (fmpq_is_zero(reach)) {
            continue;
        }
        fmpq_sub(gap, second->centre, first->centre);
        fmpq_div(gap, gap, reach);
        if (!breaks || fmpq_cmp(gap, factor) < 0) {
            fmpq_set(factor, gap);
        }
        breaks = true;
    }
    return breaks;
}

/* Each chain lasts until it breaks, and the radius is the break that no chain outlasts. Probes
 * beyond the break, by doubling and then bisection, keep the number of chains small. */
bl_status bl_intervals_radius(bool *finite, fmpq_t radius, const bl_claim *claim,
                              bl_context *context)
{
    line axis;
    line_init(&axis, claim);
    fmpq *failed = bl_pool_rationals(&axis.pool, 1);
    fmpq *probe = bl_pool_rationals(&axis.pool, 1);
    fmpq_zero(radius);
    *finite = true;
    bl_status status = BL_OK;
    while (status == BL_OK && *finite && find_chain(&axis, radius)) {
        *finite = chain_breaks(radius, &axis);
        fmpq_add(probe, radius, failed);
        fmpq_mul_2exp(probe, probe, 1);
        fmpq_div_2exp(probe, probe, fmpq_is_zero(failed) ? 0 : 2);
        if (*finite && find_chain(&axis, probe)) {
            *finite = chain_breaks(radius, &axis);
        } else {
            fmpq_set(failed, probe);
        }
        status = bl_poll(context);
    }
    bl_pool_clear(&axis.pool);
    return status;
}

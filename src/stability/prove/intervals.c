/* In one variable the neighbourhoods are intervals, and 1, x, ..., x^(k-1) is stable exactly when
 * k of them are disjoint. Otherwise the greedy choice finds fewer than k numbers that meet them
 * all, and the polynomial with those roots is a witness. */
#include "stability/prove/prove.h"

#include <stdlib.h>

typedef struct {
    slong point;
    fmpq left, right;
} interval;

typedef struct {
    const bl_claim *claim;
    slong coordinate, count, size;
    interval *intervals;  /* by their right ends */
    slong *chain;         /* disjoint ones, as places in that order */
    slong length;         /* of the chain, at most k */
    slong *root_of_point; /* the link of the chain whose right end is in the point's interval */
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
    *axis = (line){.claim = claim,
                   .coordinate = only_coordinate(claim->order_ideal),
                   .count = count,
                   .size = claim->order_ideal->length,
                   .intervals = BL_NEW(interval, count),
                   .chain = BL_NEW(slong, count),
                   .root_of_point = BL_NEW(slong, count)};
    for (slong i = 0; i < count; i++) {
        axis->intervals[i].point = i;
        fmpq_init(&axis->intervals[i].left);
        fmpq_init(&axis->intervals[i].right);
    }
}

static void line_clear(line *axis)
{
    for (slong i = 0; i < axis->count; i++) {
        fmpq_clear(&axis->intervals[i].left);
        fmpq_clear(&axis->intervals[i].right);
    }
    bl_free(axis->intervals);
    bl_free(axis->chain);
    bl_free(axis->root_of_point);
}

static const fmpq *centre_of(const line *axis, const interval *span)
{
    return bl_point(axis->claim->points, span->point) + axis->coordinate;
}

static const fmpq *radius_of(const line *axis, const interval *span)
{
    return bl_tolerance_of(axis->claim->tolerance, span->point) + axis->coordinate;
}

static int compare_ends(const void *first, const void *second)
{
    const interval *left = first;
    const interval *right = second;
    int order = fmpq_cmp(&left->right, &right->right);
    return order != 0 ? order : (left->point > right->point) - (left->point < right->point);
}

/* Are there k disjoint intervals at this factor? */
static bool find_chain(line *axis, const fmpq_t factor)
{
    bool sorted = true;
    for (slong i = 0; i < axis->count; i++) {
        interval *span = axis->intervals + i;
        fmpq_mul(&span->right, factor, radius_of(axis, span));
        fmpq_sub(&span->left, centre_of(axis, span), &span->right);
        fmpq_add(&span->right, centre_of(axis, span), &span->right);
        sorted = sorted && (i == 0 || compare_ends(span - 1, span) < 0);
    }
    if (!sorted) {
        qsort(axis->intervals, (size_t)axis->count, sizeof(interval), compare_ends);
    }
    axis->length = 0;
    for (slong i = 0; axis->length < axis->size && i < axis->count; i++) {
        if (i == 0 || fmpq_cmp(&axis->intervals[i].left,
                               &axis->intervals[axis->chain[axis->length - 1]].right) > 0) {
            axis->chain[axis->length++] = i;
        }
        axis->root_of_point[axis->intervals[i].point] = axis->length - 1;
    }
    return axis->length == axis->size;
}

static json_t *chain_proof(const line *axis)
{
    json_t *nodes = json_array();
    for (slong j = 0; j < axis->length; j++) {
        json_array_append_new(nodes, json_integer(axis->intervals[axis->chain[j]].point));
    }
    json_t *proof = bl_proof_new("intervals");
    json_object_set_new(proof, "nodes", nodes);
    return proof;
}

/* The order ideal's terms are the powers, ascending. */
static void set_polynomial(fmpq *coefficients, const fmpq *roots, slong count)
{
    fmpq_one(coefficients + count);
    for (slong j = 0; j < count; j++) {
        for (slong l = count - j - 1; l < count; l++) {
            fmpq_submul(coefficients + l, coefficients + l + 1, roots + j);
        }
    }
}

/* Each root is the middle of what its intervals have in common. */
static bl_witness *piercing_witness(const line *axis, const fmpq_t factor)
{
    const bl_points *points = axis->claim->points;
    fmpq *roots = _fmpq_vec_init(axis->length);
    for (slong i = 0; i < axis->count; i++) {
        const interval *span = axis->intervals + i;
        slong j = axis->root_of_point[span->point];
        if (axis->chain[j] == i || fmpq_cmp(&span->left, roots + j) > 0) {
            fmpq_set(roots + j, &span->left);
        }
    }
    for (slong j = 0; j < axis->length; j++) {
        fmpq_add(roots + j, roots + j, &axis->intervals[axis->chain[j]].right);
        fmpq_div_2exp(roots + j, roots + j, 1);
    }
    bl_witness *witness = bl_witness_new(axis->claim->order_ideal, NULL, factor, axis->count);
    set_polynomial(witness->coefficients, roots, axis->length);
    for (slong i = 0; i < axis->count; i++) {
        bl_witness_set_bracket(witness, i, bl_point(points, i), bl_point(points, i));
        for (slong end = 2 * i; end < 2 * i + 2; end++) {
            fmpq_set(witness->brackets + end * points->nvars + axis->coordinate,
                     roots + axis->root_of_point[i]);
        }
    }
    _fmpq_vec_clear(roots, axis->length);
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
    line_clear(&axis);
    return BL_OK;
}

/* The least factor at which two neighbours in the chain touch. False if none ever do. */
static bool chain_breaks(fmpq_t factor, const line *axis)
{
    fmpq_t gap;
    fmpq_t reach;
    fmpq_init(gap);
    fmpq_init(reach);
    bool breaks = false;
    for (slong j = 1; j < axis->length; j++) {
        const interval *first = axis->intervals + axis->chain[j - 1];
        const interval *second = axis->intervals + axis->chain[j];
        fmpq_add(reach, radius_of(axis, first), radius_of(axis, second));
        if (fmpq_is_zero(reach)) {
            continue;
        }
        fmpq_sub(gap, centre_of(axis, second), centre_of(axis, first));
        fmpq_div(gap, gap, reach);
        if (!breaks || fmpq_cmp(gap, factor) < 0) {
            fmpq_set(factor, gap);
        }
        breaks = true;
    }
    fmpq_clear(gap);
    fmpq_clear(reach);
    return breaks;
}

/* Each chain lasts until it breaks, and the radius is the break that no chain outlasts. Probes
 * beyond the break, by doubling and then bisection, keep the number of chains small. */
bl_status bl_intervals_radius(bool *finite, fmpq_t radius, const bl_claim *claim,
                              bl_context *context)
{
    line axis;
    line_init(&axis, claim);
    fmpq_t failed;
    fmpq_t probe;
    fmpq_init(failed);
    fmpq_init(probe);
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
    fmpq_clear(failed);
    fmpq_clear(probe);
    line_clear(&axis);
    return status;
}

#include "points/neighbours.h"

/* The note is advice, so each part of the search may give up. */
enum {
    MOST_POINTS = 50000,    /* a tree of a million points would take longer than the walk */
    VISITS_PER_POINT = 200, /* more would come near to comparing all pairs */
    FREE_VISITS = 1 << 20,  /* but on a thousand points that is cheap */
    VISITS_PER_POLL = 1024, /* most visits are a few operations on doubles */
    BISECTIONS = 64         /* only ellipsoids that all but touch need more */
};

typedef struct {
    bl_neighbours tree;
    slong point, other; /* `other` is -1 until one is found */
    slong visits_left;
    bl_context *context;
    bl_status status;
} search;

/* K(s) = sum_j d_j^2 s (1 - s) / (a_j s + b_j (1 - s)) and its slope, for the distances d and the
 * squared radii a and b. */
static void separation(fmpq_t value, fmpq_t slope, const fmpq_t s, const search *pair, slong other)
{
    const bl_neighbours *tree = &pair->tree;
    fmpq *numbers = _fmpq_vec_init(5);
    fmpq *rest = numbers;
    fmpq *left = numbers + 1;
    fmpq *right = numbers + 2;
    fmpq *mean = numbers + 3;
    fmpq *part = numbers + 4;
    fmpq_sub_si(rest, s, 1);
    fmpq_neg(rest, rest);
    fmpq_zero(value);
    fmpq_zero(slope);
    for (slong j = 0; j < tree->points->nvars; j++) {
        fmpq_pow_si(left, bl_tolerance_of(tree->tolerance, pair->point) + j, 2);
        fmpq_pow_si(right, bl_tolerance_of(tree->tolerance, other) + j, 2);
        fmpq_mul(left, left, s);
        fmpq_mul(right, right, rest);
        fmpq_add(mean, left, right);
        if (fmpq_is_zero(mean)) {
            continue;
        }
        fmpq_sub(part, bl_point(tree->points, pair->point) + j, bl_point(tree->points, other) + j);
        fmpq_mul(part, part, part);
        fmpq_div(part, part, mean);
        fmpq_add(value, value, part);
        fmpq_div(part, part, mean);
        fmpq_mul(right, right, rest);
        fmpq_submul(right, left, s);
        fmpq_addmul(slope, part, right);
    }
    fmpq_mul(value, value, s);
    fmpq_mul(value, value, rest);
    _fmpq_vec_clear(numbers, 5);
}

/* Two ellipsoids whose boxes meet do so themselves exactly when K <= 1 on (0, 1). K is concave, so
 * within `step` of s it is at most K(s) + |K'(s)| step. */
static bool ellipsoids_meet(const search *pair, slong other)
{
    fmpq *numbers = _fmpq_vec_init(4);
    fmpq *s = numbers;
    fmpq *step = numbers + 1;
    fmpq *value = numbers + 2;
    fmpq *slope = numbers + 3;
    fmpq_set_si(s, 1, 2);
    fmpq_set(step, s);
    bool meet = false;
    for (int round = 0; round < BISECTIONS && !meet; round++) {
        separation(value, slope, s, pair, other);
        if (fmpq_cmp_ui(value, 1) > 0) {
            break;
        }
        bool rising = fmpq_sgn(slope) > 0;
        fmpq_abs(slope, slope);
        fmpq_addmul(value, slope, step);
        meet = fmpq_cmp_ui(value, 1) <= 0;
        fmpq_div_2exp(step, step, 1);
        (rising ? fmpq_add : fmpq_sub)(s, s, step);
    }
    _fmpq_vec_clear(numbers, 4);
    return meet;
}

static bool meet(const search *pair, slong other)
{
    const bl_neighbours *tree = &pair->tree;
    if (tree->tolerance->rows == 1) {
        return bl_neighbours_reach(tree, pair->point, bl_point(tree->points, other),
                                   tree->centres + other * tree->points->nvars, 2);
    }
    return bl_neighbours_boxes_meet(tree, pair->point, other) &&
           (tree->tolerance->shape == BL_BOX || ellipsoids_meet(pair, other));
}

static bool try_pair(slong other, void *data)
{
    search *pair = data;
    if (other > pair->point && meet(pair, other)) {
        pair->other = other;
    }
    pair->status = --pair->visits_left % VISITS_PER_POLL == 0 ? bl_poll(pair->context) : BL_OK;
    return pair->other < 0 && pair->visits_left > 0 && pair->status == BL_OK;
}

static long first_row(const bl_points *points, slong point)
{
    slong row = point;
    while (points->point_of_row[row] != point) {
        row++;
    }
    return (long)row + 1;
}

bl_status bl_note_overlaps(const bl_points *points, const bl_tolerance *tolerance,
                           bl_context *context)
{
    if (context->on_note == NULL) {
        return BL_OK;
    }
    bl_points first = *points;
    first.count = FLINT_MIN(points->count, MOST_POINTS);
    points = &first;
    search pair = {.other = -1,
                   .visits_left = FREE_VISITS + VISITS_PER_POINT * points->count,
                   .context = context};
    pair.status = bl_neighbours_init(&pair.tree, points, tolerance, context);
    while (pair.status == BL_OK && pair.point < points->count &&
           bl_neighbours_visit(&pair.tree, pair.point, try_pair, &pair)) {
        pair.point++;
    }
    if (pair.other >= 0) {
        bl_note(context,
                "the neighbourhoods of points %ld and %ld overlap, so no order ideal with a term "
                "for every point is stable; thin merges crowded points",
                first_row(points, pair.point), first_row(points, pair.other));
    }
    bl_neighbours_clear(&pair.tree);
    return pair.status;
}

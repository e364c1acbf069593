#include "basis/walk/walk.h"

bl_status bl_walk_init(bl_walk *walk, const bl_rule *rule, const bl_conditions *conditions,
                       const bl_options *options, bl_context *context)
{
    const bl_points *points = conditions->points;
    *walk = (bl_walk){
        .conditions = *conditions,
        .points = points,
        .options = options,
        .context = context,
        .ordering = bl_options_ordering(options),
        .max_degree = bl_options_count(options, "max-degree"),
        .digits = bl_options_count(options, "digits"),
        .exact = bl_options_flag(options, "exact") || rule->needs == BL_NEEDS_NOTHING,
    };
    bl_terms_init(&walk->accepted, points->nvars);
    bl_terms_init(&walk->rejected, points->nvars);
    BL_TRY(bl_ordering_require(walk->ordering, points->nvars, context));
    if (rule->needs != BL_NEEDS_TOLERANCE) {
        return BL_OK;
    }
    return bl_tolerance_init_options(&walk->tolerance, points, options, rule->default_shape,
                                     context);
}

void bl_walk_clear(bl_walk *walk)
{
    bl_terms_clear(&walk->accepted);
    bl_terms_clear(&walk->rejected);
    bl_tolerance_clear(&walk->tolerance);
    for (slong i = 0; i < walk->witness_count; i++) {
        bl_witness_free(walk->witnesses[i]);
    }
    bl_free(walk->witnesses);
}

/* The multiples of accepted terms, and a binary heap of those not yet looked at. */
struct bl_frontier {
    bl_terms seen;
    slong *heap;
    slong waiting;
    bl_ordering ordering;
    bool by_degree;
};

static bool precedes(const bl_frontier *queue, slong left, slong right)
{
    const bl_exponent *first = bl_terms_at(&queue->seen, left);
    const bl_exponent *second = bl_terms_at(&queue->seen, right);
    slong nvars = queue->seen.nvars;
    slong excess =
        queue->by_degree ? bl_term_degree(first, nvars) - bl_term_degree(second, nvars) : 0;
    return (excess != 0 ? excess : bl_term_compare(first, second, nvars, queue->ordering)) < 0;
}

static void push(bl_frontier *queue, const bl_exponent *term)
{
    slong before = queue->seen.length;
    slong capacity = queue->seen.capacity;
    slong index = bl_terms_add(&queue->seen, term);
    if (queue->heap == NULL || queue->seen.capacity != capacity) {
        BL_RESIZE(queue->heap, slong, queue->seen.capacity);
    }
    if (index < before) {
        return;
    }
    slong at = queue->waiting++;
    for (; at > 0 && precedes(queue, index, queue->heap[(at - 1) / 2]); at = (at - 1) / 2) {
        queue->heap[at] = queue->heap[(at - 1) / 2];
    }
    queue->heap[at] = index;
}

static void pop(bl_exponent *term, bl_frontier *queue)
{
    bl_terms_get(term, &queue->seen, queue->heap[0]);
    slong last = queue->heap[--queue->waiting];
    slong at = 0;
    for (slong child; (child = 2 * at + 1) < queue->waiting; at = child) {
        child += child + 1 < queue->waiting &&
                 precedes(queue, queue->heap[child + 1], queue->heap[child]);
        if (!precedes(queue, queue->heap[child], last)) {
            break;
        }
        queue->heap[at] = queue->heap[child];
    }
    queue->heap[at] = last;
}

static bl_status accept(bl_walk *walk, bl_exponent *term)
{
    bl_frontier *queue = walk->queue;
    slong nvars = walk->points->nvars;
    double bytes = (double)(queue->seen.length + nvars) * (double)(nvars + 6) * sizeof *term;
    BL_TRY(bl_reserve(walk->context, 2 * bytes, "the border"));
    bl_terms_add(&walk->accepted, term);
    for (slong j = 0; j < nvars; j++) {
        term[j]++;
        push(queue, term);
        term[j]--;
    }
    return BL_OK;
}

bl_status bl_walk_upcoming(bl_terms *terms, bl_walk *walk, const bl_exponent *term, slong most,
                           slong max_degree)
{
    bl_frontier *queue = walk->queue;
    slong nvars = walk->points->nvars;
    slong accepted = walk->accepted.length;
    slong seen = queue->seen.length;
    slong waiting = queue->waiting;
    slong *heap = BL_COPY(BL_NEW(slong, waiting), queue->heap, waiting);
    bl_exponent *next = BL_COPY(BL_NEW(bl_exponent, nvars), term, nvars);
    bl_terms_truncate(terms, 0);
    bl_status status = BL_OK;
    for (;; pop(next, queue)) {
        slong degree = bl_term_degree(next, nvars);
        if ((max_degree < 0 || degree <= max_degree) &&
            bl_terms_has_divisors(&walk->accepted, next)) {
            bl_terms_add(terms, next);
            /* The multiples of a term of the last degree would all be skipped. */
            status = degree != max_degree ? accept(walk, next) : bl_poll(walk->context);
        }
        if (status != BL_OK || terms->length == most || queue->waiting == 0) {
            break;
        }
    }
    bl_terms_truncate(&walk->accepted, accepted);
    bl_terms_truncate(&queue->seen, seen);
    BL_COPY(queue->heap, heap, waiting);
    queue->waiting = waiting;
    bl_free(heap);
    bl_free(next);
    return status;
}

static bl_status visit(bl_walk *walk, const bl_rule *rule, void *state, bl_exponent *term)
{
    if (!rule->whole_border && !bl_terms_has_divisors(&walk->accepted, term)) {
        return BL_OK;
    }
    slong degree = bl_term_degree(term, walk->points->nvars);
    if (walk->max_degree >= 0 && degree > walk->max_degree) {
        walk->truncated = true;
        return BL_OK;
    }
    BL_TRY(bl_check_limit(walk->context, BL_LIMIT_DEGREE, degree, "the degree of a term"));
    BL_TRY(bl_progress(walk->context, "terms",
                       FLINT_MIN(walk->accepted.length, walk->conditions.count),
                       walk->conditions.count));
    bool joins = false;
    BL_TRY(rule->decide(&joins, state, walk, term));
    if (joins) {
        return accept(walk, term);
    }
    if (!walk->finished) {
        bl_terms_add(&walk->rejected, term);
    }
    return BL_OK;
}

static bl_status walk_once(bl_value *result, bl_walk *walk, const bl_rule *rule)
{
    bl_terms_truncate(&walk->accepted, 0);
    bl_terms_truncate(&walk->rejected, 0);
    walk->truncated = false;
    walk->restart = walk->finished = false;

    bl_frontier queue = {.ordering = walk->ordering, .by_degree = walk->conditions.projective};
    walk->queue = &queue;
    bl_terms_init(&queue.seen, walk->points->nvars);
    bl_exponent *term = BL_NEW(bl_exponent, walk->points->nvars);
    void *state = NULL;
    bl_status status = accept(walk, term);
    if (status == BL_OK && rule->start != NULL) {
        status = rule->start(&state, walk);
    }
    while (status == BL_OK && !walk->restart && !walk->finished && queue.waiting > 0) {
        pop(term, &queue);
        status = visit(walk, rule, state, term);
    }
    if (status == BL_OK && !walk->restart) {
        bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
        bl_record_set(result, "polynomials", bl_value_new_list());
        status = rule->finish != NULL ? rule->finish(result, state, walk) : BL_OK;
    }
    if (state != NULL) {
        rule->clear(state);
    }
    bl_free(term);
    walk->queue = NULL;
    bl_free(queue.heap);
    bl_terms_clear(&queue.seen);
    return status;
}

bl_status bl_walk_run(bl_value *result, bl_walk *walk, const bl_rule *rule)
{
    for (walk->attempt = 0;; walk->attempt++) {
        BL_TRY(walk_once(result, walk, rule));
        if (!walk->restart) {
            return BL_OK;
        }
    }
}

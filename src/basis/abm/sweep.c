/* abm for every eps at once. Its runs form a tree: while eps^2 lies between `lower` and the
 * eigenvalue of the terms accepted so far, the next term to join is the first candidate whose own
 * eigenvalue is above eps^2. So each candidate that sets a new record takes the stretch between the
 * last record and its own, and above the highest record nothing more joins. */
#include <borderline/data.h>

#include "basis/abm/abm.h"
#include "basis/abm/centre.h"
#include "basis/abm/intervals.h"
#include "options/entry.h"

/* Where a sweep stops if nothing else bounds it. A set of k terms counts k^2 units of work. */
enum { DEFAULT_TERMS = 100, DEFAULT_WORK = 10000000 };

/* A set of accepted terms, with the branches that are still to be visited. */
typedef struct {
    bl_eigenvalue *lower, *upper; /* borrowed; NULL for 0 and for infinity */
    bl_eigenvalue *records;       /* ascending; each holds the terms of its branch */
    slong record_count, waiting;
    bl_terms candidates;
    mag_ptr ceilings; /* above the candidates' eigenvalues, here and so in every branch */
    bool filled;      /* the last record is not below `upper`, and stands for it */
} node;

typedef struct {
    bl_centring centring;
    bl_pencil pencil;
    const bl_options *options;
    slong max_degree, max_terms; /* -1 for none */
    slong work_left;
    bool literal;
    bl_terms terms;
    node *path; /* one node for each of the terms */
    slong depth;
    bl_interval *intervals; /* descending */
    slong count;
} sweep;

static bl_eigenvalue *end_of(const node *branching, slong record)
{
    if (record < 0) {
        return branching->lower;
    }
    bool fills = branching->filled && record == branching->record_count - 1;
    return fills ? branching->upper : branching->records + record;
}

/* More terms can only lower a candidate's eigenvalue. */
static void inherit_ceiling(mag_t ceiling, const sweep *state, const bl_exponent *term)
{
    const node *parent = state->depth > 1 ? state->path + state->depth - 2 : NULL;
    slong index = parent != NULL ? bl_terms_find(&parent->candidates, term) : -1;
    if (index >= 0) {
        mag_set(ceiling, parent->ceilings + index);
    } else {
        mag_inf(ceiling);
    }
}

/* Keeps the eigenvalue of the last of the terms if it is a record. */
static bl_status try_candidate(mag_t ceiling, node *branching, sweep *state)
{
    bl_eigenvalue *highest = end_of(branching, branching->record_count - 1);
    mag_ptr to_beat = bl_pool_mags(&state->pencil.scratch, 1);
    if (highest != NULL) {
        arb_get_mag_lower(to_beat, highest->value);
    }
    if (mag_cmp(ceiling, to_beat) <= 0) {
        return BL_OK;
    }
    bool dependent = false;
    BL_TRY(bl_pencil_load(&dependent, &state->pencil, &state->terms, BL_DECIDING_BITS));
    if (dependent) {
        mag_zero(ceiling);
        return BL_OK;
    }
    bl_eigenvalue *lambda = branching->records + branching->record_count;
    bl_eigenvalue_init(lambda, &state->pencil);
    int sign = 1;
    bl_status status =
        highest != NULL ? bl_eigenvalue_compare(&sign, lambda, highest, &state->pencil) : BL_OK;
    /* Now, while its terms are loaded. */
    if (status == BL_OK && sign > 0) {
        status = bl_eigenvalue_refine(lambda, &state->pencil, BL_ROUGH_BITS);
    }
    arb_get_mag(ceiling, lambda->value);
    if (status != BL_OK || sign <= 0) {
        bl_eigenvalue_clear(lambda);
        return status;
    }
    branching->waiting = ++branching->record_count;
    if (branching->upper != NULL) {
        BL_TRY(bl_eigenvalue_compare(&sign, lambda, branching->upper, &state->pencil));
        branching->filled = sign >= 0;
    }
    return BL_OK;
}

static bl_status find_records(node *branching, sweep *state)
{
    bl_terms *terms = &state->terms;
    slong length = terms->length;
    bl_ordering ordering = bl_options_ordering(state->options);
    bl_terms *candidates = &branching->candidates;
    *candidates = (state->literal ? bl_border : bl_corners)(terms, ordering);
    branching->records = BL_NEW(bl_eigenvalue, candidates->length);
    branching->ceilings = _mag_vec_init(candidates->length);
    for (slong i = 0; i < candidates->length; i++) {
        const bl_exponent *term = bl_terms_at(candidates, i);
        slong degree = bl_term_degree(term, terms->nvars);
        inherit_ceiling(branching->ceilings + i, state, term);
        if (branching->filled || (state->max_degree >= 0 && degree > state->max_degree) ||
            bl_term_compare(term, bl_terms_at(terms, length - 1), terms->nvars, ordering) < 0) {
            continue;
        }
        BL_TRY(
            bl_check_limit(state->pencil.context, BL_LIMIT_DEGREE, degree, "the degree of a term"));
        bl_pool_clear(&state->pencil.scratch);
        bl_terms_add(terms, term);
        BL_TRY(try_candidate(branching->ceilings + i, branching, state));
        bl_terms_truncate(terms, length);
    }
    return BL_OK;
}

/* Makes the node of the present terms, and gives their interval if they have one. */
static bl_status enter(sweep *state, bl_eigenvalue *lower, bl_eigenvalue *upper)
{
    bl_context *context = state->pencil.context;
    BL_TRY(bl_progress(context, "intervals", state->count, 0));
    double nvars = (double)state->terms.nvars;
    double depth = (double)state->depth + 1;
    double bytes = (double)state->count * (depth + 16) * (128 + 4 * nvars) +
                   (state->literal ? depth : 4) * depth * nvars * nvars * 4;
    BL_TRY(bl_reserve(context, bytes, "the intervals"));
    bl_pool_clear(&state->pencil.scratch);
    BL_RESIZE(state->path, node, state->depth + 1);
    node *branching = state->path + state->depth++;
    *branching = (node){.lower = lower, .upper = upper};
    BL_TRY(find_records(branching, state));
    if (branching->filled) {
        return BL_OK;
    }
    BL_RESIZE(state->intervals, bl_interval, state->count + 1);
    BL_TRY(bl_interval_init(state->intervals + state->count, &state->terms,
                            end_of(branching, branching->record_count - 1), upper, &state->pencil,
                            state->options));
    state->count++;
    return BL_OK;
}

static void leave(sweep *state)
{
    node *branching = state->path + --state->depth;
    for (slong i = 0; i < branching->record_count; i++) {
        bl_eigenvalue_clear(branching->records + i);
    }
    bl_free(branching->records);
    _mag_vec_clear(branching->ceilings, branching->candidates.length);
    bl_terms_clear(&branching->candidates);
}

/* From large eps to small, so that what is found before a stop has no gap. */
static bl_status descend(sweep *state, bl_eigenvalue *top)
{
    BL_TRY(enter(state, NULL, top));
    while (state->depth > 0) {
        node *branching = state->path + state->depth - 1;
        if (branching->waiting == 0) {
            leave(state);
            continue;
        }
        state->work_left -= state->depth * state->depth;
        if (state->depth == state->max_terms || state->work_left < 0) {
            break;
        }
        slong record = --branching->waiting;
        bl_terms_set(&state->terms, &branching->records[record].terms);
        BL_TRY(enter(state, end_of(branching, record - 1), end_of(branching, record)));
    }
    return BL_OK;
}

/* In the coefficient norm the constant has an eigenvalue too, above which abm refuses eps. */
static bl_status run(sweep *state, const bl_points *points, bl_context *context)
{
    BL_TRY(bl_centring_init(&state->centring, points, state->options, context));
    BL_TRY(bl_pencil_init(&state->pencil, &state->centring.points, state->options, context));
    bl_add_terms_up_to(&state->terms, 0);
    if (state->pencil.gradient) {
        return descend(state, NULL);
    }
    bool dependent = false;
    BL_TRY(bl_pencil_load(&dependent, &state->pencil, &state->terms, BL_DECIDING_BITS));
    bl_eigenvalue top;
    bl_eigenvalue_init(&top, &state->pencil);
    bl_status status = descend(state, &top);
    bl_eigenvalue_clear(&top);
    return status;
}

static void describe(bl_value *result, sweep *state, bool complete)
{
    bl_record_set_text(result, "order", bl_options_text(state->options, "order"));
    bl_record_set_text(result, "norm", bl_options_text(state->options, "norm"));
    bl_record_set_boolean(result, "literal", state->literal);
    bl_record_set_integer(result, "point_count", state->centring.points.count);
    bl_record_set_boolean(result, "complete", complete);
    bl_centring_describe(result, &state->centring);
    bl_record_set(result, "intervals", bl_intervals_to_value(state->intervals, state->count));
}

bl_status bl_sweep(bl_value **result, const bl_points *points, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER_OPERATION("sweep", result, points != NULL, options, context);
    sweep state = {.options = options,
                   .max_degree = bl_options_count(options, "max-degree"),
                   .max_terms = bl_options_count(options, "max-terms"),
                   .work_left = WORD_MAX,
                   .literal = bl_options_flag(options, "literal")};
    if (state.max_terms == 0) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "option max-terms: it must be at least 1, for the constant");
    }
    if (state.max_terms < 0 && state.max_degree < 0) {
        state.max_terms = DEFAULT_TERMS;
        state.work_left = DEFAULT_WORK;
    }
    bl_terms_init(&state.terms, points->nvars);
    bl_value *made = bl_result_new("sweep", points->variables);
    bl_status status = run(&state, points, context);
    if (status == BL_OK && state.count == 0) {
        status = BL_FAIL(context, BL_BAD_INPUT,
                         "option max-terms: no eps gives an order ideal of at most %ld term%s",
                         (long)state.depth, bl_plural(state.depth));
    }
    describe(made, &state, status == BL_OK && state.depth == 0);
    if (status == BL_TIMED_OUT && state.count > 0) {
        bl_result_set_outcome(made, BL_OUTCOME_LIMIT);
        status = BL_OK;
    }
    while (state.depth > 0) {
        leave(&state);
    }
    bl_free(state.path);
    bl_free(state.intervals);
    bl_terms_clear(&state.terms);
    bl_pencil_clear(&state.pencil);
    bl_centring_clear(&state.centring);
    return bl_result_deliver(result, made, status);
}

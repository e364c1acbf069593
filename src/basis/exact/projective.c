/* The homogeneous ideal of projective points, degree by degree. The terms of one degree are
 * compared only with each other, and over Q each degree is proved as the affine walk is. No linear
 * form needs to miss the points, so points at infinity and small fields are nothing special. */
#include "basis/exact/elimination.h"
#include "basis/exact/exact.h"

typedef struct {
    slong degree;          /* the highest that is decided */
    bl_terms standard;     /* its terms that joined */
    slong full_degree;     /* the first with as many of those as conditions, or -1 */
    slong lead_degree;     /* of the last lead */
    bl_exponent *lead_lcm; /* of all the leads */
    bl_value *polynomials, *hilbert;
} projective_state;

/* The ideal is generated in the degrees up to full_degree + 1, and each S-polynomial of the leads
 * so far has a degree that is decided, and so reduces to 0. See docs/basis-proofs.md. */
static bool is_complete(const projective_state *state)
{
    slong lcm_degree = bl_term_degree(state->lead_lcm, state->standard.nvars);
    return state->full_degree >= 0 && state->degree > state->full_degree &&
           state->degree >= FLINT_MIN(2 * state->lead_degree, lcm_degree);
}

static void note_lead(projective_state *state, const bl_exponent *lead)
{
    state->lead_degree = state->degree;
    for (slong j = 0; j < state->standard.nvars; j++) {
        state->lead_lcm[j] = FLINT_MAX(state->lead_lcm[j], lead[j]);
    }
}

static bl_status eliminate(bool *hold, projective_state *state, const bl_terms *candidates,
                           const bl_walk *walk)
{
    bl_elimination elimination;
    bl_terms leads;
    bl_terms_init(&leads, candidates->nvars);
    bool *independent = BL_NEW(bool, candidates->length);
    *hold = bl_elimination_init(&elimination, &walk->conditions, NULL, walk->conditions.count,
                                walk->attempt);
    bl_status status =
        *hold ? bl_elimination_add(independent, &elimination, candidates, walk->context) : BL_OK;
    if (status == BL_OK && *hold) {
        for (slong i = 0; i < candidates->length; i++) {
            bl_terms_add(independent[i] ? &state->standard : &leads, bl_terms_at(candidates, i));
            if (!independent[i]) {
                note_lead(state, bl_terms_at(candidates, i));
            }
        }
        status = bl_exact_relations(hold, state->polynomials, &elimination, &state->standard,
                                    &leads, walk->context);
        *hold = *hold && bl_marks_leads(state->polynomials, walk->ordering);
    }
    bl_free(independent);
    bl_terms_clear(&leads);
    bl_elimination_clear(&elimination);
    return status;
}

static bl_status decide_degree(projective_state *state, const bl_terms *candidates, bl_walk *walk)
{
    state->degree++;
    bl_terms_truncate(&state->standard, 0);
    /* Once the Hilbert function has reached the number of conditions, it stays there. */
    if (state->full_degree >= 0 && candidates->length == walk->conditions.count) {
        bl_terms_set(&state->standard, candidates);
        return BL_OK;
    }
    bool hold = false;
    BL_TRY(eliminate(&hold, state, candidates, walk));
    walk->restart = !hold;
    if (state->full_degree < 0) {
        bl_list_append(state->hilbert, bl_value_new_integer(state->standard.length));
        state->full_degree = state->standard.length == walk->conditions.count ? state->degree : -1;
    }
    return BL_OK;
}

static bl_status decide(bool *joins, void *data, bl_walk *walk, const bl_exponent *term)
{
    projective_state *state = data;
    slong degree = bl_term_degree(term, walk->points->nvars);
    bl_status status = BL_OK;
    if (degree > state->degree) {
        walk->finished = is_complete(state);
        if (walk->finished) {
            return BL_OK;
        }
        bl_terms candidates;
        bl_terms_init(&candidates, walk->points->nvars);
        status = bl_walk_upcoming(&candidates, walk, term, WORD_MAX, degree);
        status = status == BL_OK ? decide_degree(state, &candidates, walk) : status;
        bl_terms_clear(&candidates);
    }
    *joins = bl_terms_find(&state->standard, term) >= 0;
    return status;
}

static bl_status start(void **data, bl_walk *walk)
{
    projective_state *state = *data = BL_NEW(projective_state, 1);
    *state = (projective_state){.degree = -1,
                                .full_degree = -1,
                                .lead_lcm = BL_NEW(bl_exponent, walk->points->nvars),
                                .polynomials = bl_value_new_list(),
                                .hilbert = bl_value_new_list()};
    bl_terms_init(&state->standard, walk->points->nvars);
    return decide_degree(state, &walk->accepted, walk);
}

static bl_status finish(bl_value *result, void *data, bl_walk *walk)
{
    const projective_state *state = data;
    walk->truncated = !is_complete(state);
    /* The terms outside the leading ideal are infinitely many. */
    bl_record_set(result, "order_ideal", bl_value_new_null());
    bl_record_set(result, "corners", bl_terms_to_value(&walk->rejected));
    bl_record_share(result, "polynomials", state->polynomials);
    bl_record_set(result, "border_basis", bl_value_new_null());
    bl_record_share(result, "hilbert_function", state->hilbert);
    return BL_OK;
}

static void clear(void *data)
{
    projective_state *state = data;
    bl_terms_clear(&state->standard);
    bl_free(state->lead_lcm);
    bl_value_free(state->polynomials);
    bl_value_free(state->hilbert);
    bl_free(state);
}

const bl_rule bl_rule_projective = {
    .name = "exact", .start = start, .decide = decide, .finish = finish, .clear = clear};

/* Buchberger-Moeller modulo a prime, and over Q then a proof. The accepted terms are independent
 * modulo the prime, hence over Q. If each rejected term is exactly a combination of smaller
 * accepted terms, then every decision was that of the walk over Q. If not, the next prime is tried.
 */
#include "basis/exact/border_basis.h"
#include "basis/exact/exact.h"
#include "basis/exact/grid.h"

/* A narrower batch would read all the factors for too little work. */
enum { NARROWEST_BATCH = 16 };

typedef struct {
    slong *sides; /* of a full grid, which needs no elimination */
    bl_elimination elimination;
    bl_terms batch; /* terms decided ahead of the walk */
    slong asked;    /* how many of those it came to */
    bool joins[BL_BLOCK_WIDTH];
} exact_state;

/* The batch holds the candidates that would come if all joined. Those that never come are multiples
 * of rejected terms, and so depend on smaller ones and change nothing. That fails only where
 * max_degree skips smaller terms. */
static bl_status decide_batch(exact_state *state, bl_walk *walk, const bl_exponent *term)
{
    slong width = FLINT_MIN(2 * state->asked, walk->conditions.count - state->elimination.lu.rank);
    width = FLINT_MIN(BL_BLOCK_WIDTH, FLINT_MAX(NARROWEST_BATCH, width));
    if (walk->max_degree >= 0 && !bl_ordering_is_graded(walk->ordering, walk->points->nvars)) {
        width = 1;
    }
    state->asked = 0;
    BL_TRY(bl_walk_upcoming(&state->batch, walk, term, width, walk->max_degree));
    return bl_elimination_add(state->joins, &state->elimination, &state->batch, walk->context);
}

static bl_status decide(bool *joins, void *data, bl_walk *walk, const bl_exponent *term)
{
    exact_state *state = data;
    if (state->sides != NULL) {
        *joins = bl_grid_holds(state->sides, term, walk->points->nvars);
    } else if (walk->accepted.length < walk->conditions.count) {
        if (bl_terms_find(&state->batch, term) < 0) {
            BL_TRY(decide_batch(state, walk, term));
        }
        state->asked++;
        *joins = state->joins[bl_terms_find(&state->batch, term)];
    }
    return BL_OK;
}

static bl_status start(void **data, bl_walk *walk)
{
    exact_state *state = *data = BL_NEW(exact_state, 1);
    const bl_conditions *conditions = &walk->conditions;
    bl_terms_init(&state->batch, walk->points->nvars);
    if (walk->max_degree < 0) {
        state->sides = bl_grid_sides(conditions);
        if (state->sides != NULL) {
            return BL_OK;
        }
        /* Factors of a word each; over Q, also fractions that are surely longer. */
        double entry_bytes = conditions->characteristic != 0 ? 12 : 64;
        BL_TRY(bl_reserve(walk->context,
                          entry_bytes * (double)conditions->count * (double)conditions->count,
                          "the exact basis of so many points, without --max-degree,"));
    }
    walk->restart = !bl_elimination_init(&state->elimination, conditions, NULL, conditions->count,
                                         walk->attempt);
    if (walk->max_degree < 0) {
        BL_TRY(bl_modular_lu_reserve(&state->elimination.lu, conditions->count, walk->context));
    }
    return walk->restart ? BL_OK
                         : bl_elimination_add(state->joins, &state->elimination, &walk->accepted,
                                              walk->context);
}

/* Sets "polynomials", one for each rejected term, from the walk's own elimination. If they do not
 * bear the walk out, it restarts. */
static bl_status relate(bl_value *result, exact_state *state, bl_walk *walk)
{
    bl_value *polynomials = bl_value_new_list();
    bl_record_set(result, "polynomials", polynomials);
    /* A walk that is not cut short finds as many terms as conditions, unless the prime is unlucky.
     */
    bool hold = walk->accepted.length == walk->conditions.count || walk->truncated;
    if (hold) {
        BL_TRY(bl_exact_relations(&hold, polynomials, &state->elimination, &walk->accepted,
                                  &walk->rejected, walk->context));
    }
    walk->restart = !hold || !bl_marks_leads(polynomials, walk->ordering);
    return BL_OK;
}

static bl_status find_border_basis(bl_value **basis, exact_state *state, bl_walk *walk)
{
    bl_terms border = bl_border(&walk->accepted, walk->ordering);
    bl_value *relation = NULL;
    bl_status status = BL_OK;
    if (walk->conditions.characteristic != 0 && state->sides == NULL) {
        bool hold = false;
        *basis = bl_value_new_list();
        status = bl_exact_relations(&hold, *basis, &state->elimination, &walk->accepted, &border,
                                    walk->context);
    } else {
        status = bl_border_basis_of_conditions(basis, &relation, &walk->conditions, &walk->accepted,
                                               &border, NULL, walk->context);
    }
    bl_value_free(relation);
    bl_terms_clear(&border);
    if (status == BL_OK && *basis == NULL) {
        return BL_FAIL(walk->context, BL_INTERNAL_ERROR, "independent terms have a relation");
    }
    return status;
}

static bl_status finish(bl_value *result, void *state, bl_walk *walk)
{
    if (walk->accepted.length < walk->conditions.count) {
        return relate(result, state, walk);
    }
    bl_value *basis = NULL;
    bl_status status = find_border_basis(&basis, state, walk);
    bl_value *polynomials = bl_polynomials_marked_by(basis, &walk->rejected);
    walk->restart = !bl_marks_leads(polynomials, walk->ordering);
    bl_record_set(result, "polynomials", polynomials);
    bl_record_share(result, "border_basis", walk->restart ? NULL : basis);
    bl_value_free(basis);
    return status;
}

/* A term after a full set of independent ones depends on them, and needs no proof. */
static bl_status prove_terms(bl_value *result, void *data, bl_walk *walk)
{
    exact_state *state = data;
    /* In a prime field, and on a grid, nothing was guessed. */
    if (walk->conditions.characteristic != 0 || state->sides != NULL) {
        return BL_OK;
    }
    bl_terms *rejected = &walk->rejected;
    const bl_exponent *last = bl_terms_at(&walk->accepted, walk->accepted.length - 1);
    while (walk->accepted.length == walk->conditions.count && rejected->length > 0 &&
           bl_term_compare(bl_terms_at(rejected, rejected->length - 1), last, rejected->nvars,
                           walk->ordering) > 0) {
        bl_terms_truncate(rejected, rejected->length - 1);
    }
    return relate(result, state, walk);
}

static void clear(void *data)
{
    exact_state *state = data;
    bl_free(state->sides);
    bl_terms_clear(&state->batch);
    bl_elimination_clear(&state->elimination);
    bl_free(state);
}

static const bl_option own_options[] = {
    {"multiplicity", BL_OPTION_NAMES, "M", NULL, "basis interpolate",
     "the order of vanishing: one number, one for each row, or a column's title"},
    {"projective", BL_OPTION_FLAG, NULL, NULL, "basis",
     "take the rows as points of projective space, and give their homogeneous ideal"},
    {0},
};

const bl_rule bl_rule_exact = {.name = "exact",
                               .options = own_options,
                               .start = start,
                               .decide = decide,
                               .finish = finish,
                               .clear = clear};

const bl_rule bl_rule_exact_terms = {
    .name = "exact", .start = start, .decide = decide, .finish = prove_terms, .clear = clear};

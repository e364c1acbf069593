/* Buchberger-Moeller modulo a prime, and then a proof. The accepted terms are independent modulo
 * the prime, hence over Q. If each rejected term is exactly a combination of smaller accepted
 * terms, then every decision was that of the walk over Q. If not, the next prime is tried. */
#include "basis/exact/border_basis.h"
#include "basis/exact/grid.h"
#include "basis/exact/term_system.h"
#include "basis/walk/walk.h"
#include "linalg/exact/exact.h"

typedef struct {
    slong *sides; /* of a full grid, which needs no prime */
    bl_modular_lu lu;
    ulong *residues, *column;
} exact_state;

static bl_status decide(bool *joins, void *data, bl_walk *walk, const bl_exponent *term)
{
    exact_state *state = data;
    const bl_points *points = walk->points;
    if (state->sides != NULL) {
        *joins = bl_grid_holds(state->sides, term, points->nvars);
        return BL_OK;
    }
    bl_evaluate_term_modular(state->column, term, state->residues, points->count, points->nvars,
                             state->lu.mod);
    return bl_modular_lu_add(joins, &state->lu, state->column, walk->context);
}

static bl_status start(void **data, bl_walk *walk)
{
    exact_state *state = *data = BL_NEW(exact_state, 1);
    const bl_points *points = walk->points;
    if (walk->max_degree < 0) {
        state->sides = bl_grid_sides(points);
        if (state->sides != NULL) {
            return BL_OK;
        }
        BL_TRY(bl_reserve(walk->context, 64 * (double)points->count * (double)points->count,
                          "the exact basis of so many points, without max-degree,"));
    }
    bl_term_system system = {.points = points};
    bl_modular_lu_init(&state->lu, points->count, bl_modular_prime(walk->attempt));
    state->residues = bl_system_residues(&system, points->count, state->lu.mod);
    state->column = BL_NEW(ulong, points->count);
    walk->restart = state->residues == NULL;
    bool joins = false;
    return walk->restart ? BL_OK : decide(&joins, state, walk, bl_terms_at(&walk->accepted, 0));
}

static bl_status relations_from_border(bl_value *polynomials, bl_value **basis, const bl_walk *walk)
{
    bl_value *relation = NULL;
    BL_TRY(bl_border_basis_of_points(basis, &relation, walk->points, &walk->accepted,
                                     walk->ordering, 0, walk->context));
    if (relation != NULL) {
        bl_value_free(relation);
        return BL_FAIL(walk->context, BL_INTERNAL_ERROR, "independent terms have a relation");
    }
    for (size_t i = 0; i < bl_value_length(*basis); i++) {
        const bl_value *polynomial = bl_value_at(*basis, i);
        if (bl_terms_find(&walk->rejected, bl_value_exponents(polynomial, 0)) >= 0) {
            bl_list_append(polynomials, bl_value_retain(polynomial));
        }
    }
    return BL_OK;
}

static void unused_point(fmpq *row, slong index, const void *data)
{
    const bl_term_system *system = data;
    bl_system_row(row, system, system->terms->length + index);
}

/* With fewer terms than points: solve on the pivots' points, and check the others. */
static bl_status relations_from_pivots(bool *hold, bl_value *polynomials, const slong *rows,
                                       const bl_walk *walk)
{
    bl_term_system system = {walk->points, rows, &walk->accepted, &walk->rejected};
    fmpq_mat_t X;
    bl_status status = bl_system_coefficients(hold, X, &system, walk->context);
    if (status == BL_OK && *hold) {
        status = bl_exact_check_rows(hold, X, walk->points->count - X->r, unused_point, &system,
                                     walk->context);
    }
    for (slong j = 0; status == BL_OK && *hold && j < X->c; j++) {
        bl_list_append(polynomials, bl_polynomial_from_column(bl_terms_at(&walk->rejected, j),
                                                              &walk->accepted, X, j, 0));
    }
    fmpq_mat_clear(X);
    return status;
}

/* The terms after the marked one descend, so the first of them decides. */
static bool marks_lead(const bl_value *polynomials, const bl_walk *walk)
{
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        if (bl_value_length(polynomial) > 1 &&
            bl_term_compare(bl_value_exponents(polynomial, 1), bl_value_exponents(polynomial, 0),
                            walk->points->nvars, walk->ordering) > 0) {
            return false;
        }
    }
    return true;
}

static bl_status finish(bl_value *result, void *data, bl_walk *walk)
{
    const exact_state *state = data;
    bool full = walk->accepted.length == walk->points->count;
    /* Over Q, a walk that is not cut short finds as many terms as points. */
    bool hold = full || walk->truncated;
    bl_value *polynomials = bl_value_new_list();
    bl_value *basis = NULL;
    bl_status status = BL_OK;
    if (full) {
        status = relations_from_border(polynomials, &basis, walk);
    } else if (hold && walk->rejected.length > 0) {
        status = relations_from_pivots(&hold, polynomials, state->lu.rows, walk);
    }
    walk->restart = !hold || !marks_lead(polynomials, walk);
    if (status == BL_OK && !walk->restart) {
        bl_record_set(result, "polynomials", bl_value_retain(polynomials));
        bl_record_set(result, "border_basis", bl_value_retain(basis));
    }
    bl_value_free(polynomials);
    bl_value_free(basis);
    return status;
}

static void clear(void *data)
{
    exact_state *state = data;
    bl_free(state->sides);
    bl_free(state->residues);
    bl_free(state->column);
    bl_modular_lu_clear(&state->lu);
    bl_free(state);
}

const bl_rule bl_rule_exact = {.name = "exact",
                               .needs = BL_NEEDS_NOTHING,
                               .default_shape = BL_ELLIPSOID,
                               .start = start,
                               .decide = decide,
                               .finish = finish,
                               .clear = clear};

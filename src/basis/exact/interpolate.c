/* Separators and interpolation: the inverse of the matrix of the conditions on the terms, and its
 * product with values. */
#include <borderline/basis.h>

#include "basis/exact/border_basis.h"
#include "basis/exact/exact.h"
#include "basis/exact/hermite.h"
#include "basis/exact/term_system.h"
#include "linalg/exact/exact.h"
#include "options/entry.h"

static bl_status choose_order_ideal(bl_walk *walk)
{
    if (bl_options_get(walk->options, "terms") != NULL) {
        return bl_options_order_ideal(&walk->accepted, walk->options, walk->points->variables,
                                      walk->context);
    }
    bl_value *unused = bl_value_new_record();
    walk->max_degree = -1;
    bl_status status = bl_walk_run(unused, walk, &bl_rule_exact_terms);
    bl_value_free(unused);
    return status;
}

/* Both append the polynomial that takes `values`, or without them each separator. The first appends
 * nothing if the terms are dependent. */

static bl_status solve_in_rationals(bl_value *polynomials, const fmpq *values, const bl_walk *walk)
{
    fmpq_mat_t A;
    fmpq_mat_t B;
    fmpq_mat_t X;
    bl_status status = bl_square_evaluation(A, &walk->conditions, &walk->accepted, walk->context);
    fmpq_mat_init(B, A->r, values != NULL ? 1 : A->r);
    fmpq_mat_init(X, B->r, B->c);
    fmpq_mat_one(B);
    for (slong i = 0; values != NULL && i < B->r; i++) {
        fmpq_set(fmpq_mat_entry(B, i, 0), values + i);
    }
    bool regular = false;
    status = status == BL_OK ? bl_exact_solve(&regular, X, A, B, walk->context) : status;
    for (slong j = 0; status == BL_OK && regular && j < X->c; j++) {
        bl_list_append(polynomials, bl_polynomial_from_column(NULL, &walk->accepted, X, j));
    }
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
    fmpq_mat_clear(X);
    return status;
}

static bl_status solve_in_prime_field(bl_value *polynomials, bl_elimination *system,
                                      const fmpq *values, const bl_walk *walk)
{
    slong count = values != NULL ? 1 : walk->conditions.count;
    for (slong first = 0; first < count; first += system->width) {
        BL_TRY(bl_elimination_start_block(system, count - first, walk->context));
        for (slong i = 0; i < walk->conditions.count; i++) {
            for (slong j = 0; j < system->width; j++) {
                system->block[i * system->width + j] =
                    values != NULL ? fmpz_get_ui(fmpq_numref(values + i)) : i == first + j;
            }
        }
        BL_TRY(
            bl_modular_lu_solve_columns(system->block, system->width, &system->lu, walk->context));
        BL_TRY(bl_elimination_polynomials(polynomials, system, &walk->accepted, NULL, first,
                                          walk->context));
    }
    return BL_OK;
}

static bl_status solve(bl_value *polynomials, bl_value **relation, const fmpq *values,
                       const bl_walk *walk)
{
    bool rational = walk->conditions.characteristic == 0;
    BL_TRY(rational ? solve_in_rationals(polynomials, values, walk) : BL_OK);
    if (bl_value_length(polynomials) > 0) {
        return BL_OK;
    }
    bl_elimination system;
    bl_status status = bl_eliminate_or_relate(&system, relation, &walk->conditions, &walk->accepted,
                                              walk->context);
    if (status == BL_OK && *relation == NULL) {
        status = rational ? BL_FAIL(walk->context, (bl_status)BL_INTERNAL_ERROR,
                                    "dependent terms have no relation")
                          : solve_in_prime_field(polynomials, &system, values, walk);
    }
    bl_elimination_clear(&system);
    return status;
}

static bl_status fill(bl_value *result, bl_value *polynomials, const fmpq *values, bl_walk *walk)
{
    BL_TRY(choose_order_ideal(walk));
    bl_record_set_text(result, "order", bl_ordering_name(walk->ordering));
    bl_record_set_integer(result, "point_count", walk->points->count);
    bl_describe_conditions(result, &walk->conditions);
    bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
    if (walk->accepted.length != walk->conditions.count) {
        bl_refuse_terms(result, NULL);
        return BL_OK;
    }
    bl_value *relation = NULL;
    BL_TRY(solve(polynomials, &relation, values, walk));
    if (relation != NULL) {
        bl_refuse_terms(result, relation);
    }
    return bl_add_hilbert_function(result, walk);
}

/* `polynomials` stays empty after a refusal. */
static bl_status compute(bl_value *result, bl_value *polynomials, const bl_conditions *conditions,
                         const fmpq *values, const bl_options *options, bl_context *context)
{
    bl_walk walk;
    bl_status status = bl_walk_init(&walk, &bl_rule_exact, conditions, options, context);
    if (status == BL_OK) {
        status = fill(result, polynomials, values, &walk);
    }
    bl_walk_clear(&walk);
    return status;
}

bl_status bl_separators(bl_value **result, const bl_points *points, const bl_options *options,
                        bl_context *context)
{
    BL_ENTER_OPERATION("separators", result, points != NULL, options, context);
    bl_conditions conditions;
    bl_status status = bl_conditions_init(&conditions, points, options, context);
    bl_value *made = bl_result_new("separators", conditions.points->variables);
    bl_value *separators = bl_value_new_list();
    if (status == BL_OK) {
        status = compute(made, separators, &conditions, NULL, options, context);
    }
    bl_value *listed = bl_value_new_list();
    for (slong i = 0; status == BL_OK && i < conditions.points->count; i++) {
        bl_list_append(listed, bl_value_new_fmpq_list(bl_point(conditions.points, i),
                                                      conditions.points->nvars));
    }
    bl_record_set(made, "points", listed);
    bl_record_set(made, "separators",
                  bl_value_length(separators) > 0 ? bl_value_retain(separators)
                                                  : bl_value_new_null());
    bl_value_free(separators);
    bl_conditions_clear(&conditions);
    return bl_result_deliver(result, made, status);
}

bl_status bl_interpolate(bl_value **result, const bl_points *points, const bl_value *values,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("interpolate", result,
                       points != NULL && (values != NULL || bl_options_given(options, "values")),
                       options, context);
    bl_conditions conditions;
    fmpq *wanted = NULL;
    bl_status status = bl_conditions_init(&conditions, points, options, context);
    bl_value *made = bl_result_new("interpolate", conditions.points->variables);
    bl_value *polynomials = bl_value_new_list();
    if (status == BL_OK) {
        status = bl_read_wanted_values(&wanted, &conditions, points, values, options, context);
    }
    if (status == BL_OK) {
        status = compute(made, polynomials, &conditions, wanted, options, context);
    }
    bl_record_set(made, "polynomial",
                  bl_value_length(polynomials) > 0 ? bl_value_retain(bl_value_at(polynomials, 0))
                                                   : bl_value_new_null());
    bl_value_free(polynomials);
    if (wanted != NULL) {
        _fmpq_vec_clear(wanted, conditions.count);
    }
    bl_conditions_clear(&conditions);
    return bl_result_deliver(result, made, status);
}

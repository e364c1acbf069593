/* Separators and interpolation: the inverse of the matrix of the conditions on the terms, and its
 * product with values. */
#include <borderline/basis.h>

#include "basis/exact/border_basis.h"
#include "basis/exact/exact.h"
#include "basis/exact/hermite.h"
#include "basis/exact/term_system.h"
#include "linalg/exact/exact.h"
#include "options/entry.h"

typedef struct {
    bl_conditions conditions;
    bl_walk walk;
    fmpq *values;          /* that the polynomial is to take; NULL for the separators */
    bl_value *polynomials; /* that one, or each separator; none if the terms are refused */
    bl_pool pool;
} problem;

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

/* Appends nothing if the terms are dependent. */
static bl_status solve_in_rationals(problem *job, bl_context *context)
{
    const bl_terms *terms = &job->walk.accepted;
    bl_term_system system = {
        .conditions = &job->conditions, .terms = terms, .targets = &(bl_terms){0}};
    fmpq_mat_struct *A = NULL;
    BL_TRY(bl_system_values(&A, &job->pool, &system, context));
    fmpq_mat_struct *B = bl_pool_rational_matrix(&job->pool, A->r, job->values != NULL ? 1 : A->r);
    fmpq_mat_struct *X = bl_pool_rational_matrix(&job->pool, B->r, B->c);
    fmpq_mat_one(B);
    for (slong i = 0; job->values != NULL && i < B->r; i++) {
        fmpq_set(fmpq_mat_entry(B, i, 0), job->values + i);
    }
    bool regular = false;
    BL_TRY(bl_exact_solve(&regular, X, A, B, context));
    for (slong j = 0; regular && j < X->c; j++) {
        bl_list_append(job->polynomials, bl_polynomial_from_column(NULL, terms, X, j));
    }
    return BL_OK;
}

static bl_status solve_in_prime_field(problem *job, bl_elimination *system, bl_context *context)
{
    const fmpq *values = job->values;
    slong count = values != NULL ? 1 : job->conditions.count;
    for (slong first = 0; first < count; first += system->width) {
        BL_TRY(bl_elimination_start_block(system, count - first, context));
        for (slong i = 0; i < job->conditions.count; i++) {
            for (slong j = 0; j < system->width; j++) {
                system->block[i * system->width + j] =
                    values != NULL ? fmpz_get_ui(fmpq_numref(values + i)) : i == first + j;
            }
        }
        BL_TRY(bl_modular_lu_solve_columns(system->block, system->width, &system->lu, context));
        BL_TRY(bl_elimination_polynomials(job->polynomials, system, &job->walk.accepted, NULL,
                                          first, context));
    }
    return BL_OK;
}

static bl_status solve(bl_value *result, problem *job, bl_context *context)
{
    if (job->walk.accepted.length != job->conditions.count) {
        bl_refuse_terms(result, NULL);
        return BL_OK;
    }
    bool rational = job->conditions.characteristic == 0;
    BL_TRY(rational ? solve_in_rationals(job, context) : BL_OK);
    if (bl_value_length(job->polynomials) > 0) {
        return BL_OK;
    }
    bl_elimination system;
    bl_value *relation = NULL;
    bl_status status =
        bl_eliminate_or_relate(&system, &relation, &job->conditions, &job->walk.accepted, context);
    if (relation != NULL) {
        bl_refuse_terms(result, relation);
    } else if (status == BL_OK) {
        status = rational ? BL_FAIL(context, (bl_status)BL_INTERNAL_ERROR,
                                    "dependent terms have no relation")
                          : solve_in_prime_field(job, &system, context);
    }
    bl_elimination_clear(&system);
    return status;
}

static bl_status fill(bl_value *result, problem *job, const bl_options *options,
                      bl_context *context)
{
    bl_walk *walk = &job->walk;
    BL_TRY(bl_walk_init(walk, &bl_rule_exact, &job->conditions, options, context));
    BL_TRY(choose_order_ideal(walk));
    bl_record_set_text(result, "order", bl_ordering_name(walk->ordering));
    bl_record_set_integer(result, "point_count", walk->points->count);
    bl_describe_conditions(result, &walk->conditions);
    bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
    BL_TRY(solve(result, job, context));
    BL_TRY(bl_add_hilbert_function(result, walk));
    bool solved = bl_value_length(job->polynomials) > 0;
    if (job->values != NULL) {
        bl_record_set(result, "polynomial",
                      solved ? bl_value_retain(bl_value_at(job->polynomials, 0))
                             : bl_value_new_null());
        return BL_OK;
    }
    bl_value *listed = bl_value_new_list();
    for (slong i = 0; i < walk->points->count; i++) {
        bl_list_append(listed,
                       bl_value_new_fmpq_list(bl_point(walk->points, i), walk->points->nvars));
    }
    bl_record_set(result, "points", listed);
    bl_record_set(result, "separators",
                  solved ? bl_value_retain(job->polynomials) : bl_value_new_null());
    return BL_OK;
}

static bl_status run(bl_value **result, bool interpolates, const bl_points *points,
                     const bl_value *values, const bl_options *options, bl_context *context)
{
    problem job = {.polynomials = bl_value_new_list()};
    bl_status status = bl_conditions_init(&job.conditions, points, options, context);
    bl_value *made = bl_result_new(interpolates ? "interpolate" : "separators",
                                   job.conditions.points->variables);
    if (status == BL_OK && interpolates) {
        status = bl_read_wanted_values(&job.values, &job.pool, &job.conditions, points, values,
                                       options, context);
    }
    if (status == BL_OK) {
        status = fill(made, &job, options, context);
    }
    bl_value_free(job.polynomials);
    bl_pool_clear(&job.pool);
    bl_walk_clear(&job.walk);
    bl_conditions_clear(&job.conditions);
    return bl_result_deliver(result, made, status);
}

bl_status bl_separators(bl_value **result, const bl_points *points, const bl_options *options,
                        bl_context *context)
{
    BL_ENTER_OPERATION("separators", result, points != NULL, options, context);
    return run(result, false, points, NULL, options, context);
}

bl_status bl_interpolate(bl_value **result, const bl_points *points, const bl_value *values,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("interpolate", result,
                       points != NULL && (values != NULL || bl_options_given(options, "values")),
                       options, context);
    return run(result, true, points, values, options, context);
}

/* Separators and interpolation: the inverse of the evaluation matrix, and its product with values.
 */
#include <borderline/basis.h>

#include "basis/exact/border_basis.h"
#include "basis/exact/term_system.h"
#include "basis/walk/walk.h"
#include "linalg/exact/exact.h"
#include "options/entry.h"

static bl_status choose_order_ideal(bl_walk *walk)
{
    if (bl_options_get(walk->options, "terms") != NULL) {
        return bl_options_order_ideal(&walk->accepted, walk->options, walk->points->variables,
                                      walk->context);
    }
    bl_value *basis = bl_value_new_record();
    walk->max_degree = -1;
    bl_status status = bl_walk_run(basis, walk, &bl_rule_exact);
    bl_value_free(basis);
    return status;
}

static void refuse(bl_value *result, const char *reason)
{
    bl_result_set_outcome(result, BL_OUTCOME_NO);
    bl_record_set(result, "refusal", bl_value_new_text(reason));
}

/* Appends the polynomial that takes `values`, or without them each separator. */
static bl_status solve(bl_value *result, bl_value *polynomials, const fmpq_mat_t A,
                       const fmpq *values, const bl_walk *walk)
{
    fmpq_mat_t B;
    fmpq_mat_t X;
    fmpq_mat_init(B, A->r, values != NULL ? 1 : A->r);
    fmpq_mat_init(X, B->r, B->c);
    fmpq_mat_one(B);
    for (slong i = 0; values != NULL && i < B->r; i++) {
        fmpq_set(fmpq_mat_entry(B, i, 0), values + i);
    }
    bool regular = false;
    bl_status status = bl_exact_solve(&regular, X, A, B, walk->context);
    for (slong j = 0; status == BL_OK && regular && j < X->c; j++) {
        bl_list_append(polynomials, bl_polynomial_from_column(NULL, &walk->accepted, X, j, 0));
    }
    if (status == BL_OK && !regular) {
        bl_value *relation = NULL;
        status = bl_relation_of_terms(&relation, A, &walk->accepted, walk->context);
        refuse(result, "dependent");
        bl_record_set(result, "relation", relation);
    }
    fmpq_mat_clear(B);
    fmpq_mat_clear(X);
    return status;
}

static bl_status fill(bl_value *result, bl_value *polynomials, const fmpq *values, bl_walk *walk)
{
    BL_TRY(choose_order_ideal(walk));
    bl_record_set(result, "order", bl_value_new_text(bl_ordering_name(walk->ordering)));
    bl_record_set(result, "point_count", bl_value_new_integer(walk->points->count));
    bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
    if (walk->accepted.length != walk->points->count) {
        refuse(result, "cardinality");
        return BL_OK;
    }
    fmpq_mat_t A;
    bl_status status = bl_square_evaluation(A, walk->points, &walk->accepted, walk->context);
    if (status == BL_OK) {
        status = solve(result, polynomials, A, values, walk);
    }
    fmpq_mat_clear(A);
    return status;
}

/* `polynomials` stays empty after a refusal. */
static bl_status compute(bl_value *result, bl_value *polynomials, const bl_points *points,
                         const fmpq *values, const bl_options *options, bl_context *context)
{
    bl_walk walk;
    bl_status status = bl_walk_init(&walk, &bl_rule_exact, points, options, context);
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
    bl_value *made = bl_result_new("separators", points->variables);
    bl_value *separators = bl_value_new_list();
    bl_status status = compute(made, separators, points, NULL, options, context);
    bl_value *listed = bl_value_new_list();
    for (slong i = 0; status == BL_OK && i < points->count; i++) {
        bl_list_append(listed, bl_value_new_fmpq_list(bl_point(points, i), points->nvars));
    }
    bl_record_set(made, "points", listed);
    bl_record_set(made, "separators",
                  bl_value_length(separators) > 0 ? bl_value_retain(separators)
                                                  : bl_value_new_null());
    bl_value_free(separators);
    return bl_result_deliver(result, made, status);
}

/* One value for each distinct point. `first_rows` counts from 1, and starts as zeros. */
static bl_status read_values(fmpq *numbers, slong *first_rows, const bl_points *points,
                             const bl_value *values, bl_context *context)
{
    if (bl_value_kind_of(values) != BL_VALUE_LIST) {
        return BL_FAIL(context, BL_BAD_INPUT, "the values must be a list of numbers");
    }
    if ((slong)bl_value_length(values) != points->row_count) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the number of values (%zu) is not the number of rows of points (%ld)",
                       bl_value_length(values), (long)points->row_count);
    }
    fmpq *read = numbers + points->count;
    for (slong row = 0; row < points->row_count; row++) {
        slong point = points->point_of_row[row];
        bl_status status = bl_value_to_fmpq(read, bl_value_at(values, (size_t)row), context);
        if (status != BL_OK) {
            bl_locate_message(context, "value %ld", (long)row + 1);
            return status;
        }
        if (first_rows[point] == 0) {
            first_rows[point] = row + 1;
            fmpq_swap(numbers + point, read);
        } else if (!fmpq_equal(numbers + point, read)) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "rows %ld and %ld are the same point but have different values",
                           (long)first_rows[point], (long)row + 1);
        }
    }
    return BL_OK;
}

bl_status bl_interpolate(bl_value **result, const bl_points *points, const bl_value *values,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("interpolate", result, points != NULL && values != NULL, options, context);
    bl_value *made = bl_result_new("interpolate", points->variables);
    bl_value *polynomials = bl_value_new_list();
    fmpq *numbers = _fmpq_vec_init(points->count + 1);
    slong *first_rows = BL_NEW(slong, points->count);
    bl_status status = read_values(numbers, first_rows, points, values, context);
    if (status == BL_OK) {
        status = compute(made, polynomials, points, numbers, options, context);
    }
    bl_record_set(made, "polynomial",
                  bl_value_length(polynomials) > 0 ? bl_value_retain(bl_value_at(polynomials, 0))
                                                   : bl_value_new_null());
    bl_value_free(polynomials);
    _fmpq_vec_clear(numbers, points->count + 1);
    bl_free(first_rows);
    return bl_result_deliver(result, made, status);
}

#include "basis/exact/border_basis.h"

#include "basis/exact/grid.h"
#include "basis/exact/term_system.h"
#include "linalg/exact/exact.h"

bl_status bl_relation_of_terms(bl_value **relation, const fmpq_mat_t values, const bl_terms *terms,
                               bl_context *context)
{
    fmpq_mat_t kernel;
    fmpq_mat_init(kernel, 0, 0);
    bl_status status = bl_exact_kernel(kernel, values, context);
    if (status == BL_OK && kernel->c == 0) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "dependent terms have no relation");
    }
    *relation = status == BL_OK ? bl_polynomial_from_column(NULL, terms, kernel, 0, 0) : NULL;
    fmpq_mat_clear(kernel);
    return status;
}

static bl_status find_relation(bl_value **relation, const bl_points *points,
                               const bl_terms *order_ideal, bl_context *context)
{
    fmpq_mat_t values;
    bl_status status = bl_square_evaluation(values, points, order_ideal, context);
    if (status == BL_OK) {
        status = bl_relation_of_terms(relation, values, order_ideal, context);
    }
    fmpq_mat_clear(values);
    return status;
}

static bl_status solve(bool *regular, bl_value **polynomials, const bl_term_system *system,
                       slong digits, bl_context *context)
{
    const bl_terms *terms = system->terms;
    slong *sides = bl_grid_sides(system->points);
    *regular = sides != NULL;
    for (slong i = 0; *regular && i < terms->length; i++) {
        *regular = bl_grid_holds(sides, bl_terms_at(terms, i), terms->nvars);
    }
    bl_status status = *regular ? bl_grid_border_basis(polynomials, system->points, sides,
                                                       system->targets, digits, context)
                                : bl_system_solve(regular, polynomials, system, digits, context);
    bl_free(sides);
    return status;
}

bl_status bl_border_basis_of_points(bl_value **basis, bl_value **relation, const bl_points *points,
                                    const bl_terms *order_ideal, bl_ordering ordering, slong digits,
                                    bl_context *context)
{
    *basis = *relation = NULL;
    bl_terms border;
    bl_terms_init(&border, points->nvars);
    bl_border(&border, order_ideal, ordering);
    bl_term_system system = {points, NULL, order_ideal, &border};
    bl_value **polynomials = BL_NEW(bl_value *, border.length);
    bool regular = false;
    bl_status status = solve(&regular, polynomials, &system, digits, context);
    bl_value *list = bl_value_new_list();
    for (slong j = 0; j < border.length; j++) {
        bl_list_append(list, polynomials[j]);
    }
    bl_free(polynomials);
    bl_terms_clear(&border);
    if (status == BL_OK && !regular) {
        bl_value_free(list);
        return find_relation(relation, points, order_ideal, context);
    }
    return bl_result_deliver(basis, list, status);
}

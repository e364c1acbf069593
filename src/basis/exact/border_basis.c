#include "basis/exact/border_basis.h"

#include "basis/exact/grid.h"
#include "basis/exact/term_system.h"
#include "linalg/exact/exact.h"

bl_value *bl_polynomials_marked_by(const bl_value *basis, const bl_terms *terms)
{
    bl_value *polynomials = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(basis); i++) {
        if (bl_terms_find(terms, bl_value_exponents(bl_value_at(basis, i), 0)) >= 0) {
            bl_list_append(polynomials, bl_value_retain(bl_value_at(basis, i)));
        }
    }
    return polynomials;
}

bl_status bl_rational_relation(bl_value **relation, const bl_conditions *conditions,
                               const bl_terms *terms, bl_context *context)
{
    fmpq_mat_t values;
    fmpq_mat_t kernel;
    fmpq_mat_init(kernel, 0, 0);
    bl_status status = bl_square_evaluation(values, conditions, terms, context);
    status = status == BL_OK ? bl_exact_kernel(kernel, values, context) : status;
    if (status == BL_OK && kernel->c == 0) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "dependent terms have no relation");
    }
    *relation = status == BL_OK ? bl_polynomial_from_column(NULL, terms, kernel, 0) : NULL;
    fmpq_mat_clear(values);
    fmpq_mat_clear(kernel);
    return status;
}

bl_status bl_eliminate_or_relate(bl_elimination *elimination, bl_value **relation,
                                 const bl_conditions *conditions, const bl_terms *terms,
                                 bl_context *context)
{
    slong dependent = -1;
    (void)bl_elimination_init(elimination, conditions, NULL, conditions->count, 0);
    BL_TRY(bl_elimination_add_all(&dependent, elimination, terms, context));
    if (dependent < 0) {
        return BL_OK;
    }
    /* It depends on the terms before it, so the later ones have the coefficient 0. */
    bl_terms earlier;
    bl_terms lead;
    bl_terms_init_set(&earlier, terms);
    bl_terms_init(&lead, terms->nvars);
    bl_terms_truncate(&earlier, dependent);
    bl_terms_add(&lead, bl_terms_at(terms, dependent));
    bool hold = false;
    bl_value *found = bl_value_new_list();
    bl_status status = bl_exact_relations(&hold, found, elimination, &earlier, &lead, context);
    *relation = status == BL_OK ? bl_value_retain(bl_value_at(found, 0)) : NULL;
    bl_value_free(found);
    bl_terms_clear(&earlier);
    bl_terms_clear(&lead);
    return status;
}

bl_status bl_border_basis_by_elimination(bl_value **basis, bl_elimination *elimination,
                                         const bl_terms *order_ideal, bl_ordering ordering,
                                         bl_context *context)
{
    bl_terms border;
    bl_terms_init(&border, order_ideal->nvars);
    bl_border(&border, order_ideal, ordering);
    bool hold = false;
    bl_value *list = bl_value_new_list();
    bl_status status = bl_exact_relations(&hold, list, elimination, order_ideal, &border, context);
    bl_terms_clear(&border);
    return bl_result_deliver(basis, list, status);
}

/* NULL unless the points are a full grid and the terms are its order ideal. */
static slong *matching_grid(const bl_conditions *conditions, const bl_terms *terms)
{
    slong *sides = bl_grid_sides(conditions);
    for (slong i = 0; sides != NULL && i < terms->length; i++) {
        if (!bl_grid_holds(sides, bl_terms_at(terms, i), terms->nvars)) {
            bl_free(sides);
            sides = NULL;
        }
    }
    return sides;
}

/* Leaves `basis` NULL if the terms are dependent. */
static bl_status solve(bl_value **basis, const bl_term_system *system, const slong *sides,
                       const bl_gauge *gauge, bl_context *context)
{
    bl_value **polynomials = BL_NEW(bl_value *, system->targets->length);
    bool regular = true;
    /* Mirrors mix derivatives up. */
    bl_system_solver solver =
        system->conditions->orders != NULL ? bl_system_solve_exactly : bl_system_solve;
    bl_status status = sides != NULL ? bl_grid_border_basis(polynomials, system->conditions, sides,
                                                            system->targets, gauge, context)
                                     : solver(&regular, polynomials, system, gauge, context);
    bl_value *list = bl_value_new_list();
    for (slong j = 0; j < system->targets->length; j++) {
        bl_list_append(list, polynomials[j]);
    }
    bl_free(polynomials);
    *basis = status == BL_OK && regular ? bl_value_retain(list) : NULL;
    bl_value_free(list);
    return status;
}

bl_status bl_border_basis_of_conditions(bl_value **basis, bl_value **relation,
                                        const bl_conditions *conditions,
                                        const bl_terms *order_ideal, bl_ordering ordering,
                                        const bl_gauge *gauge, bl_context *context)
{
    *basis = *relation = NULL;
    slong *sides = matching_grid(conditions, order_ideal);
    if (conditions->characteristic != 0 && sides == NULL) {
        bl_elimination elimination;
        bl_status status =
            bl_eliminate_or_relate(&elimination, relation, conditions, order_ideal, context);
        if (status == BL_OK && *relation == NULL) {
            status =
                bl_border_basis_by_elimination(basis, &elimination, order_ideal, ordering, context);
        }
        bl_elimination_clear(&elimination);
        return status;
    }
    bl_terms border;
    bl_terms_init(&border, order_ideal->nvars);
    bl_border(&border, order_ideal, ordering);
    bl_term_system system = {conditions, NULL, order_ideal, &border};
    bl_status status = solve(basis, &system, sides, gauge, context);
    bl_terms_clear(&border);
    bl_free(sides);
    return status == BL_OK && *basis == NULL
               ? bl_rational_relation(relation, conditions, order_ideal, context)
               : status;
}

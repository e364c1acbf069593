#include "basis/exact/border_basis.h"

#include "basis/exact/grid.h"
#include "basis/exact/term_system.h"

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

/* The term at `index` depends on those before it, unless the prime is unlucky over Q. */
static bl_status relate(bl_value **relation, bl_elimination *elimination, const bl_terms *terms,
                        slong index, bl_context *context)
{
    bl_terms earlier;
    bl_terms lead;
    bl_terms_init_set(&earlier, terms);
    bl_terms_init(&lead, terms->nvars);
    bl_terms_truncate(&earlier, index);
    bl_terms_add(&lead, bl_terms_at(terms, index));
    bool hold = false;
    bl_value *found = bl_value_new_list();
    bl_status status = bl_exact_relations(&hold, found, elimination, &earlier, &lead, context);
    *relation = status == BL_OK && hold ? bl_value_retain(bl_value_at(found, 0)) : NULL;
    bl_value_free(found);
    bl_terms_clear(&earlier);
    bl_terms_clear(&lead);
    return status;
}

bl_status bl_eliminate_or_relate(bl_elimination *elimination, bl_value **relation,
                                 const bl_conditions *conditions, const bl_terms *terms,
                                 bl_context *context)
{
    for (slong attempt = 0;; attempt++) {
        if (bl_elimination_init(elimination, conditions, NULL, conditions->count, attempt)) {
            slong dependent = -1;
            BL_TRY(bl_elimination_add_all(&dependent, elimination, terms, context));
            BL_TRY(dependent < 0 ? BL_OK
                                 : relate(relation, elimination, terms, dependent, context));
            if (dependent < 0 || *relation != NULL) {
                return BL_OK;
            }
        }
        BL_TRY(bl_poll(context));
        bl_elimination_clear(elimination);
    }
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

/* Over Q, or on a grid. Leaves `basis` NULL if the terms are dependent. */
static bl_status solve(bl_value **basis, const bl_conditions *conditions, const slong *sides,
                       const bl_terms *order_ideal, bl_ordering ordering, const bl_gauge *gauge,
                       bl_context *context)
{
    bl_terms border;
    bl_terms_init(&border, order_ideal->nvars);
    bl_border(&border, order_ideal, ordering);
    bl_term_system system = {conditions, NULL, order_ideal, &border};
    bl_value **polynomials = BL_NEW(bl_value *, border.length);
    bool regular = true;
    /* Mirrors mix derivatives up. */
    bl_system_solver solver =
        conditions->orders != NULL ? bl_system_solve_exactly : bl_system_solve;
    bl_status status = sides != NULL ? bl_grid_border_basis(polynomials, conditions, sides, &border,
                                                            gauge, context)
                                     : solver(&regular, polynomials, &system, gauge, context);
    bl_value *list = bl_value_new_list();
    for (slong j = 0; j < border.length; j++) {
        bl_list_append(list, polynomials[j]);
    }
    bl_free(polynomials);
    bl_terms_clear(&border);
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
    bl_status status = conditions->characteristic == 0 || sides != NULL
                           ? solve(basis, conditions, sides, order_ideal, ordering, gauge, context)
                           : BL_OK;
    bl_free(sides);
    if (status != BL_OK || *basis != NULL) {
        return status;
    }
    bl_elimination elimination;
    status = bl_eliminate_or_relate(&elimination, relation, conditions, order_ideal, context);
    if (status == BL_OK && *relation == NULL) {
        status =
            bl_border_basis_by_elimination(basis, &elimination, order_ideal, ordering, context);
    }
    bl_elimination_clear(&elimination);
    return status;
}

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

/* On a full grid with its own order ideal, or else over Q. Leaves `basis` NULL where neither
 * applies, or the terms are dependent. */
static bl_status solve(bl_value **basis, const bl_term_system *system, bl_context *context)
{
    const bl_conditions *conditions = system->conditions;
    slong *sides = bl_grid_sides(conditions);
    bool solved = sides != NULL;
    for (slong i = 0; solved && i < system->terms->length; i++) {
        solved = bl_grid_holds(sides, bl_terms_at(system->terms, i), system->terms->nvars);
    }
    bl_status status = BL_OK;
    if (solved) {
        status = bl_grid_border_basis(system->polynomials, conditions, sides, system->border,
                                      system->gauge, context);
    } else if (conditions->characteristic == 0) {
        /* Mirrors mix derivatives up. */
        status = conditions->orders != NULL ? bl_system_solve_exactly(&solved, system, context)
                                            : bl_system_solve(&solved, system, context);
    }
    bl_value *list = bl_value_new_list();
    for (slong j = 0; j < system->border->length; j++) {
        bl_list_append(list, system->polynomials[j]);
    }
    *basis = status == BL_OK && solved ? bl_value_retain(list) : NULL;
    bl_value_free(list);
    bl_free(sides);
    return status;
}

bl_status bl_border_basis_of_conditions(bl_value **basis, bl_value **relation,
                                        const bl_conditions *conditions,
                                        const bl_terms *order_ideal, const bl_terms *border,
                                        const bl_gauge *gauge, bl_context *context)
{
    *relation = NULL;
    bl_term_system system = {
        conditions, NULL, order_ideal, border, gauge, border, BL_NEW(bl_value *, border->length)};
    bl_status status = solve(basis, &system, context);
    bl_free(system.polynomials);
    if (status != BL_OK || *basis != NULL) {
        return status;
    }
    bl_elimination elimination;
    status = bl_eliminate_or_relate(&elimination, relation, conditions, order_ideal, context);
    if (status == BL_OK && *relation == NULL) {
        bool hold = false;
        bl_value *list = bl_value_new_list();
        status = bl_exact_relations(&hold, list, &elimination, order_ideal, border, context);
        status = bl_result_deliver(basis, list, status);
    }
    bl_elimination_clear(&elimination);
    return status;
}

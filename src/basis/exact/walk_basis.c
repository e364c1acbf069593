#include "basis/exact/walk_basis.h"

#include "basis/exact/border_basis.h"
#include "basis/exact/exact.h"

static bl_status solve(bl_value **basis, bl_value **relation, const bl_walk *walk)
{
    bl_terms border = bl_border(&walk->accepted, walk->ordering);
    bl_gauge gauge = {0};
    if (!walk->exact) {
        bl_gauge_init(&gauge, walk);
        bl_gauge_allow_for_basis(&gauge, &border, walk->ordering);
    }
    bl_status status =
        bl_border_basis_of_conditions(basis, relation, &walk->conditions, &walk->accepted, &border,
                                      walk->exact ? NULL : &gauge, walk->context);
    bl_gauge_clear(&gauge);
    bl_terms_clear(&border);
    return status;
}

bl_status bl_add_border_basis(bl_value *result, bl_value *polynomials, bl_value *extents,
                              const bl_walk *walk)
{
    bl_value *basis = NULL;
    bl_value *relation = NULL;
    if (walk->accepted.length == walk->conditions.count && bl_is_order_ideal(&walk->accepted)) {
        BL_TRY(solve(&basis, &relation, walk));
    }
    /* A rule that gives extents has proved its terms independent. */
    if (relation != NULL && extents != NULL) {
        bl_value_free(relation);
        return BL_FAIL(walk->context, BL_INTERNAL_ERROR, "independent terms have a relation");
    }
    bl_record_set(result, "border_basis", basis != NULL ? basis : bl_value_new_null());
    if (relation != NULL) {
        bl_refuse_terms(result, relation);
    }
    bl_value *own = bl_polynomials_marked_by(polynomials != NULL ? basis : NULL, &walk->rejected);
    for (size_t i = bl_value_length(polynomials); i < bl_value_length(own); i++) {
        bl_list_append(polynomials, bl_value_retain(bl_value_at(own, i)));
        if (extents != NULL) {
            bl_list_append(extents, bl_value_new_fmpq(&(const fmpq){0, 1}));
        }
    }
    bl_value_free(own);
    return BL_OK;
}

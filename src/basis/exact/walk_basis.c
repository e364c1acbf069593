#include "basis/exact/walk_basis.h"

#include "basis/exact/border_basis.h"
#include "basis/walk/gauge.h"

/* A few digits too many cost far less than a second solve. */
static slong first_guess(const bl_gauge *gauge, const bl_value *alike)
{
    slong digits = bl_gauge_digits_of_list(gauge, alike);
    return digits > gauge->least ? digits + 2 + digits / 8 : digits;
}

bl_status bl_border_basis_of_walk(bl_value **basis, bl_value **relation, const bl_walk *walk,
                                  const bl_value *alike)
{
    if (walk->exact) {
        return bl_border_basis_of_conditions(basis, relation, &walk->conditions, &walk->accepted,
                                             walk->ordering, 0, walk->context);
    }
    bl_gauge gauge;
    bl_gauge_init(&gauge, walk);
    bl_status status = BL_OK;
    *basis = NULL;
    for (slong digits = 0, needed = first_guess(&gauge, alike); status == BL_OK && digits < needed;
         needed = bl_gauge_digits_of_list(&gauge, *basis)) {
        digits = needed;
        bl_value_free(*basis);
        *basis = NULL;
        status = bl_border_basis_of_points(basis, relation, walk->points, &walk->accepted,
                                           walk->ordering, digits, walk->context);
    }
    bl_gauge_clear(&gauge);
    return status;
}

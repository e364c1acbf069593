/* Terms of different classes under the points' mirrors never mix. Each class is a system of its
 * own, on one point of each orbit. */
#include "basis/exact/term_system.h"

#include "points/mirrors.h"

static void select_class(bl_terms *selected, const bl_terms *terms, ulong wanted,
                         const bl_mirrors *mirrors)
{
    bl_terms_init(selected, terms->nvars);
    for (slong i = 0; i < terms->length; i++) {
        if (bl_mirror_class(mirrors, bl_terms_at(terms, i)) == wanted) {
            bl_terms_add(selected, bl_terms_at(terms, i));
        }
    }
}

/* The terms are independent exactly when every block is square and regular. */
static bl_status solve_class(bool *regular, const bl_term_system *whole, const bl_mirrors *mirrors,
                             ulong wanted, bl_context *context)
{
    bl_terms terms;
    bl_terms targets;
    select_class(&terms, whole->terms, wanted, mirrors);
    select_class(&targets, whole->targets, wanted, mirrors);
    slong *rows = BL_NEW(slong, whole->terms->length);
    slong count = 0;
    for (slong i = 0; i < whole->terms->length; i++) {
        const fmpq *point = bl_system_point(whole, i);
        if (mirrors->orbit[i] == i &&
            !(bl_terms_vanish(&terms, NULL, point) && bl_terms_vanish(&targets, NULL, point))) {
            rows[count++] = i;
        }
    }
    bl_term_system block = {whole->conditions, rows, &terms, &targets, whole->gauge, whole->border,
                            whole->polynomials};
    bl_status status = bl_poll(context);
    *regular = count == terms.length;
    if (status == BL_OK && *regular) {
        status = whole->gauge != NULL && count > 0
                     ? bl_system_enclose(regular, &block, context)
                     : bl_system_solve_exactly(regular, &block, context);
    }
    bl_free(rows);
    bl_terms_clear(&terms);
    bl_terms_clear(&targets);
    return status;
}

bl_status bl_system_solve(bool *regular, const bl_term_system *system, bl_context *context)
{
    const bl_points *points = system->conditions->points;
    bl_mirrors mirrors;
    bl_mirrors_init(&mirrors, points->coordinates, points->count, points->nvars, false);
    slong size = system->terms->length;
    ulong *solved = BL_NEW(ulong, size + system->targets->length);
    bl_status status = BL_OK;
    *regular = true;
    for (slong i = 0, count = 0; status == BL_OK && *regular && i < size + system->targets->length;
         i++) {
        solved[count] =
            bl_mirror_class(&mirrors, i < size ? bl_terms_at(system->terms, i)
                                               : bl_terms_at(system->targets, i - size));
        slong first = 0;
        while (solved[first] != solved[count]) {
            first++;
        }
        if (first == count) {
            status = solve_class(regular, system, &mirrors, solved[count++], context);
        }
    }
    bl_free(solved);
    bl_mirrors_clear(&mirrors);
    return status;
}

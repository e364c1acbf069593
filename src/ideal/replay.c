/* The exact derivation. The prime says which products are worth forming, and nothing else: every
 * row here is an exact combination of multiples of the generators, and so lies in their ideal. */
#include "ideal/span.h"

static bl_status form_relation(bl_sparse *relation, bl_forms *exact, const bl_span *span,
                               bl_find find)
{
    if (find.variable < 0) {
        return bl_forms_reduce(relation, exact, span->generators->rows + find.source, -1, 0);
    }
    slong time = span->plan.recipes[find.pivot].time - 1;
    return bl_forms_discrepancy(relation, exact, find.source, find.variable, time);
}

/* A coefficient that the prime divides may hide a term above the pivot. */
static bool pivots_lead(const bl_echelon *echelon, const bl_plan *plan)
{
    for (slong i = 0; i < echelon->pivots.length; i++) {
        for (slong k = 0; k < echelon->tails[i].length; k++) {
            if (!bl_plan_is_larger(plan, echelon->pivots.items[i], echelon->tails[i].terms[k])) {
                return false;
            }
        }
    }
    return true;
}

static bl_status replay_extension(bl_replay_end *end, double most_words, bl_forms *exact,
                                  bl_echelon *echelon, const bl_span *span, const bl_find *finds,
                                  slong count)
{
    bl_sparse *relations = BL_NEW(bl_sparse, count);
    slong *pivots = BL_NEW(slong, count);
    bl_status status = BL_OK;
    bool swollen = false;
    for (slong i = 0; status == BL_OK && !swollen && i < count; i++) {
        pivots[i] = finds[i].pivot;
        status = form_relation(relations + i, exact, span, finds[i]);
        swollen = status == BL_OK && most_words > 0 &&
                  bl_element_words(&exact->field->domain, relations[i].entries) > most_words;
    }
    bool regular = false;
    if (status == BL_OK && !swollen) {
        status = bl_echelon_solve(&regular, echelon, relations, pivots, count);
    }
    bool lucky = status == BL_OK && regular && pivots_lead(echelon, exact->plan);
    *end = lucky ? BL_REPLAYED : swollen ? BL_SWOLLEN : BL_UNLUCKY;
    for (slong i = 0; i < count; i++) {
        if (lucky) {
            bl_forms_define(exact, pivots[i], echelon->tails + i);
        }
        bl_sparse_clear(relations + i, exact->field);
    }
    bl_echelon_reset(echelon);
    bl_free(relations);
    bl_free(pivots);
    return status;
}

static slong time_of(const bl_span *span, slong find)
{
    return find < span->find_count ? span->plan.recipes[span->finds[find].pivot].time : BL_NEVER;
}

bl_status bl_span_replay(bl_replay_end *end, bl_forms *exact, const bl_span *span,
                         double most_words)
{
    bl_echelon echelon = {.field = exact->field};
    bl_status status = BL_OK;
    *end = BL_REPLAYED;
    for (slong first = 0;
         status == BL_OK && *end == BL_REPLAYED && time_of(span, first) <= span->last_corner;) {
        slong next = first;
        while (time_of(span, next) == time_of(span, first)) {
            next++;
        }
        status = bl_progress(exact->field->context, "deriving the basis", first, span->find_count);
        if (status == BL_OK) {
            status = replay_extension(end, most_words, exact, &echelon, span, span->finds + first,
                                      next - first);
        }
        first = next;
    }
    bl_echelon_clear(&echelon);
    return status;
}

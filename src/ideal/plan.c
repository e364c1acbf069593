#include "ideal/plan.h"

/* Its recipe, its slots in the hash table, and its places in the lists kept by term. */
#define BYTES_PER_TERM 100.0

void bl_indices_push(bl_indices *indices, slong item)
{
    if (indices->length == indices->capacity) {
        indices->capacity = FLINT_MAX(16, 2 * indices->capacity);
        BL_RESIZE(indices->items, slong, indices->capacity);
    }
    indices->items[indices->length++] = item;
}

void bl_plan_init(bl_plan *plan, const bl_terms *support, bl_ordering ordering,
                  const bl_terms *corners)
{
    *plan = (bl_plan){.ordering = ordering, .corners = corners};
    plan->scratch = BL_NEW(bl_exponent, support->nvars);
    bl_terms_init(&plan->terms, support->nvars);
    for (slong i = 0; i < support->length; i++) {
        bl_plan_term(plan, bl_terms_at(support, i));
    }
}

void bl_plan_clear(bl_plan *plan)
{
    bl_terms_clear(&plan->terms);
    bl_free(plan->recipes);
    bl_free(plan->multiples);
    bl_free(plan->scratch);
}

bl_status bl_plan_reserve(const bl_plan *plan, slong more, bl_context *context)
{
    double each =
        BYTES_PER_TERM + (double)plan->terms.nvars * (sizeof(slong) + sizeof(bl_exponent));
    return bl_reserve(context, 2 * (double)(plan->terms.length + more) * each,
                      "the terms of the border basis computation");
}

/* The last variable that will do: in degrevlex its multiples need the least reduction. */
static bl_recipe recipe_from_corners(const bl_terms *corners, const bl_exponent *term)
{
    bl_recipe recipe = {BL_NEVER, -1};
    for (slong i = 0; corners != NULL && i < corners->length; i++) {
        const bl_exponent *corner = bl_terms_at(corners, i);
        if (!bl_term_divides(corner, term, corners->nvars)) {
            continue;
        }
        recipe.time = 0;
        for (slong j = recipe.variable + 1; j < corners->nvars; j++) {
            recipe.variable = corner[j] < term[j] ? j : recipe.variable;
        }
    }
    return recipe;
}

slong bl_plan_term(bl_plan *plan, const bl_exponent *term)
{
    slong nvars = plan->terms.nvars;
    slong known = plan->terms.length;
    slong index = bl_terms_add(&plan->terms, term);
    if (index < known) {
        return index;
    }
    if (index == plan->capacity) {
        plan->capacity = FLINT_MAX(16, 2 * plan->capacity);
        BL_RESIZE(plan->recipes, bl_recipe, plan->capacity);
        BL_RESIZE(plan->multiples, slong, plan->capacity * nvars);
    }
    plan->recipes[index] = recipe_from_corners(plan->corners, term);
    for (slong j = 0; j < nvars; j++) {
        plan->multiples[index * nvars + j] = -1;
    }
    return index;
}

slong bl_plan_one(bl_plan *plan)
{
    BL_ZERO(plan->scratch, plan->terms.nvars);
    return bl_plan_term(plan, plan->scratch);
}

static slong neighbour(bl_plan *plan, slong term, slong variable, bl_exponent step)
{
    bl_terms_get(plan->scratch, &plan->terms, term);
    plan->scratch[variable] += step;
    return bl_plan_term(plan, plan->scratch);
}

slong bl_plan_multiple(bl_plan *plan, slong term, slong variable)
{
    if (variable < 0) {
        return term;
    }
    slong place = term * plan->terms.nvars + variable;
    if (plan->multiples[place] < 0) {
        slong multiple = neighbour(plan, term, variable, 1);
        plan->multiples[place] = multiple;
    }
    return plan->multiples[place];
}

slong bl_plan_divisor(bl_plan *plan, slong term, slong variable)
{
    return neighbour(plan, term, variable, -1);
}

bool bl_plan_is_larger(const bl_plan *plan, slong left, slong right)
{
    return bl_term_compare(bl_terms_at(&plan->terms, left), bl_terms_at(&plan->terms, right),
                           plan->terms.nvars, plan->ordering) > 0;
}

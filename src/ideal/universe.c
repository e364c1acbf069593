#include "ideal/universe.h"

#include <string.h>

/* A term is admitted in well under a microsecond, less than a poll takes. */
enum { TERMS_BETWEEN_POLLS = 256 };

static const bl_algorithm algorithms[] = {
    {"improved", .all_divisors = true, .border_only = true},
    {"bba", .whole_degrees = true},
    {.name = "mourrain"},
};

const bl_algorithm *bl_algorithm_named(const char *name)
{
    for (size_t i = 0; name != NULL && i < BL_COUNT_OF(algorithms); i++) {
        if (strcmp(name, algorithms[i].name) == 0) {
            return algorithms + i;
        }
    }
    return algorithms;
}

void bl_universe_clear(bl_universe *universe)
{
    bl_free(universe->terms.items);
    bl_free(universe->is_member.items);
    bl_free(universe->fresh.items);
}

bool bl_universe_has(const bl_universe *universe, slong term)
{
    return term < universe->is_member.length && universe->is_member.items[term];
}

static bl_status check_size(const bl_universe *universe, double size)
{
    return bl_check_limit(universe->context, BL_LIMIT_TERMS,
                          size < 0x1p62 ? (int64_t)size : INT64_MAX,
                          "the universe of terms that the algorithm works in");
}

static bl_status check_degree(const bl_universe *universe, slong degree)
{
    if (universe->max_degree >= 0 && degree > universe->max_degree) {
        return BL_FAIL(universe->context, BL_LIMIT,
                       "no border basis was found with terms of degree at most %ld: raise "
                       "--max-degree, or leave it out",
                       (long)universe->max_degree);
    }
    return bl_check_limit(universe->context, BL_LIMIT_DEGREE, degree,
                          "the degree that the algorithm needs");
}

static bl_status admit(bl_universe *universe, slong term)
{
    const bl_plan *plan = universe->plan;
    if (bl_universe_has(universe, term)) {
        return BL_OK;
    }
    BL_TRY(check_size(universe, (double)universe->terms.length + 1));
    BL_TRY(check_degree(universe, bl_terms_degree(&plan->terms, term)));
    BL_TRY(bl_plan_reserve(plan, plan->terms.nvars, universe->context));
    if (universe->terms.length % TERMS_BETWEEN_POLLS == 0) {
        BL_TRY(bl_poll(universe->context));
    }
    while (universe->is_member.length <= term) {
        bl_indices_push(&universe->is_member, false);
    }
    universe->is_member.items[term] = true;
    bl_indices_push(&universe->terms, term);
    if (plan->recipes[term].time != BL_NEVER) {
        bl_indices_push(&universe->fresh, term);
    }
    return BL_OK;
}

static bl_exponent exponent_of(const bl_plan *plan, slong term, slong variable)
{
    return bl_terms_at(&plan->terms, term)[variable];
}

bl_status bl_universe_add(bl_universe *universe, slong term)
{
    bl_plan *plan = universe->plan;
    bool all = universe->algorithm->all_divisors;
    if (bl_universe_has(universe, term)) {
        return BL_OK;
    }
    double divisors = 1;
    for (slong j = 0; all && j < plan->terms.nvars; j++) {
        divisors *= exponent_of(plan, term, j) + 1;
    }
    BL_TRY(check_size(universe, divisors));
    slong next = universe->terms.length;
    BL_TRY(admit(universe, term));
    for (; next < universe->terms.length; next++) {
        slong member = universe->terms.items[next];
        bool more = true;
        for (slong j = 0; more && j < plan->terms.nvars; j++) {
            if (exponent_of(plan, member, j) > 0) {
                BL_TRY(admit(universe, bl_plan_divisor(plan, member, j)));
                more = all;
            }
        }
    }
    return BL_OK;
}

/* The terms before `enlarged` have had their turn: one that was leading then is leading still. */
static bl_status add_multiples(bl_universe *universe)
{
    bl_plan *plan = universe->plan;
    for (slong end = universe->terms.length; universe->enlarged < end; universe->enlarged++) {
        slong term = universe->terms.items[universe->enlarged];
        bool spared = universe->algorithm->border_only && plan->recipes[term].time != BL_NEVER;
        for (slong j = 0; !spared && j < plan->terms.nvars; j++) {
            BL_TRY(admit(universe, bl_plan_multiple(plan, term, j)));
        }
    }
    return BL_OK;
}

bl_status bl_universe_start(bl_universe *universe)
{
    bl_plan *plan = universe->plan;
    slong support = plan->terms.length;
    slong degree = bl_terms_max_degree(&plan->terms);
    BL_TRY(check_degree(universe, degree));
    BL_TRY(admit(universe, bl_plan_one(plan)));
    if (universe->algorithm->whole_degrees) {
        BL_TRY(check_size(universe, bl_count_terms(plan->terms.nvars, degree)));
        for (slong reached = 0; reached < degree; reached++) {
            BL_TRY(add_multiples(universe));
        }
        return BL_OK;
    }
    for (slong term = 0; term < support; term++) {
        BL_TRY(bl_universe_add(universe, term));
    }
    return BL_OK;
}

bl_status bl_universe_enlarge(bool *closed, bl_universe *universe)
{
    bl_plan *plan = universe->plan;
    *closed = true;
    for (slong i = universe->enlarged; *closed && i < universe->terms.length; i++) {
        slong term = universe->terms.items[i];
        for (slong j = 0; plan->recipes[term].time == BL_NEVER && j < plan->terms.nvars; j++) {
            *closed = *closed && bl_universe_has(universe, bl_plan_multiple(plan, term, j));
        }
    }
    return *closed ? BL_OK : add_multiples(universe);
}

/* A support is ruled out with all its parts, so only those of the largest size need a proof. */
#include "fit/best/bound.h"
#include "fit/laws/hunt.h"
#include "fit/laws/sieve.h"

/* About what ruling out one small support costs, in operations. */
#define COST_EACH 6e5
/* A proof on some of the points holds for all, and this many are nearly as good as all. */
enum { MOST_POINTS = 5000 };
/* Where so many of the largest terms are not proved to be needed, the rest hardly will be. */
enum { MOST_MISSES = 2 };

typedef struct {
    bl_findings *findings;
    bl_cloud view;
    const bl_law *law;
    bl_terms needed;   /* proved to be in every support that passes, up to the law's degree */
    bool spare_listed; /* the law's own support and its ties are not to be ruled out */
} census;

static bool holds_all(const bl_terms *terms, const bl_value *list)
{
    for (size_t t = 0; t < bl_value_length(list); t++) {
        if (bl_terms_find(terms, bl_value_exponents(bl_value_at(list, t), 0)) < 0) {
            return false;
        }
    }
    return true;
}

static bool is_listed(const census *work, const bl_terms *terms)
{
    const bl_value *equation = work->law->answer.equation;
    const bl_value *alternatives = bl_record_get(equation, "alternatives");
    bool listed = holds_all(terms, bl_record_get(equation, "support"));
    for (size_t i = 0; !listed && i < bl_value_length(alternatives); i++) {
        listed = holds_all(terms, bl_value_at(alternatives, i));
    }
    return listed;
}

static bl_status rule_out_terms(bool *ruled_out, const census *work, const bl_terms *terms,
                                bl_context *context)
{
    bl_plan plan = work->findings->request->plan;
    plan.effort /= 16;
    bl_support support;
    bl_status status = bl_support_init_terms(&support, terms, context);
    if (status == BL_OK) {
        status = bl_rule_out(ruled_out, NULL, &work->view, &support, plan, context);
    }
    bl_support_clear(&support);
    return status;
}

/* A term is needed if all the others together are ruled out. Where that is so for each of a law's
 * terms, nothing is left to count. */
static bl_status find_needed(census *work, bl_context *context)
{
    const bl_terms *own = &work->law->terms;
    bl_terms pool;
    bl_terms others;
    bl_terms_init(&pool, own->nvars);
    bl_terms_init(&others, own->nvars);
    bl_add_terms_up_to(&pool, work->law->support.monomials.degree);
    bl_status status = BL_OK;
    /* Where other laws hold too, hardly any term is needed. */
    for (slong j = own->length - 1, misses = 0;
         status == BL_OK && j >= 0 && misses < MOST_MISSES && work->findings->system.count == 1;
         j--) {
        bl_terms_truncate(&others, 0);
        for (slong t = 0; t < pool.length; t++) {
            if (t != bl_terms_find(&pool, bl_terms_at(own, j))) {
                bl_terms_add(&others, bl_terms_at(&pool, t));
            }
        }
        bool needed = false;
        status = rule_out_terms(&needed, work, &others, context);
        misses += !needed;
        if (needed) {
            bl_terms_add(&work->needed, bl_terms_at(own, j));
        }
    }
    bl_terms_clear(&pool);
    bl_terms_clear(&others);
    return status;
}

static bl_status rule_out_one(bool *ruled_out, const census *work, const bl_terms *pool,
                              const slong *chosen, slong size, bl_context *context)
{
    bl_terms terms;
    bl_terms_init_set(&terms, &work->needed);
    for (slong j = 0; j < size; j++) {
        bl_terms_add(&terms, bl_terms_at(pool, chosen[j]));
    }
    bool spared = terms.length == 0 || (work->spare_listed && is_listed(work, &terms));
    bl_status status = spared ? BL_OK : rule_out_terms(ruled_out, work, &terms, context);
    bl_terms_clear(&terms);
    return status;
}

static bool next_choice(slong *chosen, slong size, slong count)
{
    slong j = size - 1;
    while (j >= 0 && chosen[j] == count - size + j) {
        j--;
    }
    for (slong l = size - 1; j >= 0 && l >= j; l--) {
        chosen[l] = chosen[j] + 1 + l - j;
    }
    return j >= 0;
}

/* Are all supports of that many terms up to that degree ruled out? */
static bl_status rule_out_all(bool *ruled_out, const census *work, slong degree, slong size,
                              bl_context *context)
{
    const bl_request *request = work->findings->request;
    *ruled_out = size < work->needed.length || degree < bl_terms_max_degree(&work->needed);
    if (*ruled_out) {
        return BL_OK;
    }
    bl_terms all;
    bl_terms pool;
    bl_terms_init(&all, work->view.nvars);
    bl_terms_init(&pool, work->view.nvars);
    bl_add_terms_up_to(&all, degree);
    for (slong t = 0; t < all.length; t++) {
        if (bl_terms_find(&work->needed, bl_terms_at(&all, t)) < 0) {
            bl_terms_add(&pool, bl_terms_at(&all, t));
        }
    }
    bl_terms_clear(&all);
    double each =
        COST_EACH * (double)(request->plan.outliers + 1) * fmax(1, (double)(size * size) / 25);
    size = FLINT_MIN(size - work->needed.length, pool.length);
    *ruled_out = each * bl_count_choices(pool.length, size) <= request->plan.effort;
    slong *chosen = BL_NEW(slong, size);
    for (slong j = 0; j < size; j++) {
        chosen[j] = j;
    }
    bl_status status = BL_OK;
    for (bool more = true; status == BL_OK && *ruled_out && more;
         more = next_choice(chosen, size, pool.length)) {
        status = rule_out_one(ruled_out, work, &pool, chosen, size, context);
    }
    bl_free(chosen);
    bl_terms_clear(&pool);
    return status;
}

static bl_status prove(census *work, bl_context *context)
{
    bl_law_system *system = &work->findings->system;
    slong degree = work->law->support.monomials.degree;
    slong size = bl_record_length(work->law->answer.equation, "polynomial");
    bool proved = true;
    BL_TRY(find_needed(work, context));
    BL_TRY(rule_out_all(&proved, work, degree, size - 1, context));
    if (proved && work->findings->none_up_to < degree - 1) {
        BL_TRY(rule_out_all(&proved, work, degree - 1, size, context));
    }
    for (slong i = 0; proved && i < system->count; i++) {
        bl_law *law = system->laws[i];
        if (law->support.monomials.degree == degree && law->terms.length == size) {
            bl_law_set(work->findings, law, "simplest", bl_value_new_boolean(true));
        }
    }
    if (!proved || system->count > 1 || work->law->terms.length != size) {
        return BL_OK;
    }
    bl_findings_share(work->findings, context);
    work->spare_listed = true;
    BL_TRY(rule_out_all(&proved, work, degree, size, context));
    bl_law_set(work->findings, system->laws[0], "ties_complete", bl_value_new_boolean(proved));
    return BL_OK;
}

bl_status bl_prove_simplest(bl_findings *findings, bl_context *context)
{
    const bl_cloud *cloud = findings->system.cloud;
    slong *points = BL_NEW(slong, MOST_POINTS);
    census work = {.findings = findings,
                   .view =
                       bl_cloud_view(cloud, points, bl_cloud_spread(points, cloud, MOST_POINTS)),
                   .law = findings->system.laws[0]};
    bl_terms_init(&work.needed, cloud->nvars);
    bl_status status = prove(&work, context);
    bl_terms_clear(&work.needed);
    bl_free(points);
    return status;
}

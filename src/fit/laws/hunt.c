#include "fit/laws/hunt.h"

#include "fit/laws/sieve.h"

/* Candidates come strongest first, so after this many misses in a row the rest are hopeless. */
enum { MOST_MISSES = 24 };
/* With the law itself a dozen, which is as many as a reader compares. */
enum { MOST_TIES = 11 };
/* Each view of part of the rows repeats the hunt, and pruning takes a fit for each term. */
enum { MOST_VIEWS = 4, MOST_PRUNED = 16 };
/* The strength along a surface below which no law crosses it, but at a glancing angle. */
#define THIN 0.15

typedef struct {
    bl_findings *findings;
    bl_law_system *system;
    const bl_cloud *cloud;
    bl_screen screen;
    bl_best dense;                 /* on all the terms */
    const bl_cloud *view;          /* from which the screen is made */
    slong fewest, most;            /* terms of a law */
    bool filled;                   /* the points fill the surface of the one law */
    bl_law *passing[BL_SHORTLIST]; /* of one size; NULL where taken */
    slong count;
} hunter;

void bl_scout_init(bl_findings *scout, const bl_cloud *cloud, const bl_request *request)
{
    *scout = (bl_findings){.result = bl_value_new_record(),
                           .equations = bl_value_new_list(),
                           .request = request,
                           .quiet = true};
    bl_record_set(scout->result, "equations", scout->equations);
    bl_law_system_init(&scout->system, cloud);
}

void bl_scout_clear(bl_findings *scout)
{
    bl_law_system_clear(&scout->system);
    bl_value_free(scout->result);
}

void bl_findings_share(const bl_findings *findings, bl_context *context)
{
    if (!findings->quiet) {
        bl_result_share(findings->result, context);
    }
}

/* The equations of a hypersurface are the multiples of one. Lower dimensions may need more
 * equations than they have lost dimensions, and those are looked for only in the degrees that gave
 * the others. */
static bool takes_more_of(const bl_law_system *system, slong degree)
{
    for (slong i = 0; system->rank >= 2 && i < system->count; i++) {
        if (system->laws[i]->support.monomials.degree == degree) {
            return true;
        }
    }
    return false;
}

/* Any finite set has equations, so laws stop at curves, unless the points are all but one point. */
static bool can_be_cut(const bl_law_system *system, slong degree)
{
    return system->count == 0 || system->rank < system->cloud->nvars - (degree > 1);
}

bool bl_findings_are_open(const bl_findings *findings, slong degree)
{
    return can_be_cut(&findings->system, degree) || takes_more_of(&findings->system, degree);
}

static bl_status try_terms(bl_law **law, hunter *work, const slong *indices, slong size,
                           slong starts, bl_context *context)
{
    bl_terms terms;
    bl_terms_init(&terms, work->cloud->nvars);
    for (slong j = 0; j < size; j++) {
        bl_terms_add(&terms, bl_terms_at(&work->screen.monomials->terms, indices[j]));
    }
    bl_status status =
        bl_law_try(law, work->cloud, &terms, starts, work->findings->request, context);
    bl_terms_clear(&terms);
    return status;
}

static bool is_new(const hunter *work, const bl_law *law)
{
    slong *indices = BL_NEW(slong, law->terms.length);
    for (slong j = 0; j < law->terms.length; j++) {
        indices[j] = bl_terms_find(&work->screen.monomials->terms, bl_terms_at(&law->terms, j));
    }
    bool fresh = !bl_screen_has_known(&work->screen, indices, law->terms.length) &&
                 bl_screen_strength(&work->screen, indices, law->terms.length) > 0;
    bl_free(indices);
    return fresh;
}

/* Proves the law, and moves it to the system if it passes; either way it is gone. */
static bl_status accept(hunter *work, bl_law **given, bl_context *context)
{
    bl_findings *findings = work->findings;
    bl_law *law = *given;
    *given = NULL;
    bl_request request = *findings->request;
    request.certificate = request.certificate && work->system->count == 0;
    bl_status status = bl_best_answer(&law->answer, &law->best, BL_SHORTEST, &request, context);
    if (!law->answer.passes || bl_law_system_spans(work->system, law)) {
        bl_law_free(law);
        return status;
    }
    bl_value *equation = law->answer.equation;
    bl_record_set(equation, "ties", bl_value_new_list());
    bl_record_set(equation, "rivals", bl_value_new_list());
    bl_record_set_boolean(equation, "simplest", false);
    bl_record_set_boolean(equation, "ties_complete", false);
    bl_list_append(findings->equations, bl_value_retain(equation));
    if (law->answer.certificate != NULL) {
        bl_record_share(findings->result, "certificate", law->answer.certificate);
    }
    bl_law_adopt_printed(law);
    bl_law_system_add(work->system, law);
    bl_findings_share(findings, context);
    BL_TRY(status);
    return bl_screen_learn(&work->screen, &law->support, law->polynomial, context);
}

static bl_value *descending(const bl_terms *terms)
{
    bl_value *list = bl_value_new_list();
    for (slong t = terms->length - 1; t >= 0; t--) {
        bl_list_append(list, bl_value_new_term(bl_terms_at(terms, t), (size_t)terms->nvars));
    }
    return list;
}

/* Lists as ties of a law the others that pass and describe its surface. */
static bl_status list_ties(hunter *work, bl_law *law, bl_context *context)
{
    bl_value *supports = bl_value_new_list();
    bl_value *ties = bl_value_new_list();
    bl_equation equation = {0};
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < work->count && bl_value_length(ties) < MOST_TIES;
         i++) {
        bl_law *other = work->passing[i];
        if (other == NULL || (work->system->rank > 1 && !bl_laws_agree(work->system, law, other))) {
            continue;
        }
        status = bl_best_prove(&equation, &other->best, BL_SHORTEST, context);
        /* Where a number was rounded to 0, it is no equation of that support. */
        if (bl_equation_passes(&equation) &&
            (slong)bl_value_length(equation.polynomial) == other->terms.length) {
            bl_list_append(supports, descending(&other->terms));
            bl_list_append(ties, bl_equation_to_value(&equation, &other->best.cloud));
        }
        bl_law_free(other);
        work->passing[i] = NULL;
    }
    bl_equation_clear(&equation);
    bl_law_set(work->findings, law, "alternatives", supports);
    bl_law_set(work->findings, law, "ties", ties);
    return status;
}

/* Accepts first the laws that cut down the dimension, and then those that are merely new. */
static bl_status choose(hunter *work, bl_context *context)
{
    bl_law_system *system = work->system;
    slong before = system->count;
    for (slong i = 0; i < work->count; i++) {
        for (slong j = i + 1; j < work->count; j++) {
            if (bl_law_compare(work->passing[j], work->passing[i]) < 0) {
                bl_law *law = work->passing[i];
                work->passing[i] = work->passing[j];
                work->passing[j] = law;
            }
        }
    }
    for (slong turn = 0; turn < 2 * work->count; turn++) {
        bl_law **law = work->passing + turn % work->count;
        if (*law == NULL) {
            continue;
        }
        slong degree = (*law)->support.monomials.degree;
        bool wanted = turn < work->count
                          ? can_be_cut(system, degree) && bl_law_system_is_cut(system, *law)
                          : takes_more_of(system, degree) && is_new(work, *law);
        BL_TRY(wanted ? accept(work, law, context) : BL_OK);
    }
    for (slong i = before; i < system->count; i++) {
        BL_TRY(list_ties(work, system->laws[i], context));
    }
    return BL_OK;
}

static void drop_passing(hunter *work)
{
    for (slong i = 0; i < work->count; i++) {
        bl_law_free(work->passing[i]);
    }
    work->count = 0;
}

static bl_status try_list(hunter *work, const bl_sieve *sieve, slong size, bl_context *context)
{
    bl_status status = BL_OK;
    /* One law of a hypersurface is enough, with its ties. */
    slong most = work->cloud->nvars <= 2 ? 2 * MOST_TIES : BL_SHORTLIST;
    for (slong i = 0, misses = 0;
         status == BL_OK && i < sieve->lengths[size] && misses < MOST_MISSES && work->count < most;
         i++) {
        const bl_shortlisted *candidate = sieve->lists[size] + i;
        if (candidate->strength < BL_LEAST_STRENGTH) {
            break;
        }
        bl_law *law = NULL;
        status = try_terms(&law, work, candidate->terms, size, 1, context);
        misses = law == NULL ? misses + 1 : 0;
        if (law != NULL) {
            work->passing[work->count++] = law;
        }
    }
    status = status == BL_OK ? choose(work, context) : status;
    drop_passing(work);
    return status;
}

/* A second law makes the points thin within the surface of the first. Where they plainly fill it,
 * the search is spared the many near misses that lie along it. */
static bl_status may_be_thin(bool *thin, hunter *work, bl_context *context)
{
    const bl_monomials *pool = work->dense.space.monomials;
    const bl_law *law = work->system->count == 1 ? work->system->laws[0] : NULL;
    if (law == NULL || law->support.monomials.degree > pool->degree) {
        *thin = true;
        return BL_OK;
    }
    double *across = BL_NEW(double, pool->count);
    for (slong t = 0; t < law->support.monomials.count; t++) {
        across[bl_terms_find(&pool->terms, bl_terms_at(&law->support.monomials.terms, t))] =
            law->polynomial[t];
    }
    bl_screen screen;
    bl_status status = bl_screen_init(&screen, &work->dense, work->view, across, context);
    *thin = status == BL_OK && bl_screen_unexplained(&screen) > THIN;
    bl_screen_clear(&screen);
    bl_free(across);
    return status;
}

static bool is_worth_more(const hunter *work)
{
    return !work->filled && bl_findings_are_open(work->findings, work->screen.monomials->degree) &&
           bl_screen_unexplained(&work->screen) >= BL_LEAST_STRENGTH;
}

static bl_status hunt_short(hunter *work, bl_context *context)
{
    double effort = work->findings->request->plan.effort / (work->system->count == 1 ? 8 : 1);
    bl_sieve *sieve = bl_sieve_new(&work->screen, effort);
    slong largest = FLINT_MIN(FLINT_MIN(work->most, BL_MOST_SIEVED), work->screen.size);
    for (slong size = work->fewest; size <= largest && is_worth_more(work); size++) {
        slong before = work->system->count;
        BL_TRY(bl_sieve_fill(sieve, size, largest, context));
        BL_TRY(try_list(work, sieve, size, context));
        if (work->system->count > before) {
            bool thin = false;
            BL_TRY(may_be_thin(&thin, work, context));
            work->filled = !thin;
            /* The search may have missed others of this size, while this law outshone them. */
            bool missed = sieve->complete < size || sieve->lengths[size] == BL_SHORTLIST;
            size -= missed && work->system->rank > 1;
            bl_sieve_forget(sieve, size);
        }
    }
    return BL_OK;
}

/* Drops single terms from a short list of them for as long as the rest passes. */
static bl_status prune(bl_law **law, hunter *work, slong *terms, slong size, bl_context *context)
{
    for (slong j = size - 1; size <= MOST_PRUNED && size > 1 && j >= 0; j--) {
        slong dropped = terms[j];
        terms[j] = terms[size - 1];
        bl_law *shorter = NULL;
        BL_TRY(try_terms(&shorter, work, terms, size - 1, 1, context));
        if (shorter != NULL && bl_law_system_is_cut(work->system, shorter)) {
            bl_law_free(*law);
            *law = shorter;
            size--;
        } else {
            bl_law_free(shorter);
            terms[j] = dropped;
        }
    }
    return BL_OK;
}

/* The fewest of the ranked terms that pass, by bisection between `low`, too few, and `high`. */
static bl_status fewest_ranked(bl_law **law, hunter *work, slong *terms, slong low, slong high,
                               bl_context *context)
{
    BL_TRY(try_terms(law, work, terms, high, work->system->count == 0 ? 4 : 1, context));
    while (*law != NULL && high - low > 1) {
        slong middle = (low + high) / 2;
        bl_law *shorter = NULL;
        BL_TRY(try_terms(&shorter, work, terms, middle, 1, context));
        *(shorter != NULL ? &high : &low) = middle;
        if (shorter != NULL) {
            bl_law_free(*law);
            *law = shorter;
        }
    }
    return *law != NULL ? prune(law, work, terms, high, context) : BL_OK;
}

static bl_status hunt_long(hunter *work, bl_context *context)
{
    bl_screen *screen = &work->screen;
    slong *terms = bl_pool_indices(&screen->pool, screen->size);
    double *strengths = bl_pool_doubles(&screen->pool, screen->size);
    for (slong before = -1; before < work->system->count && is_worth_more(work);) {
        before = work->system->count;
        BL_TRY(bl_rank_terms(terms, strengths, screen, false, context));
        slong low = 0;
        while (low < screen->size - 1 && strengths[low] < BL_LEAST_STRENGTH) {
            low++;
        }
        /* Without this many terms, no known law is left among them. */
        slong high = FLINT_MIN(work->most, screen->size - screen->known_count);
        work->passing[0] = NULL;
        bl_status status = high > 0 ? fewest_ranked(work->passing, work, terms,
                                                    FLINT_MIN(low, high - 1), high, context)
                                    : BL_OK;
        work->count = work->passing[0] != NULL;
        status = status == BL_OK ? choose(work, context) : status;
        drop_passing(work);
        BL_TRY(status);
    }
    return BL_OK;
}

static bl_status hunt_in_view(hunter *work, const bl_cloud *view, bl_context *context)
{
    work->view = view;
    bool thin = false;
    BL_TRY(may_be_thin(&thin, work, context));
    if (!thin) {
        return BL_OK;
    }
    bl_screen_clear(&work->screen);
    BL_TRY(bl_screen_init(&work->screen, &work->dense, view, NULL, context));
    for (slong i = 0; i < work->system->count; i++) {
        const bl_law *law = work->system->laws[i];
        BL_TRY(bl_screen_learn(&work->screen, &law->support, law->polynomial, context));
    }
    BL_TRY(hunt_short(work, context));
    return work->fewest > 1 ? hunt_long(work, context) : BL_OK;
}

/* The screen's means need points without outliers. A robust fit with all the terms finds those, if
 * there are points enough; else of one more part than there are outliers, one part has none. */
static bl_status hunt_in_views(hunter *work, bl_context *context)
{
    bl_best *dense = &work->dense;
    const bl_cloud *cloud = work->cloud;
    slong outliers = work->findings->request->plan.outliers;
    slong parts = outliers + 1;
    if (outliers == 0) {
        return hunt_in_view(work, cloud, context);
    }
    if (work->system->count > 0) {
        return hunt_in_view(work, &work->system->laws[0]->best.cloud, context);
    }
    if (parts > MOST_VIEWS || cloud->count - outliers >= 3 * dense->space.size) {
        BL_TRY(bl_best_search(dense, context));
        BL_TRY(hunt_in_view(work, &dense->cloud, context));
    }
    slong *dealt = bl_pool_indices(&dense->pool, cloud->count / parts + 1);
    for (slong part = 0;
         parts <= MOST_VIEWS && part < FLINT_MIN(parts, cloud->count) && work->system->count == 0;
         part++) {
        slong count = 0;
        for (slong i = part; i < cloud->count; i += parts) {
            dealt[count++] = bl_cloud_at(cloud, i);
        }
        bl_cloud view = bl_cloud_view(cloud, dealt, count);
        BL_TRY(hunt_in_view(work, &view, context));
    }
    return BL_OK;
}

bl_status bl_hunt_laws(bl_findings *findings, slong degree, slong fewest, slong most,
                       bl_context *context)
{
    hunter work = {.findings = findings,
                   .system = &findings->system,
                   .cloud = findings->system.cloud,
                   .fewest = fewest,
                   .most = most};
    /* With no tolerance to meet, a robust fit leaves out all the rows that it may. */
    bl_cloud unbounded = *work.cloud;
    unbounded.has_tolerance = false;
    bl_support support;
    bl_plan plan = findings->request->plan;
    plan.effort /= 4;
    bl_status status = bl_support_init_degree(&support, work.cloud->nvars, degree, context);
    if (status == BL_OK) {
        status = bl_best_init(&work.dense, &unbounded, &support, plan, context);
    }
    if (status == BL_OK) {
        status = hunt_in_views(&work, context);
    }
    bl_screen_clear(&work.screen);
    bl_best_clear(&work.dense);
    bl_support_clear(&support);
    return status;
}

void bl_law_set(bl_findings *findings, bl_law *law, const char *key, bl_value *item)
{
    bl_value *old = law->answer.equation;
    bl_value *record = bl_record_copy(old);
    bl_record_set(record, key, item);
    law->answer.equation = record;
    bl_value_free(old);
    findings->equations = bl_value_new_list();
    for (slong i = 0; i < findings->system.count; i++) {
        bl_list_append(findings->equations,
                       bl_value_retain(findings->system.laws[i]->answer.equation));
    }
    bl_record_set(findings->result, "equations", findings->equations);
}

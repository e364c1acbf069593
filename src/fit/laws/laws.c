/* Short laws are looked for first, degree by degree, since a long equation of a lower degree is
 * often a mere approximation of one. Then come the long ones, and those that cut the surface. */
#include "fit/laws/laws.h"

#include "fit/best/bound.h"
#include "fit/laws/hunt.h"

/* A law is short with at most this many terms, and at most one for every 3 points. */
enum { SHORT_TERMS = 6, POINTS_EACH = 3 };
/* It reaches a torus, and few laws of nature go higher. */
enum { USUAL_DEGREE = 4 };
/* Beside a first law, another is not worth listing with more terms than this. */
enum { FURTHER_TERMS = 40 };
/* The quadrics in 24 variables; a degree with more terms takes minutes. */
#define USUAL_TERMS 330

slong bl_usual_degree(slong nvars, double most_terms)
{
    slong degree = USUAL_DEGREE;
    while (degree > 1 && bl_count_terms(nvars, degree) > fmin(most_terms, USUAL_TERMS)) {
        degree--;
    }
    return degree;
}

/* Sets "none_up_to_degree", if that can be proved; and the certificate, unless it is NULL. */
static bl_status rule_out_degree(bl_value **certificate, bl_findings *findings, slong degree,
                                 bl_context *context)
{
    const bl_cloud *cloud = findings->system.cloud;
    bl_support support;
    bool ruled_out = false;
    bl_status status = bl_support_init_degree(&support, cloud->nvars, degree, context);
    if (status == BL_OK) {
        status =
            bl_rule_out(&ruled_out, certificate, cloud, &support, findings->request->plan, context);
    }
    if (ruled_out && degree > findings->none_up_to) {
        findings->none_up_to = degree;
        bl_record_set_integer(findings->result, "none_up_to_degree", degree);
        bl_findings_share(findings, context);
    }
    bl_support_clear(&support);
    return status;
}

/* Past the degree at which the terms outnumber the points, some equation passes through them all.
 */
static slong last_useful_degree(const bl_cloud *cloud, slong degree)
{
    slong useful = USUAL_DEGREE;
    while (useful < degree && bl_count_terms(cloud->nvars, useful) <= 4 * (double)cloud->count) {
        useful++;
    }
    return FLINT_MIN(useful, degree);
}

/* A degree more is worth a term less, if the equation comes about as close: each number less to
 * adjust may cost 5%. */
static bool displaces(const bl_law *higher, const bl_law *lower)
{
    slong saved = lower->terms.length - higher->terms.length;
    slong gain = saved - (higher->support.monomials.degree - lower->support.monomials.degree);
    return gain > 0 ||
           (gain == 0 && higher->best.distance < lower->best.distance * (1 + 0.05 * (double)saved));
}

/* Makes one of the two the first law, and the other its rival. */
static void settle_rivalry(bl_findings *findings, bl_findings *scout, bl_context *context)
{
    const bl_value *earlier = bl_record_get(findings->system.laws[0]->answer.equation, "rivals");
    bl_value *rivals = bl_list_copy(earlier, SIZE_MAX);
    if (displaces(scout->system.laws[0], findings->system.laws[0])) {
        bl_law_system lower = findings->system;
        findings->system = scout->system;
        scout->system = lower;
        bl_record_share(findings->result, "certificate",
                        findings->system.laws[0]->answer.certificate);
    }
    static const char *const keys[] = {"polynomial", "text", "distance", "worst_row", "outliers"};
    bl_value *rival = bl_value_new_record();
    for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
        bl_record_share(rival, keys[i],
                        bl_record_get(scout->system.laws[0]->answer.equation, keys[i]));
    }
    bl_list_append(rivals, rival);
    bl_law_set(findings, findings->system.laws[0], "rivals", rivals);
    bl_findings_share(findings, context);
}

/* Looks for a law of a higher degree with so few terms that it could displace the one found. */
static bl_status scout_degree(bl_findings *findings, slong degree, bl_context *context)
{
    const bl_law *law = findings->system.laws[0];
    slong most = law->terms.length - (degree - law->support.monomials.degree);
    if (findings->system.count > 1 || most < 2) {
        return BL_OK;
    }
    bl_findings scout;
    bl_scout_init(&scout, findings->system.cloud, findings->request);
    bl_status status = bl_hunt_laws(&scout, degree, 1, most, context);
    if (status == BL_OK && scout.system.count == 1 &&
        bl_laws_agree(&scout.system, scout.system.laws[0], findings->system.laws[0])) {
        settle_rivalry(findings, &scout, context);
    }
    bl_scout_clear(&scout);
    return status;
}

static bl_status search(bl_findings *findings, slong last, bl_context *context)
{
    const bl_request *request = findings->request;
    const bl_law_system *system = &findings->system;
    slong count = FLINT_MAX(1, system->cloud->count - request->plan.outliers);
    slong short_terms = FLINT_MAX(2, FLINT_MIN(SHORT_TERMS, count / POINTS_EACH));
    slong searched = 0;
    /* Hardly any line through a few points is short, but it is simpler than any curve. */
    while (searched < last && system->count == 0) {
        searched++;
        BL_TRY(bl_progress(context, "degree", searched, last));
        BL_TRY(bl_hunt_laws(findings, searched, 1,
                            searched == 1 ? FLINT_MAX(3, short_terms) : short_terms, context));
        if (system->count == 0 && findings->none_up_to == searched - 1 &&
            !request->equations_only) {
            BL_TRY(rule_out_degree(NULL, findings, searched, context));
        }
    }
    for (slong degree = searched + 1; degree <= last; degree++) {
        BL_TRY(scout_degree(findings, degree, context));
    }
    for (slong degree = findings->none_up_to + 1; degree <= last; degree++) {
        BL_TRY(bl_progress(context, "degree", degree, last));
        /* Unless it was asked for, an equation must leave some points to confirm it. A conic is
         * tried all the same, since people do fit a circle to five points. */
        slong most = system->count > 0
                         ? FLINT_MAX(short_terms, FLINT_MIN(FURTHER_TERMS, count / POINTS_EACH))
                     : request->max_degree >= 0
                         ? WORD_MAX
                         : FLINT_MAX(2 * count / 3 + 1, degree == 2 ? SHORT_TERMS : 0);
        most = degree == 1 ? WORD_MAX : most;
        if (degree > searched && bl_findings_are_open(findings, degree)) {
            BL_TRY(bl_hunt_laws(findings, degree, 1, short_terms, context));
        }
        if (most > short_terms && bl_findings_are_open(findings, degree)) {
            BL_TRY(bl_hunt_laws(findings, degree, short_terms + 1, most, context));
        }
    }
    return request->equations_only ? BL_OK
                                   : bl_find_near_miss(findings, last, short_terms, context);
}

static bl_status conclude(bl_findings *findings, bl_context *context)
{
    const bl_cloud *cloud = findings->system.cloud;
    const bl_request *request = findings->request;
    if (findings->system.count > 0) {
        return bl_prove_simplest(findings, context);
    }
    /* Left to itself, it answers for the degrees that the points can settle. */
    slong asked = request->max_degree >= 0
                      ? request->max_degree
                      : bl_usual_degree(cloud->nvars, (double)cloud->count / 2);
    bl_result_set_outcome(findings->result,
                          findings->none_up_to >= asked ? BL_OUTCOME_NO : BL_OUTCOME_UNDECIDED);
    if (request->certificate && findings->none_up_to > 0) {
        bl_value *certificate = NULL;
        BL_TRY(rule_out_degree(&certificate, findings, findings->none_up_to, context));
        bl_record_set(findings->result, "certificate", certificate);
    }
    return BL_OK;
}

bl_status bl_find_laws(bl_value *result, const bl_cloud *cloud, const bl_request *request,
                       bl_context *context)
{
    slong last = request->max_degree >= 0 ? last_useful_degree(cloud, request->max_degree)
                                          : bl_usual_degree(cloud->nvars, INFINITY);
    bl_findings findings = {.result = result,
                            .equations = bl_value_new_list(),
                            .request = request,
                            .quiet = request->equations_only};
    bl_record_set(result, "equations", findings.equations);
    bl_record_set_integer(result, "max_degree", last);
    bl_record_set_integer(result, "none_up_to_degree", 0);
    bl_law_system_init(&findings.system, cloud);
    bl_findings_share(&findings, context);
    bl_status status = search(&findings, last, context);
    if (status == BL_OK && !request->equations_only) {
        bl_findings_share(&findings, context);
        status = conclude(&findings, context);
    }
    bl_law_system_clear(&findings.system);
    return status;
}

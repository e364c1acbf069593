/* Under a tolerance that is a little too tight, the true law fails, and its square passes, split
 * into two sheets. A second look with a wider tolerance finds the law itself. */
#include "fit/laws/hunt.h"

/* A standard deviation that is given as a bound is too tight by about this factor. */
enum { WIDENING = 4 };

/* The closest equation on the law's terms, proved for the tolerance that was given. */
static bl_status report(bl_findings *findings, const bl_law *law, bl_context *context)
{
    const bl_cloud *cloud = findings->system.cloud;
    bl_equation equation = {0};
    bl_status status = bl_best_equation(&equation, cloud, &law->support, findings->request->plan,
                                        BL_CLOSE, context);
    if (equation.proved && fmpq_cmp_ui(&equation.distance, WIDENING) <= 0) {
        bl_record_set(findings->result, "near_miss", bl_equation_to_value(&equation, cloud));
        bl_findings_share(findings, context);
    }
    bl_equation_clear(&equation);
    return status;
}

static bl_status look(bl_findings *findings, const bl_cloud *wide, slong last, slong most,
                      bl_context *context)
{
    bl_request request = {.plan = findings->request->plan, .equations_only = true};
    request.plan.effort /= 8;
    bl_findings scout;
    bl_scout_init(&scout, wide, &request);
    bl_status status = BL_OK;
    for (slong degree = 1; status == BL_OK && degree <= last && scout.system.count == 0; degree++) {
        status = bl_hunt_laws(&scout, degree, 1, most, context);
    }
    if (status == BL_OK && scout.system.count > 0) {
        status = report(findings, scout.system.laws[0], context);
    }
    bl_scout_clear(&scout);
    return status;
}

bl_status bl_find_near_miss(bl_findings *findings, slong last, slong most, bl_context *context)
{
    const bl_cloud *cloud = findings->system.cloud;
    if (findings->system.count > 0) {
        const bl_law *law = findings->system.laws[0];
        last = law->support.monomials.degree - 1;
        most = FLINT_MIN(most, law->terms.length);
    }
    if (last == 0) {
        return BL_OK;
    }
    bl_tolerance tolerance;
    bl_cloud wide;
    bl_tolerance_init_scaled(&tolerance, &cloud->tolerance, &(fmpq){WIDENING, 1});
    bl_status status = bl_cloud_init(&wide, cloud->points, &tolerance, context);
    if (status == BL_OK) {
        status = look(findings, &wide, last, most, context);
    }
    bl_cloud_clear(&wide);
    bl_tolerance_clear(&tolerance);
    return status;
}

#include "fit/fit.h"

#include "fit/laws/laws.h"

#include <string.h>

/* The option "budget" counts in these. */
#define OPERATIONS_PER_UNIT 2e6
/* Columns whose ranges differ by more than this many binary digits are likely in other units. */
enum { UNLIKE_BITS = 6 };

static const struct {
    const char *name;
    slong degree;
    bool round;         /* its part of degree 2 is a multiple of the sum of the squares */
    const char *higher; /* for a curve, the model for more than 2 columns */
} models[] = {
    {"line", 1, false, "plane"}, {"plane", 1, false, NULL},      {"circle", 2, true, "sphere"},
    {"sphere", 2, true, NULL},   {"conic", 2, false, "quadric"}, {"quadric", 2, false, NULL},
};

static bl_status model_support(bl_support *support, const char *name, slong nvars,
                               bl_context *context)
{
    size_t i = 0;
    while (strcmp(models[i].name, name) != 0) {
        i++;
    }
    if (models[i].higher != NULL && nvars != 2) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "--model %s needs 2 columns, and the points have %ld: choose two with "
                       "--columns, or use --model %s",
                       name, (long)nvars, models[i].higher);
    }
    return models[i].round ? bl_support_init_spheres(support, nvars, context)
                           : bl_support_init_degree(support, nvars, models[i].degree, context);
}

static bl_status given_support(bl_support *support, const bl_value *polynomials, slong nvars,
                               bl_context *context)
{
    bl_status status = bl_support_init_polynomials(support, polynomials, nvars, context);
    if (status == BL_OK && (support->size == 0 || support->monomials.degree == 0)) {
        status = BL_FAIL(context, BL_BAD_INPUT, "a polynomial that is not constant is needed");
    }
    if (status != BL_OK) {
        bl_locate_message(context, "option support");
    } else if (support->size < support->room) {
        bl_note(context, "the %ld polynomials of --support are dependent; %ld span the same space",
                (long)support->room, (long)support->size);
    }
    return status;
}

static void report_answer(bl_value *result, const bl_answer *answer, bool has_tolerance)
{
    bl_value *equations = bl_value_new_list();
    bool listed = answer->equation != NULL && (answer->passes || !has_tolerance);
    if (listed) {
        bl_list_append(equations, bl_value_retain(answer->equation));
    }
    bl_record_set(result, "equations", equations);
    bl_record_share(result, "best", answer->best);
    if (!listed && answer->equation != NULL) {
        bl_record_share(result, "closest", answer->equation);
    }
    bl_record_share(result, "certificate", answer->certificate);
    if (!listed) {
        bl_result_set_outcome(result, has_tolerance && answer->ruled_out ? BL_OUTCOME_NO
                                                                         : BL_OUTCOME_UNDECIDED);
    }
}

static bl_status fit_support(bl_value *result, const bl_cloud *cloud, const bl_support *support,
                             const bl_request *request, bl_context *context)
{
    bl_record_set(result, "support", bl_support_to_value(support));
    bl_best best;
    bl_answer answer = {0};
    bl_status status = bl_best_find(&best, cloud, support, request->plan, context);
    if (status == BL_OK) {
        status = bl_best_answer(&answer, &best, BL_CLOSEST, request, context);
        report_answer(result, &answer, cloud->has_tolerance);
    }
    if (status != BL_OK && answer.equation != NULL) {
        bl_result_share(result, context);
    }
    bl_answer_clear(&answer);
    bl_best_clear(&best);
    return status;
}

static bl_status read_request(bl_request *request, const bl_points *points, bool has_support,
                              const bl_options *options, bl_context *context)
{
    double effort = OPERATIONS_PER_UNIT * (double)bl_options_count(options, "budget");
    *request = (bl_request){.max_degree = bl_options_count(options, "max-degree"),
                            .plan = bl_usual_plan(bl_options_count(options, "outliers"), effort),
                            .certificate = bl_options_flag(options, "certificate")};
    bool has_model = bl_options_get(options, "model") != NULL;
    if (has_model && has_support) {
        return BL_FAIL(context, BL_BAD_INPUT, "give --support or --model, not both");
    }
    if ((has_model || has_support) && request->max_degree >= 0) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "--max-degree does not go with %s, which fixes the terms",
                       has_model ? "--model" : "--support");
    }
    if (request->max_degree == 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "--max-degree must be at least 1");
    }
    if (request->plan.outliers >= points->row_count) {
        return BL_FAIL(context, BL_BAD_INPUT, "--outliers %ld would leave none of the %ld rows",
                       (long)request->plan.outliers, (long)points->row_count);
    }
    if (bl_options_get(options, "shape") != NULL && !bl_options_have_tolerance(options)) {
        return BL_FAIL(context, BL_BAD_INPUT, "--shape is that of a tolerance: give --tol too");
    }
    return bl_check_limit(context, BL_LIMIT_DEGREE, request->max_degree, "the degree");
}

static bool is_constant(const bl_points *points, slong v)
{
    slong i = 1;
    while (i < points->count && fmpq_equal(bl_point(points, i) + v, bl_point(points, 0) + v)) {
        i++;
    }
    return i == points->count;
}

/* Without a tolerance all columns count alike, which can hide every law. */
static void note_unlike_columns(const bl_cloud *cloud, bl_context *context)
{
    const bl_value *names = cloud->points->variables;
    slong widest = 0;
    slong narrowest = 0;
    for (slong v = 0; cloud->nvars > 1 && cloud->count > 1 && v < cloud->nvars; v++) {
        if (is_constant(cloud->points, v)) {
            bl_note(context,
                    "\"%s\" is constant, which is an exact equation; to see the others, leave it "
                    "out with --columns, or give --tol",
                    bl_text_at(names, (size_t)v));
            return;
        }
        widest = cloud->exponents[v] > cloud->exponents[widest] ? v : widest;
        narrowest = cloud->exponents[v] < cloud->exponents[narrowest] ? v : narrowest;
    }
    if (cloud->exponents[widest] - cloud->exponents[narrowest] > UNLIKE_BITS) {
        bl_note(context,
                "\"%s\" ranges far wider than \"%s\", but distances treat all columns alike; if "
                "their errors differ, give --tol for each column, or try --tol 1%%",
                bl_text_at(names, (size_t)widest), bl_text_at(names, (size_t)narrowest));
    }
}

static bl_status fit_cloud(bl_value *result, const bl_cloud *cloud, const bl_value *polynomials,
                           const bl_request *request, const bl_options *options,
                           bl_context *context)
{
    const char *model = bl_options_text(options, "model");
    if (model == NULL && polynomials == NULL && cloud->has_tolerance) {
        return bl_find_laws(result, cloud, request, context);
    }
    if (model == NULL && polynomials == NULL) {
        note_unlike_columns(cloud, context);
        return bl_climb_ladder(result, cloud, request, context);
    }
    bl_support support = {0};
    bl_status status = model != NULL ? model_support(&support, model, cloud->nvars, context)
                                     : given_support(&support, polynomials, cloud->nvars, context);
    if (model != NULL) {
        bl_record_set_text(result, "model", model);
    }
    if (status == BL_OK) {
        status = fit_support(result, cloud, &support, request, context);
    }
    bl_support_clear(&support);
    return status;
}

bl_status bl_fit_points(bl_value *result, const bl_points *points, const bl_value *polynomials,
                        const bl_options *options, bl_context *context)
{
    bl_request request;
    BL_TRY(read_request(&request, points, polynomials != NULL, options, context));
    bl_record_set_integer(result, "point_count", points->count);
    bl_record_set_integer(result, "row_count", points->row_count);
    bl_record_set_integer(result, "allowed_outliers", request.plan.outliers);
    bool has_tolerance = bl_options_have_tolerance(options);
    bl_tolerance tolerance = {0};
    bl_cloud cloud = {0};
    bl_status status = has_tolerance ? bl_tolerance_init_options(&tolerance, points, options,
                                                                 BL_ELLIPSOID, context)
                                     : BL_OK;
    if (status == BL_OK && has_tolerance) {
        bl_record_set(result, "tolerance", bl_tolerance_to_value(&tolerance));
    }
    if (status == BL_OK) {
        status = bl_cloud_init(&cloud, points, has_tolerance ? &tolerance : NULL, context);
    }
    if (status == BL_OK) {
        status = fit_cloud(result, &cloud, polynomials, &request, options, context);
    }
    bl_cloud_clear(&cloud);
    bl_tolerance_clear(&tolerance);
    return status;
}

/* For each degree, the equation of least largest distance. */
#include "fit/fit.h"

#include "fit/laws/laws.h"

/* On points with no law the distance falls by a factor of 2 or 3 from one degree to the next. */
#define DROP 4.0
/* The quartics in 5 variables. The best of many more terms takes minutes, so it must be asked for.
 */
#define USUAL_TERMS 126

typedef struct {
    bl_value *result, *rungs, *equations;
    const bl_request *request;
    const bl_value *below; /* the last rung's equation */
    double distance;       /* its distance, without the rows that stand far out */
    double drop;           /* the largest so far */
} climb;

static const fmpq *distance_of(const bl_value *equation)
{
    return bl_record_mid(equation, "distance");
}

/* What the distance of a plane is to be compared with: how far the points would lie from it if each
 * coordinate kept its range, but had nothing to do with the others. */
static double spread_across(bl_best *best)
{
    const bl_cloud *cloud = &best->cloud;
    bl_space_expand(best->surface.polynomial, &best->space, best->coordinates);
    bl_surface_estimate(&best->surface, bl_cloud_at(cloud, 0));
    double sum = 0;
    for (slong v = 0; v < cloud->nvars; v++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (slong i = 0; i < best->active_count; i++) {
            low = fmin(low, bl_cloud_point(cloud, best->active[i])[v]);
            high = fmax(high, bl_cloud_point(cloud, best->active[i])[v]);
        }
        sum += fabs(best->surface.gradient[v]) / bl_cloud_radii(cloud, 0)[v] * (high - low) / 2;
    }
    return sum / best->surface.slope;
}

/* A lower degree's equation is one of this degree too, and the search may have done no better. */
static void keep_the_better(bl_answer *answer, const bl_value *below)
{
    if (below == NULL || (answer->equation != NULL &&
                          fmpq_cmp(distance_of(answer->equation), distance_of(below)) < 0)) {
        return;
    }
    bl_value *equation = bl_record_copy(below);
    bl_record_set_fmpq(answer->best, "upper", distance_of(below));
    bl_value_free(answer->equation);
    answer->equation = equation;
}

static bl_status add_far_rows(double *distance, bl_value *rung, bl_best *best, bl_context *context)
{
    bool found = false;
    BL_TRY(bl_best_search_without_far_rows(&found, best, *distance, context));
    bl_equation equation = {0};
    bl_status status = found ? bl_best_prove(&equation, best, BL_CLOSE, context) : BL_OK;
    if (equation.proved) {
        bl_record_set(rung, "without_far_rows", bl_equation_to_value(&equation, &best->cloud));
        *distance = bl_scaled_double(&equation.distance, 0);
    }
    bl_equation_clear(&equation);
    return status;
}

static bl_status add_rung(climb *work, bl_best *best, bl_answer *answer, bl_context *context)
{
    slong degree = best->space.monomials->degree;
    work->distance = degree == 1 ? spread_across(best) : work->distance;
    bl_status status = bl_best_answer(answer, best, BL_CLOSE, work->request, context);
    if (status != BL_OK && answer->equation == NULL) {
        return status;
    }
    keep_the_better(answer, work->below);
    bl_value *rung = bl_value_new_record();
    bl_record_set_integer(rung, "degree", degree);
    bl_record_share(rung, "best", answer->best);
    bl_record_set(rung, "equation",
                  answer->equation != NULL ? bl_value_retain(answer->equation)
                                           : bl_value_new_null());
    double distance = INFINITY;
    if (answer->equation != NULL) {
        distance = bl_scaled_double(distance_of(answer->equation), 0);
        if (!bl_value_equal(answer->equation, work->below)) {
            bl_list_append(work->equations, bl_value_retain(answer->equation));
        }
        work->below = answer->equation;
    }
    if (status == BL_OK && work->request->plan.outliers == 0 && distance > 0) {
        status = add_far_rows(&distance, rung, best, context);
    }
    bl_list_append(work->rungs, rung);
    /* Any equation comes near when it has nearly as many terms as there are points. */
    double spare = 1 - (double)(best->space.size - 1) / (double)best->cloud.count;
    double drop = spare <= 0      ? 0
                  : distance == 0 ? INFINITY
                                  : work->distance / distance * spare * spare;
    /* Any gentle arc is near a line, so a conic that does far better outranks a larger drop. */
    bool bends = degree == 2 && work->drop > DROP && drop > DROP * fmax(0, spare);
    bool drops = bends || drop > work->drop;
    if (drops) {
        work->drop = fmax(work->drop, drop);
        bl_record_set_integer(work->result, "drop_degree", degree);
    }
    if (answer->certificate != NULL && (drops || work->drop == DROP)) {
        bl_record_share(work->result, "certificate", answer->certificate);
    }
    work->distance = distance;
    bl_result_share(work->result, context);
    return status;
}

bl_status bl_climb_ladder(bl_value *result, const bl_cloud *cloud, const bl_request *request,
                          bl_context *context)
{
    climb work = {.result = result,
                  .rungs = bl_value_new_list(),
                  .equations = bl_value_new_list(),
                  .request = request,
                  .drop = DROP};
    bl_record_set(result, "equations", work.equations);
    bl_record_set(result, "ladder", work.rungs);
    bl_record_set(result, "drop_degree", bl_value_new_null());
    slong last =
        request->max_degree >= 0
            ? request->max_degree
            : bl_usual_degree(cloud->nvars,
                              fmin(USUAL_TERMS, (double)(cloud->count - request->plan.outliers)));
    bl_status status = BL_OK;
    bool exact = false;
    for (slong degree = 1; status == BL_OK && degree <= last && !exact; degree++) {
        bl_support support = {0};
        bl_best best = {0};
        bl_answer answer = {0};
        status = bl_progress(context, "degree", degree, last);
        if (status == BL_OK) {
            status = bl_support_init_degree(&support, cloud->nvars, degree, context);
        }
        if (status == BL_OK) {
            status = bl_best_find(&best, cloud, &support, request->plan, context);
        }
        if (status == BL_OK) {
            status = add_rung(&work, &best, &answer, context);
        }
        /* Higher degrees can do no better than an equation through the points. */
        exact = (work.below != NULL && fmpq_is_zero(distance_of(work.below))) ||
                support.size > cloud->count;
        bl_answer_clear(&answer);
        bl_best_clear(&best);
        bl_support_clear(&support);
    }
    return status;
}

/* The operations verify and radius. */
#include <borderline/stability.h>

#include "options/entry.h"
#include "stability/stability.h"

typedef bl_status (*question)(bl_value *result, bl_inquiry *inquiry, slong budget);

static bl_status ask(bl_value **out, const char *operation, question answer,
                     const bl_points *points, const bl_options *options, bl_context *context)
{
    bl_value *result = bl_result_new(operation, points->variables);
    bl_tolerance tolerance;
    bl_terms order_ideal;
    bl_terms_init(&order_ideal, points->nvars);
    bl_status status =
        bl_tolerance_init_options(&tolerance, points, options, BL_ELLIPSOID, context);
    if (status == BL_OK) {
        status = bl_options_order_ideal(&order_ideal, options, points->variables, context);
    }
    if (status == BL_OK) {
        bl_record_set_text(result, "order", bl_ordering_name(bl_options_ordering(options)));
        bl_record_set_integer(result, "point_count", points->count);
        bl_record_set(result, "tolerance", bl_tolerance_to_value(&tolerance));
        bl_record_set(result, "order_ideal", bl_terms_to_value(&order_ideal));
        slong budget = bl_options_count(options, "budget");
        bl_record_set_integer(result, "budget", budget);
        bl_inquiry inquiry;
        bl_inquiry_init(&inquiry, &(bl_claim){points, &tolerance, &order_ideal}, options, context);
        status = answer(result, &inquiry, budget);
        bl_inquiry_clear(&inquiry);
    }
    bl_terms_clear(&order_ideal);
    bl_tolerance_clear(&tolerance);
    return bl_result_deliver(out, result, status);
}

static bl_status answer_verify(bl_value *result, bl_inquiry *inquiry, slong budget)
{
    static const bl_outcome outcomes[] = {[BL_STABLE] = BL_OUTCOME_DONE,
                                          [BL_UNSTABLE] = BL_OUTCOME_NO,
                                          [BL_UNDECIDED] = BL_OUTCOME_UNDECIDED};
    BL_TRY(bl_inquiry_report(result, inquiry, budget));
    bl_result_set_outcome(result, outcomes[inquiry->verdict]);
    return BL_OK;
}

static bl_status answer_radius(bl_value *result, bl_inquiry *inquiry, slong budget)
{
    bl_status status = bl_inquiry_bracket(inquiry, budget);
    bl_report_bracket(result, inquiry);
    if (status == BL_TIMED_OUT) {
        bl_result_set_outcome(result, BL_OUTCOME_LIMIT);
        return BL_OK;
    }
    return status;
}

bl_status bl_verify(bl_value **result, const bl_points *points, const bl_options *options,
                    bl_context *context)
{
    BL_ENTER_OPERATION("verify", result, points != NULL, options, context);
    return ask(result, "verify", answer_verify, points, options, context);
}

bl_status bl_radius(bl_value **result, const bl_points *points, const bl_options *options,
                    bl_context *context)
{
    BL_ENTER_OPERATION("radius", result, points != NULL, options, context);
    return ask(result, "radius", answer_radius, points, options, context);
}

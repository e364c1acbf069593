#include "fit/best/answer.h"

#include "fit/best/bound.h"

static bl_value *bracket(const bl_bound *bound, const bl_equation *closest)
{
    bl_value *record = bl_value_new_record();
    bl_record_set_fmpq(record, "lower", bound->lower);
    bl_record_set(record, "upper",
                  closest->proved ? bl_value_new_fmpq(&closest->distance) : bl_value_new_null());
    return record;
}

static void describe(bl_answer *answer, const bl_best *best, const bl_equation *equation,
                     const bl_equation *closest, const bl_bound *bound)
{
    answer->best = bracket(bound, closest);
    answer->passes = bl_equation_passes(equation);
    answer->ruled_out = fmpq_cmp_ui(bound->lower, 1) >= 0;
    if (!equation->proved) {
        return;
    }
    answer->equation = bl_equation_to_value(equation, &best->cloud);
    bl_record_set(answer->equation, "support", bl_support_to_value(best->space.support));
    bl_record_share(answer->equation, "best", answer->best);
    bl_record_set(answer->equation, "alternatives", bl_value_new_list());
    if (closest != equation) {
        bl_record_set(answer->equation, "closest", bl_equation_to_value(closest, &best->cloud));
    }
}

bl_status bl_best_answer(bl_answer *answer, bl_best *best, bl_closeness closeness,
                         const bl_request *request, bl_context *context)
{
    bl_equation equation = {0};
    bl_equation closer = {0};
    bl_bound bound = bl_no_bound(&best->pool);
    bl_status status = bl_best_prove(&equation, best, closeness, context);
    if (status == BL_OK && closeness == BL_SHORTEST && !request->equations_only) {
        status = bl_best_prove(&closer, best, BL_CLOSE, context);
    }
    bool gains =
        closer.proved && (!equation.proved || fmpq_cmp(&closer.distance, &equation.distance) < 0);
    const bl_equation *closest = gains ? &closer : &equation;
    if (status == BL_OK && !request->equations_only &&
        !(closest->proved && fmpq_is_zero(&closest->distance))) {
        status = bl_best_bound(&bound, best, context);
    }
    describe(answer, best, &equation, closest, &bound);
    if (status == BL_OK && request->certificate) {
        status = bl_fit_certificate(&answer->certificate, best, &bound, &equation, context);
    }
    bl_equation_clear(&equation);
    bl_equation_clear(&closer);
    return status;
}

void bl_answer_clear(bl_answer *answer)
{
    bl_value_free(answer->equation);
    bl_value_free(answer->best);
    bl_value_free(answer->certificate);
    *answer = (bl_answer){0};
}

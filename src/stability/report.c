/* Verdicts and brackets as the parts of a result. */
#include "stability/stability.h"

/* With more terms, no budget that anyone would wait for reaches the branching tests. */
enum { WORTH_BRANCHING = 20 };
/* JSON has no infinity, so this stands for it as the lower end. */
enum { INFINITE_RADIUS = 1000000000 };

void bl_report_bracket(bl_value *result, const bl_inquiry *inquiry)
{
    const bl_witness *least = inquiry->evidence.least;
    const fmpq infinite = {INFINITE_RADIUS, 1};
    bl_value *radius = bl_value_new_record();
    bl_record_set_fmpq(radius, "lower", inquiry->infinite ? &infinite : inquiry->lower);
    bl_record_set(radius, "upper",
                  least != NULL ? bl_value_new_fmpq(least->factor) : bl_value_new_null());
    bl_record_set_boolean(radius, "infinite", inquiry->infinite);
    bl_record_set(radius, "witness", bl_witness_to_value(least));
    bl_record_set(result, "radius", radius);
}

static bl_value *advise(const bl_inquiry *inquiry)
{
    bool can_branch = inquiry->terms.length <= WORTH_BRANCHING;
    bl_buffer text = {0};
    bl_buffer_append(&text, can_branch
                                ? "Try ten times the --budget, or fewer terms"
                                : "Try fewer terms: with so many, more --budget adds little");
    if (!fmpq_is_zero(inquiry->lower)) {
        bl_buffer_append(&text, ". The order ideal is stable at ");
        bl_buffer_decimal(&text, inquiry->lower);
        bl_buffer_append(&text, " times this tolerance");
    }
    bl_buffer_append(&text, ".");
    return bl_value_take_buffer(&text);
}

bl_status bl_inquiry_report(bl_value *result, bl_inquiry *inquiry, slong budget)
{
    static const char *const names[] = {
        [BL_STABLE] = "stable", [BL_UNSTABLE] = "unstable", [BL_UNDECIDED] = "undecided"};
    BL_TRY(bl_inquiry_decide(inquiry, BL_STABLE, budget));
    /* Narrowing the bracket can settle what the attempts at the factor 1 left open. */
    BL_TRY(inquiry->verdict == BL_UNDECIDED ? bl_inquiry_bracket(inquiry, budget) : BL_OK);
    const bl_witness *witness = inquiry->evidence.refutation;
    bl_value *stability = bl_value_new_record();
    bl_record_set_text(stability, "verdict", names[inquiry->verdict]);
    bl_record_set(stability, "witness", bl_witness_to_value(witness));
    if (inquiry->verdict == BL_UNDECIDED) {
        bl_report_bracket(result, inquiry);
        bl_record_set(stability, "advice", advise(inquiry));
    }
    bl_record_set(result, "stability", stability);
    return inquiry->verdict != BL_UNDECIDED && inquiry->prover.record
               ? bl_set_certificate(result, &inquiry->prover, witness, inquiry->context)
               : BL_OK;
}

bl_status bl_stability_report(bl_verdict *verdict, bl_value *result, const bl_claim *claim,
                              const bl_options *options, bl_context *context)
{
    bl_inquiry inquiry;
    bl_inquiry_init(&inquiry, claim, options, context);
    bl_status status = bl_inquiry_report(result, &inquiry, bl_options_count(options, "budget"));
    *verdict = status == BL_OK ? inquiry.verdict : BL_UNDECIDED;
    bl_inquiry_clear(&inquiry);
    return status;
}

/* Verdicts and brackets as the parts of a result. */
#include "stability/stability.h"

/* With more terms, no budget that anyone would wait for reaches the branching tests. */
enum { WORTH_BRANCHING = 20 };
/* JSON has no infinity, so this stands for it as the lower end. */
enum { INFINITE_RADIUS = 1000000000 };

void bl_bracket_report(bl_value *result, const bl_bracket *bracket, const bl_inquiry *inquiry)
{
    const bl_witness *least = inquiry->evidence.least;
    const fmpq infinite = {INFINITE_RADIUS, 1};
    bl_value *radius = bl_value_new_record();
    bl_record_set_fmpq(radius, "lower", bracket->infinite ? &infinite : bracket->lower);
    bl_record_set(radius, "upper",
                  least != NULL ? bl_value_new_fmpq(least->factor) : bl_value_new_null());
    bl_record_set_boolean(radius, "infinite", bracket->infinite);
    bl_record_set(radius, "witness", bl_witness_to_value(least));
    bl_record_set(result, "radius", radius);
}

static bl_value *advise(const bl_bracket *bracket, const bl_claim *claim)
{
    bool can_branch = claim->order_ideal->length <= WORTH_BRANCHING;
    bl_buffer text = {0};
    bl_buffer_append(&text, can_branch
                                ? "Try ten times the --budget, or fewer terms"
                                : "Try fewer terms: with so many, more --budget adds little");
    if (!fmpq_is_zero(bracket->lower)) {
        bl_buffer_append(&text, ". The order ideal is stable at ");
        bl_buffer_decimal(&text, bracket->lower);
        bl_buffer_append(&text, " times this tolerance");
    }
    bl_buffer_append(&text, ".");
    return bl_value_take_buffer(&text);
}

/* `bracket` is read only where the verdict is undecided. */
static bl_status write_verdict(bl_value *result, const bl_inquiry *inquiry,
                               const bl_bracket *bracket)
{
    static const char *const names[] = {
        [BL_STABLE] = "stable", [BL_UNSTABLE] = "unstable", [BL_UNDECIDED] = "undecided"};
    const bl_witness *witness = inquiry->evidence.refutation;
    bl_value *stability = bl_value_new_record();
    bl_record_set_text(stability, "verdict", names[inquiry->verdict]);
    bl_record_set(stability, "witness", bl_witness_to_value(witness));
    if (inquiry->verdict == BL_UNDECIDED) {
        bl_bracket_report(result, bracket, inquiry);
        bl_record_set(stability, "advice", advise(bracket, &inquiry->claim));
    }
    bl_record_set(result, "stability", stability);
    return inquiry->verdict != BL_UNDECIDED && inquiry->prover.record
               ? bl_set_certificate(result, &inquiry->prover, witness, inquiry->context)
               : BL_OK;
}

/* Narrowing the bracket can settle what the attempts at the factor 1 left open. */
bl_status bl_inquiry_report(bl_value *result, bl_inquiry *inquiry, slong budget)
{
    bl_bracket bracket = {.lower = {{0, 1}}};
    bl_status status = bl_inquiry_decide(inquiry, BL_STABLE, budget);
    if (status == BL_OK && inquiry->verdict == BL_UNDECIDED) {
        status = bl_inquiry_bracket(&bracket, inquiry, budget);
    }
    status = status == BL_OK ? write_verdict(result, inquiry, &bracket) : status;
    fmpq_clear(bracket.lower);
    return status;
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

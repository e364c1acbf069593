#include <borderline/reproduce.h>

#include "options/entry.h"
#include "papers/papers.h"

#include <string.h>

typedef struct {
    const json_t *example;
    bl_value *checks;
    bool *used; /* for each documented difference */
    bool failed;
    bl_context *context;
} run;

/* A difference documents one printed value, to the letter, and says what we get instead. */
static bl_status find_difference(const json_t **found, run *state, const json_t *claim,
                                 const bl_value *result, const bl_value *ours)
{
    const json_t *differences = json_object_get(state->example, "differences");
    for (size_t i = 0; i < json_array_size(differences) && *found == NULL; i++) {
        const json_t *difference = json_array_get(differences, i);
        if (strcmp(bl_json_text(difference, "what"), bl_json_text(claim, "what")) != 0 ||
            strcmp(bl_json_text(difference, "printed"), bl_json_text(claim, "printed")) != 0) {
            continue;
        }
        if (!bl_has_word("misprint|claim refuted|points unpublished", '|',
                         bl_json_text(difference, "status"))) {
            return BL_FAIL(state->context, BL_BAD_INPUT, "difference %zu has no known status",
                           i + 1);
        }
        bool agrees = false;
        BL_TRY(bl_compare_printed(&agrees, result, ours, bl_json_text(claim, "as"),
                                  bl_json_text(difference, "instead"), state->context));
        state->used[i] = true;
        *found = agrees ? difference : NULL;
    }
    return BL_OK;
}

/* Adds the record for a claim or a documented difference, and takes `ours`. */
static bl_value *add_check(run *state, const json_t *claim, bl_value *ours, const char *status)
{
    bl_value *check = bl_value_new_record();
    bl_record_set_text(check, "what", bl_json_text(claim, "what"));
    bl_record_set_text(check, "printed", bl_json_text(claim, "printed"));
    bl_record_set(check, "ours", ours);
    bl_record_set_text(check, "status", status);
    bl_list_append(state->checks, check);
    state->failed = state->failed || strcmp(status, "DIFFERS") == 0;
    return check;
}

static bl_status judge(run *state, const json_t *claim, const bl_value *result,
                       const bl_value *ours)
{
    bool agrees = false;
    const json_t *difference = NULL;
    BL_TRY(bl_compare_printed(&agrees, result, ours, bl_json_text(claim, "as"),
                              bl_json_text(claim, "printed"), state->context));
    if (!agrees) {
        BL_TRY(find_difference(&difference, state, claim, result, ours));
    }
    bl_value *shown = bl_show_part(result, ours);
    if (difference != NULL) {
        bl_value *check = add_check(state, claim, shown, bl_json_text(difference, "status"));
        bl_record_set_text(check, "reason", bl_json_text(difference, "reason"));
    } else if (agrees && json_object_get(state->example, "stand_in") != NULL) {
        bl_value *check = add_check(state, claim, shown, "points unpublished");
        bl_record_set_text(check, "reason", "The stand-in gives the printed value.");
    } else {
        add_check(state, claim, shown, agrees ? "agrees" : "DIFFERS");
    }
    return BL_OK;
}

static bl_status run_steps(run *state)
{
    const json_t *steps = json_object_get(state->example, "steps");
    bl_value *previous = NULL;
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        const json_t *claims = json_object_get(step, "claims");
        bl_value *result = NULL;
        status = bl_run_step(&result, step, json_object_get(state->example, "inputs"), previous,
                             state->context);
        for (size_t j = 0; status == BL_OK && j < json_array_size(claims); j++) {
            const json_t *claim = json_array_get(claims, j);
            bl_value *ours = bl_select(result, result, bl_json_text(claim, "at"));
            status = judge(state, claim, result, ours);
            bl_value_free(ours);
        }
        if (status == BL_BAD_INPUT) {
            bl_locate_message(state->context, "step %zu", i + 1);
        }
        bl_value_free(previous);
        previous = result;
    }
    bl_value_free(previous);
    if (status == BL_OK && bl_value_length(state->checks) == 0) {
        return BL_FAIL(state->context, BL_BAD_INPUT, "the example has no claims to check");
    }
    return status;
}

/* The docs would be wrong about a difference that no longer occurs. */
static void report_unused(run *state)
{
    const json_t *differences = json_object_get(state->example, "differences");
    for (size_t i = 0; i < json_array_size(differences); i++) {
        if (!state->used[i]) {
            add_check(state, json_array_get(differences, i),
                      bl_value_new_text("this documented difference did not occur"), "DIFFERS");
        }
    }
}

bl_status bl_reproduce(bl_value **result, const bl_value *example, bl_context *context)
{
    BL_ENTER(result, example != NULL, context);
    json_error_t error;
    const char *text = bl_value_text(example);
    json_t *parsed = json_loads(text != NULL ? text : "", JSON_REJECT_DUPLICATES, &error);
    if (parsed == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "line %d: %s", error.line, error.text);
    }
    bl_value *made = bl_result_new("reproduce", NULL);
    bl_record_set_text(made, "source", bl_json_text(parsed, "source"));
    if (json_object_get(parsed, "stand_in") != NULL) {
        bl_record_set_text(made, "stand_in", bl_json_text(parsed, "stand_in"));
    }
    run state = {parsed, bl_value_new_list(),
                 BL_NEW(bool, json_array_size(json_object_get(parsed, "differences"))), false,
                 context};
    bl_record_set(made, "checks", state.checks);
    /* The examples are fixed, so notes on their input tell the reader nothing. */
    bl_note_callback on_note = context->on_note;
    context->on_note = NULL;
    bl_status status = run_steps(&state);
    context->on_note = on_note;
    report_unused(&state);
    bl_result_set_outcome(made, state.failed ? BL_OUTCOME_NO : BL_OUTCOME_DONE);
    bl_free(state.used);
    json_decref(parsed);
    return bl_result_deliver(result, made, status);
}

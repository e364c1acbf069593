/* Under AddressSanitizer these also show that no way out leaks. */
#include "operations/calls.h"

enum { EARLY_STOPS = 6, SPREAD_STOPS = 14 };

typedef struct {
    slong polls, stop_at;
} trigger;

/* Says no just once, so that a refusal that is swallowed shows. */
static bool pull(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage;
    (void)done;
    (void)total;
    trigger *state = data;
    return ++state->polls != state->stop_at;
}

TEST_EACH(cancelling_anywhere_gives_nothing_and_spoils_nothing, test_calls)
{
    prepared_call call = prepare_call(&test_calls[_i]);
    trigger state = {0, 0};
    bl_value *json = NULL;
    bl_context_on_progress(test_context(), pull, &state);
    assert_ok(run_call(&json, &call, test_context()));
    const bl_value *whole = test_keep(json);
    slong polls = state.polls;
    ck_assert_int_gt(polls, 0);
    for (slong i = 1; i <= EARLY_STOPS + SPREAD_STOPS; i++) {
        slong stop_at = i <= EARLY_STOPS ? i : 1 + (i - EARLY_STOPS) * (polls - 1) / SPREAD_STOPS;
        state = (trigger){0, FLINT_MIN(stop_at, polls)};
        bl_status status = run_call(&json, &call, test_context());
        ck_assert_msg(status == BL_CANCELLED && json == NULL, "%s went on after poll %ld of %ld",
                      test_calls[_i].operation, (long)stop_at, (long)polls);
    }
    state.stop_at = 0;
    assert_ok(run_call(&json, &call, test_context()));
    ck_assert(bl_value_equal(test_keep(json), whole));
}

TEST(the_calls_cover_every_operation)
{
    for (size_t i = 0; bl_operation_at(i) != NULL; i++) {
        bool covered = false;
        for (size_t j = 0; j < TEST_CALL_COUNT; j++) {
            covered = covered || bl_operation_find(test_calls[j].operation) == bl_operation_at(i);
        }
        ck_assert_msg(covered, "no call of %s", bl_operation_name(bl_operation_at(i)));
    }
}

/* scripts/sanitize runs these under ThreadSanitizer too. */
#include "operations/calls.h"

#include <pthread.h>

typedef struct {
    const prepared_call *call;
    int threads;
    bl_value *json;
    bl_status status;
} caller;

static void *call_in_own_context(void *data)
{
    caller *self = data;
    bl_context *context = bl_context_new();
    bl_context_set_threads(context, self->threads);
    self->status = run_call(&self->json, self->call, context);
    bl_context_free(context);
    flint_cleanup();
    return NULL;
}

TEST_EACH(callers_that_share_their_input_get_the_same_bytes, test_calls)
{
    prepared_call call = prepare_call(&test_calls[_i]);
    caller callers[] = {{&call, 1, NULL, BL_OK}, {&call, 3, NULL, BL_OK}};
    pthread_t threads[BL_COUNT_OF(callers)];
    for (size_t i = 0; i < BL_COUNT_OF(callers); i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, call_in_own_context, &callers[i]), 0);
    }
    for (size_t i = 0; i < BL_COUNT_OF(callers); i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
        ck_assert_int_eq(callers[i].status, BL_OK);
        test_keep(callers[i].json);
    }
    ck_assert(bl_value_equal(callers[0].json, callers[1].json));
}

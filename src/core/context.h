/* Errors, notes, limits, progress and threads, as the library's own code uses them. */
#ifndef BL_CORE_CONTEXT_H
#define BL_CORE_CONTEXT_H

#include "core/memory.h"
#include <borderline/context.h>
#include <stdatomic.h>

#define BL_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* For functions that hold nothing to release. */
#define BL_TRY(call)                                                                               \
    do {                                                                                           \
        bl_status tried_status = (call);                                                           \
        if (tried_status != BL_OK) {                                                               \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

/* A message has room for a few sentences and the places before them; the rest is cut. */
enum { BL_MESSAGE_SIZE = 1024, BL_LIMIT_COUNT = BL_LIMIT_MEMORY + 1 };

struct bl_context {
    char message[BL_MESSAGE_SIZE];
    int threads;
    double deadline; /* on the monotonic clock; 0 for none */
    int64_t limits[BL_LIMIT_COUNT];
    bl_progress_callback on_progress;
    void *progress_data;
    bl_note_callback on_note;
    void *note_data;
    bl_partial_callback on_partial;
    void *partial_data;
    const char *stage;
    int64_t done, total;
    bool entered;      /* is a public function running? */
    atomic_bool *stop; /* shared by the tasks of one bl_parallel_for */
};

void bl_set_message(bl_context *context, const char *format, ...) BL_PRINTF(2);

/* Sets the message and gives the status. A macro, so that analysers see which status. */
#define BL_FAIL(context, status, ...) (bl_set_message((context), __VA_ARGS__), (status))

/* Puts "PLACE: " before the message of a call that failed. */
void bl_locate_message(bl_context *context, const char *format, ...) BL_PRINTF(2);

void bl_note(bl_context *context, const char *format, ...) BL_PRINTF(2);

/* BL_CANCELLED or BL_TIMED_OUT when the work must stop. Cheap: call it every few milliseconds. */
bl_status bl_poll(bl_context *context);
/* Polls, and says how far the work is. `stage` is a string literal. */
bl_status bl_progress(bl_context *context, const char *stage, int64_t done, int64_t total);

void bl_set_default_limits(bl_context *context);
/* NULL past the last limit. */
const char *bl_limit_name(bl_limit limit);
/* BL_LIMIT, with a message that names `what` and the option that raises the limit. */
bl_status bl_check_limit(bl_context *context, bl_limit limit, int64_t amount, const char *what);
/* The same for memory; a double, so that estimates cannot overflow. */
bl_status bl_reserve(bl_context *context, double bytes, const char *what);

/* Runs task(0..count-1) on the context's threads, the caller's among them. `worker` is below
 * context->threads, for scratch space. Each task gets a one-thread context to poll and fail in. */
typedef bl_status (*bl_task)(slong index, int worker, void *data, bl_context *context);
bl_status bl_parallel_for(slong count, bl_task task, void *data, bl_context *context);
/* The same, but on the caller's thread alone unless the job is `large` enough to repay others. */
bl_status bl_parallel_if(bool large, slong count, bl_task task, void *data, bl_context *context);

#endif

#include "core/context.h"

#include <sys/resource.h>
#include <time.h>

/* Each has scratch space and a stack; beyond this they cost memory and gain nothing. */
enum { MOST_THREADS = 256 };

/* A thread's stack and heap take over 70 MB of address space. Where `ulimit -v` caps that, threads
 * get about a quarter of it, or the work itself would find none. */
static int most_threads(void)
{
    const rlim_t space_per_thread = 300000000;
    struct rlimit cap;
    return getrlimit(RLIMIT_AS, &cap) == 0
               ? (int)FLINT_MIN(1 + cap.rlim_cur / space_per_thread, MOST_THREADS)
               : MOST_THREADS;
}

const char *bl_version(void)
{
    return BL_VERSION;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

bl_context *bl_context_new(void)
{
    bl_context *context = BL_NEW(bl_context, 1);
    context->threads = 1;
    context->stage = "";
    bl_set_default_limits(context);
    return context;
}

void bl_context_free(bl_context *context)
{
    bl_free(context);
}

const char *bl_context_message(const bl_context *context)
{
    return context != NULL ? context->message : "no context was given";
}

void bl_context_set_threads(bl_context *context, int threads)
{
    if (context != NULL) {
        context->threads = FLINT_MAX(1, FLINT_MIN(threads, most_threads()));
    }
}

void bl_context_set_time_limit(bl_context *context, double seconds)
{
    if (context != NULL) {
        context->deadline = seconds > 0 ? now() + seconds : 0;
    }
}

void bl_context_on_progress(bl_context *context, bl_progress_callback callback, void *data)
{
    if (context != NULL) {
        context->on_progress = callback;
        context->progress_data = data;
    }
}

void bl_context_on_note(bl_context *context, bl_note_callback callback, void *data)
{
    if (context != NULL) {
        context->on_note = callback;
        context->note_data = data;
    }
}

void bl_context_on_partial(bl_context *context, bl_partial_callback callback, void *data)
{
    if (context != NULL) {
        context->on_partial = callback;
        context->partial_data = data;
    }
}

bl_status bl_poll(bl_context *context)
{
    if (context->deadline > 0 && now() > context->deadline) {
        return BL_FAIL(context, BL_TIMED_OUT, "the time limit was reached");
    }
    bool stopped = context->stop != NULL && atomic_load(context->stop);
    if (stopped || (context->on_progress != NULL &&
                    !context->on_progress(context->stage, context->done, context->total,
                                          context->progress_data))) {
        return BL_FAIL(context, BL_CANCELLED, "interrupted");
    }
    return BL_OK;
}

bl_status bl_progress(bl_context *context, const char *stage, int64_t done, int64_t total)
{
    context->stage = stage;
    context->done = done;
    context->total = total;
    return bl_poll(context);
}

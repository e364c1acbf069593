/* Threads of our own, since FLINT's pool is global and belongs to the host. */
#include "core/context.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

/* While the caller waits for the others it polls this often, so that Ctrl-C feels immediate. */
enum { POLL_NANOSECONDS = 20000000, NANOSECONDS = 1000000000 };

typedef struct {
    slong count;
    bl_task task;
    void *data;
    atomic_long next;
    atomic_bool stop;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    int running;
    bl_status status;
    bl_context *caller; /* gets the message of a failure; each worker has a copy */
} crew;

typedef struct {
    crew *crew;
    int number;
    pthread_t thread;
    bl_context context;
} worker;

/* The first failure is the cause; later ones only echo the stop. */
static void record_status(worker *self, bl_status status)
{
    if (status != BL_OK && !atomic_exchange(&self->crew->stop, true)) {
        self->crew->status = BL_FAIL(self->crew->caller, status, "%s", self->context.message);
    }
}

static void work(worker *self)
{
    crew *shared = self->crew;
    bl_status status = BL_OK;
    for (slong index;
         status == BL_OK && (index = atomic_fetch_add(&shared->next, 1)) < shared->count;) {
        status = bl_poll(&self->context);
        if (status == BL_OK) {
            status = shared->task(index, self->number, shared->data, &self->context);
        }
    }
    record_status(self, status);
}

static void *run_thread(void *argument)
{
    worker *self = argument;
    work(self);
    flint_cleanup();
    pthread_mutex_lock(&self->crew->lock);
    self->crew->running--;
    pthread_cond_signal(&self->crew->finished);
    pthread_mutex_unlock(&self->crew->lock);
    return NULL;
}

/* Returns how many workers there are, the caller included. */
static int start_threads(worker *workers, int wanted)
{
    /* The host's signal handlers expect to run on its own thread. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    crew *shared = workers[0].crew;
    int started = 1;
    pthread_mutex_lock(&shared->lock);
    while (started < wanted &&
           pthread_create(&workers[started].thread, NULL, run_thread, &workers[started]) == 0) {
        started++;
    }
    shared->running = started - 1;
    pthread_mutex_unlock(&shared->lock);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static bool wait_briefly(crew *shared)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += POLL_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&shared->lock);
    if (shared->running > 0) {
        pthread_cond_timedwait(&shared->finished, &shared->lock, &until);
    }
    bool busy = shared->running > 0;
    pthread_mutex_unlock(&shared->lock);
    return busy;
}

static bl_status run_crew(slong count, bl_task task, void *data, bl_context *context)
{
    int wanted = (int)FLINT_MIN(count, context->threads);
    crew shared = {.count = count, .task = task, .data = data, .caller = context};
    pthread_mutex_init(&shared.lock, NULL);
    pthread_cond_init(&shared.finished, NULL);
    worker *workers = BL_NEW(worker, wanted);
    for (int i = 0; i < wanted; i++) {
        workers[i] = (worker){.crew = &shared, .number = i, .context = *context};
        workers[i].context.threads = 1;
        workers[i].context.stop = &shared.stop;
        workers[i].context.on_partial = NULL;
        if (i > 0) {
            workers[i].context.on_progress = NULL;
            workers[i].context.on_note = NULL;
        }
    }
    int started = start_threads(workers, wanted);
    work(workers);
    while (wait_briefly(&shared)) {
        record_status(workers, bl_poll(&workers->context));
    }
    for (int i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    bl_free(workers);
    pthread_cond_destroy(&shared.finished);
    pthread_mutex_destroy(&shared.lock);
    return shared.status;
}

bl_status bl_parallel_if(bool large, slong count, bl_task task, void *data, bl_context *context)
{
    if (large && count > 1 && context->threads > 1) {
        return run_crew(count, task, data, context);
    }
    for (slong index = 0; index < count; index++) {
        BL_TRY(bl_poll(context));
        BL_TRY(task(index, 0, data, context));
    }
    return BL_OK;
}

bl_status bl_parallel_for(slong count, bl_task task, void *data, bl_context *context)
{
    return bl_parallel_if(true, count, task, data, context);
}

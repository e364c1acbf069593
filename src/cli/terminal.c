/* Messages, progress and early equations on standard error. Ctrl-C acts at once, unless there is a
 * partial result to write first. */
#include "cli/cli.h"

#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

/* A quick run shows no progress at all, and a long one no faster than it can be read. */
#define FIRST_PROGRESS_SECONDS 0.5
#define PROGRESS_SECONDS 0.1

static struct {
    double start, next;
    bool wanted, visible;
} progress;

static struct {
    bl_value *latest;
    bl_value *shown; /* a record whose keys are the equations already on the terminal */
} partial;

static volatile sig_atomic_t interrupted;

static double seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void cli_erase_progress(void)
{
    if (progress.visible) {
        (void)fputs("\r\033[K", stderr);
        progress.visible = false;
    }
}

void cli_say(const char *format, ...)
{
    cli_erase_progress();
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("borderline: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

int cli_exit_status(bl_status status, const bl_context *context)
{
    if (status == BL_OK) {
        return 0;
    }
    cli_say("%s", bl_context_message(context));
    if (status == BL_BAD_INPUT) {
        return CLI_EXIT_USAGE;
    }
    return status == BL_INTERNAL_ERROR ? CLI_EXIT_INTERNAL : CLI_EXIT_LIMIT;
}

static void show_new_equations(void)
{
    const bl_value *equations = bl_record_get(partial.latest, "equations");
    for (size_t i = 0; i < bl_value_length(equations); i++) {
        const char *text = bl_value_text(bl_record_get(bl_value_at(equations, i), "text"));
        if (text != NULL && bl_record_get(partial.shown, text) == NULL) {
            bl_record_set(partial.shown, text, bl_value_new_null());
            cli_say("found %s = 0", text);
        }
    }
}

static void show_progress(const char *stage, int64_t done, int64_t total)
{
    double now = seconds();
    if (now < progress.next) {
        return;
    }
    show_new_equations();
    progress.next = now + PROGRESS_SECONDS;
    progress.visible = true;
    (void)fprintf(stderr, "\r\033[K%.0f s  %s", now - progress.start, stage);
    if (total > 0) {
        (void)fprintf(stderr, " %lld of %lld", (long long)done, (long long)total);
    } else if (done > 0) {
        (void)fprintf(stderr, " %lld", (long long)done);
    }
}

static bool keep_going(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)data;
    if (progress.wanted) {
        show_progress(stage, done, total);
    }
    /* Writing the partial result must not be stopped by the Ctrl-C that asked for it. */
    return !interrupted || partial.latest == NULL;
}

static void note_interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = 1;
}

/* Only the first Ctrl-C is put off. A job that was told to ignore it still does. */
static void put_off_interrupt(void)
{
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
        action.sa_handler = note_interrupt;
        action.sa_flags = (int)(SA_RESETHAND | SA_RESTART);
        (void)sigaction(SIGINT, &action, NULL);
    }
}

void cli_keep_partial_result(const bl_value *so_far, void *data)
{
    (void)data;
    if (partial.latest == NULL) {
        partial.shown = bl_value_new_record();
        put_off_interrupt();
    }
    bl_value_free(partial.latest);
    partial.latest = bl_value_retain(so_far);
}

bl_value *cli_take_partial_result(void)
{
    bl_value *latest = partial.latest;
    bl_value_free(partial.shown);
    partial.latest = partial.shown = NULL;
    cli_erase_progress();
    return latest;
}

void cli_obey_interrupt(void)
{
    if (interrupted) {
        (void)raise(SIGINT);
    }
}

static void show_note(const char *note, void *data)
{
    (void)data;
    cli_say("note: %s", note);
}

static int count_processors(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

bl_context *cli_new_context(void)
{
    bl_context *context = bl_context_new();
    bl_context_set_threads(context, count_processors());
    bl_context_on_note(context, show_note, NULL);
    bl_context_on_progress(context, keep_going, NULL);
    progress.wanted = isatty(STDERR_FILENO);
    progress.start = seconds();
    progress.next = progress.start + FIRST_PROGRESS_SECONDS;
    return context;
}

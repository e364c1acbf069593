/* The C half of the Python package, which ctypes loads. It is handed the three functions that it
 * needs of the interpreter, so one build serves every version of Python, without its headers. */
#include "common/shell.h"

#include <flint/flint.h>

#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Taking the interpreter's lock may wait 5 ms for another thread, so it is done seldom. */
#define SECONDS_BETWEEN_CHECKS 0.05

/* borderline/_library.py declares the same. */
typedef struct {
    void *(*release_lock)(void);
    void (*take_lock)(void *thread);
    int (*run_signal_handlers)(void); /* not 0 if one raised an exception */
    bool on_main_thread;
    bl_shell_table table;
    char *head;  /* the packed list of status, message and notes */
    char *value; /* packed */
} bl_python_exchange;

/* The request is the packed list of command, arguments, ring and the table's variables. Call it
 * with the lock held, and then bl_python_clear. */
BL_API void bl_python_call(bl_python_exchange *exchange, const char *request);
BL_API void bl_python_clear(bl_python_exchange *exchange);

typedef struct {
    const bl_python_exchange *exchange;
    void *thread;
    double last_check;
    bool raised;
} visit;

static _Thread_local visit *current;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Python's own handlers decide, so an alarm stops a call too, and an ignored signal does not. */
static bool keep_going(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage, (void)done, (void)total, (void)data;
    visit *self = current;
    if (self->exchange->on_main_thread && !self->raised &&
        now() > self->last_check + SECONDS_BETWEEN_CHECKS) {
        self->exchange->take_lock(self->thread);
        self->raised = self->exchange->run_signal_handlers() != 0;
        self->thread = self->exchange->release_lock();
        self->last_check = now();
    }
    return !self->raised;
}

static void keep_note(const char *note, void *notes)
{
    bl_list_append(notes, bl_spell_options(note, "python"));
}

/* The variables of a table, and its first point. */
static bl_status read_header(bl_value **header, const char *bytes, size_t size, const char *source,
                             const bl_options *options, bl_context *context)
{
    bl_points *points = NULL;
    bl_status status = bl_read_points(&points, bytes, size, source, options, context);
    if (status == BL_OK) {
        *header = bl_value_new_list();
        bl_list_append(*header, bl_value_retain(bl_points_variables(points)));
        mpq_t coordinate;
        mpq_init(coordinate);
        for (size_t j = 0; bl_points_coordinate(coordinate, points, 0, j); j++) {
            bl_list_append(*header, bl_value_new_rational(coordinate));
        }
        mpq_clear(coordinate);
    }
    bl_points_free(points);
    return status;
}

/* The arguments are a text, what messages call it, and a record of options. */
static void read_text(bl_shell_reply *reply, bool is_table, const bl_value *arguments)
{
    const char *text = bl_value_text(bl_value_at(arguments, 0));
    const bl_value *given = bl_value_at(arguments, 2);
    *reply = (bl_shell_reply){.notes = bl_value_new_list()};
    bl_context *context = bl_context_new();
    bl_context_on_note(context, keep_note, reply->notes);
    bl_context_on_progress(context, keep_going, NULL);
    bl_options *options = bl_options_new();
    for (size_t i = 0; reply->status == BL_OK && i < bl_value_length(given); i++) {
        reply->status =
            bl_options_set_value(options, bl_record_key(given, i), bl_value_at(given, i), context);
    }
    if (reply->status == BL_OK) {
        reply->status = bl_context_configure(context, options);
    }
    if (reply->status == BL_OK) {
        reply->status = (is_table ? read_header : bl_read_equations)(
            &reply->value, text, strlen(text), bl_value_text(bl_value_at(arguments, 1)), options,
            context);
    }
    bl_value *message = bl_spell_options(bl_context_message(context), "python");
    (void)snprintf(reply->message, sizeof reply->message, "%s", bl_value_text(message));
    bl_value_free(message);
    bl_options_free(options);
    bl_context_free(context);
}

/* Beside the shells' commands there are three that the package uses itself. */
static void dispatch(bl_shell_reply *reply, const bl_value *request, bl_shell_table table)
{
    const char *command = bl_value_text(bl_value_at(request, 0));
    const bl_value *arguments = bl_value_at(request, 1);
    if (strcmp(command, "read-header") == 0 || strcmp(command, "read-equations") == 0) {
        read_text(reply, strcmp(command, "read-header") == 0, arguments);
    } else if (strcmp(command, "view") == 0) {
        *reply = (bl_shell_reply){.value = bl_value_new_list()};
        bl_list_append(reply->value, bl_shell_view(bl_value_at(arguments, 0), "python"));
        bl_list_append(reply->value, bl_result_weights(bl_value_at(arguments, 0)));
    } else {
        const bl_value *variables = bl_value_at(request, 3);
        table.variables = bl_value_length(variables) > 0 ? variables : NULL;
        bl_shell_call(reply, command, arguments, bl_value_at(request, 2), &table, keep_going);
    }
}

void bl_python_call(bl_python_exchange *exchange, const char *request)
{
    /* A signal's handler may make a call of its own. */
    visit *outer = current;
    visit self = {.exchange = exchange, .thread = exchange->release_lock(), .last_check = now()};
    current = &self;
    bl_shell_reply reply = {
        .status = BL_BAD_INPUT,
        .message = "an argument is nested too deeply, has a huge exponent, or is a damaged result"};
    bl_value *parts = bl_shell_unpack(request);
    if (parts != NULL) {
        dispatch(&reply, parts, exchange->table);
    }
    bl_value *head = bl_value_new_list();
    bl_list_append(head, bl_value_new_integer(reply.status));
    bl_list_append(head, bl_value_new_text(reply.message));
    bl_list_append(head, reply.notes != NULL ? bl_value_retain(reply.notes) : bl_value_new_list());
    exchange->head = bl_shell_pack(head);
    exchange->value = bl_shell_pack(reply.value);
    bl_value_free(head);
    bl_value_free(parts);
    bl_shell_reply_clear(&reply);
    if (!exchange->on_main_thread) {
        /* FLINT keeps caches for each thread, and would not learn when this one ends. */
        flint_cleanup();
    }
    current = outer;
    exchange->take_lock(self.thread);
}

void bl_python_clear(bl_python_exchange *exchange)
{
    free(exchange->head);
    free(exchange->value);
    exchange->head = exchange->value = NULL;
}

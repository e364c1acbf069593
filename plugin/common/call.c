#include "common/call.h"

#include <dlfcn.h>
#include <string.h>

/* GMP's own allocator is malloc. One that the shell put in its place may not suit threads. */
static bool gmp_allows_threads(void)
{
    union {
        void *(*function)(size_t);
        void *address;
    } allocator;
    Dl_info allocators_home;
    Dl_info gmps_home;
    mp_get_memory_functions(&allocator.function, NULL, NULL);
    return dladdr(allocator.address, &allocators_home) != 0 &&
           dladdr(gmp_version, &gmps_home) != 0 && allocators_home.dli_fbase == gmps_home.dli_fbase;
}

static bl_status configure(bl_call *call)
{
    bl_status status = bl_context_configure(call->context, call->options);
    if (bl_record_get(call->given, "threads") != NULL && !gmp_allows_threads()) {
        bl_context_set_threads(call->context, 1);
        bl_call_note(call, "one thread is used, because this shell manages GMP's memory itself");
    }
    return status;
}

/* JSON is the same as the command's, and the report names options as the shell does. */
static bl_status write_result(bl_value **text, bl_call *call)
{
    const char *format = bl_value_text(bl_record_get(call->given, "format"));
    bool is_report = format == NULL || strcmp(format, "text") == 0;
    bool is_script = !is_report && strcmp(format, "json") != 0 && strcmp(format, "latex") != 0;
    bl_value *result = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(call->values[0]); i++) {
        const char *key = bl_record_key(call->values[0], i);
        if (is_script || strcmp(key, "exact_border_basis") != 0) {
            bl_record_set(result, key, bl_value_retain(bl_value_at(call->values[0], i)));
        }
    }
    bl_status status = bl_write(text, result, call->options, call->context);
    bl_value_free(result);
    if (status == BL_OK && is_report) {
        bl_value *report = *text;
        *text = bl_spell_options(bl_value_text(report), call->shell);
        bl_value_free(report);
    }
    return status;
}

static bl_status render(bl_value **text, bl_call *call)
{
    if (call->command.action == BL_WRITES) {
        return write_result(text, call);
    }
    const bl_value *points = bl_record_get(call->given, "points");
    bl_status status = points != NULL ? bl_call_take_points(call, points) : BL_OK;
    return status != BL_OK
               ? status
               : bl_plot(text, call->values[0], call->points, call->options, call->context);
}

static bl_status deliver_text(bl_call *call)
{
    const bl_value *output = bl_record_get(call->given, "output");
    if (output != NULL && bl_value_text(output) == NULL) {
        return bl_call_refuse(call, "option output: the name of a file is needed");
    }
    bl_value **text = &call->reply->value;
    bl_status status = render(text, call);
    if (status == BL_OK && output != NULL) {
        status = bl_call_save(call, bl_value_text(output), bl_value_text(*text));
        bl_value_free(*text);
        *text = bl_value_new_null();
    }
    return status;
}

static void keep_latest(const bl_value *so_far, void *data)
{
    bl_value **latest = data;
    bl_value_free(*latest);
    *latest = bl_value_retain(so_far);
}

static bl_status run_operation(bl_call *call)
{
    const bl_value *const *values = (const bl_value *const *)call->values;
    /* So that the result takes its exact ideal along. */
    if (call->shell != NULL) {
        (void)bl_options_set(call->options, "format", call->shell, call->context);
    }
    bl_value *so_far = NULL;
    bl_context_on_partial(call->context, keep_latest, (void *)&so_far);
    bl_status status = bl_operation_run(&call->reply->value, bl_operation_find(call->command.name),
                                        call->points, values, call->options, call->context);
    bl_context_on_partial(call->context, NULL, NULL);
    if (status == BL_TIMED_OUT && so_far != NULL) {
        call->reply->value = bl_value_retain(so_far);
        status = BL_OK;
    }
    bl_value_free(so_far);
    if (status == BL_OK && bl_result_outcome(call->reply->value) == BL_OUTCOME_LIMIT) {
        bl_call_note(call, "a limit was reached; the result holds what was proved until then");
    }
    if (status == BL_OK) {
        bl_call_note_names(call, call->reply->value);
    }
    return status;
}

static bl_status perform(bl_call *call, const char *command, const bl_value *arguments)
{
    if (!bl_command_find(&call->command, command)) {
        return bl_call_refuse(call, "there is no command \"%.60s\"", command);
    }
    bl_status status = bl_call_take_options(call, arguments);
    if (status == BL_OK) {
        status = configure(call);
    }
    if (status == BL_OK && call->command.action == BL_READS) {
        const char *path = bl_value_text(bl_value_at(arguments, 0));
        return path != NULL ? bl_call_read(&call->reply->value, call, bl_read_table, path)
                            : bl_call_refuse(call, "the name of a file is needed");
    }
    if (status == BL_OK) {
        status = bl_call_take_arguments(call, arguments);
    }
    if (status != BL_OK) {
        return status;
    }
    return call->command.action == BL_RUNS ? run_operation(call) : deliver_text(call);
}

static void explain_failure(bl_call *call)
{
    bl_shell_reply *reply = call->reply;
    bl_value_free(reply->value);
    reply->value = NULL;
    if (reply->status == BL_CANCELLED) {
        bl_call_refuse(call, "interrupted");
    } else if (reply->message[0] == '\0') {
        bl_call_refuse(call, "%s%s", reply->status == BL_LIMIT ? "a limit was reached: " : "",
                       bl_context_message(call->context));
    }
    bl_value *message = bl_spell_options(reply->message, call->shell);
    bl_call_refuse(call, "%s", bl_value_text(message));
    bl_value_free(message);
}

static void call_clear(bl_call *call)
{
    for (size_t i = 0; i < BL_MOST_ARGUMENTS; i++) {
        bl_value_free(call->values[i]);
    }
    bl_points_free(call->points);
    bl_value_free(call->parameter);
    bl_value_free(call->variables);
    bl_value_free(call->given);
    bl_options_free(call->options);
    bl_context_free(call->context);
}

void bl_shell_call(bl_shell_reply *reply, const char *command, const bl_value *arguments,
                   const bl_value *ring, const bl_shell_table *table,
                   bl_progress_callback keep_going)
{
    int ticket = keep_going == NULL ? bl_catch_interrupts() : 0;
    *reply = (bl_shell_reply){.notes = bl_value_new_list()};
    bl_call call = {.ring = ring,
                    .table = table != NULL ? *table : (bl_shell_table){0},
                    .shell = bl_value_text(bl_record_get(ring, "shell")),
                    .reply = reply,
                    .context = bl_context_new(),
                    .options = bl_options_new(),
                    .given = bl_value_new_record()};
    bl_context_on_note(call.context, bl_call_keep_note, &call);
    bl_context_on_progress(call.context, keep_going != NULL ? keep_going : bl_no_interrupt,
                           &ticket);
    reply->status = perform(&call, command, arguments);
    if (keep_going == NULL) {
        bl_release_interrupts();
        /* A signal that came after the last poll must still stop the user's loop. */
        reply->status = bl_no_interrupt("", 0, 0, &ticket) ? reply->status : BL_CANCELLED;
    }
    if (reply->status != BL_OK) {
        explain_failure(&call);
    }
    call_clear(&call);
}

void bl_shell_reply_clear(bl_shell_reply *reply)
{
    bl_value_free(reply->notes);
    bl_value_free(reply->value);
    reply->notes = reply->value = NULL;
}

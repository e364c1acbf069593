/* Files in, one operation, files out. */
#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    bl_points *points;
    bl_value *values[CLI_MOST_FILES];
} inputs;

typedef bl_status (*reader)(bl_value **value, const char *bytes, size_t size, const char *source,
                            const bl_options *options, bl_context *context);

/* One column, or one row, as a flat list. */
static bl_status read_values(bl_value **values, const char *bytes, size_t size, const char *source,
                             const bl_options *options, bl_context *context)
{
    bl_value *rows = NULL;
    bl_status status = bl_read_table(&rows, bytes, size, source, options, context);
    if (status == BL_OK && bl_value_length(rows) == 1) {
        *values = bl_value_retain(bl_value_at(rows, 0));
    } else if (status == BL_OK) {
        *values = bl_value_new_list();
        for (size_t i = 0; i < bl_value_length(rows); i++) {
            const bl_value *row = bl_value_at(rows, i);
            bl_list_append(*values,
                           bl_value_retain(bl_value_length(row) == 1 ? bl_value_at(row, 0) : row));
        }
    }
    bl_value_free(rows);
    return status;
}

/* Points are no value, and so have no row. */
static const reader readers[] = {
    [BL_ARGUMENT_VALUES] = read_values,    [BL_ARGUMENT_EQUATIONS] = bl_read_equations,
    [BL_ARGUMENT_SYSTEM] = bl_read_system, [BL_ARGUMENT_POLYNOMIALS] = bl_read_equations,
    [BL_ARGUMENT_RESULT] = bl_read_result, [BL_ARGUMENT_CERTIFICATE] = bl_read_text,
};

/* Into `value`, or without a reader into `points`. */
static int read_input(bl_value **value, bl_points **points, reader read, const char *path,
                      const cli_command *command)
{
    bl_context *context = command->context;
    bl_limit limit = read == bl_read_text ? BL_LIMIT_CERTIFICATE : BL_LIMIT_MEMORY;
    const char *source = strcmp(path, "-") == 0 ? "standard input" : path;
    char *bytes = NULL;
    size_t size = 0;
    int status = cli_read_file(&bytes, &size, path, bl_context_limit(context, limit));
    if (status == 0) {
        bl_status parsed =
            read != NULL ? read(value, bytes, size, source, command->options, context)
                         : bl_read_points(points, bytes, size, source, command->options, context);
        status = cli_exit_status(parsed, context);
    }
    free(bytes);
    return status;
}

static int set_option(const cli_command *command, const char *name, const bl_value *value)
{
    return cli_exit_status(bl_options_set_value(command->options, name, value, command->context),
                           command->context);
}

/* The second file speaks of the variables of the first. */
static int inherit_names(const cli_command *command, const bl_value *system)
{
    const bl_value *parameter = bl_record_get(system, "parameter");
    int status = set_option(command, "variables", bl_record_get(system, "variables"));
    return status == 0 && bl_value_text(parameter) != NULL
               ? set_option(command, "parameter", parameter)
               : status;
}

static int read_argument(inputs *given, size_t index, const cli_command *command)
{
    bl_argument_kind kind = bl_operation_argument(command->operation, index);
    int status = kind == BL_ARGUMENT_POLYNOMIALS ? inherit_names(command, given->values[0]) : 0;
    return status != 0 ? status
                       : read_input(&given->values[index], &given->points, readers[kind],
                                    command->files[index], command);
}

static int read_tolerances(const cli_command *command, const bl_points *points)
{
    bl_value *rows = NULL;
    /* So that columns named like those of the points go with them, in any order. */
    int status = set_option(command, "variables", bl_points_variables(points));
    if (status == 0) {
        status = read_input(&rows, NULL, bl_read_table, command->tolerances, command);
    }
    if (status == 0) {
        status = set_option(command, "tolerances", rows);
    }
    bl_value_free(rows);
    return status;
}

static bool same_file(const char *left, const char *right)
{
    struct stat first;
    struct stat second;
    if (left == NULL || right == NULL || strcmp(left, "-") == 0) {
        return false;
    }
    if (stat(left, &first) != 0 || stat(right, &second) != 0) {
        return strcmp(left, right) == 0;
    }
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static int check_outputs(const cli_command *command)
{
    enum { OUTPUTS = 3, PATHS = 6 };
    const char *paths[PATHS] = {command->output,   command->plot,     command->certificate,
                                command->files[0], command->files[1], command->tolerances};
    int status = 0;
    for (int i = 0; status == 0 && i < OUTPUTS; i++) {
        for (int other = i + 1; other < PATHS; other++) {
            if (same_file(paths[i], paths[other])) {
                cli_say("writing %s would destroy %s; choose another name", paths[i],
                        other < OUTPUTS ? "another output" : "the input");
                return CLI_EXIT_USAGE;
            }
        }
        status = cli_check_writable(paths[i]);
    }
    return status;
}

static int write_certificate(bl_value *result, const cli_command *command)
{
    const char *text = bl_value_text(bl_record_get(result, "certificate"));
    if (text == NULL) {
        bool stopped = bl_result_outcome(result) == BL_OUTCOME_LIMIT;
        cli_say("note: %s, so %s was not written",
                stopped ? "the run was stopped" : "nothing was proved", command->certificate);
        return 0;
    }
    int status = cli_write_file(command->certificate, text);
    bl_record_set(result, "certificate", NULL);
    return status;
}

int cli_write_result(const bl_value *result, const cli_command *command)
{
    bl_value *text = NULL;
    int status = cli_exit_status(bl_write(&text, result, command->options, command->context),
                                 command->context);
    if (status == 0) {
        status = cli_write_file(command->output, bl_value_text(text));
    }
    bl_value_free(text);
    return status;
}

/* A picture that cannot be drawn does not cost the result. */
static int write_outputs(bl_value *result, const bl_points *points, const cli_command *command)
{
    bl_context *context = command->context;
    bl_context_set_time_limit(context, 0);
    int saved = command->certificate != NULL ? write_certificate(result, command) : 0;
    int status = cli_write_result(result, command);
    if (status == 0 && command->plot != NULL) {
        bl_value *svg = NULL;
        status = cli_exit_status(bl_plot(&svg, result, points, command->options, context), context);
        if (status == 0) {
            status = cli_write_file(command->plot, bl_value_text(svg));
        }
        bl_value_free(svg);
    }
    return status != 0 ? status : saved;
}

/* A report shows only the first few of a witness's brackets, and a large table has very many. */
static bl_status spare_brackets(const cli_command *command)
{
    const char *format = bl_value_text(bl_options_value(command->options, "format"));
    bool wanted = command->plot != NULL || (format != NULL && strcmp(format, "text") != 0) ||
                  !bl_option_applies(bl_option_find("no-brackets"), command->name);
    return wanted ? BL_OK
                  : bl_options_set(command->options, "no-brackets", "true", command->context);
}

/* An operation that is stopped after it has proved something gives that as its result. */
static int operate(bl_value **result, const inputs *given, const cli_command *command)
{
    const bl_value *values[CLI_MOST_FILES] = {given->values[0], given->values[1]};
    bl_context_on_partial(command->context, cli_keep_partial_result, NULL);
    int status = cli_exit_status(bl_operation_run(result, command->operation, given->points, values,
                                                  command->options, command->context),
                                 command->context);
    bl_value *so_far = cli_take_partial_result();
    if (status == CLI_EXIT_LIMIT && so_far != NULL) {
        *result = so_far;
        return 0;
    }
    bl_value_free(so_far);
    return status;
}

int cli_run(const cli_command *command)
{
    inputs given = {0};
    bl_value *result = NULL;
    int status = cli_exit_status(spare_brackets(command), command->context);
    if (status == 0) {
        status = check_outputs(command);
    }
    for (size_t i = 0; status == 0 && i < CLI_MOST_FILES && command->files[i] != NULL; i++) {
        status = read_argument(&given, i, command);
    }
    if (status == 0 && command->tolerances != NULL) {
        status = read_tolerances(command, given.points);
    }
    if (status == 0) {
        status = operate(&result, &given, command);
    }
    if (status == 0) {
        status = write_outputs(result, given.points, command);
    }
    if (status == 0) {
        status = (int)bl_result_outcome(result);
    }
    bl_value_free(result);
    bl_value_free(given.values[0]);
    bl_value_free(given.values[1]);
    bl_points_free(given.points);
    return status;
}

/* The command: one more front end to the table of operations. It uses the public API alone. */
#ifndef BL_CLI_CLI_H
#define BL_CLI_CLI_H

#include <borderline/borderline.h>
#include <stdio.h>

enum { CLI_MOST_FILES = 2, CLI_EXIT_USAGE = 2, CLI_EXIT_LIMIT = 4, CLI_EXIT_INTERNAL = 70 };

typedef struct {
    const char *name;
    const bl_operation *operation; /* NULL for reproduce */
    const char *files[CLI_MOST_FILES];
    const char *output, *plot, *certificate, *tolerances; /* paths, or NULL */
    bl_options *options;
    bl_context *context;
    bool help;
} cli_command;

/* Prints "borderline: ..." on standard error. */
void cli_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* 0 for BL_OK; else says why, and gives the exit status. */
int cli_exit_status(bl_status status, const bl_context *context);

/* Each returns 0, or an exit status after it has said why. */

/* argv[0] is the operation. */
int cli_parse(cli_command *command, int argc, char **argv);
int cli_run(const cli_command *command);
int cli_reproduce(const cli_command *command);
/* In the option "format", to the command's output. */
int cli_write_result(const bl_value *result, const cli_command *command);

/* "-" is standard input. Free `*bytes`. */
int cli_read_file(char **bytes, size_t *size, const char *path, int64_t most_bytes);
/* Whole or not at all. NULL or "-" is standard output. */
int cli_write_file(const char *path, const char *text);
/* Says at once if cli_write_file is bound to fail, before any work is done. */
int cli_check_writable(const char *path);
int cli_flush_output(void);

const char *cli_argument_name(bl_argument_kind kind);
void cli_print_overview(FILE *stream);
void cli_print_help(const bl_operation *operation);
void cli_print_reproduce_help(void);

/* A context with the machine's threads, notes on standard error and progress on a terminal. */
bl_context *cli_new_context(void);
void cli_erase_progress(void);

/* A bl_partial_callback. From its first call on, Ctrl-C stops the operation and not the process. */
void cli_keep_partial_result(const bl_value *so_far, void *data);
/* What the operation has proved so far, or NULL. Free it. */
bl_value *cli_take_partial_result(void);
/* Ends the process by SIGINT if Ctrl-C was put off, so that a calling script stops too. */
void cli_obey_interrupt(void);

#endif

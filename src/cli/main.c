#include "cli/cli.h"

#include <signal.h>
#include <string.h>

static int perform(cli_command *command, int argc, char **argv)
{
    int status = cli_parse(command, argc, argv);
    if (status != 0) {
        return status;
    }
    if (command->help) {
        if (command->operation != NULL) {
            cli_print_help(command->operation);
        } else {
            cli_print_reproduce_help();
        }
        return cli_flush_output();
    }
    bl_status configured = bl_context_configure(command->context, command->options);
    if (configured != BL_OK) {
        return cli_exit_status(configured, command->context);
    }
    return command->operation != NULL ? cli_run(command) : cli_reproduce(command);
}

static bool has_argument(int argc, char **argv, const char *argument)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], argument) == 0) {
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file past its quota is then an error that can be reported. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    if (argc < 2) {
        cli_print_overview(stderr);
        return CLI_EXIT_USAGE;
    }
    if (has_argument(argc, argv, "--version")) {
        printf("borderline %s\n", bl_version());
        return cli_flush_output();
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        const bl_operation *topic = argc > 2 ? bl_operation_find(argv[2]) : NULL;
        if (topic != NULL) {
            cli_print_help(topic);
        } else {
            cli_print_overview(stdout);
        }
        return cli_flush_output();
    }
    const bl_operation *operation = bl_operation_find(argv[1]);
    if (operation == NULL && strcmp(argv[1], "reproduce") != 0) {
        cli_say("there is no command \"%s\"; borderline --help lists them, and the usual one is "
                "borderline basis FILE",
                argv[1]);
        return CLI_EXIT_USAGE;
    }
    cli_command command = {.name = argv[1],
                           .operation = operation,
                           .options = bl_options_new(),
                           .context = cli_new_context()};
    int status = perform(&command, argc - 1, argv + 1);
    bl_options_free(command.options);
    bl_context_free(command.context);
    cli_obey_interrupt();
    return status;
}

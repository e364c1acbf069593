#include "cli/cli.h"

#include <signal.h>
#include <string.h>

static int run_operation(const bl_operation *operation, int argc, char **argv)
{
    cli_command command = {.name = argv[0],
                           .operation = operation,
                           .options = bl_options_new(),
                           .context = cli_new_context()};
    int status = cli_parse(&command, argc, argv);
    if (status == 0 && command.help && operation == NULL) {
        cli_print_reproduce_help();
        status = cli_flush_output();
    } else if (status == 0 && command.help) {
        cli_print_help(operation);
        status = cli_flush_output();
    } else if (status == 0) {
        status = operation != NULL ? cli_run(&command) : cli_reproduce(&command);
    }
    bl_options_free(command.options);
    bl_context_free(command.context);
    cli_obey_interrupt();
    return status;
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
    return run_operation(operation, argc - 1, argv + 1);
}

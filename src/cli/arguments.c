#include "cli/cli.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* What getopt_long returns for a file, and for the first long option. */
enum { POSITIONAL = 1, FIRST_OPTION = 256 };
/* After the library's options come --output, --plot, --help and the table's end. */
enum { OWN_ROWS = 4 };

/* On the command line these name files. */
static const char **path_slot(cli_command *command, const char *name)
{
    if (strcmp(name, "output") == 0) {
        return &command->output;
    }
    if (strcmp(name, "plot") == 0) {
        return &command->plot;
    }
    if (strcmp(name, "certificate") == 0) {
        return &command->certificate;
    }
    return strcmp(name, "tolerances") == 0 ? &command->tolerances : NULL;
}

static struct option *long_options(cli_command *command, int count)
{
    struct option *table = calloc((size_t)count + OWN_ROWS, sizeof *table);
    if (table == NULL) {
        return NULL;
    }
    for (int i = 0; i < count; i++) {
        const bl_option *option = bl_option_at((size_t)i);
        bool is_flag = bl_option_kind_of(option) == BL_OPTION_FLAG &&
                       path_slot(command, bl_option_name(option)) == NULL;
        table[i] =
            (struct option){bl_option_name(option), is_flag ? no_argument : required_argument, NULL,
                            FIRST_OPTION + i};
    }
    table[count] = (struct option){"output", required_argument, NULL, FIRST_OPTION + count};
    table[count + 1] = (struct option){"plot", required_argument, NULL, FIRST_OPTION + count + 1};
    table[count + 2] = (struct option){"help", no_argument, NULL, 'h'};
    return table;
}

static int take_option(cli_command *command, const char *name, const char *text)
{
    const char *operation = command->name;
    const bl_option *option = bl_option_find(name);
    if (option != NULL && !bl_option_applies(option, operation)) {
        cli_say("%s has no option --%s; see borderline %s --help", operation, name, operation);
        return CLI_EXIT_USAGE;
    }
    const char **path = path_slot(command, name);
    if (path != NULL) {
        *path = text;
        if (path != &command->certificate) {
            return 0;
        }
        text = "true";
    }
    return cli_exit_status(bl_options_set(command->options, name, text, command->context),
                           command->context);
}

static int take_file(cli_command *command, size_t *count, const char *path)
{
    bool expected = command->operation != NULL
                        ? bl_operation_argument(command->operation, *count) != BL_ARGUMENT_NONE
                        : *count == 0;
    if (*count == CLI_MOST_FILES || !expected) {
        cli_say("\"%s\" is one argument too many for %s; write a list without spaces, or in quotes",
                path, command->name);
        return CLI_EXIT_USAGE;
    }
    command->files[(*count)++] = path;
    return 0;
}

/* An abbreviation that works today could clash with an option of tomorrow. */
static bool is_spelled_out(const char *argument, const char *name)
{
    return strcspn(argument + strlen("--"), "=") == strlen(name);
}

/* A second value overrides the first, so that a script can change its defaults. But whoever names
 * two parameters means both, and the first would become a variable. */
static int replace_value(const char **earlier, const char *name, const char *text)
{
    if (*earlier != NULL && text != NULL && strcmp(*earlier, text) != 0) {
        if (strcmp(name, "parameter") == 0) {
            cli_say("there may be only one parameter, but --parameter names both %s and %s: give "
                    "one of them a value",
                    *earlier, text);
            return CLI_EXIT_USAGE;
        }
        cli_say("note: --%s %s replaces the earlier --%s %s", name, text, name, *earlier);
    }
    *earlier = text;
    return 0;
}

/* `given` has a place for the last value of each option in the table. */
static int take_all(cli_command *command, const struct option *table, const char **given, int argc,
                    char **argv)
{
    size_t files = 0;
    int status = 0;
    for (int code, at = optind;
         status == 0 && (code = getopt_long(argc, argv, "-:h", table, NULL)) != -1; at = optind) {
        if (code == POSITIONAL) {
            status = take_file(command, &files, optarg);
        } else if (code == 'h') {
            command->help = true;
            return 0;
        } else if (code >= FIRST_OPTION &&
                   is_spelled_out(argv[at], table[code - FIRST_OPTION].name)) {
            const char *name = table[code - FIRST_OPTION].name;
            status = replace_value(given + (code - FIRST_OPTION), name, optarg);
            status = status == 0 ? take_option(command, name, optarg) : status;
        } else if (code == ':') {
            cli_say("%s needs a value", argv[at]);
            return CLI_EXIT_USAGE;
        } else {
            cli_say("%s is not an option; see borderline %s --help", argv[at], command->name);
            return CLI_EXIT_USAGE;
        }
    }
    for (; status == 0 && optind < argc; optind++) {
        status = take_file(command, &files, argv[optind]);
    }
    bl_argument_kind missing = bl_operation_argument(command->operation, files);
    bool values_in_table = bl_options_value(command->options, "values") != NULL;
    if (status == 0 && missing != BL_ARGUMENT_NONE &&
        !(missing == BL_ARGUMENT_VALUES && values_in_table)) {
        cli_say("%s needs %s: a file, or - for standard input", argv[0],
                cli_argument_name(missing));
        return CLI_EXIT_USAGE;
    }
    return status;
}

int cli_parse(cli_command *command, int argc, char **argv)
{
    int count = 0;
    while (bl_option_at((size_t)count) != NULL) {
        count++;
    }
    struct option *table = long_options(command, count);
    const char **given = calloc((size_t)count + OWN_ROWS, sizeof *given);
    int status = CLI_EXIT_LIMIT;
    if (table == NULL || given == NULL) {
        cli_say("out of memory");
    } else {
        status = take_all(command, table, given, argc, argv);
    }
    free(given);
    free(table);
    return status;
}

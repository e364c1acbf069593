#include "cli/cli.h"

#include <string.h>

/* Most options fit before this column, with their arguments. */
enum { SUMMARY_COLUMN = 24 };

const char *cli_argument_name(bl_argument_kind kind)
{
    static const char *const names[] = {
        [BL_ARGUMENT_NONE] = "",         [BL_ARGUMENT_POINTS] = "POINTS",
        [BL_ARGUMENT_VALUES] = "VALUES", [BL_ARGUMENT_EQUATIONS] = "EQUATIONS",
        [BL_ARGUMENT_SYSTEM] = "SYSTEM", [BL_ARGUMENT_POLYNOMIALS] = "POLYNOMIALS",
        [BL_ARGUMENT_RESULT] = "RESULT", [BL_ARGUMENT_CERTIFICATE] = "CERTIFICATE",
    };
    return names[kind];
}

void cli_print_overview(FILE *stream)
{
    (void)fputs(
        "Usage: borderline COMMAND [FILES] [OPTIONS]\n"
        "Finds the polynomial equations behind measured points, and proves what it says.\n\n",
        stream);
    const bl_operation *operation = NULL;
    for (size_t i = 0; (operation = bl_operation_at(i)) != NULL; i++) {
        (void)fprintf(stream, "  %-12s %s\n", bl_operation_name(operation),
                      bl_operation_summary(operation));
    }
    (void)fputs(
        "  reproduce    recompute the examples of the papers\n\n"
        "Start with:  borderline basis points.csv --tol 0.05\n"
        "Options:     borderline COMMAND --help\n"
        "Exit status: 0 done, 1 a proved no, 2 bad input, 3 undecided, 4 a limit was reached\n",
        stream);
}

static void print_option(const char *name, const char *argument, const char *summary,
                         const char *fallback)
{
    int width = printf("  --%s %s", name, argument != NULL ? argument : "");
    if (width >= SUMMARY_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s", SUMMARY_COLUMN - width, "", summary);
    if (fallback != NULL) {
        printf(" [%s]", fallback);
    }
    putchar('\n');
}

static void print_options(const char *operation, bool common)
{
    const bl_option *option = NULL;
    for (size_t i = 0; (option = bl_option_at(i)) != NULL; i++) {
        const char *name = bl_option_name(option);
        if (bl_option_applies(option, operation) && bl_option_applies(option, "*") == common) {
            print_option(name,
                         strcmp(name, "certificate") == 0 ? "FILE" : bl_option_argument(option),
                         bl_option_summary(option), bl_option_default(option));
        }
    }
}

void cli_print_help(const bl_operation *operation)
{
    const char *name = bl_operation_name(operation);
    printf("Usage: borderline %s", name);
    for (size_t i = 0; bl_operation_argument(operation, i) != BL_ARGUMENT_NONE; i++) {
        printf(" %s", cli_argument_name(bl_operation_argument(operation, i)));
    }
    printf(" [OPTIONS]\nUse it to %s.\n", bl_operation_summary(operation));
    print_options(name, false);
    puts("\nCommon options:");
    print_option("output", "FILE", "write the result there, whole or not at all", NULL);
    print_option("plot", "FILE.svg", "draw the result", NULL);
    print_options(name, true);
}

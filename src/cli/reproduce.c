/* borderline reproduce: finds the examples' files, and counts what became of their claims. */
#include "cli/cli.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const statuses[] = {"agrees", "misprint", "claim refuted", "points unpublished",
                                       "DIFFERS"};

enum { STATUS_COUNT = sizeof statuses / sizeof *statuses };

typedef struct {
    bl_value *results;
    int counts[STATUS_COUNT];
} tally;

static const char *data_folder(void)
{
    const char *folder = getenv("BORDERLINE_DATA");
    return folder != NULL ? folder : BL_DATA_DIR;
}

/* A name is a file, or the start of some examples' names. The long ones run only when named. */
static int find_examples(glob_t *found, const char *name)
{
    char pattern[PATH_MAX];
    if (name != NULL && strstr(name, ".json") != NULL) {
        return glob(name, GLOB_NOCHECK | GLOB_NOESCAPE, NULL, found) == 0 ? 0 : CLI_EXIT_LIMIT;
    }
    for (int i = 0; i < (name != NULL ? 2 : 1); i++) {
        const char *folder = i == 0 ? "" : "long/";
        (void)snprintf(pattern, sizeof pattern, "%s/reproduce/%s%s*.json", data_folder(), folder,
                       name == NULL || (i == 1 && strcmp(name, "long") == 0) ? "" : name);
        if (glob(pattern, 0, NULL, found) == 0) {
            return 0;
        }
        globfree(found);
        *found = (glob_t){0};
    }
    cli_say(
        "no example%s%s in %s/reproduce; see borderline reproduce --help, or set BORDERLINE_DATA",
        name != NULL ? " " : "s", name != NULL ? name : "", data_folder());
    return CLI_EXIT_USAGE;
}

static void count(tally *all, const bl_value *result)
{
    const bl_value *checks = bl_record_get(result, "checks");
    for (size_t i = 0; i < bl_value_length(checks); i++) {
        const char *status = bl_value_text(bl_record_get(bl_value_at(checks, i), "status"));
        for (int kind = 0; kind < STATUS_COUNT; kind++) {
            all->counts[kind] += strcmp(status, statuses[kind]) == 0;
        }
    }
}

static int run_example(tally *all, const char *path, bl_context *context)
{
    char *bytes = NULL;
    size_t size = 0;
    bl_value *example = NULL;
    bl_value *result = NULL;
    int status = cli_read_file(&bytes, &size, path, bl_context_limit(context, BL_LIMIT_MEMORY));
    if (status == 0) {
        status = cli_exit_status(bl_read_text(&example, bytes, size, path, NULL, context), context);
    }
    if (status == 0 &&
        (status = cli_exit_status(bl_reproduce(&result, example, context), context)) != 0) {
        cli_say("that was in %s", path);
    }
    if (status == 0) {
        count(all, result);
        bl_list_append(all->results, result);
    }
    bl_value_free(example);
    free(bytes);
    return status;
}

static bl_value *summarise(const tally *all)
{
    bl_value *summary = bl_value_new_record();
    bl_value *counts = bl_value_new_record();
    for (int kind = 0; kind < STATUS_COUNT; kind++) {
        bl_record_set(counts, statuses[kind], bl_value_new_integer(all->counts[kind]));
    }
    bl_record_set(summary, "format_version",
                  bl_value_retain(bl_record_get(bl_value_at(all->results, 0), "format_version")));
    bl_record_set(summary, "operation", bl_value_new_text("reproduce"));
    bl_record_set(summary, "outcome",
                  bl_value_new_text(all->counts[STATUS_COUNT - 1] > 0 ? "no" : "done"));
    bl_record_set(summary, "variables", bl_value_new_list());
    bl_record_set(summary, "examples", bl_value_retain(all->results));
    bl_record_set(summary, "counts", counts);
    return summary;
}

static void print_names(const char *heading, const char *name)
{
    glob_t found = {0};
    printf("\n%s", heading);
    if (find_examples(&found, name) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            const char *file = strrchr(found.gl_pathv[i], '/') + 1;
            printf("%s%.*s", i % 4 == 0 ? "\n  " : "  ", (int)(strlen(file) - strlen(".json")),
                   file);
        }
    }
    putchar('\n');
    globfree(&found);
}

void cli_print_reproduce_help(void)
{
    puts("Usage: borderline reproduce [EXAMPLE] [--format text|json] [--output FILE]\n"
         "Recomputes the examples of the papers, and compares them with the printed values.\n"
         "EXAMPLE is a name, the start of some names, \"long\", or a file.json.");
    print_names("By default:", NULL);
    print_names("Long, and run only when named:", "long");
}

int cli_reproduce(const cli_command *command)
{
    if (command->plot != NULL) {
        cli_say("reproduce draws no picture; use --plot with basis, verify or sweep");
        return CLI_EXIT_USAGE;
    }
    tally all = {bl_value_new_list(), {0}};
    glob_t found = {0};
    int status = find_examples(&found, command->files[0]);
    for (size_t i = 0; status == 0 && i < found.gl_pathc; i++) {
        status = run_example(&all, found.gl_pathv[i], command->context);
    }
    if (status == 0) {
        bl_value *summary = summarise(&all);
        status = cli_write_result(summary, command);
        status = status != 0 ? status : (int)bl_result_outcome(summary);
        bl_value_free(summary);
    }
    globfree(&found);
    bl_value_free(all.results);
    return status;
}

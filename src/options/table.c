#include "options/options.h"

#include <string.h>

static const bl_option *const groups[] = {
    bl_basis_options, bl_fit_options,     bl_stability_options, bl_data_options,
    bl_ideal_options, bl_algebra_options, bl_reading_options,   bl_common_options,
};

/* The methods' options come first. */
static const bl_option *group_at(size_t group, size_t method_groups)
{
    return group < method_groups ? bl_method_options(group) : groups[group - method_groups];
}

const bl_option *bl_option_at(size_t index)
{
    size_t method_groups = 0;
    while (bl_method_options(method_groups) != NULL) {
        method_groups++;
    }
    for (size_t group = 0; group < method_groups + BL_COUNT_OF(groups); group++) {
        for (const bl_option *option = group_at(group, method_groups); option->name != NULL;
             option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

/* Not tolower, which follows the locale. */
static int next_letter(const char **at)
{
    *at += strspn(*at, "-_");
    int letter = (unsigned char)**at;
    *at += letter != '\0';
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool same_name(const char *left, const char *right)
{
    for (int letter; (letter = next_letter(&left)) == next_letter(&right);) {
        if (letter == '\0') {
            return true;
        }
    }
    return false;
}

const bl_option *bl_option_find(const char *name)
{
    const bl_option *option = NULL;
    for (size_t i = 0;
         name != NULL && (option = bl_option_at(i)) != NULL && !same_name(option->name, name);) {
        i++;
    }
    return option;
}

bool bl_has_word(const char *words, char separator, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = words; at != NULL; at = strchr(at, separator)) {
        at += *at == separator;
        if (strncmp(at, word, length) == 0 && (at[length] == separator || at[length] == '\0')) {
            return strchr(word, separator) == NULL;
        }
    }
    return false;
}

bool bl_option_applies(const bl_option *option, const char *operation)
{
    return option != NULL && operation != NULL &&
           (strcmp(option->operations, "*") == 0 ||
            bl_has_word(option->operations, ' ', operation));
}

const char *bl_option_name(const bl_option *option)
{
    return option != NULL ? option->name : NULL;
}

bl_option_kind bl_option_kind_of(const bl_option *option)
{
    return option != NULL ? option->kind : BL_OPTION_FLAG;
}

const char *bl_option_argument(const bl_option *option)
{
    return option != NULL ? option->argument : NULL;
}

const char *bl_option_default(const bl_option *option)
{
    return option != NULL ? option->fallback : NULL;
}

const char *bl_option_summary(const bl_option *option)
{
    return option != NULL ? option->summary : NULL;
}

#include "options/options.h"

#include <string.h>

/* The methods' options come first. */
const bl_option *bl_option_at(size_t index)
{
    const bl_option *rows = NULL;
    for (size_t group = 0; rows != bl_shared_options; group++) {
        rows = bl_method_options(group) != NULL ? bl_method_options(group) : bl_shared_options;
        for (const bl_option *option = rows; option->name != NULL; option++) {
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

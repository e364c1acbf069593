/* Variables' names that the target accepts. */
#include "io/script/script.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static bool is_numbered_x(const bl_dialect *dialect, const char *name)
{
    return dialect->numbers_x && bl_take(&name, "x_") && *bl_skip(name, BL_DIGITS) == '\0';
}

bool bl_script_is_reserved(const bl_dialect *dialect, const char *name)
{
    bl_buffer word = {0};
    bl_buffer_printf(&word, " %s ", name);
    for (char *at = word.text; dialect->any_case && *at != '\0'; at++) {
        *at = (char)bl_lower_case(*at);
    }
    /* The scripts' own identifiers begin so. */
    bool found = bl_starts_with(name, "borderline") || bl_starts_with(name, "bl_");
    found = found || is_numbered_x(dialect, name);
    for (const char *const *words = dialect->reserved; !found && *words != NULL; words++) {
        found = strstr(*words, word.text) != NULL;
    }
    bl_buffer_clear(&word);
    return found;
}

void bl_script_identifier(bl_buffer *out, const char *key)
{
    for (const char *at = key; *at != '\0'; at++) {
        bl_buffer_append_bytes(out, strchr(LETTERS BL_DIGITS, *at) != NULL ? at : "_", 1);
    }
}

/* x(1) or x_1 cannot be had beside a variable x. */
static bool is_allowed(const bl_dialect *dialect, const char *name, const bl_value *names)
{
    size_t length = strspn(name, dialect->underscores ? LETTERS BL_DIGITS "_" : LETTERS BL_DIGITS);
    char *stem = bl_copy_text(name, length);
    bool allowed = strspn(name, LETTERS) > 0 && !bl_script_is_reserved(dialect, stem);
    if (name[length] != '\0') {
        allowed = allowed && dialect->is_indexed != NULL && dialect->is_indexed(name + length) &&
                  !bl_is_among(names, stem);
    }
    bl_free(stem);
    return allowed;
}

/* Each run of other characters becomes an underscore, or else a capital follows it. */
static void simplify(bl_buffer *simple, const char *name, bool underscores)
{
    bool gap = false;
    for (const char *at = name; *at != '\0'; at++) {
        char letter = *at;
        if (strchr(LETTERS BL_DIGITS, letter) == NULL) {
            gap = simple->length > 0;
            continue;
        }
        if (simple->length == 0 && bl_is_digit(letter)) {
            bl_buffer_append(simple, "v");
        } else if (gap && underscores) {
            bl_buffer_append(simple, "_");
        } else if (gap && letter >= 'a' && letter <= 'z') {
            letter = (char)(letter - 'a' + 'A');
        }
        bl_buffer_append_bytes(simple, &letter, 1);
        gap = false;
    }
    bl_buffer_append(simple, simple->length == 0 ? "v" : "");
}

/* Nor may a new name be the stem of an indexed one. */
static bool is_taken(const bl_value *names, const char *name)
{
    size_t length = strlen(name);
    for (size_t j = 0; j < bl_value_length(names); j++) {
        const char *other = bl_text_at(names, j);
        if (strncmp(other, name, length) == 0 && strspn(other + length, LETTERS BL_DIGITS) == 0) {
            return true;
        }
    }
    return false;
}

static bl_value *replacement(const char *name, const bl_dialect *dialect, const bl_value *given,
                             const bl_value *chosen)
{
    bl_buffer simple = {0};
    bl_buffer candidate = {0};
    simplify(&simple, name, dialect->underscores && !is_numbered_x(dialect, name));
    const char *prefix = "";
    for (long attempt = 0;; attempt++) {
        bl_buffer_clear(&candidate);
        bl_buffer_printf(&candidate, "%s%s", prefix, simple.text);
        if (attempt > 0) {
            bl_buffer_printf(&candidate, "%ld", attempt);
        }
        if (bl_script_is_reserved(dialect, candidate.text)) {
            /* A number at the end does not help a name whose beginning is reserved. */
            prefix = attempt > 0 ? "v" : "";
        } else if (!is_taken(given, candidate.text) && !is_taken(chosen, candidate.text)) {
            break;
        }
    }
    bl_buffer_clear(&simple);
    return bl_value_take_buffer(&candidate);
}

bl_value *bl_script_names(const bl_value *given, const bl_dialect *dialect)
{
    bl_value *chosen = bl_value_new_list();
    for (size_t j = 0; j < bl_value_length(given); j++) {
        const char *name = bl_text_at(given, j);
        bl_list_append(chosen, is_allowed(dialect, name, given) && !bl_is_among(chosen, name)
                                   ? bl_value_new_text(name)
                                   : replacement(name, dialect, given, chosen));
    }
    return chosen;
}

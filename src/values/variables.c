#include "values/result.h"

#include <string.h>

/* Leaves room for the rest of a line of a message. */
enum { QUOTED_BYTES = 60 };

bl_value *bl_default_variables(slong count)
{
    bl_value *variables = bl_value_new_list();
    for (slong j = 0; j < count; j++) {
        bl_buffer name = {0};
        if (count <= 3) {
            bl_buffer_append_bytes(&name, &"xyz"[j], 1);
        } else {
            bl_buffer_printf(&name, "x%ld", (long)j + 1);
        }
        bl_list_append(variables, bl_value_take_buffer(&name));
    }
    return variables;
}

/* Spaces, and what steers a terminal or the text's direction: U+7F to U+9F, U+2000 to U+206F. */
static bool is_control(const char *at)
{
    const unsigned char *bytes = (const unsigned char *)at;
    return bytes[0] <= ' ' || bytes[0] == 0x7f || (bytes[0] == 0xc2 && bytes[1] <= 0xa0) ||
           (bytes[0] == 0xe2 && (bytes[1] == 0x80 || (bytes[1] == 0x81 && bytes[2] < 0xb0)));
}

/* Brackets are allowed, for the indexed variables of the shells. */
static bool is_usable_name(const char *name)
{
    if (name == NULL || name[0] == '\0' || strchr("0123456789.()[]{},", name[0]) != NULL) {
        return false;
    }
    for (const char *at = name; *at != '\0'; at++) {
        if (is_control(at) || strchr("*^+-/=;\"\\<>&", *at) != NULL) {
            return false;
        }
    }
    return true;
}

/* The part of a name that a message can safely quote. */
static int quotable_length(const char *name)
{
    int length = 0;
    while (name != NULL && length < QUOTED_BYTES &&
           (name[length] == ' ' || !is_control(name + length))) {
        length++;
    }
    return length;
}

bl_status bl_require_variables(const bl_value *variables, bl_context *context)
{
    size_t count = bl_value_length(variables);
    if (bl_value_kind_of(variables) != BL_VALUE_LIST || count == 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "the variables must be a list of one name or more");
    }
    BL_TRY(bl_check_limit(context, BL_LIMIT_VARIABLES, (int64_t)count, "the number of variables"));
    for (size_t j = 0; j < count; j++) {
        const char *name = bl_text_at(variables, j);
        if (!is_usable_name(name)) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "variable %zu, \"%.*s\", is not a name: start with a letter, and use "
                           "no spaces, operators or control codes",
                           j + 1, quotable_length(name), name != NULL ? name : "");
        }
        size_t first = (size_t)bl_list_find(variables, bl_value_at(variables, j));
        if (first < j) {
            return BL_FAIL(context, BL_BAD_INPUT, "variables %zu and %zu are both called %.60s",
                           first + 1, j + 1, name);
        }
    }
    return BL_OK;
}

void bl_names_init(bl_names *names, const bl_value *variables)
{
    names->count = (slong)bl_value_length(variables);
    names->names = BL_NEW(const char *, names->count);
    for (slong j = 0; j < names->count; j++) {
        const char *name = bl_text_at(variables, (size_t)j);
        names->names[j] = name != NULL ? name : "?";
    }
}

void bl_names_clear(bl_names *names)
{
    bl_free(names->names);
    *names = (bl_names){0};
}

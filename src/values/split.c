#include "values/value.h"

#include <string.h>

static void trim(const char **start, const char **end)
{
    while (*start < *end && strchr(" \t\r\n", **start) != NULL) {
        ++*start;
    }
    while (*start < *end && strchr(" \t\r\n", (*end)[-1]) != NULL) {
        --*end;
    }
}

static void append_piece(bl_value *list, const char *start, const char *end)
{
    trim(&start, &end);
    bl_list_append(list, bl_value_new_span(start, (size_t)(end - start)));
}

int bl_depth_change(char character)
{
    return (strchr("([{", character) != NULL) - (strchr(")]}", character) != NULL);
}

/* Does the first character open a bracket that stays open until the last? Not so in "{a}, {b}". */
static bool is_enclosed(const char *text, const char *end)
{
    slong depth = 0;
    for (const char *at = text; at + 1 < end; at++) {
        depth += bl_depth_change(*at);
        if (depth <= 0) {
            return false;
        }
    }
    return depth > 0 && bl_depth_change(end[-1]) < 0;
}

bl_value *bl_split_list(const char *text)
{
    const char *end = text + strlen(text);
    trim(&text, &end);
    if (is_enclosed(text, end)) {
        text++;
        end--;
    }
    bl_value *list = bl_value_new_list();
    slong depth = 0;
    for (const char *at = text; at < end; at++) {
        depth += bl_depth_change(*at);
        if (*at == ',' && depth <= 0) {
            append_piece(list, text, at);
            text = at + 1;
        }
    }
    append_piece(list, text, end);
    return list;
}

#include "terms/term.h"

#include <string.h>

/* About a line of a message. */
enum { QUOTED_BYTES = 80 };

/* Not by printf, which would take most of the time of writing a large basis. */
static void append_power(bl_buffer *buffer, bl_exponent power)
{
    char text[16];
    size_t start = sizeof text;
    for (; power > 0; power /= 10) {
        text[--start] = (char)('0' + power % 10);
    }
    text[--start] = '^';
    bl_buffer_append_bytes(buffer, text + start, sizeof text - start);
}

void bl_buffer_term(bl_buffer *buffer, const bl_exponent *term, const bl_names *names)
{
    size_t start = buffer->length;
    for (slong j = 0; j < names->count; j++) {
        if (term[j] == 0) {
            continue;
        }
        bl_buffer_append(buffer, buffer->length > start ? "*" : "");
        bl_buffer_append(buffer, names->names[j]);
        if (term[j] > 1) {
            append_power(buffer, term[j]);
        }
    }
    if (buffer->length == start) {
        bl_buffer_append(buffer, "1");
    }
}

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " \t\n");
}

/* The longest name wins, so that x12 is never x1 followed by 2. */
static slong read_variable(const char **at, const bl_names *names)
{
    slong found = -1;
    size_t longest = 0;
    for (slong j = 0; j < names->count; j++) {
        size_t length = strlen(names->names[j]);
        if (length > longest && strncmp(*at, names->names[j], length) == 0) {
            found = j;
            longest = length;
        }
    }
    *at = skip_spaces(*at + longest);
    return found;
}

/* 1 where no power is written; -1 where it is malformed. */
static int64_t read_power(const char **at)
{
    size_t sign = strncmp(*at, "**", 2) == 0 ? 2 : (size_t)(**at == '^');
    if (sign == 0) {
        return 1;
    }
    const char *digit = skip_spaces(*at + sign);
    int64_t power = *digit >= '0' && *digit <= '9' ? 0 : -1;
    for (; *digit >= '0' && *digit <= '9'; digit++) {
        power = FLINT_MIN(10 * power + (*digit - '0'), INT32_MAX);
    }
    *at = skip_spaces(digit);
    return power;
}

static bl_status refuse_term(const char *text, const bl_names *names, bl_context *context)
{
    bl_buffer list = {0};
    for (slong j = 0; j < names->count; j++) {
        bl_buffer_printf(&list, "%s%s", j > 0 ? ", " : "", names->names[j]);
    }
    bl_set_message(context, "\"%.*s\" is not a term in the variables %s", QUOTED_BYTES, text,
                   bl_buffer_text(&list));
    bl_buffer_clear(&list);
    return BL_BAD_INPUT;
}

static bl_status read_factors(bl_exponent *term, const char *text, const bl_names *names,
                              bl_context *context)
{
    const char *at = text;
    if (*at == '1' && *skip_spaces(at + 1) == '\0') {
        return BL_OK;
    }
    for (int64_t degree = 0;;) {
        slong variable = read_variable(&at, names);
        int64_t power = variable < 0 ? -1 : read_power(&at);
        if (power < 0) {
            return refuse_term(text, names, context);
        }
        degree += power;
        BL_TRY(bl_check_limit(context, BL_LIMIT_DEGREE, degree, "the degree of a term"));
        term[variable] += (bl_exponent)power;
        if (*at == '\0') {
            return BL_OK;
        }
        at = skip_spaces(at + (*at == '*'));
    }
}

bl_status bl_parse_term(bl_exponent *term, const char *text, size_t length, const bl_names *names,
                        bl_context *context)
{
    char *copy = bl_copy_text(text, length);
    BL_ZERO(term, names->count);
    bl_status status = read_factors(term, skip_spaces(copy), names, context);
    bl_free(copy);
    return status;
}

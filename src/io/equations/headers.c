/* The files of msolve and PHCpack, which begin with their variables or with a count. */
#include "io/equations/reader.h"

#include <stdlib.h>

static char *skip_silent_lines(char *at)
{
    for (at += strspn(at, BL_WHITE); bl_starts_comment(at); at += strspn(at, BL_WHITE)) {
        at += bl_line_length(at);
    }
    return at;
}

static bool ends_line(const char *at)
{
    at += strspn(at, " \t");
    return *at == '\n' || bl_starts_comment(at);
}

static bool lists_names(const char *at)
{
    for (size_t length; (length = bl_name_length(at)) > 0; at += 1 + strspn(at + 1, " \t")) {
        at += length + strspn(at + length, " \t");
        if (*at != ',' || ends_line(at + 1)) {
            return ends_line(at + (*at == ','));
        }
    }
    return false;
}

/* The variables on one line, the characteristic on the next, and commas between polynomials. */
static bl_status read_msolve(bl_reader *reader, char *names)
{
    char *names_end = names + strcspn(names, "#\n");
    char *number = skip_silent_lines(names_end);
    char *body = number + bl_count_digits(number);
    if (!lists_names(names) || body == number || !ends_line(body) ||
        *skip_silent_lines(body) == '\0') {
        return BL_OK;
    }
    reader->dialect = BL_DIALECT_PROGRAM;
    reader->has_ring = true;
    reader->wrapped = strchr(body, ',') != NULL;
    BL_TRY(bl_declare_names(reader, names, names_end));
    BL_TRY(bl_declare_characteristic(reader, number, number));
    bl_blank(names, body);
    return BL_OK;
}

/* The free text below a system starts with a word such as TITLE, or a set of variables, and is not
 * ended by ";". */
static bool looks_like_polynomial(const char *line)
{
    size_t length = bl_line_length(line);
    size_t letters = 0;
    size_t longest = 0;
    for (size_t i = 0; i < length; i++) {
        letters = bl_letter_width(line + i) > 0 ? letters + 1 : 0;
        longest = FLINT_MAX(longest, letters);
    }
    return longest > 0 && *line != '{' && memchr(line, ':', length) == NULL &&
           (longest < 3 || strcspn(line, ";^") < length);
}

/* The number of polynomials, and perhaps of variables; then each polynomial and a semicolon. */
static bl_status read_phcpack(bl_reader *reader, char *first)
{
    size_t digits = bl_count_digits(first);
    char *second = first + digits + strspn(first + digits, " \t");
    char *body = second + bl_count_digits(second);
    if (digits == 0 || digits > BL_LONGEST_COUNT || body - second > BL_LONGEST_COUNT ||
        !ends_line(body) || strchr(body, ';') == NULL) {
        return BL_OK;
    }
    long count = strtol(first, NULL, 10);
    char *rest = body;
    long found = 0;
    for (; found < count && strchr(rest, ';') != NULL; found++) {
        rest = strchr(rest, ';') + 1;
    }
    rest = skip_silent_lines(rest);
    if (count == 0 || found < count || looks_like_polynomial(rest)) {
        return BL_REFUSE(reader, first,
                         "this count of %ld, as in PHCpack's files, is not the number of "
                         "polynomials that end in \";\"",
                         count);
    }
    bl_note(reader->context, "%s: read as a file of PHCpack: a count, and %ld polynomial%s%s",
            reader->source, count, bl_plural(count),
            *rest != '\0' ? "; the text below was passed over" : "");
    reader->dialect = BL_DIALECT_PHCPACK;
    reader->wrapped = true;
    reader->stated_variables = body > second ? strtol(second, NULL, 10) : 0;
    *rest = '\0';
    bl_blank(first, body);
    return BL_OK;
}

bl_status bl_read_header(bl_reader *reader)
{
    char *first = skip_silent_lines(reader->text);
    return bl_is_digit(*first) ? read_phcpack(reader, first) : read_msolve(reader, first);
}

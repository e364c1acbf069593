/* A matrix or a tabular in LaTeX, rewritten as rows with tabs between their cells. */
#include "io/table/forms.h"

/* The opening of a matrix comes after at most a few lines of preamble. */
enum { SNIFFED_LINES = 20 };

/* Past the group in braces at that place, if there is one. */
static const char *skip_group(const char *at)
{
    for (slong depth = 0; *at != '\0' && (depth > 0 || *at == '{'); at++) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 0) {
            return at + 1;
        }
    }
    return at;
}

static bool is_command(const char *at, const char *names)
{
    return *at == '\\' && bl_is_one_of(at + 1, strspn(at + 1, "abcdefghijklmnopqrstuvwxyz"), names);
}

/* Past \begin{pmatrix} or \begin{array}{cc}; NULL if neither is at that place. */
static const char *skip_opening(const char *at)
{
    if (!bl_starts_with(at, "\\begin{")) {
        return NULL;
    }
    const char *name = at + strlen("\\begin{");
    const char *end = skip_group(name - 1);
    if (bl_starts_with(name, "array}") || bl_starts_with(name, "tabular}")) {
        return skip_group(*end == '[' ? end + strcspn(end, "{") : end);
    }
    return end - name >= 7 && bl_starts_with(end - 7, "matrix}") ? end : NULL;
}

/* Appends one argument of \frac: a group, or one character. */
static const char *append_argument(bl_buffer *rows, const char *at)
{
    const char *end = *at == '{' ? skip_group(at) : at + (*at != '\0');
    size_t brace = *at == '{' && end - at >= 2;
    bl_buffer_append_bytes(rows, at + brace, (size_t)(end - at) - 2 * brace);
    return end;
}

/* Gives the place of \end, or the end of the text. */
static const char *append_rows(bl_buffer *rows, const char *at)
{
    while (*at != '\0' && !is_command(at, "end")) {
        if (at[0] == '\\' && at[1] == '\\') {
            bl_buffer_append(rows, "\n");
            at += at[2] == '[' ? strcspn(at, "]\n") + (at[strcspn(at, "]\n")] == ']') : 2;
        } else if (is_command(at, "frac tfrac dfrac")) {
            /* 3\frac{1}{2} is a mixed fraction. */
            bool mixed =
                rows->length > 0 && strchr(BL_DIGITS, rows->text[rows->length - 1]) != NULL;
            bl_buffer_append(rows, mixed ? " " : "");
            at = append_argument(rows, strchr(at, 'c') + 1);
            bl_buffer_append(rows, "/");
            at = append_argument(rows, at);
            /* A digit after it is a factor, and no part of the denominator. */
            bl_buffer_append(rows, strspn(at, BL_DIGITS "$") > strspn(at, "$") ? "*" : "");
        } else if (is_command(at, "hline toprule midrule bottomrule")) {
            at += 1 + bl_identifier_length(at + 1);
        } else if (at[0] == '\\' && at[1] == '%') {
            bl_buffer_append(rows, "%");
            at += 2;
        } else if (*at == '%') {
            at += bl_line_length(at);
        } else if (bl_starts_with(at, "{,}")) {
            bl_buffer_append(rows, ",");
            at += 3;
        } else {
            /* Sage sets a space after a minus sign. */
            bool idle = *at == '$' ||
                        (*at == ' ' && rows->length > 0 && rows->text[rows->length - 1] == '-');
            bl_buffer_append_bytes(rows, *at == '&' ? "\t" : strchr("\t\n", *at) ? " " : at, !idle);
            at += 1;
        }
    }
    return at;
}

/* Is the last thing before the matrix, on its line or above, a number, a symbol or a fraction? */
static bool follows_factor(const char *start, const char *opening)
{
    const char *end = opening;
    for (bool moved = true; moved;) {
        const char *before = end;
        while (end > start && strchr(" \t\n([", end[-1]) != NULL) {
            end--;
        }
        end -= end - start >= 5 && bl_starts_with(end - 5, "\\left") ? 5 : 0;
        moved = end < before;
    }
    const char *word = end;
    while (word > start && strchr(" \t\n=$\\", word[-1]) == NULL) {
        word--;
    }
    return word > start && word[-1] == '\\' &&
           is_command(word - 1, "frac tfrac dfrac sqrt cdot times pi alpha beta lambda mu");
}

/* A factor before the matrix, or a power or a second matrix after it, would change the points. */
static bool stands_alone(const char *start, const char *line, const char *opening,
                         const char *closing)
{
    for (const char *at = opening; at > line && at[-1] != '='; at--) {
        if (strchr(BL_DIGITS "-", at[-1]) != NULL) {
            return false;
        }
    }
    for (const char *at = closing; (at = strchr(at, '\\')) != NULL; at++) {
        if (skip_opening(at) != NULL) {
            return false;
        }
    }
    return !follows_factor(start, opening) &&
           strcspn(closing, BL_DIGITS "^'\n") == bl_line_length(closing);
}

bl_status bl_unpack_latex(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    bl_scanner scanner = bl_scan_from_start(text, reading);
    const char *first = scanner.at;
    const char *opening = NULL;
    const char *body = NULL;
    for (int i = 0; body == NULL && i < SNIFFED_LINES && scanner.at < scanner.end; i++) {
        for (opening = scanner.at; *(opening += strcspn(opening, "\\\n")) == '\\' &&
                                   (body = skip_opening(opening)) == NULL;) {
            opening++;
        }
        if (body == NULL) {
            bl_skip_line(&scanner);
            bl_skip_comments(&scanner);
        }
    }
    /* Rows may be pasted without their environment. */
    const char *ampersand = first + strcspn(first, "&\n");
    bool bare =
        *ampersand == '&' && strncmp(ampersand + strcspn(ampersand, "\\\n"), "\\\\", 2) == 0;
    if (body == NULL && !bare) {
        return BL_OK;
    }
    bl_buffer rows = {0};
    const char *closing = append_rows(&rows, body != NULL ? body : first);
    if (body != NULL && (*closing == '\0' || !stands_alone(first, scanner.at, opening, closing))) {
        bl_buffer_clear(&rows);
        return BL_REFUSE_LINE(reading->context, scanner.line,
                              "this LaTeX matrix has no end, or has a factor, a power or a second "
                              "matrix beside it; keep one plain matrix");
    }
    bl_note(reading->context, "%s: read as a LaTeX matrix%s", reading->source,
            form->transposed ? "" : " with a point in each row; for columns give --transpose");
    bl_replace_text(text, &rows, form, '\t');
    return BL_OK;
}

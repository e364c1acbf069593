/* Points as papers and shells print them: {(1, 6), (2, 3)}, [[1,6],[2,3]] or [1,6;2,3]. */
#include "io/table/forms.h"

#include <stdlib.h>

#define OPENING "([{"
#define CLOSING ")]}"
#define DECORATION BL_WHITE "\\$"

typedef struct {
    bl_buffer rows;
    bl_buffer brackets; /* those still open */
    slong line;
    slong point_count, width, cells; /* cells of the point being read */
    bool after_comma;
    bool commas, spaces; /* which have parted the cells of that point */
    bl_context *context;
} unpacking;

/* Past "X =", "matrix" or "array", at the first bracket; NULL unless a number follows it. */
static const char *find_start(bl_buffer *text, const char *at)
{
    const char *bracket = at + strcspn(at, OPENING "\n,;");
    const char *equals = memchr(at, '=', strcspn(at, "\n(["));
    if (equals != NULL) {
        at = equals + 1;
        bracket = at + strspn(at, DECORATION);
        bracket += strcspn(bracket, OPENING "\n,;");
    }
    at += strspn(at, DECORATION);
    size_t word = (size_t)(bracket - at);
    bool called = bl_starts_with(at, "array") || bl_starts_with(at, "np.array") ||
                  bl_starts_with(at, "mat") || bl_starts_with(at, "Mat") ||
                  bl_starts_with(at, "tensor") || bl_starts_with(at, "QQ[");
    /* Sage and Oscar name the ring first. */
    if (called && (bl_starts_with(bracket, "(QQ,") || bl_starts_with(bracket, "(ZZ,"))) {
        memset(text->text + (bracket - text->text) + 1, ' ', 3);
    }
    if (*bracket == '\0' || strchr(OPENING, *bracket) == NULL || bracket < at ||
        (word > 0 && !(called && word <= strlen("np.array")))) {
        return NULL;
    }
    const char *first = bl_skip(bracket, OPENING DECORATION);
    return strspn(first, BL_DIGITS "+-.") > 0 ? bracket : NULL;
}

static bl_status locate_point(bl_status status, const unpacking *state)
{
    bl_locate_message(state->context, "line %ld, point %ld", (long)state->line,
                      (long)state->point_count + 1);
    return status;
}

static bl_status refuse_point(const unpacking *state, const char *reason)
{
    return locate_point(BL_FAIL(state->context, BL_BAD_INPUT, "%s", reason), state);
}

static bl_status end_point(unpacking *state)
{
    if (state->cells == 0) {
        return BL_OK;
    }
    state->width = state->point_count == 0 ? state->cells : state->width;
    if (state->cells != state->width) {
        return BL_REFUSE_LINE(state->context, state->line,
                              "point %ld has %ld coordinate%s, but the first has %ld",
                              (long)state->point_count + 1, (long)state->cells,
                              bl_plural(state->cells), (long)state->width);
    }
    if (state->commas && state->spaces) {
        return refuse_point(state, "a space stands inside a number, or a comma is missing");
    }
    state->point_count++;
    state->cells = 0;
    state->commas = state->spaces = false;
    bl_buffer_append(&state->rows, "\n");
    return BL_OK;
}

static bl_status take_number(unpacking *state, const char **at)
{
    bl_cell cell = {*at, strcspn(*at, OPENING CLOSING DECORATION ",;"), false};
    *at += cell.length;
    if (state->brackets.length == 0 && bl_cell_is(cell, ".")) {
        return BL_OK;
    }
    fmpq_t number;
    fmpq_init(number);
    bl_status status = bl_parse_number(number, cell.text, cell.length, state->context);
    fmpq_clear(number);
    if (status == BL_OK && state->brackets.length == 0) {
        status = BL_FAIL(state->context, BL_BAD_INPUT, "\"%.*s\" is outside the brackets",
                         BL_QUOTE_CELL(cell));
    }
    if (status != BL_OK) {
        return locate_point(status, state);
    }
    state->commas = state->commas || (state->cells > 0 && state->after_comma);
    state->spaces = state->spaces || (state->cells > 0 && !state->after_comma);
    bl_buffer_append(&state->rows, state->cells++ > 0 ? "," : "");
    bl_buffer_append_bytes(&state->rows, cell.text, cell.length);
    state->after_comma = false;
    return BL_OK;
}

static bl_status take_mark(unpacking *state, char mark)
{
    bl_buffer *open = &state->brackets;
    bool opens = strchr(OPENING, mark) != NULL;
    bool empty = mark == ','
                     ? state->after_comma
                     : !opens && state->after_comma && state->cells == 0 && open->length > 1;
    if (empty || (opens && state->cells > 0)) {
        return refuse_point(state, empty ? "a coordinate is missing" : "a bracket opens inside it");
    }
    state->after_comma = mark == ',' || opens;
    if (opens) {
        bl_buffer_append_bytes(open, &mark, 1);
        return bl_check_limit(state->context, BL_LIMIT_NESTING, (int64_t)open->length,
                              "the depth of brackets");
    }
    if (mark == ';' && open->length > 0 && open->text[open->length - 1] == '(') {
        return refuse_point(state, "put commas between coordinates, and use decimal points");
    }
    if (mark != ',' && mark != ';' &&
        (open->length == 0 || bl_closing_bracket(open->text[--open->length]) != mark)) {
        return BL_REFUSE_LINE(state->context, state->line,
                              "this '%c' closes no bracket of its kind", mark);
    }
    return mark == ',' ? BL_OK : end_point(state);
}

static bl_status unpack(unpacking *state, const char *at)
{
    while (*at != '\0') {
        if (*at == '#') {
            at += bl_line_length(at);
        } else if (strchr(DECORATION, *at) != NULL) {
            /* In a matrix with one pair of square brackets, a new line is a new row. */
            if (*at == '\n' && state->brackets.length == 1 && state->brackets.text[0] == '[' &&
                !state->after_comma) {
                BL_TRY(end_point(state));
            }
            state->line += *at++ == '\n';
        } else if (strchr(OPENING CLOSING ",;", *at) != NULL) {
            BL_TRY(take_mark(state, *at++));
        } else {
            BL_TRY(take_number(state, &at));
        }
    }
    if (state->brackets.length > 0) {
        return BL_REFUSE_LINE(state->context, state->line,
                              "the text ends with a bracket still open");
    }
    return BL_OK;
}

/* Singular's "matrix m[3][2] = 1, 6, ...;" lists its entries row by row. */
static bl_status unpack_sized(bl_buffer *rows, const char *at, bl_context *context)
{
    char *end = NULL;
    long height = strtol(strchr(at, '[') + 1, &end, 10);
    long width = bl_starts_with(end, "][") ? strtol(end + 2, &end, 10) : 0;
    long count = 0;
    at = end + strspn(end, "] \t\n");
    for (bool more = width > 0 && *at == '='; more; more = *at == ',') {
        at += 1 + strspn(at + 1, BL_WHITE);
        size_t length = strcspn(at, ",; \t\n");
        bl_buffer_append_bytes(rows, length > 0 ? at : "?", FLINT_MAX(1, length));
        bl_buffer_append(rows, ++count % width == 0 ? "\n" : ",");
        at += length + strspn(at + length, BL_WHITE);
    }
    if (count == 0 || count % width != 0 || count / width != height ||
        at[strspn(at, "; \t\n")] != '\0') {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "this matrix must list as many numbers as its size says, and nothing may follow it");
    }
    return BL_OK;
}

static bool is_sized_matrix(const char *at)
{
    bool typed = bl_starts_with(at, "matrix ") || bl_starts_with(at, "intmat ");
    return typed && bl_identifier_length(at + 7) > 0 && at[7 + bl_identifier_length(at + 7)] == '[';
}

/* GAP breaks a long number with a backslash at the end of the line. That line's end moves behind
 * the number, so that the lines below keep their numbers. */
static void join_broken_numbers(char *at)
{
    while ((at = strstr(at + 1, "\\\n")) != NULL) {
        if (strchr(BL_DIGITS "/", at[-1]) == NULL || strspn(at + 2, BL_DIGITS "/") == 0) {
            continue;
        }
        char *to = at;
        size_t breaks = 0;
        for (; at[0] == '\\' && at[1] == '\n'; breaks++) {
            size_t length = strspn(at + 2, BL_DIGITS "/");
            memmove(to, at + 2, length);
            to += length;
            at += 2 + length;
        }
        memset(to, ' ', breaks);
        memset(to + breaks, '\n', breaks);
        at--;
    }
}

bl_status bl_unpack_pasted(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    bl_scanner scanner = bl_scan_from_start(text, reading);
    bool sized = is_sized_matrix(scanner.at);
    const char *start = sized ? scanner.at : find_start(text, scanner.at);
    if (start == NULL) {
        return BL_OK;
    }
    join_broken_numbers(text->text + (start - text->text));
    unpacking state = {.line = scanner.line + bl_count_newlines(scanner.at, start),
                       .context = reading->context};
    bl_status status =
        sized ? unpack_sized(&state.rows, start, reading->context) : unpack(&state, start);
    bl_buffer_clear(&state.brackets);
    if (status == BL_OK) {
        bl_replace_text(text, &state.rows, form, ',');
    }
    bl_buffer_clear(&state.rows);
    return status;
}

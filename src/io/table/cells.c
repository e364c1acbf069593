#include "io/table/cells.h"

/* Beyond the limit on variables, since --columns may pick a few. */
enum { SPARE_COLUMNS = 10000 };

void bl_row_clear(bl_row *row)
{
    bl_free(row->cells);
    *row = (bl_row){0};
}

bl_cell bl_row_cell(const bl_row *row, slong column)
{
    return column < row->count ? row->cells[column] : (bl_cell){"", 0, false};
}

bool bl_cell_is(bl_cell cell, const char *text)
{
    return strlen(text) == cell.length && memcmp(cell.text, text, cell.length) == 0;
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

void bl_skip_line(bl_scanner *scanner)
{
    const char *newline = memchr(scanner->at, '\n', (size_t)(scanner->end - scanner->at));
    scanner->at = newline != NULL ? newline + 1 : scanner->end;
    scanner->line++;
}

bl_scanner bl_scan_text(const bl_buffer *text, slong skipped)
{
    bl_scanner scanner = {.at = text->text, .end = text->text + text->length, .line = 1};
    while (scanner.line <= skipped && scanner.at < scanner.end) {
        bl_skip_line(&scanner);
    }
    return scanner;
}

/* A spreadsheet's error value is a damaged cell, and "#," starts a header. */
static size_t comment_mark_length(const char *at)
{
    static const char *const errors[] = {"#N/A",  "#NV",   "#DIV/0", "#VALUE", "#WERT",
                                         "#REF!", "#NUM!", "#NAME?", "#NULL!", "#ZAHL"};
    if (*at >= '+' && *at <= '9' && *at != '/') {
        return 0;
    }
    if (*at == '%' || (at[0] == '/' && at[1] == '/')) {
        return *at == '%' ? 1 : 2;
    }
    if (bl_starts_with(at, "```")) {
        return bl_line_length(at);
    }
    size_t marks = *at == '#' ? strspn(at, "#") : 0;
    if (marks == 0 || at[marks] == ',' || at[marks] == ';' || (marks > 1 && at[marks] == '\t')) {
        return 0;
    }
    for (size_t i = 0; i < BL_COUNT_OF(errors); i++) {
        if (bl_starts_with(at, errors[i])) {
            return 0;
        }
    }
    return marks;
}

void bl_skip_comments(bl_scanner *scanner)
{
    while (scanner->at < scanner->end) {
        const char *first = scanner->at;
        while (is_blank(*first)) {
            first++;
        }
        size_t mark = comment_mark_length(first);
        if (mark > 0) {
            scanner->comment = first + mark;
            scanner->comment_count++;
        } else if (*first != '\n' && first < scanner->end) {
            return;
        }
        bl_skip_line(scanner);
    }
}

static const char *skip_padding(const char *at, char separator)
{
    while (*at == ' ' || (*at == '\t' && separator != '\t')) {
        at++;
    }
    return at;
}

static bool ends_cell(char character, char separator)
{
    return character == separator || character == '\n' || character == '\0' ||
           (character == '\t' && separator == ' ');
}

static bl_cell trimmed(const char *start, const char *end, bool quoted)
{
    while (start < end && is_blank(*start)) {
        start++;
    }
    while (start < end && is_blank(end[-1])) {
        end--;
    }
    return (bl_cell){start, (size_t)(end - start), quoted};
}

/* False, with nothing consumed, unless a closing quote ends the cell. */
static bool scan_quoted(bl_cell *cell, bl_scanner *scanner)
{
    const char *start = scanner->at + 1;
    slong newlines = 0;
    for (const char *at = start; at < scanner->end; at++) {
        newlines += *at == '\n';
        if (*at != '"' || *++at == '"') {
            continue;
        }
        const char *next = scanner->separator == ' ' ? at : skip_padding(at, scanner->separator);
        if (!ends_cell(*next, scanner->separator)) {
            return false;
        }
        *cell = trimmed(start, at - 1, true);
        scanner->at = next;
        scanner->line += newlines;
        return true;
    }
    return false;
}

static bl_cell scan_plain(bl_scanner *scanner)
{
    const char *start = scanner->at;
    const char *at = start;
    char separator = scanner->separator;
    while (!ends_cell(*at, separator)) {
        at++;
    }
    /* Between spaces, a unit stays with its name: "x (mm)". */
    if (separator == ' ' && (unsigned char)*start >= 'A' && *start != '[' && *at == ' ' &&
        (at[1] == '(' || at[1] == '[')) {
        const char *close = at + strcspn(at, ")]\n");
        if ((*close == ')' || *close == ']') && ends_cell(close[1], separator)) {
            at = close + 1;
        }
    }
    scanner->at = at;
    return trimmed(start, at, false);
}

static bl_status scan_line(bl_row *row, bl_scanner *scanner, bl_context *context)
{
    row->count = 0;
    row->line = scanner->line;
    for (bool more = true; more;) {
        if (row->count == row->capacity) {
            /* A wide row's cells each get a buffer too, which is several times their size. */
            BL_TRY(scanner->wide
                       ? bl_reserve(context, 8.0 * (double)row->count * sizeof(bl_cell),
                                    "a row of the table")
                       : bl_check_limit(context, BL_LIMIT_VARIABLES, row->count - SPARE_COLUMNS,
                                        "the number of columns"));
            row->capacity = 2 * row->capacity + 8;
            BL_RESIZE(row->cells, bl_cell, row->capacity);
        }
        bl_cell *cell = &row->cells[row->count++];
        scanner->at = skip_padding(scanner->at, scanner->separator);
        if (*scanner->at != '"' || !scan_quoted(cell, scanner)) {
            *cell = scan_plain(scanner);
        }
        /* Such a cell has swallowed rows. A name may be wrapped once or twice. */
        if (scanner->line > row->line + row->count + 1) {
            return BL_REFUSE_LINE(context, row->line,
                                  "a quote opens here, and closes only on line %ld",
                                  (long)scanner->line);
        }
        row->width = cell->length > 0 ? row->count : row->width;
        more = *scanner->at != '\n' && *scanner->at != '\0';
        scanner->at += *scanner->at != '\0';
    }
    scanner->line++;
    return BL_OK;
}

bl_status bl_next_row(bl_row *row, bl_scanner *scanner, bl_context *context)
{
    row->width = 0;
    while (row->width == 0 && (bl_skip_comments(scanner), scanner->at < scanner->end)) {
        BL_TRY(scan_line(row, scanner, context));
    }
    return BL_OK;
}

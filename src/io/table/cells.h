/* Lines into cells. Not libcsv: messages need line numbers, and runs of spaces separate too. */
#ifndef BL_IO_TABLE_CELLS_H
#define BL_IO_TABLE_CELLS_H

#include "core/number.h"
#include "io/decode/text.h"

/* Part of the text, trimmed, and without its quotes. */
typedef struct {
    const char *text;
    size_t length;
    bool quoted;
} bl_cell;

/* Start from {0}. */
typedef struct {
    bl_cell *cells;
    slong count, capacity;
    slong width; /* up to the last cell that is not empty */
    slong line;
} bl_row;

typedef struct {
    const char *at, *end;
    slong line;          /* of `at`, from 1 */
    char separator;      /* ' ' stands for any run of spaces and tabs */
    const char *comment; /* the last comment passed, after its mark */
    slong comment_count;
    bool wide; /* a row holds one coordinate of all the points */
} bl_scanner;

void bl_row_clear(bl_row *row);
/* An empty cell past the end. */
bl_cell bl_row_cell(const bl_row *row, slong column);

/* At the first line that follows those `skipped`. */
bl_scanner bl_scan_text(const bl_buffer *text, slong skipped);
/* Moves past blank lines and comments. */
void bl_skip_comments(bl_scanner *scanner);
void bl_skip_line(bl_scanner *scanner);

/* The next row that is not empty; its width is 0 at the end of the text. */
bl_status bl_next_row(bl_row *row, bl_scanner *scanner, bl_context *context);

/* For "%.*s". */
#define BL_QUOTE_CELL(cell) BL_QUOTE((cell).text, (cell).length)
/* As BL_FAIL for bad input, with the line before the message. */
#define BL_REFUSE_LINE(context, line, ...)                                                         \
    (bl_set_message((context), __VA_ARGS__),                                                       \
     bl_locate_message((context), "line %ld", (long)(line)), BL_BAD_INPUT)

bool bl_cell_is(bl_cell cell, const char *text);

static inline bool bl_cell_holds(bl_cell cell, char character)
{
    return memchr(cell.text, character, cell.length) != NULL;
}

static inline bool bl_cells_equal(bl_cell left, bl_cell right)
{
    return left.length == right.length && memcmp(left.text, right.text, left.length) == 0;
}

/* As strspn, within the cell. */
static inline size_t bl_cell_span(bl_cell cell, size_t from, const char *characters)
{
    size_t at = from;
    while (at < cell.length && strchr(characters, cell.text[at]) != NULL) {
        at++;
    }
    return at - from;
}

#endif

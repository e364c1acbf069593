/* Lines into cells. Not libcsv: messages need line numbers, and runs of spaces separate too. */
#ifndef BL_IO_TABLE_CELLS_H
#define BL_IO_TABLE_CELLS_H

#include "core/number.h"

#include <string.h>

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

/* Moves past blank lines and comments. */
void bl_skip_comments(bl_scanner *scanner);
void bl_skip_line(bl_scanner *scanner);

/* The next row that is not empty; its width is 0 at the end of the text. */
bl_status bl_next_row(bl_row *row, bl_scanner *scanner, bl_context *context);

/* For "%.*s". */
#define BL_QUOTE_CELL(cell) bl_cell_quoted_length(cell), (cell).text
int bl_cell_quoted_length(bl_cell cell);
bool bl_cell_is(bl_cell cell, const char *text);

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

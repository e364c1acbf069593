/* From a file's text to a table of exact numbers: its form, its layout, its columns, its body.
 *
 * Each number is read exactly as it is written, and the same on any number of threads. A column is
 * left out unasked only if it is an unnamed index, or each of its cells is a word, a label such as
 * P1, or a date (see left_out.h); that and each skipped row get a note. Any other cell that holds a
 * digit is read or refused, with its line and column. */
#ifndef BL_IO_TABLE_TABLE_H
#define BL_IO_TABLE_TABLE_H

#include "io/table/numerals.h"
#include "options/options.h"

/* About a millisecond of reading. */
enum { BL_ROWS_PER_POLL = 4096 };

/* What is known of a text that was unpacked into plain rows. Start from {0}. */
typedef struct {
    char separator;    /* or 0 */
    bool transposed;   /* the text's columns are the points */
    bool rearranged;   /* its lines are no longer those of the file */
    slong coordinates; /* if not 0, the columns after so many hold something else */
    bl_buffer names;   /* of the columns, between spaces, if no row holds them */
} bl_form;

typedef struct {
    const char *source;
    const bl_options *options;
    bl_context *context;
    bool secondary; /* it goes with a table of points, whose "columns" it need not have */
} bl_reading;

/* Where the rows are, and how they are written. */
typedef struct {
    const bl_reading *reading;
    bl_form form;
    bl_scanner body;
    bl_decimal_mark mark;
    bl_row header; /* width 0 if there is none */
    bl_row first;  /* the first row of the body */
    slong width;   /* columns that may hold something */
    slong shift;   /* 1 where the header leaves out a column of row names */
} bl_layout;

typedef struct {
    slong row_count, column_count;
    fmpq *numbers;    /* row by row, from _fmpq_vec_init */
    bl_value *titles; /* of the columns as written, or NULL */
} bl_table;

/* In these, a message starts with "line N", and the caller adds the source. */

/* Rewrites a table in the form of another program as plain rows, and transposes it if asked. */
bl_status bl_unpack_form(bl_buffer *text, bl_form *form, const bl_reading *reading);

/* Sets the scanner past the lines to skip, with its separator. True if that was guessed. */
bool bl_start_rows(bl_scanner *scanner, const bl_buffer *text, const bl_form *form,
                   const bl_options *options);
bl_decimal_mark bl_stated_mark(const bl_options *options);

bool bl_row_is_names(const bl_row *row);
bool bl_row_has_spaces(const bl_row *row);
/* Is each cell a known unit, or a dash for none? */
bool bl_row_spells_units(const bl_row *row);
/* R and pandas print each name flush right above its column, and none above the row names. Both
 * lines start at or after `floor`. */
bool bl_row_heads_frame(const bl_row *names, const bl_row *row, const char *floor);
/* Takes the comment above the first row as the header, unless it is prose that happens to fit. */
bl_status bl_adopt_comment(bl_layout *layout);

/* `layout` starts zeroed but for its `reading` and `form`. */
bl_status bl_find_layout(bl_layout *layout, const bl_buffer *text);
bl_cell bl_layout_title(const bl_layout *layout, slong column);

/* Gives the columns to read, in order; free `*columns`. `watched` is set where the others were
 * left out only because their first cell is no number. */
bl_status bl_choose_columns(slong **columns, slong *count, bool *watched, const bl_layout *layout);
/* 1 if the first column is an unnamed index, else 0. */
slong bl_layout_index_columns(const bl_layout *layout);
void bl_note_skipped_column(const bl_layout *layout, slong column);

bl_status bl_read_body(bl_table *table, const bl_layout *layout);

/* A usable variable name for a title; empty if it has no Latin or Greek letter, or digit. */
void bl_buffer_name(bl_buffer *name, const char *title, size_t length);
/* Distinct names for a list of titles; NULL for NULL. */
bl_value *bl_names_for_titles(const bl_value *titles);

#endif

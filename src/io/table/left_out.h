/* What may be left out of a table unasked: words, labels such as P1, dates and row numbers.
 * Whatever could be a measurement is refused instead. */
#ifndef BL_IO_TABLE_LEFT_OUT_H
#define BL_IO_TABLE_LEFT_OUT_H

#include "io/table/table.h"

typedef enum {
    BL_TITLE_SILENT,   /* or absent */
    BL_TITLE_INDEX,    /* the unnamed first column of a data frame */
    BL_TITLE_TEXT,     /* id, name, remark */
    BL_TITLE_LABELS,   /* sample, station */
    BL_TITLE_QUANTITY, /* price, latitude, or anything with a unit */
} bl_title_kind;

/* A column that is left out, and what its title and first cell say of it. */
typedef struct {
    slong column;
    bl_title_kind title;
    const char *units; /* the first cell is one of these, and follows a number; or NULL */
    bool alone;        /* only one column is read */
} bl_left_out;

bl_left_out bl_left_out_column(const bl_layout *layout, slong column, slong columns_read);

/* Fails, with a message that lacks the place, unless the row's cell may be left out. The
 * table has at most `row_count` rows. */
bl_status bl_check_left_out(const bl_left_out *left, const bl_layout *layout, const bl_row *row,
                            slong row_count, bl_context *context);

#endif

/* What a cell holds, and numbers with commas in them. */
#ifndef BL_IO_TABLE_NUMERALS_H
#define BL_IO_TABLE_NUMERALS_H

#include "io/table/cells.h"

typedef enum { BL_MARK_UNKNOWN, BL_MARK_POINT, BL_MARK_COMMA } bl_decimal_mark;

typedef enum {
    BL_CELL_EMPTY,
    BL_CELL_NUMBER,    /* under one decimal mark or the other */
    BL_CELL_MISSING,   /* NaN, NA, #N/A and the like */
    BL_CELL_MALFORMED, /* meant as a number: "1 234", "12 cm", "5%" */
    BL_CELL_DIGITS,    /* a label, or a slip of the finger: "1O", "2024-01-31" */
    BL_CELL_WORD
} bl_cell_kind;

bl_cell_kind bl_cell_kind_of(bl_cell cell);
slong bl_row_count_kind(const bl_row *row, bl_cell_kind kind);

/* 1 for "+" and -1 for "-", as the levels of a designed experiment; else 0. */
int bl_cell_sign(bl_cell cell);

/* Could the mark be grouping thousands, as in 1,234? */
bool bl_cell_is_grouped(bl_cell cell, char mark);

/* Where the mark is known, the other one may group thousands. Where not, either is decimal. */
bl_status bl_cell_number(fmpq_t number, bl_cell cell, bl_decimal_mark mark, bl_context *context);

#endif

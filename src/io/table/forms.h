/* Tables in the forms of other programs, rewritten as plain rows before anything else is read.
 * Each step looks at a few lines, and leaves a text that is not of its form alone. */
#ifndef BL_IO_TABLE_FORMS_H
#define BL_IO_TABLE_FORMS_H

#include "io/table/table.h"

/* At the first line that is neither skipped nor a comment. */
bl_scanner bl_scan_from_start(const bl_buffer *text, const bl_reading *reading);
/* Takes `rows` as the text, whose lines are then no longer those of the file. */
void bl_replace_text(bl_buffer *text, bl_buffer *rows, bl_form *form, char separator);
/* The bytes of the name at that place: a letter, and then letters, digits and underscores. */
size_t bl_identifier_length(const char *at);

/* The vertices of an ASCII PLY file. */
bl_status bl_unpack_ply(bl_buffer *text, bl_form *form, const bl_reading *reading);
/* A matrix or a tabular in LaTeX. */
bl_status bl_unpack_latex(bl_buffer *text, bl_form *form, const bl_reading *reading);
/* Named lists, one for each coordinate or each point. */
bl_status bl_unpack_lists(bl_buffer *text, bl_form *form, const bl_reading *reading);
/* Points in brackets. */
bl_status bl_unpack_pasted(bl_buffer *text, bl_form *form, const bl_reading *reading);
/* A log in which each line tags its numbers, as in "x=1 y=2". */
bl_status bl_unpack_tags(bl_buffer *text, bl_form *form, const bl_reading *reading);

#endif

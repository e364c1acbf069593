/* The vertices of an ASCII PLY file. Its header becomes one line of names, and its faces go. */
#include "io/table/forms.h"

#include <stdlib.h>

typedef struct {
    bl_buffer names;
    long vertices, rows_before;
    bool in_vertices;
} ply_header;

static bl_status read_header(ply_header *header, bl_scanner *scanner, bl_context *context)
{
    for (; scanner->at < scanner->end && !bl_starts_with(scanner->at, "end_header");
         bl_skip_line(scanner)) {
        const char *line = scanner->at;
        const char *end = line + bl_line_length(line);
        while (end > line && end[-1] == ' ') {
            end--;
        }
        const char *last = end;
        while (last > line && last[-1] != ' ') {
            last--;
        }
        if (bl_starts_with(line, "element ")) {
            long count = FLINT_MIN(FLINT_MAX(0, strtol(last, NULL, 10)), scanner->end - line);
            header->in_vertices = bl_starts_with(line, "element vertex ");
            header->rows_before += header->vertices == 0 && !header->in_vertices ? count : 0;
            header->vertices = header->in_vertices ? count : header->vertices;
        } else if ((bl_starts_with(line, "format ") && !bl_starts_with(line, "format ascii")) ||
                   (header->in_vertices && bl_starts_with(line, "property list"))) {
            return BL_REFUSE_LINE(context, scanner->line,
                                  "only ASCII PLY with plain numbers for its vertices is read");
        } else if (header->in_vertices && bl_starts_with(line, "property ")) {
            bl_buffer_printf(&header->names, "%.*s ", (int)(end - last), last);
        }
    }
    return scanner->at < scanner->end && header->vertices > 0 && header->names.length > 0
               ? BL_OK
               : BL_FAIL(context, BL_BAD_INPUT, "this PLY file has no vertices, or no end_header");
}

static bl_status keep_vertices(bl_buffer *text, bl_scanner *scanner, const ply_header *header,
                               bl_context *context)
{
    for (long i = 0; i <= header->rows_before && scanner->at < scanner->end; i++) {
        bl_skip_line(scanner);
    }
    /* Empty lines keep the rows at their numbers. */
    bl_buffer rows = {0};
    for (slong line = 2; line < scanner->line; line++) {
        bl_buffer_append(&rows, "\n");
    }
    bl_buffer_printf(&rows, "%s\n", header->names.text);
    const char *first = scanner->at;
    long found = 0;
    for (; found < header->vertices && (bl_skip_comments(scanner), scanner->at < scanner->end);
         found++) {
        bl_skip_line(scanner);
    }
    bl_buffer_append_bytes(&rows, first, (size_t)(scanner->at - first));
    bl_buffer_clear(text);
    *text = rows;
    return found == header->vertices
               ? BL_OK
               : BL_FAIL(context, BL_BAD_INPUT, "this PLY file ends before its last vertex");
}

bl_status bl_unpack_ply(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    if (!bl_starts_with(text->text, "ply\n") || bl_options_get(reading->options, "skip") != NULL ||
        strstr(text->text, "\nformat ") == NULL) {
        return BL_OK;
    }
    bl_scanner scanner = bl_scan_text(text, 0);
    ply_header header = {0};
    bl_status status = read_header(&header, &scanner, reading->context);
    if (status == BL_OK) {
        form->separator = ' ';
        form->coordinates = bl_starts_with(header.names.text, "x y z ") ? 3 : 0;
        status = keep_vertices(text, &scanner, &header, reading->context);
    }
    bl_buffer_clear(&header.names);
    return status;
}

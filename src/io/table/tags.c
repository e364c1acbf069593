/* Logs that tag their numbers: "Raw:46,496,-30", or "x=1.5 y=2". */
#include "io/table/forms.h"

#define GAPS " \t,;"

/* A device prints a few lines of greeting before its first reading. */
enum { SNIFFED_LINES = 20 };

typedef struct {
    bl_buffer tags;  /* each followed by a space */
    bl_buffer cells; /* the line without them */
    slong tag_count, number_count;
    bool fused; /* some tag would share a cell with its number */
} tagged_line;

/* False unless the line is nothing but numbers, some of them tagged. */
static bool split_line(tagged_line *line, const char *at)
{
    size_t length = bl_line_length(at);
    bool delimited = strcspn(at, ",;\t\n") < length;
    line->tags.length = line->cells.length = 0;
    line->tag_count = line->number_count = 0;
    line->fused = false;
    for (const char *end = at + length; at < end;) {
        size_t gap = strspn(at, GAPS);
        bl_buffer_append_bytes(&line->cells, at, gap);
        at += gap;
        size_t name = bl_identifier_length(at);
        const char *mark = bl_skip(at + name, " ");
        if (name > 0 && (*mark == ':' || *mark == '=')) {
            bl_buffer_printf(&line->tags, "%.*s ", (int)name, at);
            line->tag_count++;
            at = mark + 1 + strspn(mark + 1, " ");
            line->fused = line->fused || at == mark + 1 || (delimited && *at != '\t');
            at += *at == '\t';
        } else if (at == end) {
            break;
        }
        size_t cell = strcspn(at, GAPS "\n");
        if (!bl_spells_number(at, cell)) {
            return false;
        }
        bl_buffer_append_bytes(&line->cells, at, cell);
        line->number_count++;
        at += cell;
    }
    return line->tag_count > 0;
}

/* One tag alone may number its rows: P1, P2. */
static bool have_same_tags(const tagged_line *one, const tagged_line *other)
{
    const char *left = bl_buffer_text(&one->tags);
    const char *right = bl_buffer_text(&other->tags);
    size_t stem = strcspn(left, BL_DIGITS " ");
    if (one->tag_count == 1 && other->tag_count == 1 && one->number_count > 1) {
        return stem == strcspn(right, BL_DIGITS " ") && strncmp(left, right, stem) == 0;
    }
    return one->tag_count == other->tag_count && strcmp(left, right) == 0;
}

/* A log has no row of plain numbers above it, and a title such as "Date:2024" has such rows or a
 * header below it. */
static bool find_log(tagged_line *first, tagged_line *next, bl_scanner *scanner)
{
    bool mixed = false;
    for (int i = 0; i < SNIFFED_LINES && scanner->at < scanner->end; i++) {
        bl_scanner below = *scanner;
        bl_skip_line(&below);
        bl_skip_comments(&below);
        if (split_line(first, scanner->at) && first->fused &&
            ((below.at == below.end && !mixed) ||
             strncmp(below.at, scanner->at, strcspn(scanner->at, ":=") + 1) == 0 ||
             (split_line(next, below.at) &&
              (first->number_count > 1 || have_same_tags(first, next))))) {
            return true;
        }
        if (first->tag_count == 0 && first->number_count > 0) {
            return false;
        }
        mixed = mixed || (first->tag_count > 0 && first->number_count > 0);
        *scanner = below;
    }
    return false;
}

static bl_status rewrite(bl_buffer *rows, const tagged_line *first, tagged_line *line,
                         bl_scanner scanner, bl_context *context)
{
    for (slong count = 0, first_line = scanner.line; scanner.at < scanner.end; count++) {
        const char *start = scanner.at;
        bool tagged = split_line(line, start) && have_same_tags(first, line);
        if (!tagged && strspn(start, GAPS) < bl_line_length(start)) {
            return BL_REFUSE_LINE(
                context, scanner.line,
                "\"%.*s\" is not numbers with the tags of line %ld; keep one kind of line",
                BL_QUOTE(start, bl_line_length(start)), (long)first_line);
        }
        bl_buffer_append_bytes(rows, line->cells.text, line->cells.length);
        const char *end = start + bl_line_length(start);
        bl_skip_line(&scanner);
        bl_skip_comments(&scanner);
        bl_buffer_append_bytes(rows, end, (size_t)(scanner.at - end));
        BL_TRY(count % BL_ROWS_PER_POLL == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

bl_status bl_unpack_tags(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    bl_scanner scanner = bl_scan_from_start(text, reading);
    tagged_line first = {0};
    tagged_line line = {0};
    bl_buffer rows = {0};
    bl_status status = BL_OK;
    if (find_log(&first, &line, &scanner)) {
        bl_buffer_append_bytes(&rows, text->text, (size_t)(scanner.at - text->text));
        status = rewrite(&rows, &first, &line, scanner, reading->context);
    }
    if (status == BL_OK && rows.length > 0) {
        if (first.tag_count == first.number_count && !form->transposed) {
            bl_buffer_append(&form->names, first.tags.text);
        } else {
            bl_note(reading->context, "%s: the tags, such as \"%.*s\", were passed over",
                    reading->source, (int)strcspn(first.tags.text, " "), first.tags.text);
        }
        bl_buffer untagged = rows;
        rows = *text;
        *text = untagged;
    }
    bl_buffer_clear(&rows);
    bl_buffer_clear(&first.tags);
    bl_buffer_clear(&first.cells);
    bl_buffer_clear(&line.tags);
    bl_buffer_clear(&line.cells);
    return status;
}

#include "io/table/forms.h"

#include <stdlib.h>

static slong count_cells(const char *line)
{
    slong cells = 0;
    for (; *(line += strspn(line, " \t,;")) != '\0' && *line != '\n'; cells++) {
        line += strcspn(line, " \t,;\n");
    }
    return cells;
}

/* A first line that gives the number of rows, and perhaps of columns. */
static bl_status drop_count(bl_buffer *text, const bl_reading *reading)
{
    bl_scanner scanner = bl_scan_from_start(text, reading);
    const char *start = bl_skip(scanner.at, " \t");
    size_t length = strspn(start, BL_DIGITS " \t");
    slong cells = count_cells(start);
    if (start[length] != '\n' || cells == 0 || cells > 2 || length > 3 * BL_LONGEST_COUNT) {
        return BL_OK;
    }
    char *second = NULL;
    long stated = strtol(start, &second, 10);
    long line = (long)scanner.line;
    bl_skip_line(&scanner);
    bl_skip_comments(&scanner);
    slong width = count_cells(scanner.at);
    bool decimal_comma = bl_options_is(reading->options, "decimal", "comma") &&
                         strcspn(scanner.at, " \t;\n") == bl_line_length(scanner.at);
    if (width < 2 || decimal_comma || (cells == 2 && strtol(second, NULL, 10) != width)) {
        return BL_OK;
    }
    long rows = strcspn(scanner.at, BL_DIGITS "\n") == bl_line_length(scanner.at) ? -1 : 0;
    for (; scanner.at < scanner.end; bl_skip_comments(&scanner)) {
        bl_skip_line(&scanner);
        rows++;
    }
    if (cells == width) {
        if (rows == stated) {
            bl_note(reading->context,
                    "%s, line %ld: read as a point; if it counts the rows and columns, give "
                    "--skip %ld",
                    reading->source, line, line);
        }
        return BL_OK;
    }
    if (rows != stated) {
        return BL_REFUSE_LINE(reading->context, line,
                              "this is no row, and as a count it is wrong, since %ld follow%s; "
                              "correct it, or give --skip %ld",
                              rows, rows == 1 ? "s" : "", line);
    }
    bl_note(reading->context, "%s, line %ld: taken as the number of rows", reading->source, line);
    memset(text->text + (start - text->text), ' ', length);
    return BL_OK;
}

static bl_status append_transposed(bl_buffer *columns, const bl_row *row, char separator,
                                   bl_context *context)
{
    for (slong j = 0; j < row->count; j++) {
        bl_cell cell = row->cells[j];
        const char *quote = cell.quoted ? "\"" : "";
        bl_buffer_append(columns + j, quote);
        bl_buffer_append_bytes(columns + j, cell.text, cell.length);
        bl_buffer_printf(columns + j, "%s%c", quote, separator);
    }
    return bl_poll(context);
}

static bl_status transpose(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    bl_context *context = reading->context;
    bl_scanner scanner = {.wide = true};
    bl_start_rows(&scanner, text, form, reading->options);
    bl_row row = {0};
    bl_status status = bl_next_row(&row, &scanner, context);
    slong width = status == BL_OK ? row.width : 0;
    slong first_line = row.line;
    bl_buffer *columns = BL_NEW(bl_buffer, width);
    while (status == BL_OK && row.width > 0) {
        if (row.width != width) {
            status = BL_REFUSE_LINE(context, row.line,
                                    "%ld cell%s, but line %ld has %ld; a table for --transpose has "
                                    "rows of one length, and --skip passes over titles",
                                    (long)row.width, bl_plural(row.width), (long)first_line,
                                    (long)width);
            break;
        }
        row.count = width;
        status = append_transposed(columns, &row, scanner.separator, context);
        status = status == BL_OK ? bl_next_row(&row, &scanner, context) : status;
    }
    bl_buffer rows = {0};
    for (slong j = 0; j < width; j++) {
        /* A first cell such as #N/A or % must not start a comment. */
        if (status == BL_OK && strchr("#%/", columns[j].text[0]) != NULL) {
            status = BL_FAIL(context, BL_BAD_INPUT, "line %ld, column %ld: this is not a number",
                             (long)first_line, (long)j + 1);
        }
        bl_buffer_append_bytes(&rows, columns[j].text, columns[j].length - 1);
        bl_buffer_append(&rows, "\n");
        bl_buffer_clear(columns + j);
    }
    bl_free(columns);
    bl_row_clear(&row);
    if (status == BL_OK) {
        bl_replace_text(text, &rows, form, scanner.separator);
    }
    bl_buffer_clear(&rows);
    return status;
}

/* In these a line of sizes would pass for a point. */
static bl_status refuse_sized_formats(const char *text, const bl_reading *reading)
{
    bool off = bl_starts_with(text, "OFF\n");
    if (bl_options_get(reading->options, "skip") != NULL ||
        (!off && !bl_starts_with(text, "%%MatrixMarket"))) {
        return BL_OK;
    }
    return BL_FAIL(reading->context, BL_BAD_INPUT,
                   "line 1: the format %s is not read; keep only rows that are points, and pass "
                   "over the line of sizes with --skip",
                   off ? "OFF" : "Matrix Market");
}

/* Blanks the label of a shell's answer, as in GP's "%1 = [1, 6; 2, 3]", which is no comment. */
static void blank_answer_label(char *text)
{
    size_t digits = text[0] == '%' ? bl_count_digits(text + 1) : 0;
    if (digits > 0 && bl_starts_with(text + 1 + digits, " = [")) {
        memset(text, ' ', digits + 3);
    }
}

bl_status bl_unpack_form(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    static bl_status (*const steps[])(bl_buffer *, bl_form *, const bl_reading *) = {
        bl_unpack_ply, bl_unpack_latex, bl_unpack_lists, bl_unpack_pasted, bl_unpack_tags};
    BL_TRY(refuse_sized_formats(text->text, reading));
    blank_answer_label(text->text);
    form->transposed = bl_options_flag(reading->options, "transpose");
    for (size_t i = 0; form->separator == '\0' && i < BL_COUNT_OF(steps); i++) {
        BL_TRY(steps[i](text, form, reading));
    }
    BL_TRY(form->separator == '\0' ? drop_count(text, reading) : BL_OK);
    return form->transposed ? transpose(text, form, reading) : BL_OK;
}

/* Tells titles, the header and the first row of numbers apart. */
#include "io/table/table.h"

enum {
    MOST_TITLE_ROWS = 100, /* instruments write long preambles */
    SAMPLED_ROWS = 1000    /* so many rows do not all look like one decimal number by chance */
};

/* The first rows of the file, and the scanner just before each. */
typedef struct {
    bl_row rows[MOST_TITLE_ROWS];
    bl_scanner before[MOST_TITLE_ROWS];
    slong count;
} opening;

/* pandas calls unnamed columns 0, 1, ..., after the empty name of its index. */
static bool is_numbered_header(const opening *top)
{
    const bl_row *row = &top->rows[0];
    slong start = row->cells[0].length == 0;
    bool numbered = start > 0 ? row->width > 1 && row[1].cells[0].length > 0
                              : bl_row_heads_frame(row, row + 1, top->before[0].at);
    for (slong j = start; numbered && j < row->width; j++) {
        char name[24];
        (void)snprintf(name, sizeof name, "%ld", (long)(j - start));
        numbered = bl_cell_is(row->cells[j], name);
    }
    return numbered;
}

/* As "Run 3" or "Date,2024" is; a row of measurements has more numbers, or starts with one. */
static bool could_be_title(const bl_row *row, char separator)
{
    slong numbers = bl_row_count_kind(row, BL_CELL_NUMBER);
    bl_cell_kind first = bl_cell_kind_of(row->cells[0]);
    return (first == BL_CELL_WORD && (numbers <= 1 || separator == ' ')) ||
           (numbers == 0 && row->width == 1);
}

/* Units below the names, where a dash or a digit keeps them from being a row of words. */
static bool is_units_row(const opening *top, slong index)
{
    const bl_row *row = &top->rows[index];
    return index > 0 && row[-1].width == row->width && bl_row_is_names(row - 1) &&
           bl_row_spells_units(row);
}

/* The first row of the body: the one after a row of names, else the first that is not all words. */
static slong find_body(const opening *top, char separator)
{
    slong first_other = -1;
    for (slong i = 0; i < top->count; i++) {
        const bl_row *row = &top->rows[i];
        if (bl_row_is_names(row) || (first_other < 0 && is_units_row(top, i))) {
            continue;
        }
        if (i > 0 && (bl_row_is_names(row - 1) || is_units_row(top, i - 1)) &&
            bl_row_count_kind(row, BL_CELL_NUMBER) > 0 && row[-1].width + 1 >= row->width &&
            (separator != ' ' || row[-1].width <= row->width)) {
            return first_other > 0 && top->rows[first_other - 1].width == row->width &&
                           row->width > 1
                       ? first_other
                       : i;
        }
        first_other = first_other < 0 ? i : first_other;
        if (!could_be_title(row, separator)) {
            break;
        }
    }
    return first_other;
}

static bool is_units(const bl_row *row)
{
    bool bracketed = true;
    bool repeats = false;
    for (slong j = 0; j < row->width; j++) {
        bl_cell cell = row->cells[j];
        bracketed = bracketed && (cell.length == 0 || cell.text[0] == '(' || cell.text[0] == '[');
        repeats = repeats || (j > 0 && cell.length > 0 && bl_cells_equal(cell, row->cells[j - 1]));
    }
    return bracketed || repeats;
}

/* Refuses rows like "1,234" if all could be one decimal, and they look it or have just one name. */
static bl_status refuse_comma_doubt(const bl_layout *layout, bool under_one_name,
                                    bl_context *context)
{
    bl_scanner scanner = layout->body;
    bl_row row = {0};
    bl_status status = BL_OK;
    bool possible = true;
    bool thousands = true;
    bool padded = false;
    scanner.separator = ';';
    for (int i = 0; possible && i < SAMPLED_ROWS &&
                    (status = bl_next_row(&row, &scanner, context)) == BL_OK && row.width > 0;
         i++) {
        bl_cell cell = row.cells[0];
        const char *comma = memchr(cell.text, ',', cell.length);
        possible = row.width == 1 && !cell.quoted && bl_cell_kind_of(cell) == BL_CELL_NUMBER &&
                   !bl_cell_holds(cell, '.');
        thousands = thousands && (comma == NULL || cell.text + cell.length - comma == 4);
        padded = padded || (comma != NULL && comma[1] == '0' && bl_is_digit(comma[2]));
    }
    bl_row_clear(&row);
    if (status != BL_OK || !possible || !(thousands || padded || under_one_name)) {
        return status;
    }
    const bl_row *first = &layout->first;
    return BL_REFUSE_LINE(
        context, first->line,
        "is \"%.*s,%.*s\" one number or two? For two give --separator comma; "
        "for one, --decimal comma (or, if the comma groups thousands, --separator "
        "semicolon --decimal point)",
        BL_QUOTE_CELL(first->cells[0]), BL_QUOTE_CELL(first->cells[1]));
}

static void take_row(bl_row *row, opening *top, slong index)
{
    *row = top->rows[index];
    top->rows[index] = (bl_row){.line = row->line};
}

/* R's write.table names no column for its row names, which it quotes; nor does a printed frame. */
static bool has_row_names(const bl_row *names, const bl_row *first, const bl_scanner *start)
{
    return (names->width + 1 == first->width && names->cells[0].quoted && first->cells[0].quoted &&
            !first->cells[1].quoted) ||
           (start->separator == ' ' && bl_row_heads_frame(names, first, start->at));
}

/* The row above the body is the header, a line of units below the header, or a title. */
static bl_status choose_header(slong *header, const opening *top, slong body, char separator,
                               bl_context *context)
{
    const bl_row *first = &top->rows[body];
    const bl_row *names = first - 1;
    *header = -1;
    /* MATLAB and Octave print "A =" above a matrix. */
    if (body == 0 || bl_cell_is(names->cells[names->width - 1], "=") ||
        (names->width == 1 && first->width > 1 && !has_row_names(names, first, top->before))) {
        return BL_OK;
    }
    *header = body - 1;
    if (is_units_row(top, body - 1) && first->width > 1) {
        *header = body - 2;
        return BL_OK;
    }
    if (body < 2 || !bl_row_is_names(names - 1) || names[-1].width != first->width ||
        first->width == 1) {
        return BL_OK;
    }
    if (is_units(names)) {
        *header = body - 2;
    } else if (separator != ' ' && !bl_row_has_spaces(names - 1) && names->width == first->width) {
        return BL_REFUSE_LINE(context, names->line,
                              "a second row of words, after line %ld; correct it, or if it is the "
                              "header give --skip %ld",
                              (long)names[-1].line, (long)names->line - 1);
    }
    return BL_OK;
}

static void note_skipped_rows(const opening *top, slong header, slong body,
                              const bl_reading *reading)
{
    for (slong i = 0; i < body; i++) {
        if (i != header) {
            bl_note(reading->context, "%s, line %ld: skipped as %s (\"%.*s\")", reading->source,
                    (long)top->rows[i].line, header >= 0 && i > header ? "units" : "a title",
                    BL_QUOTE_CELL(top->rows[i].cells[0]));
        }
    }
}

static bl_status divide_opening(bl_layout *layout, opening *top)
{
    const bl_reading *reading = layout->reading;
    char separator = layout->body.separator;
    bool no_header = bl_options_is(reading->options, "header", "no");
    slong header = -1;
    slong body = no_header ? 0 : find_body(top, separator);
    if (bl_options_is(reading->options, "header", "yes") ||
        (!no_header && top->count > 1 && is_numbered_header(top))) {
        header = 0;
        body = 1;
    } else if (body > 0) {
        BL_TRY(choose_header(&header, top, body, separator, reading->context));
    }
    if (body < 0 || body >= top->count) {
        return BL_REFUSE_LINE(reading->context, top->count > 0 ? top->rows[top->count - 1].line : 1,
                              "no row of numbers up to here; see --separator and --skip");
    }
    note_skipped_rows(top, header, body, reading);
    layout->body = top->before[body];
    take_row(&layout->first, top, body);
    if (header >= 0) {
        take_row(&layout->header, top, header);
        layout->shift = has_row_names(&layout->header, &layout->first, top->before);
    }
    if (header >= 0 || no_header) {
        return BL_OK;
    }
    if (layout->form.names.length == 0) {
        return bl_adopt_comment(layout);
    }
    bl_scanner names = bl_scan_text(&layout->form.names, 0);
    names.line = layout->first.line;
    names.separator = ' ';
    return bl_next_row(&layout->header, &names, reading->context);
}

static bl_status measure(bl_layout *layout, bl_context *context)
{
    const bl_row *header = &layout->header;
    const bl_row *first = &layout->first;
    layout->width = header->width > 0 ? header->width + layout->shift : first->width;
    if (first->width > layout->width || first->count < layout->width) {
        return BL_REFUSE_LINE(context, first->line,
                              "%ld cell%s, but the header on line %ld has %ld; correct the row, or "
                              "see --separator and --skip",
                              (long)first->width, bl_plural(first->width), (long)header->line,
                              (long)header->width);
    }
    return BL_OK;
}

static bl_status read_opening(opening *top, bl_scanner scanner, bl_context *context)
{
    for (; top->count < MOST_TITLE_ROWS; top->count++) {
        top->before[top->count] = scanner;
        BL_TRY(bl_next_row(&top->rows[top->count], &scanner, context));
        if (top->rows[top->count].width == 0) {
            break;
        }
    }
    return BL_OK;
}

bl_status bl_find_layout(bl_layout *layout, const bl_buffer *text)
{
    const bl_reading *reading = layout->reading;
    const bl_options *options = reading->options;
    bl_scanner *scanner = &layout->body;
    layout->mark = bl_stated_mark(options);
    bool guessed = bl_start_rows(scanner, text, &layout->form, options);
    opening *top = BL_NEW(opening, 1);
    bl_status status = read_opening(top, *scanner, reading->context);
    bool under_one_name = top->count > 0 && bl_row_is_names(&top->rows[0]);
    if (status == BL_OK) {
        status = divide_opening(layout, top);
    }
    for (slong i = 0; i < MOST_TITLE_ROWS; i++) {
        bl_row_clear(&top->rows[i]);
    }
    bl_free(top);
    BL_TRY(status);
    if (guessed && scanner->separator == ',' && layout->header.width == 0 &&
        layout->first.width == 2) {
        BL_TRY(refuse_comma_doubt(layout, under_one_name, reading->context));
    }
    return measure(layout, reading->context);
}

bl_cell bl_layout_title(const bl_layout *layout, slong column)
{
    column -= layout->shift;
    return column >= 0 && column < layout->header.width ? layout->header.cells[column]
                                                        : (bl_cell){"", 0, false};
}

#include "io/table/table.h"

/* Enough that titles are outvoted. */
enum { SAMPLED_LINES = 60 };

typedef struct {
    slong split; /* rows cut into two cells or more, one of them a number */
    slong pure;  /* those with nothing but numbers */
    bool headed; /* the first of them has as many names above it */
} score;

/* "1, 2" is not separated by spaces. */
static bool leaves_separators(const bl_row *row)
{
    for (slong j = 0; j < row->width; j++) {
        bl_cell cell = row->cells[j];
        if (cell.length > 0 && !cell.quoted &&
            (strchr(",;", cell.text[cell.length - 1]) != NULL || (cell.text[0] == ';'))) {
            return true;
        }
    }
    return false;
}

static score try_separator(bl_scanner scanner, char separator)
{
    score found = {0};
    bl_row row = {0};
    bl_context *scratch = bl_context_new();
    scanner.separator = separator;
    slong names = 0;
    for (int i = 0;
         i < SAMPLED_LINES && bl_next_row(&row, &scanner, scratch) == BL_OK && row.width > 0; i++) {
        slong numbers = bl_row_count_kind(&row, BL_CELL_NUMBER);
        slong filled = row.width - bl_row_count_kind(&row, BL_CELL_EMPTY);
        bool blank = separator == ' ' || separator == '\t';
        if (numbers > 0 && filled >= 2 && !(blank && leaves_separators(&row))) {
            found.headed = found.split++ == 0 ? names == row.width : found.headed;
            found.pure += numbers == filled;
        }
        names = numbers == 0 ? row.width : 0;
    }
    bl_context_free(scratch);
    bl_row_clear(&row);
    return found;
}

/* With one column, whatever may trail a row. */
static char single_column_separator(bl_scanner scanner, bl_decimal_mark mark)
{
    bl_skip_comments(&scanner);
    size_t length = bl_line_length(scanner.at);
    if (memchr(scanner.at, '\t', length) != NULL) {
        return '\t';
    }
    return mark == BL_MARK_COMMA || memchr(scanner.at, ';', length) != NULL ? ';' : ',';
}

static char guess_separator(bl_scanner scanner, bl_decimal_mark mark)
{
    score tab = try_separator(scanner, '\t');
    score semicolon = try_separator(scanner, ';');
    score comma = try_separator(scanner, ',');
    score space = try_separator(scanner, ' ');
    /* Decimal commas between commas must be quoted. */
    if (mark == BL_MARK_COMMA && strchr(scanner.at, '"') == NULL) {
        comma = (score){0};
    }
    slong best =
        FLINT_MAX(FLINT_MAX(tab.split, semicolon.split), FLINT_MAX(comma.split, space.split));
    if (best == 0) {
        return single_column_separator(scanner, mark);
    }
    /* Tabs and semicolons are seldom part of a cell, so they win unless they are rare. */
    if (2 * tab.split > best) {
        return '\t';
    }
    if (2 * semicolon.split > best) {
        return ';';
    }
    return 2 * comma.split > best &&
                   (space.pure < comma.split || comma.pure > 0 || (comma.headed && !space.headed))
               ? ','
               : ' ';
}

/* From the option, or else from a first line such as "sep=;", which is then `skipped`; else 0. */
static char stated_separator(slong *skipped, const char *text, const bl_options *options)
{
    static const struct {
        const char *name;
        char character;
    } named[] = {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}};
    char separator = '\0';
    text += *text == '"';
    if (bl_take(&text, "sep=") && strspn(text, ",;\t |:") > 0) {
        separator = *text;
        *skipped = FLINT_MAX(*skipped, 1);
    }
    for (size_t i = 0; i < BL_COUNT_OF(named); i++) {
        if (bl_options_is(options, "separator", named[i].name)) {
            return named[i].character;
        }
    }
    return separator;
}

bl_decimal_mark bl_stated_mark(const bl_options *options)
{
    if (bl_options_get(options, "decimal") == NULL) {
        return BL_MARK_UNKNOWN;
    }
    return bl_options_is(options, "decimal", "comma") ? BL_MARK_COMMA : BL_MARK_POINT;
}

bool bl_start_rows(bl_scanner *scanner, const bl_buffer *text, const bl_form *form,
                   const bl_options *options)
{
    slong skipped = form->rearranged ? 0 : bl_options_count(options, "skip");
    char separator = form->separator;
    if (separator == '\0') {
        separator = stated_separator(&skipped, text->text, options);
    }
    bool wide = scanner->wide;
    *scanner = bl_scan_text(text, skipped);
    scanner->wide = wide;
    scanner->separator = separator;
    if (separator == '\0') {
        scanner->separator = guess_separator(*scanner, bl_stated_mark(options));
    }
    return separator == '\0';
}

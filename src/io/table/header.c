/* What shows that a row is a header or a row of units, where its place does not. */
#include "io/table/table.h"

/* Words of prose are seldom this short, and names of variables often are. */
enum { SHORT_NAME = 3 };

#define UNITS                                                                                      \
    "mm cm km um nm \u00b5m \u03bcm in ft ms us ns min sec kg mg Hz kHz MHz Pa kPa MPa bar atm "   \
    "psi mV kV mA kW kN kJ deg rad mol ml mL uT nT \u00b5T \u00b0 \u00b0C \u00b0F ppm rpm dB"
#define QUANTITIES                                                                                 \
    "time timestamp index step mass speed velocity position distance angle radius length width "   \
    "height depth pressure volume temperature energy force voltage current frequency period "      \
    "year latitude longitude theta alpha beta gamma"

static bool is_among(bl_cell cell, const char *words)
{
    return bl_is_one_of(cell.text, cell.length, words);
}

bool bl_row_is_names(const bl_row *row)
{
    slong words = bl_row_count_kind(row, BL_CELL_WORD);
    return words > 0 && words + bl_row_count_kind(row, BL_CELL_EMPTY) == row->width;
}

bool bl_row_has_spaces(const bl_row *row)
{
    for (slong j = 0; j < row->width; j++) {
        if (bl_cell_holds(row->cells[j], ' ')) {
            return true;
        }
    }
    return false;
}

bool bl_row_spells_units(const bl_row *row)
{
    slong sure = 0;
    slong dashes = 0;
    for (slong j = 0; j < row->width; j++) {
        bl_cell cell = row->cells[j];
        bool compound =
            bl_cell_kind_of(cell) != BL_CELL_NUMBER && !is_among(cell, "n/a N/A #N/A") &&
            (bl_cell_kind_of(cell) == BL_CELL_WORD
                 ? bl_cell_holds(cell, '/')
                 : cell.length > 2 && memcmp(cell.text, "1/", 2) == 0 && cell.text[2] >= 'A');
        if (is_among(cell, "- -- \u2014")) {
            dashes++;
        } else if (is_among(cell, UNITS) || compound ||
                   (bl_cell_kind_of(cell) == BL_CELL_WORD && strchr("([<", cell.text[0]) != NULL)) {
            sure++;
        } else if (cell.length > 0 && !is_among(cell, "m s g h l L K N J W V A T C %")) {
            return false;
        }
    }
    return sure > 0 || dashes > 0;
}

/* Characters from the start of its line, which is not before `floor`, to the end of the cell. */
static slong right_edge(bl_cell cell, const char *floor)
{
    return bl_column_of(floor, cell.text + cell.length);
}

bool bl_row_heads_frame(const bl_row *names, const bl_row *row, const char *floor)
{
    bool aligned = names->width + 1 == row->width;
    const char *below = names->cells[0].text + bl_line_length(names->cells[0].text);
    /* A tibble gives the type of each column below its name, as <dbl>. */
    if (aligned && below[strspn(below, " \n")] == '<') {
        return true;
    }
    for (slong j = 0; aligned && j < names->width; j++) {
        aligned = right_edge(names->cells[j], floor) == right_edge(row->cells[j + 1], floor);
    }
    return aligned && (names->width > 1 || is_among(row->cells[0], "0 1 [1,]"));
}

/* Most of its cells are spelt as names are, or the option "columns" asks for one of them. */
static bool looks_like_names(const bl_row *names, const bl_options *options)
{
    const bl_value *wanted = bl_options_get(options, "columns");
    slong likely = 0;
    slong brief = 0;
    for (slong j = 0; j < names->width; j++) {
        bl_cell cell = names->cells[j];
        brief += cell.length <= SHORT_NAME;
        likely +=
            (cell.length < SHORT_NAME && !is_among(cell, "a an as at by in is my of on to")) ||
            bl_holds_any(cell.text, cell.length, "_([" BL_DIGITS) || is_among(cell, QUANTITIES);
        for (size_t i = 0; i < bl_value_length(wanted); i++) {
            if (bl_cell_is(cell, bl_text_at(wanted, i))) {
                return true;
            }
        }
    }
    return brief == names->width || 2 * likely > names->width;
}

bl_status bl_adopt_comment(bl_layout *layout)
{
    const bl_reading *reading = layout->reading;
    bl_scanner scanner = layout->body;
    bl_skip_comments(&scanner);
    if (scanner.comment == NULL) {
        return BL_OK;
    }
    scanner.at = scanner.comment + strspn(scanner.comment, " \t");
    scanner.end = scanner.at + bl_line_length(scanner.at);
    bl_cell comment = {scanner.at, (size_t)(scanner.end - scanner.at), false};
    if (!bl_cell_holds(comment, scanner.separator)) {
        scanner.separator = bl_cell_holds(comment, ',') ? ',' : ' ';
    }
    bl_row *names = &layout->header;
    BL_TRY(bl_next_row(names, &scanner, reading->context));
    bl_cell number = layout->first.cells[0];
    bool numpy = number.length > 4 && number.text[number.length - 4] == 'e';
    bool delimited = scanner.separator != ' ' && names->width > 1 && !bl_row_has_spaces(names);
    if (names->width != layout->first.width || !bl_row_is_names(names)) {
        names->width = 0;
    } else if (!numpy && !delimited && !looks_like_names(names, reading->options)) {
        bl_note(
            reading->context,
            "%s: the comment \"%.*s\" was not taken as the header; if it is one, remove its mark",
            reading->source, BL_QUOTE_CELL(comment));
        names->width = 0;
    }
    return BL_OK;
}

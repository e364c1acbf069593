#include "io/table/left_out.h"

/* In these lists, '|' separates the entries. */
#define TEXT_TITLES "id|uuid|name|label|comment|comments|remark|remarks|note|notes|file|filename"
#define LABEL_TITLES                                                                               \
    "point|pt|sample|specimen|run|trial|station|site|sensor|subject|group|class|type|kind|code|"   \
    "key|tag|no|nr|node|marker|atom|well|batch|model|part"
#define QUANTITY_TITLES                                                                            \
    "x|y|z|lat|lon|long|lng|latitude|longitude|ra|dec|angle|bearing|heading|price|cost|amount|"    \
    "income|value|raw|adc|hex|reading|mass|weight|speed|distance|radius|diameter|length|width|"    \
    "height|depth|pressure|volume|temp|temperature|energy|force|voltage|current|duration|ph"
/* Before a number, these make a quantity of it. */
#define QUANTITY_PREFIXES                                                                          \
    "USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|KRW|RUB|HKD|" \
    "SGD|kr|Fr|Rs|Rp|z\u0142|K\u010d|pH|\u00d8|\u00f8|ca|circa|approx|about|around|over|under|"    \
    "above|below|less than|more than|up to|at least|at most|plus|minus|sqrt|Approx|About"
/* The points of the compass, the axes of G-code, and the marks of exponents and of hexadecimals. */
#define DOUBTFUL_LETTERS "NSEWXYZexh"
#define TOTALS                                                                                     \
    "total|totals|subtotal|grand total|sum|mean|average|avg|median|std|stdev|summe|gesamt|"        \
    "mittelwert|somme|moyenne"
#define MONTHS "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"

static bl_cell part(bl_cell cell, size_t from, size_t length)
{
    return (bl_cell){cell.text + from, length, false};
}

/* If `folded`, the list is in lower case, and the cell may be in any. */
static bool is_listed(bl_cell cell, const char *list, bool folded)
{
    for (const char *at = list; cell.length > 0 && at != NULL; at = strchr(at, '|')) {
        at += *at == '|';
        size_t same = 0;
        while (same < cell.length &&
               at[same] == (folded ? (char)bl_lower_case(cell.text[same]) : cell.text[same])) {
            same++;
        }
        if (same == cell.length && (at[same] == '|' || at[same] == '\0')) {
            return true;
        }
    }
    return false;
}

static bl_title_kind kind_of_title(bl_cell title)
{
    size_t last = title.length;
    while (last > 0 && bl_is_ascii_letter(title.text[last - 1])) {
        last--;
    }
    bl_cell word = part(title, last, title.length - last);
    if (is_listed(word, TEXT_TITLES, true)) {
        return BL_TITLE_TEXT;
    }
    if (is_listed(word, LABEL_TITLES, true)) {
        return BL_TITLE_LABELS;
    }
    bool names_unit = title.length > 0 && strchr(")]", title.text[title.length - 1]) != NULL;
    return names_unit || is_listed(word, QUANTITY_TITLES, true) ? BL_TITLE_QUANTITY
                                                                : BL_TITLE_SILENT;
}

/* Within each list, the word changes what the number before it means. */
static const char *units_like(bl_cell cell)
{
    static const char *const families[] = {"N|S",
                                           "E|W",
                                           "k|M",
                                           "nm|um|\u00b5m|mm|cm|m|km|in|ft",
                                           "ug|\u00b5g|mg|g|kg|lb|oz",
                                           "ns|us|\u00b5s|ms|s|sec|min|h",
                                           "uV|\u00b5V|mV|V|kV",
                                           "uA|\u00b5A|mA|A",
                                           "Hz|kHz|MHz|GHz",
                                           "Pa|hPa|kPa|MPa|bar|mbar|psi",
                                           "ml|mL|l|L",
                                           "KB|kB|MB|GB",
                                           "deg|rad",
                                           "\u00b0C|\u00b0F"};
    for (size_t i = 0; i < BL_COUNT_OF(families); i++) {
        if (is_listed(cell, families[i], false)) {
            return families[i];
        }
    }
    return NULL;
}

bl_left_out bl_left_out_column(const bl_layout *layout, slong column, slong columns_read)
{
    const bl_row *first = &layout->first;
    bl_title_kind title = column < bl_layout_index_columns(layout)
                              ? BL_TITLE_INDEX
                              : kind_of_title(bl_layout_title(layout, column));
    bool may_be_unit = column > 0 && title != BL_TITLE_TEXT && title != BL_TITLE_LABELS &&
                       bl_cell_kind_of(bl_row_cell(first, column - 1)) == BL_CELL_NUMBER;
    return (bl_left_out){column, title, may_be_unit ? units_like(bl_row_cell(first, column)) : NULL,
                         columns_read == 1};
}

/* Of the digits at that place, which stop before the cell's end or at it. */
static long value_at(bl_cell cell, size_t from)
{
    long value = 0;
    for (; from < cell.length && bl_is_digit(cell.text[from]) && value < INT32_MAX / 10; from++) {
        value = 10 * value + (cell.text[from] - '0');
    }
    return value;
}

/* 2024-01-31, 31.01.2024, 1/31/24 or 31-Jan-24, alone or with a time after it. */
static bool is_date(bl_cell cell)
{
    size_t first = bl_cell_span(cell, 0, BL_DIGITS);
    if (first == 0 || first > 4 || first == 3 || bl_cell_span(cell, first, "-./") != 1) {
        return false;
    }
    bool named = first + 4 < cell.length && bl_is_ascii_letter(cell.text[first + 1]) &&
                 is_listed(part(cell, first + 1, 3), MONTHS, true);
    size_t second = named ? 3 : bl_cell_span(cell, first + 1, BL_DIGITS);
    size_t mark = first + 1 + second;
    size_t third = bl_cell_span(cell, mark + 1, BL_DIGITS);
    if (second == 0 || (second > 2 && !named) || third == 0 ||
        cell.text[mark] != cell.text[first] ||
        mark + bl_cell_span(cell, mark, BL_DIGITS "-./:+ TZAPMUC") != cell.length) {
        return false;
    }
    long day = value_at(cell, first == 4 ? mark + 1 : 0);
    long month = named ? 1 : value_at(cell, first + 1);
    return FLINT_MIN(day, month) >= 1 && FLINT_MIN(day, month) <= 12 &&
           FLINT_MAX(day, month) <= 31 &&
           (first == 4 || third == 4 || (third == 2 && cell.text[mark] != '.'));
}

/* Between spaces, a date and its time of day are two cells. */
static bool completes_date(const bl_layout *layout, const bl_row *row, slong column)
{
    bl_cell cell = row->cells[column];
    return layout->body.separator == ' ' && layout->header.width == 0 && column > 0 &&
           bl_cell_span(cell, 0, BL_DIGITS ":.") == cell.length && bl_cell_holds(cell, ':') &&
           is_date(row->cells[column - 1]);
}

/* A number without any of the digits 0 to 9. */
static bool is_other_numeral(bl_cell cell)
{
    static const char *const ranges[][2] = {
        {"\u0660", "\u0669"}, {"\u06f0", "\u06f9"}, {"\u0966", "\u096f"}, {"\u09e6", "\u09ef"},
        {"\u0e50", "\u0e59"}, {"\u00b2", "\u00b3"}, {"\u00b9", "\u00b9"}, {"\u00bc", "\u00be"},
        {"\u2070", "\u2079"}, {"\u2150", "\u215e"}, {"\u221e", "\u221e"}, {"\u00b1", "\u00b1"}};
    size_t sign = bl_cell_span(cell, 0, "+-\\");
    bl_cell rest = part(cell, sign, cell.length - sign);
    for (size_t i = 0; (unsigned char)rest.text[0] >= 0x80 && i < BL_COUNT_OF(ranges); i++) {
        size_t length = strlen(ranges[i][0]);
        if (rest.length >= length && memcmp(rest.text, ranges[i][0], length) >= 0 &&
            memcmp(rest.text, ranges[i][1], length) <= 0) {
            return true;
        }
    }
    return bl_cell_is(cell, "+/-") || is_listed(rest, "pi|Pi|\u03c0", false);
}

/* Operators, brackets, percent, degrees, the signs of currencies, and decimal marks. */
static bool has_mark_of_quantity(bl_cell cell)
{
    for (size_t i = 0; i < cell.length; i++) {
        const char *at = cell.text + i;
        if (bl_is_ascii_letter(*at) || bl_is_digit(*at)) {
            continue;
        }
        bool between_digits =
            i > 0 && i + 1 < cell.length && bl_is_digit(at[-1]) && bl_is_digit(at[1]);
        if (strchr(":(){}[]<>/^*\\%$~", *at) != NULL || (between_digits && strchr(".,", *at)) ||
            (*at == '\xc2' && strchr("\xa2\xa3\xa5\xb0\xb1", at[1]) != NULL) ||
            (bl_starts_with(at, "\xe2\x82") && (unsigned char)at[2] >= 0xa0) ||
            bl_starts_with(at, "\xef\xbf")) {
            return true;
        }
    }
    return false;
}

/* Three words or more, of which two have no digit. */
static bool is_remark(bl_cell cell)
{
    slong words = 0;
    slong plain = 0;
    for (size_t at = 0; at < cell.length; at += bl_cell_span(cell, at, " ")) {
        bool digits = false;
        for (; at < cell.length && cell.text[at] != ' '; at++) {
            digits = digits || bl_is_digit(cell.text[at]);
        }
        words++;
        plain += !digits;
    }
    return words >= 3 && plain >= 2;
}

static size_t first_digit(bl_cell cell)
{
    size_t at = 0;
    while (at < cell.length && !bl_is_digit(cell.text[at])) {
        at++;
    }
    return at;
}

/* N45 is a latitude or a name. The numbers in names count the rows, or stay below their count. */
static bool is_doubtful(bl_cell cell, size_t digit, bl_cell first, slong lines, slong row_count)
{
    bool hexadecimal =
        bl_cell_span(cell, cell.text[0] == 'x', BL_DIGITS "ABCDEFabcdef") + (cell.text[0] == 'x') ==
            cell.length &&
        digit + bl_cell_span(cell, digit, BL_DIGITS) < cell.length;
    bool lettered = strchr(DOUBTFUL_LETTERS, cell.text[0]) != NULL &&
                    1 + bl_cell_span(cell, 1, " -+") == digit && cell.text[digit] != '0';
    long number = value_at(cell, digit);
    long step = number - value_at(first, first_digit(first));
    return hexadecimal || (lettered && number > row_count && step != 0 && step != lines);
}

/* 3.5m, 12 kg, or the duration PT5M: a measurement, whatever the column's title. */
static bool has_unit(bl_cell cell)
{
    size_t number = bl_cell_span(cell, 0, BL_DIGITS "+-., ");
    return (first_digit(cell) < number && units_like(part(cell, number, cell.length - number))) ||
           (first_digit(cell) == 2 && memcmp(cell.text, "PT", 2) == 0 &&
            strchr("HMS", cell.text[cell.length - 1]) != NULL);
}

/* For a cell with a digit at that place, and no date. */
static bool is_label(const bl_left_out *left, const bl_layout *layout, const bl_row *row,
                     size_t digit, slong row_count)
{
    bl_cell cell = row->cells[left->column];
    bl_cell first = bl_row_cell(&layout->first, left->column);
    unsigned char lead = (unsigned char)cell.text[0];
    /* From U+00C0 on, characters of two bytes are letters; those of three from U+3000 on. */
    bool lettered =
        bl_is_ascii_letter(cell.text[0]) || (lead >= 0xc3 && lead != 0xe2) || lead == '#';
    if (!lettered || left->title == BL_TITLE_QUANTITY || bl_cell_holds(cell, '=') ||
        (has_mark_of_quantity(cell) && !is_remark(cell))) {
        return false;
    }
    bl_cell prefix = part(cell, 0, digit);
    while (prefix.length > 1 && strchr(" .+-", prefix.text[prefix.length - 1]) != NULL) {
        prefix.length--;
    }
    /* The first row answers for the cells that start as it does. */
    bool known = row->line != layout->first.line && digit < first.length &&
                 bl_is_digit(first.text[digit]) && memcmp(first.text, cell.text, digit) == 0;
    if (!known && is_listed(prefix, QUANTITY_PREFIXES, false)) {
        return false;
    }
    return left->column == 0 || left->title == BL_TITLE_LABELS ||
           !is_doubtful(cell, digit, first, row->line - layout->first.line, row_count);
}

/* 7, "7.1" for R's copy of row 7, [7,] or 7:. */
static bool is_row_number(bl_cell cell)
{
    size_t start = bl_cell_span(cell, 0, "[");
    size_t end = start + bl_cell_span(cell, start, cell.quoted ? BL_DIGITS "." : BL_DIGITS);
    return end + bl_cell_span(cell, end, ",]:") == cell.length;
}

static bl_status check_digits(const bl_left_out *left, const bl_layout *layout, const bl_row *row,
                              slong row_count, bl_context *context)
{
    bl_cell cell = row->cells[left->column];
    size_t digit = first_digit(cell);
    if (digit == cell.length ? !is_other_numeral(cell)
                             : left->title == BL_TITLE_INDEX && is_row_number(cell)) {
        return BL_OK;
    }
    if (digit == 0 && is_date(cell)) {
        return !left->alone ? BL_OK
                            : BL_FAIL(context, BL_BAD_INPUT,
                                      "dates are not read, and without them one column is left; "
                                      "write them as days, or choose with --columns");
    }
    bool is_text = (left->title == BL_TITLE_TEXT && bl_cell_kind_of(cell) != BL_CELL_NUMBER) ||
                   (digit < cell.length && is_label(left, layout, row, digit, row_count));
    if (completes_date(layout, row, left->column) || (is_text && !has_unit(cell))) {
        return BL_OK;
    }
    bool clock = digit == 0 && bl_cell_span(cell, 0, BL_DIGITS ":.") == cell.length &&
                 bl_cell_holds(cell, ':');
    return BL_FAIL(context, BL_BAD_INPUT, "\"%.*s\" is not a number%s", BL_QUOTE_CELL(cell),
                   clock ? "; write the column in one unit, such as seconds, or leave it out "
                           "with --columns"
                         : "");
}

/* Where the first column shows that a row is no point, the reason. */
static const char *other_kind_of_row(const bl_layout *layout, bl_cell cell, bl_cell first)
{
    bool bare = layout->header.width == 0;
    if (bare && bl_cell_is(first, "v") && is_listed(cell, "f|vn", false)) {
        return "the faces and normals of an OBJ file are no points; keep only the lines that start "
               "with v, or choose with --columns";
    }
    if (bare && is_listed(first, "x|t", false) && is_listed(cell, "y|f(x)|f(t)", false)) {
        return "the rows are named as coordinates are; give --transpose, or if they are points "
               "choose with --columns";
    }
    if (cell.length > 0 && !bl_is_digit(cell.text[cell.length - 1]) &&
        is_listed(cell, TOTALS, true)) {
        return "this row sums up the others; remove it, or if it is a point choose with --columns";
    }
    return NULL;
}

bl_status bl_check_left_out(const bl_left_out *left, const bl_layout *layout, const bl_row *row,
                            slong row_count, bl_context *context)
{
    bl_cell cell = row->cells[left->column];
    bl_cell first = bl_row_cell(&layout->first, left->column);
    const char *reason = left->column == 0 ? other_kind_of_row(layout, cell, first) : NULL;
    if (reason != NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "%s", reason);
    }
    BL_TRY(check_digits(left, layout, row, row_count, context));
    if (cell.length == 0 || first.length == 0 || bl_cells_equal(cell, first)) {
        return BL_OK;
    }
    if (bl_cell_span(cell, 0, "+-") == cell.length &&
        bl_cell_span(first, 0, "+-") == first.length && (*cell.text == '+' || *first.text == '+')) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "this column holds signs; to read + and - as 1 and -1, or to leave them "
                       "out, choose with --columns");
    }
    bool tags = left->column > 0 && strchr(":=", cell.text[cell.length - 1]) != NULL &&
                first.text[first.length - 1] == cell.text[cell.length - 1];
    if (tags || (left->units != NULL && is_listed(cell, left->units, false))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "\"%.*s\" here and \"%.*s\" on line %ld give the numbers beside them "
                       "different meanings; write them alike, or choose with --columns",
                       BL_QUOTE_CELL(cell), BL_QUOTE_CELL(first), (long)layout->first.line);
    }
    return BL_OK;
}

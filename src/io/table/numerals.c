#include "io/table/numerals.h"

bool bl_cell_is_grouped(bl_cell cell, char mark)
{
    size_t at = bl_cell_span(cell, 0, "+-");
    size_t first = bl_cell_span(cell, at, BL_DIGITS);
    if (first == 0 || first > 3 || cell.text[at] == '0' || !bl_cell_holds(cell, mark)) {
        return false;
    }
    for (at += first; at < cell.length && cell.text[at] == mark; at += 4) {
        if (bl_cell_span(cell, at + 1, BL_DIGITS) != 3) {
            return false;
        }
    }
    if (at < cell.length && cell.text[at] == (mark == ',' ? '.' : ',')) {
        at += 1 + bl_cell_span(cell, at + 1, BL_DIGITS);
    }
    return at == cell.length;
}

/* Into the plain spelling; false where the marks are misplaced. */
static bool respell(bl_buffer *plain, bl_cell cell, bl_decimal_mark mark)
{
    char grouping = mark == BL_MARK_POINT ? ',' : '.';
    bool grouped = mark != BL_MARK_UNKNOWN && bl_cell_holds(cell, grouping);
    if (grouped && !bl_cell_is_grouped(cell, grouping)) {
        return false;
    }
    for (size_t i = 0; i < cell.length; i++) {
        if (!grouped || cell.text[i] != grouping) {
            bl_buffer_append_bytes(plain, cell.text[i] == ',' ? "." : cell.text + i, 1);
        }
    }
    return bl_spells_number(bl_buffer_text(plain), plain->length);
}

/* Respells "3 1/2", or the same with a vulgar fraction, as `whole` and a proper `fraction`. */
static bool split_mixed(bl_cell *whole, bl_cell *fraction, bl_cell cell)
{

    size_t sign = FLINT_MIN(1, bl_cell_span(cell, 0, "+-"));
    *whole = (bl_cell){cell.text + sign, bl_cell_span(cell, sign, BL_DIGITS), false};
    size_t start = sign + whole->length + bl_cell_span(cell, sign + whole->length, " ");
    *fraction = (bl_cell){cell.text + start, cell.length - start, false};
    const char *end = fraction->text;
    const char *vulgar = bl_take_vulgar_fraction(&end);
    if (vulgar != NULL && end == cell.text + cell.length) {
        *fraction = (bl_cell){vulgar, strlen(vulgar), false};
        return true;
    }
    size_t top = bl_cell_span(*fraction, 0, BL_DIGITS);
    size_t bottom = bl_cell_span(*fraction, top + 1, BL_DIGITS);
    return whole->length > 0 && top > 0 && top + 1 + bottom == fraction->length &&
           fraction->text[top] == '/' && fraction->text[0] != '0' &&
           fraction->text[top + 1] != '0' &&
           (top < bottom ||
            (top == bottom && memcmp(fraction->text, fraction->text + top + 1, top) < 0));
}

static bl_status read_mixed(fmpq_t number, bl_cell whole, bl_cell fraction, bool negative,
                            bl_context *context)
{
    fmpq_t part;
    fmpq_init(part);
    bl_status status = bl_parse_number(number, fraction.text, fraction.length, context);
    if (status == BL_OK && whole.length > 0) {
        status = bl_parse_number(part, whole.text, whole.length, context);
    }
    fmpq_add(number, number, part);
    fmpq_mul_si(number, number, negative ? -1 : 1);
    fmpq_clear(part);
    return status;
}

bl_status bl_cell_number(fmpq_t number, bl_cell cell, bl_decimal_mark mark, bl_context *context)
{
    bl_status status = BL_BAD_INPUT;
    if (mark != BL_MARK_COMMA) {
        status = bl_parse_number(number, cell.text, cell.length, context);
    }
    bl_cell whole;
    bl_cell fraction;
    if (status == BL_BAD_INPUT && split_mixed(&whole, &fraction, cell)) {
        return read_mixed(number, whole, fraction, cell.text[0] == '-', context);
    }
    if (status != BL_BAD_INPUT || (mark != BL_MARK_COMMA && !bl_cell_holds(cell, ','))) {
        return status;
    }
    bl_buffer plain = {0};
    if (respell(&plain, cell, mark)) {
        status = bl_parse_number(number, plain.text, plain.length, context);
    } else if (mark == BL_MARK_UNKNOWN &&
               (bl_cell_is_grouped(cell, ',') || bl_cell_is_grouped(cell, '.'))) {
        bl_set_message(context, "\"%.*s\" groups its thousands, so give --decimal %s",
                       BL_QUOTE_CELL(cell), bl_cell_is_grouped(cell, ',') ? "point" : "comma");
    } else {
        bl_set_message(context, "\"%.*s\" is not a number%s", BL_QUOTE_CELL(cell),
                       mark == BL_MARK_UNKNOWN ? "" : " with the mark that --decimal gives");
    }
    bl_buffer_clear(&plain);
    return status;
}

static bool is_number(bl_cell cell)
{
    if (!bl_cell_holds(cell, ',')) {
        return bl_spells_number(cell.text, cell.length) ||
               split_mixed(&(bl_cell){0}, &(bl_cell){0}, cell);
    }
    bl_buffer plain = {0};
    bool spelled = respell(&plain, cell, BL_MARK_UNKNOWN) ||
                   (bl_cell_holds(cell, '.') &&
                    (bl_cell_is_grouped(cell, ',') || bl_cell_is_grouped(cell, '.')));
    bl_buffer_clear(&plain);
    return spelled;
}

static bool is_missing(bl_cell cell)
{
    return bl_is_one_of(cell.text, cell.length,
                        "NaN nan NAN -nan NA N/A n/a <NA> null NULL None Inf inf -Inf -inf +inf "
                        "Infinity -Infinity - -- ? .") ||
           (cell.length > 1 && cell.text[0] == '#' &&
            (bl_cell_span(cell, 0, "#") == cell.length ||
             strchr("!?A", cell.text[cell.length - 1]) != NULL));
}

static size_t currency_length(bl_cell cell)
{
    static const char *const signs[] = {"$", "\u20ac", "\u00a3", "'", "="};
    for (size_t i = 0; i < BL_COUNT_OF(signs); i++) {
        if (cell.length > strlen(signs[i]) && bl_starts_with(cell.text, signs[i])) {
            return strlen(signs[i]);
        }
    }
    return 0;
}

bl_cell_kind bl_cell_kind_of(bl_cell cell)
{
    if (cell.length == 0) {
        return BL_CELL_EMPTY;
    }
    if (is_number(cell)) {
        return BL_CELL_NUMBER;
    }
    if (is_missing(cell)) {
        return BL_CELL_MISSING;
    }
    size_t prefix = currency_length(cell);
    size_t start = prefix + bl_cell_span(cell, prefix, "+-.,( ");
    if (bl_cell_span(cell, start, BL_DIGITS) == 0) {
        bool lookalike = bl_cell_holds(cell, '.') &&
                         bl_cell_span(cell, start, BL_DIGITS ".OolI") + start == cell.length;
        return lookalike ? BL_CELL_DIGITS : BL_CELL_WORD;
    }
    size_t end = start + bl_cell_span(cell, start, BL_DIGITS ".,;' \t)");
    bool has_unit = end < cell.length &&
                    (cell.text[end - 1] == ' ' || strchr("%\xc2\xe2", cell.text[end]) != NULL);
    return end == cell.length || has_unit || prefix > 0 ? BL_CELL_MALFORMED : BL_CELL_DIGITS;
}

slong bl_row_count_kind(const bl_row *row, bl_cell_kind kind)
{
    slong count = 0;
    for (slong j = 0; j < row->width; j++) {
        count += bl_cell_kind_of(row->cells[j]) == kind;
    }
    return count;
}

int bl_cell_sign(bl_cell cell)
{
    return bl_cell_is(cell, "+") - bl_cell_is(cell, "-");
}

/* Named lists: x = [1, 2, 3], y <- c(1, 4, 9), {"x": [1, 2, 3], ...} or A = (1, 6). */
#include "io/table/forms.h"

#define GAPS " \t\n,;"

/* Points have at most three coordinates more often than a table has at most three points. */
enum { MOST_USUAL_COORDINATES = 3 };

typedef struct {
    bl_buffer rows; /* a name and its numbers in each */
    slong count, length;
    bool tuples, axes; /* all are in round brackets; all are named as coordinates are */
    bool numbered;     /* all are named as points may be: p1, P2 */
} lists;

/* Past "name = [", or NULL. */
static const char *skip_opening(bl_cell *name, const char *at)
{
    static const char *const makers[] = {
        "c(", "np.array([", "numpy.array([", "array([", "vector([", "(", "[", "{"};
    at += *at == '"' || *at == '\'';
    *name = (bl_cell){at, bl_identifier_length(at), false};
    at += name->length;
    at += strspn(at, "\"' \t");
    size_t sign = bl_starts_with(at, "<-") ? 2 : strspn(at, ":=");
    at += sign + strspn(at + sign, " \t");
    for (size_t i = 0; name->length > 0 && sign > 0 && i < BL_COUNT_OF(makers); i++) {
        if (bl_take(&at, makers[i])) {
            return at;
        }
    }
    return NULL;
}

/* Moves `at` past a flat list, or sets it to NULL. Gives the number of entries. */
static slong append_entries(bl_buffer *rows, const char **at)
{
    slong entries = 0;
    const char *next = bl_skip(*at, BL_WHITE);
    for (size_t length; (length = strcspn(next, GAPS "()[]{}")) > 0; entries++) {
        bl_buffer_append(rows, ",");
        bl_buffer_append_bytes(rows, next, length);
        next += length + strspn(next + length, BL_WHITE);
        next += *next == ',' ? 1 + strspn(next + 1, BL_WHITE) : 0;
    }
    bl_buffer_append(rows, "\n");
    *at = entries > 0 && strspn(next, ")]}") > 0 ? next + strspn(next, ")]}':") : NULL;
    return entries;
}

/* Leaves `count` at 0 unless the text is nothing but such lists. */
static bl_status collect(lists *found, bl_scanner scanner, bl_context *context)
{
    scanner.at += *scanner.at == '{';
    while (scanner.at += strspn(scanner.at, GAPS "}"), bl_skip_comments(&scanner),
           scanner.at < scanner.end) {
        bl_cell name;
        const char *at = skip_opening(&name, scanner.at + strspn(scanner.at, " \t"));
        slong entries = 0;
        if (at != NULL) {
            found->tuples = found->tuples && at[-1] == '(' && at[-2] != 'c';
            found->axes = found->axes && strchr("xyzt", name.text[0]) != NULL && name.length == 1;
            found->numbered = found->numbered && (name.text[0] | 0x20) == 'p' &&
                              bl_cell_span(name, 1, BL_DIGITS) > 0;
            bl_buffer_append_bytes(&found->rows, name.text, name.length);
            entries = append_entries(&found->rows, &at);
        }
        if (at == NULL) {
            found->count = 0;
            return BL_OK;
        }
        if (found->count++ > 0 && entries != found->length) {
            return BL_FAIL(
                context, BL_BAD_INPUT, "the list \"%.*s\" has %ld number%s, but the first has %ld",
                BL_QUOTE_CELL(name), (long)entries, bl_plural(entries), (long)found->length);
        }
        found->length = entries;
        scanner.at = at;
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

bl_status bl_unpack_lists(bl_buffer *text, bl_form *form, const bl_reading *reading)
{
    lists found = {.tuples = true, .axes = true, .numbered = true};
    bl_status status = collect(&found, bl_scan_from_start(text, reading), reading->context);
    if (status == BL_OK && found.count > 1) {
        form->transposed = form->transposed || found.axes ||
                           (!found.tuples && !found.numbered &&
                            found.length > FLINT_MAX(found.count, MOST_USUAL_COORDINATES));
        if (form->transposed || found.tuples) {
            bl_note(reading->context, "%s: each list was read as one %s", reading->source,
                    form->transposed ? "coordinate of all the points" : "point");
            bl_replace_text(text, &found.rows, form, ',');
        } else {
            status = BL_FAIL(reading->context, BL_BAD_INPUT,
                             "is each list a coordinate or a point? For coordinates give "
                             "--transpose; for points, remove the names");
        }
    }
    bl_buffer_clear(&found.rows);
    return status;
}

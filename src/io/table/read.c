#include <borderline/io.h>

#include "io/decode/decode.h"
#include "io/table/table.h"
#include "options/entry.h"
#include "points/points.h"

#include <string.h>

/* A value costs this much beside its digits. */
#define BYTES_PER_VALUE 100.0

static bl_status read_text(bl_table *table, bl_buffer *text, const bl_reading *reading)
{
    bool pasted = false;
    BL_TRY(bl_unpack_pasted(text, &pasted, reading));
    bl_layout layout = {.body = {.at = text->text, .end = text->text + text->length, .line = 1}};
    layout.body.separator = pasted ? ',' : '\0';
    bl_status status = bl_find_layout(&layout, reading);
    if (status == BL_OK) {
        status = bl_read_body(table, &layout, reading);
    }
    bl_row_clear(&layout.header);
    bl_row_clear(&layout.first);
    return status;
}

static bl_status read_table(bl_table *table, const char *bytes, size_t size,
                            const bl_reading *reading)
{
    bl_context *context = reading->context;
    bl_buffer text = {0};
    *table = (bl_table){0};
    bl_status status =
        bl_decode_text(&text, bytes, size, reading->source, reading->options, context);
    if (status == BL_OK && text.text[strspn(text.text, " \t\n")] == '\0') {
        status = BL_FAIL(context, BL_BAD_INPUT, "%s is empty", reading->source);
    } else if (status == BL_OK) {
        status = read_text(table, &text, reading);
        if (status == BL_BAD_INPUT || status == BL_LIMIT) {
            bl_set_message(context, "%s%s %s", reading->source,
                           strncmp(context->message, "line ", 5) == 0 ? "," : ":",
                           context->message);
        }
    }
    bl_buffer_clear(&text);
    return status;
}

static void note_new_names(const bl_value *titles, const bl_value *names, const bl_reading *reading)
{
    for (size_t j = 0; j < bl_value_length(titles); j++) {
        const char *title = bl_value_text(bl_value_at(titles, j));
        if (!bl_value_is_text(bl_value_at(names, j), title)) {
            bl_note(reading->context, "%s: the column \"%.*s\" is the variable %s", reading->source,
                    BL_QUOTE_CELL(((bl_cell){title, strlen(title), false})),
                    bl_value_text(bl_value_at(names, j)));
        }
    }
}

/* Where the header is just the wanted names in another order, the columns follow their names. */
static bool follow_names(bl_table *table, const bl_value *names, const bl_value *wanted)
{
    slong width = table->column_count;
    if (names == NULL || (slong)bl_value_length(wanted) != width || bl_value_equal(names, wanted)) {
        return false;
    }
    slong *from = BL_NEW(slong, width);
    bool *used = BL_NEW(bool, width);
    slong found = 0;
    for (slong j = 0; j < width; j++) {
        for (slong old = 0; old < width; old++) {
            if (!used[old] &&
                bl_value_equal(bl_value_at(names, (size_t)old), bl_value_at(wanted, (size_t)j))) {
                used[old] = true;
                from[j] = old;
                found++;
            }
        }
    }
    fmpq *copy = BL_NEW(fmpq, width);
    for (slong i = 0; found == width && i < table->row_count; i++) {
        fmpq *row = table->numbers + i * width;
        memcpy(copy, row, (size_t)width * sizeof *copy);
        for (slong j = 0; j < width; j++) {
            row[j] = copy[from[j]];
        }
    }
    bl_free(copy);
    bl_free(used);
    bl_free(from);
    return found == width;
}

bl_status bl_read_points(bl_points **points, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER(points, bytes != NULL, context);
    source = source != NULL ? source : "the input";
    const bl_reading reading = {source, options, context, false};
    bl_table table;
    BL_TRY(read_table(&table, bytes, size, &reading));
    const bl_value *given = bl_options_get(options, "variables");
    bl_value *names = table.titles != NULL ? bl_names_for_titles(table.titles) : NULL;
    if (given == NULL) {
        note_new_names(table.titles, names, &reading);
    } else if (follow_names(&table, names, given)) {
        bl_note(context, "%s: the columns were put in the order of the variables that they name",
                source);
    }
    bl_status status = bl_points_adopt(points, table.numbers, table.row_count, table.column_count,
                                       given != NULL ? given : names, context);
    if (status == BL_BAD_INPUT) {
        bl_locate_message(context, "%s", source);
    }
    bl_value_free(names);
    bl_value_free(table.titles);
    return status;
}

bl_status bl_read_table(bl_value **rows, const char *bytes, size_t size, const char *source,
                        const bl_options *options, bl_context *context)
{
    BL_ENTER(rows, bytes != NULL, context);
    source = source != NULL ? source : "the input";
    const bl_reading reading = {source, options, context, true};
    bl_table table;
    BL_TRY(read_table(&table, bytes, size, &reading));
    bl_value *names = table.titles != NULL ? bl_names_for_titles(table.titles) : NULL;
    follow_names(&table, names, bl_options_get(options, "variables"));
    bl_value *list = bl_value_new_list();
    bl_status status = bl_reserve(
        context, BYTES_PER_VALUE * (double)table.row_count * (double)(table.column_count + 1),
        "the table");
    for (slong i = 0; status == BL_OK && i < table.row_count; i++) {
        bl_list_append(list, bl_value_new_fmpq_list(table.numbers + i * table.column_count,
                                                    table.column_count));
    }
    _fmpq_vec_clear(table.numbers, table.row_count * table.column_count);
    bl_value_free(names);
    bl_value_free(table.titles);
    return bl_result_deliver(rows, list, status);
}

#include <borderline/io.h>

#include "io/decode/decode.h"
#include "io/table/data_columns.h"
#include "io/table/table.h"
#include "options/entry.h"
#include "points/points.h"

/* A value costs this much beside its digits. */
#define BYTES_PER_VALUE 100.0

static bl_status read_text(bl_table *table, bl_buffer *text, const bl_reading *reading)
{
    if (*bl_skip(text->text, BL_WHITE) == '\0') {
        return BL_FAIL(reading->context, BL_BAD_INPUT, "%s is empty", reading->source);
    }
    bl_layout layout = {.reading = reading};
    bl_status status = bl_unpack_form(text, &layout.form, reading);
    if (status == BL_OK) {
        status = bl_find_layout(&layout, text);
    }
    if (status == BL_OK) {
        status = bl_read_body(table, &layout);
    }
    if (status == BL_BAD_INPUT || status == BL_LIMIT) {
        const char *message = reading->context->message;
        const char *joint = layout.form.rearranged             ? ": with one point on each line:"
                            : bl_starts_with(message, "line ") ? ","
                                                               : ":";
        bl_set_message(reading->context, "%s%s %s", reading->source, joint, message);
    }
    bl_buffer_clear(&layout.form.names);
    bl_row_clear(&layout.header);
    bl_row_clear(&layout.first);
    return status;
}

static bl_status read_table(bl_table *table, const char *bytes, size_t size,
                            const bl_reading *reading)
{
    bl_buffer text = {0};
    *table = (bl_table){0};
    bl_status status =
        bl_decode_text(&text, bytes, size, reading->source, reading->options, reading->context);
    if (status == BL_OK) {
        status = read_text(table, &text, reading);
    }
    bl_buffer_clear(&text);
    return status;
}

static void note_new_names(const bl_value *titles, const bl_value *names, const bl_reading *reading)
{
    for (size_t j = 0; j < bl_value_length(titles); j++) {
        const char *title = bl_text_at(titles, j);
        if (!bl_value_is_text(bl_value_at(names, j), title)) {
            bl_note(reading->context, "%s: the column \"%.*s\" is the variable %s", reading->source,
                    BL_QUOTE(title, strlen(title)), bl_text_at(names, j));
        }
    }
}

/* The column with that name, else the only one with a name like it, else -1. */
static slong find_name(const bl_value *names, const bl_value *wanted)
{
    slong found = -1;
    slong alike = 0;
    for (size_t j = 0; j < bl_value_length(names); j++) {
        if (bl_value_equal(bl_value_at(names, j), wanted)) {
            return (slong)j;
        }
        /* Shells respell Sepal.Length as Sepal_Length or SepalLength. */
        if (bl_same_but_for("._", bl_text_at(names, j), bl_value_text(wanted))) {
            found = (slong)j;
            alike++;
        }
    }
    return alike == 1 ? found : -1;
}

static void note_displaced_names(const bl_value *names, const bl_value *wanted,
                                 const bl_reading *reading)
{
    for (size_t j = 0; j < FLINT_MIN(bl_value_length(wanted), bl_value_length(names)); j++) {
        slong old = find_name(names, bl_value_at(wanted, j));
        if (old >= 0 && old != (slong)j) {
            const char *name = bl_text_at(wanted, j);
            bl_note(reading->context,
                    "%s: the columns were named in order, so the variable %s is the column \"%s\", "
                    "and not the column of its own name",
                    reading->source, name, bl_text_at(names, j));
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
    bool moved = false;
    for (slong j = 0; j < width; j++) {
        from[j] = find_name(names, bl_value_at(wanted, (size_t)j));
        if (from[j] >= 0 && !used[from[j]]) {
            used[from[j]] = true;
            moved = moved || from[j] != j;
            found++;
        }
    }
    fmpq *copy = BL_NEW(fmpq, width);
    for (slong i = 0; found == width && i < table->row_count; i++) {
        fmpq *row = table->numbers + i * width;
        BL_COPY(copy, row, width);
        for (slong j = 0; j < width; j++) {
            row[j] = copy[from[j]];
        }
    }
    bl_free(copy);
    bl_free(used);
    bl_free(from);
    return found == width && moved;
}

bl_status bl_read_points(bl_points **points, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER(points, bytes != NULL, context);
    source = source != NULL ? source : "the input";
    const bl_reading reading = {source, options, context, false};
    bl_table table;
    bl_options *widened = bl_options_with_data_columns(options, context);
    bl_status status =
        read_table(&table, bytes, size, &(bl_reading){source, widened, context, false});
    bl_options_free(widened);
    BL_TRY(status);
    bl_value *names = bl_names_for_titles(table.titles);
    bl_value *own =
        names != NULL ? bl_value_retain(names) : bl_default_variables(table.column_count);
    bl_value *data_names = bl_data_column_names(table.titles, own, options);
    bl_value *given = bl_variables_with_data_columns(own, data_names, options);
    if (given == NULL) {
        note_new_names(table.titles, names, &reading);
    } else if (follow_names(&table, names, given)) {
        bl_note(context, "%s: the columns were put in the order of the variables that they name",
                source);
    } else {
        note_displaced_names(names, given, &reading);
    }
    status = bl_points_adopt(points, table.numbers, table.row_count, table.column_count,
                             given != NULL ? given : names, context);
    if (status == BL_BAD_INPUT) {
        bl_locate_message(context, "%s", source);
    } else if (status == BL_OK) {
        (*points)->names_of_titles = bl_value_retain(data_names);
    }
    bl_value_free(data_names);
    bl_value_free(given);
    bl_value_free(own);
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
    bl_value *names = bl_names_for_titles(table.titles);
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

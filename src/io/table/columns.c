#include "io/table/table.h"

#include <stdlib.h>

static bool has_title(const bl_layout *layout, slong column, const char *wanted)
{
    bl_cell title = bl_layout_title(layout, column);
    bl_buffer name = {0};
    bl_buffer_name(&name, title.text, title.length);
    bool same = bl_cell_is(title, wanted) || strcmp(bl_buffer_text(&name), wanted) == 0;
    bl_buffer_clear(&name);
    return same;
}

static bl_status find_column(slong *column, const char *wanted, const bl_layout *layout,
                             bl_context *context)
{
    *column = -1;
    for (slong j = 0; j < layout->width; j++) {
        if (has_title(layout, j, wanted) && *column >= 0) {
            return BL_FAIL(
                context, BL_BAD_INPUT,
                "option columns: \"%.60s\" fits both column %ld and column %ld; give its number",
                wanted, (long)*column + 1, (long)j + 1);
        }
        *column = has_title(layout, j, wanted) ? j : *column;
    }
    if (*column < 0 && bl_count_digits(wanted) == strlen(wanted)) {
        *column = strtol(wanted, NULL, 10) - 1;
    }
    if (*column < 0 || *column >= layout->width) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "option columns: there is no column \"%.60s\"; give a name from the header, "
                       "or a number from 1 to %ld",
                       wanted, (long)layout->width);
    }
    return BL_OK;
}

static bl_status find_columns(slong *columns, const bl_value *wanted, const bl_layout *layout,
                              bl_context *context)
{
    for (size_t i = 0; i < bl_value_length(wanted); i++) {
        BL_TRY(find_column(&columns[i], bl_text_at(wanted, i), layout, context));
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (columns[earlier] == columns[i]) {
                return BL_FAIL(context, BL_BAD_INPUT,
                               "option columns: column %ld is asked for twice",
                               (long)columns[i] + 1);
            }
        }
    }
    return BL_OK;
}

slong bl_layout_index_columns(const bl_layout *layout)
{
    bl_cell title = bl_layout_title(layout, 0);
    return layout->header.width > 0 && layout->width > 1 && layout->first.cells[0].length > 0 &&
           (title.length == 0 || bl_cell_is(title, "#") || bl_cell_is(title, "Unnamed: 0"));
}

static void take_numeric_columns(slong *columns, slong *count, const bl_layout *layout)
{
    const bl_row *first = &layout->first;
    slong start = bl_layout_index_columns(layout);
    slong end = layout->form.coordinates > 0 ? FLINT_MIN(layout->form.coordinates, layout->width)
                                             : layout->width;
    for (slong j = start; j < end; j++) {
        bl_cell_kind kind = bl_cell_kind_of(bl_row_cell(first, j));
        if (kind == BL_CELL_NUMBER || kind == BL_CELL_MALFORMED) {
            columns[(*count)++] = j;
        }
    }
}

bl_status bl_choose_columns(slong **columns, slong *count, bool *watched, const bl_layout *layout)
{
    const bl_reading *reading = layout->reading;
    const bl_value *wanted = bl_options_get(reading->options, "columns");
    *count = (slong)bl_value_length(wanted);
    *columns = BL_NEW(slong, FLINT_MAX(*count, layout->width));
    *watched = false;
    BL_TRY(bl_check_limit(reading->context, BL_LIMIT_VARIABLES, *count, "the number of columns"));
    if (wanted != NULL) {
        bl_status status = find_columns(*columns, wanted, layout, reading->context);
        if (status == BL_OK || !reading->secondary) {
            return status;
        }
    }
    *count = 0;
    *watched = layout->form.coordinates == 0;
    if (!*watched && layout->width > layout->form.coordinates) {
        bl_note(reading->context, "%s: read x, y and z; --columns chooses other properties",
                reading->source);
    }
    take_numeric_columns(*columns, count, layout);
    return bl_check_limit(reading->context, BL_LIMIT_VARIABLES, *count, "the number of columns");
}

void bl_note_skipped_column(const bl_layout *layout, slong column)
{
    const bl_reading *reading = layout->reading;
    bl_cell title = bl_layout_title(layout, column);
    if (column < bl_layout_index_columns(layout)) {
        bl_note(reading->context,
                "%s: skipped column 1, an index without a name; to keep it, give --columns",
                reading->source);
    } else if (title.length > 0) {
        bl_note(reading->context, "%s: skipped column %ld (%.*s), which holds no numbers",
                reading->source, (long)column + 1, BL_QUOTE_CELL(title));
    } else if (bl_row_cell(&layout->first, column).length > 0) {
        bl_note(reading->context, "%s: skipped column %ld, which holds no numbers", reading->source,
                (long)column + 1);
    }
}

/* The points of a call. They are a matrix's rows, but some systems write them as its columns. */
#include "common/call.h"

/* A table with this many columns, and fewer rows, is seldom meant as it stands. */
enum { SUSPICIOUS_WIDTH = 4 };

bl_status bl_call_orient(bl_value **rows, bl_call *call, const bl_value *table)
{
    if (!bl_value_boolean(bl_options_value(call->options, "transpose"))) {
        *rows = bl_value_retain(table);
        return BL_OK;
    }
    size_t width = bl_value_length(bl_value_at(table, 0));
    for (size_t i = 0; i < bl_value_length(table); i++) {
        const bl_value *row = bl_value_at(table, i);
        if (bl_value_kind_of(row) != BL_VALUE_LIST || bl_value_length(row) != width) {
            return bl_call_refuse(call, "row %zu is not a list as long as the first", i + 1);
        }
    }
    *rows = bl_value_new_list();
    for (size_t j = 0; j < width; j++) {
        bl_value *column = bl_value_new_list();
        for (size_t i = 0; i < bl_value_length(table); i++) {
            bl_list_append(column, bl_value_retain(bl_value_at(bl_value_at(table, i), j)));
        }
        bl_list_append(*rows, column);
    }
    return BL_OK;
}

static const bl_value *column_names(const bl_call *call)
{
    return call->table.variables != NULL ? call->table.variables : call->variables;
}

static bl_status question_shape(bl_call *call, size_t height, size_t width)
{
    size_t nvars = bl_value_length(column_names(call));
    if (bl_record_get(call->given, "transpose") != NULL || width == 0) {
        return BL_OK;
    }
    if (nvars == height && nvars != width) {
        return bl_call_refuse(call,
                              "each row is a point, but the rows have %zu coordinates and there "
                              "are %zu variables; if each column is a point, give --transpose",
                              width, nvars);
    }
    bool columns_usual = bl_value_boolean(bl_record_get(call->ring, "matrix"));
    bool wide = nvars == 0 && width > height && (columns_usual || width >= SUSPICIOUS_WIDTH);
    if (wide || (columns_usual && width == height && width > 1)) {
        bl_call_note(call,
                     "each of the %zu rows was read as a point with %zu coordinates; if each "
                     "column is a point, give --transpose",
                     height, width);
    }
    return BL_OK;
}

static bl_status take_rows(bl_call *call, const bl_value *given)
{
    bl_value *rows = NULL;
    bl_status status = bl_call_orient(&rows, call, given);
    if (status == BL_OK) {
        status = question_shape(call, bl_value_length(rows), bl_value_length(bl_value_at(rows, 0)));
    }
    if (status == BL_OK) {
        status = bl_points_new(&call->points, rows, column_names(call), call->context);
    }
    bl_value_free(rows);
    return status;
}

static bl_status take_array(bl_call *call)
{
    const bl_shell_table *table = &call->table;
    bl_status status = question_shape(call, table->rows, table->columns);
    if (status != BL_OK) {
        return status;
    }
    return table->doubles != NULL
               ? bl_points_from_doubles(&call->points, table->doubles, table->rows, table->columns,
                                        column_names(call), call->context)
               : bl_points_from_floats(&call->points, table->floats, table->rows, table->columns,
                                       column_names(call), call->context);
}

bl_status bl_call_take_points(bl_call *call, const bl_value *given)
{
    const char *path = bl_value_text(given);
    bool is_array = call->table.doubles != NULL || call->table.floats != NULL;
    bl_status status = path != NULL ? bl_call_read(NULL, call, NULL, path)
                       : is_array   ? take_array(call)
                                    : take_rows(call, given);
    if (status == BL_OK && call->variables == NULL) {
        call->variables = bl_value_retain(bl_points_variables(call->points));
    }
    return status;
}

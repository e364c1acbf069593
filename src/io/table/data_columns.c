#include "io/table/data_columns.h"

static void append_missing(bl_value *list, const bl_value *items)
{
    for (size_t i = 0; i < bl_value_length(items); i++) {
        if (bl_list_find(list, bl_value_at(items, i)) < 0) {
            bl_list_append(list, bl_value_retain(bl_value_at(items, i)));
        }
    }
}

static void append_data_titles(bl_value *list, const bl_options *options)
{
    if (bl_multiplicity_title(options) != NULL) {
        append_missing(list, bl_options_get(options, "multiplicity"));
    }
    append_missing(list, bl_options_get(options, "values"));
}

bl_options *bl_options_with_data_columns(const bl_options *options, bl_context *context)
{
    bl_options *copy = bl_options_copy(options);
    const bl_value *given = bl_options_get(options, "columns");
    if (given != NULL) {
        bl_value *columns = bl_list_copy(given, SIZE_MAX);
        append_data_titles(columns, options);
        /* Each item has been accepted as a name already. */
        (void)bl_options_set_value(copy, "columns", columns, context);
        bl_value_free(columns);
    }
    return copy;
}

bl_value *bl_data_column_names(const bl_value *titles, const bl_value *names,
                               const bl_options *options)
{
    bl_value *wanted = bl_value_new_list();
    append_data_titles(wanted, options);
    bl_value *record = bl_value_new_record();
    for (size_t j = 0; j < bl_value_length(names); j++) {
        const bl_value *name = bl_value_at(names, j);
        const bl_value *title = titles != NULL ? bl_value_at(titles, j) : name;
        if (bl_list_find(wanted, title) >= 0 || bl_list_find(wanted, name) >= 0) {
            bl_record_set(record, bl_value_text(bl_list_find(wanted, name) >= 0 ? name : title),
                          bl_value_retain(name));
        }
    }
    bl_value_free(wanted);
    return record;
}

bl_value *bl_variables_with_data_columns(const bl_value *names, const bl_value *data_names,
                                         const bl_options *options)
{
    const bl_value *given = bl_options_get(options, "variables");
    if (given == NULL ||
        bl_value_length(given) + bl_value_length(data_names) != bl_value_length(names)) {
        return bl_value_retain(given);
    }
    bl_value *variables = bl_value_new_list();
    for (size_t j = 0, next = 0; j < bl_value_length(names); j++) {
        const bl_value *name = bl_value_at(names, j);
        bl_list_append(variables, bl_value_retain(bl_list_find(data_names, name) >= 0
                                                      ? name
                                                      : bl_value_at(given, next++)));
    }
    return variables;
}

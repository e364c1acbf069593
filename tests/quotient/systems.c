#include "quotient/systems.h"

#include <string.h>

const bl_value *system_from(const char *text, const char *settings)
{
    bl_value *system = NULL;
    assert_ok((text[0] == '{' ? bl_read_result : bl_read_equations)(
        &system, text, strlen(text), "system", test_options(settings), test_context()));
    return test_keep(system);
}

bl_status system_try(const bl_value **result, const char *operation, const bl_value *system,
                     const bl_value *second, const char *settings)
{
    bl_value *made = NULL;
    const bl_value *values[] = {system, second};
    bl_options *options = test_options(settings);
    assert_ok(bl_context_configure(test_context(), options));
    bl_status status = bl_operation_run(&made, bl_operation_find(operation), NULL, values, options,
                                        test_context());
    ck_assert((made != NULL) == (status == BL_OK));
    *result = test_keep(made);
    return status;
}

const bl_value *system_run(const char *operation, const bl_value *system, const char *settings)
{
    const bl_value *result = NULL;
    assert_ok(system_try(&result, operation, system, NULL, settings));
    return result;
}

const char *system_write(const bl_value *result, const char *format)
{
    bl_value *text = NULL;
    bl_options *options = test_options("");
    assert_ok(bl_options_set(options, "format", format, test_context()));
    assert_ok(bl_write(&text, result, options, test_context()));
    return bl_value_text(test_keep(text));
}

const bl_value *system_with(const bl_value *record, const char *key, bl_value *item)
{
    bl_value *copy = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(record); i++) {
        bl_record_set(copy, bl_record_key(record, i), bl_value_retain(bl_value_at(record, i)));
    }
    bl_record_set(copy, key, item);
    return test_keep(copy);
}

const bl_points *system_points(uint64_t seed, slong count, slong nvars, slong span)
{
    bl_buffer rows = {0};
    for (slong at = 0; at < count * nvars; at++) {
        bl_buffer_printf(&rows, "%ld/4%s", (long)(test_random(&seed, 2 * span + 1) - span),
                         at % nvars == nvars - 1 ? ";" : ",");
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    return points;
}

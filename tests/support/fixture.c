#include "support/fixture.h"

#include "io/print/printer.h"
#include "support/test.h"

#include <string.h>

typedef struct {
    bl_value *value;
    bl_points *points;
    bl_options *options;
} possession;

static bl_context *context;
static bl_buffer notes;
static possession *possessions;
static size_t possession_count;

static void keep(possession item)
{
    BL_RESIZE(possessions, possession, possession_count + 1);
    possessions[possession_count++] = item;
}

static void collect_note(const char *note, void *data)
{
    bl_buffer_printf(data, "%s\n", note);
}

void test_set_up(void)
{
    context = bl_context_new();
    bl_context_on_note(context, collect_note, &notes);
}

void test_tear_down(void)
{
    for (; possession_count > 0; possession_count--) {
        bl_value_free(possessions[possession_count - 1].value);
        bl_points_free(possessions[possession_count - 1].points);
        bl_options_free(possessions[possession_count - 1].options);
    }
    bl_free(possessions);
    possessions = NULL;
    bl_buffer_clear(&notes);
    bl_context_free(context);
    flint_cleanup();
}

bl_context *test_context(void)
{
    return context;
}

const char *test_notes(void)
{
    return bl_buffer_text(&notes);
}

void assert_contains(const char *text, const char *fragment)
{
    ck_assert_msg(text != NULL && strstr(text, fragment) != NULL,
                  "\"%.300s\" is not in \"%.1500s\"", fragment, text != NULL ? text : "(null)");
}

const bl_value *test_keep(bl_value *value)
{
    keep((possession){.value = value});
    return value;
}

const bl_points *test_keep_points(bl_points *points)
{
    keep((possession){.points = points});
    return points;
}

bl_options *test_options(const char *settings)
{
    bl_options *options = bl_options_new();
    keep((possession){.options = options});
    char *copy = bl_copy_text(settings, strlen(settings));
    char *rest = NULL;
    for (char *name = strtok_r(copy, " ", &rest); name != NULL; name = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(name, '=');
        if (equals != NULL) {
            *equals = '\0';
        }
        assert_ok(bl_options_set(options, name, equals != NULL ? equals + 1 : "true", context));
    }
    bl_free(copy);
    return options;
}

const char *test_file(const char *path)
{
    bl_buffer text = {0};
    bl_buffer_printf(&text, "%s/%s", BL_SOURCE_DIR, path);
    FILE *stream = fopen(text.text, "rb");
    ck_assert_msg(stream != NULL, "cannot read %s", text.text);
    bl_buffer_clear(&text);
    char chunk[BUFSIZ];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        bl_buffer_append_bytes(&text, chunk, size);
    }
    (void)fclose(stream);
    return bl_value_text(test_keep(bl_value_take_buffer(&text)));
}

const bl_points *test_load(const char *name)
{
    bl_buffer path = {0};
    bl_buffer_printf(&path, "data/%s", name);
    const char *text = test_file(path.text);
    bl_buffer_clear(&path);
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text, strlen(text), name, NULL, context));
    return test_keep_points(points);
}

const bl_points *test_points(const char *rows)
{
    bl_value *list = bl_value_new_list();
    char *copy = bl_copy_text(rows, strlen(rows));
    char *rest = NULL;
    for (char *row = strtok_r(copy, ";", &rest); row != NULL; row = strtok_r(NULL, ";", &rest)) {
        bl_list_append(list, bl_split_list(row));
    }
    bl_free(copy);
    bl_points *points = NULL;
    assert_ok(bl_points_new(&points, test_keep(list), NULL, context));
    return test_keep_points(points);
}

const bl_value *test_run(const char *operation, const bl_points *points, const char *settings)
{
    bl_value *result = NULL;
    bl_options *options = test_options(settings);
    assert_ok(bl_context_configure(context, options));
    assert_ok(
        bl_operation_run(&result, bl_operation_find(operation), points, NULL, options, context));
    return test_keep(result);
}

const char *test_show(const bl_value *result, const bl_value *part)
{
    bl_printer printer;
    bl_printer_init(&printer, result);
    bl_print_value(&printer, part);
    const bl_value *text = test_keep(bl_value_take_buffer(&printer.out));
    bl_printer_clear(&printer);
    return bl_value_text(text);
}

const char *test_field(const bl_value *result, const char *key)
{
    ck_assert_msg(bl_record_get(result, key) != NULL, "the result has no \"%s\"", key);
    return test_show(result, bl_record_get(result, key));
}

/* SplitMix64. */
slong test_random(uint64_t *seed, slong bound)
{
    uint64_t mixed = *seed += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (slong)((mixed ^ mixed >> 31) % (uint64_t)bound);
}

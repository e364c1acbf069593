#include "fuzz/targets.h"

#include <stdlib.h>

/* Limits low enough that any input that passes them is quick. */
static bl_context *small_context(void)
{
    bl_context *context = bl_context_new();
    bl_context_set_limit(context, BL_LIMIT_EXPONENT, 300);
    bl_context_set_limit(context, BL_LIMIT_DEGREE, 60);
    bl_context_set_limit(context, BL_LIMIT_TERMS, 3000);
    bl_context_set_limit(context, BL_LIMIT_DIGITS, 3000);
    bl_context_set_limit(context, BL_LIMIT_MEMORY, 50000000);
    return context;
}

/* An output just when there is no failure, and otherwise a message. */
static void require_contract(bl_status status, const void *output, const bl_context *context)
{
    bool kept =
        status == BL_OK ? output != NULL : output == NULL && bl_context_message(context)[0] != '\0';
    if (!kept || status == BL_INTERNAL_ERROR) {
        abort();
    }
}

static void write_and_free(bl_value *value, const char *format, bl_context *context)
{
    bl_options *options = bl_options_new();
    bl_value *text = NULL;
    if (value != NULL && bl_options_set(options, "format", format, context) == BL_OK) {
        bl_status status = bl_write(&text, value, options, context);
        require_contract(status, text, context);
    }
    bl_value_free(text);
    bl_options_free(options);
    bl_value_free(value);
}

void fuzz_table(const char *bytes, size_t size)
{
    static const char *const settings[][2] = {
        {"order", "lex"},       {"decimal", "comma"}, {"decimal", "point"},
        {"header", "yes"},      {"header", "no"},     {"columns", "2,x"},
        {"separator", "space"}, {"variables", "y,x"}, {"transpose", "true"},
    };
    bl_context *context = small_context();
    bl_options *options = bl_options_new();
    for (size_t pass = 0; pass < 2; pass++) {
        const char *const *setting = settings[pass * size % (sizeof settings / sizeof *settings)];
        bl_points *points = NULL;
        bl_options_set(options, setting[0], setting[1], context);
        bl_status status = bl_read_points(&points, bytes, size, "fuzz", options, context);
        require_contract(status, points, context);
        bl_points_free(points);
    }
    bl_options_free(options);
    bl_context_free(context);
}

void fuzz_equations(const char *bytes, size_t size)
{
    bl_context *context = small_context();
    bl_options *options = bl_options_new();
    bl_value *equations = NULL;
    if (size % 4 == 0) {
        bl_options_set(options, "parameter", "t", context);
    }
    bl_status status = bl_read_equations(&equations, bytes, size, "fuzz", options, context);
    require_contract(status, equations, context);
    write_and_free(equations, "json", context);
    bl_options_free(options);
    bl_context_free(context);
}

void fuzz_certificate(const char *bytes, size_t size)
{
    bl_context *context = small_context();
    bl_value *text = NULL;
    bl_value *result = NULL;
    if (bl_read_text(&text, bytes, size, "fuzz", NULL, context) == BL_OK) {
        bl_status status = bl_check(&result, text, NULL, context);
        require_contract(status, result, context);
    }
    write_and_free(result, "text", context);
    bl_value_free(text);
    bl_context_free(context);
}

void fuzz_result(const char *bytes, size_t size)
{
    bl_context *context = small_context();
    bl_value *result = NULL;
    bl_status status = bl_read_result(&result, bytes, size, "fuzz", NULL, context);
    require_contract(status, result, context);
    write_and_free(bl_value_retain(result), "text", context);
    write_and_free(result, "json", context);
    bl_context_free(context);
}

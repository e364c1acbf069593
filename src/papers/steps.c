/* One step of an example: an operation of the table, or one of the papers' own figures. */
#include <borderline/borderline.h>

#include "papers/papers.h"

#include <string.h>

typedef struct {
    bl_options *options;
    bl_points *points;
    bl_value *equations;
} arguments;

static bl_status read_options(bl_options *options, const json_t *step, bl_context *context)
{
    BL_TRY(bl_options_set(options, "order", "deglex", context));
    BL_TRY(bl_options_set(options, "digits", "8", context));
    json_t *given = json_object_get(step, "options");
    for (void *at = json_object_iter(given); at != NULL; at = json_object_iter_next(given, at)) {
        const char *name = json_object_iter_key(at);
        BL_TRY(bl_options_set(options, name, bl_json_text(given, name), context));
    }
    return BL_OK;
}

static bl_status read_arguments(arguments *read, const json_t *step, const json_t *inputs,
                                bl_context *context)
{
    BL_TRY(read_options(read->options, step, context));
    const char *name = bl_json_text(step, "points");
    const char *text = bl_json_text(inputs, name);
    if (name[0] != '\0') {
        BL_TRY(bl_read_points(&read->points, text, strlen(text), name, NULL, context));
    }
    name = bl_json_text(step, "equations");
    text = bl_json_text(inputs, name);
    if (name[0] != '\0') {
        BL_TRY(
            bl_read_equations(&read->equations, text, strlen(text), name, read->options, context));
    }
    return BL_OK;
}

static bl_status run_figure(bl_value *result, const json_t *step, const arguments *read,
                            bl_context *context)
{
    const char *name = bl_json_text(step, "operation");
    if (strcmp(name, "retrieval") == 0) {
        return bl_figure_retrieval(result, step, context);
    }
    if (strcmp(name, "scale-range") == 0) {
        return bl_figure_scale_range(result, step, context);
    }
    if (strcmp(name, "norms") == 0 && read->points != NULL) {
        return bl_figure_norms(result, bl_record_at(read->equations, "polynomials", 0),
                               read->points, bl_json_text(step, "squared_factor"), context);
    }
    return BL_FAIL(context, BL_BAD_INPUT, "there is no operation \"%.60s\" on these inputs", name);
}

bl_status bl_run_step(bl_value **result, const json_t *step, const json_t *inputs,
                      const bl_value *previous, bl_context *context)
{
    const bl_operation *operation = bl_operation_find(bl_json_text(step, "operation"));
    arguments read = {.options = bl_options_new()};
    bl_value *made = NULL;
    bl_status status = read_arguments(&read, step, inputs, context);
    if (status == BL_OK && operation == NULL) {
        made = bl_result_new("figure", NULL);
        status = run_figure(made, step, &read, context);
    } else if (status == BL_OK) {
        /* Without equations of its own, a step goes on from the result before. */
        const bl_value *values[] = {read.equations != NULL ? read.equations : previous, NULL};
        status = bl_operation_run(&made, operation, read.points, values, read.options, context);
    }
    if (status == BL_OK && operation == bl_operation_find("variety")) {
        bl_figure_tangent_dimension(made);
    }
    bl_value_free(read.equations);
    bl_points_free(read.points);
    bl_options_free(read.options);
    return bl_result_deliver(result, made, status);
}

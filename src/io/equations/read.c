/* The stages in turn. */
#include <borderline/io.h>

#include "ideal/equations.h"
#include "io/decode/decode.h"
#include "io/equations/equations.h"
#include "io/equations/reader.h"
#include "options/entry.h"

#include <string.h>

static void blank_skipped_lines(bl_reader *reader)
{
    char *end = reader->text;
    for (slong skip = bl_options_count(reader->options, "skip"); skip > 0 && *end != '\0'; skip--) {
        end += strcspn(end, "\n");
        end += *end == '\n';
    }
    bl_blank(reader->text, end);
}

static bl_status read_stages(bl_value *equations, bl_reader *reader)
{
    blank_skipped_lines(reader);
    BL_TRY(bl_read_header(reader));
    BL_TRY(reader->dialect == BL_DIALECT_PLAIN ? bl_read_session(reader) : BL_OK);
    BL_TRY(bl_blank_titles(reader));
    BL_TRY(bl_scan_equations(reader));
    BL_TRY(bl_separate_equations(reader));
    BL_TRY(bl_choose_variables(reader));
    BL_TRY(bl_check_heading(reader));
    BL_TRY(bl_require_parameter(reader->parameter, reader->variables, reader->context));
    BL_TRY(bl_resolve_words(reader));
    bl_record_set(equations, "variables", bl_value_retain(reader->variables));
    if (reader->parameter != NULL) {
        bl_record_set(equations, "parameter", bl_value_new_text(reader->parameter));
    }
    if (reader->characteristic != 0) {
        bl_record_set(equations, "characteristic", bl_value_new_integer(reader->characteristic));
    }
    return bl_parse_equations(equations, reader);
}

static bl_status require_one_parameter(const char *parameter, bl_context *context)
{
    if (parameter != NULL && parameter[strcspn(parameter, ",([{")] == ',') {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "there may be only one parameter, but \"%.60s\" is a list: give values to "
                       "the others",
                       parameter);
    }
    return bl_require_parameter(parameter, NULL, context);
}

bl_status bl_read_general_equations(bl_value **equations, const char *bytes, size_t size,
                                    const char *source, const bl_options *options,
                                    bl_context *context)
{
    source = source != NULL ? source : "the input";
    bl_buffer text = {0};
    bl_value *made = bl_value_new_record();
    bl_reader reader = {.source = source,
                        .options = options,
                        .context = context,
                        .parameter = bl_options_text(options, "parameter")};
    bl_status status = require_one_parameter(reader.parameter, context);
    if (status == BL_OK) {
        status = bl_decode_text(&text, bytes, size, source, options, context);
    }
    if (status == BL_OK) {
        reader.text = text.text;
        status = read_stages(made, &reader);
    }
    bl_free(reader.tokens.items);
    bl_free(reader.labels.items);
    bl_buffer_clear(&reader.spellings);
    bl_buffer_clear(&reader.field_name);
    bl_buffer_clear(&reader.own_parameter);
    bl_value_free(reader.declared);
    bl_value_free(reader.unknowns);
    bl_value_free(reader.variables);
    bl_buffer_clear(&text);
    return bl_result_deliver(equations, made, status);
}

/* An operation that ignored one of these keys would solve other equations than the file's. */
static bl_status refuse_unhonoured(const bl_value *equations, const char *source,
                                   bl_context *context)
{
    const bl_value *constants = bl_record_get(equations, "constants");
    if (constants != NULL) {
        const bl_value *first = bl_value_at(constants, 0);
        const char *name = bl_value_text(bl_record_get(first, "name"));
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%s has %s %s among its coefficients, which must be rational: make it a "
                       "variable, with an equation for its square",
                       source, name[0] == 's' ? "the square root" : "the imaginary unit", name);
    }
    if (bl_record_get(equations, "denominators") != NULL) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%s has a variable in a denominator, which gives no polynomial: multiply "
                       "it out, or name a symbol of the coefficients with --parameter",
                       source);
    }
    return BL_OK;
}

bl_status bl_read_equations(bl_value **equations, const char *bytes, size_t size,
                            const char *source, const bl_options *options, bl_context *context)
{
    BL_ENTER(equations, bytes != NULL, context);
    bl_value *made = NULL;
    bl_status status = bl_read_general_equations(&made, bytes, size, source, options, context);
    return bl_result_deliver(equations, made,
                             status == BL_OK ? refuse_unhonoured(made, source, context) : status);
}

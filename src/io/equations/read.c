/* The stages in turn. */
#include "ideal/equations.h"
#include "io/equations/equations.h"
#include "io/equations/reader.h"
#include "options/entry.h"

static void blank_skipped_lines(bl_reader *reader)
{
    char *end = reader->text;
    for (slong skip = bl_options_count(reader->options, "skip"); skip > 0 && *end != '\0'; skip--) {
        end += bl_line_length(end);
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
    bl_record_share(equations, "variables", reader->variables);
    if (reader->parameter != NULL) {
        bl_record_set_text(equations, "parameter", reader->parameter);
    }
    if (reader->characteristic != 0) {
        bl_record_set_integer(equations, "characteristic", reader->characteristic);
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

bl_status bl_read_equations(bl_value **equations, const char *bytes, size_t size,
                            const char *source, const bl_options *options, bl_context *context)
{
    BL_ENTER(equations, bytes != NULL, context);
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
    bl_pool_clear(&reader.powers);
    bl_buffer_clear(&reader.field_name);
    bl_buffer_clear(&reader.own_parameter);
    bl_value_free(reader.declared);
    bl_value_free(reader.unknowns);
    bl_value_free(reader.variables);
    bl_buffer_clear(&text);
    return bl_result_deliver(equations, made, status);
}

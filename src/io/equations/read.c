/* bl_read_equations: the stages in turn, and the checks on words that belong to none of them. */
#include <borderline/io.h>

#include "ideal/equations.h"
#include "io/decode/decode.h"
#include "io/equations/reader.h"
#include "options/entry.h"

#include <string.h>

static bool is_among(const bl_value *variables, const char *word)
{
    for (size_t j = 0; j < bl_value_length(variables); j++) {
        if (bl_value_is_text(bl_value_at(variables, j), word)) {
            return true;
        }
    }
    return false;
}

static bool is_declared(const bl_reader *reader, const char *word)
{
    return is_among(bl_options_get(reader->options, "variables"), word) ||
           (reader->parameter != NULL && strcmp(reader->parameter, word) == 0);
}

/* Without this, sqrt(2) would be an indexed variable, and sin(x) a product. */
static bl_status check_word(const bl_reader *reader, const bl_token *token)
{
    const char *word = bl_token_spelling(reader, token);
    char *stem = bl_copy_text(word, strcspn(word, "(["));
    bool function =
        bl_has_word("sqrt Sqrt sin Sin cos Cos tan Tan exp Exp log Log ln abs Abs pow "
                    "sinh Sinh cosh Cosh tanh Tanh asin acos atan arcsin arccos arctan cbrt",
                    ' ', stem);
    bool constant = bl_has_word("pi Pi \u03c0 nan NaN NA inf Inf Infinity", ' ', stem);
    bl_free(stem);
    if ((function || constant) && !is_declared(reader, word)) {
        return BL_REFUSE(reader, token->offset,
                         "\"%s\" is no part of a polynomial with rational coefficients; if it is a "
                         "variable, name it with --variables",
                         word);
    }
    return BL_OK;
}

static slong count_uses(const bl_reader *reader, const char *word)
{
    slong uses = 0;
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        uses += token->kind == BL_TOKEN_WORD && strcmp(bl_token_spelling(reader, token), word) == 0;
    }
    return uses;
}

/* "f1 = x^2 - 1" may name a polynomial, where "y = x^2 - 1" is an equation. */
static bl_status check_label(const bl_reader *reader, const bl_token *token)
{
    const char *word = bl_token_spelling(reader, token);
    size_t stem = strncmp(word, "eq", 2) == 0 ? 2 : (size_t)(strchr("fgp", word[0]) != NULL);
    bool like_label = stem > 0 && bl_letter_width(word + stem) == 0;
    bool first = token == reader->tokens.items || token[-1].kind == ',';
    if (like_label && first && token[1].kind == '=' && !is_declared(reader, word) &&
        count_uses(reader, word) == 1) {
        return BL_REFUSE(reader, token->offset,
                         "\"%s =\" is ambiguous: write \"%s:\" for a label, or name %s with "
                         "--variables if it is a variable",
                         word, word, word);
    }
    return BL_OK;
}

/* Labels are not substituted, so after "f := x - 1" the f of "f^2" would be a new variable. */
static bl_status check_labels_unused(const bl_reader *reader)
{
    for (slong i = 0; i < reader->labels.length; i++) {
        const bl_token *token = reader->labels.items + i;
        const char *word = bl_token_spelling(reader, token);
        if (is_among(reader->variables, word)) {
            return BL_REFUSE(reader, token->offset,
                             "the label \"%s\" is also used in a polynomial: write out what it "
                             "stands for, or name it with --variables if it is a variable",
                             word);
        }
    }
    return BL_OK;
}

static bl_status choose_variables(bl_reader *reader)
{
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        if (token->kind == BL_TOKEN_WORD) {
            BL_TRY(bl_poll(reader->context));
            BL_TRY(check_word(reader, token));
            BL_TRY(check_label(reader, token));
        }
    }
    const bl_value *given = bl_options_get(reader->options, "variables");
    if (given == NULL) {
        BL_TRY(bl_infer_variables(reader));
        BL_TRY(check_labels_unused(reader));
    } else {
        BL_TRY(bl_reader_check_size(reader, (slong)bl_value_length(given)));
        reader->variables = bl_value_retain(given);
    }
    return bl_require_variables(reader->variables, reader->context);
}

static bl_status read_stages(bl_value *equations, bl_reader *reader)
{
    BL_TRY(bl_scan_equations(reader));
    BL_TRY(bl_separate_equations(reader));
    BL_TRY(choose_variables(reader));
    BL_TRY(bl_require_parameter(reader->parameter, reader->variables, reader->context));
    BL_TRY(bl_resolve_words(reader));
    bl_value *polynomials = bl_value_new_list();
    bl_record_set(equations, "variables", bl_value_retain(reader->variables));
    if (reader->parameter != NULL) {
        bl_record_set(equations, "parameter", bl_value_new_text(reader->parameter));
    }
    bl_record_set(equations, "polynomials", polynomials);
    return bl_parse_equations(polynomials, reader);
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
    bl_status status = bl_require_parameter(reader.parameter, NULL, context);
    if (status == BL_OK) {
        status = bl_decode_text(&text, bytes, size, source, options, context);
    }
    if (status == BL_OK) {
        reader.text = bl_buffer_text(&text);
        status = read_stages(made, &reader);
    }
    bl_free(reader.tokens.items);
    bl_free(reader.labels.items);
    bl_buffer_clear(&reader.spellings);
    bl_value_free(reader.variables);
    bl_buffer_clear(&text);
    return bl_result_deliver(equations, made, status);
}

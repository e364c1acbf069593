/* Which words are the variables, and the checks on words that are something else. */
#include "io/equations/reader.h"

#define FUNCTIONS                                                                                  \
    "sqrt Sqrt sin Sin cos Cos tan Tan exp Exp log Log ln abs Abs pow sinh Sinh cosh Cosh tanh "   \
    "Tanh asin acos atan arcsin arccos arctan cbrt pi Pi \u03c0 nan NaN NA inf Inf Infinity"
#define KEYWORDS                                                                                   \
    "ring ideal Ideal poly matrix Matrix QQ ZZ GF mod Mod Rational Integer RootOf radical "        \
    "saturate characteristic and or"

/* Fewer letters before a bracket are more likely a factor than a function. */
enum { SHORTEST_FUNCTION = 3 };

/* Without this, exp(2) would be an indexed variable, and sin(x) a product. */
static bl_status check_word(const bl_reader *reader, const bl_token *token)
{
    const char *word = token->spelling;
    bool function = bl_starts_word(word, FUNCTIONS);
    if ((!function && !bl_starts_word(word, KEYWORDS)) || bl_is_declared(reader, word)) {
        return BL_OK;
    }
    return BL_REFUSE(reader, token->start,
                     "\"%s\" is %s; if it is a variable, name it with --variables", word,
                     function ? "no part of a polynomial with rational coefficients"
                              : "a word of another program, and is not read here");
}

/* Counts the uses of the word at which `applies` holds, or all of them. */
static slong count_uses(const bl_reader *reader, const char *word,
                        bool (*applies)(const bl_token *))
{
    slong uses = 0;
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        uses += token->kind == BL_TOKEN_WORD && strcmp(token->spelling, word) == 0 &&
                (applies == NULL || applies(token));
    }
    return uses;
}

/* "f1 = x^2 - 1" may name a polynomial, where "y = x^2 - 1" is an equation. */
static bl_status check_label(const bl_reader *reader, const bl_token *token)
{
    const char *word = token->spelling;
    bool first = token == reader->tokens.items || token[-1].kind == ',';
    if (first && token[1].kind == '=' && bl_is_like_label(word) &&
        (strchr("efgp", word[0]) != NULL || word[1] == '[') && !bl_is_declared(reader, word) &&
        count_uses(reader, word, NULL) == 1) {
        return BL_REFUSE(reader, token->start,
                         "\"%s =\" is ambiguous: write \"%s:\" for a label, or list the variables "
                         "with --variables",
                         word, word);
    }
    return BL_OK;
}

/* As in expand(...), or in f(x) = ... */
static bool looks_called(const bl_token *token)
{
    const char *word = token->spelling;
    if (!bl_token_is(token + 1, "([") || token[1].start != token->end) {
        return false;
    }
    size_t letters = 0;
    while (bl_letter_width(word + letters) == 1) {
        letters++;
    }
    return (letters >= SHORTEST_FUNCTION && !bl_is_greek(word, letters)) ||
           (token[2].kind == BL_TOKEN_WORD && bl_token_is(token + 3, ")]") &&
            bl_is_like_label(word));
}

/* A label with a plain colon is not substituted, so its uses would be a new variable. */
static bl_status check_inferred(const bl_reader *reader)
{
    for (slong i = 0; i < reader->labels.length; i++) {
        const bl_token *token = reader->labels.items + i;
        const char *word = token->spelling;
        if (bl_is_among(reader->variables, word)) {
            return BL_REFUSE(reader, token->start,
                             "the label \"%s\" is also used in a polynomial: write out what it "
                             "stands for, or name it with --variables if it is a variable",
                             word);
        }
    }
    bl_value *cleared = bl_value_new_list();
    bl_status status = BL_OK;
    for (const bl_token *token = reader->tokens.items;
         status == BL_OK && token->kind != BL_TOKEN_END; token++) {
        const char *word = token->spelling;
        if (token->kind == BL_TOKEN_WORD && looks_called(token) &&
            bl_is_among(reader->variables, word) && !bl_is_among(cleared, word)) {
            bl_list_append(cleared, bl_value_new_text(word));
            if (count_uses(reader, word, looks_called) == count_uses(reader, word, NULL)) {
                status = BL_REFUSE(reader, token->start,
                                   "the call of \"%s\" is not read; if it is a factor, write * "
                                   "after it",
                                   word);
            }
        }
    }
    bl_value_free(cleared);
    return status;
}

static void drop_variable(bl_reader *reader, const char *name)
{
    bl_value *kept = bl_value_new_list();
    for (size_t j = 0; j < bl_value_length(reader->variables); j++) {
        const bl_value *variable = bl_value_at(reader->variables, j);
        if (!bl_value_is_text(variable, name)) {
            bl_list_append(kept, bl_value_retain(variable));
        }
    }
    bl_value_free(reader->variables);
    reader->variables = kept;
}

/* Those of the call, else of the ring, else the symbols that are used. */
static bl_status take_declared(bl_reader *reader)
{
    const bl_value *names = reader->unknowns != NULL ? reader->unknowns : reader->declared;
    reader->variables = bl_value_retain(names);
    for (size_t j = 0; j < bl_value_length(names); j++) {
        const char *name = bl_text_at(names, j);
        BL_TRY(bl_poll(reader->context));
        if (bl_is_parameter(reader, name) || (names == reader->declared && !reader->has_ring &&
                                              count_uses(reader, name, NULL) == 0)) {
            drop_variable(reader, name);
        }
    }
    return BL_OK;
}

static bl_status take_given(bl_reader *reader, const bl_value *given)
{
    for (size_t j = 0; j < bl_value_length(reader->variables); j++) {
        const char *name = bl_text_at(reader->variables, j);
        if (!bl_is_among(given, name)) {
            return BL_FAIL(reader->context, BL_BAD_INPUT,
                           "%s declares the variable %s, which is not among those given",
                           reader->source, name);
        }
    }
    bl_value_free(reader->variables);
    reader->variables = bl_value_retain(given);
    return BL_OK;
}

/* As in Python's 2j. */
static slong count_numbers_with_j(const bl_reader *reader)
{
    slong count = 0;
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        count += token->kind == BL_TOKEN_NUMBER && token->end == token[1].start &&
                 bl_token_spells(token + 1, "j");
    }
    return count;
}

static bool is_raised(const bl_token *token)
{
    return token[1].kind == '^';
}

/* The one undeclared name in the text that programs use for the imaginary unit, or NULL. */
static const char *find_unit_name(const bl_reader *reader)
{
    static const char *const names[] = {"I", "i", "im", "ii", "j"};
    const char *found = NULL;
    for (size_t i = 0; i < BL_COUNT_OF(names); i++) {
        slong uses = count_uses(reader, names[i], NULL);
        if (uses > 0 && !bl_is_declared(reader, names[i]) &&
            (names[i][0] != 'j' || count_numbers_with_j(reader) == uses)) {
            if (found != NULL) {
                return NULL;
            }
            found = names[i];
        }
    }
    return found;
}

/* Where nothing declares the variables, such a name is the unit only if the equations would be
 * too few for it to be one more unknown. */
static void choose_unit(bl_reader *reader, bool inferred)
{
    const char *name = reader->unit == NULL ? find_unit_name(reader) : NULL;
    if (name == NULL || (inferred && !bl_is_among(reader->variables, name))) {
        return;
    }
    slong spare = bl_count_equations(reader) - (slong)bl_value_length(reader->variables);
    if (!inferred || (reader->dialect == BL_DIALECT_PHCPACK && name[1] == '\0' && *name != 'j') ||
        (spare < 0 && count_uses(reader, name, is_raised) == 0)) {
        reader->unit = name;
        bl_note(reader->context, "%s: %s was read as the imaginary unit; if it is a variable, %s",
                reader->source, name,
                inferred ? "give --imaginary none" : "list it with the others");
    } else {
        bl_note(reader->context,
                "%s: %s was read as a variable; if it is the imaginary unit, give --imaginary %s",
                reader->source, name, name);
    }
}

bl_status bl_choose_variables(bl_reader *reader)
{
    const bl_value *given = bl_options_get(reader->options, "variables");
    bool inferred = given == NULL && reader->declared == NULL && reader->unknowns == NULL;
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        if (token->kind == BL_TOKEN_WORD) {
            BL_TRY(bl_poll(reader->context));
            BL_TRY(check_word(reader, token));
            BL_TRY(check_label(reader, token));
        }
    }
    if (inferred) {
        BL_TRY(bl_infer_variables(reader));
        BL_TRY(check_inferred(reader));
    } else {
        BL_TRY(reader->declared != NULL || reader->unknowns != NULL ? take_declared(reader)
                                                                    : BL_OK);
        BL_TRY(given != NULL ? take_given(reader, given) : BL_OK);
        BL_TRY(bl_reader_check_size(reader, (slong)bl_value_length(reader->variables)));
    }
    reader->unit = bl_options_text(reader->options, "imaginary");
    choose_unit(reader, inferred);
    if (reader->unit != NULL && strcmp(reader->unit, "none") == 0) {
        reader->unit = NULL;
    } else if (reader->unit != NULL && bl_is_declared(reader, reader->unit)) {
        return BL_FAIL(reader->context, BL_BAD_INPUT,
                       "%.60s is both the imaginary unit and a variable", reader->unit);
    } else if (reader->unit != NULL) {
        drop_variable(reader, reader->unit);
    }
    slong count = (slong)bl_value_length(reader->variables);
    if (inferred && reader->stated_variables > 0 &&
        reader->stated_variables != count + (reader->parameter != NULL)) {
        return BL_FAIL(reader->context, BL_BAD_INPUT,
                       "%s: the first line counts %ld variables, but the polynomials have %ld",
                       reader->source, (long)reader->stated_variables, (long)count);
    }
    return bl_require_variables(reader->variables, reader->context);
}

/* Words as products of known variables. */
#include "io/equations/reader.h"

typedef struct {
    bl_reader *reader;
    bl_names names; /* the variables, the parameter, and the imaginary unit */
    bool powers;    /* may digits after a letter be its exponent? */
    bl_tokens out;
} resolver;

static slong find_name(const bl_names *names, const char *word)
{
    for (slong j = 0; j < names->count; j++) {
        if (names->names[j][0] == word[0] && strcmp(names->names[j], word) == 0) {
            return j;
        }
    }
    return -1;
}

/* The bytes that variable j takes at the start of the word, with the digits of Singular's x2y
 * for x^2*y where `powers` allows them; 0 if it is not there. */
static size_t match(const resolver *work, slong j, const char *word)
{
    const char *name = work->names.names[j];
    size_t length = strlen(name);
    if (strncmp(word, name, length) != 0) {
        return 0;
    }
    bool power = work->powers && length == bl_letter_width(name) && word[length] != '0';
    size_t digits = power ? bl_count_digits(word + length) : 0;
    return digits == 1 && word[length] == '1' ? length : length + digits;
}

/* ways[i] is 0, 1, or 2 for more: how many products spell the word from byte i on. */
static void count_readings(int *ways, const resolver *work, const char *word)
{
    size_t length = strlen(word);
    ways[length] = 1;
    for (size_t i = length; i-- > 0;) {
        ways[i] = 0;
        for (slong j = 0; j < work->names.count; j++) {
            size_t taken = work->names.names[j][0] == word[i] ? match(work, j, word + i) : 0;
            ways[i] = FLINT_MIN(2, ways[i] + (taken > 0 ? ways[i + taken] : 0));
        }
    }
}

static void emit_variable(resolver *work, bl_token token, slong variable)
{
    bool is_unit = work->reader->unit != NULL && variable == work->names.count - 1;
    token.kind = is_unit ? BL_TOKEN_UNIT : BL_TOKEN_VARIABLE;
    token.variable = (int)variable;
    bl_tokens_append(&work->out, token);
}

static void emit_power(resolver *work, bl_token token, const char *digits, size_t length)
{
    token.kind = '^';
    bl_tokens_append(&work->out, token);
    token.kind = BL_TOKEN_NUMBER;
    token.spelling = bl_pool_adopt(&work->reader->powers, bl_copy_text(digits, length));
    bl_tokens_append(&work->out, token);
}

static void emit_product(resolver *work, bl_token token, const int *ways)
{
    const char *word = token.spelling;
    for (size_t i = 0; word[i] != '\0';) {
        size_t taken = 0;
        slong j = -1;
        while (taken == 0 || ways[i + taken] == 0) {
            taken = match(work, ++j, word + i);
        }
        emit_variable(work, token, j);
        size_t length = strlen(work->names.names[j]);
        if (taken > length) {
            emit_power(work, token, word + i + length, taken - length);
        }
        i += taken;
    }
}

static bl_status refuse_word(const resolver *work, const bl_token *token)
{
    bl_buffer list = {0};
    for (slong j = 0; j < work->names.count; j++) {
        bl_buffer_printf(&list, "%s%s", j > 0 ? ", " : "", work->names.names[j]);
    }
    bl_status status = BL_REFUSE(work->reader, token->start,
                                 "\"%s\" is not one of the variables %.300s, nor a product of "
                                 "them; --parameter names a symbol of the coefficients",
                                 token->spelling, bl_buffer_text(&list));
    bl_buffer_clear(&list);
    return status;
}

/* Digits are powers only where no variable has an index: beside x1 and x2, x3 is a slip. */
static bool allows_powers(const bl_names *names)
{
    for (slong j = 0; j < names->count; j++) {
        if (strpbrk(names->names[j], BL_DIGITS) != NULL) {
            return false;
        }
    }
    return true;
}

static bl_status split_word(resolver *work, bl_token token)
{
    const char *word = token.spelling;
    int *ways = BL_NEW(int, strlen(word) + 1);
    count_readings(ways, work, word);
    bl_status status = BL_OK;
    if (ways[0] == 1) {
        emit_product(work, token, ways);
    } else if (ways[0] == 0) {
        status = refuse_word(work, &token);
    } else {
        status = BL_REFUSE(work->reader, token.start,
                           "\"%s\" is ambiguous: more than one product of the variables is spelt "
                           "so; write * in it",
                           word);
    }
    bl_free(ways);
    return status;
}

/* 2e-3 is a number, but with a variable e it is also 2*e - 3. */
static bl_status check_number(const resolver *work, const bl_token *token)
{
    const char *number = token->spelling;
    const char *mark = strpbrk(number, "eE");
    bool in_program =
        work->reader->dialect == BL_DIALECT_PROGRAM || work->reader->dialect == BL_DIALECT_PHCPACK;
    if (mark != NULL && !in_program &&
        (find_name(&work->names, *mark == 'e' ? "e" : "E") >= 0 ||
         find_name(&work->names, mark) >= 0)) {
        return BL_REFUSE(
            work->reader, token->start,
            "\"%.60s\" is ambiguous, since %c begins a variable: write * before it, or "
            "the number with *10^",
            number, *mark);
    }
    return BL_OK;
}

static bl_status resolve_token(resolver *work, bl_token token)
{
    bl_context *context = work->reader->context;
    if (token.kind != BL_TOKEN_WORD) {
        bl_tokens_append(&work->out, token);
        return token.kind == BL_TOKEN_NUMBER ? check_number(work, &token) : BL_OK;
    }
    BL_TRY(bl_poll(context));
    slong variable = find_name(&work->names, token.spelling);
    if (variable >= 0) {
        emit_variable(work, token, variable);
        return BL_OK;
    }
    BL_TRY(bl_reserve(context, BL_COPIES_OF_TOKENS * (double)work->out.length * sizeof token,
                      "reading the equations"));
    return split_word(work, token);
}

bl_status bl_resolve_words(bl_reader *reader)
{
    resolver work = {.reader = reader};
    bl_names_init(&work.names, reader->variables);
    BL_RESIZE(work.names.names, const char *, work.names.count + 2);
    if (reader->parameter != NULL) {
        work.names.names[work.names.count++] = reader->parameter;
    }
    if (reader->unit != NULL) {
        work.names.names[work.names.count++] = reader->unit;
    }
    work.powers = (reader->dialect == BL_DIALECT_PLAIN || reader->dialect == BL_DIALECT_SINGULAR) &&
                  allows_powers(&work.names);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < reader->tokens.length; i++) {
        status = resolve_token(&work, reader->tokens.items[i]);
    }
    bl_reader_replace_tokens(reader, work.out);
    bl_names_clear(&work.names);
    return status;
}

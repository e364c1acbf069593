/* What the stages of the reader share. */
#include "io/equations/reader.h"

#include "ideal/equations.h"

void bl_tokens_append(bl_tokens *tokens, bl_token token)
{
    if (tokens->length == tokens->capacity) {
        tokens->capacity = FLINT_MAX(64, 2 * tokens->capacity);
        BL_RESIZE(tokens->items, bl_token, tokens->capacity);
    }
    tokens->items[tokens->length++] = token;
}

void bl_reader_replace_tokens(bl_reader *reader, bl_tokens tokens)
{
    bl_free(reader->tokens.items);
    reader->tokens = tokens;
}

bool bl_token_is(const bl_token *token, const char *kinds)
{
    return token->kind != BL_TOKEN_END && strchr(kinds, token->kind) != NULL;
}

bool bl_token_spells(const bl_token *token, const char *words)
{
    return token->kind == BL_TOKEN_WORD &&
           bl_is_one_of(token->spelling, strlen(token->spelling), words);
}

slong bl_count_equations(const bl_reader *reader)
{
    slong count = 0;
    for (slong i = 0; i < reader->tokens.length; i++) {
        count += reader->tokens.items[i].kind == ',';
    }
    return count;
}

bl_status bl_reader_locate(const bl_reader *reader, const char *place, bl_status status)
{
    if (status == BL_BAD_INPUT || status == BL_LIMIT) {
        bl_locate_message(reader->context, "%s, line %ld, column %ld", reader->source,
                          (long)bl_count_newlines(reader->text, place) + 1,
                          (long)bl_column_of(reader->text, place) + 1);
    }
    return status;
}

bl_status bl_reader_check_limit(const bl_reader *reader, const char *place, bl_limit limit,
                                slong amount, const char *what)
{
    return bl_reader_locate(reader, place, bl_check_limit(reader->context, limit, amount, what));
}

bl_status bl_reader_check_size(const bl_reader *reader, slong nvars)
{
    return bl_check_work(reader->context, (double)reader->tokens.length * (double)nvars,
                         "the work of reading so many terms in so many variables");
}

bool bl_starts_comment(const char *at)
{
    return at[0] == '#' || at[0] == '%' || bl_starts_with(at, "//") ||
           (bl_starts_with(at, "--") && strchr(" -\n", at[2]) != NULL);
}

const char *bl_skip_block_comment(const char *at)
{
    if ((*at != '/' && *at != '(') || at[1] != '*') {
        return at;
    }
    const char *closing = strstr(at + 2, *at == '/' ? "*/" : "*)");
    return closing != NULL ? closing + 2 : NULL;
}

bool bl_starts_unit(const char *at)
{
    return at[0] == '%' && at[1] == 'i' &&
           strchr("+-*/^=,;)]}\n", at[2 + strspn(at + 2, " ")]) != NULL;
}

/* Latin with its accents, Greek and Cyrillic. */
size_t bl_letter_width(const char *at)
{
    if ((unsigned char)*at < 0xc2) {
        return bl_is_ascii_letter(*at);
    }
    uint32_t code = bl_take_character(&at);
    bool latin = code >= 0xc0 && code < 0x250 && code != 0xd7 && code != 0xf7;
    return latin || code == 0xb5 || (code >= 0x388 && code < 0x500) ? 2 : 0;
}

size_t bl_stem_length(const char *at)
{
    size_t length = 0;
    while (bl_letter_width(at + length) > 0) {
        length += bl_letter_width(at + length);
    }
    return length;
}

bool bl_is_greek(const char *word, size_t length)
{
    return bl_is_one_of(word, length,
                        "alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda "
                        "mu nu rho sigma tau phi chi psi omega");
}

bool bl_is_like_label(const char *word)
{
    size_t stem = bl_starts_with(word, "eqn") && word[3] != '\0' ? 3
                  : bl_starts_with(word, "eq")                   ? 2
                                               : (size_t)(strchr("fghpFGIJ", word[0]) != NULL);
    return stem > 0 && word[0] != '\0' && bl_letter_width(word + stem) == 0;
}

size_t bl_word_length(const char *at)
{
    size_t length = 0;
    while (bl_letter_width(at + length) > 0 || at[length] == '_' ||
           (length > 0 && bl_is_digit(at[length]))) {
        length += FLINT_MAX(1, bl_letter_width(at + length));
    }
    return length;
}

size_t bl_index_length(const char *at)
{
    size_t close =
        strspn(at, "([{") == 1 && bl_is_digit(at[1]) ? 1 + strspn(at + 1, BL_DIGITS ", ") : 0;
    return close > 0 && at[close] == bl_closing_bracket(*at) ? close + 1 : 0;
}

size_t bl_name_length(const char *at)
{
    size_t length = bl_word_length(at);
    while (length > 0 && at[length] != '{' && bl_index_length(at + length) > 0) {
        length += bl_index_length(at + length);
    }
    return length;
}

bool bl_starts_word(const char *at, const char *words)
{
    return strchr(words, *at) != NULL && bl_is_one_of(at, bl_word_length(at), words);
}

const char *bl_skip_brackets(const char *at)
{
    slong depth = 0;
    do {
        depth += bl_depth_change(*at);
    } while (*++at != '\0' && depth > 0);
    return at;
}

void bl_blank(char *start, const char *end)
{
    for (char *at = start; at < end; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
}

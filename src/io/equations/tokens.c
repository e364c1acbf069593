/* What the stages of the reader share. */
#include "io/equations/reader.h"

#include "ideal/equations.h"

#include <string.h>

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

const char *bl_token_spelling(const bl_reader *reader, const bl_token *token)
{
    return bl_token_is(token, "0wv") ? reader->spellings.text + token->spelling : "";
}

char bl_closing_bracket(char kind)
{
    static const char opening[] = "([{<";
    const char *found = strchr(opening, kind);
    return ")]}>"[found != NULL ? found - opening : 4];
}

bl_status bl_reader_locate(const bl_reader *reader, size_t offset, bl_status status)
{
    if (status != BL_BAD_INPUT && status != BL_LIMIT) {
        return status;
    }
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        bool ends_line = reader->text[i] == '\n';
        line += ends_line;
        column = ends_line ? 1 : column + (((unsigned char)reader->text[i] & 0xc0) != 0x80);
    }
    bl_locate_message(reader->context, "%s, line %zu, column %zu", reader->source, line, column);
    return status;
}

bl_status bl_reader_check_size(const bl_reader *reader, slong nvars)
{
    return bl_check_work(reader->context, (double)reader->tokens.length * (double)nvars,
                         "the work of reading so many terms in so many variables");
}

bool bl_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

bool bl_starts_comment(const char *at)
{
    return at[0] == '#' || at[0] == '%' || strncmp(at, "//", 2) == 0 ||
           (strncmp(at, "--", 2) == 0 && strchr(" -\n", at[2]) != NULL);
}

bool bl_starts_unit(const char *at)
{
    return at[0] == '%' && at[1] == 'i' &&
           strchr("+-*/^=,;)]}\n", at[2 + strspn(at + 2, " ")]) != NULL;
}

/* Latin with its accents, Greek and Cyrillic. */
size_t bl_letter_width(const char *at)
{
    unsigned first = (unsigned char)at[0];
    if (first < 0xc2 || first > 0xdf || at[1] == '\0') {
        return (first | 0x20) >= 'a' && (first | 0x20) <= 'z';
    }
    unsigned code = (first & 0x1f) << 6 | ((unsigned char)at[1] & 0x3f);
    bool latin = code >= 0xc0 && code < 0x250 && code != 0xd7 && code != 0xf7;
    return latin || code == 0xb5 || (code >= 0x388 && code < 0x500) ? 2 : 0;
}

bool bl_is_greek(const char *word, size_t length)
{
    char *copy = bl_copy_text(word, length);
    bool greek = bl_has_word("alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda "
                             "mu nu rho sigma tau phi chi psi omega",
                             ' ', copy);
    bl_free(copy);
    return greek;
}

bool bl_is_like_label(const char *word)
{
    size_t stem = strncmp(word, "eqn", 3) == 0 && word[3] != '\0' ? 3
                  : strncmp(word, "eq", 2) == 0                   ? 2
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

size_t bl_name_length(const char *at)
{
    size_t length = bl_word_length(at);
    while (length > 0 && (at[length] == '(' || at[length] == '[') && bl_is_digit(at[length + 1])) {
        size_t close = length + 1 + strspn(at + length + 1, BL_DIGITS ", ");
        if (at[close] != bl_closing_bracket(at[length])) {
            break;
        }
        length = close + 1;
    }
    return length;
}

bool bl_starts_word(const char *at, const char *words)
{
    /* Each word of the text comes here, and most share their first letter with none of these. */
    const char *word = *at != '\0' ? strchr(words, *at) : NULL;
    for (size_t length = word != NULL ? bl_word_length(at) : 0; length > 0 && word != NULL;
         word = strchr(word + 1, *at)) {
        if ((word == words || word[-1] == ' ') && strncmp(word, at, length) == 0 &&
            (word[length] == ' ' || word[length] == '\0')) {
            return true;
        }
    }
    return false;
}

const char *bl_skip_brackets(const char *at)
{
    slong depth = 0;
    do {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    } while (*++at != '\0' && depth > 0);
    return at;
}

void bl_blank(char *start, const char *end)
{
    for (char *at = start; at < end; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
}

size_t bl_offset_of(const bl_reader *reader, const char *place)
{
    return (size_t)(place - reader->text);
}

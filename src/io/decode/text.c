#include "io/decode/text.h"

enum { QUOTED_BYTES = 40 }; /* half a line of a terminal */

const char *bl_take_vulgar_fraction(const char **at)
{
    static const char *const fractions[][2] = {
        {"\u00bd", "1/2"}, {"\u00bc", "1/4"}, {"\u00be", "3/4"},
        {"\u2153", "1/3"}, {"\u2154", "2/3"}, {"\u215b", "1/8"},
        {"\u215c", "3/8"}, {"\u215d", "5/8"}, {"\u215e", "7/8"}};
    for (size_t i = 0; i < BL_COUNT_OF(fractions); i++) {
        if (bl_take(at, fractions[i][0])) {
            return fractions[i][1];
        }
    }
    return NULL;
}

uint32_t bl_take_character(const char **at)
{
    /* Each length has a least code, below which the spelling is too long. */
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)*(*at)++;
    if (lead < 0x80) {
        return lead;
    }
    int wanted = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code = lead & (0x7fU >> wanted);
    for (int i = 0; i < wanted; i++) {
        if (!bl_continues_character((*at)[i])) {
            return BL_NO_CHARACTER;
        }
        code = code << 6 | ((unsigned char)(*at)[i] & 0x3fU);
    }
    if (wanted == 0 || code < least[wanted] || code > 0x10ffff ||
        (code >= 0xd800 && code < 0xe000)) {
        return BL_NO_CHARACTER;
    }
    *at += wanted;
    return code;
}

bool bl_holds_any(const char *text, size_t length, const char *characters)
{
    for (size_t i = 0; i < length; i++) {
        if (strchr(characters, text[i]) != NULL) {
            return true;
        }
    }
    return false;
}

bool bl_is_one_of(const char *text, size_t length, const char *words)
{
    /* Each word of a file comes here, and most share their first letter with none of these. */
    for (const char *at = words; length > 0 && (at = strchr(at, *text)) != NULL; at++) {
        if ((at == words || at[-1] == ' ') && strncmp(at, text, length) == 0 &&
            strcspn(at, " ") == length) {
            return true;
        }
    }
    return false;
}

bool bl_same_but_for(const char *marks, const char *left, const char *right)
{
    for (;; left++, right++) {
        left = bl_skip(left, marks);
        right = bl_skip(right, marks);
        if (*left != *right || *left == '\0') {
            return *left == *right;
        }
    }
}

char bl_closing_bracket(char opening)
{
    return ")]}>"[strcspn("([{<", (char[]){opening, '\0'})];
}

slong bl_count_newlines(const char *at, const char *end)
{
    enum { BLOCK = 64 };
    slong count = 0;
    /* A fixed length, for the compiler to vectorise. */
    for (; end - at >= BLOCK; at += BLOCK) {
        unsigned char found = 0;
        for (int i = 0; i < BLOCK; i++) {
            found = (unsigned char)(found + (at[i] == '\n'));
        }
        count += found;
    }
    for (; at < end; at++) {
        count += *at == '\n';
    }
    return count;
}

slong bl_column_of(const char *start, const char *at)
{
    slong column = 0;
    for (; at > start && at[-1] != '\n'; at--) {
        column += !bl_continues_character(at[-1]);
    }
    return column;
}

int bl_quoted_length(const char *text, size_t length)
{
    size_t quoted = FLINT_MIN(length, QUOTED_BYTES);
    while (quoted > 0 && quoted < length && bl_continues_character(text[quoted])) {
        quoted--;
    }
    return (int)quoted;
}

/* The small tools with which every reader scans clean text. That text is valid UTF-8, and ends in
 * its only NUL. Nothing here depends on the locale. */
#ifndef BL_IO_DECODE_TEXT_H
#define BL_IO_DECODE_TEXT_H

#include "core/memory.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define BL_DIGITS "0123456789"
#define BL_WHITE " \t\n"

/* Any count or index of so many digits fits a long. */
enum { BL_LONGEST_COUNT = 9 };
/* Unicode keeps this code free. */
enum { BL_NO_CHARACTER = 0xffff };

static inline bool bl_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Only A to Z change. */
static inline int bl_lower_case(char byte)
{
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : (unsigned char)byte;
}

static inline bool bl_is_ascii_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline bool bl_continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static inline bool bl_starts_with(const char *at, const char *prefix)
{
    return strncmp(at, prefix, strlen(prefix)) == 0;
}

static inline const char *bl_skip(const char *at, const char *characters)
{
    return at + strspn(at, characters);
}

static inline size_t bl_count_digits(const char *at)
{
    return strspn(at, BL_DIGITS);
}

/* Without the newline. */
static inline size_t bl_line_length(const char *at)
{
    return strcspn(at, "\n");
}

/* Moves past the prefix, if it is there. */
static inline bool bl_take(const char **at, const char *prefix)
{
    bool found = **at == *prefix && bl_starts_with(*at, prefix);
    *at += found ? strlen(prefix) : 0;
    return found;
}

/* The same for a character such as ½, for which it gives "1/2"; else NULL. */
const char *bl_take_vulgar_fraction(const char **at);
/* Moves past one character, and gives its code. The writers use it on text that need not be clean:
 * a byte that begins no character of UTF-8 counts as BL_NO_CHARACTER. */
uint32_t bl_take_character(const char **at);

bool bl_holds_any(const char *text, size_t length, const char *characters);
/* Is the text one of these words, which spaces separate? */
bool bl_is_one_of(const char *text, size_t length, const char *words);
/* Are they the same once these characters are left out? */
bool bl_same_but_for(const char *marks, const char *left, const char *right);
/* The bracket that closes this one, or 0 if it opens nothing. */
char bl_closing_bracket(char opening);

slong bl_count_newlines(const char *at, const char *end);
/* The characters before that place on its line, in the text that begins at `start`. */
slong bl_column_of(const char *start, const char *at);
/* For "%.*s": as much of a text as a message needs to find it by. */
#define BL_QUOTE(text, length) bl_quoted_length((text), (length)), (text)
int bl_quoted_length(const char *text, size_t length);

#endif

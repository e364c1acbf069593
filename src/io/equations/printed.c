/* What the layout of a page or a screen adds to equations, and would pass for arithmetic. */
#include "io/equations/reader.h"

#include <stdlib.h>

/* GP prints at least so many digits, and nobody types them before a variable E. */
enum { PRINTED_DIGITS = 10 };

static bool follows_blank(const bl_reader *reader, const bl_token *token)
{
    return token->start > reader->text && strchr(" \t", token->start[-1]) != NULL;
}

static bool is_bracketed_number(const bl_token *token)
{
    return bl_token_is(token, "([") && token[1].kind == BL_TOKEN_NUMBER &&
           token[2].kind == bl_closing_bracket(token->kind);
}

/* The last part of "(3)", "[2.3]" or "3." where that starts a line and stands apart; else -1. */
static slong leading_number(const bl_reader *reader, const bl_token *first)
{
    bool bracketed = is_bracketed_number(first);
    const bl_token *number = first + bracketed;
    const char *start = number->start;
    const char *end = number->end;
    if (number->kind != BL_TOKEN_NUMBER || (!bracketed && end[-1] != '.')) {
        return -1;
    }
    const bl_token *next = number + 1 + bracketed;
    const char *point = memchr(start, '.', (size_t)(end - start) - 1);
    return bl_token_is(next, "0wir(-") && follows_blank(reader, next)
               ? strtol(point != NULL ? point + 1 : start, NULL, 10)
               : -1;
}

/* Does the line, which stops just before `end`, finish as "x = y   (3)" does? */
static bool ends_in_number(const bl_reader *reader, const bl_token *first, const bl_token *end)
{
    return end - first > 3 && is_bracketed_number(end - 3) && follows_blank(reader, end - 3) &&
           bl_token_is(end - 4, "0wi),;") && !bl_starts_word(end[-4].spelling, "sqrt Sqrt");
}

/* Does a number stand alone on its line, just above the gap that follows a base? */
static bool is_raised(const bl_reader *reader, const bl_token *first)
{
    if (first->kind != BL_TOKEN_NUMBER || !bl_token_is(first + 1, "0\n")) {
        return false;
    }
    const char *number = first->start;
    size_t column = 0;
    while (number - column > reader->text && number[-1 - (slong)column] == ' ') {
        column++;
    }
    const char *below = strchr(number, '\n');
    return column > 0 && below != NULL && bl_line_length(below + 1) >= column &&
           (bl_letter_width(below + column) > 0 || strchr(BL_DIGITS ")]", below[column])) &&
           strchr(" \n", below[column + 1]) != NULL;
}

/* GP writes 1.000000000000000000 E-5. */
static bool has_detached_exponent(const bl_token *token)
{
    const char *after = token->end;
    return token->kind == BL_TOKEN_NUMBER && token->end - token->start > PRINTED_DIGITS &&
           bl_starts_with(after, " E") && bl_is_digit(after[2 + (after[2] == '-')]);
}

static bl_status refuse_numbering(const bl_reader *reader, const bl_token *token)
{
    return BL_REFUSE(reader, token->start,
                     "this may be the number of the equation, or a factor: remove it, or write *");
}

bl_status bl_check_printed(const bl_reader *reader)
{
    slong previous = -1;
    for (const bl_token *first = reader->tokens.items; first->kind != BL_TOKEN_END;) {
        const bl_token *end = first;
        for (; end->kind != BL_TOKEN_END && end->kind != '\n'; end++) {
            if (has_detached_exponent(end)) {
                return BL_REFUSE(reader, end->end,
                                 "this space may part a number from its exponent: remove it, or "
                                 "write *");
            }
        }
        if (is_raised(reader, first)) {
            return BL_REFUSE(reader, first->start,
                             "exponents above the line are not read: print the equations on one "
                             "line, with toString in Macaulay2 or lprint in Maple");
        }
        slong number = end > first ? leading_number(reader, first) : previous;
        if (previous > 0 && number - 1 == previous) {
            return refuse_numbering(reader, first);
        }
        if (ends_in_number(reader, first, end)) {
            return refuse_numbering(reader, end - 3);
        }
        previous = number;
        first = end + (end->kind == '\n');
    }
    return BL_OK;
}

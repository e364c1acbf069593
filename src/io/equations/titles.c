/* The lines above the first equation. */
#include "io/equations/reader.h"

enum {
    MOST_TITLES = 20,    /* more prose than this is no heading; each line also searches the text */
    LONGEST_TITLE = 300, /* a few sentences */
    SHORTEST_WORD = 4    /* three letters are as often a product, such as abc */
};

/* Its letters are in order, or all from one end of the alphabet: abcf, xyzu. */
static bool is_like_product(const char *word, size_t length)
{
    size_t i = 1;
    while (i < length && word[i - 1] < word[i]) {
        i++;
    }
    return i >= length || strspn(word, "tuvwxyz") >= length || strspn(word, "abcde") >= length;
}

/* "speed" is no prose beside the variable speed1. */
static bool begins_given_variable(const bl_reader *reader, const char *word)
{
    const bl_value *variables = bl_options_get(reader->options, "variables");
    for (size_t j = 0; j < bl_value_length(variables); j++) {
        if (bl_starts_with(bl_text_at(variables, j), word)) {
            return true;
        }
    }
    return false;
}

/* A word that can be pronounced, and that nothing after its line uses as a name. */
static bool is_prose(const bl_reader *reader, const char *word, size_t length, const char *rest)
{
    if (length < SHORTEST_WORD || !bl_holds_any(word, length, "aeiouAEIOU") ||
        is_like_product(word, length) || bl_is_greek(word, length)) {
        return false;
    }
    char *copy = bl_copy_text(word, length);
    bool prose = !bl_is_one_of(word, length, "ideal poly ring") && !bl_is_declared(reader, copy) &&
                 (strcmp(copy, "Ideal") != 0 || bl_starts_with(word + length, " generated")) &&
                 strstr(rest, copy) == NULL && !begins_given_variable(reader, copy);
    bl_free(copy);
    return prose;
}

static slong count_prose(const bl_reader *reader, const char *start, const char *end)
{
    slong words = 0;
    for (const char *at = start; at < end; at++) {
        size_t length = bl_stem_length(at);
        words += is_prose(reader, at, length, end + bl_line_length(end));
        at += length;
    }
    return words;
}

/* As in "the second line: x - y", but not "Export date: 2024-01-02" or "Variables: x, y". */
static bool labels_equation(const bl_reader *reader, const char *line, const char *end)
{
    const char *colon = memchr(line, ':', (size_t)(end - line));
    bool letters = false;
    for (const char *at = colon; colon != NULL && at < end; at++) {
        letters |= bl_letter_width(at) > 0;
    }
    return letters && bl_holds_any(colon, (size_t)(end - colon), "-=") &&
           count_prose(reader, colon, end) == 0;
}

static bool may_be_title(const bl_reader *reader, const char *line, size_t length)
{
    bool is_code = reader->dialect != BL_DIALECT_PLAIN && bl_holds_any(line, length, "=(;");
    return !is_code && length <= LONGEST_TITLE && !bl_holds_any(line, length, "^*+{[") &&
           count_prose(reader, line, line + length) >=
               (bl_holds_any(line, length, "-=/") ? 2 : 1) &&
           !labels_equation(reader, line, line + length);
}

/* What a line that may be a title holds, between its commas and after any labels. */
typedef struct {
    slong parts, formulas, names; /* the last are its words of prose, each counted once */
    bool has_phrase, has_bare_phrase, has_label, has_monomial;
} outline;

/* As "Stewart-Gough" starts with, and "mass-2" and "mass-x" do not. */
static bool joins_words(const char *start, const char *mark)
{
    return mark - start > 1 && bl_letter_width(mark - 1) + bl_letter_width(mark - 2) == 2 &&
           bl_word_length(mark + 1) > 1;
}

/* After a word such as "System:", only spaces tell a minus sign from the hyphen of Katsura-4. */
static bool is_formula(const char *start, const char *end, bool after_prose)
{
    bool letters = false;
    bool operators = false;
    for (const char *at = start; at < end; at++) {
        letters |= bl_letter_width(at) > 0;
        operators |=
            *at == '=' || bl_starts_with(at, "Eq(") ||
            ((*at == '-' || *at == '/') && (after_prose ? at[1] == ' ' : !joins_words(start, at)));
    }
    return letters && operators;
}

/* A word, and after a space another or a number: "robot arm", "Example 3", "Cyclic-5 roots". */
static bool holds_phrase(const char *at, const char *end)
{
    for (; at < end; at += FLINT_MAX(1, bl_word_length(at))) {
        const char *gap = at + bl_word_length(at);
        gap += strspn(gap, "-." BL_DIGITS);
        const char *next = bl_skip(gap, " \t");
        if (bl_word_length(at) > 1 && next > gap && next < end &&
            (bl_letter_width(next) > 0 || bl_is_digit(*next) || *next == '(')) {
            return true;
        }
    }
    return false;
}

static void outline_part(outline *line, const bl_reader *reader, const char *start, const char *end)
{
    const char *colon = memchr(start, ':', (size_t)(end - start));
    bool after_prose = colon != NULL && count_prose(reader, start, colon) > 0;
    start = colon != NULL ? colon + 1 : start;
    start += strspn(start, " \t");
    if (start >= end) {
        return;
    }
    bool formula = is_formula(start, end, after_prose);
    bool phrase = holds_phrase(start, end);
    for (const char *at = start; at < end; at += FLINT_MAX(1, bl_word_length(at))) {
        char *word = bl_copy_text(at, bl_word_length(at));
        line->names += count_prose(reader, at, at + strlen(word)) > 0 &&
                       strstr(at + strlen(word), word) == NULL;
        bl_free(word);
    }
    line->parts++;
    line->formulas += formula;
    line->has_phrase |= phrase;
    line->has_bare_phrase |= phrase && !formula;
    line->has_label |= after_prose;
    line->has_monomial |= bl_letter_width(start) > 0 && ((*start >= 'a' && *start <= 'z') ||
                                                         count_prose(reader, start, end) == 0);
}

typedef enum { EQUATIONS, TITLE, EITHER } reading;

/* Variables may have names that read as prose. No later line uses those, so only a line with as
 * many equations as such names can belong to a system with finitely many solutions. */
static reading read_line(const bl_reader *reader, const char *start)
{
    /* The prose of a comment does not make a title of the equation before it. */
    const char *end = start;
    while (*end != '\0' && *end != '\n' && !bl_starts_comment(end)) {
        end++;
    }
    if (!may_be_title(reader, start, (size_t)(end - start))) {
        return EQUATIONS;
    }
    outline line = {0};
    for (const char *at = start; at < end;) {
        const char *stop = FLINT_MIN(at + strcspn(at, ",;\n"), end);
        outline_part(&line, reader, at, stop);
        at = stop + (stop < end);
    }
    if (line.formulas == 0) {
        return line.parts > 1 && line.has_monomial && !line.has_phrase && !line.has_label ? EITHER
                                                                                          : TITLE;
    }
    if (line.names > line.parts) {
        /* "mass speed - 6" has a phrase too, but does not begin as a title does. */
        bool like_equations = line.has_monomial && line.formulas == line.parts && !line.has_label;
        return line.has_phrase && !like_equations ? TITLE : EITHER;
    }
    if (line.has_bare_phrase) {
        return TITLE;
    }
    return line.formulas == line.parts && !line.has_label ? EQUATIONS : EITHER;
}

/* As in "over GF(7)", "characteristic: 7" or "modulo 7". */
static bool names_characteristic(const char *at, const char *end)
{
    for (; at < end; at += FLINT_MAX(1, bl_word_length(at))) {
        const char *number = at + bl_word_length(at);
        number += strspn(number, " :=(/p");
        if (bl_starts_word(at, "GF ZZ mod modulo Modulo modulus Modulus char characteristic "
                               "Characteristic") &&
            bl_is_digit(*number) && *number != '0') {
            return true;
        }
    }
    return false;
}

bl_status bl_blank_titles(bl_reader *reader)
{
    char *line = reader->text;
    for (slong titles = 0, number = 1; *line != '\0' && titles < MOST_TITLES; number++) {
        const char *start = bl_skip(line, " \t,;\"");
        size_t length = bl_line_length(start);
        bool silent = length == 0 || (bl_starts_comment(start) && !bl_starts_unit(start)) ||
                      (length == 5 && bl_starts_with(start, "sep=") && strchr(",;\t", start[4]));
        reading kind = silent ? TITLE : read_line(reader, start);
        if (kind == EQUATIONS) {
            break;
        }
        if (kind == EITHER) {
            return BL_REFUSE(reader, start,
                             "this line may be a title or hold equations: make it a comment with "
                             "#, or name the variables with --variables");
        }
        if (!silent && names_characteristic(start, start + length)) {
            return BL_REFUSE(reader, start,
                             "this title names a characteristic, which is not read from prose: "
                             "write a ring such as GF(7)[x, y], or make the line a comment with #");
        }
        if (!silent) {
            bl_note(reader->context, "%s, line %ld: \"%.*s\" was taken as a title", reader->source,
                    (long)number, (int)length, start);
            titles++;
        }
        bl_blank(line, start + length);
        line += bl_line_length(line);
        line += *line == '\n';
    }
    return BL_OK;
}

static char mark_after(const bl_token *token)
{
    return *bl_skip(token->end, " \t");
}

bl_status bl_check_heading(const bl_reader *reader)
{
    const bl_token *first = reader->tokens.items;
    slong names = 0;
    for (const bl_token *token = first; bl_token_is(token, "0w,"); token++) {
        const char *text = token->spelling;
        names += token->kind == BL_TOKEN_WORD && token == first + 2 * names &&
                 (token == first || mark_after(token - 2) == ',');
        if (token->kind == ',' || token[1].kind != ',' || token[2].kind == BL_TOKEN_END ||
            strchr("\n#", mark_after(token)) == NULL) {
            continue;
        }
        /* A first 0, or a first 1 that does not count the rest, is a polynomial like any other. */
        bool harmless =
            token == first &&
            (strcmp(text, "0") == 0 || (strcmp(text, "1") == 0 && bl_count_equations(reader) != 2));
        if (token->kind == BL_TOKEN_NUMBER && text[bl_count_digits(text)] == '\0' && !harmless) {
            return BL_REFUSE(reader, token->start,
                             "%.40s may be a count or a characteristic: remove the line or pass "
                             "over it with --skip, or end it with a comma if it is a polynomial",
                             text);
        }
        if (names > 1 && token == first + 2 * (names - 1) &&
            names == (slong)bl_value_length(reader->variables)) {
            return BL_REFUSE(reader, first->start,
                             "this line may list the variables: remove it or pass over it with "
                             "--skip, or end it with a comma if it holds polynomials");
        }
    }
    return BL_OK;
}

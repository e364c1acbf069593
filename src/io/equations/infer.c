/* The variables that the words of a file imply. */
#include "io/equations/reader.h"

#include <stdlib.h>

/* A longer word that merely shares a letter with a variable is a name, as "mass" is beside m. */
enum { LONGEST_DOUBTFUL_WORD = 3 };

#define SETTLE "name the variables with --variables"

typedef struct {
    const bl_reader *reader;
    bl_tokens names; /* each is its first use, spelt as the name alone */
    bl_pool spellings;
    bool noted;
} collection;

static bool holds(const collection *found, const char *text, size_t length)
{
    for (slong i = 0; i < found->names.length; i++) {
        const char *known = found->names.items[i].spelling;
        if (known[0] == text[0] && strncmp(known, text, length) == 0 && known[length] == '\0') {
            return true;
        }
    }
    return false;
}

static bl_status add(collection *found, const char *text, size_t length, const char *place)
{
    const bl_reader *reader = found->reader;
    if (holds(found, text, length)) {
        return BL_OK;
    }
    BL_TRY(bl_reader_check_size(reader, found->names.length + 1));
    const char *name = bl_pool_adopt(&found->spellings, bl_copy_text(text, length));
    bl_tokens_append(&found->names, (bl_token){.start = place, .spelling = name});
    return bl_reader_check_limit(reader, place, BL_LIMIT_VARIABLES,
                                 found->names.length - (reader->parameter != NULL),
                                 "the number of variables");
}

/* The first factor of a word that is read as a product: the parameter, or a letter and its index.
 */
static size_t factor_length(const bl_reader *reader, const char *word)
{
    size_t length = reader->parameter != NULL ? strlen(reader->parameter) : 0;
    if (length > 1 && strncmp(word, reader->parameter, length) == 0) {
        return length;
    }
    length = FLINT_MAX(1, bl_letter_width(word));
    while (word[length] != '\0' &&
           (bl_letter_width(word + length) == 0 || word[length - 1] == '_')) {
        length += FLINT_MAX(1, bl_letter_width(word + length));
    }
    return length;
}

/* As in x1x2 or x(1)x(2), where no other reading is likely. */
static bool is_indexed_product(const bl_reader *reader, const char *word)
{
    for (const char *at = word; *at != '\0'; at += factor_length(reader, at)) {
        if (bl_stem_length(at) != bl_letter_width(at) || at[bl_stem_length(at)] == '\0') {
            return false;
        }
    }
    return true;
}

static bl_status add_whole_word(collection *found, const char *word, const char *place)
{
    return add(found, word, strlen(word), place);
}

static bl_status add_plain_word(collection *found, const char *word, const char *place)
{
    const bl_reader *reader = found->reader;
    if (word[factor_length(reader, word)] != '\0' && !is_indexed_product(reader, word)) {
        return BL_OK;
    }
    for (const char *at = word; *at != '\0'; at += factor_length(reader, at)) {
        BL_TRY(add(found, at, factor_length(reader, at), place));
    }
    return BL_OK;
}

/* Several letters are a product if each is a variable elsewhere, and else a name. */
static bl_status add_long_word(collection *found, const char *word, const char *place)
{
    const bl_reader *reader = found->reader;
    if (holds(found, word, strlen(word)) || is_indexed_product(reader, word)) {
        return BL_OK;
    }
    slong factors = 0;
    slong known = 0;
    for (const char *at = word; *at != '\0'; at += factor_length(reader, at)) {
        factors++;
        known += holds(found, at, factor_length(reader, at));
    }
    bool greek = bl_is_greek(word, bl_stem_length(word));
    if (known == factors && !greek) {
        if (!found->noted) {
            bl_note(reader->context,
                    "%s: \"%s\" was read as a product; if it is one variable, " SETTLE,
                    reader->source, word);
        }
        found->noted = true;
        return BL_OK;
    }
    bool doubtful = known > 0 && (factors <= LONGEST_DOUBTFUL_WORD || known >= factors - 1);
    bool misspelt_power = strpbrk(word, BL_DIGITS) != NULL &&
                          bl_stem_length(word) == bl_letter_width(word) &&
                          strchr(word, '_') == NULL;
    if ((doubtful && !greek) || misspelt_power || word[strspn(word, "uvwxyz")] == '\0') {
        return BL_REFUSE(reader, place,
                         "\"%s\" is ambiguous: write * in it if it is a product, or " SETTLE, word);
    }
    return add_whole_word(found, word, place);
}

static bool has_sibling(const collection *found, const char *word)
{
    size_t stem = bl_stem_length(word);
    for (slong i = 0; i < found->names.length; i++) {
        const char *other = found->names.items[i].spelling;
        if (other != word && strncmp(other, word, stem) == 0 && bl_is_digit(other[stem])) {
            return true;
        }
    }
    return false;
}

static size_t count_marks(const char *word)
{
    size_t marks = 0;
    for (; *word != '\0'; word++) {
        marks += strchr("_([{", *word) != NULL;
    }
    return marks;
}

/* Singular prints x^2 as x2, and x(2) could be twice x. */
static bl_status check_index(const collection *found, slong which)
{
    const bl_token *own = found->names.items + which;
    const char *name = own->spelling;
    size_t stem = bl_stem_length(name);
    const char *index = name + stem;
    bool bare = *index != '\0' && holds(found, name, stem);
    bool power = stem == bl_letter_width(name) && bl_is_digit(*index) && *index != '0' &&
                 strcmp(index, "1") != 0;
    if ((power && (bare || !has_sibling(found, name))) || (bare && *index == '(')) {
        return BL_REFUSE(found->reader, own->start,
                         "\"%s\" is ambiguous: it may be one variable, or a %s of %.*s; write %s, "
                         "or " SETTLE,
                         name, power ? "power" : "multiple", (int)stem, name, power ? "^" : "*");
    }
    for (slong i = 0; i < which; i++) {
        const char *other = found->names.items[i].spelling;
        /* As x1 and x_1 are. */
        if (bl_same_but_for("_()[]{}", other, name) && count_marks(other) + count_marks(name) < 3) {
            return BL_REFUSE(
                found->reader, own->start,
                "\"%s\" and \"%s\" may be one variable or two: spell them alike, or " SETTLE, other,
                name);
        }
    }
    return BL_OK;
}

/* Alphabetical, but with x2 before x10. */
static int compare_names(const void *first, const void *second)
{
    const char *left = ((const bl_token *)first)->spelling;
    const char *right = ((const bl_token *)second)->spelling;
    for (size_t i = 0; left[i] != '\0' || right[i] != '\0'; i++) {
        size_t left_digits = bl_count_digits(left + i);
        size_t right_digits = bl_count_digits(right + i);
        if (left_digits > 0 && right_digits > 0 && left_digits != right_digits) {
            return left_digits < right_digits ? -1 : 1;
        }
        if (bl_lower_case(left[i]) != bl_lower_case(right[i])) {
            return bl_lower_case(left[i]) - bl_lower_case(right[i]);
        }
    }
    return strcmp(left, right);
}

static bl_status visit_words(collection *found,
                             bl_status (*visit)(collection *, const char *, const char *))
{
    const bl_reader *reader = found->reader;
    for (const bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        if (token->kind == BL_TOKEN_WORD) {
            BL_TRY(bl_poll(reader->context));
            BL_TRY(visit(found, token->spelling, token->start));
        }
    }
    return BL_OK;
}

static bl_status collect(collection *found)
{
    const char *parameter = found->reader->parameter;
    if (parameter != NULL) {
        BL_TRY(add(found, parameter, strlen(parameter), found->reader->text));
    }
    /* PHCpack writes every * and ^, so that each word is one name. */
    bool whole = found->reader->dialect == BL_DIALECT_PHCPACK;
    BL_TRY(visit_words(found, whole ? add_whole_word : add_plain_word));
    BL_TRY(visit_words(found, add_long_word));
    for (slong i = parameter != NULL; !whole && i < found->names.length; i++) {
        BL_TRY(bl_poll(found->reader->context));
        BL_TRY(check_index(found, i));
    }
    if (found->names.length == (parameter != NULL)) {
        return BL_FAIL(
            found->reader->context, BL_BAD_INPUT,
            "%s has no variable in it: write equations such as x^2 + y^2 - 1, or " SETTLE,
            found->reader->source);
    }
    qsort(found->names.items, (size_t)found->names.length, sizeof(bl_token), compare_names);
    return BL_OK;
}

bl_status bl_infer_variables(bl_reader *reader)
{
    collection found = {.reader = reader};
    bl_status status = collect(&found);
    reader->variables = bl_value_new_list();
    for (slong i = 0; i < found.names.length; i++) {
        if (!bl_is_parameter(reader, found.names.items[i].spelling)) {
            bl_list_append(reader->variables, bl_value_new_text(found.names.items[i].spelling));
        }
    }
    bl_free(found.names.items);
    bl_pool_clear(&found.spellings);
    return status;
}

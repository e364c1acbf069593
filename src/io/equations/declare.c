/* What a text says of its own variables and coefficients. */
#include "io/equations/reader.h"

#include <stdlib.h>

bool bl_is_parameter(const bl_reader *reader, const char *word)
{
    return reader->parameter != NULL && strcmp(reader->parameter, word) == 0;
}

bool bl_is_declared(const bl_reader *reader, const char *word)
{
    return bl_is_among(bl_options_get(reader->options, "variables"), word) ||
           bl_is_among(reader->declared, word) || bl_is_parameter(reader, word);
}

/* Takes the name, and drops the spaces in its index, as the scanner does. */
static bl_status declare(bl_reader *reader, bl_buffer *name, const char *place)
{
    size_t kept = 0;
    for (size_t i = 0; i <= name->length; i++) {
        name->text[kept] = name->text[i];
        kept += name->text[i] != ' ';
    }
    name->length = kept - 1;
    if (reader->declared == NULL) {
        reader->declared = bl_value_new_list();
    }
    bl_list_append(reader->declared, bl_value_take_buffer(name));
    return bl_reader_check_limit(reader, place, BL_LIMIT_VARIABLES,
                                 (slong)bl_value_length(reader->declared) - 1,
                                 "the number of variables");
}

/* Reads x(1..3), x[1..3], x_1..x_3 or a..d, and moves `at` past it; else leaves `at` alone. */
static bl_status declare_range(bl_reader *reader, const char **at)
{
    const char *name = *at;
    size_t stem = strcspn(name, BL_DIGITS ".,;" BL_WHITE);
    size_t digits = bl_count_digits(name + stem);
    const char *last = name + stem + digits;
    if (!bl_starts_with(last, "..")) {
        return BL_OK;
    }
    char closing = bl_closing_bracket(name[stem - 1]);
    last += 2 + (digits > 0 && strncmp(last + 2, name, stem) == 0 ? stem : 0);
    bool letters = stem == 1 && digits == 0 && bl_name_length(last) == 1;
    size_t last_digits = bl_count_digits(last);
    if (!letters && (digits == 0 || last_digits == 0 || last[last_digits] == '.' ||
                     FLINT_MAX(digits, last_digits) > BL_LONGEST_COUNT ||
                     (closing != 0 && last[last_digits] != closing))) {
        return BL_OK;
    }
    long from = letters ? name[0] : strtol(name + stem, NULL, 10);
    long to = letters ? last[0] : strtol(last, NULL, 10);
    for (long index = from; index <= to; index++) {
        bl_buffer text = {0};
        if (letters) {
            bl_buffer_printf(&text, "%c", (char)index);
        } else {
            bl_buffer_printf(&text, "%.*s%ld%.1s", (int)stem, name, index, &closing);
        }
        BL_TRY(declare(reader, &text, name));
    }
    *at = from > to ? name : last + (letters ? 1 : last_digits + (closing != 0));
    return BL_OK;
}

bl_status bl_declare_names(bl_reader *reader, const char *at, const char *end)
{
    static const char gaps[] = BL_WHITE ",'\"";
    while ((at += strspn(at, gaps)) < end) {
        at += *at == ':';
        const char *start = at;
        size_t length = bl_name_length(at);
        BL_TRY(length > 0 ? declare_range(reader, &at) : BL_OK);
        if (at == start && length > 0) {
            bl_buffer name = {0};
            bl_buffer_append_bytes(&name, at, length);
            BL_TRY(declare(reader, &name, at));
            at += length;
        }
        if (at == start || (at < end && strchr(gaps, *at) == NULL)) {
            return BL_REFUSE(reader, start,
                             "these variables are not understood: list their names one by one");
        }
    }
    return BL_OK;
}

bl_status bl_declare_characteristic(bl_reader *reader, const char *digits, const char *place)
{
    char *end = NULL;
    unsigned long long number = strtoull(digits, &end, 10);
    if (!bl_is_digit(*digits) || number > WORD_MAX || *end == '.' || *end == '^' || *end == '*' ||
        (number != 0 && !n_is_prime((ulong)number))) {
        return BL_REFUSE(reader, place,
                         "the characteristic must be 0, or a prime below 2^%d that is written out",
                         FLINT_BITS - 1);
    }
    if (reader->characteristic != 0 && reader->characteristic != (slong)number) {
        return BL_REFUSE(reader, place, "the characteristic was %ld above",
                         (long)reader->characteristic);
    }
    reader->characteristic = (slong)number;
    return BL_OK;
}

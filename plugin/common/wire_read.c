/* Each function gives NULL for a text that is not as wire.h describes. */
#include "common/wire.h"

#include <stdlib.h>
#include <string.h>

static bl_value *read_text(const char **at)
{
    const char *end = ++*at;
    while (*end != '"' && *end != '\0') {
        end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;
    }
    char *text = *end == '"' ? malloc((size_t)(end - *at) + 1) : NULL;
    if (text == NULL) {
        return NULL;
    }
    size_t length = 0;
    for (; *at < end; ++*at) {
        bool escaped = **at == '\\';
        *at += escaped;
        text[length++] = (char)(escaped && **at == 'n' ? '\n' : **at);
    }
    text[length] = '\0';
    ++*at;
    bl_value *value = bl_value_new_text(text);
    free(text);
    return value;
}

static bl_value *read_number(const char **at)
{
    size_t length = strspn(*at, "-/x0123456789abcdef");
    char *digits = strndup(*at, length);
    *at += length;
    bl_value *value = NULL;
    mpq_t number;
    mpq_init(number);
    if (digits != NULL && mpq_set_str(number, digits, 0) == 0 && mpz_sgn(mpq_denref(number)) > 0) {
        bool is_count = strchr(digits, '/') == NULL && mpz_fits_slong_p(mpq_numref(number));
        value = is_count ? bl_value_new_integer(mpz_get_si(mpq_numref(number)))
                         : bl_value_new_rational(number);
    }
    mpq_clear(number);
    free(digits);
    return value;
}

static bool is_kind(const bl_value *items, size_t index, bl_value_kind kind)
{
    return bl_value_kind_of(bl_value_at(items, index)) == kind;
}

static bl_value *make_term(const bl_value *items)
{
    size_t count = bl_value_length(items);
    bl_exponent *exponents = calloc(count + 1, sizeof *exponents);
    bool valid = exponents != NULL;
    for (size_t j = 0; valid && j < count; j++) {
        int64_t exponent = bl_value_integer(bl_value_at(items, j));
        valid = is_kind(items, j, BL_VALUE_INTEGER) && exponent >= 0 && exponent <= INT32_MAX;
        exponents[j] = (bl_exponent)exponent;
    }
    bl_value *term = valid ? bl_value_new_term(exponents, count) : NULL;
    free(exponents);
    return term;
}

static bl_value *make_polynomial(const bl_value *items)
{
    int64_t count = bl_value_integer(bl_value_at(items, 0));
    if (count < 1 || count > INT32_MAX || bl_value_length(items) % 2 != 1) {
        return NULL;
    }
    bl_value *polynomial = bl_value_new_polynomial((size_t)count);
    for (size_t i = 1; i < bl_value_length(items); i += 2) {
        const bl_value *term = bl_value_at(items, i);
        bl_value_kind kind = bl_value_kind_of(bl_value_at(items, i + 1));
        bool numeric =
            kind == BL_VALUE_INTEGER || (kind >= BL_VALUE_RATIONAL && kind <= BL_VALUE_QUOTIENT);
        if (!numeric || !is_kind(items, i, BL_VALUE_TERM) ||
            bl_value_variable_count(term) != (size_t)count) {
            bl_value_free(polynomial);
            return NULL;
        }
        bl_polynomial_append(polynomial, bl_value_exponents(term, 0),
                             bl_value_retain(bl_value_at(items, i + 1)));
    }
    return polynomial;
}

static bl_value *make_record(const bl_value *items)
{
    bl_value *record = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(items); i += 2) {
        if (!is_kind(items, i, BL_VALUE_TEXT) || i + 1 == bl_value_length(items)) {
            bl_value_free(record);
            return NULL;
        }
        bl_record_set(record, bl_value_text(bl_value_at(items, i)),
                      bl_value_retain(bl_value_at(items, i + 1)));
    }
    return record;
}

static bl_value *make_quotient(const bl_value *items)
{
    if (!is_kind(items, 0, BL_VALUE_POLYNOMIAL) || !is_kind(items, 1, BL_VALUE_POLYNOMIAL) ||
        bl_value_length(bl_value_at(items, 1)) == 0) {
        return NULL;
    }
    return bl_value_new_quotient(bl_value_retain(bl_value_at(items, 0)),
                                 bl_value_retain(bl_value_at(items, 1)));
}

static bl_value *make_inexact(const bl_value *items, bool is_ball)
{
    bl_value *value = NULL;
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    if (bl_value_rational(first, bl_value_at(items, 0)) &&
        bl_value_rational(second, bl_value_at(items, 1))) {
        value = is_ball ? bl_value_new_ball(first, second)
                        : bl_shell_decimal(first, (long)bl_value_integer(bl_value_at(items, 1)));
    }
    mpq_clears(first, second, NULL);
    return value;
}

static const struct {
    const char *tag;
    bl_value *(*make)(const bl_value *items);
} containers[] = {
    {"list", bl_value_retain},       {"matrix", bl_value_retain}, {"term", make_term},
    {"polynomial", make_polynomial}, {"record", make_record},     {"quotient", make_quotient},
};

static bl_value *read_whole(const char *text, int depth);

static bl_value *make(const char *tag, const bl_value *items, int depth)
{
    for (size_t i = 0; i < sizeof containers / sizeof *containers; i++) {
        if (strcmp(tag, containers[i].tag) == 0) {
            return containers[i].make(items);
        }
    }
    if (strcmp(tag, "ball") == 0 || strcmp(tag, "float") == 0) {
        return make_inexact(items, tag[0] == 'b');
    }
    if (strcmp(tag, "true") == 0 || strcmp(tag, "false") == 0) {
        return bl_value_new_boolean(tag[0] == 't');
    }
    if (strcmp(tag, "packed") == 0 && is_kind(items, 0, BL_VALUE_TEXT)) {
        return read_whole(bl_value_text(bl_value_at(items, 0)), depth);
    }
    return strcmp(tag, "null") == 0 ? bl_value_new_null() : NULL;
}

static bl_value *read_value(const char **at, int depth)
{
    if (**at != '[') {
        return **at == '"' ? read_text(at) : read_number(at);
    }
    ++*at;
    bl_value *tag = **at == '"' && depth < BL_SHELL_DEEPEST ? read_text(at) : NULL;
    bl_value *items = bl_value_new_list();
    bool valid = tag != NULL;
    while (valid && **at == ',') {
        ++*at;
        bl_value *item = read_value(at, depth + 1);
        valid = item != NULL;
        bl_list_append(items, item);
    }
    bl_value *value = NULL;
    if (valid && **at == ']') {
        ++*at;
        value = make(bl_value_text(tag), items, depth + 1);
    }
    bl_value_free(items);
    bl_value_free(tag);
    return value;
}

static bl_value *read_whole(const char *text, int depth)
{
    bl_value *value = read_value(&text, depth);
    if (*text != '\0') {
        bl_value_free(value);
        return NULL;
    }
    return value;
}

bl_value *bl_shell_unpack(const char *text)
{
    return read_whole(text, 0);
}

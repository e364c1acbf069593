/* Reading JSON that nobody vouches for. */
#include "check/check.h"

#include <errno.h>

/* Roughly what Jansson allocates for a member, an array and an object. */
enum { MEMBER_BYTES = 96, ARRAY_BYTES = 160, OBJECT_BYTES = 320 };

typedef struct {
    const char *text;
    size_t left;
    bl_context *context;
    bl_status status;
} source;

static size_t feed(void *buffer, size_t room, void *data)
{
    source *input = data;
    size_t length = FLINT_MIN(room, input->left);
    memcpy(buffer, input->text, length);
    input->text += length;
    input->left -= length;
    input->status = bl_poll(input->context);
    return input->status == BL_OK ? length : 0;
}

/* Does a number start here that is an integer, and too long for Jansson? Never so for a key. */
static bool is_long_integer(const char *number, size_t length)
{
    size_t sign = *number == '-';
    if (length < 19 || number[sign] == '0' ||
        strspn(number + sign, "0123456789") != length - sign) {
        return false;
    }
    errno = 0;
    (void)strtoll(number, NULL, 10);
    return errno == ERANGE && number[length + strspn(number + length, " \t\r\n")] != ':';
}

/* Of the text in quotes, or the number, that starts here; else 1. */
static size_t token_length(const char *token)
{
    if (*token != '"') {
        return *token == '-' || (*token >= '0' && *token <= '9') ? strspn(token, "0123456789+-.eE")
                                                                 : 1;
    }
    size_t length = 1;
    while (token[length] != '\0' && token[length] != '"') {
        length += token[length] == '\\' && token[length + 1] != '\0' ? 2 : 1;
    }
    return length + (token[length] == '"');
}

/* Checks the limits on what Jansson would build, and copies the text with its long
 * integers in quotes, if it has any. */
static bl_status survey(bl_buffer *copy, bl_checker *checker, const char *text)
{
    size_t length = strlen(text);
    BL_TRY(bl_check_limit(checker->context, BL_LIMIT_CERTIFICATE, (int64_t)length,
                          "the size of the certificate"));
    BL_TRY(bl_check_reserve(checker, 2 * (double)length));
    double bytes = 0;
    int64_t depth = 0;
    int64_t deepest = 0;
    for (const char *at = text; *at != '\0'; at += length) {
        length = token_length(at);
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        deepest = FLINT_MAX(deepest, depth);
        bytes += *at == '[' ? ARRAY_BYTES : *at == '{' ? OBJECT_BYTES : 0;
        bytes += *at == ',' || *at == ':' ? MEMBER_BYTES : 0;
        if (is_long_integer(at, length)) {
            bl_buffer_append_bytes(copy, text, (size_t)(at - text));
            bl_buffer_append(copy, "\"");
            bl_buffer_append_bytes(copy, at, length);
            bl_buffer_append(copy, "\"");
            text = at + length;
        }
    }
    bl_buffer_append(copy, copy->length > 0 ? text : "");
    BL_TRY(bl_check_limit(checker->context, BL_LIMIT_NESTING, deepest,
                          "the nesting of the certificate"));
    return bl_check_reserve(checker, bytes);
}

bl_status bl_check_parse(json_t **root, bl_checker *checker, const char *text)
{
    bl_buffer copy = {0};
    source input = {.context = checker->context, .status = survey(&copy, checker, text)};
    input.text = copy.length > 0 ? copy.text : text;
    input.left = strlen(input.text);
    json_error_t error = {0};
    *root = input.status == BL_OK ? json_load_callback(feed, &input, JSON_REJECT_DUPLICATES, &error)
                                  : NULL;
    bl_buffer_clear(&copy);
    BL_TRY(input.status);
    if (*root == NULL) {
        return BL_REJECT(checker, "it is damaged: the JSON %s at line %d, column %d",
                         json_error_code(&error) == json_error_premature_end_of_input ? "ends early"
                                                                                      : "is wrong",
                         error.line, error.column);
    }
    return BL_OK;
}

bool bl_check_says(const json_t *json, const char *text)
{
    return json_is_string(json) && strcmp(json_string_value(json), text) == 0;
}

const json_t *bl_check_since(const bl_checker *checker, int version, const json_t *object,
                             const char *key)
{
    return checker->version >= version ? json_object_get(object, key) : NULL;
}

bl_status bl_check_length(bl_checker *checker, const json_t *list, slong length, const char *what)
{
    if (!json_is_array(list) || (slong)json_array_size(list) != length) {
        return BL_REJECT(checker, "%s: a list of %ld was expected", what, (long)length);
    }
    return BL_OK;
}

bl_status bl_check_read_index(slong *index, bl_checker *checker, const json_t *json, slong end,
                              const char *what)
{
    if (!json_is_integer(json) || json_integer_value(json) < 0 || json_integer_value(json) >= end) {
        return BL_REJECT(checker, "%s: an integer from 0 to %ld was expected", what, (long)end - 1);
    }
    *index = (slong)json_integer_value(json);
    return BL_OK;
}

bl_status bl_check_read_indices(slong *indices, bl_checker *checker, const json_t *list,
                                slong length, slong end, const char *what)
{
    BL_TRY(bl_check_length(checker, list, length, what));
    for (slong i = 0; i < length; i++) {
        BL_TRY(
            bl_check_read_index(indices + i, checker, json_array_get(list, (size_t)i), end, what));
    }
    return BL_OK;
}

bl_status bl_check_read_rational(fmpq_t number, bl_checker *checker, const json_t *json,
                                 const char *what)
{
    if (json_is_integer(json) && (slong)json_integer_value(json) == json_integer_value(json)) {
        fmpq_set_si(number, (slong)json_integer_value(json), 1);
        return BL_OK;
    }
    if (!json_is_string(json)) {
        return BL_REJECT(checker, "%s: an integer, or a number in quotes, was expected", what);
    }
    bl_status status = bl_parse_number(number, json_string_value(json), json_string_length(json),
                                       checker->context);
    if (status != BL_OK) {
        bl_locate_message(checker->context, "%s", what);
        return status;
    }
    BL_TRY(bl_poll(checker->context));
    return bl_check_reserve(checker, (double)fmpq_height_bits(number) / 4);
}

bl_status bl_check_read_rationals(fmpq *numbers, bl_checker *checker, const json_t *list,
                                  slong length, const char *what)
{
    BL_TRY(bl_check_length(checker, list, length, what));
    for (slong i = 0; i < length; i++) {
        BL_TRY(bl_check_read_rational(numbers + i, checker, json_array_get(list, (size_t)i), what));
    }
    return BL_OK;
}

bl_status bl_check_read_table(fmpq **numbers, bl_checker *checker, const json_t *list, slong rows,
                              slong columns, const char *what)
{
    BL_TRY(bl_check_length(checker, list, rows, what));
    BL_TRY(bl_check_reserve(checker, (double)rows * (double)columns * sizeof(fmpq)));
    *numbers = bl_pool_rationals(&checker->pool, rows * columns);
    for (slong i = 0; i < rows; i++) {
        BL_TRY(bl_check_read_rationals(*numbers + i * columns, checker,
                                       json_array_get(list, (size_t)i), columns, what));
    }
    return BL_OK;
}

/* `entry` is its place in a list, or 0. */
static bl_status read_integer(fmpz_t integer, bl_checker *checker, const json_t *json,
                              bl_least_sign sign, const char *what, slong entry)
{
    fmpq_t number;
    fmpq_init(number);
    bl_status status = bl_check_read_rational(number, checker, json, what);
    if (status == BL_OK && (!fmpz_is_one(fmpq_denref(number)) || fmpq_sgn(number) < sign)) {
        status = entry == 0
                     ? BL_REJECT(checker, "%s is no integer, or has the wrong sign", what)
                     : BL_REJECT(checker, "%s: entry %ld is no integer, or has the wrong sign",
                                 what, (long)entry);
    }
    fmpz_swap(integer, fmpq_numref(number));
    fmpq_clear(number);
    return status;
}

bl_status bl_check_read_integer(fmpz_t integer, bl_checker *checker, const json_t *json,
                                bl_least_sign sign, const char *what)
{
    return read_integer(integer, checker, json, sign, what, 0);
}

bl_status bl_check_read_integers(fmpz *numbers, bl_checker *checker, const json_t *list,
                                 slong length, bl_least_sign sign, const char *what)
{
    BL_TRY(bl_check_length(checker, list, length, what));
    for (slong i = 0; i < length; i++) {
        BL_TRY(
            read_integer(numbers + i, checker, json_array_get(list, (size_t)i), sign, what, i + 1));
    }
    return BL_OK;
}

bl_status bl_check_read_nodes(slong **nodes, bl_checker *checker, const json_t *proof)
{
    *nodes = bl_pool_indices(&checker->pool, checker->size);
    return bl_check_read_indices(*nodes, checker, json_object_get(proof, "nodes"), checker->size,
                                 checker->count, "nodes");
}

bl_status bl_check_branches(const json_t **branches, bl_checker *checker, const json_t *proof)
{
    *branches = json_object_get(proof, "branches");
    size_t given = json_array_size(*branches);
    if (checker->size > BL_MOST_SIGNS || given != (size_t)1 << (checker->size - 1)) {
        return BL_REJECT(checker, "a branch is missing or spare: there are %zu, and not 2^%ld",
                         given, (long)checker->size - 1);
    }
    return BL_OK;
}

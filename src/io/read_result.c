/* A result, back from its JSON. Numbers, terms and texts are all strings there, so the key and the
 * spelling decide which one a string is. */
#include <borderline/io.h>

#include "io/decode/decode.h"
#include "options/entry.h"
#include "values/values.h"

#include <jansson.h>

/* Jansson's tree and ours, for each byte of compact JSON. */
#define TREE_BYTES 20.0

/* What lies under these keys is text, even where a variable has the same name. */
static const char text_keys[] =
    "operation outcome variables variable parameter method algorithm order norm shape verdict "
    "refusal reason certificate source generic model relative text advice";
/* Under these, "1" is a term and not a number. */
static const char term_keys[] =
    "order_ideal connected_set corners border terms term lead leads forced alternatives";

typedef enum { BY_SPELLING, AS_TEXT, AS_TERM } reading;

typedef struct {
    bl_names names;
    const char *parameter;
    bl_exponent *term;
    bl_context *context;
} reader;

static bl_status read_number(bl_value **value, const reader *from, const json_t *json)
{
    const char *text = json_string_value(json);
    if (json_is_integer(json)) {
        *value = bl_value_new_integer(json_integer_value(json));
        return BL_OK;
    }
    if (text == NULL) {
        return BL_FAIL(from->context, BL_BAD_INPUT,
                       "a number is needed, in quotes so that it is exact");
    }
    if (from->parameter != NULL && text[0] == '(') {
        return bl_parse_quotient(value, text, from->parameter, from->context);
    }
    return bl_value_parse_number(value, text, from->context);
}

static bool has_just(const json_t *json, const char *first, const char *second)
{
    return json_object_size(json) == 2 && json_object_get(json, first) != NULL &&
           json_object_get(json, second) != NULL;
}

static bl_status read_ball(bl_value **value, const reader *from, const json_t *json)
{
    const char *mid_text = json_string_value(json_object_get(json, "mid"));
    const char *rad_text = json_string_value(json_object_get(json, "rad"));
    if (mid_text == NULL || rad_text == NULL) {
        return BL_FAIL(from->context, BL_BAD_INPUT, "mid and rad must be numbers in quotes");
    }
    fmpq *parts = _fmpq_vec_init(2);
    bl_status status = bl_parse_number(parts, mid_text, strlen(mid_text), from->context);
    if (status == BL_OK) {
        status = bl_parse_number(parts + 1, rad_text, strlen(rad_text), from->context);
    }
    if (status == BL_OK && fmpq_sgn(parts + 1) < 0) {
        status = BL_FAIL(from->context, BL_BAD_INPUT, "a ball has a negative radius");
    }
    if (status == BL_OK) {
        *value = bl_value_new_fmpq_ball(parts, parts + 1);
    }
    _fmpq_vec_clear(parts, 2);
    return status;
}

static bl_status append_term(bl_value *polynomial, bl_terms *seen, const reader *from,
                             const char *term, const json_t *json)
{
    BL_TRY(bl_parse_term(from->term, term, strlen(term), &from->names, from->context));
    if (bl_terms_find(seen, from->term) >= 0) {
        return BL_FAIL(from->context, BL_BAD_INPUT, "the term %.60s is there twice", term);
    }
    bl_terms_add(seen, from->term);
    bl_value *coefficient = NULL;
    bl_status status = has_just(json, "mid", "rad") ? read_ball(&coefficient, from, json)
                                                    : read_number(&coefficient, from, json);
    if (status == BL_OK) {
        bl_polynomial_append(polynomial, from->term, coefficient);
    } else {
        bl_locate_message(from->context, "coefficient of %.60s", term);
    }
    return status;
}

static bl_status read_polynomial(bl_value **value, const reader *from, const json_t *json)
{
    json_t *terms = json_object_get(json, "terms");
    const char *lead = json_string_value(json_object_get(json, "lead"));
    *value = bl_value_new_polynomial((size_t)from->names.count);
    if (json_is_object(terms) && json_object_size(terms) == 0 && lead == NULL) {
        return BL_OK;
    }
    if (lead == NULL || json_object_get(terms, lead) == NULL) {
        return BL_FAIL(from->context, BL_BAD_INPUT, "the lead is not among the terms");
    }
    BL_TRY(bl_check_limit(from->context, BL_LIMIT_TERMS, (int64_t)json_object_size(terms),
                          "the number of terms"));
    double term_bytes = (double)from->names.count * sizeof(bl_exponent);
    BL_TRY(bl_reserve(from->context, 4 * term_bytes * (double)json_object_size(terms),
                      "a polynomial"));
    bl_terms seen;
    bl_terms_init(&seen, from->names.count);
    bl_status status = append_term(*value, &seen, from, lead, json_object_get(terms, lead));
    if (status == BL_OK && bl_value_length(*value) == 0) {
        status = BL_FAIL(from->context, BL_BAD_INPUT, "the lead has the coefficient 0");
    }
    for (void *at = json_object_iter(terms); status == BL_OK && at != NULL;
         at = json_object_iter_next(terms, at)) {
        const char *term = json_object_iter_key(at);
        if (strcmp(term, lead) != 0) {
            status = append_term(*value, &seen, from, term, json_object_iter_value(at));
        }
    }
    bl_terms_clear(&seen);
    return status;
}

/* Is the text a term, spelt as the writer spells it? Leaves the term in the reader. */
static bool spells_term(const reader *from, const char *text)
{
    if (text == NULL ||
        bl_parse_term(from->term, text, strlen(text), &from->names, from->context) != BL_OK) {
        return false;
    }
    bl_buffer spelt = {0};
    bl_buffer_term(&spelt, from->term, &from->names);
    bool same = strcmp(bl_buffer_text(&spelt), text) == 0;
    bl_buffer_clear(&spelt);
    return same;
}

static bl_status read_string(bl_value **value, const reader *from, const json_t *json, reading how)
{
    const char *text = json_string_value(json);
    bool numeric = bl_spells_number(text, strlen(text)) ||
                   (from->parameter != NULL && text[0] == '(' && text[strlen(text) - 1] == ')');
    if ((how == AS_TERM || (how == BY_SPELLING && !numeric)) && spells_term(from, text)) {
        *value = bl_value_new_term(from->term, (size_t)from->names.count);
    } else if (how != AS_TEXT && numeric) {
        return read_number(value, from, json);
    } else {
        *value = bl_value_new_text(text);
    }
    return BL_OK;
}

static bl_status read_value(bl_value **value, const reader *from, json_t *json, reading how,
                            slong depth);

static bl_status read_list(bl_value **value, const reader *from, json_t *json, reading how,
                           slong depth)
{
    const char *last = json_string_value(json_array_get(json, json_array_size(json) - 1));
    if (how == BY_SPELLING && last != NULL && !bl_spells_number(last, strlen(last)) &&
        spells_term(from, last)) {
        how = AS_TERM;
    }
    *value = bl_value_new_list();
    for (size_t i = 0; i < json_array_size(json); i++) {
        bl_value *item = NULL;
        bl_status status = read_value(&item, from, json_array_get(json, i), how, depth + 1);
        bl_list_append(*value, item);
        if (status != BL_OK) {
            bl_locate_message(from->context, "item %zu", i + 1);
            return status;
        }
    }
    return BL_OK;
}

static bl_status read_record(bl_value **value, const reader *from, json_t *json, reading how,
                             slong depth)
{
    *value = bl_value_new_record();
    for (void *at = json_object_iter(json); at != NULL; at = json_object_iter_next(json, at)) {
        const char *key = json_object_iter_key(at);
        reading inner = bl_is_one_of(key, strlen(key), term_keys) ? AS_TERM : BY_SPELLING;
        if (how == AS_TEXT || bl_is_one_of(key, strlen(key), text_keys)) {
            inner = AS_TEXT;
        }
        bl_value *item = NULL;
        bl_status status = read_value(&item, from, json_object_iter_value(at), inner, depth + 1);
        bl_record_set(*value, key, item);
        if (status != BL_OK) {
            bl_locate_message(from->context, "%.60s", key);
            return status;
        }
    }
    return BL_OK;
}

/* On a failure the caller frees what is in `value`. */
static bl_status read_value(bl_value **value, const reader *from, json_t *json, reading how,
                            slong depth)
{
    BL_TRY(bl_poll(from->context));
    BL_TRY(bl_check_limit(from->context, BL_LIMIT_NESTING, depth, "the depth of brackets"));
    if (has_just(json, "mid", "rad")) {
        return read_ball(value, from, json);
    }
    if (has_just(json, "lead", "terms")) {
        return read_polynomial(value, from, json);
    }
    if (json_is_object(json)) {
        return read_record(value, from, json, how, depth);
    }
    if (json_is_array(json)) {
        return read_list(value, from, json, how, depth);
    }
    if (json_is_string(json)) {
        return read_string(value, from, json, how);
    }
    if (json_is_number(json)) {
        return read_number(value, from, json);
    }
    *value = json_is_null(json) ? bl_value_new_null() : bl_value_new_boolean(json_is_true(json));
    return BL_OK;
}

static bl_status check_version(const json_t *json, bl_context *context)
{
    json_int_t version = json_integer_value(json_object_get(json, "format_version"));
    if (version < 1 || !json_is_array(json_object_get(json, "variables"))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "this is not a result, which has \"format_version\" and \"variables\"; "
                       "write one with --format json");
    }
    if (version > BL_FORMAT_VERSION) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "format_version %lld is newer than this Borderline, which reads %d",
                       (long long)version, BL_FORMAT_VERSION);
    }
    return BL_OK;
}

static bl_status read_tree(bl_value **result, json_t *json, bl_context *context)
{
    BL_TRY(check_version(json, context));
    reader from = {.parameter = json_string_value(json_object_get(json, "parameter")),
                   .context = context};
    const json_t *names = json_object_get(json, "variables");
    bl_value *variables = bl_value_new_list();
    for (size_t j = 0; j < json_array_size(names); j++) {
        const char *name = json_string_value(json_array_get(names, j));
        bl_list_append(variables, name != NULL ? bl_value_new_text(name) : NULL);
    }
    bl_status status =
        bl_value_length(variables) > 0 ? bl_require_variables(variables, context) : BL_OK;
    bl_names_init(&from.names, variables);
    from.term = BL_NEW(bl_exponent, from.names.count);
    if (status == BL_OK) {
        status = read_record(result, &from, json, BY_SPELLING, 1);
    }
    bl_free(from.term);
    bl_names_clear(&from.names);
    bl_value_free(variables);
    return status;
}

static bl_status read_json(bl_value **result, const bl_buffer *text, const char *source,
                           bl_context *context)
{
    /* Long numbers cost their length; it is the many short values that cost more. */
    size_t digits = 0;
    for (size_t i = 0; i < text->length; i++) {
        digits += bl_is_digit(text->text[i]);
    }
    BL_TRY(bl_reserve(context, 3.0 * (double)digits + TREE_BYTES * (double)(text->length - digits),
                      "the saved result"));
    json_error_t error;
    json_t *json = json_loadb(bl_buffer_text(text), text->length, JSON_REJECT_DUPLICATES, &error);
    if (json == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%s, line %d, column %d: this is not a result in JSON: %s", source,
                       error.line, error.column, error.text);
    }
    bl_status status = read_tree(result, json, context);
    if (status != BL_OK) {
        bl_locate_message(context, "%s", source);
    }
    json_decref(json);
    return status;
}

bl_status bl_read_result(bl_value **result, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER(result, bytes != NULL, context);
    source = source != NULL ? source : "the input";
    bl_buffer text = {0};
    bl_value *made = NULL;
    bl_status status = bl_decode_text(&text, bytes, size, source, options, context);
    if (status == BL_OK) {
        status = read_json(&made, &text, source, context);
    }
    bl_buffer_clear(&text);
    return bl_result_deliver(result, made, status);
}

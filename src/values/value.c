/* The life of a value, and the kinds that hold no numbers or parts. */
#include "values/layout.h"

#include <string.h>

bl_value *bl_value_allocate(bl_value_kind kind)
{
    bl_value *value = BL_NEW(bl_value, 1);
    value->kind = kind;
    atomic_init(&value->references, 1);
    if (bl_value_has_mid(value)) {
        fmpq_init(&value->number.mid);
        fmpq_init(&value->number.rad);
    }
    return value;
}

bl_value *bl_value_retain(const bl_value *value)
{
    /* The count is not part of what a const value promises. */
    union {
        const bl_value *lent;
        bl_value *owned;
    } same = {.lent = value};
    if (value != NULL) {
        atomic_fetch_add(&same.owned->references, 1);
    }
    return same.owned;
}

void bl_value_free(bl_value *value)
{
    if (value == NULL || atomic_fetch_sub(&value->references, 1) > 1) {
        return;
    }
    if (value->kind == BL_VALUE_TEXT) {
        bl_free(value->text);
    } else if (bl_value_has_mid(value)) {
        fmpq_clear(&value->number.mid);
        fmpq_clear(&value->number.rad);
    } else if (bl_value_has_parts(value)) {
        for (size_t i = 0; i < value->parts.length; i++) {
            bl_value_free(value->parts.items[i]);
            bl_free(value->parts.keys != NULL ? value->parts.keys[i] : NULL);
        }
        bl_free(value->parts.items);
        bl_free(value->parts.keys);
        bl_free(value->parts.exponents);
    }
    bl_free(value);
}

bl_status bl_result_deliver(bl_value **out, bl_value *result, bl_status status)
{
    if (status != BL_OK) {
        bl_value_free(result);
        result = NULL;
    }
    *out = result;
    return status;
}

bl_value *bl_value_new_null(void)
{
    return bl_value_allocate(BL_VALUE_NULL);
}

bl_value *bl_value_new_boolean(bool truth)
{
    bl_value *value = bl_value_allocate(BL_VALUE_BOOLEAN);
    value->integer = truth;
    return value;
}

bl_value *bl_value_new_integer(int64_t integer)
{
    bl_value *value = bl_value_allocate(BL_VALUE_INTEGER);
    value->integer = integer;
    return value;
}

bl_value *bl_value_new_span(const char *text, size_t length)
{
    bl_value *value = bl_value_allocate(BL_VALUE_TEXT);
    value->text = bl_copy_text(text, length);
    return value;
}

bl_value *bl_value_new_text(const char *text)
{
    return text != NULL ? bl_value_new_span(text, strlen(text)) : NULL;
}

bl_value *bl_value_take_buffer(bl_buffer *buffer)
{
    bl_value *value = bl_value_allocate(BL_VALUE_TEXT);
    bl_buffer_reserve(buffer, 0);
    value->text = buffer->text;
    *buffer = (bl_buffer){0};
    return value;
}

bl_value_kind bl_value_kind_of(const bl_value *value)
{
    return value != NULL ? value->kind : BL_VALUE_NULL;
}

bool bl_value_boolean(const bl_value *value)
{
    return bl_value_is(value, BL_VALUE_BOOLEAN) && value->integer != 0;
}

int64_t bl_value_integer(const bl_value *value)
{
    return bl_value_is(value, BL_VALUE_INTEGER) ? value->integer : 0;
}

const char *bl_value_text(const bl_value *value)
{
    return bl_value_is(value, BL_VALUE_TEXT) ? value->text : NULL;
}

bool bl_value_is_text(const bl_value *value, const char *text)
{
    const char *held = bl_value_text(value);
    return held != NULL && strcmp(held, text) == 0;
}

static bool parts_equal(const bl_value *left, const bl_value *right)
{
    size_t length = left->parts.length;
    size_t exponents = left->parts.nvars * (left->kind == BL_VALUE_TERM ? 1 : length);
    if (length != right->parts.length || left->parts.nvars != right->parts.nvars ||
        (exponents > 0 && memcmp(left->parts.exponents, right->parts.exponents,
                                 exponents * sizeof(bl_exponent)) != 0)) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        if ((left->kind == BL_VALUE_RECORD &&
             strcmp(left->parts.keys[i], right->parts.keys[i]) != 0) ||
            !bl_value_equal(left->parts.items[i], right->parts.items[i])) {
            return false;
        }
    }
    return true;
}

bool bl_value_equal(const bl_value *left, const bl_value *right)
{
    if (left == NULL || right == NULL || left->kind != right->kind) {
        return bl_value_kind_of(left) == bl_value_kind_of(right);
    }
    switch (left->kind) {
    case BL_VALUE_NULL:
    case BL_VALUE_BOOLEAN:
    case BL_VALUE_INTEGER:
        return left->integer == right->integer;
    case BL_VALUE_TEXT:
        return strcmp(left->text, right->text) == 0;
    case BL_VALUE_RATIONAL:
    case BL_VALUE_BALL:
        return fmpq_equal(&left->number.mid, &right->number.mid) &&
               fmpq_equal(&left->number.rad, &right->number.rad);
    default:
        return parts_equal(left, right);
    }
}

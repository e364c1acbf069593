/* Lists, records, terms, polynomials and quotients. */
#include "values/layout.h"

#include <string.h>

static size_t append_item(bl_value *value, bl_value *item)
{
    if (value->parts.length == value->parts.capacity) {
        size_t capacity = value->parts.capacity = FLINT_MAX(4, 2 * value->parts.capacity);
        BL_RESIZE(value->parts.items, bl_value *, capacity);
        if (value->kind == BL_VALUE_RECORD) {
            BL_RESIZE(value->parts.keys, char *, capacity);
        } else if (value->kind == BL_VALUE_POLYNOMIAL) {
            BL_RESIZE(value->parts.exponents, bl_exponent, capacity * value->parts.nvars);
        }
    }
    value->parts.items[value->parts.length] = item != NULL ? item : bl_value_new_null();
    return value->parts.length++;
}

bl_value *bl_value_new_list(void)
{
    return bl_value_allocate(BL_VALUE_LIST);
}

bl_value *bl_value_new_record(void)
{
    return bl_value_allocate(BL_VALUE_RECORD);
}

bl_value *bl_value_new_quotient(bl_value *numerator, bl_value *denominator)
{
    bl_value *value = bl_value_allocate(BL_VALUE_QUOTIENT);
    append_item(value, numerator);
    append_item(value, denominator);
    return value;
}

bl_value *bl_value_new_term(const bl_exponent *exponents, size_t variable_count)
{
    if (exponents == NULL) {
        return NULL;
    }
    bl_value *value = bl_value_allocate(BL_VALUE_TERM);
    value->parts.nvars = variable_count;
    value->parts.exponents = BL_NEW(bl_exponent, variable_count);
    BL_COPY(value->parts.exponents, exponents, variable_count);
    return value;
}

bl_value *bl_value_new_polynomial(size_t variable_count)
{
    bl_value *value = bl_value_allocate(BL_VALUE_POLYNOMIAL);
    value->parts.nvars = variable_count;
    return value;
}

void bl_list_append(bl_value *list, bl_value *item)
{
    if (bl_value_is(list, BL_VALUE_LIST)) {
        append_item(list, item);
    } else {
        bl_value_free(item);
    }
}

void bl_polynomial_append(bl_value *polynomial, const bl_exponent *exponents, bl_value *coefficient)
{
    if (bl_value_is(coefficient, BL_VALUE_INTEGER)) {
        bl_value *integer = coefficient;
        coefficient = bl_value_allocate(BL_VALUE_RATIONAL);
        fmpq_set_si(&coefficient->number.mid, (slong)integer->integer, 1);
        bl_value_free(integer);
    }
    if (!bl_value_is(polynomial, BL_VALUE_POLYNOMIAL) || exponents == NULL ||
        bl_is_exact_zero(coefficient)) {
        bl_value_free(coefficient);
        return;
    }
    size_t nvars = polynomial->parts.nvars;
    size_t index = append_item(polynomial, coefficient);
    BL_COPY(polynomial->parts.exponents + index * nvars, exponents, nvars);
}

/* The record's length if the key is absent. */
static size_t find_key(const bl_value *record, const char *key)
{
    size_t index = 0;
    while (index < record->parts.length && strcmp(record->parts.keys[index], key) != 0) {
        index++;
    }
    return index;
}

static void remove_field(bl_value *record, size_t index)
{
    bl_value_free(record->parts.items[index]);
    bl_free(record->parts.keys[index]);
    record->parts.length--;
    for (size_t i = index; i < record->parts.length; i++) {
        record->parts.items[i] = record->parts.items[i + 1];
        record->parts.keys[i] = record->parts.keys[i + 1];
    }
}

void bl_record_set(bl_value *record, const char *key, bl_value *item)
{
    if (!bl_value_is(record, BL_VALUE_RECORD) || key == NULL) {
        bl_value_free(item);
        return;
    }
    size_t index = find_key(record, key);
    bool present = index < record->parts.length;
    if (present && item == NULL) {
        remove_field(record, index);
    } else if (present) {
        bl_value_free(record->parts.items[index]);
        record->parts.items[index] = item;
    } else if (item != NULL) {
        append_item(record, item);
        record->parts.keys[index] = bl_copy_text(key, strlen(key));
    }
}

size_t bl_value_length(const bl_value *value)
{
    return bl_value_has_parts(value) ? value->parts.length : 0;
}

const bl_value *bl_value_at(const bl_value *value, size_t index)
{
    return index < bl_value_length(value) ? value->parts.items[index] : NULL;
}

const char *bl_record_key(const bl_value *record, size_t index)
{
    return bl_value_is(record, BL_VALUE_RECORD) && index < record->parts.length
               ? record->parts.keys[index]
               : NULL;
}

const bl_value *bl_record_get(const bl_value *record, const char *key)
{
    return bl_value_is(record, BL_VALUE_RECORD) && key != NULL
               ? bl_value_at(record, find_key(record, key))
               : NULL;
}

size_t bl_value_variable_count(const bl_value *value)
{
    return bl_value_has_parts(value) ? value->parts.nvars : 0;
}

const bl_exponent *bl_value_exponents(const bl_value *value, size_t index)
{
    bool present = bl_value_is(value, BL_VALUE_TERM)
                       ? index == 0
                       : bl_value_is(value, BL_VALUE_POLYNOMIAL) && index < value->parts.length;
    return present ? value->parts.exponents + index * value->parts.nvars : NULL;
}

void bl_record_set_integer(bl_value *record, const char *key, slong integer)
{
    bl_record_set(record, key, bl_value_new_integer(integer));
}

void bl_record_set_boolean(bl_value *record, const char *key, bool truth)
{
    bl_record_set(record, key, bl_value_new_boolean(truth));
}

void bl_record_set_text(bl_value *record, const char *key, const char *text)
{
    bl_record_set(record, key, bl_value_new_text(text));
}

void bl_record_set_fmpq(bl_value *record, const char *key, const fmpq_t number)
{
    bl_record_set(record, key, bl_value_new_fmpq(number));
}

void bl_record_share(bl_value *record, const char *key, const bl_value *item)
{
    bl_record_set(record, key, bl_value_retain(item));
}

bl_value *bl_record_copy(const bl_value *record)
{
    bl_value *copy = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(record); i++) {
        bl_record_share(copy, bl_record_key(record, i), bl_value_at(record, i));
    }
    return copy;
}

bl_value *bl_list_copy(const bl_value *list, size_t most)
{
    bl_value *copy = bl_value_new_list();
    for (size_t i = 0; i < FLINT_MIN(bl_value_length(list), most); i++) {
        append_item(copy, bl_value_retain(bl_value_at(list, i)));
    }
    return copy;
}

void bl_list_sort(bl_value *list, int (*compare)(const void *left, const void *right))
{
    if (list->parts.length > 0) {
        qsort(list->parts.items, list->parts.length, sizeof(bl_value *), compare);
    }
}

bl_value *bl_value_new_fmpq_list(const fmpq *numbers, slong length)
{
    bl_value *list = bl_value_new_list();
    for (slong i = 0; i < length; i++) {
        bl_list_append(list, bl_value_new_fmpq(numbers + i));
    }
    return list;
}

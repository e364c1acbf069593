/* Questions that many modules ask of values. */
#include "values/value.h"

slong bl_polynomial_degree(const bl_value *polynomial)
{
    size_t length = bl_value_kind_of(polynomial) == BL_VALUE_TERM ? 1 : bl_value_length(polynomial);
    slong degree = 0;
    for (size_t i = 0; i < length; i++) {
        degree = FLINT_MAX(degree, bl_term_degree(bl_value_exponents(polynomial, i),
                                                  (slong)bl_value_variable_count(polynomial)));
    }
    return degree;
}

bool bl_polynomial_is_exact(const bl_value *polynomial)
{
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (bl_value_rad(bl_value_at(polynomial, i)) != NULL) {
            return false;
        }
    }
    return true;
}

bool bl_is_among(const bl_value *names, const char *name)
{
    for (size_t i = 0; i < bl_value_length(names); i++) {
        if (bl_value_is_text(bl_value_at(names, i), name)) {
            return true;
        }
    }
    return false;
}

slong bl_list_find(const bl_value *list, const bl_value *item)
{
    for (size_t i = 0; i < bl_value_length(list); i++) {
        if (bl_value_equal(bl_value_at(list, i), item)) {
            return (slong)i;
        }
    }
    return -1;
}

slong bl_record_length(const bl_value *record, const char *key)
{
    return (slong)bl_value_length(bl_record_get(record, key));
}

slong bl_record_integer(const bl_value *record, const char *key)
{
    return (slong)bl_value_integer(bl_record_get(record, key));
}

bool bl_record_has(const bl_value *record, const char *key)
{
    return bl_record_get(record, key) != NULL;
}

bool bl_record_boolean(const bl_value *record, const char *key)
{
    return bl_value_boolean(bl_record_get(record, key));
}

const char *bl_record_text(const bl_value *record, const char *key)
{
    return bl_value_text(bl_record_get(record, key));
}

bool bl_record_is_text(const bl_value *record, const char *key, const char *text)
{
    return bl_value_is_text(bl_record_get(record, key), text);
}

const fmpq *bl_record_mid(const bl_value *record, const char *key)
{
    return bl_value_mid(bl_record_get(record, key));
}

const bl_value *bl_record_at(const bl_value *record, const char *key, size_t index)
{
    return bl_value_at(bl_record_get(record, key), index);
}

const char *bl_text_at(const bl_value *list, size_t index)
{
    return bl_value_text(bl_value_at(list, index));
}

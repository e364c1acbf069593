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

bool bl_is_exact_zero(const bl_value *number)
{
    return bl_value_kind_of(number) == BL_VALUE_RATIONAL && fmpq_is_zero(bl_value_mid(number));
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

slong bl_record_length(const bl_value *record, const char *key)
{
    return (slong)bl_value_length(bl_record_get(record, key));
}

slong bl_record_integer(const bl_value *record, const char *key)
{
    return (slong)bl_value_integer(bl_record_get(record, key));
}

#include <borderline/plain.h>

#include "values/value.h"

typedef enum { MIDPOINTS, RADII, LEADS } aspect;

/* Records are not entered: their fields get companions of their own. */
static bool holds(const bl_value *value, bl_value_kind wanted)
{
    bl_value_kind kind = bl_value_kind_of(value);
    bool open = kind == BL_VALUE_LIST || kind == BL_VALUE_POLYNOMIAL;
    for (size_t i = 0; open && kind != wanted && i < bl_value_length(value); i++) {
        if (holds(bl_value_at(value, i), wanted)) {
            return true;
        }
    }
    return kind == wanted;
}

/* Gathered over the whole result, so that all records of a list get the same fields. */
static void find_inexact_keys(bl_value *keys, const bl_value *value)
{
    bl_value_kind kind = bl_value_kind_of(value);
    for (size_t i = 0; kind >= BL_VALUE_LIST && i < bl_value_length(value); i++) {
        if (kind == BL_VALUE_RECORD && holds(bl_value_at(value, i), BL_VALUE_BALL)) {
            bl_record_set(keys, bl_record_key(value, i), bl_value_new_null());
        }
        find_inexact_keys(keys, bl_value_at(value, i));
    }
}

static bl_value *new_zero(void)
{
    fmpq_t zero;
    fmpq_init(zero);
    return bl_value_take_fmpq(zero);
}

static bl_value *view(const bl_value *value, aspect shown, const bl_value *inexact);

static bl_value *view_polynomial(const bl_value *polynomial, aspect shown)
{
    size_t nvars = bl_value_variable_count(polynomial);
    if (shown == LEADS && bl_value_length(polynomial) > 0) {
        return bl_value_new_term(bl_value_exponents(polynomial, 0), nvars);
    }
    if (shown == MIDPOINTS && !holds(polynomial, BL_VALUE_BALL)) {
        return bl_value_retain(polynomial);
    }
    bl_value *copy = bl_value_new_polynomial(nvars);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        bl_polynomial_append(copy, bl_value_exponents(polynomial, i),
                             view(bl_value_at(polynomial, i), shown, NULL));
    }
    return copy;
}

static void add_companion(bl_value *record, const char *key, const char *suffix, bl_value *item)
{
    bl_buffer name = {0};
    bl_buffer_printf(&name, "%s_%s", key, suffix);
    bl_record_set(record, name.text, item);
    bl_buffer_clear(&name);
}

static bl_value *view_record(const bl_value *record, const bl_value *inexact)
{
    bl_value *copy = bl_value_new_record();
    for (size_t i = 0; i < bl_value_length(record); i++) {
        const char *key = bl_record_key(record, i);
        const bl_value *field = bl_value_at(record, i);
        bl_record_set(copy, key, view(field, MIDPOINTS, inexact));
        if (bl_record_has(inexact, key)) {
            add_companion(copy, key, "rad", view(field, RADII, inexact));
        }
        if (holds(field, BL_VALUE_POLYNOMIAL)) {
            add_companion(copy, key, "lead", view(field, LEADS, inexact));
        }
    }
    return copy;
}

static bl_value *view(const bl_value *value, aspect shown, const bl_value *inexact)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if (kind == BL_VALUE_LIST) {
        bl_value *copy = bl_value_new_list();
        for (size_t i = 0; i < bl_value_length(value); i++) {
            bl_list_append(copy, view(bl_value_at(value, i), shown, inexact));
        }
        return copy;
    }
    if (kind == BL_VALUE_POLYNOMIAL) {
        return view_polynomial(value, shown);
    }
    if (kind == BL_VALUE_BALL && shown != LEADS) {
        return bl_value_new_fmpq(shown == RADII ? bl_value_rad(value) : bl_value_mid(value));
    }
    if (shown == MIDPOINTS) {
        return kind == BL_VALUE_RECORD ? view_record(value, inexact) : bl_value_retain(value);
    }
    bool exact = kind == BL_VALUE_INTEGER || kind == BL_VALUE_RATIONAL || kind == BL_VALUE_QUOTIENT;
    return exact && shown == RADII ? new_zero() : bl_value_new_null();
}

bl_value *bl_result_plain(const bl_value *result)
{
    bl_value *inexact = bl_value_new_record();
    find_inexact_keys(inexact, result);
    bl_value *plain = view(result, MIDPOINTS, inexact);
    bl_value_free(inexact);
    return plain;
}

static bool is_list_of(const bl_value *list, bl_value_kind first, bl_value_kind last)
{
    bool fits = bl_value_kind_of(list) == BL_VALUE_LIST && bl_value_length(list) > 0;
    for (size_t i = 0; fits && i < bl_value_length(list); i++) {
        bl_value_kind kind = bl_value_kind_of(bl_value_at(list, i));
        fits = first <= kind && kind <= last;
    }
    return fits;
}

bool bl_value_is_ideal(const bl_value *value)
{
    return is_list_of(value, BL_VALUE_TERM, BL_VALUE_POLYNOMIAL);
}

bool bl_value_is_matrix(const bl_value *value)
{
    bool fits = is_list_of(value, BL_VALUE_LIST, BL_VALUE_LIST);
    for (size_t i = 0; fits && i < bl_value_length(value); i++) {
        const bl_value *row = bl_value_at(value, i);
        fits = bl_value_length(row) == bl_value_length(bl_value_at(value, 0)) &&
               is_list_of(row, BL_VALUE_RATIONAL, BL_VALUE_QUOTIENT);
    }
    return fits;
}

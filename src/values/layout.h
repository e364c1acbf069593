/* How a value is stored. For this folder only. */
#ifndef BL_VALUES_LAYOUT_H
#define BL_VALUES_LAYOUT_H

#include "values/value.h"

struct bl_value {
    bl_value_kind kind;
    atomic_int references;
    union {
        int64_t integer; /* and booleans */
        char *text;
        struct {
            fmpq mid, rad;
        } number;
        struct {
            size_t length, capacity, nvars;
            bl_value **items;
            char **keys;            /* of a record */
            bl_exponent *exponents; /* of a term or a polynomial */
        } parts;
    };
};

/* A number starts as 0, and a container empty. */
bl_value *bl_value_allocate(bl_value_kind kind);

static inline bool bl_value_is(const bl_value *value, bl_value_kind kind)
{
    return value != NULL && value->kind == kind;
}

static inline bool bl_value_has_mid(const bl_value *value)
{
    return bl_value_is(value, BL_VALUE_RATIONAL) || bl_value_is(value, BL_VALUE_BALL);
}

static inline bool bl_value_has_parts(const bl_value *value)
{
    return value != NULL && value->kind >= BL_VALUE_QUOTIENT;
}

#endif

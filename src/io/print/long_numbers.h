/* Long integers, left out of a text while it is written and put in at the end: each distinct one
 * is converted to decimal once, on any thread, straight to its place. */
#ifndef BL_IO_PRINT_LONG_NUMBERS_H
#define BL_IO_PRINT_LONG_NUMBERS_H

#include "values/value.h"

typedef struct bl_long_number bl_long_number;

/* Start from {0}. */
typedef struct {
    bl_long_number *items;
    slong count, capacity;
} bl_long_numbers;

void bl_long_numbers_clear(bl_long_numbers *numbers);
/* Appends the digits of |integer|, a part of `owner`, or notes where they belong. With no
 * `numbers` (NULL) it always appends. */
void bl_long_numbers_append(bl_long_numbers *numbers, bl_buffer *text, const fmpz_t integer,
                            const bl_value *owner);
/* Puts them in. The text must only have been appended to, and is of no use after a failure. */
bl_status bl_long_numbers_insert(bl_buffer *text, bl_long_numbers *numbers, bl_context *context);

#endif

/* Allocation. Like FLINT's it does not fail, so refuse large sizes first with bl_reserve. */
#ifndef BL_CORE_MEMORY_H
#define BL_CORE_MEMORY_H

#include "core/compat.h"

#include <string.h>

/* Zeroed, and never NULL, even for a count of 0. */
#define BL_NEW(type, count) ((type *)bl_allocate((size_t)(count), sizeof(type)))
#define BL_RESIZE(pointer, type, count)                                                            \
    ((pointer) = (type *)bl_reallocate((pointer), (size_t)(count), sizeof(type)))
/* These count items, not bytes, and suit only items that own no memory. */
#define BL_COPY(to, from, count) memcpy((to), (from), (size_t)(count) * sizeof *(to))
#define BL_ZERO(array, count) memset((array), 0, (size_t)(count) * sizeof *(array))
#define BL_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *bl_allocate(size_t count, size_t size);
void *bl_reallocate(void *pointer, size_t count, size_t size);
void bl_free(void *pointer);
char *bl_copy_text(const char *text, size_t length);

#endif

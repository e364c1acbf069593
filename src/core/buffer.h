/* Growing text. Nothing here depends on the locale. */
#ifndef BL_CORE_BUFFER_H
#define BL_CORE_BUFFER_H

#include "core/context.h"

/* Start from {0}. `text` ends in a NUL, but is NULL until something is appended. */
typedef struct {
    char *text;
    size_t length, capacity;
} bl_buffer;

void bl_buffer_clear(bl_buffer *buffer);
/* Never NULL. */
const char *bl_buffer_text(const bl_buffer *buffer);
/* Room for `extra` more bytes and a NUL; returns where they go. */
char *bl_buffer_reserve(bl_buffer *buffer, size_t extra);
void bl_buffer_append_bytes(bl_buffer *buffer, const char *bytes, size_t length);
void bl_buffer_append(bl_buffer *buffer, const char *text);
/* Not for floating point, which printf spells by the locale. */
void bl_buffer_printf(bl_buffer *buffer, const char *format, ...) BL_PRINTF(2);

/* The ending of a regular English noun after this number. */
static inline const char *bl_plural(slong count)
{
    return count == 1 ? "" : "s";
}

#endif

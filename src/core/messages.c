/* The message of a failure, and notes. */
#include "core/context.h"

#include <stdarg.h>
#include <string.h>

void bl_set_message(bl_context *context, const char *format, ...)
{
    if (context == NULL) {
        return;
    }
    /* Through a copy, so that the old message may be an argument. */
    char message[BL_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(context->message, message, sizeof message);
}

void bl_locate_message(bl_context *context, const char *format, ...)
{
    char place[BL_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    bl_set_message(context, "%s: %s", place, context->message);
}

void bl_note(bl_context *context, const char *format, ...)
{
    if (context->on_note == NULL) {
        return;
    }
    char note[BL_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    context->on_note(note, context->note_data);
}

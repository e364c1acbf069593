/* What a call tells the user. */
#include "common/call.h"

#include <stdarg.h>

bl_status bl_call_refuse(bl_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(call->reply->message, sizeof call->reply->message, format, arguments);
    va_end(arguments);
    return BL_BAD_INPUT;
}

void bl_call_keep_note(const char *note, void *data)
{
    const bl_call *call = data;
    bl_list_append(call->reply->notes, bl_spell_options(note, call->shell));
}

void bl_call_note(bl_call *call, const char *format, ...)
{
    char note[BL_SHELL_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    bl_call_keep_note(note, call);
}

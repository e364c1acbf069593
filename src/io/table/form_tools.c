/* What the readers of the forms share. */
#include "io/table/forms.h"

bl_scanner bl_scan_from_start(const bl_buffer *text, const bl_reading *reading)
{
    bl_scanner scanner = bl_scan_text(text, bl_options_count(reading->options, "skip"));
    bl_skip_comments(&scanner);
    return scanner;
}

void bl_replace_text(bl_buffer *text, bl_buffer *rows, bl_form *form, char separator)
{
    bl_buffer_reserve(rows, 0);
    bl_buffer_clear(text);
    *text = *rows;
    *rows = (bl_buffer){0};
    form->separator = separator;
    form->rearranged = true;
}

size_t bl_identifier_length(const char *at)
{
    size_t length = 0;
    for (unsigned char byte; (byte = (unsigned char)at[length]) != '\0'; length++) {
        bool letter = bl_is_ascii_letter(at[length]) || byte >= 0x80;
        if (!letter && (length == 0 || strchr(BL_DIGITS "_", byte) == NULL)) {
            break;
        }
    }
    return length;
}

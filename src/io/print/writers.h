/* The writers behind bl_write, one for each family of formats. */
#ifndef BL_IO_PRINT_WRITERS_H
#define BL_IO_PRINT_WRITERS_H

#include "options/options.h"

bl_status bl_write_json(bl_buffer *out, const bl_value *result, bl_context *context);

/* `format` is singular, macaulay2, gap, gp, cocoa or latex. */
bl_status bl_write_script(bl_buffer *out, const bl_value *result, const char *format,
                          bl_context *context);

#endif

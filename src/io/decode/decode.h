/* From the bytes of a file to clean text, for every reader; text.h has the tools to scan it.
 *
 * No digit, sign or line is lost or changes its value. What is not text is refused, and a guess at
 * the encoding that could change a name gets a note. */
#ifndef BL_IO_DECODE_DECODE_H
#define BL_IO_DECODE_DECODE_H

#include "io/decode/text.h"
#include "options/options.h"

/* Fills an empty buffer with UTF-8 that has no byte-order mark or NUL, with "\n" for every line
 * ending, '-' for a typographic minus and ' ' for unusual spaces. Uses the option "encoding". */
bl_status bl_decode_text(bl_buffer *text, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context);

#endif

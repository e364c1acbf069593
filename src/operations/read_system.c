/* A system is equations or a result, and its file does not say which. */
#include <borderline/io.h>

#include "options/entry.h"

/* A JSON object opens with a key, as no list of equations does. Bytes that are not printable ASCII
 * are passed over, so that a byte-order mark or UTF-16 makes no difference. */
static bool opens_json(const unsigned char *bytes, size_t size)
{
    const char *wanted = "{\"";
    for (size_t at = 0; at < size && *wanted != '\0'; at++) {
        if (bytes[at] > ' ' && bytes[at] <= '~' && bytes[at] != (unsigned char)*wanted++) {
            return false;
        }
    }
    return *wanted == '\0';
}

bl_status bl_read_system(bl_value **system, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    BL_ENTER(system, bytes != NULL, context);
    return opens_json((const unsigned char *)bytes, size)
               ? bl_read_result(system, bytes, size, source, options, context)
               : bl_read_equations(system, bytes, size, source, options, context);
}

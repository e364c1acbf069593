/* The files that a call names. */
#include "common/call.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Few enough bytes for the stack of any thread of the host. */
enum { CHUNK = 1 << 14 };

/* Returns errno, or 0. */
static int copy_stream(FILE *to, FILE *from, int64_t most_bytes)
{
    char chunk[CHUNK];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, from)) > 0;) {
        most_bytes -= (int64_t)count;
        if (most_bytes < 0) {
            return EFBIG;
        }
        if (fwrite(chunk, 1, count, to) < count) {
            return ENOMEM;
        }
    }
    return ferror(from) ? errno : 0;
}

/* Returns errno, or 0. Free `*bytes` in either case. */
static int load(char **bytes, size_t *size, const char *path, int64_t most_bytes)
{
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return errno;
    }
    FILE *memory = open_memstream(bytes, size);
    int error = ENOMEM;
    if (memory != NULL) {
        error = copy_stream(memory, file, most_bytes);
        error = fclose(memory) != 0 ? ENOMEM : error;
    }
    (void)fclose(file);
    return error;
}

bl_status bl_call_read(bl_value **value, bl_call *call, bl_file_reader reader, const char *path)
{
    char *bytes = NULL;
    size_t size = 0;
    int error = load(&bytes, &size, path, bl_context_limit(call->context, BL_LIMIT_MEMORY));
    bl_status status = BL_LIMIT;
    if (error == EFBIG) {
        bl_call_refuse(call, "a limit was reached: %.200s is past the limit on memory", path);
    } else if (error != 0) {
        status = bl_call_refuse(call, "cannot read %.200s: %s", path, strerror(error));
    } else if (reader != NULL) {
        status = reader(value, bytes, size, path, call->options, call->context);
    } else {
        status = bl_read_points(&call->points, bytes, size, path, call->options, call->context);
    }
    free(bytes);
    return status;
}

bl_status bl_call_save(bl_call *call, const char *path, const char *text)
{
    int error = bl_save_text(path, text);
    return error == 0 ? BL_OK
                      : bl_call_refuse(call, "cannot write %.200s: %s", path, strerror(error));
}

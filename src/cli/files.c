#include "cli/cli.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A pipe holds the first size. From the second on, a file fills at least one aligned huge page. */
enum { FIRST_CAPACITY = 1 << 16, LARGE_FILE = 1 << 22 };

static int fail(const char *action, const char *path, int error)
{
    cli_say("cannot %s %s: %s", action, path, strerror(error));
    bool exhausted = error == ENOSPC || error == EDQUOT || error == EFBIG || error == ENOMEM;
    return exhausted ? CLI_EXIT_LIMIT : CLI_EXIT_USAGE;
}

static int refuse_size(const char *path, int64_t most_bytes)
{
    cli_say("%s is past the limit of %lld bytes; see --limit", path, (long long)most_bytes);
    return CLI_EXIT_LIMIT;
}

/* Huge pages spare a large file thousands of faults. */
static void expect_to_fill(char *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    if (size >= LARGE_FILE) {
        (void)madvise(block - offset, offset + size, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)size;
#endif
}

static int read_stream(char **bytes, size_t *size, FILE *stream, const char *path,
                       int64_t most_bytes)
{
    struct stat facts;
    size_t capacity = FIRST_CAPACITY;
    if (fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode)) {
        if (facts.st_size > most_bytes) {
            return refuse_size(path, most_bytes);
        }
        capacity = (size_t)facts.st_size + 1;
    }
    for (;; capacity *= 2) {
        char *grown = realloc(*bytes, capacity + 1);
        if (grown == NULL) {
            return fail("read", path, ENOMEM);
        }
        *bytes = grown;
        expect_to_fill(grown, capacity);
        *size += fread(grown + *size, 1, capacity - *size, stream);
        grown[*size] = '\0';
        if (ferror(stream)) {
            return fail("read", path, errno);
        }
        if ((int64_t)*size > most_bytes) {
            return refuse_size(path, most_bytes);
        }
        if (*size < capacity) {
            return 0;
        }
    }
}

int cli_read_file(char **bytes, size_t *size, const char *path, int64_t most_bytes)
{
    *bytes = NULL;
    *size = 0;
    if (strcmp(path, "-") == 0) {
        return read_stream(bytes, size, stdin, "standard input", most_bytes);
    }
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return fail("read", path, errno);
    }
    int status = read_stream(bytes, size, stream, path, most_bytes);
    (void)fclose(stream);
    return status;
}

int cli_flush_output(void)
{
    return fflush(stdout) != 0 || ferror(stdout) ? fail("write", "standard output", errno) : 0;
}

static bool is_standard_output(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

int cli_write_file(const char *path, const char *text)
{
    cli_erase_progress();
    if (is_standard_output(path)) {
        return fputs(text, stdout) == EOF ? fail("write", "standard output", errno)
                                          : cli_flush_output();
    }
    int error = bl_save_text(path, text);
    return error != 0 ? fail("write", path, error) : 0;
}

int cli_check_writable(const char *path)
{
    if (is_standard_output(path)) {
        return 0;
    }
    struct stat facts;
    if (stat(path, &facts) == 0) {
        if (S_ISDIR(facts.st_mode)) {
            return fail("write", path, EISDIR);
        }
        return access(path, W_OK) != 0 ? fail("write", path, errno) : 0;
    }
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s", path);
    return access(dirname(folder), W_OK) != 0 ? fail("write", path, errno) : 0;
}

#include "cli/cli.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A pipe holds the first size. From the second on, a file fills at least one aligned huge page. */
enum { FIRST_CAPACITY = 1 << 16, LARGE_FILE = 1 << 22, NEW_FILE_MODE = 0666, MODE_BITS = 07777 };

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

/* Returns errno, or 0. Closes the stream. */
static int write_stream(FILE *stream, const char *text, bool durably)
{
    int error = 0;
    if (fputs(text, stream) == EOF || fflush(stream) != 0 ||
        (durably && fdatasync(fileno(stream)) != 0 && errno != EINVAL)) {
        error = errno;
    }
    return fclose(stream) != 0 && error == 0 ? errno : error;
}

static int replace_file(const char *path, const char *text, mode_t mode)
{
    char temporary[PATH_MAX];
    if (snprintf(temporary, sizeof temporary, "%s.XXXXXX", path) >= (int)sizeof temporary) {
        return ENAMETOOLONG;
    }
    int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        return errno;
    }
    (void)fchmod(descriptor, mode);
    FILE *stream = fdopen(descriptor, "wb");
    int error = stream != NULL ? write_stream(stream, text, true) : errno;
    if (error == 0 && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary);
    }
    return error;
}

/* Ctrl-C waits, so that no temporary file stays behind. */
static int replace_uninterrupted(const char *path, const char *text, mode_t mode)
{
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    sigaddset(&stops, SIGHUP);
    sigprocmask(SIG_BLOCK, &stops, &before);
    int error = replace_file(path, text, mode);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return error;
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
    struct stat facts;
    char target[PATH_MAX];
    int error = 0;
    if (stat(path, &facts) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        error = replace_uninterrupted(path, text, NEW_FILE_MODE & ~mask);
    } else if (S_ISREG(facts.st_mode)) {
        /* Through a link, it is the file that is replaced. */
        error = realpath(path, target) != NULL
                    ? replace_uninterrupted(target, text, facts.st_mode & MODE_BITS)
                    : errno;
    } else {
        FILE *stream = fopen(path, "wb");
        error = stream != NULL ? write_stream(stream, text, false) : errno;
    }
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

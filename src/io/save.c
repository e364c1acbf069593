/* The one place where the library opens a file, so that every front end saves in the same way. */
#include "io/io.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, MODE_BITS = 07777 };

/* Closes the stream. NULL is one that failed to open. */
static int write_stream(FILE *stream, const char *text, bool durably)
{
    if (stream == NULL) {
        return errno;
    }
    int error = 0;
    if (fputs(text, stream) == EOF || fflush(stream) != 0 ||
        (durably && fdatasync(fileno(stream)) != 0 && errno != EINVAL)) {
        error = errno;
    }
    return fclose(stream) != 0 && error == 0 ? errno : error;
}

/* mkstemp would ignore the umask, which cannot be read without changing it under the host. */
static int replace(const char *path, const char *text, const struct stat *old)
{
    char temporary[PATH_MAX];
    int descriptor = -1;
    for (int number = 0; descriptor < 0; number++) {
        if (snprintf(temporary, sizeof temporary, "%s.%d~", path, number) >= PATH_MAX) {
            return ENAMETOOLONG;
        }
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          old != NULL ? S_IRUSR | S_IWUSR : NEW_FILE_MODE);
        if (descriptor < 0 && errno != EEXIST) {
            return errno;
        }
    }
    if (old != NULL) {
        (void)fchmod(descriptor, old->st_mode & MODE_BITS);
    }
    int error = write_stream(fdopen(descriptor, "wb"), text, true);
    if (error == 0 && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary);
    }
    return error;
}

static int save(const char *path, const char *text)
{
    struct stat facts;
    char target[PATH_MAX];
    if (lstat(path, &facts) != 0) {
        return replace(path, text, NULL);
    }
    /* A link to nothing: there is no old file to keep, but no part of a new one may stay. */
    if (stat(path, &facts) != 0) {
        int error = write_stream(fopen(path, "wbe"), text, true);
        if (error != 0 && realpath(path, target) != NULL) {
            unlink(target);
        }
        return error;
    }
    /* Through a link, it is the file that is replaced, unless that is the host's own output. */
    if (S_ISREG(facts.st_mode) && strncmp(path, "/dev/std", 8) != 0 && access(path, W_OK) == 0 &&
        realpath(path, target) != NULL) {
        int error = replace(target, text, &facts);
        if (error != EACCES) {
            return error;
        }
    }
    return write_stream(fopen(path, "wbe"), text, false);
}

/* Takes back the signal that came with a failed write, which would end the host. */
static void discard(int number)
{
    sigset_t signals;
    if (sigpending(&signals) == 0 && sigismember(&signals, number)) {
        sigemptyset(&signals);
        sigaddset(&signals, number);
        sigwait(&signals, &number);
    }
}

int bl_save_text(const char *path, const char *text)
{
    if (path == NULL || text == NULL) {
        return EINVAL;
    }
    sigset_t signals;
    sigset_t before;
    sigemptyset(&signals);
    sigaddset(&signals, SIGXFSZ);
    sigaddset(&signals, SIGPIPE);
    /* Ctrl-C waits, so that no temporary file stays behind; but a pipe may block for ever. */
    struct stat facts;
    if (stat(path, &facts) != 0 || S_ISREG(facts.st_mode)) {
        sigaddset(&signals, SIGINT);
        sigaddset(&signals, SIGTERM);
        sigaddset(&signals, SIGHUP);
    }
    pthread_sigmask(SIG_BLOCK, &signals, &before);
    int error = save(path, text);
    if (error == EFBIG || error == EPIPE) {
        discard(error == EFBIG ? SIGXFSZ : SIGPIPE);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

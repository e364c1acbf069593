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

/* Ctrl-C waits, so that no temporary file stays behind. */
static int replace_uninterrupted(const char *path, const char *text, const struct stat *old)
{
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    sigaddset(&stops, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &stops, &before);
    int error = replace(path, text, old);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

int bl_save_text(const char *path, const char *text)
{
    if (path == NULL || text == NULL) {
        return EINVAL;
    }
    struct stat facts;
    if (lstat(path, &facts) != 0) {
        return replace_uninterrupted(path, text, NULL);
    }
    /* Through a link, it is the file that is replaced, unless that is the host's own output. */
    char target[PATH_MAX];
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && strncmp(path, "/dev/std", 8) != 0 &&
        access(path, W_OK) == 0 && realpath(path, target) != NULL) {
        int error = replace_uninterrupted(target, text, &facts);
        if (error != EACCES) {
            return error;
        }
    }
    return write_stream(fopen(path, "wbe"), text, false);
}

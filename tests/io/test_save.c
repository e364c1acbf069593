#include "support/test.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_holds(const char *path, const char *text, mode_t mode)
{
    char found[16] = "";
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(fgets(found, sizeof found, file));
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_str_eq(found, text);
    struct stat facts;
    ck_assert_int_eq(stat(path, &facts), 0);
    ck_assert_uint_eq(facts.st_mode & 0777, mode);
}

/* A full disk, as far as this process can tell. It comes with a signal that would end the test. */
static int save_past_the_limit(const char *path)
{
    struct rlimit before;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &before), 0);
    int limited = setrlimit(RLIMIT_FSIZE, &(struct rlimit){3, before.rlim_max});
    int error = bl_save_text(path, "too long");
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &before) | limited, 0);
    return error;
}

TEST(a_file_is_replaced_whole_or_not_at_all)
{
    char folder[] = "save-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    char path[32];
    char alias[32];
    (void)snprintf(path, sizeof path, "%s/file", folder);
    (void)snprintf(alias, sizeof alias, "%s/link", folder);
    mode_t mask = umask(027);
    ck_assert_int_eq(bl_save_text(path, "first"), 0);
    umask(mask);
    assert_holds(path, "first", 0640);
    ck_assert_int_eq(chmod(path, 0604) | symlink("file", alias), 0);
    ck_assert_int_eq(bl_save_text(alias, "second"), 0);
    assert_holds(path, "second", 0604);

    ck_assert_int_eq(save_past_the_limit(path), EFBIG);
    assert_holds(path, "second", 0604);
    ck_assert_int_eq(unlink(path), 0);
    ck_assert_int_eq(save_past_the_limit(alias), EFBIG);

    ck_assert_int_eq(bl_save_text(folder, ""), EISDIR);
    ck_assert_int_eq(bl_save_text(NULL, ""), EINVAL);
    /* The folder goes only if no part of a file stayed in it. */
    ck_assert_int_eq(unlink(alias), 0);
    ck_assert_int_eq(rmdir(folder), 0);
    ck_assert_int_eq(bl_save_text(path, ""), ENOENT);
}

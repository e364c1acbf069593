/* What earlier releases wrote must still open, whole. Add files here; never change them. */
#include "support/test.h"

#include <glob.h>
#include <string.h>

static void for_each_file(const char *pattern, void (*test)(const char *path, const char *text))
{
    glob_t found;
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        test(found.gl_pathv[i], test_file(found.gl_pathv[i] + strlen(BL_SOURCE_DIR)));
    }
    globfree(&found);
}

static void reopen_result(const char *path, const char *text)
{
    bl_value *result = NULL;
    bl_value *written = NULL;
    assert_ok(bl_read_result(&result, text, strlen(text), path, NULL, test_context()));
    assert_ok(bl_write(&written, test_keep(result), test_options("format=json"), test_context()));
    ck_assert_msg(bl_value_is_text(test_keep(written), text), "%s did not come back whole", path);
    assert_ok(bl_write(&written, result, NULL, test_context()));
    test_keep(written);
}

TEST(stored_results_open_whole)
{
    for_each_file(BL_SOURCE_DIR "/tests/stored/*/result-*.json", reopen_result);
}

static void recheck_certificate(const char *path, const char *text)
{
    bl_value *result = NULL;
    assert_ok(bl_check(&result, test_keep(bl_value_new_text(text)), NULL, test_context()));
    ck_assert_msg(bl_result_outcome(test_keep(result)) == BL_OUTCOME_DONE, "%s is refused", path);
}

TEST(stored_certificates_stay_valid)
{
    for_each_file(BL_SOURCE_DIR "/tests/stored/*/certificate-*.json", recheck_certificate);
}

#include "operations/calls.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

/* The build makes this locale, which has a decimal comma and a dotless i. */
static void use_turkish(void)
{
    ck_assert_int_eq(setenv("LOCPATH", "tests/locale", 1), 0);
    ck_assert_msg(setlocale(LC_ALL, "tr_TR.ISO-8859-9") != NULL, "run this through make check");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
}

/* The JSON, and the text and picture made from it once it has been read back. */
static const bl_value *everything_written(const test_call *call)
{
    prepared_call prepared = prepare_call(call);
    bl_value *written = bl_value_new_list();
    bl_value *part = NULL;
    bl_value *result = NULL;
    assert_ok(run_call(&part, &prepared, test_context()));
    bl_list_append(written, part);
    const char *json = bl_value_text(part);
    assert_ok(bl_read_result(&result, json, strlen(json), "test", NULL, test_context()));
    assert_ok(bl_write(&part, test_keep(result), test_options("format=json"), test_context()));
    ck_assert_msg(strcmp(bl_value_text(test_keep(part)), json) == 0, "the JSON did not survive");
    assert_ok(bl_write(&part, result, NULL, test_context()));
    bl_list_append(written, part);
    if (bl_plot(&part, result, prepared.points, NULL, test_context()) == BL_OK) {
        bl_list_append(written, part);
    }
    return test_keep(written);
}

TEST_EACH(results_are_the_same_in_any_locale, test_calls)
{
    const bl_value *plain = everything_written(&test_calls[_i]);
    use_turkish();
    ck_assert(bl_value_equal(everything_written(&test_calls[_i]), plain));
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
}

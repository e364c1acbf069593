/* The options that belong to the context. */
#include "options/options.h"

#include <string.h>

static bl_status apply_limit(bl_context *context, const char *setting)
{
    size_t length = strcspn(setting, "=");
    for (bl_limit limit = 0; bl_limit_name(limit) != NULL && setting[length] == '='; limit++) {
        const char *name = bl_limit_name(limit);
        if (strlen(name) != length || strncmp(name, setting, length) != 0) {
            continue;
        }
        const bl_option count = {.name = name, .kind = BL_OPTION_COUNT};
        bl_value *text = bl_value_new_text(setting + length + 1);
        bl_value *amount = NULL;
        bl_status status = bl_option_convert(&amount, &count, text, context);
        if (status == BL_OK) {
            bl_context_set_limit(context, limit, bl_value_integer(amount));
        }
        bl_value_free(amount);
        bl_value_free(text);
        return status;
    }
    return BL_FAIL(context, BL_BAD_INPUT,
                   "write NAME=N, with one of points, variables, digits, exponent, degree, "
                   "nesting, terms, certificate, memory");
}

/* Rounded up, since a limit of 0 is none. fmpq_get_d is unspecified beyond the range of doubles. */
static double to_seconds(const fmpq_t number)
{
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, FLINT_BITS, ARF_RND_UP);
    double seconds = arf_get_d(rounded, ARF_RND_UP);
    arf_clear(rounded);
    return seconds;
}

bl_status bl_context_configure(bl_context *context, const bl_options *options)
{
    if (context == NULL) {
        return BL_BAD_INPUT;
    }
    const bl_value *threads = bl_options_get(options, "threads");
    if (threads != NULL) {
        bl_context_set_threads(context, (int)FLINT_MIN(bl_value_integer(threads), INT32_MAX));
    }
    const bl_value *seconds = bl_options_get(options, "time-limit");
    if (seconds != NULL) {
        bl_context_set_time_limit(context, to_seconds(bl_value_mid(seconds)));
    }
    const bl_value *settings = bl_options_get(options, "limit");
    for (size_t i = 0; i < bl_value_length(settings); i++) {
        const char *setting = bl_text_at(settings, i);
        bl_status status = apply_limit(context, setting);
        if (status != BL_OK) {
            bl_locate_message(context, "option limit, \"%.60s\"", setting);
            return status;
        }
    }
    return BL_OK;
}

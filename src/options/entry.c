#include "options/entry.h"

bl_entry bl_enter(bl_context *context)
{
    bl_entry entry = {.context = context, .outermost = !context->entered};
    if (entry.outermost) {
        context->entered = true;
        (void)fegetenv(&entry.doubles);
        (void)fesetenv(FE_DFL_ENV);
        entry.least_exponent = mpfr_get_emin();
        entry.most_exponent = mpfr_get_emax();
        entry.flags = mpfr_flags_save();
        (void)mpfr_set_emin(mpfr_get_emin_min());
        (void)mpfr_set_emax(mpfr_get_emax_max());
    }
    return entry;
}

void bl_leave(bl_entry *entry)
{
    if (entry->outermost) {
        entry->context->entered = false;
        (void)fesetenv(&entry->doubles);
        (void)mpfr_set_emin(entry->least_exponent);
        (void)mpfr_set_emax(entry->most_exponent);
        mpfr_flags_restore(entry->flags, MPFR_FLAGS_ALL);
    }
}

bl_status bl_check_options(const bl_entry *entry, const char *operation, const bl_options *options)
{
    const bl_value *given = bl_options_record(options);
    for (size_t i = 0; entry->outermost && i < bl_value_length(given); i++) {
        if (!bl_option_applies(bl_option_find(bl_record_key(given, i)), operation)) {
            return BL_FAIL(entry->context, BL_BAD_INPUT, "%s has no option %s", operation,
                           bl_record_key(given, i));
        }
    }
    return BL_OK;
}

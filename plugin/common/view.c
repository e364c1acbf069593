/* A result as a shell's user sees it. */
#include "common/shell.h"

#include <string.h>

/* Advice stands in the texts of the result and of its records, such as "stability". */
static void respell_fields(bl_value *record, const char *shell)
{
    for (size_t i = 0; bl_record_key(record, i) != NULL; i++) {
        const char *key = bl_record_key(record, i);
        bl_value *field = bl_value_retain(bl_value_at(record, i));
        const char *text = bl_value_text(field);
        if (text != NULL && strcmp(key, "certificate") != 0 && strstr(text, "--") != NULL) {
            bl_record_set(record, key, bl_spell_options(text, shell));
        }
        respell_fields(field, shell);
        bl_value_free(field);
    }
}

bl_value *bl_shell_view(const bl_value *value, const char *shell)
{
    /* Its records are copies, so they may be changed. */
    bl_value *view = bl_result_native(value);
    respell_fields(view, shell);
    return view;
}

bl_value *bl_shell_report(const bl_value *result, const char *shell)
{
    bl_context *context = bl_context_new();
    bl_value *report = NULL;
    (void)bl_write(&report, result, NULL, context);
    bl_context_free(context);
    bl_value *spelled = bl_spell_options(bl_value_text(report), shell);
    bl_value_free(report);
    return spelled;
}

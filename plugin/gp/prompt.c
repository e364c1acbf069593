/* At the prompt a result shows as its report, and not as the Map that it is. GP lets one function
 * take over the showing of values, but then all of them; its own is not to be had from outside. */
#include "gp/adapter.h"

#include <dlfcn.h>
#include <pari/paripriv.h>
#include <string.h>

typedef void (*output_hook)(GEN value);

/* On PARI's stack; NULL unless the value is a result. */
static char *report_of(GEN value)
{
    GEN packed = bl_gp_field(value, BL_GP_PACKED);
    bl_value *result =
        packed != NULL && typ(packed) == t_STR ? bl_shell_unpack(GSTR(packed)) : NULL;
    bl_value *report = bl_shell_report(result, "gp");
    bl_value_free(result);
    char *text = report != NULL ? stack_strdup(bl_value_text(report)) : NULL;
    bl_value_free(report);
    return text;
}

static void show(GEN value)
{
    long number = (long)pari_nb_hist();
    char *report = report_of(value);
    if (report == NULL && GP_DATA->fmt->prettyp == f_PRETTY && tex2mail_output(value, number)) {
        return;
    }
    const char *label = GP_DATA->flags & gpd_QUIET ? "" : stack_sprintf("%%%ld = ", number);
    if (label[0] != '\0') {
        term_color(c_HIST);
        pari_puts(label);
    }
    term_color(c_OUTPUT);
    char *text = report != NULL ? pari_sprintf("%sVec(r) lists the fields of a result r.", report)
                                : GENtostr(value);
    if (GP_DATA->lim_lines > 0) {
        lim_lines_output(text, (long)strlen(label), (long)GP_DATA->lim_lines);
    } else {
        pari_puts(text);
    }
    pari_free(text);
    term_color(c_NONE);
    pari_putc('\n');
    pari_flush();
}

void bl_gp_show_reports(void)
{
    /* It is missing in other programs than gp, and taken under TeXmacs. */
    output_hook *hook = (output_hook *)dlsym(RTLD_DEFAULT, "cb_gp_output");
    if (hook != NULL && *hook == NULL) {
        *hook = show;
    }
}

#include "io/script/script.h"

static const char *const reserved[] = {
#include "io/script/reserved/gp.inc"
    NULL};

/* my() keeps the values that the user has given these names out of the polynomials. */
static void begin(bl_printer *printer, const bl_script *script)
{
    bl_print(printer, "{\n");
    for (slong j = 0; j <= printer->names.count; j++) {
        const char *name = j < printer->names.count ? printer->names.names[j] : printer->parameter;
        if (name != NULL) {
            bl_print(printer, "my(%s = '%s);\n", name, name);
        }
    }
    if (script->characteristic > 0) {
        bl_print(printer, "my(bl_one = Mod(1, %d));\n", script->characteristic);
    }
    bl_print(printer, "bl_result = ");
}

const bl_dialect bl_dialect_gp = {
    .format = "gp",
    .comment = "\\\\",
    .reserved = reserved,
    .underscores = true,
    .begin = begin,
    .end = ";\n}\n",
    .null = "[]",
    .truths = {"0", "1"},
    .list = {"[", ",", "]"},
    .record = {"Map(Mat([", ";", "]))"},
    .empty_record = "Map()",
    .matrix = {"Mat([", ";", "])"},
    .row = {"", ",", ""},
    .key = {"\"", NULL, "\", "},
    .residue = {"(", NULL, ")*bl_one"},
    .over_residues = {"(", NULL, ")*bl_one"},
    .newline = "\\n",
};

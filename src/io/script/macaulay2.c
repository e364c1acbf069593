#include "io/script/script.h"

#include <string.h>

static const char *const reserved[] = {
#include "io/script/reserved/macaulay2.inc"
    NULL};

/* "_1" or "_(1,2)". */
static bool is_indexed(const char *suffix)
{
    if (suffix[0] != '_') {
        return false;
    }
    bool several = suffix[1] == '(';
    suffix += several;
    int count = 0;
    do {
        size_t digits = strspn(++suffix, "0123456789");
        if (digits == 0 || (digits > 1 && suffix[0] == '0')) {
            return false;
        }
        suffix += digits;
        count++;
    } while (several && suffix[0] == ',');
    return strcmp(suffix, several ? ")" : "") == 0 && several == (count > 1);
}

static bl_status write_macaulay2(bl_script *script, const bl_value *plain)
{
    static const char *const orderings[] = {
        [BL_ORDER_DEGREVLEX] = "GRevLex", [BL_ORDER_DEGLEX] = "GLex", [BL_ORDER_LEX] = "Lex"};
    bl_printer *printer = &script->printer;
    bl_print(printer, "borderlineRing = %s", printer->parameter != NULL ? "(frac(" : "");
    bl_print(printer, script->characteristic > 0 ? "(ZZ/%d)" : "QQ", script->characteristic);
    bl_print(printer, printer->parameter != NULL ? "[symbol %s]))[{" : "[{", printer->parameter);
    bl_script_variables(script, "symbol ", "");
    bl_print(printer, "}, MonomialOrder => ");
    bl_script_ordering(script, orderings, (bl_brackets){"{Weights => {", "}, Weights => {", "}}"});
    bl_print(printer, "];\nborderlineResult = ");
    BL_TRY(bl_script_value(script, plain, 0));
    bl_print(printer, ";\n");
    return BL_OK;
}

const bl_dialect bl_dialect_macaulay2 = {
    .format = "macaulay2",
    .comment = "--",
    .reserved = reserved,
    .is_indexed = is_indexed,
    .write = write_macaulay2,
    .null = "null",
    .truths = {"false", "true"},
    .list = {"{", ",", "}"},
    .record = {"hashTable {", ",", "}"},
    .matrix = {"matrix {", ",", "}"},
    .row = {"{", ",", "}"},
    .key = {"\"", NULL, "\" => "},
    .number = {"", NULL, "/1"},
    .residue = {"promote(", NULL, ", coefficientRing borderlineRing)"},
    .constant = {"promote(", NULL, ", borderlineRing)"},
    .newline = "\\n",
};

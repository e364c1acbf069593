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
        size_t digits = bl_count_digits(++suffix);
        if (digits == 0 || (digits > 1 && suffix[0] == '0')) {
            return false;
        }
        suffix += digits;
        count++;
    } while (several && suffix[0] == ',');
    return strcmp(suffix, several ? ")" : "") == 0 && several == (count > 1);
}

static void begin(bl_printer *printer, const bl_script *script)
{
    bl_print(printer, "borderlineRing = %s", printer->parameter != NULL ? "(frac(" : "");
    bl_print(printer, script->characteristic > 0 ? "(ZZ/%d)" : "QQ", script->characteristic);
    bl_print(printer, printer->parameter != NULL ? "[symbol %s]))[{" : "[{", printer->parameter);
    bl_script_variables(printer, "symbol %s");
    bl_print(printer, "}, MonomialOrder => ");
    bl_script_ordering(script);
    bl_print(printer, "];\nborderlineResult = ");
}

const bl_dialect bl_dialect_macaulay2 = {
    .format = "macaulay2",
    .comment = "--",
    .reserved = reserved,
    .is_indexed = is_indexed,
    .begin = begin,
    .end = ";\n",
    .orderings =
        {[BL_ORDER_DEGREVLEX] = "GRevLex", [BL_ORDER_DEGLEX] = "GLex", [BL_ORDER_LEX] = "Lex"},
    .weights = {"{Weights => {", "}, Weights => {", "}}"},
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

/* For CoCoA 5. */
#include "io/script/script.h"

/* CoCoA takes its keywords in several spellings, so case is ignored. */
static const char *const reserved[] = {
    " alias and block break catch ciao clear continue define degrevlex deglex delete describe ",
    " destroy do elif elim else end endblock enddefine endfor endforeach endfunc endif ",
    " endpackage endrepeat endtry endusing endwhile exit export false for foreach func help if ",
    " importbyref importbyvalue in isdefined isin lex load not on opt or package posto print ",
    " println protect qq quit record ref repeat return set skip source sourceregion step then ",
    " time to toplevel topos true try unprotect unset until uponerror use using var weights ",
    " while xel zz ",
    " it deg depth det dim gcd ideal lc lcm len lm lpp lt mat matrix max min newfractionfield ",
    " newpolyring num den rank ring ringelem size sum type ",
    " abs content count date diff error factor first format index indet indets inverse last one ",
    " power product random reg res round shape sign sort support tag tail zero ",
    NULL};

static void begin(bl_printer *printer, const bl_script *script)
{
    bool rational = script->characteristic == 0 && printer->parameter == NULL;
    if (script->characteristic > 0) {
        bl_print(printer, "bl_field := NewZZmod(%d);\n", script->characteristic);
    }
    if (printer->parameter != NULL) {
        bl_print(printer,
                 "bl_parameters ::= %s[%s];\nbl_field := NewFractionField(bl_parameters);\n",
                 script->characteristic > 0 ? "bl_field" : "QQ", printer->parameter);
    }
    if (printer->names.count > 0) {
        bool named = script->weights == NULL;
        bl_print(printer, named ? "use bl_ring ::= %s[" : "bl_ring := NewPolyRing(%s, \"",
                 rational ? "QQ" : "bl_field");
        bl_script_variables(printer, "%s");
        bl_print(printer, named ? "], " : "\", ");
        bl_script_ordering(script);
        bl_print(printer, ";\n");
    }
    if (printer->names.count > 0 && printer->parameter != NULL) {
        bl_print(printer, "%s := RingElem(bl_ring, \"%s\");\n", printer->parameter,
                 printer->parameter);
    }
    bl_print(printer, "bl_result := ");
}

const bl_dialect bl_dialect_cocoa = {
    .format = "cocoa",
    .comment = "--",
    .reserved = reserved,
    .any_case = true,
    .underscores = true,
    .begin = begin,
    .end = ";\n",
    .orderings =
        {[BL_ORDER_DEGREVLEX] = "DegRevLex", [BL_ORDER_DEGLEX] = "DegLex", [BL_ORDER_LEX] = "Lex"},
    .weights = {"mat([[", "],[", "]]), 0);\nuse bl_ring"},
    .null = "[]",
    .truths = {"false", "true"},
    .list = {"[", ",", "]"},
    .record = {"record[", ",", "]"},
    .key = {"", NULL, " := "},
    .residue = {"RingElem(bl_field, ", NULL, ")"},
    .constant = {"RingElem(bl_ring, ", NULL, ")"},
    .newline = "\\n",
};

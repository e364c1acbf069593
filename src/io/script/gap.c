/* The indeterminates are the arguments of a function, and so may have the names of GAP's thousands
 * of read-only variables. Only those that are free are also bound outside it. */
#include "io/script/script.h"

static const char *const reserved[] = {
    " Assert E IsBound Info QUIT TryNextMethod Unbind X Z and arg atomic break continue do elif ",
    " else end fail false fi for function if in last last2 last3 local mod not od or quit "
    "readonly ",
    " readwrite rec repeat return then time true until while ", NULL};

static void write_symbols(bl_printer *printer, const char *format)
{
    bl_script_variables(printer, format);
    if (printer->parameter != NULL) {
        bl_print(printer, printer->names.count > 0 ? ", " : "");
        bl_print(printer, format, printer->parameter);
    }
}

static void begin(bl_printer *printer, const bl_script *script)
{
    bl_print(printer,
             script->characteristic > 0 ? "bl_field := GF(%d);;\n" : "bl_field := Rationals;;\n",
             script->characteristic);
    bl_print(printer, "bl_symbols := List([");
    write_symbols(printer, "\"%s\"");
    bl_print(printer, "], name -> Indeterminate(bl_field, name));;\n"
                      "bl_one := UnivariatePolynomial(bl_field, [One(bl_field)]);;\n"
                      "bl_result := CallFuncList(function(");
    write_symbols(printer, "%s");
    bl_print(printer, ") return ");
}

const bl_dialect bl_dialect_gap = {
    .format = "gap",
    .comment = "#",
    .reserved = reserved,
    .numbers_x = true,
    .underscores = true,
    .begin = begin,
    .end = ";\nend, bl_symbols);;\n"
           "for bl_symbol in Filtered(bl_symbols, x -> not IsReadOnlyGlobal(String(x))) do\n"
           "  ASS_GVAR(String(bl_symbol), bl_symbol);\n"
           "od;\n",
    .null = "fail",
    .truths = {"false", "true"},
    .list = {"[", ",", "]"},
    .record = {"rec(", ",", ")"},
    .key = {"(\"", NULL, "\") := "},
    .residue = {"(", NULL, ")*One(bl_field)"},
    .constant = {"(", NULL, ")*bl_one"},
    .newline = "\\n",
};

/* The indeterminates are the arguments of a function, and so may have the names of GAP's thousands
 * of read-only variables. Only those that are free are also bound outside it. */
#include "io/script/script.h"

static const char *const reserved[] = {
    " Assert E IsBound Info QUIT TryNextMethod Unbind X Z and arg atomic break continue do elif ",
    " else end fail false fi for function if in last last2 last3 local mod not od or quit "
    "readonly ",
    " readwrite rec repeat return then time true until while ", NULL};

static void write_symbols(bl_script *script, const char *quote)
{
    bl_printer *printer = &script->printer;
    bl_script_variables(script, quote, quote);
    if (printer->parameter != NULL) {
        bl_print(printer, "%s%s%s%s", printer->names.count > 0 ? ", " : "", quote,
                 printer->parameter, quote);
    }
}

static bl_status write_gap(bl_script *script, const bl_value *plain)
{
    bl_printer *printer = &script->printer;
    bl_print(printer,
             script->characteristic > 0 ? "bl_field := GF(%d);;\n" : "bl_field := Rationals;;\n",
             script->characteristic);
    bl_print(printer, "bl_symbols := List([");
    write_symbols(script, "\"");
    bl_print(printer, "], name -> Indeterminate(bl_field, name));;\n"
                      "bl_one := UnivariatePolynomial(bl_field, [One(bl_field)]);;\n"
                      "bl_result := CallFuncList(function(");
    write_symbols(script, "");
    bl_print(printer, ") return ");
    BL_TRY(bl_script_value(script, plain, 0));
    bl_print(printer,
             ";\nend, bl_symbols);;\n"
             "for bl_symbol in Filtered(bl_symbols, x -> not IsReadOnlyGlobal(String(x))) do\n"
             "  ASS_GVAR(String(bl_symbol), bl_symbol);\n"
             "od;\n");
    return BL_OK;
}

const bl_dialect bl_dialect_gap = {
    .format = "gap",
    .comment = "#",
    .reserved = reserved,
    .numbers_x = true,
    .underscores = true,
    .write = write_gap,
    .null = "fail",
    .truths = {"false", "true"},
    .list = {"[", ",", "]"},
    .record = {"rec(", ",", ")"},
    .key = {"(\"", NULL, "\") := "},
    .residue = {"(", NULL, ")*One(bl_field)"},
    .constant = {"(", NULL, ")*bl_one"},
    .newline = "\\n",
};

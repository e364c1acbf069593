/* Singular has no records: each field becomes a variable, and a record inside a list becomes a list
 * of keys and values in turn. */
#include "io/script/script.h"

#include <string.h>

static const char *const reserved[] = {
#include "io/script/reserved/singular.inc"
    NULL};

/* "(1)" or "(1)(2)". */
static bool is_indexed(const char *suffix)
{
    while (suffix[0] == '(') {
        size_t digits = bl_count_digits(suffix + 1);
        if (digits == 0 || digits > 8 || suffix[1 + digits] != ')' ||
            (digits > 1 && suffix[1] == '0')) {
            return false;
        }
        suffix += digits + 2;
    }
    return suffix[0] == '\0';
}

static const char *type_of(const bl_value *value)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_BOOLEAN:
        return "int";
    case BL_VALUE_INTEGER:
        return bl_value_integer(value) / INT32_MAX == 0 ? "int" : "bigint";
    case BL_VALUE_TEXT:
        return "string";
    case BL_VALUE_RATIONAL:
    case BL_VALUE_QUOTIENT:
        return "number";
    case BL_VALUE_TERM:
    case BL_VALUE_POLYNOMIAL:
        return "poly";
    default:
        return bl_value_is_ideal(value) ? "ideal" : (bl_value_is_matrix(value) ? "matrix" : "list");
    }
}

/* Polynomials that must not be taken for the generators of an ideal. */
static bl_status write_as_list(const bl_script *script, const char *name,
                               const bl_value *polynomials)
{
    bl_print(script->printer, "list %s = ", name);
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        BL_TRY(bl_script_value(script, bl_value_at(polynomials, i), 1));
        bl_print(script->printer, "%s\n", i + 1 < bl_value_length(polynomials) ? "," : ";");
    }
    return BL_OK;
}

static bl_status write_fields(const bl_script *script, const char *prefix, const bl_value *record)
{
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(record); i++) {
        const bl_value *field = bl_value_at(record, i);
        bl_buffer name = {0};
        bl_buffer_printf(&name, "%s_", prefix);
        bl_script_identifier(&name, bl_record_key(record, i));
        if (bl_value_kind_of(field) == BL_VALUE_RECORD) {
            status = write_fields(script, name.text, field);
        } else if (strcmp(name.text, "bl_border_basis") == 0 &&
                   bl_record_has(record, "border_basis_rounded")) {
            status = write_as_list(script, name.text, field);
        } else {
            bl_print(script->printer, "%s %s = ", type_of(field), name.text);
            status = bl_script_value(script, field, 0);
            bl_print(script->printer, ";\n");
        }
        bl_buffer_clear(&name);
    }
    return status;
}

static void begin(bl_printer *printer, const bl_script *script)
{
    /* Singular's own prime fields end at 2^31. */
    if (script->characteristic > INT32_MAX) {
        bl_print(printer, "ring bl_ring = (integer, %d), (", script->characteristic);
    } else {
        bl_print(printer,
                 printer->parameter != NULL ? "ring bl_ring = (%d, %s), (" : "ring bl_ring = %d, (",
                 script->characteristic, printer->parameter);
    }
    bl_script_variables(printer, "%s");
    /* A number needs a ring, and a ring a variable. */
    bl_print(printer, "%s), ", printer->names.count == 0 ? "bl_unused" : "");
    bl_script_ordering(script);
    bl_print(printer, ";\n");
}

static bl_status write_result(const bl_script *script, const bl_value *plain)
{
    BL_TRY(write_fields(script, "bl", plain));
    if (script->is_groebner && bl_value_is_ideal(bl_record_get(plain, "polynomials"))) {
        bl_print(script->printer, "attrib(bl_polynomials, \"isSB\", 1);\n");
    }
    return BL_OK;
}

const bl_dialect bl_dialect_singular = {
    .format = "singular",
    .comment = "//",
    .reserved = reserved,
    .underscores = true,
    .is_indexed = is_indexed,
    .begin = begin,
    .write = write_result,
    .end = "",
    .orderings = {[BL_ORDER_DEGREVLEX] = "dp", [BL_ORDER_DEGLEX] = "Dp", [BL_ORDER_LEX] = "lp"},
    .weights = {"M(", ",", ")"},
    .null = "list()",
    .truths = {"0", "1"},
    .list = {"list(", ",", ")"},
    .record = {"list(", ",", ")"},
    .matrix = {"matrix(ideal(", ",", ")"},
    .row = {"", ",", ""},
    .sized_matrices = true,
    .key = {"\"", NULL, "\", "},
    .number = {"number(", NULL, ")"},
    .residue = {"number(", NULL, ")"},
    .constant = {"poly(", NULL, ")"},
    .ideal = {"ideal(", ",", ")"},
    .newline = "\n",
};

/* Plain values as expressions, spelled by a dialect's table. */
#include "io/script/script.h"

static void put(const bl_script *script, const char *text)
{
    bl_buffer_append(&script->printer->out, text != NULL ? text : "");
}

void bl_script_variables(bl_printer *printer, const char *format)
{
    for (slong j = 0; j < printer->names.count; j++) {
        bl_print(printer, j > 0 ? ", " : "");
        bl_print(printer, format, printer->names.names[j]);
    }
}

void bl_script_ordering(const bl_script *script)
{
    const bl_brackets *rows = &script->dialect->weights;
    for (size_t i = 0; i < bl_value_length(script->weights); i++) {
        put(script, i == 0 ? rows->open : rows->between);
        bl_print_each(script->printer, bl_value_at(script->weights, i), "%v", ",");
    }
    put(script, script->weights != NULL ? rows->close : script->ordering);
}

static void write_escaped(const bl_script *script, const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '\n') {
            put(script, script->dialect->newline);
        } else {
            put(script, *at == '"' || *at == '\\' ? "\\" : "");
            bl_buffer_append_bytes(&script->printer->out, (unsigned char)*at < ' ' ? " " : at, 1);
        }
    }
}

static void write_key(const bl_script *script, const char *key)
{
    const bl_dialect *dialect = script->dialect;
    put(script, dialect->key.open);
    if (dialect->key.open[0] != '\0') {
        write_escaped(script, key);
    } else {
        bl_script_identifier(&script->printer->out, key);
        put(script, bl_script_is_reserved(dialect, key) ? "_" : "");
    }
    put(script, dialect->key.close);
}

static void write_within(const bl_script *script, const bl_brackets *brackets,
                         const bl_value *value)
{
    put(script, brackets->open);
    bl_print_value(script->printer, value);
    put(script, brackets->close);
}

static bl_status write_polynomial(const bl_script *script, const bl_value *value)
{
    const bl_dialect *dialect = script->dialect;
    bool modular = script->characteristic > 0 && bl_value_kind_of(value) == BL_VALUE_POLYNOMIAL;
    put(script, modular ? dialect->over_residues.open : "");
    write_within(script, bl_polynomial_degree(value) == 0 ? &dialect->constant : &(bl_brackets){0},
                 value);
    put(script, modular ? dialect->over_residues.close : "");
    return bl_poll(script->printer->context);
}

/* `inner`, if given, are the brackets of each item. */
static bl_status write_items(const bl_script *script, const bl_value *value,
                             const bl_brackets *brackets, const bl_brackets *inner, int depth)
{
    BL_TRY(bl_poll(script->printer->context));
    put(script, brackets->open);
    for (size_t i = 0; i < bl_value_length(value); i++) {
        const bl_value *item = bl_value_at(value, i);
        const char *key = bl_record_key(value, i);
        put(script, i > 0 ? brackets->between : "");
        if (key != NULL || bl_value_kind_of(item) >= BL_VALUE_POLYNOMIAL) {
            bl_print_new_line(script->printer, depth + 1);
        } else {
            put(script, i > 0 ? " " : "");
        }
        if (key != NULL) {
            write_key(script, key);
        }
        BL_TRY(inner != NULL ? write_items(script, item, inner, NULL, depth + 1)
                             : bl_script_value(script, item, depth + 1));
    }
    put(script, brackets->close);
    return BL_OK;
}

static bl_status write_list(const bl_script *script, const bl_value *list, int depth)
{
    const bl_dialect *dialect = script->dialect;
    if (bl_value_is_matrix(list) && dialect->matrix.open != NULL) {
        BL_TRY(write_items(script, list, &dialect->matrix, &dialect->row, depth));
        if (dialect->sized_matrices) {
            bl_print(script->printer, ", %d, %d)", (slong)bl_value_length(list),
                     (slong)bl_value_length(bl_value_at(list, 0)));
        }
        return BL_OK;
    }
    bool is_ideal = bl_value_is_ideal(list) && dialect->ideal.open != NULL;
    return write_items(script, list, is_ideal ? &dialect->ideal : &dialect->list, NULL, depth);
}

bl_status bl_script_value(const bl_script *script, const bl_value *value, int depth)
{
    const bl_dialect *dialect = script->dialect;
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_NULL:
        put(script, dialect->null);
        break;
    case BL_VALUE_BOOLEAN:
        put(script, dialect->truths[bl_value_boolean(value)]);
        break;
    case BL_VALUE_TEXT:
        put(script, "\"");
        write_escaped(script, bl_value_text(value));
        put(script, "\"");
        break;
    case BL_VALUE_INTEGER:
        bl_print_value(script->printer, value);
        break;
    case BL_VALUE_RATIONAL:
    case BL_VALUE_BALL:
    case BL_VALUE_QUOTIENT:
        write_within(script, script->characteristic > 0 ? &dialect->residue : &dialect->number,
                     value);
        break;
    case BL_VALUE_TERM:
    case BL_VALUE_POLYNOMIAL:
        return write_polynomial(script, value);
    case BL_VALUE_LIST:
        return write_list(script, value, depth);
    case BL_VALUE_RECORD:
        if (bl_value_length(value) > 0 || dialect->empty_record == NULL) {
            return write_items(script, value, &dialect->record, NULL, depth);
        }
        put(script, dialect->empty_record);
        break;
    }
    return BL_OK;
}

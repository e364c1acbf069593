/* The arguments of a call. A text names a file, as on the command line. The variables are those of
 * the option, or else of an earlier result, a ring, a file, or the polynomials. */
#include "common/call.h"

#include <stdlib.h>
#include <string.h>

static void adopt(bl_value **slot, const bl_value *value)
{
    if (*slot == NULL) {
        *slot = bl_value_retain(value);
    }
}

/* The leaves of nested lists, so that a row, a column and an ideal are all one list. */
static void gather(bl_value *leaves, const bl_value *value)
{
    if (bl_value_kind_of(value) != BL_VALUE_LIST) {
        bl_list_append(leaves, bl_value_retain(value));
        return;
    }
    for (size_t i = 0; i < bl_value_length(value); i++) {
        gather(leaves, bl_value_at(value, i));
    }
}

static bl_status take_list(bl_value **list, bl_call *call, const bl_value *given)
{
    bl_value *leaves = bl_value_new_list();
    gather(leaves, given);
    bl_status status = bl_call_rebase(list, call, leaves);
    bl_value_free(leaves);
    return status;
}

/* A row or a column has a value for each point. Longer rows hold derivatives as well. */
static bl_status take_value_table(bl_value **values, bl_call *call, const bl_value *table)
{
    bool wide = false;
    for (size_t i = 0; i < bl_value_length(table); i++) {
        const bl_value *row = bl_value_at(table, i);
        wide = wide || (bl_value_kind_of(row) == BL_VALUE_LIST && bl_value_length(row) > 1);
    }
    bool is_row = bl_value_length(table) == 1 && bl_points_count(call->points) > 1;
    return wide && !is_row ? bl_call_rebase(values, call, table) : take_list(values, call, table);
}

static bl_status take_values(bl_value **values, bl_call *call, const bl_value *given)
{
    const char *path = bl_value_text(given);
    if (path == NULL && bl_value_kind_of(bl_value_at(given, 0)) != BL_VALUE_LIST) {
        return take_value_table(values, call, given);
    }
    bl_value *rows = NULL;
    bl_status status = path != NULL ? bl_call_read(&rows, call, bl_read_table, path)
                                    : bl_call_orient(&rows, call, given);
    if (status == BL_OK) {
        status = take_value_table(values, call, rows);
    }
    bl_value_free(rows);
    return status;
}

/* NULL unless the item is a polynomial or an exact number. */
static bl_value *as_polynomial(const bl_value *item, size_t variable_count)
{
    bl_value_kind kind = bl_value_kind_of(item);
    if (kind != BL_VALUE_INTEGER && kind != BL_VALUE_RATIONAL) {
        return kind == BL_VALUE_POLYNOMIAL ? bl_value_retain(item) : NULL;
    }
    bl_exponent *one = calloc(variable_count + 1, sizeof *one);
    bl_value *constant = one != NULL ? bl_value_new_polynomial(variable_count) : NULL;
    if (constant != NULL) {
        bl_polynomial_append(constant, one, bl_value_retain(item));
    }
    free(one);
    return constant;
}

static bool has_quotient(const bl_value *value)
{
    bool found = bl_value_kind_of(value) == BL_VALUE_QUOTIENT;
    for (size_t i = 0; !found && i < bl_value_length(value); i++) {
        found = has_quotient(bl_value_at(value, i));
    }
    return found;
}

static bl_status take_equations(bl_value **equations, bl_call *call, const bl_value *given)
{
    bl_value *items = NULL;
    bl_status status = bl_call_adopt_symbols(call);
    if (status == BL_OK) {
        status = take_list(&items, call, given);
    }
    bl_value *polynomials = bl_value_new_list();
    for (size_t i = 0; status == BL_OK && i < bl_value_length(items); i++) {
        bl_value *item = as_polynomial(bl_value_at(items, i), bl_value_length(call->variables));
        if (item != NULL) {
            bl_list_append(polynomials, bl_mark_leading_term(item));
        } else {
            status = bl_call_refuse(call, "entry %zu is not a polynomial", i + 1);
        }
    }
    bl_value_free(items);
    if (has_quotient(polynomials)) {
        const bl_value *own = bl_record_get(call->ring, "parameter");
        adopt(&call->parameter, own);
        if (status == BL_OK && own != NULL && !bl_value_equal(own, call->parameter)) {
            status = bl_call_refuse(call, "the ring and the result have different parameters");
        }
    }
    *equations = bl_value_new_record();
    bl_record_set(*equations, "variables", bl_value_retain(call->variables));
    bl_record_set(*equations, "polynomials", polynomials);
    bl_record_set(*equations, "parameter", bl_value_retain(call->parameter));
    return status;
}

static bl_status take_certificate(bl_value **certificate, bl_call *call, const bl_value *given)
{
    const bl_value *inner = bl_record_get(given, "certificate");
    const char *text = bl_value_text(inner != NULL ? inner : given);
    if (text == NULL) {
        return bl_call_refuse(call, "a certificate is needed: its text, its file's name, or a "
                                    "result made with the option certificate");
    }
    if (text[strspn(text, " \t\r\n")] != '{') {
        return bl_call_read(certificate, call, bl_read_text, text);
    }
    *certificate = bl_value_new_text(text);
    return BL_OK;
}

/* A result, or equations. */
static bl_status take_record(bl_value **record, bl_call *call, bl_argument_kind kind,
                             const bl_value *given)
{
    const char *path = bl_value_text(given);
    bl_status status = BL_OK;
    if (bl_value_kind_of(given) == BL_VALUE_RECORD) {
        *record = bl_value_retain(given);
    } else if (kind == BL_ARGUMENT_RESULT) {
        status = path != NULL ? bl_call_read(record, call, bl_read_result, path)
                              : bl_call_refuse(call, "a result, or its JSON file, is needed");
    } else if (path == NULL) {
        status = take_equations(record, call, given);
    } else {
        status = call->variables != NULL ? bl_call_set(call, "variables", call->variables) : BL_OK;
        if (status == BL_OK) {
            status = bl_call_read(record, call, bl_read_system, path);
        }
    }
    const bl_value *variables = bl_record_get(*record, "variables");
    if (variables != NULL) {
        bl_value_free(call->variables);
        call->variables = bl_value_retain(variables);
    }
    adopt(&call->parameter, bl_record_get(*record, "parameter"));
    return status;
}

static bl_status take_argument(bl_call *call, size_t index, const bl_value *given)
{
    bl_argument_kind kind = call->command.arguments[index];
    bl_value **value = &call->values[index];
    switch (kind) {
    case BL_ARGUMENT_POINTS:
        return bl_call_take_points(call, given);
    case BL_ARGUMENT_VALUES:
        return take_values(value, call, given);
    case BL_ARGUMENT_CERTIFICATE:
        return take_certificate(value, call, given);
    default:
        return take_record(value, call, kind, given);
    }
}

static bl_status take_late_option(bl_call *call, const bl_option *option, const bl_value *given)
{
    const char *text = bl_value_text(given);
    bl_option_kind kind = bl_option_kind_of(option);
    bl_value *value = NULL;
    bl_status status = BL_OK;
    if (kind == BL_OPTION_TABLE && text != NULL) {
        /* So that columns named like those of the points go with them, in any order. */
        status = bl_call_set(call, "variables", call->variables);
        status = status != BL_OK ? status : bl_call_read(&value, call, bl_read_table, text);
    } else if (kind == BL_OPTION_TERMS && text == NULL) {
        status = bl_call_adopt_symbols(call);
        status = status != BL_OK ? status : take_list(&value, call, given);
    } else if (kind == BL_OPTION_TABLE) {
        status = bl_call_orient(&value, call, given);
    } else if (kind == BL_OPTION_TERMS) {
        value = bl_value_retain(given);
    }
    if (status == BL_OK && value != NULL) {
        status = bl_call_set(call, bl_option_name(option), value);
    }
    bl_value_free(value);
    return status;
}

bl_status bl_call_take_arguments(bl_call *call, const bl_value *arguments)
{
    bl_argument_kind first = call->command.arguments[0];
    bool continues = first == BL_ARGUMENT_RESULT || first == BL_ARGUMENT_CERTIFICATE ||
                     bl_value_kind_of(bl_value_at(arguments, 0)) == BL_VALUE_RECORD;
    bl_status status = continues ? BL_OK : bl_call_adopt_ring(call);
    for (size_t i = 0; status == BL_OK && i < call->argument_count; i++) {
        status = take_argument(call, i, bl_value_at(arguments, i));
        if (status == BL_OK && i == 0 && bl_record_get(call->values[0], "operation") != NULL) {
            status = bl_call_require_field(call, call->values[0]);
        }
    }
    for (size_t i = 0; status == BL_OK && i < bl_value_length(call->given); i++) {
        const bl_option *option = bl_option_find(bl_record_key(call->given, i));
        if (option != NULL) {
            status = take_late_option(call, option, bl_value_at(call->given, i));
        }
    }
    return status;
}

/* The options of a call. */
#include "common/call.h"

#include <stdlib.h>
#include <string.h>

bl_status bl_call_set(bl_call *call, const char *option, const bl_value *value)
{
    return bl_options_set_value(call->options, option, value, call->context);
}

static bl_status refuse_usage(bl_call *call)
{
    char usage[BL_SHELL_MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; i < call->command.argument_count; i++) {
        size_t used = strlen(usage);
        (void)snprintf(usage + used, sizeof usage - used, "%s, then ",
                       bl_argument_name(call->command.arguments[i]));
    }
    return bl_call_refuse(call, "%s takes %soptions, each with a name and a value",
                          call->command.name, usage);
}

static bl_status collect(bl_call *call, const bl_value *arguments)
{
    size_t count = bl_value_length(arguments);
    size_t first = call->command.argument_count;
    /* The values to interpolate may be columns of the points' table, which an option names. */
    if (first > 0 && call->command.arguments[first - 1] == BL_ARGUMENT_VALUES && count > first &&
        (count - first) % 2 != 0) {
        first--;
    }
    call->argument_count = first;
    if (count < first || (count - first) % 2 != 0) {
        return refuse_usage(call);
    }
    for (size_t i = first; i < count; i += 2) {
        const char *spelling = bl_value_text(bl_value_at(arguments, i));
        if (spelling == NULL) {
            return refuse_usage(call);
        }
        const char *name = bl_command_option_name(&call->command, spelling);
        if (name == NULL) {
            return bl_call_refuse(call, "%s has no option \"%.60s\"", call->command.name, spelling);
        }
        bl_record_set(call->given, name, bl_value_retain(bl_value_at(arguments, i + 1)));
    }
    return BL_OK;
}

/* The name of a text, or of a polynomial that is just one symbol; else NULL. */
static const bl_value *name_of(const bl_call *call, const bl_value *value)
{
    if (bl_value_kind_of(value) != BL_VALUE_POLYNOMIAL || bl_value_length(value) != 1) {
        return bl_value_text(value) != NULL ? value : NULL;
    }
    const bl_value *name = NULL;
    int64_t degree = 0;
    for (size_t j = 0; j < bl_value_variable_count(value); j++) {
        degree += bl_value_exponents(value, 0)[j];
        if (bl_value_exponents(value, 0)[j] > 0) {
            name = bl_value_at(bl_record_get(call->ring, "symbols"), j);
        }
    }
    mpq_t factor;
    mpq_init(factor);
    bool monic = bl_value_rational(factor, bl_value_at(value, 0)) && mpq_cmp_ui(factor, 1, 1) == 0;
    mpq_clear(factor);
    return monic && degree == 1 ? name : NULL;
}

static void split_names(bl_value *names, const char *text)
{
    char *copy = strdup(text);
    char *rest = NULL;
    for (char *name = copy != NULL ? strtok_r(copy, ", ", &rest) : NULL; name != NULL;
         name = strtok_r(NULL, ", ", &rest)) {
        bl_list_append(names, bl_value_new_text(name));
    }
    free(copy);
}

static bl_status take_variables(bl_call *call, const bl_value *given)
{
    call->variables = bl_value_new_list();
    if (bl_value_text(given) != NULL) {
        split_names(call->variables, bl_value_text(given));
    } else {
        bool is_list = bl_value_kind_of(given) == BL_VALUE_LIST;
        for (size_t i = 0; i < (is_list ? bl_value_length(given) : 1); i++) {
            const bl_value *name = name_of(call, is_list ? bl_value_at(given, i) : given);
            if (name == NULL) {
                return bl_call_refuse(call, "option variables: entry %zu is no variable", i + 1);
            }
            bl_list_append(call->variables, bl_value_retain(name));
        }
    }
    return bl_call_set(call, "variables", call->variables);
}

static bl_status take_parameter(bl_call *call, const bl_value *given)
{
    const bl_value *name = name_of(call, given);
    const bl_value *own = bl_record_get(call->ring, "parameter");
    if (own != NULL && !bl_value_equal(name, own)) {
        return bl_call_refuse(call, "option parameter: the ring already has the parameter %s",
                              bl_value_text(own));
    }
    if (name == NULL) {
        return bl_call_refuse(call, "option parameter: a variable or its name is needed");
    }
    call->parameter = bl_value_retain(name);
    return bl_call_set(call, "parameter", name);
}

/* Columns go by name or by number, and the library wants texts for both. A matrix's row or column
 * serves as a list. */
static void spell_each(bl_value *names, const bl_value *given)
{
    if (bl_value_kind_of(given) == BL_VALUE_LIST) {
        for (size_t i = 0; i < bl_value_length(given); i++) {
            spell_each(names, bl_value_at(given, i));
        }
        return;
    }
    mpq_t number;
    mpq_init(number);
    char digits[sizeof "18446744073709551616"];
    bool numeric = bl_value_rational(number, given) &&
                   gmp_snprintf(digits, sizeof digits, "%Qd", number) < (int)sizeof digits;
    bl_list_append(names, numeric ? bl_value_new_text(digits) : bl_value_retain(given));
    mpq_clear(number);
}

static bl_status take_option(bl_call *call, const bl_option *option, const bl_value *given)
{
    const char *name = bl_option_name(option);
    if (strcmp(name, "variables") == 0) {
        return take_variables(call, given);
    }
    if (strcmp(name, "parameter") == 0) {
        return take_parameter(call, given);
    }
    /* These wait until the variables, and the options for reading files, are known. */
    bl_option_kind kind = bl_option_kind_of(option);
    if (kind == BL_OPTION_TERMS || kind == BL_OPTION_TABLE) {
        return BL_OK;
    }
    if (kind != BL_OPTION_NAMES || bl_value_text(given) != NULL) {
        return bl_call_set(call, name, given);
    }
    bl_value *names = bl_value_new_list();
    spell_each(names, given);
    bl_status status = bl_call_set(call, name, names);
    bl_value_free(names);
    return status;
}

bl_status bl_call_take_options(bl_call *call, const bl_value *arguments)
{
    bl_status status = collect(call, arguments);
    for (size_t i = 0; status == BL_OK && i < bl_value_length(call->given); i++) {
        const bl_option *option = bl_option_find(bl_record_key(call->given, i));
        if (option != NULL) {
            status = take_option(call, option, bl_value_at(call->given, i));
        }
    }
    return status;
}

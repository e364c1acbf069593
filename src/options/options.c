#include "options/options.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Far beyond any use, and precisions derived from it cannot overflow. */
enum { MOST_DIGITS = 100000 };

struct bl_options {
    bl_value *record;
    bl_ordering ordering; /* the option "order", parsed */
};

bl_options *bl_options_new(void)
{
    return bl_options_copy(NULL);
}

void bl_options_free(bl_options *options)
{
    if (options != NULL) {
        bl_value_free(options->record);
        bl_ordering_clear(&options->ordering);
        bl_free(options);
    }
}

const bl_value *bl_options_record(const bl_options *options)
{
    return options != NULL ? options->record : NULL;
}

bl_options *bl_options_copy(const bl_options *options)
{
    bl_options *copy = BL_NEW(bl_options, 1);
    copy->record = bl_record_copy(bl_options_record(options));
    copy->ordering = bl_ordering_copy(bl_options_ordering(options));
    return copy;
}

/* What some options ask of a value, beyond its kind. */
static bl_status interpret(bl_options *options, const char *name, const bl_value *value,
                           bl_context *context)
{
    if (strcmp(name, "digits") == 0 &&
        (bl_value_integer(value) < 1 || bl_value_integer(value) > MOST_DIGITS)) {
        return BL_FAIL(context, BL_BAD_INPUT, "from 1 to %d digits can be given", MOST_DIGITS);
    }
    if (strcmp(name, "order") == 0) {
        bl_ordering ordering;
        BL_TRY(bl_ordering_parse(&ordering, bl_value_text(value), context));
        bl_ordering_clear(&options->ordering);
        options->ordering = ordering;
    }
    ulong prime = 0;
    return strcmp(name, "characteristic") == 0 ? bl_value_to_characteristic(&prime, value, context)
                                               : BL_OK;
}

bl_status bl_options_set_value(bl_options *options, const char *name, const bl_value *value,
                               bl_context *context)
{
    if (options == NULL || name == NULL || value == NULL || context == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "options, a name and a value are needed");
    }
    const bl_option *option = bl_option_find(name);
    if (option == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "there is no option \"%.60s\"", name);
    }
    bl_value *converted = NULL;
    bl_status status = bl_option_convert(&converted, option, value, context);
    if (status == BL_OK) {
        status = interpret(options, option->name, converted, context);
    }
    if (status != BL_OK) {
        bl_value_free(converted);
        bl_locate_message(context, "option %s", option->name);
        return status;
    }
    bl_record_set(options->record, option->name, converted);
    return BL_OK;
}

bl_status bl_options_set(bl_options *options, const char *name, const char *text,
                         bl_context *context)
{
    bl_value *value = bl_value_new_text(text != NULL ? text : "true");
    bl_status status = bl_options_set_value(options, name, value, context);
    bl_value_free(value);
    return status;
}

const bl_value *bl_options_value(const bl_options *options, const char *name)
{
    return bl_record_get(bl_options_record(options), bl_option_name(bl_option_find(name)));
}

/* Only the library's own code passes names here, so an unknown one is a fault in that code. */
static const bl_option *declared(const char *name)
{
    const bl_option *option = bl_option_find(name);
    assert(option != NULL && strcmp(option->name, name) == 0 && "the option must be declared");
    return option;
}

const bl_value *bl_options_get(const bl_options *options, const char *name)
{
    return bl_record_get(bl_options_record(options), declared(name)->name);
}

bool bl_options_given(const bl_options *options, const char *name)
{
    const bl_value *value = bl_options_get(options, name);
    return value != NULL &&
           (bl_value_kind_of(value) != BL_VALUE_BOOLEAN || bl_value_boolean(value));
}

bool bl_options_flag(const bl_options *options, const char *name)
{
    return bl_value_boolean(bl_options_get(options, name));
}

const char *bl_options_text(const bl_options *options, const char *name)
{
    const bl_value *value = bl_options_get(options, name);
    return value != NULL ? bl_value_text(value) : declared(name)->fallback;
}

bool bl_options_is(const bl_options *options, const char *name, const char *choice)
{
    assert(bl_has_word(declared(name)->argument, '|', choice) && "the choice must be declared");
    const char *text = bl_options_text(options, name);
    return text != NULL && strcmp(text, choice) == 0;
}

slong bl_options_count(const bl_options *options, const char *name)
{
    const bl_value *value = bl_options_get(options, name);
    if (value != NULL) {
        return (slong)bl_value_integer(value);
    }
    const char *fallback = declared(name)->fallback;
    return fallback != NULL ? strtol(fallback, NULL, 10) : -1;
}

bl_ordering bl_options_ordering(const bl_options *options)
{
    return options != NULL ? options->ordering : BL_DEGREVLEX;
}

ulong bl_options_characteristic(const bl_options *options)
{
    const fmpq *number = bl_value_mid(bl_options_get(options, "characteristic"));
    return number != NULL ? fmpz_get_ui(fmpq_numref(number)) : 0;
}

bl_status bl_options_order_ideal(bl_terms *order_ideal, const bl_options *options,
                                 const bl_value *variables, bl_context *context)
{
    const bl_value *terms = bl_options_get(options, "terms");
    if (terms == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "an order ideal is needed: give the option terms, such as \"1,y,x\"");
    }
    BL_TRY(bl_ordering_require(bl_options_ordering(options), order_ideal->nvars, context));
    bl_names names;
    bl_names_init(&names, variables);
    bl_terms_truncate(order_ideal, 0);
    bl_status status = bl_terms_from_value(order_ideal, terms, &names, context);
    if (status == BL_OK && order_ideal->length == 0) {
        status = BL_FAIL(context, BL_BAD_INPUT, "the list is empty");
    }
    if (status == BL_OK) {
        status = bl_require_order_ideal(order_ideal, &names, context);
    }
    bl_names_clear(&names);
    if (status != BL_OK) {
        bl_locate_message(context, "option terms");
        return status;
    }
    /* Every user of an order ideal goes on to its border, and holds a few copies of that. */
    double nvars = (double)order_ideal->nvars;
    double border_bytes = (double)order_ideal->length * nvars * (nvars + 4) * sizeof(bl_exponent);
    BL_TRY(bl_reserve(context, 4 * border_bytes, "the border of the terms"));
    bl_terms_sort(order_ideal, bl_options_ordering(options));
    return BL_OK;
}

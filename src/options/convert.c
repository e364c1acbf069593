#include "options/options.h"

#include <string.h>

/* More would overflow the arithmetic on counts. */
#define MOST_COUNT WORD(1000000000000)

typedef bl_status (*converter)(bl_value **converted, const bl_value *value, bl_context *context);

static bl_status convert_flag(bl_value **converted, const bl_value *value, bl_context *context)
{
    const char *text = bl_value_text(value);
    fmpq_t number;
    fmpq_init(number);
    if (bl_value_kind_of(value) == BL_VALUE_BOOLEAN) {
        *converted = bl_value_retain(value);
    } else if (text != NULL && bl_has_word("true|false", '|', text)) {
        *converted = bl_value_new_boolean(text[0] == 't');
    } else if (bl_value_to_fmpq(number, value, context) == BL_OK &&
               (fmpq_is_zero(number) || fmpq_is_one(number))) {
        *converted = bl_value_new_boolean(fmpq_is_one(number));
    }
    fmpq_clear(number);
    return *converted != NULL ? BL_OK : BL_FAIL(context, BL_BAD_INPUT, "true or false is needed");
}

static bl_status convert_number(bl_value **converted, const bl_value *value, bl_context *context)
{
    fmpq_t number;
    fmpq_init(number);
    bl_status status = bl_value_to_fmpq(number, value, context);
    if (status == BL_OK && fmpq_sgn(number) < 0) {
        bl_buffer shown = {0};
        bl_buffer_decimal(&shown, number);
        status = BL_FAIL(context, BL_BAD_INPUT, "%.60s is negative", shown.text);
        bl_buffer_clear(&shown);
    }
    if (status == BL_OK) {
        *converted = bl_value_take_fmpq(number);
    }
    fmpq_clear(number);
    return status;
}

static bl_status convert_count(bl_value **converted, const bl_value *value, bl_context *context)
{
    bl_value *number = NULL;
    BL_TRY(convert_number(&number, value, context));
    const fmpq *count = bl_value_mid(number);
    if (fmpz_is_one(fmpq_denref(count)) && fmpz_cmp_si(fmpq_numref(count), MOST_COUNT) <= 0) {
        *converted = bl_value_new_integer(fmpz_get_si(fmpq_numref(count)));
    }
    bl_value_free(number);
    return *converted != NULL
               ? BL_OK
               : BL_FAIL(context, BL_BAD_INPUT, "a whole number up to 1e12 is needed");
}

static bl_status convert_text(bl_value **converted, const bl_value *value, bl_context *context)
{
    const char *text = bl_value_text(value);
    if (text == NULL || text[0] == '\0') {
        return BL_FAIL(context, BL_BAD_INPUT, "a text is needed, and not an empty one");
    }
    *converted = bl_value_retain(value);
    return BL_OK;
}

/* A list of names may hold numbers, such as those of columns. */
static bl_status convert_name(bl_value **converted, const bl_value *value, bl_context *context)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if (kind != BL_VALUE_INTEGER && kind != BL_VALUE_RATIONAL) {
        return convert_text(converted, value, context);
    }
    bl_value *count = NULL;
    BL_TRY(convert_count(&count, value, context));
    bl_buffer text = {0};
    bl_buffer_printf(&text, "%lld", (long long)bl_value_integer(count));
    *converted = bl_value_take_buffer(&text);
    bl_value_free(count);
    return BL_OK;
}

/* A text is split at its commas, and a lone value is a list of one. */
static bl_status convert_each(bl_value **converted, const bl_value *value, converter convert,
                              const char *noun, bl_context *context)
{
    bl_value *items = NULL;
    if (bl_value_text(value) != NULL) {
        items = bl_split_list(bl_value_text(value));
    } else if (bl_value_kind_of(value) == BL_VALUE_LIST) {
        items = bl_value_retain(value);
    } else {
        items = bl_value_new_list();
        bl_list_append(items, bl_value_retain(value));
    }
    bl_value *list = bl_value_new_list();
    size_t length = bl_value_length(items);
    bl_status status = length > 0 ? BL_OK : BL_FAIL(context, BL_BAD_INPUT, "the list is empty");
    for (size_t i = 0; status == BL_OK && i < length; i++) {
        bl_value *item = NULL;
        status = convert(&item, bl_value_at(items, i), context);
        if (status == BL_OK) {
            bl_list_append(list, item);
        } else if (length > 1) {
            bl_locate_message(context, "%s %zu", noun, i + 1);
        }
    }
    bl_value_free(items);
    return bl_result_deliver(converted, list, status);
}

/* A percentage stays a text, which bl_tolerance_init_options reads. */
static bl_status convert_tolerance(bl_value **converted, const bl_value *value, bl_context *context)
{
    const char *text = bl_value_text(value);
    size_t length = text != NULL ? strlen(text) : 0;
    if (length == 0 || text[length - 1] != '%') {
        return convert_number(converted, value, context);
    }
    bl_value *before =
        bl_value_new_span(text, length > 1 && text[length - 2] == ' ' ? length - 2 : length - 1);
    bl_value *number = NULL;
    bl_status status = convert_number(&number, before, context);
    if (status == BL_OK) {
        bl_buffer digits = {0};
        bl_buffer_decimal(&digits, bl_value_mid(number));
        bl_buffer_append(&digits, "%");
        *converted = bl_value_take_buffer(&digits);
    }
    bl_value_free(before);
    bl_value_free(number);
    return status;
}

static bl_status convert_list(bl_value **converted, const bl_value *value, converter convert,
                              bl_context *context)
{
    /* A decimal comma would silently make two tolerances of one. */
    const char *text = bl_value_text(value);
    size_t whole = text != NULL ? strspn(text, "0123456789") : 0;
    if (whole > 0 && text[whole] == ',' && text[whole + 1] != '\0' &&
        strspn(text + whole + 1, "0123456789") == strlen(text + whole + 1)) {
        if (text[whole + 1] == '0' && text[whole + 2] != '\0') {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "\"%.60s\" has a decimal comma: write a point, since commas separate "
                           "the columns' numbers here",
                           text);
        }
        if (text[0] == '0' && text[whole + 1] != '0') {
            bl_note(context, "\"%.60s\" is read as two numbers; for one, write a decimal point",
                    text);
        }
    }
    return convert_each(converted, value, convert, "entry", context);
}

static bl_status convert_numbers(bl_value **converted, const bl_value *value, bl_context *context)
{
    return convert_list(converted, value, convert_number, context);
}

bl_status bl_option_convert(bl_value **converted, const bl_option *option, const bl_value *value,
                            bl_context *context)
{
    const char *text = bl_value_text(value);
    *converted = NULL;
    switch (option->kind) {
    case BL_OPTION_FLAG:
        return convert_flag(converted, value, context);
    case BL_OPTION_COUNT:
        return convert_count(converted, value, context);
    case BL_OPTION_NUMBER:
        return convert_number(converted, value, context);
    case BL_OPTION_NUMBERS:
        return convert_list(converted, value,
                            strcmp(option->name, "tol") == 0 ? convert_tolerance : convert_number,
                            context);
    case BL_OPTION_NAMES:
        return convert_each(converted, value, convert_name, "entry", context);
    case BL_OPTION_TABLE:
        return convert_each(converted, value, convert_numbers, "row", context);
    case BL_OPTION_TERMS:
        /* Terms are read later, when the variables are known. */
        *converted = value != NULL ? bl_value_retain(value) : bl_value_new_null();
        return BL_OK;
    case BL_OPTION_CHOICE:
        if (text == NULL || !bl_has_word(option->argument, '|', text)) {
            return BL_FAIL(context, BL_BAD_INPUT, "\"%.60s\" is not one of %s",
                           text != NULL ? text : "", option->argument);
        }
        break;
    case BL_OPTION_TEXT:
        break;
    }
    return convert_text(converted, value, context);
}

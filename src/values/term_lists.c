#include "values/result.h"

#include <string.h>

bl_value *bl_terms_to_value(const bl_terms *terms)
{
    bl_value *list = bl_value_new_list();
    for (slong i = 0; i < terms->length; i++) {
        bl_list_append(list, bl_value_new_term(bl_terms_at(terms, i), (size_t)terms->nvars));
    }
    return list;
}

static bool is_one(const bl_value *value)
{
    return bl_value_integer(value) == 1 ||
           (bl_value_kind_of(value) == BL_VALUE_RATIONAL && fmpq_is_one(bl_value_mid(value)));
}

static bl_status read_term(bl_exponent *term, const bl_value *item, const bl_names *names,
                           bl_context *context)
{
    const char *text = is_one(item) ? "1" : bl_value_text(item);
    if (text != NULL) {
        return bl_parse_term(term, text, strlen(text), names, context);
    }
    const bl_exponent *exponents = bl_value_exponents(item, 0);
    bool monomial = bl_value_kind_of(item) == BL_VALUE_TERM ||
                    (bl_value_length(item) == 1 && is_one(bl_value_at(item, 0)));
    if (exponents == NULL || !monomial) {
        return BL_FAIL(context, BL_BAD_INPUT, "a term is needed, such as 1 or x*y^2");
    }
    if ((slong)bl_value_variable_count(item) != names->count) {
        return BL_FAIL(context, BL_BAD_INPUT, "it has %zu variables, not %ld",
                       bl_value_variable_count(item), (long)names->count);
    }
    for (slong j = 0; j < names->count; j++) {
        if (exponents[j] < 0) {
            return BL_FAIL(context, BL_BAD_INPUT, "an exponent is negative");
        }
        term[j] = exponents[j];
    }
    return bl_check_limit(context, BL_LIMIT_DEGREE, bl_term_degree(term, names->count),
                          "the degree of a term");
}

bl_status bl_terms_from_value(bl_terms *terms, const bl_value *value, const bl_names *names,
                              bl_context *context)
{
    const char *text = bl_value_text(value);
    if (text == NULL && bl_value_kind_of(value) != BL_VALUE_LIST) {
        return BL_FAIL(context, BL_BAD_INPUT, "a list of terms is needed");
    }
    bl_value *list = text != NULL ? bl_split_list(text) : bl_value_retain(value);
    bl_exponent *term = BL_NEW(bl_exponent, names->count);
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(list); i++) {
        status = read_term(term, bl_value_at(list, i), names, context);
        if (status == BL_OK && bl_terms_find(terms, term) >= 0) {
            status = BL_FAIL(context, BL_BAD_INPUT, "it repeats term %ld",
                             (long)bl_terms_find(terms, term) + 1);
        }
        if (status == BL_OK) {
            bl_terms_add(terms, term);
        } else {
            bl_locate_message(context, "term %zu", i + 1);
        }
    }
    bl_free(term);
    bl_value_free(list);
    return status;
}

void bl_result_set_order_ideal(bl_value *result, const bl_terms *order_ideal, bl_ordering ordering)
{
    bl_terms corners = bl_corners(order_ideal, ordering);
    bl_record_set(result, "order_ideal", bl_terms_to_value(order_ideal));
    bl_record_set(result, "corners", bl_terms_to_value(&corners));
    bl_terms_clear(&corners);
}

bl_value *bl_spell_terms(const bl_terms *terms, const bl_value *variables)
{
    bl_names names;
    bl_names_init(&names, variables);
    bl_value *list = bl_value_new_list();
    for (slong i = 0; i < terms->length; i++) {
        bl_buffer text = {0};
        bl_buffer_term(&text, bl_terms_at(terms, i), &names);
        bl_list_append(list, bl_value_take_buffer(&text));
    }
    bl_names_clear(&names);
    return list;
}

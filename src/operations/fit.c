/* The operation fit. Its support may be a text, which only the reader of equations understands. */
#include <borderline/fit.h>
#include <borderline/io.h>

#include "fit/fit.h"
#include "options/entry.h"

#include <string.h>

static const char *first_variable(const bl_options *reading)
{
    return bl_text_at(bl_options_get(reading, "variables"), 0);
}

/* Each piece is read alone, so that a list cannot be taken for anything else. */
static bl_status append_text(bl_value *polynomials, const char *text, const bl_options *reading,
                             bl_context *context)
{
    bl_value *pieces = bl_split_list(text);
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(pieces); i++) {
        const char *piece = bl_text_at(pieces, i);
        bl_buffer line = {0};
        bl_buffer source = {0};
        /* The reader remarks on an equation with no variable, which here is nothing odd. */
        if (bl_spells_number(piece, strlen(piece))) {
            bl_buffer_printf(&line, "%s + 0*%s", piece, first_variable(reading));
        } else {
            bl_buffer_printf(&line, "(%s)", piece);
        }
        bl_buffer_printf(&source, "\"%.60s\"", line.text);
        bl_value *read = NULL;
        status = bl_read_equations(&read, line.text, line.length, source.text, reading, context);
        if (status == BL_OK && bl_require_rational_polynomials(read, context) != BL_OK) {
            status =
                BL_FAIL(context, BL_BAD_INPUT,
                        "%s is no polynomial with rational coefficients: it has a square root, "
                        "the imaginary unit, or a variable in a denominator",
                        source.text);
        }
        const bl_value *found = bl_record_get(read, "polynomials");
        for (size_t j = 0; j < bl_value_length(found); j++) {
            bl_list_append(polynomials, bl_value_retain(bl_value_at(found, j)));
        }
        bl_value_free(read);
        bl_buffer_clear(&line);
        bl_buffer_clear(&source);
    }
    bl_value_free(pieces);
    return status;
}

static bl_status append(bl_value *polynomials, const bl_value *given, slong nvars,
                        const bl_options *reading, bl_context *context)
{
    bl_value_kind kind = bl_value_kind_of(given);
    if (kind == BL_VALUE_TEXT) {
        return append_text(polynomials, bl_value_text(given), reading, context);
    }
    if (kind != BL_VALUE_TERM && kind != BL_VALUE_INTEGER && kind != BL_VALUE_RATIONAL) {
        bl_list_append(polynomials, bl_value_retain(given));
        return BL_OK;
    }
    bool is_term = kind == BL_VALUE_TERM;
    bl_value *polynomial =
        bl_value_new_polynomial(is_term ? bl_value_variable_count(given) : (size_t)nvars);
    bl_exponent *one = BL_NEW(bl_exponent, nvars);
    bl_polynomial_append(polynomial, is_term ? bl_value_exponents(given, 0) : one,
                         is_term ? bl_value_new_integer(1) : bl_value_retain(given));
    bl_list_append(polynomials, polynomial);
    bl_free(one);
    return BL_OK;
}

static bl_status read_support(bl_value *polynomials, const bl_value *given, const bl_points *points,
                              bl_context *context)
{
    bl_options *reading = bl_options_new();
    bl_status status = bl_options_set_value(reading, "variables", points->variables, context);
    bool is_list = bl_value_kind_of(given) == BL_VALUE_LIST;
    for (size_t i = 0; status == BL_OK && i < (is_list ? bl_value_length(given) : 1); i++) {
        status = append(polynomials, is_list ? bl_value_at(given, i) : given, points->nvars,
                        reading, context);
    }
    if (status != BL_OK) {
        bl_locate_message(context, "option support");
    }
    bl_options_free(reading);
    return status;
}

bl_status bl_fit(bl_value **result, const bl_points *points, const bl_options *options,
                 bl_context *context)
{
    BL_ENTER_OPERATION("fit", result, points != NULL, options, context);
    const bl_value *given = bl_options_get(options, "support");
    bl_value *polynomials = given != NULL ? bl_value_new_list() : NULL;
    bl_value *made = bl_result_new("fit", points->variables);
    bl_status status = given != NULL ? read_support(polynomials, given, points, context) : BL_OK;
    if (status == BL_OK) {
        status = bl_fit_points(made, points, polynomials, options, context);
    }
    bl_value_free(polynomials);
    return bl_result_deliver(result, made, status);
}

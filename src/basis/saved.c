#include "basis/saved.h"

#include <string.h>

/* A list of what the result holds under the key. The ladder of fit stands in for "equations". */
static bl_value *list_part(const bl_value *result, const char *key)
{
    const bl_value *part = bl_record_get(result, key);
    bool proved = strcmp(key, "equations") == 0;
    if (proved && bl_value_length(part) == 0) {
        part = bl_record_get(result, "ladder");
    }
    bl_value *list = bl_value_new_list();
    if (bl_value_kind_of(part) == BL_VALUE_POLYNOMIAL) {
        bl_list_append(list, bl_value_retain(part));
    }
    for (size_t i = 0; bl_value_kind_of(part) == BL_VALUE_LIST && i < bl_value_length(part); i++) {
        const bl_value *item = bl_value_at(part, i);
        if (proved) {
            const bl_value *rung = bl_record_get(item, "equation");
            item = bl_record_get(rung != NULL ? rung : item, "polynomial");
        }
        if (item != NULL) {
            bl_list_append(list, bl_value_retain(item));
        }
    }
    return list;
}

static bl_status choose_part(bl_saved *saved, const bl_value *result, const bl_options *options,
                             bl_context *context)
{
    /* Distances start at the first row. Values start at the second, as they always have. */
    static const char *const parts[][2] = {
        {"equations", "equations"},       {"polynomials", "polynomials"},
        {"border-basis", "border_basis"}, {"separators", "separators"},
        {"polynomials", "polynomial"},    {"equations", "equations"}};
    const char *wanted = bl_options_text(options, "part");
    BL_TRY(bl_require_rational_polynomials(result, context));
    for (size_t i = bl_options_flag(options, "distances") ? 0 : 1; i < BL_COUNT_OF(parts); i++) {
        if (wanted == NULL || bl_options_is(options, "part", parts[i][0])) {
            bl_value_free(saved->polynomials);
            saved->key = parts[i][1];
            saved->polynomials = list_part(result, saved->key);
        }
        if (bl_value_length(saved->polynomials) > 0) {
            return BL_OK;
        }
    }
    return BL_FAIL(context, BL_BAD_INPUT, "the saved result holds no %s to evaluate",
                   wanted != NULL ? wanted : "polynomials");
}

static bl_status match_by_name(slong *columns, const bl_value *variables, const bl_points *points,
                               bl_context *context)
{
    size_t count = bl_value_length(variables);
    for (size_t j = 0; j < count; j++) {
        columns[j] = bl_list_find(points->variables, bl_value_at(variables, j));
        if (columns[j] < 0) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "the points have no column %.60s, one of the %zu variables of the saved "
                           "result; name their columns with the option variables",
                           bl_text_at(variables, j), count);
        }
    }
    return BL_OK;
}

/* Default names say nothing: the saved result may well have y before x. */
static bl_status match_in_order(slong *columns, const bl_value *variables, const bl_points *points,
                                bl_context *context)
{
    slong count = (slong)bl_value_length(variables);
    if (points->nvars != count) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the saved result has %ld variable%s, but the points have %ld unnamed "
                       "column%s; name them with the option variables, or choose with columns",
                       (long)count, bl_plural(count), (long)points->nvars,
                       bl_plural(points->nvars));
    }
    for (slong j = 0; j < count; j++) {
        columns[j] = j;
    }
    if (!bl_value_equal(variables, points->variables)) {
        bl_note(context, "the points' columns have no names, so they were taken in order");
    }
    return BL_OK;
}

static void place_terms(bl_saved *saved)
{
    bl_exponent *term = BL_POOL_NEW(&saved->pool, bl_exponent, saved->terms.nvars);
    for (slong p = 0, at = 0; p < saved->count; p++) {
        const bl_value *polynomial = bl_value_at(saved->polynomials, (size_t)p);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            for (slong j = 0; j < saved->nvars; j++) {
                term[saved->columns[j]] = bl_value_exponents(polynomial, i)[j];
            }
            saved->coefficients[at] = bl_value_at(polynomial, i);
            saved->places[at++] = bl_terms_add(&saved->terms, term);
        }
        saved->starts[p + 1] = at;
    }
}

bl_status bl_saved_init(bl_saved *saved, const bl_value *result, const bl_points *points,
                        const bl_options *options, bl_context *context)
{
    *saved = (bl_saved){0};
    bl_terms_init(&saved->terms, points->nvars);
    const bl_value *variables = bl_record_get(result, "variables");
    if (variables == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "this is not a saved result: it has no variables");
    }
    BL_TRY(bl_require_variables(variables, context));
    BL_TRY(choose_part(saved, result, options, context));
    slong nvars = saved->nvars = (slong)bl_value_length(variables);
    for (size_t p = 0; p < bl_value_length(saved->polynomials); p++) {
        bl_status status =
            bl_require_polynomial(bl_value_at(saved->polynomials, p), nvars, true, context);
        if (status != BL_OK) {
            bl_locate_message(context, "the saved result's %s, item %zu", saved->key, p + 1);
            return status;
        }
        saved->length += (slong)bl_value_length(bl_value_at(saved->polynomials, p));
    }
    saved->count = (slong)bl_value_length(saved->polynomials);
    saved->columns = bl_pool_indices(&saved->pool, nvars);
    BL_TRY((points->unnamed ? match_in_order : match_by_name)(saved->columns, variables, points,
                                                              context));
    saved->starts = bl_pool_indices(&saved->pool, saved->count + 1);
    saved->coefficients = BL_POOL_NEW(&saved->pool, const bl_value *, saved->length);
    saved->places = bl_pool_indices(&saved->pool, saved->length);
    /* Twice, since terms are quickest to evaluate after their divisors. */
    place_terms(saved);
    bl_terms_sort(&saved->terms, BL_DEGLEX);
    place_terms(saved);
    return BL_OK;
}

void bl_saved_clear(bl_saved *saved)
{
    bl_value_free(saved->polynomials);
    bl_terms_clear(&saved->terms);
    bl_pool_clear(&saved->pool);
}

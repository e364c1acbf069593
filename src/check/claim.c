/* The claim: points, their neighbourhoods, an order ideal and a verdict. */
#include "check/check.h"

static bl_status read_variables(bl_checker *checker, const json_t *names)
{
    checker->variables = bl_value_new_list();
    checker->nvars = (slong)json_array_size(names);
    for (size_t v = 0; v < json_array_size(names); v++) {
        const char *name = json_string_value(json_array_get(names, v));
        bl_list_append(checker->variables, bl_value_new_text(name != NULL ? name : ""));
    }
    return bl_require_variables(checker->variables, checker->context);
}

/* Appends the term, which must be new and follow its divisors. */
static bl_status add_term(bl_checker *checker, bl_exponent *term, const char *text)
{
    slong index = checker->terms.length;
    if (bl_terms_add(&checker->terms, term) != index) {
        return BL_REJECT(checker, "order_ideal: %.60s is there twice", text);
    }
    checker->degrees[index] = bl_term_degree(term, checker->nvars);
    for (slong v = 0; v < checker->nvars; v++) {
        slong *lowered = checker->lowered + index * checker->nvars + v;
        *lowered = -1;
        if (term[v] == 0) {
            continue;
        }
        term[v]--;
        *lowered = bl_terms_find(&checker->terms, term);
        term[v]++;
        if (*lowered < 0) {
            return BL_REJECT(checker, "order_ideal: %.60s does not follow all its divisors", text);
        }
        checker->last[index] = v;
        checker->highest[v] = FLINT_MAX(checker->highest[v], term[v]);
        if (checker->degrees[index] == 1) {
            checker->linear[checker->used] = index;
            checker->variable[checker->used++] = v;
        }
    }
    return bl_poll(checker->context);
}

static bl_status read_terms(bl_checker *checker, const json_t *list)
{
    slong size = checker->size = (slong)json_array_size(list);
    if (size == 0) {
        return BL_REJECT(checker, "order_ideal: a list of terms was expected");
    }
    BL_TRY(bl_check_limit(checker->context, BL_LIMIT_TERMS, size, "the size of the order ideal"));
    slong nvars = checker->nvars;
    /* For `lowered`, and for a dozen arrays of numbers with an entry for each term or variable. */
    BL_TRY(bl_check_reserve(checker, (double)size * (double)nvars * sizeof(slong) +
                                         12 * BL_CHECK_INTEGER_BYTES * (double)(size + nvars)));
    bl_pool *pool = &checker->pool;
    checker->lowered = bl_pool_indices(pool, size * nvars);
    checker->last = bl_pool_indices(pool, size);
    checker->degrees = bl_pool_indices(pool, size);
    checker->highest = bl_pool_indices(pool, nvars);
    checker->linear = bl_pool_indices(pool, nvars);
    checker->variable = bl_pool_indices(pool, nvars);
    checker->values = bl_pool_rationals(pool, size + 1);
    bl_terms_init(&checker->terms, nvars);
    bl_names_init(&checker->names, checker->variables);
    bl_exponent *term = BL_POOL_NEW(pool, bl_exponent, nvars);
    for (size_t j = 0; j < (size_t)size; j++) {
        const char *text = json_string_value(json_array_get(list, j));
        if (text == NULL) {
            return BL_REJECT(checker, "order_ideal: entry %zu is no term", j + 1);
        }
        BL_TRY(bl_parse_term(term, text, strlen(text), &checker->names, checker->context));
        BL_TRY(add_term(checker, term, text));
    }
    return BL_OK;
}

static bl_status read_neighbourhoods(bl_checker *checker, const json_t *claim)
{
    const json_t *points = json_object_get(claim, "points");
    const json_t *radii = json_object_get(claim, "radii");
    const json_t *shape = json_object_get(claim, "shape");
    checker->count = FLINT_MAX(1, (slong)json_array_size(points));
    checker->radius_rows = json_array_size(radii) == 1 ? 1 : checker->count;
    checker->ball = bl_check_says(shape, "ellipsoid");
    if (!checker->ball && !bl_check_says(shape, "box")) {
        return BL_REJECT(checker, "shape: ellipsoid or box was expected");
    }
    BL_TRY(
        bl_check_limit(checker->context, BL_LIMIT_POINTS, checker->count, "the number of points"));
    BL_TRY(bl_check_read_table(&checker->points, checker, points, checker->count, checker->nvars,
                               "points"));
    BL_TRY(bl_check_read_table(&checker->radii, checker, radii, checker->radius_rows,
                               checker->nvars, "radii"));
    for (slong i = 0; i < checker->radius_rows * checker->nvars; i++) {
        if (fmpq_sgn(checker->radii + i) < 0) {
            return BL_REJECT(checker, "radii: one is negative");
        }
    }
    return BL_OK;
}

bl_status bl_check_read_claim(bl_checker *checker, const json_t *claim)
{
    BL_TRY(read_variables(checker, json_object_get(claim, "variables")));
    BL_TRY(read_terms(checker, json_object_get(claim, "order_ideal")));
    return read_neighbourhoods(checker, claim);
}

static bl_value *table_to_value(const fmpq *numbers, slong rows, slong columns)
{
    bl_value *table = bl_value_new_list();
    for (slong i = 0; i < rows; i++) {
        bl_list_append(table, bl_value_new_fmpq_list(numbers + i * columns, columns));
    }
    return table;
}

void bl_check_describe_claim(bl_value *result, const bl_checker *checker)
{
    bl_value *tolerance = bl_value_new_record();
    bl_record_set_text(tolerance, "shape", checker->ball ? "ellipsoid" : "box");
    bl_record_set(tolerance, "radii",
                  table_to_value(checker->radii, checker->radius_rows, checker->nvars));
    bl_value *claim = bl_value_new_record();
    bl_record_set_text(claim, "verdict", checker->stable ? "stable" : "unstable");
    bl_record_set(claim, "order_ideal", bl_terms_to_value(&checker->terms));
    bl_record_set(claim, "tolerance", tolerance);
    bl_record_set_integer(claim, "point_count", checker->count);
    bl_record_set(claim, "points", table_to_value(checker->points, checker->count, checker->nvars));
    bl_record_share(result, "variables", checker->variables);
    bl_record_set(result, "claim", claim);
}

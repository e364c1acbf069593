/* The claim: points, their neighbourhoods, an order ideal and a verdict. */
#include "check/check.h"

#include <string.h>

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
    BL_TRY(bl_check_new_indices(&checker->lowered, checker, size * checker->nvars));
    BL_TRY(bl_check_new_indices(&checker->degrees, checker, size));
    BL_TRY(bl_check_new_indices(&checker->highest, checker, checker->nvars));
    BL_TRY(bl_check_new_indices(&checker->linear, checker, checker->nvars));
    BL_TRY(bl_check_new_indices(&checker->variable, checker, checker->nvars));
    bl_terms_init(&checker->terms, checker->nvars);
    bl_names names;
    bl_names_init(&names, checker->variables);
    bl_exponent *term = BL_NEW(bl_exponent, checker->nvars);
    bl_status status = BL_OK;
    for (size_t j = 0; status == BL_OK && j < (size_t)size; j++) {
        const char *text = json_string_value(json_array_get(list, j));
        if (text == NULL) {
            status = BL_REJECT(checker, "order_ideal: entry %zu is no term", j + 1);
            break;
        }
        status = bl_parse_term(term, text, strlen(text), &names, checker->context);
        if (status == BL_OK) {
            status = add_term(checker, term, text);
        }
    }
    bl_free(term);
    bl_names_clear(&names);
    return status;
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
    const json_t *verdict = json_object_get(claim, "verdict");
    checker->stable = bl_check_says(verdict, "stable");
    if (!checker->stable && !bl_check_says(verdict, "unstable")) {
        return BL_REJECT(checker, "verdict: stable or unstable was expected");
    }
    return bl_check_read_setting(checker, claim);
}

bl_status bl_check_read_setting(bl_checker *checker, const json_t *claim)
{
    BL_TRY(read_variables(checker, json_object_get(claim, "variables")));
    BL_TRY(read_terms(checker, json_object_get(claim, "order_ideal")));
    return read_neighbourhoods(checker, claim);
}

bl_status bl_check_keep_points(bl_checker *checker, const json_t *list)
{
    if (list == NULL) {
        return BL_OK;
    }
    slong count = FLINT_MAX(1, (slong)json_array_size(list));
    slong nvars = checker->nvars;
    fmpq *points = NULL;
    fmpq *radii = NULL;
    BL_TRY(bl_check_length(checker, list, count, "the proof's points"));
    BL_TRY(bl_check_new_rationals(&points, checker, count * nvars));
    BL_TRY(bl_check_new_rationals(&radii, checker, count * nvars));
    for (slong i = 0; i < count; i++) {
        slong point = 0;
        BL_TRY(bl_check_read_index(&point, checker, json_array_get(list, (size_t)i), checker->count,
                                   "the proof's points"));
        for (slong v = 0; v < nvars; v++) {
            fmpq_set(points + i * nvars + v, checker->points + point * nvars + v);
            fmpq_set(radii + i * nvars + v, bl_check_radii(checker, point) + v);
            slong bits = (slong)(fmpq_height_bits(points + i * nvars + v) +
                                 fmpq_height_bits(radii + i * nvars + v));
            BL_TRY(bl_check_reserve(checker, (double)bits / 4));
        }
    }
    checker->points = points;
    checker->radii = radii;
    checker->count = checker->radius_rows = count;
    return BL_OK;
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
    bl_record_set(tolerance, "shape", bl_value_new_text(checker->ball ? "ellipsoid" : "box"));
    bl_record_set(tolerance, "radii",
                  table_to_value(checker->radii, checker->radius_rows, checker->nvars));
    bl_value *claim = bl_value_new_record();
    bl_record_set(claim, "verdict", bl_value_new_text(checker->stable ? "stable" : "unstable"));
    bl_record_set(claim, "order_ideal", bl_terms_to_value(&checker->terms));
    bl_record_set(claim, "tolerance", tolerance);
    bl_record_set(claim, "point_count", bl_value_new_integer(checker->count));
    bl_record_set(claim, "points", table_to_value(checker->points, checker->count, checker->nvars));
    bl_record_set(result, "variables", bl_value_retain(checker->variables));
    bl_record_set(result, "claim", claim);
}

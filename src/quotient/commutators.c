/* A prebasis is a border basis exactly when its multiplication matrices commute (Mourrain). */
#include "quotient/quotient.h"

typedef struct {
    const bl_prebasis *prebasis;
    bl_column *columns; /* of the latest commutator */
    fmpq_t bound;
    bool all_zero, some_nonzero;
} survey;

/* (A B - B A) o = A NF(second * o) - B NF(first * o), with A and B for the two variables. */
static bl_status commutator_column(bl_column *column, const bl_prebasis *prebasis, slong first,
                                   slong second, slong term, bl_context *context)
{
    slong by_first = bl_prebasis_multiple(prebasis, term, first);
    slong by_second = bl_prebasis_multiple(prebasis, term, second);
    bl_column_zero(column);
    /* Both products are then one and the same normal form, which balls could not tell. */
    if (by_first < prebasis->size && by_second < prebasis->size) {
        return BL_OK;
    }
    bl_column reverse;
    bl_column minus_one;
    bl_column_init(&reverse, prebasis->size, prebasis->domain);
    bl_column_init(&minus_one, 1, prebasis->domain);
    bl_element_set_si(&prebasis->domain, minus_one.entries, -1);
    bl_status status =
        bl_prebasis_addmul(column, prebasis, first, prebasis->forms + by_second, context);
    if (status == BL_OK) {
        status =
            bl_prebasis_addmul(&reverse, prebasis, second, prebasis->forms + by_first, context);
    }
    bl_column_addmul(column, &reverse, &minus_one, 0);
    bl_column_clear(&reverse);
    bl_column_clear(&minus_one);
    return status;
}

static bl_status survey_pair(survey *seen, slong first, slong second, bl_context *context)
{
    const bl_prebasis *prebasis = seen->prebasis;
    for (slong term = 0; term < prebasis->size; term++) {
        bl_column *column = seen->columns + term;
        BL_TRY(bl_progress(context, "commutators", term, prebasis->size));
        BL_TRY(commutator_column(column, prebasis, first, second, term, context));
        for (slong i = 0; i < prebasis->size; i++) {
            seen->all_zero = seen->all_zero && bl_column_is_zero_at(column, i);
            seen->some_nonzero = seen->some_nonzero || bl_column_is_nonzero_at(column, i);
        }
        if (bl_domain_is_real(&prebasis->domain)) {
            bl_column_raise_bound(seen->bound, column);
        }
    }
    return BL_OK;
}

static bl_status report_pair(bl_value *result, const survey *seen, const bl_value *first,
                             const bl_value *second, slong digits, bl_context *context)
{
    slong size = seen->prebasis->size;
    const bl_column **columns = BL_NEW(const bl_column *, size);
    for (slong i = 0; i < size; i++) {
        columns[i] = seen->columns + i;
    }
    bl_value *rows = NULL;
    bl_status status = bl_columns_to_value(&rows, columns, size, digits, context);
    bl_free(columns);
    bl_value *pair = bl_value_new_list();
    bl_list_append(pair, bl_value_retain(first));
    bl_list_append(pair, bl_value_retain(second));
    bl_value *commutator = bl_value_new_record();
    bl_record_set(commutator, "variables", pair);
    bl_record_set(commutator, "matrix", rows);
    bl_record_set(result, "commutator", commutator);
    return status;
}

static bl_status survey_pairs(bl_value *result, survey *seen, const bl_value *variables,
                              slong digits, bl_context *context)
{
    size_t nvars = bl_value_length(variables);
    for (size_t first = 0; first < nvars; first++) {
        for (size_t second = first + 1; second < nvars; second++) {
            bool refuted = seen->some_nonzero;
            BL_TRY(survey_pair(seen, (slong)first, (slong)second, context));
            if (seen->some_nonzero && !refuted) {
                BL_TRY(report_pair(result, seen, bl_value_at(variables, first),
                                   bl_value_at(variables, second), digits, context));
            }
        }
    }
    return BL_OK;
}

bl_status bl_report_commutators(bl_value *result, const bl_prebasis *prebasis,
                                const bl_value *variables, slong digits, bl_context *context)
{
    survey seen = {prebasis, BL_NEW(bl_column, prebasis->size), .all_zero = true};
    fmpq_init(seen.bound);
    for (slong i = 0; i < prebasis->size; i++) {
        bl_column_init(seen.columns + i, prebasis->size, prebasis->domain);
    }
    bl_record_set(result, "commutes", bl_value_new_null());
    bl_status status = survey_pairs(result, &seen, variables, digits, context);
    if (seen.all_zero || seen.some_nonzero) {
        bl_record_set_boolean(result, "commutes", seen.all_zero);
    }
    if (bl_domain_is_real(&prebasis->domain)) {
        bl_record_set(result, "commutator_bound", bl_bound_to_value(seen.bound));
    }
    for (slong i = 0; i < prebasis->size; i++) {
        bl_column_clear(seen.columns + i);
    }
    bl_free(seen.columns);
    fmpq_clear(seen.bound);
    return status;
}

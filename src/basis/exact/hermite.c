#include "basis/exact/hermite.h"

typedef struct {
    bl_conditions *conditions;
    const bl_options *options;
    bl_context *context;
    bl_value *rows;       /* each a number, or a list of numbers */
    bl_terms derivatives; /* empty unless the option lists them */
    slong *used;          /* of each row, how many entries count */
    slong *starts;        /* of each point, its first condition */
    slong *sources;       /* of each condition, the first row that gave it, from 1 */
} reading;

static slong length_of(const bl_value *row)
{
    return bl_value_kind_of(row) == BL_VALUE_LIST ? (slong)bl_value_length(row) : 1;
}

static bl_status take_columns(reading *job, const bl_points *table, const bl_value *titles)
{
    slong *columns = BL_NEW(slong, bl_value_length(titles));
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(titles); i++) {
        status = bl_find_column(columns + i, table, bl_text_at(titles, i), job->context);
    }
    for (slong row = 0; status == BL_OK && row < table->row_count; row++) {
        bl_value *entries = bl_value_new_list();
        for (size_t i = 0; i < bl_value_length(titles); i++) {
            bl_list_append(
                entries, bl_value_new_fmpq(bl_point(table, table->point_of_row[row]) + columns[i]));
        }
        bl_list_append(job->rows, entries);
    }
    bl_free(columns);
    return status;
}

static bl_status take_rows(reading *job, const bl_points *table, const bl_value *values)
{
    const bl_value *titles = bl_options_get(job->options, "values");
    if (titles != NULL && bl_value_kind_of(values) != BL_VALUE_NULL) {
        return BL_FAIL(job->context, BL_BAD_INPUT,
                       "the values are given twice: on their own, and by --values");
    }
    if (titles != NULL) {
        return take_columns(job, table, titles);
    }
    if (bl_value_kind_of(values) != BL_VALUE_LIST) {
        return BL_FAIL(job->context, BL_BAD_INPUT,
                       "the values must be a list of numbers, or a column that --values names");
    }
    /* A flat list is the row of a lone point only where derivatives were asked for. */
    if (table->row_count == 1 && bl_value_length(values) > 1 &&
        (job->derivatives.length > 0 || job->conditions->multiplicities != NULL)) {
        bl_list_append(job->rows, bl_value_retain(values));
        return BL_OK;
    }
    if ((slong)bl_value_length(values) != table->row_count) {
        return BL_FAIL(job->context, BL_BAD_INPUT,
                       "the number of values (%zu) is not the number of rows of points (%ld)",
                       bl_value_length(values), (long)table->row_count);
    }
    bl_value_free(job->rows);
    job->rows = bl_value_retain(values);
    return BL_OK;
}

static bl_status read_derivatives(reading *job)
{
    const bl_value *given = bl_options_get(job->options, "derivatives");
    if (given == NULL) {
        return BL_OK;
    }
    if (job->conditions->multiplicities != NULL) {
        return BL_FAIL(job->context, BL_BAD_INPUT,
                       "give --derivatives or --multiplicity, not both");
    }
    bl_names names;
    bl_names_init(&names, job->conditions->points->variables);
    bl_status status = bl_terms_from_value(&job->derivatives, given, &names, job->context);
    if (status == BL_OK && job->derivatives.length == 0) {
        status = BL_FAIL(job->context, BL_BAD_INPUT, "the list is empty");
    }
    if (status == BL_OK) {
        status = bl_require_order_ideal(&job->derivatives, &names, job->context);
    }
    bl_names_clear(&names);
    if (status != BL_OK) {
        bl_locate_message(job->context, "option derivatives");
    }
    return status;
}

static bl_status count_entries(slong *used, const reading *job, slong row)
{
    const slong *multiplicities = job->conditions->multiplicities;
    slong nvars = job->conditions->points->nvars;
    slong length = length_of(bl_value_at(job->rows, (size_t)row));
    slong multiplicity = multiplicities != NULL ? multiplicities[row] : 1;
    while (multiplicities == NULL && bl_count_terms(nvars, multiplicity - 1) < (double)length) {
        multiplicity++;
    }
    *used = job->derivatives.length > 0 ? job->derivatives.length
                                        : (slong)bl_count_terms(nvars, multiplicity - 1);
    if (length == *used || (length > *used && multiplicities != NULL)) {
        return BL_OK;
    }
    if (job->derivatives.length > 0) {
        return BL_FAIL(job->context, BL_BAD_INPUT,
                       "row %ld has %ld values, but --derivatives lists %ld", (long)row + 1,
                       (long)length, (long)*used);
    }
    return BL_FAIL(
        job->context, BL_BAD_INPUT,
        "row %ld has %ld values, but a value and all the derivatives up to order %ld are "
        "%ld; for a part of them, list it with --derivatives",
        (long)row + 1, (long)length, (long)multiplicity - 1, (long)*used);
}

/* Sets `used` and `starts`, and the conditions' derivatives. */
static bl_status count_conditions(reading *job)
{
    const bl_points *points = job->conditions->points;
    slong *counts = job->starts + 1;
    bool padded = false;
    for (slong row = 0; row < points->row_count; row++) {
        BL_TRY(count_entries(job->used + row, job, row));
        slong *count = counts + points->point_of_row[row];
        *count = FLINT_MAX(*count, job->used[row]);
        padded = padded || job->used[row] < length_of(bl_value_at(job->rows, (size_t)row));
    }
    if (padded) {
        bl_note(job->context, "the values beyond a point's multiplicity were not used");
    }
    if (job->conditions->multiplicities == NULL) {
        BL_TRY(bl_conditions_set_derivatives(job->conditions,
                                             job->derivatives.length > 0 ? &job->derivatives : NULL,
                                             counts, job->context));
    }
    for (slong point = 0; point < points->count; point++) {
        counts[point] += job->starts[point];
    }
    return BL_OK;
}

/* From a derivative to the Taylor coefficient that the condition asks for, in the field. */
static bl_status to_coefficient(fmpq_t number, const reading *job, slong condition)
{
    const bl_conditions *conditions = job->conditions;
    ulong prime = conditions->characteristic;
    slong nvars = conditions->points->nvars;
    bool divides = conditions->orders != NULL && !bl_options_flag(job->options, "taylor");
    for (slong j = 0; divides && j < nvars; j++) {
        ulong order = (ulong)conditions->orders[condition * nvars + j];
        if (prime != 0 && order >= prime) {
            return BL_FAIL(job->context, BL_BAD_INPUT,
                           "modulo %lu, every derivative of order %lu in one variable is 0; give "
                           "Taylor coefficients instead, with --taylor",
                           (unsigned long)prime, (unsigned long)order);
        }
        fmpz_t factorial;
        fmpz_init(factorial);
        fmpz_fac_ui(factorial, order);
        fmpq_div_fmpz(number, number, factorial);
        fmpz_clear(factorial);
    }
    if (prime != 0) {
        ulong residue = 0;
        BL_TRY(bl_residue_of_fmpq(&residue, number, prime, job->context));
        fmpq_set_ui(number, residue, 1);
    }
    return BL_OK;
}

static bl_status read_row(fmpq *wanted, fmpq_t number, const reading *job, slong row)
{
    const bl_value *entries = bl_value_at(job->rows, (size_t)row);
    bool several = bl_value_kind_of(entries) == BL_VALUE_LIST;
    for (slong i = 0; i < job->used[row]; i++) {
        slong condition = job->starts[job->conditions->points->point_of_row[row]] + i;
        bl_status status = bl_value_to_fmpq(
            number, several ? bl_value_at(entries, (size_t)i) : entries, job->context);
        status = status == BL_OK ? to_coefficient(number, job, condition) : status;
        if (status != BL_OK) {
            bl_locate_message(job->context, job->used[row] > 1 ? "row %ld, value %ld" : "value %ld",
                              (long)row + 1, (long)i + 1);
            return status;
        }
        if (job->sources[condition] == 0) {
            job->sources[condition] = row + 1;
            fmpq_swap(wanted + condition, number);
        } else if (!fmpq_equal(wanted + condition, number)) {
            return BL_FAIL(job->context, BL_BAD_INPUT,
                           "rows %ld and %ld are the same point but have different values",
                           (long)job->sources[condition], (long)row + 1);
        }
    }
    return bl_poll(job->context);
}

bl_status bl_read_wanted_values(fmpq **wanted, bl_pool *pool, bl_conditions *conditions,
                                const bl_points *table, const bl_value *values,
                                const bl_options *options, bl_context *context)
{
    reading job = {conditions,
                   options,
                   context,
                   bl_value_new_list(),
                   .used = bl_pool_indices(pool, table->row_count),
                   .starts = bl_pool_indices(pool, conditions->points->count + 1)};
    bl_terms_init(&job.derivatives, conditions->points->nvars);
    bl_status status = read_derivatives(&job);
    status = status == BL_OK ? take_rows(&job, table, values) : status;
    status = status == BL_OK ? count_conditions(&job) : status;
    if (status == BL_OK) {
        *wanted = bl_pool_rationals(pool, conditions->count);
        job.sources = bl_pool_indices(pool, conditions->count);
    }
    fmpq *number = bl_pool_rationals(pool, 1);
    for (slong row = 0; status == BL_OK && row < table->row_count; row++) {
        status = read_row(*wanted, number, &job, row);
    }
    bl_value_free(job.rows);
    bl_terms_clear(&job.derivatives);
    return status;
}

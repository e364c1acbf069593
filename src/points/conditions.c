/* From a table and its options to conditions. */
#include "points/conditions.h"

#include <string.h>

static const fmpq *table_row(const bl_points *table, slong row)
{
    return bl_point(table, table->point_of_row[row]);
}

const char *bl_multiplicity_title(const bl_options *options)
{
    const bl_value *given = bl_options_get(options, "multiplicity");
    const char *text = bl_text_at(given, 0);
    return bl_value_length(given) == 1 && !bl_spells_number(text, strlen(text)) ? text : NULL;
}

bl_status bl_find_column(slong *column, const bl_points *table, const char *title,
                         bl_context *context)
{
    bl_buffer names = {0};
    const char *renamed = bl_record_text(table->names_of_titles, title);
    *column = -1;
    for (slong j = 0; j < table->nvars; j++) {
        const char *name = bl_text_at(table->variables, (size_t)j);
        *column = strcmp(name, renamed != NULL ? renamed : title) == 0 ? j : *column;
        bl_buffer_printf(&names, "%s%s", j > 0 ? ", " : "", name);
    }
    bool found = *column >= 0;
    if (!found) {
        bl_set_message(context, "there is no column \"%.60s\" among those that were read: %.300s",
                       title, bl_buffer_text(&names));
    }
    bl_buffer_clear(&names);
    return found ? BL_OK : BL_BAD_INPUT;
}

static bl_status to_multiplicity(slong *multiplicity, const fmpq_t number, bl_context *context)
{
    if (!fmpz_is_one(fmpq_denref(number)) || fmpq_sgn(number) <= 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "a multiplicity is a whole number, 1 or more");
    }
    *multiplicity = fmpz_fits_si(fmpq_numref(number)) ? fmpz_get_si(fmpq_numref(number)) : WORD_MAX;
    return bl_check_limit(context, BL_LIMIT_DEGREE, *multiplicity, "a multiplicity");
}

/* From one number, a number for each row, or a title, whose column is then `taken`. */
static bl_status read_multiplicities(slong *multiplicities, bool *taken, const bl_points *table,
                                     const bl_options *options, bl_context *context)
{
    const bl_value *given = bl_options_get(options, "multiplicity");
    slong length = (slong)bl_value_length(given);
    const char *title = bl_multiplicity_title(options);
    slong column = -1;
    if (title != NULL) {
        BL_TRY(bl_find_column(&column, table, title, context));
        taken[column] = true;
    } else if (length != 1 && length != table->row_count) {
        return BL_FAIL(context, BL_BAD_INPUT, "there are %ld numbers for %ld rows of points",
                       (long)length, (long)table->row_count);
    }
    fmpq_t number;
    fmpq_init(number);
    bl_status status = BL_OK;
    for (slong row = 0; status == BL_OK && row < table->row_count; row++) {
        if (column >= 0) {
            fmpq_set(number, table_row(table, row) + column);
        } else if (row < length) {
            status = bl_value_to_fmpq(number, bl_value_at(given, (size_t)row), context);
        }
        status = status == BL_OK ? to_multiplicity(multiplicities + row, number, context) : status;
        if (status != BL_OK && (column >= 0 || length > 1)) {
            bl_locate_message(context, "point %ld", (long)row + 1);
        }
    }
    fmpq_clear(number);
    return status;
}

static bl_status take_columns(bool *taken, bl_conditions *conditions, const bl_options *options,
                              bl_context *context)
{
    const bl_points *table = conditions->points;
    if (bl_options_given(options, "multiplicity")) {
        conditions->multiplicities = BL_NEW(slong, table->row_count);
        bl_status status =
            read_multiplicities(conditions->multiplicities, taken, table, options, context);
        if (status != BL_OK) {
            bl_locate_message(context, "option multiplicity");
            return status;
        }
    }
    const bl_value *titles = bl_options_get(options, "values");
    for (size_t i = 0; i < bl_value_length(titles); i++) {
        slong column = 0;
        if (bl_find_column(&column, table, bl_text_at(titles, i), context) != BL_OK) {
            bl_locate_message(context, "option values");
            return BL_BAD_INPUT;
        }
        taken[column] = true;
    }
    return BL_OK;
}

static bl_status reduce_point(fmpq *point, slong nvars, ulong prime, bl_context *context)
{
    for (slong j = 0; prime != 0 && j < nvars; j++) {
        ulong residue = 0;
        if (bl_residue_of_fmpq(&residue, point + j, prime, context) != BL_OK) {
            bl_locate_message(context, "coordinate %ld", (long)j + 1);
            return BL_BAD_INPUT;
        }
        fmpq_set_ui(point + j, residue, 1);
    }
    return BL_OK;
}

/* The last coordinate that is not 0, or -1. */
static slong chart_of(const fmpq *point, slong nvars)
{
    slong chart = nvars - 1;
    while (chart >= 0 && fmpq_is_zero(point + chart)) {
        chart--;
    }
    return chart;
}

static bl_status normalise(fmpq *point, slong nvars, const bl_conditions *conditions,
                           bl_context *context)
{
    BL_TRY(reduce_point(point, nvars, conditions->characteristic, context));
    if (!conditions->projective) {
        return BL_OK;
    }
    slong chart = chart_of(point, nvars);
    if (chart < 0) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "all its coordinates are 0%s, which is no point of projective space",
                       conditions->characteristic != 0 ? " in this field" : "");
    }
    for (slong j = 0; j < chart; j++) {
        fmpq_div(point + j, point + j, point + chart);
    }
    fmpq_one(point + chart);
    return reduce_point(point, nvars, conditions->characteristic, context);
}

/* The table has noted the rows that repeat as they stand. */
static void note_merged(const bl_conditions *conditions, const bl_points *table,
                        bl_context *context)
{
    const bl_points *points = conditions->points;
    if (points->count == table->count) {
        return;
    }
    slong *first_rows = BL_NEW(slong, points->count);
    slong row = 0;
    slong earlier = 0;
    for (slong seen = 0;; row++) {
        if (points->point_of_row[row] == seen) {
            first_rows[seen++] = row;
        }
        earlier = first_rows[points->point_of_row[row]];
        if (table->point_of_row[row] != table->point_of_row[earlier]) {
            break;
        }
    }
    bl_free(first_rows);
    bl_buffer reason = {0};
    bl_buffer_append(&reason, conditions->projective ? "is proportional to" : "equals");
    bl_buffer_printf(&reason, " point %ld", (long)earlier + 1);
    if (conditions->characteristic != 0) {
        bl_buffer_printf(&reason, " modulo %lu", (unsigned long)conditions->characteristic);
    }
    slong merged = table->count - points->count;
    bl_note(context, "merged %ld point%s (%spoint %ld %s); %ld distinct remain%s", (long)merged,
            bl_plural(merged), merged == 1 ? "" : "first, ", (long)row + 1, reason.text,
            (long)points->count,
            conditions->multiplicities != NULL ? ", each with its largest multiplicity" : "");
    bl_buffer_clear(&reason);
}

/* The table's rows without the columns taken, in the field and in normal form. */
static bl_status make_points(bl_conditions *conditions, const bool *taken, slong nvars,
                             bl_context *context)
{
    const bl_points *table = conditions->points;
    BL_TRY(bl_reserve(context, 3 * (double)table->row_count * (double)nvars * sizeof(fmpq),
                      "the points"));
    bl_points *points = conditions->own_points = BL_NEW(bl_points, 1);
    *points =
        (bl_points){.nvars = nvars,
                    .coordinates = _fmpq_vec_init(table->row_count * nvars),
                    .variables = table->unnamed ? bl_default_variables(nvars) : bl_value_new_list(),
                    .unnamed = table->unnamed,
                    .row_count = table->row_count};
    for (slong j = 0; !table->unnamed && j < table->nvars; j++) {
        if (!taken[j]) {
            bl_list_append(points->variables,
                           bl_value_retain(bl_value_at(table->variables, (size_t)j)));
        }
    }
    fmpq *next = points->coordinates;
    for (slong row = 0; row < table->row_count; row++) {
        for (slong j = 0; j < table->nvars; j++) {
            if (!taken[j]) {
                fmpq_set(next++, table_row(table, row) + j);
            }
        }
        if (normalise(next - nvars, nvars, conditions, context) != BL_OK) {
            bl_locate_message(context, "point %ld", (long)row + 1);
            return BL_BAD_INPUT;
        }
        BL_TRY(bl_poll(context));
    }
    BL_TRY(bl_merge_repeats(points, context));
    conditions->points = points;
    conditions->count = points->count;
    note_merged(conditions, table, context);
    return BL_OK;
}

static void list_derivatives(bl_terms *list, slong length)
{
    bl_exponent *order = BL_NEW(bl_exponent, list->nvars);
    bl_terms_add(list, order);
    for (slong i = 0; list->length < length; i++) {
        bl_terms_get(order, list, i);
        for (slong j = 0; j < list->nvars; j++) {
            order[j]++;
            bl_terms_add(list, order);
            order[j]--;
        }
    }
    bl_free(order);
}

static void fill_orders(bl_conditions *conditions, const bl_terms *derivatives, const slong *counts)
{
    const bl_points *points = conditions->points;
    slong nvars = points->nvars;
    conditions->point_of = BL_NEW(slong, conditions->count);
    conditions->orders = BL_NEW(bl_exponent, conditions->count * nvars);
    for (slong point = 0, index = 0; point < points->count; point++) {
        slong chart = conditions->projective ? chart_of(bl_point(points, point), nvars) : nvars;
        for (slong i = 0; i < counts[point]; i++, index++) {
            conditions->point_of[index] = point;
            for (slong j = 0; j < derivatives->nvars; j++) {
                conditions->orders[index * nvars + j + (j >= chart)] =
                    bl_terms_at(derivatives, i)[j];
            }
        }
    }
}

bl_status bl_conditions_set_derivatives(bl_conditions *conditions, const bl_terms *derivatives,
                                        const slong *counts, bl_context *context)
{
    const bl_points *points = conditions->points;
    slong most = 0;
    conditions->count = 0;
    for (slong point = 0; point < points->count; point++) {
        most = FLINT_MAX(most, counts[point]);
        conditions->count += counts[point];
        BL_TRY(bl_check_limit(context, BL_LIMIT_POINTS, conditions->count,
                              "the number of conditions"));
    }
    if (most == 1) {
        return BL_OK;
    }
    BL_TRY(bl_reserve(context, (double)conditions->count * (double)(12 * points->nvars + 40),
                      "the conditions"));
    bl_terms all;
    bl_terms_init(&all, points->nvars - conditions->projective);
    if (derivatives == NULL) {
        list_derivatives(&all, most);
    }
    fill_orders(conditions, derivatives != NULL ? derivatives : &all, counts);
    bl_terms_clear(&all);
    return BL_OK;
}

static bl_status fatten(bl_conditions *conditions, bl_context *context)
{
    const bl_points *points = conditions->points;
    double too_many = (double)bl_context_limit(context, BL_LIMIT_POINTS) + 1;
    slong *counts = BL_NEW(slong, points->count);
    for (slong row = 0; row < points->row_count; row++) {
        double count = bl_count_terms(points->nvars - conditions->projective,
                                      conditions->multiplicities[row] - 1);
        slong *slot = counts + points->point_of_row[row];
        *slot = FLINT_MAX(*slot, (slong)FLINT_MIN(count, too_many));
    }
    bl_status status = bl_conditions_set_derivatives(conditions, NULL, counts, context);
    bl_free(counts);
    return status;
}

bl_status bl_conditions_init(bl_conditions *conditions, const bl_points *table,
                             const bl_options *options, bl_context *context)
{
    *conditions = bl_conditions_of_points(table);
    conditions->characteristic = bl_options_characteristic(options);
    conditions->projective = bl_options_flag(options, "projective");
    bool *taken = BL_NEW(bool, table->nvars);
    bl_status status = take_columns(taken, conditions, options, context);
    slong nvars = 0;
    for (slong j = 0; j < table->nvars; j++) {
        nvars += !taken[j];
    }
    if (status == BL_OK && nvars == 0) {
        status = BL_FAIL(context, BL_BAD_INPUT, "no column is left for the points' coordinates");
    }
    if (status == BL_OK &&
        (nvars < table->nvars || conditions->characteristic != 0 || conditions->projective)) {
        status = make_points(conditions, taken, nvars, context);
    }
    bl_free(taken);
    return status == BL_OK && conditions->multiplicities != NULL ? fatten(conditions, context)
                                                                 : status;
}

void bl_conditions_clear(bl_conditions *conditions)
{
    bl_free(conditions->point_of);
    bl_free(conditions->orders);
    bl_free(conditions->multiplicities);
    bl_points_free(conditions->own_points);
}

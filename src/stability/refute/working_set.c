#include "stability/refute/working_set.h"

#include "core/ranking.h"

#include <string.h>

/* A polynomial fitted to a few points for each term is already near its place on the rest. */
enum { LEAST_SAMPLE = 200, SAMPLE_PER_TERM = 4 };
/* Multiples of the golden ratio fall more evenly than any others, whatever period the rows have. */
static const double GOLDEN_SHARE = 0.6180339887498949;
/* A radius with so many bits more than the median is loose. Relative tolerances seldom reach it. */
enum { LOOSE_BITS = 4 };

static void init_empty(bl_working_set *set, const bl_points *table, const bl_tolerance *tolerance)
{
    *set = (bl_working_set){.table = table, .table_tolerance = tolerance};
    set->indices = BL_NEW(slong, table->count);
    set->is_member = BL_NEW(bool, table->count);
    set->points = (bl_points){.nvars = table->nvars, .variables = table->variables};
    set->tolerance = (bl_tolerance){.shape = tolerance->shape, .nvars = table->nvars};
    set->stride = (slong)(GOLDEN_SHARE * (double)table->count);
    while (n_gcd((ulong)table->count, (ulong)set->stride) > 1) {
        set->stride++;
    }
}

void bl_working_set_init(bl_working_set *set, const bl_points *table, const bl_tolerance *tolerance)
{
    *set = (bl_working_set){.table = table, .table_tolerance = tolerance, .count = table->count};
    if (table->count > BL_SMALL_TABLE) {
        init_empty(set, table, tolerance);
    }
}

/* Marks the rows whose radius in one variable is loose. */
static void mark_loose(bool *loose, const bl_tolerance *tolerance, slong v)
{
    bl_ranked *bits = BL_NEW(bl_ranked, tolerance->rows);
    slong moving = 0;
    for (slong i = 0; i < tolerance->rows; i++) {
        const fmpq *radius = bl_tolerance_of(tolerance, i) + v;
        bits[moving] = (bl_ranked){(double)bl_magnitude(radius), i};
        moving += !fmpq_is_zero(radius);
    }
    bl_sort_ranked(bits, moving);
    for (slong i = 0; i < moving && bits[i].score >= bits[moving / 2].score + LOOSE_BITS; i++) {
        loose[bits[i].index] = true;
    }
    bl_free(bits);
}

bool bl_working_set_init_tight(bl_working_set *set, const bl_working_set *other)
{
    const bl_tolerance *tolerance = bl_working_claim(other, NULL).tolerance;
    bool *loose = BL_NEW(bool, tolerance->rows);
    for (slong v = 0; v < tolerance->nvars; v++) {
        mark_loose(loose, tolerance, v);
    }
    slong tight = 0;
    for (slong i = 0; i < tolerance->rows; i++) {
        tight += !loose[i];
    }
    bool mixed = tight > 0 && tight < tolerance->rows;
    if (mixed) {
        init_empty(set, other->table, other->table_tolerance);
    }
    for (slong i = 0; mixed && i < tolerance->rows; i++) {
        if (!loose[i]) {
            bl_working_set_add(set, bl_working_set_is_table(other) ? i : other->indices[i]);
        }
    }
    bl_free(loose);
    return mixed;
}

void bl_working_set_clear(bl_working_set *set)
{
    bl_free(set->indices);
    bl_free(set->is_member);
    bl_free(set->points.coordinates);
    bl_free(set->tolerance.radii);
}

void bl_working_set_add(bl_working_set *set, slong point)
{
    if (set->is_member[point]) {
        return;
    }
    slong nvars = set->table->nvars;
    slong end = set->count * nvars;
    if ((set->count & (set->count - 1)) == 0) {
        BL_RESIZE(set->points.coordinates, fmpq, 2 * end + nvars);
        BL_RESIZE(set->tolerance.radii, fmpq, 2 * end + nvars);
    }
    size_t size = (size_t)nvars * sizeof(fmpq);
    memcpy(set->points.coordinates + end, bl_point(set->table, point), size);
    memcpy(set->tolerance.radii + end, bl_tolerance_of(set->table_tolerance, point), size);
    set->is_member[point] = true;
    set->indices[set->count++] = point;
    set->points.count = set->count;
    set->tolerance.rows = set->table_tolerance->rows == 1 ? 1 : set->count;
}

void bl_working_set_provide(bl_working_set *set, slong terms)
{
    slong wanted = FLINT_MAX(LEAST_SAMPLE, SAMPLE_PER_TERM * terms);
    while (set->count < set->table->count && set->sampled < wanted) {
        bl_working_set_add(set, bl_scattered_point(set, set->sampled++));
    }
}

slong bl_working_set_list_more(bl_working_set *set, slong extra)
{
    slong length = set->count;
    slong most = FLINT_MIN(set->count + extra, set->table->count);
    for (slong place = set->sampled; length < most; place++) {
        set->indices[length] = bl_scattered_point(set, place);
        length += !set->is_member[set->indices[length]];
    }
    return length;
}

bl_claim bl_working_claim(const bl_working_set *set, const bl_terms *order_ideal)
{
    return bl_working_set_is_table(set) ? (bl_claim){set->table, set->table_tolerance, order_ideal}
                                        : (bl_claim){&set->points, &set->tolerance, order_ideal};
}

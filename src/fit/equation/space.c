#include "fit/equation/space.h"

static slong largest_entry(const fmpq *row, slong length)
{
    fmpq_t size;
    fmpq_t most;
    fmpq_init(size);
    fmpq_init(most);
    slong largest = 0;
    for (slong t = 0; t < length; t++) {
        if (fmpq_is_zero(row + t)) {
            continue;
        }
        fmpq_abs(size, row + t);
        if (fmpq_cmp(size, most) >= 0) {
            fmpq_swap(size, most);
            largest = t;
        }
    }
    fmpq_clear(size);
    fmpq_clear(most);
    return largest;
}

static void divide(fmpq *row, slong length, const fmpq_t divisor)
{
    for (slong t = 0; t < length; t++) {
        if (!fmpq_is_zero(row + t)) {
            fmpq_div(row + t, row + t, divisor);
        }
    }
}

static void eliminate(bl_space *space, slong l, fmpq_t factor)
{
    slong count = space->monomials->count;
    slong size = space->size;
    fmpq *row = space->basis + l * count;
    slong pivot = space->pivots[l] = largest_entry(row, count);
    fmpq_set(factor, row + pivot);
    divide(row, count, factor);
    divide(space->change + l * size, size, factor);
    for (slong j = 0; j < l; j++) {
        fmpq_set(factor, space->basis + j * count + pivot);
        bl_subtract_multiple(space->basis + j * count, factor, row, count);
        bl_subtract_multiple(space->change + j * size, factor, space->change + l * size, size);
    }
}

static void round_basis(bl_space *space)
{
    slong count = space->monomials->count;
    slong total = bl_count_nonzero(space->basis, space->size * count);
    space->starts = bl_pool_indices(&space->pool, space->size + 1);
    space->terms = bl_pool_indices(&space->pool, total);
    space->entries = bl_pool_doubles(&space->pool, total);
    for (slong j = 0, at = 0; j < space->size; j++) {
        for (slong t = 0; t < count; t++) {
            if (!fmpq_is_zero(space->basis + j * count + t)) {
                space->terms[at] = t;
                space->entries[at++] = bl_scaled_double(space->basis + j * count + t, 0);
            }
        }
        space->starts[j + 1] = at;
    }
}

bl_status bl_space_init(bl_space *space, const bl_support *support, const bl_cloud *cloud,
                        const fmpq *origin, const slong *order, bl_context *context)
{
    slong size = support->size;
    slong count = support->monomials.count;
    *space = (bl_space){.support = support, .monomials = &support->monomials, .size = size};
    space->order = bl_pool_indices(&space->pool, size);
    space->basis = bl_pool_rationals(&space->pool, size * count);
    space->change = bl_pool_rationals(&space->pool, size * size);
    space->pivots = bl_pool_indices(&space->pool, size);
    for (slong j = 0; j < size; j++) {
        BL_TRY(bl_poll(context));
        space->order[j] = order != NULL ? order[j] : j;
        bl_copy_rationals(space->basis + j * count, bl_support_row(support, space->order[j]),
                          count);
        bl_monomials_to_frame(space->basis + j * count, space->monomials, origin, cloud);
        fmpq_one(space->change + j * size + j);
    }
    fmpq *factor = bl_pool_rationals(&space->pool, 1);
    for (slong l = size - 1; l >= 0; l--) {
        eliminate(space, l, factor);
        BL_TRY(bl_poll(context));
    }
    round_basis(space);
    return BL_OK;
}

void bl_space_clear(bl_space *space)
{
    bl_pool_clear(&space->pool);
}

void bl_space_apply(double *row, const bl_space *space, const double *numbers)
{
    for (slong j = 0; j < space->size; j++) {
        double sum = 0;
        for (slong at = space->starts[j]; at < space->starts[j + 1]; at++) {
            sum += space->entries[at] * numbers[space->terms[at]];
        }
        row[j] = sum;
    }
}

static void add_basis(double *polynomial, const bl_space *space, slong j, double factor)
{
    for (slong at = space->starts[j]; at < space->starts[j + 1]; at++) {
        polynomial[space->terms[at]] += factor * space->entries[at];
    }
}

void bl_space_expand(double *polynomial, const bl_space *space, const double *coordinates)
{
    BL_ZERO(polynomial, space->monomials->count);
    for (slong j = 0; j < space->size; j++) {
        add_basis(polynomial, space, j, coordinates[j]);
    }
}

void bl_space_locate(double *coordinates, const bl_space *space, double *polynomial)
{
    for (slong j = space->size - 1; j >= 0; j--) {
        coordinates[j] = polynomial[space->pivots[j]];
        add_basis(polynomial, space, j, -coordinates[j]);
    }
}

void bl_space_to_table(fmpq *polynomial, const bl_space *space, const bl_cloud *cloud,
                       const fmpq *coordinates)
{
    bl_combine_rows(polynomial, coordinates, space->basis, space->size, space->monomials->count);
    bl_monomials_from_frame(polynomial, space->monomials, cloud);
}

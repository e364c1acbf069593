#include "linalg/exact/modular.h"

#include "core/primes.h"

/* A prime of this size is almost never unlucky, and its products have room to be summed in two
 * words. Growing the factors copies them, so they start with some room. */
enum { PRIME_BITS = FLINT_BITS - 14, FIRST_CAPACITY = 16 };

ulong bl_modular_prime(slong attempt)
{
    return bl_trial_prime(PRIME_BITS, attempt);
}

void bl_modular_lu_init(bl_modular_lu *lu, slong height, ulong prime)
{
    *lu = (bl_modular_lu){.height = height, .rows = BL_NEW(slong, height)};
    nmod_init(&lu->mod, prime);
    for (slong i = 0; i < height; i++) {
        lu->rows[i] = i;
    }
}

void bl_modular_lu_clear(bl_modular_lu *lu)
{
    bl_free(lu->rows);
    bl_free(lu->factors);
    bl_free(lu->scratch);
}

bl_status bl_modular_lu_reserve(bl_modular_lu *lu, slong capacity, bl_context *context)
{
    if (FLINT_MIN(capacity, lu->height) <= lu->capacity) {
        return BL_OK;
    }
    capacity = FLINT_MAX(capacity, FLINT_MAX(FIRST_CAPACITY, 2 * lu->capacity));
    capacity = FLINT_MIN(capacity, lu->height);
    BL_TRY(bl_reserve(context, 1.5 * (double)lu->height * (double)capacity * sizeof(ulong),
                      "the elimination modulo a prime"));
    ulong *factors = BL_NEW(ulong, lu->height * capacity);
    for (slong i = 0; lu->rank > 0 && i < lu->height; i++) {
        BL_COPY(factors + i * capacity, lu->factors + i * lu->capacity, lu->rank);
    }
    bl_free(lu->factors);
    lu->factors = factors;
    lu->capacity = capacity;
    return BL_OK;
}

/* target -= factor * source, by Shoup's multiplication, and without a branch on the sign. */
static void subtract_multiple(ulong *target, ulong factor, const ulong *source, slong length,
                              ulong prime)
{
    ulong shoup = n_mulmod_precomp_shoup(factor, prime);
    for (slong i = 0; i < length; i++) {
        ulong product = n_mulmod_shoup(factor, source[i], shoup, prime);
        target[i] += (prime & -(ulong)(target[i] < product)) - product;
    }
}

/* Makes the column's entry at `pivot` the next pivot, in each of `width` adjacent columns. */
static void take_pivot(bl_modular_lu *lu, ulong *columns, slong width, slong column, slong pivot)
{
    slong rank = lu->rank++;
    slong height = lu->height;
    slong row = lu->rows[pivot];
    lu->rows[pivot] = lu->rows[rank];
    lu->rows[rank] = row;
    for (ulong *entries = columns; entries < columns + width * height; entries += height) {
        ulong entry = entries[pivot];
        entries[pivot] = entries[rank];
        entries[rank] = entry;
    }
    ulong *own = columns + column * height + rank;
    *own = n_invmod(*own, lu->mod.n);
    _nmod_vec_scalar_mul_nmod(own + 1, own + 1, height - rank - 1, *own, lu->mod);
    for (slong later = column + 1; later < width; later++) {
        ulong *other = columns + later * height + rank;
        subtract_multiple(other + 1, *other, own + 1, height - rank - 1, lu->mod.n);
    }
}

/* Keeps those of some reduced columns, which lie one after another, that have a pivot. */
static void keep_reduced(bool *independent, bl_modular_lu *lu, ulong *columns, slong width)
{
    slong first = lu->rank;
    for (slong j = 0; j < width; j++) {
        slong pivot = lu->rank;
        while (pivot < lu->height && columns[j * lu->height + pivot] == 0) {
            pivot++;
        }
        independent[j] = pivot < lu->height;
        if (independent[j]) {
            take_pivot(lu, columns, width, j, pivot);
        }
    }
    for (slong i = 0; lu->rank > first && i < lu->height; i++) {
        ulong *next = lu->factors + lu->rows[i] * lu->capacity + first;
        for (slong j = 0; j < width; j++) {
            if (independent[j]) {
                *next++ = columns[j * lu->height + i];
            }
        }
    }
}

/* Up to this width, columns are copied out of their long rows, which are a page apart. */
enum { NARROW_WIDTH = 16 };

/* The block algorithms halve their ranges, so that nearly all the work is in large products. */
typedef struct {
    bl_modular_view factors, block;
    slong width;
    nmod_t mod;
    bl_context *context;
} panel;

static panel panel_of(const bl_modular_lu *lu, ulong *block, slong width, bl_context *context)
{
    return (panel){
        {lu->factors, lu->capacity, lu->rows}, {block, width, lu->rows}, width, lu->mod, context};
}

/* From the rows first .. end - 1, subtracts their multiples of the rows from .. to - 1. */
static bl_status subtract_rows(const panel *job, slong first, slong end, slong from, slong to)
{
    return bl_modular_subtract_product(
        bl_view_from(job->block, first, 0), bl_view_from(job->factors, first, from),
        bl_view_from(job->block, from, 0), (bl_product_shape){end - first, to - from, job->width},
        job->mod, job->context);
}

static bl_status solve_lower(const panel *job, slong first, slong end)
{
    if (end - first <= 1) {
        return BL_OK;
    }
    slong middle = (first + end) / 2;
    BL_TRY(solve_lower(job, first, middle));
    BL_TRY(subtract_rows(job, middle, end, first, middle));
    return solve_lower(job, middle, end);
}

static bl_status solve_upper(const panel *job, slong first, slong end)
{
    if (end - first == 1) {
        ulong *row = bl_view_row(job->block, first);
        _nmod_vec_scalar_mul_nmod(row, row, job->width, bl_view_row(job->factors, first)[first],
                                  job->mod);
        return BL_OK;
    }
    slong middle = (first + end) / 2;
    BL_TRY(solve_upper(job, middle, end));
    BL_TRY(subtract_rows(job, first, middle, middle, end));
    return solve_upper(job, first, middle);
}

static bl_status factorise_narrow(bool *independent, bl_modular_lu *lu, const panel *job)
{
    BL_RESIZE(lu->scratch, ulong, lu->height * job->width);
    for (slong i = 0; i < lu->height; i++) {
        const ulong *row = bl_view_row(job->block, i);
        for (slong j = 0; j < job->width; j++) {
            lu->scratch[j * lu->height + i] = row[j];
        }
    }
    keep_reduced(independent, lu, lu->scratch, job->width);
    return bl_poll(job->context);
}

/* The pivots before `first` have been applied to these columns already. */
static bl_status factorise(bool *independent, bl_modular_lu *lu, panel job, slong first)
{
    if (lu->rank == lu->height) {
        return BL_OK;
    }
    BL_TRY(solve_lower(&job, first, lu->rank));
    BL_TRY(subtract_rows(&job, lu->rank, lu->height, first, lu->rank));
    first = lu->rank;
    if (job.width <= NARROW_WIDTH) {
        return factorise_narrow(independent, lu, &job);
    }
    panel left = job;
    left.width /= 2;
    job.width -= left.width;
    job.block = bl_view_from(job.block, 0, left.width);
    BL_TRY(factorise(independent, lu, left, first));
    return factorise(independent + left.width, lu, job, first);
}

bl_status bl_modular_lu_add_columns(bool *independent, bl_modular_lu *lu, ulong *block, slong width,
                                    bl_context *context)
{
    BL_ZERO(independent, width);
    BL_TRY(bl_modular_lu_reserve(lu, lu->rank + width, context));
    panel job = panel_of(lu, block, width, context);
    return width > 0 ? factorise(independent, lu, job, 0) : BL_OK;
}

bl_status bl_modular_lu_solve_columns(ulong *block, slong width, const bl_modular_lu *lu,
                                      bl_context *context)
{
    panel job = panel_of(lu, block, width, context);
    BL_TRY(solve_lower(&job, 0, lu->rank));
    return lu->rank > 0 ? solve_upper(&job, 0, lu->rank) : BL_OK;
}

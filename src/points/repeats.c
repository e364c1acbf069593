/* Merging repeated rows. All threads fill one hash table; a point's slot ends up with its first
 * row, whatever their order. */
#include "core/random.h"
#include "points/points.h"

/* A task must outweigh its start. Each slot is a cache miss, so it is fetched some rows ahead. */
enum { TASK_ROWS = 4096, PREFETCH_ROWS = 16 };

typedef struct {
    bl_points *points;
    ulong mask;
    ulong *slots; /* within the mask a row plus 1, above it the rest of that row's hash */
    atomic_bool repeats;
} table;

static uint64_t mix_integer(uint64_t hash, const fmpz_t integer)
{
    if (!COEFF_IS_MPZ(*integer)) {
        return bl_hash_step(hash, (uint64_t)*integer);
    }
    mpz_srcptr big = COEFF_TO_PTR(*integer);
    hash += (uint64_t)mpz_sgn(big);
    for (slong i = 0; i < (slong)mpz_size(big); i++) {
        hash = bl_hash_step(hash, mpz_getlimbn(big, i));
    }
    return hash;
}

static ulong hash_point(const fmpq *point, slong nvars)
{
    uint64_t hash = 0;
    for (slong j = 0; j < nvars; j++) {
        hash = mix_integer(mix_integer(hash, fmpq_numref(point + j)), fmpq_denref(point + j));
    }
    return (ulong)bl_hash_step(hash, 0);
}

static bool same_rows(const bl_points *points, slong left, slong right)
{
    for (slong j = 0; j < points->nvars; j++) {
        if (!fmpq_equal(bl_point(points, left) + j, bl_point(points, right) + j)) {
            return false;
        }
    }
    return true;
}

/* If the slot does not hold *held, sets that to what it does hold. */
static bool swap_slot(table *seen, ulong at, ulong *held, ulong entry)
{
    ulong found = __sync_val_compare_and_swap(seen->slots + at, *held, entry);
    bool swapped = found == *held;
    *held = found;
    return swapped;
}

/* Returns the slot of the row's point. */
static slong insert(table *seen, slong row, ulong hash)
{
    ulong mask = seen->mask;
    ulong entry = (hash & ~mask) | (ulong)(row + 1);
    for (ulong at = hash & mask;; at = (at + 1) & mask) {
        ulong held = 0;
        if (swap_slot(seen, at, &held, entry)) {
            return (slong)at;
        }
        if ((held ^ entry) <= mask && same_rows(seen->points, (slong)(held & mask) - 1, row)) {
            while (entry < held && !swap_slot(seen, at, &held, entry)) {
            }
            if (!seen->repeats) {
                seen->repeats = true;
            }
            return (slong)at;
        }
    }
}

/* Leaves each row's slot in `point_of_row`. */
static bl_status insert_rows(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    (void)context;
    table *seen = data;
    const bl_points *points = seen->points;
    slong first = task * TASK_ROWS;
    slong count = FLINT_MIN(TASK_ROWS, points->row_count - first);
    ulong hashes[PREFETCH_ROWS] = {0};
    for (slong i = 0; i < count + PREFETCH_ROWS; i++) {
        ulong *hash = hashes + i % PREFETCH_ROWS;
        if (i >= PREFETCH_ROWS) {
            slong row = first + i - PREFETCH_ROWS;
            points->point_of_row[row] = insert(seen, row, *hash);
        }
        if (i < count) {
            *hash = hash_point(bl_point(points, first + i), points->nvars);
            __builtin_prefetch(seen->slots + (*hash & seen->mask));
        }
    }
    return BL_OK;
}

static void number_points(bl_points *points, const table *seen)
{
    slong nvars = points->nvars;
    bool repeats = seen->repeats;
    for (slong row = 0; row < points->row_count; row++) {
        slong first =
            repeats ? (slong)(seen->slots[points->point_of_row[row]] & seen->mask) - 1 : row;
        if (first < row) {
            points->point_of_row[row] = points->point_of_row[first];
            continue;
        }
        for (slong j = 0; j < nvars && points->count < row; j++) {
            fmpq_swap(points->coordinates + points->count * nvars + j,
                      points->coordinates + row * nvars + j);
        }
        points->point_of_row[row] = points->count++;
    }
}

bl_status bl_merge_repeats(bl_points *points, bl_context *context)
{
    table seen = {.points = points,
                  .mask = (UWORD(2) << FLINT_BIT_COUNT((ulong)points->row_count)) - 1};
    seen.slots = BL_NEW(ulong, seen.mask + 1);
    /* A fresh page that is read first faults twice. */
    BL_ZERO(seen.slots, seen.mask + 1);
    points->point_of_row = BL_NEW(slong, points->row_count);
    slong tasks = (points->row_count + TASK_ROWS - 1) / TASK_ROWS;
    bl_status status = bl_parallel_for(tasks, insert_rows, &seen, context);
    if (status == BL_OK) {
        number_points(points, &seen);
    }
    bl_free(seen.slots);
    return status;
}

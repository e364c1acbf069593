#include "points/mirrors.h"

#include "core/pool.h"

#include <stdlib.h>

/* A guess that fails may cost a pass over the points, and a missed mirror costs only speed. */
enum { MOST_GUESSES = 64 };

typedef struct {
    const fmpq *coordinates;
    slong step, nvars, index;
} point;

typedef struct {
    bl_mirrors *mirrors;
    point *points;
    slong count;
    bool sorted;
    bool *flip; /* the candidate */
    fmpq *image;
    slong *partners;
} search;

static const fmpq *coordinate(const point *source, slong variable)
{
    return source->coordinates + variable * source->step;
}

/* Any total order will do, and this one needs no products. */
static int compare_points(const void *left, const void *right)
{
    int order = 0;
    for (slong j = 0; order == 0 && j < ((const point *)left)->nvars; j++) {
        const fmpq *x = coordinate(left, j);
        const fmpq *y = coordinate(right, j);
        order = fmpz_cmp(fmpq_numref(x), fmpq_numref(y));
        order = order != 0 ? order : fmpz_cmp(fmpq_denref(x), fmpq_denref(y));
    }
    return order;
}

static const point *find_image(const search *work, const point *source)
{
    point image = {work->image, 1, source->nvars, 0};
    for (slong j = 0; j < source->nvars; j++) {
        (work->flip[j] ? fmpq_neg : fmpq_set)(work->image + j, coordinate(source, j));
    }
    if (work->sorted) {
        return bsearch(&image, work->points, (size_t)work->count, sizeof image, compare_points);
    }
    for (slong i = 0; i < work->count; i++) {
        if (compare_points(&image, work->points + i) == 0) {
            return work->points + i;
        }
    }
    return NULL;
}

/* Lists the candidate if it is a mirror. Most fail at the first point, and need no sorting. */
static void try_flip(search *work)
{
    bl_mirrors *mirrors = work->mirrors;
    if (mirrors->count == FLINT_BITS) {
        return;
    }
    if (!work->sorted && find_image(work, work->points) != NULL) {
        qsort(work->points, (size_t)work->count, sizeof *work->points, compare_points);
        work->sorted = true;
    }
    for (slong i = 0; i < work->count; i++) {
        const point *image = work->sorted ? find_image(work, work->points + i) : NULL;
        if (image == NULL) {
            return;
        }
        work->partners[work->points[i].index] = image->index;
    }
    for (slong j = 0; j < mirrors->nvars; j++) {
        mirrors->flips[j] |= (ulong)work->flip[j] << mirrors->count;
    }
    mirrors->count++;
    for (slong i = 0; i < work->count; i++) {
        mirrors->orbit[i] = FLINT_MIN(mirrors->orbit[i], mirrors->orbit[work->partners[i]]);
    }
}

/* Sets the signs that take one point to the other. False if none do. */
static bool guess_flip(bool *flip, const point *from, const point *to)
{
    for (slong j = 0; j < from->nvars; j++) {
        const fmpq *x = coordinate(from, j);
        const fmpq *y = coordinate(to, j);
        if (fmpz_cmpabs(fmpq_numref(x), fmpq_numref(y)) != 0 ||
            !fmpz_equal(fmpq_denref(x), fmpq_denref(y))) {
            return false;
        }
        flip[j] = fmpq_sgn(x) != fmpq_sgn(y);
    }
    return true;
}

/* A mirror is known by where it sends one point, except in the coordinates that are 0 there. */
static point with_fewest_zeros(const search *work)
{
    point best = work->points[0];
    slong fewest = WORD_MAX;
    for (slong i = 0; fewest > 0 && i < work->count; i++) {
        slong zeros = 0;
        for (slong j = 0; j < best.nvars; j++) {
            zeros += fmpq_is_zero(coordinate(work->points + i, j));
        }
        best = zeros < fewest ? work->points[i] : best;
        fewest = FLINT_MIN(fewest, zeros);
    }
    return best;
}

void bl_mirrors_init(bl_mirrors *mirrors, const fmpq *coordinates, slong count, slong nvars,
                     bool by_variable)
{
    *mirrors =
        (bl_mirrors){.nvars = nvars, .flips = BL_NEW(ulong, nvars), .orbit = BL_NEW(slong, count)};
    bl_pool pool = {0};
    search work = {.mirrors = mirrors,
                   .points = BL_POOL_NEW(&pool, point, count),
                   .count = count,
                   .flip = BL_POOL_NEW(&pool, bool, nvars),
                   .image = bl_pool_rationals(&pool, nvars),
                   .partners = bl_pool_indices(&pool, count)};
    slong stride = by_variable ? 1 : nvars;
    for (slong i = 0; i < count; i++) {
        work.points[i] = (point){coordinates + i * stride, by_variable ? count : 1, nvars, i};
        mirrors->orbit[i] = i;
    }
    point base = with_fewest_zeros(&work);
    /* Each sign alone, then all at once, then those that take the base to another point. */
    for (slong variable = 0; variable <= nvars; variable++) {
        for (slong j = 0; j < nvars; j++) {
            work.flip[j] = j == variable || variable == nvars;
        }
        try_flip(&work);
    }
    for (slong i = 0, guesses = 0; i < count && guesses < MOST_GUESSES; i++) {
        point other = {coordinates + i * stride, base.step, nvars, i};
        if (mirrors->orbit[i] != mirrors->orbit[base.index] &&
            guess_flip(work.flip, &base, &other)) {
            try_flip(&work);
            guesses++;
        }
    }
    bl_pool_clear(&pool);
}

void bl_mirrors_clear(bl_mirrors *mirrors)
{
    bl_free(mirrors->flips);
    bl_free(mirrors->orbit);
}

ulong bl_mirror_class(const bl_mirrors *mirrors, const bl_exponent *term)
{
    ulong bits = 0;
    for (slong j = 0; j < mirrors->nvars; j++) {
        bits ^= term[j] % 2 == 1 ? mirrors->flips[j] : 0;
    }
    return bits;
}

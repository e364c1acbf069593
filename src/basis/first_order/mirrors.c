#include "basis/first_order/mirrors.h"

#include <stdlib.h>

typedef struct {
    const fmpq *coordinates;
    slong step, nvars;
} point;

/* Any total order will do, and this one needs no products. */
static int compare_points(const void *left, const void *right)
{
    const point *first = left;
    const point *second = right;
    int order = 0;
    for (slong j = 0; order == 0 && j < first->nvars; j++) {
        const fmpq *x = first->coordinates + j * first->step;
        const fmpq *y = second->coordinates + j * second->step;
        order = fmpz_cmp(fmpq_numref(x), fmpq_numref(y));
        order = order != 0 ? order : fmpz_cmp(fmpq_denref(x), fmpq_denref(y));
    }
    return order;
}

/* Changes the sign of one coordinate, or with variable = nvars of all. */
static void reflect(fmpq *image, const point *source, slong variable)
{
    for (slong j = 0; j < source->nvars; j++) {
        fmpq_set(image + j, source->coordinates + j * source->step);
        if (j == variable || variable == source->nvars) {
            fmpq_neg(image + j, image + j);
        }
    }
}

/* Most sets fail at their first point, and are never sorted. */
static bool is_mirror(point *points, slong count, bool *sorted, slong variable, fmpq *scratch)
{
    point image = {scratch, 1, points->nvars};
    reflect(scratch, points, variable);
    bool found = false;
    for (slong i = 0; !found && i < count; i++) {
        found = compare_points(&image, points + i) == 0;
    }
    if (found && !*sorted) {
        qsort(points, (size_t)count, sizeof *points, compare_points);
        *sorted = true;
    }
    for (slong i = 0; found && i < count; i++) {
        reflect(scratch, points + i, variable);
        found = bsearch(&image, points, (size_t)count, sizeof *points, compare_points) != NULL;
    }
    return found;
}

void bl_mirrors_init(bl_mirrors *mirrors, const fmpq *coordinates, slong count, slong nvars)
{
    point *points = BL_NEW(point, count);
    fmpq *scratch = _fmpq_vec_init(nvars);
    for (slong i = 0; i < count; i++) {
        points[i] = (point){coordinates + i, count, nvars};
    }
    bool sorted = false;
    *mirrors = (bl_mirrors){.nvars = nvars, .axes = BL_NEW(bool, nvars)};
    for (slong j = 0; j < nvars; j++) {
        mirrors->axes[j] = is_mirror(points, count, &sorted, j, scratch);
    }
    mirrors->central = is_mirror(points, count, &sorted, nvars, scratch);
    _fmpq_vec_clear(scratch, nvars);
    bl_free(points);
}

void bl_mirrors_clear(bl_mirrors *mirrors)
{
    bl_free(mirrors->axes);
}

bool bl_mirrors_agree(const bl_mirrors *mirrors, const bl_exponent *left, const bl_exponent *right)
{
    bool degrees_differ = false;
    for (slong j = 0; j < mirrors->nvars; j++) {
        bool differ = left[j] % 2 != right[j] % 2;
        if (differ && mirrors->axes[j]) {
            return false;
        }
        degrees_differ = degrees_differ != differ;
    }
    return !(degrees_differ && mirrors->central);
}

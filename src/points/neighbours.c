#include "points/neighbours.h"
#include "core/random.h"

#include <math.h>

/* Covers the errors of bl_rough_double and of a few operations more. */
#define ROUGH_ERROR 0x1p-46

/* A few points are scanned faster than they are split. The squares of quotients of numbers within
 * 2^200 stay in the range of doubles. Shorter ranges take too little time to poll or to sample. */
enum { LEAF = 8, MOST_EXPONENT = 200, POLL_SIZE = 512 };

double bl_rough_double(const fmpq_t number)
{
    if (!COEFF_IS_MPZ(number->num) && !COEFF_IS_MPZ(number->den)) {
        return (double)number->num / (double)number->den;
    }
    slong above = 0;
    slong below = 0;
    double quotient = fmpz_get_d_2exp(&above, &number->num) / fmpz_get_d_2exp(&below, &number->den);
    return FLINT_ABS(above - below) < MOST_EXPONENT ? ldexp(quotient, (int)(above - below)) : NAN;
}

static const fmpq *coordinate(const bl_neighbours *tree, slong point, slong axis)
{
    return bl_point(tree->points, point) + axis;
}

static double rough_radius(const bl_neighbours *tree, slong point, slong axis)
{
    return tree->radii[(tree->tolerance->rows == 1 ? 0 : point) * tree->points->nvars + axis];
}

static int compare(const bl_neighbours *tree, slong left, slong right, slong axis)
{
    double first = tree->centres[left * tree->points->nvars + axis];
    double second = tree->centres[right * tree->points->nvars + axis];
    if (fabs(first - second) > ROUGH_ERROR * fabs(first)) {
        return first < second ? -1 : 1;
    }
    return left == right ? 0
                         : fmpq_cmp(coordinate(tree, left, axis), coordinate(tree, right, axis));
}

/* Is `high` above `low` by more than the radii of the two other points together? */
static bool is_beyond(const bl_neighbours *tree, slong high, slong low, slong first, slong second,
                      slong axis)
{
    double above = tree->centres[high * tree->points->nvars + axis];
    double below = tree->centres[low * tree->points->nvars + axis];
    double reach = rough_radius(tree, first, axis) + rough_radius(tree, second, axis);
    double excess = above - below - reach;
    if (fabs(excess) > ROUGH_ERROR * (fabs(above) + fabs(below) + reach)) {
        return excess > 0;
    }
    fmpq_t gap;
    fmpq_init(gap);
    fmpq_sub(gap, coordinate(tree, high, axis), coordinate(tree, low, axis));
    fmpq_sub(gap, gap, bl_tolerance_of(tree->tolerance, first) + axis);
    bool beyond = fmpq_cmp(gap, bl_tolerance_of(tree->tolerance, second) + axis) > 0;
    fmpq_clear(gap);
    return beyond;
}

bool bl_neighbours_boxes_meet(const bl_neighbours *tree, slong left, slong right)
{
    for (slong j = 0; j < tree->points->nvars; j++) {
        if (is_beyond(tree, left, right, left, right, j) ||
            is_beyond(tree, right, left, left, right, j)) {
            return false;
        }
    }
    return true;
}

bool bl_neighbours_reach(const bl_neighbours *tree, slong point, const fmpq *centre,
                         const double *rough, slong factor)
{
    slong nvars = tree->points->nvars;
    double least = 0;
    double most = 0;
    for (slong j = 0; j < nvars && !isnan(most); j++) {
        double own = tree->centres[point * nvars + j];
        double radius = (double)factor * rough_radius(tree, point, j);
        if (radius == 0 && !fmpq_equal(centre + j, coordinate(tree, point, j))) {
            return false;
        }
        double size = radius == 0 ? 0 : fabs(own - rough[j]) / radius;
        double error = radius == 0 ? 0 : ROUGH_ERROR * (fabs(own) + fabs(rough[j])) / radius;
        double low = size > error ? (size - error) * (size - error) : 0;
        double high = (size + error) * (size + error);
        bool box = tree->tolerance->shape == BL_BOX;
        least = box ? fmax(least, low) : least + low;
        most = box && !isnan(high) ? fmax(most, high) : most + high;
    }
    double rounding = ROUGH_ERROR * (double)nvars;
    if (least > 1 + rounding || most < 1 - rounding) {
        return most < 1;
    }
    return bl_tolerance_reaches(tree->tolerance, tree->points, point, centre, factor);
}

static slong middle_of(slong begin, slong end)
{
    return begin + (end - begin) / 2;
}

/* The extent of a sample of the range, over the radius of its middle point. */
static double relative_spread(const bl_neighbours *tree, slong begin, slong end, slong axis)
{
    slong low = tree->order[begin];
    slong high = low;
    for (slong i = begin + 1; i < end; i += 1 + (end - begin) / POLL_SIZE) {
        low = compare(tree, tree->order[i], low, axis) < 0 ? tree->order[i] : low;
        high = compare(tree, tree->order[i], high, axis) > 0 ? tree->order[i] : high;
    }
    const fmpq *radius =
        bl_tolerance_of(tree->tolerance, tree->order[middle_of(begin, end)]) + axis;
    if (low == high || fmpq_is_zero(radius)) {
        return low == high ? 0 : INFINITY;
    }
    fmpq_t spread;
    fmpq_init(spread);
    fmpq_sub(spread, coordinate(tree, high, axis), coordinate(tree, low, axis));
    fmpq_div(spread, spread, radius);
    double rough = bl_rough_double(spread);
    if (isnan(rough)) {
        rough = fmpq_cmp_ui(spread, 1) > 0 ? INFINITY : 0;
    }
    fmpq_clear(spread);
    return rough;
}

/* Hoare's selection, with scattered pivots. */
static bl_status select_middle(bl_neighbours *tree, slong begin, slong end, slong axis,
                               bl_context *context)
{
    slong *order = tree->order;
    slong middle = middle_of(begin, end);
    bl_random random = {(uint64_t)middle};
    for (slong last = end - 1; begin < last;) {
        BL_TRY(last - begin > POLL_SIZE ? bl_poll(context) : BL_OK);
        slong pivot = order[begin + bl_random_below(&random, last - begin + 1)];
        slong i = begin;
        slong j = last;
        while (i <= j) {
            while (compare(tree, order[i], pivot, axis) < 0) {
                i++;
            }
            while (compare(tree, order[j], pivot, axis) > 0) {
                j--;
            }
            if (i <= j) {
                slong kept = order[i];
                order[i++] = order[j];
                order[j--] = kept;
            }
        }
        begin = j < middle ? i : begin;
        last = middle < i ? j : last;
    }
    return BL_OK;
}

static void find_widest(bl_neighbours *tree, slong begin, slong end)
{
    slong nvars = tree->points->nvars;
    for (slong j = 0; j < nvars; j++) {
        slong widest = tree->order[begin];
        for (slong i = begin + 1; i < end; i++) {
            if (fmpq_cmp(bl_tolerance_of(tree->tolerance, tree->order[i]) + j,
                         bl_tolerance_of(tree->tolerance, widest) + j) > 0) {
                widest = tree->order[i];
            }
        }
        tree->widest[middle_of(begin, end) * nvars + j] = widest;
    }
}

static bl_status split(bl_neighbours *tree, slong begin, slong end, bl_context *context)
{
    if (end - begin <= LEAF) {
        return BL_OK;
    }
    slong middle = middle_of(begin, end);
    double best = 0;
    for (slong j = 0; j < tree->points->nvars; j++) {
        double spread = relative_spread(tree, begin, end, j);
        tree->axes[middle] = spread > best ? j : tree->axes[middle];
        best = fmax(best, spread);
    }
    if (tree->widest != NULL) {
        find_widest(tree, begin, end);
    }
    BL_TRY(select_middle(tree, begin, end, tree->axes[middle], context));
    BL_TRY(split(tree, begin, middle, context));
    return split(tree, middle + 1, end, context);
}

bl_status bl_neighbours_init(bl_neighbours *tree, const bl_points *points,
                             const bl_tolerance *tolerance, bl_context *context)
{
    *tree = (bl_neighbours){.points = points, .tolerance = tolerance};
    slong length = points->count * points->nvars;
    BL_TRY(bl_reserve(context, 24 * (double)(length + points->count), "the search for neighbours"));
    tree->centres = bl_pool_doubles(&tree->pool, length);
    tree->radii = bl_pool_doubles(&tree->pool, tolerance->rows * points->nvars);
    tree->order = bl_pool_indices(&tree->pool, points->count);
    tree->axes = bl_pool_indices(&tree->pool, points->count);
    tree->widest = tolerance->rows > 1 ? bl_pool_indices(&tree->pool, length) : NULL;
    for (slong i = 0; i < length; i++) {
        tree->centres[i] = bl_rough_double(points->coordinates + i);
    }
    for (slong i = 0; i < tolerance->rows * points->nvars; i++) {
        tree->radii[i] = bl_rough_double(tolerance->radii + i);
    }
    for (slong i = 0; i < points->count; i++) {
        tree->order[i] = i;
    }
    return split(tree, 0, points->count, context);
}

void bl_neighbours_clear(bl_neighbours *tree)
{
    bl_pool_clear(&tree->pool);
}

static bool search(const bl_neighbours *tree, slong begin, slong end, slong point,
                   bl_neighbour_visitor visit, void *data)
{
    if (end - begin <= LEAF) {
        while (begin < end && visit(tree->order[begin], data)) {
            begin++;
        }
        return begin == end;
    }
    slong middle = middle_of(begin, end);
    slong axis = tree->axes[middle];
    slong pivot = tree->order[middle];
    slong widest = tree->widest != NULL ? tree->widest[middle * tree->points->nvars + axis] : 0;
    bool below = !is_beyond(tree, point, pivot, point, widest, axis);
    bool above = !is_beyond(tree, pivot, point, point, widest, axis);
    return (!below || search(tree, begin, middle, point, visit, data)) &&
           (!below || !above || visit(pivot, data)) &&
           (!above || search(tree, middle + 1, end, point, visit, data));
}

bool bl_neighbours_visit(const bl_neighbours *tree, slong point, bl_neighbour_visitor visit,
                         void *data)
{
    return search(tree, 0, tree->points->count, point, visit, data);
}

#include "points/range.h"

void bl_points_range(fmpq_t centre, fmpq_t span, const bl_points *points, slong variable,
                     slong most)
{
    const fmpq *lowest = bl_point(points, 0) + variable;
    const fmpq *highest = lowest;
    for (slong i = 1; i < FLINT_MIN(points->count, most); i++) {
        const fmpq *value = bl_point(points, bl_sample(i, points->count, most)) + variable;
        lowest = fmpq_cmp(value, lowest) < 0 ? value : lowest;
        highest = fmpq_cmp(value, highest) > 0 ? value : highest;
    }
    fmpq_sub(span, highest, lowest);
    fmpq_div_2exp(span, span, 1);
    fmpq_add(centre, lowest, span);
}

/* The points as integer multiples of one unit for each coordinate. */
#ifndef BL_POINTS_GRID_H
#define BL_POINTS_GRID_H

#include "points/points.h"

/* A block fills a few vector registers. A digit times a residue of 23 bits is exact in a double. */
enum { BL_GRID_BLOCK = 32, BL_GRID_DIGIT_BITS = 28 };

typedef struct {
    fmpq_t unit;
    bool exact; /* otherwise a coordinate is up to one unit above its integer */
    slong bits; /* every |integer| is at most 2^bits */
    mag_t size; /* at least every |integer| + 1 */
} bl_axis;

typedef struct {
    const bl_points *points;
    bl_axis *axes;
    bool exact;
    /* The integers in signed digits, or NULL where they are too few or too long to gain by it. By
     * block of points, then by variable, then by place, lowest first; padded with zeros. */
    int32_t *digits;
    slong places, blocks;
} bl_grid;

/* An axis is exact if that takes at most `most_bits`, else rounded to about as many; 0 asks for
 * exact axes at any price. Clear the grid even if this fails. */
bl_status bl_grid_init(bl_grid *grid, const bl_points *points, slong most_bits,
                       bl_context *context);
/* Harmless on a zeroed struct. */
void bl_grid_clear(bl_grid *grid);

void bl_grid_integer(fmpz_t integer, const bl_grid *grid, slong point, slong variable);

static inline int32_t *bl_grid_digits(const bl_grid *grid, slong block, slong variable)
{
    return grid->digits + (block * grid->points->nvars + variable) * grid->places * BL_GRID_BLOCK;
}

#endif

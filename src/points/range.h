/* Where the points lie along one axis. */
#ifndef BL_POINTS_RANGE_H
#define BL_POINTS_RANGE_H

#include "points/points.h"

/* A rough range need not read a large table whole. */
enum { BL_ROUGH_SAMPLE = 1000 };

/* Number `index` of at most `most` items, spread evenly among `count`. */
static inline slong bl_sample(slong index, slong count, slong most)
{
    return count <= most ? index : index * (count - 1) / (most - 1);
}

/* The middle of a coordinate's range and half its width, over a sample of at most `most` points. */
void bl_points_range(fmpq_t centre, fmpq_t span, const bl_points *points, slong variable,
                     slong most);

#endif

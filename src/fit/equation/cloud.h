/* Points and their tolerances as doubles, in the frame z = (x - centre) / 2^exponent, where every
 * coordinate lies between -1 and 1. */
#ifndef BL_FIT_EQUATION_CLOUD_H
#define BL_FIT_EQUATION_CLOUD_H

#include "linalg/dense/dense.h"
#include "points/tolerance.h"

/* A copy of the struct with another `count` and `kept` is a view of some of the points. A view is
 * not cleared. */
typedef struct {
    const bl_points *points;
    bool has_tolerance;
    bl_tolerance tolerance; /* borrowed; where there is none, our own unit ball */
    slong nvars;
    fmpq *centre; /* short decimals, and 0 unless the column lies away from 0 */
    slong *exponents;
    double *coordinates; /* each within 2^-51 of its size, or within 2^-1000 */
    double *radii;       /* at most 2^-51 of their size too large; see bl_cloud_is_pinned */
    bool *pinned;        /* for each row of the radii */
    slong count;         /* of the points in view */
    const slong *kept;   /* their indices; NULL for all */
    bool is_sample;      /* the others are not outliers, but only passed over */
    bl_pool pool;
} bl_cloud;

/* Borrows the points, and the tolerance, which may be NULL. Clear the cloud even if this fails. */
bl_status bl_cloud_init(bl_cloud *cloud, const bl_points *points, const bl_tolerance *tolerance,
                        bl_context *context);
void bl_cloud_clear(bl_cloud *cloud);

static inline bl_cloud bl_cloud_view(const bl_cloud *cloud, const slong *kept, slong count)
{
    bl_cloud view = *cloud;
    view.kept = kept;
    view.count = count;
    return view;
}

/* The index among the table's points of a point in view. The functions below take such indices. */
static inline slong bl_cloud_at(const bl_cloud *cloud, slong place)
{
    return cloud->kept != NULL ? cloud->kept[place] : place;
}

static inline const double *bl_cloud_point(const bl_cloud *cloud, slong point)
{
    return cloud->coordinates + point * cloud->nvars;
}

static inline const double *bl_cloud_radii(const bl_cloud *cloud, slong point)
{
    return cloud->radii + (cloud->tolerance.rows == 1 ? 0 : point) * cloud->nvars;
}

/* A pinned point cannot move at all, or by less than doubles can tell. So that a search can weigh
 * it, its radii as doubles are tiny stand-ins, which no proof may use. */
static inline bool bl_cloud_is_pinned(const bl_cloud *cloud, slong point)
{
    return cloud->pinned[cloud->tolerance.rows == 1 ? 0 : point];
}

/* 2^exponent for each variable. */
void bl_cloud_scales(fmpq *scales, const bl_cloud *cloud);
/* Writes up to `most` of the points in view, spread over all of them, and returns how many. */
slong bl_cloud_spread(slong *sample, const bl_cloud *cloud, slong most);
/* The first row of the table, from 1, that holds the point. */
slong bl_cloud_row(const bl_cloud *cloud, slong point);
/* A list of the rows, from 1, that are left out as outliers. */
bl_value *bl_cloud_rows_left_out(const bl_cloud *cloud);

#endif

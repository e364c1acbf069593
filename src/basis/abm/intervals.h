/* The records of a sweep. */
#ifndef BL_BASIS_ABM_INTERVALS_H
#define BL_BASIS_ABM_INTERVALS_H

#include "basis/abm/eigenvalue.h"

typedef struct {
    bl_value *record;
    const fmpq *ratio; /* of its ends, from the record; NULL if one of them is 0 or infinite */
    bool widest;
} bl_interval;

/* The eigenvalues are eps^2 at the two ends, with NULL for 0 and for infinity. They must be
 * disjoint. */
bl_status bl_interval_init(bl_interval *interval, const bl_terms *order_ideal, bl_eigenvalue *lower,
                           bl_eigenvalue *upper, bl_pencil *pencil, const bl_options *options);

/* Marks the widest, and moves the records into a list, the last first. */
bl_value *bl_intervals_to_value(bl_interval *intervals, slong count);

#endif

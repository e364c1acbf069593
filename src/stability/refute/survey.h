/* Carrying a witness from the working set to the rest of the table, in one pass of doubles. */
#ifndef BL_STABILITY_REFUTE_SURVEY_H
#define BL_STABILITY_REFUTE_SURVEY_H

#include "core/pool.h"
#include "core/ranking.h"
#include "local/witness.h"
#include "stability/refute/working_set.h"

/* The table in the coordinates (x - origin) / 2^exponent, in its scattered order. */
typedef struct {
    const bl_working_set *set;
    fmpq *origin;
    slong *exponents;
    double *positions, *radii;
    const double *member; /* the position of the set's first member */
    slong next;           /* the place where the last pass stopped */
    bl_pool pool;
} bl_survey;

/* Start from {0}, and clear the pool. Once it has succeeded, this does nothing. */
bl_status bl_survey_prepare(bl_survey *survey, const bl_working_set *set, bl_context *context);

typedef struct {
    const bl_witness *witness; /* on the working set, with its brackets */
    double acceptable;         /* the pass gives up after `patience` points beyond this distance */
    slong patience;
    slong digits;            /* of the factor */
    double bracketed_factor; /* brackets are kept for a factor up to this */

    /* The caller owns the next two: the polynomial at the factor that all points need, or NULL; and
     * the points that need more than the witness's factor, ranked by their distance to a zero. That
     * is in tolerances, and infinite if none was found. */
    bl_witness *extended;
    bl_ranked *misses;
    slong miss_count;
} bl_extension;

bl_status bl_survey_extend(bl_extension *extension, bl_survey *survey, bl_context *context);

#endif

/* Exact point sets. The folder's other headers build on them: tolerances, conditions at the points,
 * moments, ranges and neighbours.
 *
 * Coordinates are kept exactly as given, and repeated rows are one point. Doubles only speed up
 * what rationals decide, and no result depends on the number of threads. */
#ifndef BL_POINTS_POINTS_H
#define BL_POINTS_POINTS_H

#include "values/result.h"
#include <borderline/points.h>

struct bl_points {
    slong count, nvars; /* distinct points, in order of first appearance; both at least 1 */
    fmpq *coordinates;  /* point by point */
    bl_value *variables;
    bl_value *names_of_titles; /* NULL, or a record: the variables of some columns, by title */
    bool unnamed;              /* nobody named the variables, so theirs are the default names */
    slong row_count;           /* rows as given, with their repeats */
    slong *point_of_row;
};

static inline const fmpq *bl_point(const bl_points *points, slong index)
{
    return points->coordinates + index * points->nvars;
}

/* Takes `coordinates`, from _fmpq_vec_init(row_count * nvars), even when it fails. */
bl_status bl_points_adopt(bl_points **points, fmpq *coordinates, slong row_count, slong nvars,
                          const bl_value *variables, bl_context *context);
/* Moves the distinct rows to the front, and sets `count` and `point_of_row`. */
bl_status bl_merge_repeats(bl_points *points, bl_context *context);

/* Each term at one point. Quickest where a term's divisors come before it. */
void bl_evaluate_terms_fmpq(fmpq *values, const bl_terms *terms, const fmpq *point);
void bl_evaluate_terms_arb(arb_ptr values, const bl_terms *terms, const fmpq *exact,
                           slong precision);

#endif

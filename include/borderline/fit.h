/* The equations behind measured points, proved as they are printed. */
#ifndef BORDERLINE_FIT_H
#define BORDERLINE_FIT_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* Fits the form that the option "support" or "model" gives. Without one it finds the simplest laws
 * that pass within the tolerance, or if there is no tolerance the closest equation of each degree.
 * A distance is a multiple of the tolerance, or without one is in the points' units.
 *
 * The result has "point_count", "row_count", "allowed_outliers", "tolerance" if there is one,
 * "certificate" if that was asked for, and "equations": a list, the simplest first. With a
 * tolerance it holds only those proved to pass, and the outcome is done if there is one, no if it
 * is proved that there is none, and else undecided. An equation has
 *   "polynomial"     exact;
 *   "text"           an expression that expands to it;
 *   "distance"       exact: each point but the outliers has a zero of the polynomial this near;
 *   "worst_row", "outliers"   rows, counted from 1;
 *   "support"        polynomials that span the space in which it was sought;
 *   "best"           "lower" and "upper": a proved bracket for the least distance in that space;
 *   "alternatives"   other supports of as many terms that pass too, each a list of terms.
 * A law also has "ties", the equations on those supports; "rivals", laws of the same surface with
 * a lower degree and more terms, or the reverse; "closest", an equation with more digits,
 * where that comes nearer; "simplest", true if it is proved that no equation passes with fewer
 * terms and no higher degree, or with a lower degree and no more terms; and "ties_complete", true
 * if it is proved that no other support of that size and degree passes.
 *
 * With a form, the result has its "support", any "model", and "best", and under "closest" an
 * equation that was found but does not pass. With laws, it has the "max_degree" searched, and
 * "none_up_to_degree", up to which it is proved that nothing passes. It may have "near_miss": a
 * short equation, of a lower degree than the first law, that is within 4 times the tolerance.
 * Otherwise it has "ladder", which holds for each degree from 1 "degree", "best", "equation" and,
 * if some rows stand far out, an equation "without_far_rows"; and "drop_degree", at which the
 * distance falls sharply, or null.
 */
BL_API bl_status bl_fit(bl_value **result, const bl_points *points, const bl_options *options,
                        bl_context *context);

BL_END_DECLARATIONS

#endif

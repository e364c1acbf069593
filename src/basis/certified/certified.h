/* What follows a walk whose order ideal is proved stable. */
#ifndef BL_BASIS_CERTIFIED_CERTIFIED_H
#define BL_BASIS_CERTIFIED_CERTIFIED_H

#include "basis/walk/walk.h"
#include "stability/refute/refute.h"

/* With "complete", searches for a stable quotient basis where the walk ended short of one. On
 * success it replaces walk->accepted and walk->rejected, and rewrites the result to match. */
bl_status bl_complete_basis(bl_value *result, bl_walk *walk);

/* Appends the least corner above `after`, of degree at most `max_degree` unless that is negative.
 * False if there is none. */
bool bl_append_next_corner(bl_terms *order_ideal, const bl_exponent *after, bl_ordering ordering,
                           slong max_degree);

/* An item of "decisions". Takes the witness and the margin. */
bl_value *bl_decision_new(const bl_exponent *term, slong nvars, const bl_evidence *evidence);

/* Sets "decisions", which it takes, "stability" and any "certificate". */
bl_status bl_report_stable_walk(bl_value *result, const bl_walk *walk, bl_value *decisions);

#endif

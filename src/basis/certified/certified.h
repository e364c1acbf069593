/* The method `certified`. The accepted terms are proved stable at every moment of its walk. A term
 * that stays out is either refuted, by a witness that holds on all the points, or called undecided.
 */
#ifndef BL_BASIS_CERTIFIED_CERTIFIED_H
#define BL_BASIS_CERTIFIED_CERTIFIED_H

#include "basis/walk/walk.h"
#include "stability/stability.h"

/* With "complete", searches for a stable quotient basis where the walk ended short of one. On
 * success it replaces walk->accepted and walk->rejected, and rewrites the result to match. */
bl_status bl_complete_basis(bl_value *result, bl_walk *walk);

/* Appends the least corner above `after`, of degree at most `max_degree` unless that is negative.
 * False if there is none. */
bool bl_append_next_corner(bl_terms *order_ideal, const bl_exponent *after, bl_ordering ordering,
                           slong max_degree);

/* An inquiry into the accepted terms, whose refutations come with margins. */
void bl_inquiry_init_walk(bl_inquiry *inquiry, const bl_walk *walk);
/* An item of "decisions". */
bl_value *bl_decision_new(const bl_exponent *term, slong nvars, const bl_evidence *evidence);

/* The highest degree that a large table's walk should look at, once it has decided `term` and
 * proved those terms. It is never below a degree among them. */
slong bl_affordable_degree(const bl_terms *proved, const bl_exponent *term, const bl_walk *walk,
                           slong budget);

#endif

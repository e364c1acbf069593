/* How far the walk goes on a large table, where it was not told. The stable terms of such a table
 * may run into thousands, while the equations that anyone can use have few. */
#include "basis/certified/certified.h"

/* Deciding a term takes a few steps on about 4 k points, so its work grows as k^3 for k terms. It
 * also grows as the square of the degree, which bends the polynomials within the neighbourhoods,
 * until the Taylor expansions are cut off. So much for each unit of the budget takes some seconds.
 */
static const double WORK_PER_UNIT = 1.5e5, COSTLIEST_DEGREE = 8;
/* That was measured in so many variables. In more, a degree tends to reject at least as many terms
 * as those below it did, and each needs a search of its own that grows with the variables. */
enum { USUAL_VARIABLES = 3 };
/* Until there is an equation, stopping leaves the user with nothing. */
static const double PATIENCE_WITHOUT_EQUATION = 2;

/* How many terms there would be, if all up to that degree joined. */
static double count_terms(const bl_terms *proved, slong degree, bl_ordering ordering)
{
    slong nvars = proved->nvars;
    if (!bl_ordering_is_graded(ordering, nvars)) {
        /* Terms of low degree are still to come, and nothing is known of them. */
        return bl_count_terms(nvars, degree);
    }
    bl_terms corners = bl_corners(proved, ordering);
    double count = (double)proved->length;
    for (slong i = 0; i < corners.length; i++) {
        count += bl_terms_degree(&corners, i) == degree;
    }
    bl_terms_clear(&corners);
    return count;
}

slong bl_affordable_degree(const bl_terms *proved, const bl_exponent *term, const bl_walk *walk,
                           slong budget)
{
    slong degree = FLINT_MAX(bl_terms_max_degree(proved), bl_term_degree(term, proved->nvars));
    double terms = count_terms(proved, degree + 1, walk->ordering);
    slong rejected = walk->rejected.length + (bl_terms_find(proved, term) < 0);
    double allowed =
        WORK_PER_UNIT * (double)budget * (rejected > 0 ? 1 : PATIENCE_WITHOUT_EQUATION);
    allowed /= (double)FLINT_MAX(1, rejected * (proved->nvars - USUAL_VARIABLES));
    double bend = FLINT_MIN((double)(degree + 1), COSTLIEST_DEGREE);
    return degree + (bend * bend * terms * terms * terms <= allowed);
}

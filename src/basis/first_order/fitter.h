/* The least-squares polynomial g of a candidate term on a growing order ideal. A question about g
 * is put in doubles, then in balls of rising precision, then in rationals, until it is settled.
 * Each arithmetic keeps its factorisation, and brings it up to date only when it is asked. */
#ifndef BL_BASIS_FIRST_ORDER_FITTER_H
#define BL_BASIS_FIRST_ORDER_FITTER_H

#include "basis/first_order/chebyshev.h"
#include "basis/first_order/least_squares.h"
#include "basis/first_order/report.h"

/* Each level doubles the precision, so memory runs out before the levels do. */
enum { BL_BALL_LEVELS = 24 };

/* The candidate's fit in one arithmetic. */
typedef struct bl_term_fit {
    bl_arithmetic arithmetic;
    bl_least_squares problem; /* the accepted terms, in the Chebyshev basis */
    const bl_chebyshev *basis;
    struct bl_term_fit
        *guide; /* for balls: the fit in doubles, while its factorisation serves both */
    bool fitted;
    bl_vector column;
    bl_projection projection; /* its residual is g(X) */
    bl_vector polynomial;     /* g in the Chebyshev basis, where its last coefficient is 1 */
} bl_term_fit;

typedef struct {
    bl_chebyshev basis; /* the accepted terms, and then the candidate */
    slong accepted;
    bl_gauge gauge;
    bl_fit_report report;
    bl_term_fit doubles, rationals;
    /* Each has twice the precision of the one before, and is made when first asked. Questions
     * start at the one that last settled any, so that a tie does not slow all that follow. */
    bl_term_fit balls[BL_BALL_LEVELS];
    slong first_level;
    bl_context *context;
} bl_fitter;

/* Starts with the term 1 accepted. The fitter must not move. */
void bl_fitter_init(bl_fitter *fitter, const bl_walk *walk);
void bl_fitter_clear(bl_fitter *fitter);

/* Replaces the candidate by a term whose divisors were all accepted. */
void bl_fitter_propose(bl_fitter *fitter, const bl_exponent *term);
/* The candidate must be independent of the accepted terms on the points. */
void bl_fitter_accept(bl_fitter *fitter);

/* In rationals it may once, instead of settling, learn what lets the others settle; they are then
 * asked again. Its new vectors are freed for it. */
typedef bl_status (*bl_fit_question)(bool *settled, bl_term_fit *fit, void *data,
                                     bl_context *context);
bl_status bl_fitter_ask(bl_fitter *fitter, bl_fit_question question, void *data);
bl_status bl_fitter_ask_exactly(bl_fitter *fitter, bl_fit_question question, void *data);

/* Is g(X) proved to be 0? */
bool bl_fit_vanishes(const bl_term_fit *fit);
/* A new vector: the derivative by u_variable, at the points, of g or a polynomial below it. */
bl_vector bl_fit_derivative(const bl_term_fit *fit, bl_vector polynomial, slong variable);

/* Do all the numbers in the ball print alike to so many digits, or is it sharp? */
bool bl_ball_is_settled(const arb_t ball, slong digits);

/* Appends the candidate's monic polynomial and its extent of vanishing to the two lists. */
bl_status bl_fitter_report(bl_value *polynomials, bl_value *extents, bl_fitter *fitter, bool exact);

#endif

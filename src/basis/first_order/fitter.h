/* The least-squares polynomial g of a candidate term on a growing order ideal. A question about g
 * is put in doubles, then in balls of rising precision, then in rationals, until it is settled.
 * Each arithmetic keeps its factorisation, and brings it up to date only when it is asked. */
#ifndef BL_BASIS_FIRST_ORDER_FITTER_H
#define BL_BASIS_FIRST_ORDER_FITTER_H

#include "basis/first_order/chebyshev.h"
#include "basis/first_order/least_squares.h"
#include "basis/walk/walk.h"

/* The fits in balls double the precision from one to the next, so memory runs out before they do.
 */
enum { BL_IN_DOUBLES, BL_IN_RATIONALS, BL_IN_BALLS, BL_FIT_COUNT = BL_IN_BALLS + 24 };

/* The candidate's fit in one arithmetic. */
typedef struct bl_term_fit {
    bl_arithmetic arithmetic;
    bl_least_squares problem; /* the accepted terms, in the Chebyshev basis */
    slong height;             /* of the stack, with the problem alone on it */
    const bl_chebyshev *basis;
    struct bl_term_fit *guide; /* for balls: the fit in doubles, while its W serves both */
    bool fitted;
    bl_projection projection; /* of the candidate's column; its residual is g(X) */
    bl_vector square;         /* |g(X)|^2 */
    bl_vector polynomial;     /* g in the Chebyshev basis, where its last coefficient is 1 */
} bl_term_fit;

typedef struct {
    bl_chebyshev basis; /* the accepted terms, and then the candidate */
    slong accepted;
    const slong *digits; /* the most that a result has needed so far, which guides the precision */
    /* Those in balls are made when first asked. Questions start at the one that last settled any,
     * so that a tie does not slow all that follow. */
    bl_term_fit fits[BL_FIT_COUNT];
    size_t first_balls; /* counted from BL_IN_BALLS */
    bl_context *context;
} bl_fitter;

/* Starts with the term 1 accepted. The fitter must not move. */
void bl_fitter_init(bl_fitter *fitter, const bl_walk *walk, const slong *digits);
void bl_fitter_clear(bl_fitter *fitter);

/* Replaces the candidate by a term whose divisors were all accepted. */
void bl_fitter_propose(bl_fitter *fitter, const bl_exponent *term);
/* The candidate must be independent of the accepted terms on the points. */
void bl_fitter_accept(bl_fitter *fitter);

/* In rationals it may once, instead of settling, learn what lets the others settle; they are then
 * asked again. Its new vectors are freed for it. */
typedef bl_status (*bl_fit_question)(bool *settled, bl_term_fit *fit, void *data);
bl_status bl_fitter_ask(bl_fitter *fitter, bl_fit_question question, void *data);
bl_status bl_fitter_ask_exactly(bl_fitter *fitter, bl_fit_question question, void *data);

/* A new vector: the derivative by u_variable, at the points, of g or a polynomial below it. */
bl_vector bl_fit_derivative(const bl_term_fit *fit, bl_vector polynomial, slong variable);

#endif

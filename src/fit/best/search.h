/* The parts of the search for a best equation. */
#ifndef BL_FIT_BEST_SEARCH_H
#define BL_FIT_BEST_SEARCH_H

#include "fit/best/best.h"

/* whiten.c. Makes `size` rows of that length orthonormal, and writes the lower triangular `change`
 * that does so. A row of which less than `least` times the longest is left is divided as if that
 * much were, or with `drop` becomes 0. */
bl_status bl_whiten(double *rows, double *change, slong size, slong length, double least, bool drop,
                    bl_context *context);
/* Replaces a symmetric matrix, given by its lower half, by change * matrix * change^T. */
void bl_change_form(double *matrix, const double *change, slong size, double *scratch);
/* The lower half of sum += factor * row^T row, which is quick where the row is mostly 0. */
void bl_add_square(double *sum, double factor, const double *row, slong size);

/* chebyshev.c. Minimises the largest |residuals[i] + slopes[i] . step| with every |step[j]| at most
 * `reach`, and gives that least value and the rows' dual weights. `slopes` has `size` rows of
 * length `count`, one for each entry of the step. */
bl_status bl_chebyshev_step(double *least, double *step, double *duals, const double *slopes,
                            const double *residuals, slong size, slong count, double reach,
                            bl_context *context);

/* taubin.c. Puts the monomials' values at a point in the search's surface, and writes their
 * gradients with respect to a move, a row for each variable. An exact coordinate counts as one that
 * can move very little. */
void bl_move_gradients(double *gradients, bl_best *best, slong point);
/* A weight for each point that makes them count alike: for a polynomial with these coordinates, or
 * with NULL for the whole space. */
void bl_even_weights(double *weights, bl_best *best, const double *coordinates, const slong *points,
                     slong count);
/* Taubin's fits: the `wanted` polynomials, the best first, whose weighted values are least beside
 * their weighted gradients. */
bl_status bl_taubin(double *fits, slong wanted, bl_best *best, const slong *points,
                    const double *weights, slong count, bl_context *context);

/* minimax.c. Puts a polynomial in the search's surface. */
void bl_best_look_at(bl_best *best, const double *coordinates);
/* The points of a view that lie farthest from the present polynomial; see bl_surface_farthest. */
bl_status bl_best_farthest(bl_ranked *farthest, slong *count, bl_best *best, const bl_cloud *view,
                           slong most, bl_context *context);
/* A copy of the present coordinates, which the search owns. */
double *bl_best_remember(bl_best *best);
/* How many points make a fair sample for the space. */
slong bl_sample_size(const bl_best *best);
/* Searches on all the points in view: from the present coordinates if `warm`, else afresh. */
bl_status bl_minimax(bl_best *best, bool warm, bl_context *context);

/* exactly.c. Moves exact coordinates to those of a polynomial that is exactly 0 at the points, or
 * failing that at as many of the first of them as can be. */
bl_status bl_pass_through(fmpq *coordinates, const bl_best *best, const slong *points, slong count,
                          bl_context *context);

#endif

/* Certified least squares on a matrix M that grows by columns, in any of the arithmetics.
 *
 * In rationals it solves the normal equations. Otherwise it keeps a guessed triangular W, and a
 * proved bound on how far the columns of Q = M W are from orthonormal. Solutions are refined with
 * W and bounded afterwards, so radii do not build up from column to column. */
#ifndef BL_BASIS_FIRST_ORDER_LEAST_SQUARES_H
#define BL_BASIS_FIRST_ORDER_LEAST_SQUARES_H

#include "coefficients/arithmetic.h"

typedef struct {
    slong rows;
    bl_columns columns;  /* M */
    bl_columns triangle; /* W; in rationals the upper half of M^T M, as far as needed */
    /* False for good once a column was not proved independent. Then nothing else is valid. */
    bool usable;
    mag_t defect;        /* |Q^T Q - I|_F^2 <= defect <= 2^-20 */
    mag_ptr row_squares; /* bounds of the squared norms of W's rows */
    mag_ptr leverages;   /* and of Q's */
} bl_least_squares;

/* v - M coefficients = residual, which is orthogonal to M. */
typedef struct {
    bl_vector coefficients, residual;
} bl_projection;

void bl_least_squares_init(bl_least_squares *problem, bl_arithmetic *arithmetic, slong rows);
void bl_least_squares_clear(bl_least_squares *problem);

/* Gives new vectors, which enclose the projection of every vector in v. */
bl_status bl_least_squares_project(bl_projection *projection, bl_least_squares *problem,
                                   bl_vector v, bl_context *context);

/* `projection` is the column's own, and is not read in rationals. */
void bl_least_squares_append(bl_least_squares *problem, bl_vector column,
                             const bl_projection *projection);

/* Appends with no work, by taking W and its bounds from a usable problem in doubles for the same
 * matrix. It is valid once it has as many columns as its guide. */
void bl_least_squares_follow(bl_least_squares *problem, bl_vector column,
                             const bl_least_squares *guide);

/* An upper bound of a diagonal entry of the projector M M^+. */
void bl_least_squares_leverage(mag_t bound, const bl_least_squares *problem, slong row);

/* A new triangular matrix that makes M nearly orthonormal: W, or in rationals the identity. */
bl_matrix bl_least_squares_preconditioner(const bl_least_squares *problem);

/* About log2 of M's condition number, where its entries are at most 1. A guess. */
slong bl_least_squares_lost_bits(const bl_least_squares *problem);

#endif

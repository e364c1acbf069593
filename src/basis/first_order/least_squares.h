/* Certified least squares on a matrix M that grows by columns, in any of the arithmetics.
 *
 * In rationals it solves the normal equations. Otherwise it keeps a guessed triangular W, and a
 * proved bound on how far the columns of Q = M W are from orthonormal. Solutions are refined with
 * W and bounded afterwards, so radii do not build up from column to column. */
#ifndef BL_BASIS_FIRST_ORDER_LEAST_SQUARES_H
#define BL_BASIS_FIRST_ORDER_LEAST_SQUARES_H

#include "coefficients/arithmetic.h"

typedef struct bl_least_squares {
    slong rows;
    bl_columns columns;  /* M */
    bl_columns triangle; /* W; in rationals the upper half of M^T M, as far as needed */
    /* False for good once a column was not proved independent. Then nothing else is valid. */
    bool usable;
    /* Whose W and bounds it uses: its own, or those of the same problem in doubles. Such a guide
     * must stay usable, and get each column first. */
    const struct bl_least_squares *guide;
    mag_t defect;        /* |Q^T Q - I|_F^2 <= defect <= 2^-20 */
    mag_ptr row_squares; /* bounds of the squared norms of W's rows */
    bl_vector leverages; /* the squared norms of Q's rows */
} bl_least_squares;

/* vector - M coefficients = residual, which is orthogonal to M. */
typedef struct {
    bl_vector vector, coefficients, residual;
} bl_projection;

/* The guide may be NULL. The problem must not move, and keeps a vector on the stack. */
void bl_least_squares_init(bl_least_squares *problem, bl_arithmetic *arithmetic, slong rows,
                           const bl_least_squares *guide);
void bl_least_squares_clear(bl_least_squares *problem);

/* Gives new vectors, which enclose the projection of every vector in v. */
bl_status bl_least_squares_project(bl_projection *projection, bl_least_squares *problem,
                                   bl_vector v);

/* Appends the column's vector. Only a problem that makes its own W reads the rest. */
void bl_least_squares_append(bl_least_squares *problem, const bl_projection *column);

/* A new vector. Each entry holds an upper bound of that diagonal entry of the projector M M^+. */
bl_vector bl_least_squares_leverages(const bl_least_squares *problem);

/* A new triangular matrix: W^T, or in rationals the identity. */
bl_matrix bl_least_squares_preconditioner(const bl_least_squares *problem);

/* About log2 of M's condition number, where its entries are at most 1. A guess. */
slong bl_least_squares_lost_bits(const bl_least_squares *problem);

#endif

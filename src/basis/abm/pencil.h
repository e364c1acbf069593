/* The pencil G - lambda W of a list of terms: G is their Gram matrix on the points, and W the
 * diagonal of their squared norms. Its least eigenvalue, the level, is the squared extent of
 * vanishing of the best unitary polynomial on those terms. In every list given to a function here,
 * all terms but the last must be independent on the points. */
#ifndef BL_BASIS_ABM_PENCIL_H
#define BL_BASIS_ABM_PENCIL_H

#include "linalg/ball/ball.h"
#include "options/options.h"
#include "points/moments.h"

/* Row i has i + 1 entries in each vector. The rows `basis` make an exact triangular matrix U, with
 * H = U G U^T so near I that the level is about 1 over the largest eigenvalue of U W U^T. */
typedef struct {
    arb_ptr gram, factor, basis, weighted; /* of G, of its rough Cholesky factor, U, U W U^T */
    arb_t weight;
    arb_t square; /* the diagonal entry of H */
    mag_t drift;  /* at least the norm of the rest of this row of H */
    mag_t defect; /* at least |H - I|, spectrally, for the rows up to this one */
} bl_pencil_row;

typedef struct {
    const bl_points *points;
    bl_context *context;
    bool gradient;
    slong precision;
    bl_moments moments;
    bl_moments exact_moments; /* zeroed unless the others are rounded and exact ones were needed */
    arb_ptr balls;            /* the first `ball_count` moments, at the precision */
    slong ball_count;
    bl_terms terms; /* those loaded */
    bl_pencil_row *rows;
    slong row_count; /* allocated */
} bl_pencil;

/* Refuses an ordering that abm cannot use. Clear the pencil even if this fails. */
bl_status bl_pencil_init(bl_pencil *pencil, const bl_points *points, const bl_options *options,
                         bl_context *context);
void bl_pencil_clear(bl_pencil *pencil);

/* Loads the terms, reusing the rows of a common beginning, until the defect is at most 2^-bits.
 * Sets *dependent if the last term depends on the others; then its row's defect means nothing.
 * Pass true where that is known. */
bl_status bl_pencil_load(bool *dependent, bl_pencil *pencil, const bl_terms *terms, slong bits);

/* The loaded terms that nonzero entries of G join to the last: the others cannot take part in its
 * polynomial. */
typedef struct {
    slong size;
    slong *rows; /* ascending */
    bl_terms terms;
    bl_symmetric matrix; /* stands for H^(-1/2) U W U^T H^(-1/2); borrows from the pencil */
    arb_ptr entries;
    mag_t error;
} bl_block;

/* A higher precision can show more zeros; `earlier`, unless NULL, keeps an earlier block whole. */
void bl_block_init(bl_block *block, const bl_pencil *pencil, const bl_terms *earlier);
/* For independent terms only. */
void bl_block_set_matrix(bl_block *block, const bl_pencil *pencil);
void bl_block_clear(bl_block *block);

/* The moments; see entries.c. */

bl_status bl_pencil_set_precision(bl_pencil *pencil, slong precision);
/* Sets `gram` and `weight` of the row of the last loaded term. `coming` are the terms to load. */
bl_status bl_pencil_fill_row(bl_pencil *pencil, const bl_terms *coming);
/* G, and the diagonal of W. */
bl_status bl_pencil_exact_entries(fmpq_mat_t gram, fmpq *weights, bl_pencil *pencil,
                                  const bl_terms *terms);

/* Exact arithmetic; see exact.c. */

bl_status bl_pencil_is_dependent(bool *dependent, bl_pencil *pencil, const bl_terms *terms);
/* The monic v at which v^T (G - shift W) v is least, that least value, and v^T W v. The shift must
 * be below the level of all terms but the last. */
bl_status bl_pencil_minimise(fmpq *vector, fmpq_t least, fmpq_t square_norm, bl_pencil *pencil,
                             const bl_terms *terms, const fmpq_t shift);
/* A multiple of det(G - lambda W), and unless NULL of the last column of its adjugate. */
bl_status bl_pencil_determinant(fmpz_poly_t determinant, fmpz_poly_struct *adjugate,
                                bl_pencil *pencil, const bl_terms *terms);
/* False only if the pencil of these independent terms has no rational eigenvalue. */
bl_status bl_pencil_may_be_rational(bool *maybe, bl_pencil *pencil, const bl_terms *terms);

#endif

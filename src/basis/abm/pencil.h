/* The pencil G - lambda W of a list of terms: G is their Gram matrix on the points, and W the
 * diagonal of their squared norms. Its least eigenvalue is the squared extent of vanishing of the
 * best unitary polynomial on those terms. In every list given to a function here, all terms but the
 * last must be independent on the points. */
#ifndef BL_BASIS_ABM_PENCIL_H
#define BL_BASIS_ABM_PENCIL_H

#include "core/pool.h"
#include "linalg/ball/ball.h"
#include "options/options.h"
#include "points/moments.h"

/* Row i has i + 1 entries in each vector. The rows `basis` make an exact triangular matrix U, with
 * H = U G U^T so near I that the least eigenvalue is about 1 over the largest of U W U^T. */
typedef struct {
    arb_ptr gram, factor, basis, weighted; /* of G, of its rough Cholesky factor, U, U W U^T */
    arb_ptr weight;
    arb_ptr square; /* the diagonal entry of H */
    mag_ptr drift;  /* at least the norm of the rest of this row of H */
    mag_ptr defect; /* at least |H - I|, spectrally, for the rows up to this one */
} bl_pencil_row;

typedef struct {
    const bl_points *points;
    bl_context *context;
    bool gradient;
    slong precision;
    bl_moments moments;
    bl_moments exact_moments; /* zeroed unless the others are rounded and exact ones were needed */
    bl_terms terms;           /* those loaded */
    bl_pencil_row *rows;
    slong row_count; /* allocated */
    bl_pool storage; /* of the rows */
    /* Holds all that is made for one candidate, results included. Clear it between candidates. */
    bl_pool scratch;
} bl_pencil;

/* Refuses an ordering that abm cannot use. Clear the pencil even if this fails. */
bl_status bl_pencil_init(bl_pencil *pencil, const bl_points *points, const bl_options *options,
                         bl_context *context);
void bl_pencil_clear(bl_pencil *pencil);

/* Loads the terms, reusing the rows of a common beginning, until the defect is at most 2^-bits.
 * Sets *dependent if the last term depends on the others; then its row's defect means nothing.
 * Pass true where that is known. */
bl_status bl_pencil_load(bool *dependent, bl_pencil *pencil, const bl_terms *terms, slong bits);

/* The block is the loaded terms that nonzero entries of G join to the last: the others cannot take
 * part in its polynomial. This adds them to `block`, which is empty or an earlier block of the same
 * terms, and returns their rows. Both ascend. */
const slong *bl_pencil_block(bl_terms *block, bl_pencil *pencil);
/* Stands for H^(-1/2) U W U^T H^(-1/2) on those rows of independent terms, while they are loaded.
 */
bl_symmetric bl_pencil_matrix(bl_pencil *pencil, const slong *rows, slong size);

/* The moments; see entries.c. */

/* Sets `gram` and `weight` of the row of the last loaded term. `coming` are the terms to load. */
bl_status bl_pencil_fill_row(bl_pencil *pencil, const bl_terms *coming);
/* G, with the diagonal of W as one more column. */
bl_status bl_pencil_exact_entries(fmpq_mat_struct **entries, bl_pencil *pencil,
                                  const bl_terms *terms);

/* Exact arithmetic; see exact.c. */

/* The monic v at which v^T (G - shift W) v is least, that least value, and v^T W v. */
typedef struct {
    fmpq *vector, *least, *square_norm;
} bl_minimum;

bl_status bl_pencil_is_dependent(bool *dependent, bl_pencil *pencil, const bl_terms *terms);
/* The shift must be below the least eigenvalue of all terms but the last. */
bl_status bl_pencil_minimise(bl_minimum *found, bl_pencil *pencil, const bl_terms *terms,
                             const fmpq_t shift);
/* A multiple of det(G - lambda W), and unless NULL of the last column of its adjugate. */
bl_status bl_pencil_determinant(fmpz_poly_t determinant, fmpz_poly_struct *adjugate,
                                bl_pencil *pencil, const bl_terms *terms);
/* False only if the pencil of these independent terms has no rational eigenvalue. */
bl_status bl_pencil_may_be_rational(bool *maybe, bl_pencil *pencil, const bl_terms *terms);

#endif

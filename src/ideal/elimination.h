/* Gaussian elimination in two halves: a prime chooses the rows and pivots, and exact arithmetic
 * solves for those pivots. */
#ifndef BL_IDEAL_ELIMINATION_H
#define BL_IDEAL_ELIMINATION_H

#include "ideal/plan.h"
#include "ideal/row.h"

/* Terms, each with a row that it equals and that holds none of them. Start with only `field`. */
typedef struct {
    bl_field *field;
    bl_indices pivots;
    bl_sparse *tails;
    bl_indices positions; /* for each term, its place among the pivots, or -1 */
} bl_echelon;

void bl_echelon_clear(bl_echelon *echelon);
/* Forgets the pivots. */
void bl_echelon_reset(bl_echelon *echelon);

/* NULL unless the term is a pivot. */
const bl_sparse *bl_echelon_tail(const bl_echelon *echelon, slong term);
/* The row with each pivot replaced by its tail. */
bl_status bl_echelon_reduce(bl_sparse *remainder, const bl_echelon *echelon, const bl_sparse *row);

/* Modulo a prime: makes a pivot of the largest term of the row's remainder that is not among
 * `spared` (which may be NULL), if there is one. */
bl_status bl_echelon_add(bool *added, bl_echelon *echelon, const bl_sparse *row,
                         const bl_plan *plan, const bl_terms *spared);

/* Exactly: fills an empty echelon by solving `count` relations for as many pivots. */
bl_status bl_echelon_solve(bool *regular, bl_echelon *echelon, const bl_sparse *relations,
                           const slong *pivots, slong count);

#endif

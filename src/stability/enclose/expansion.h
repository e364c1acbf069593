/* Enclosing the border basis of every admissible perturbation.
 *
 * Let l_j be the Lagrange polynomials of the points, and g the border polynomial of some term. For
 * moved points that term's polynomial is g + sum_j y_j l_j. The work is to bound the y_j, from the
 * Taylor expansions of the l_j and of g over each neighbourhood. */
#ifndef BL_STABILITY_ENCLOSE_EXPANSION_H
#define BL_STABILITY_ENCLOSE_EXPANSION_H

#include "local/local.h"
#include "stability/enclose/enclose.h"

/* Covers, relative to the sum of its coefficients' sizes, all rounding in the bounds of one
 * expansion: at most 2^20 operations in a row, or 2^10 on numbers up to 2^10 times as large. */
#define BL_ENCLOSE_ROUNDING 0x1p-30

typedef struct {
    const bl_enclosure_request *request;
    bl_pool pool;      /* owns the arrays */
    slong size, width; /* the terms of the order ideal; those and the border's */
    bl_terms terms;
    bl_local_powers powers; /* the same by degree */
    slong precision;
    /* size by width: the coefficients of l_j, or past `size` of the border polynomial's tail. */
    arb_mat_struct *coefficients;
    slong *units; /* in the doubles below, polynomial j is divided by 2^units[j] */
    /* For each power u^a but 1, in the shift u from a point in units of its tolerance: its
     * coefficient at each point in each polynomial, size by width. NULL if left to the slack. */
    double **taylor;
    double *slack; /* size by width: bounds the error of those expansions on the unit box */
} bl_expansion;

/* With `whole`, no term is left to the slack. Clear it even if this fails. */
bl_status bl_expansion_init(bl_expansion *expansion, const bl_enclosure_request *request,
                            bool whole);
void bl_expansion_clear(bl_expansion *expansion);

/* Sets `changes` to balls that hold the changes of the tail of polynomial `column`, from its
 * extreme values for each pattern of signs. Gives up when `*work` operations are spent. */
bl_status bl_enclose_by_signs(bool *enclosed, arb_ptr changes, const bl_expansion *expansion,
                              slong column, const double *variations, double *work);

#endif

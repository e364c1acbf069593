/* The polynomials of an earlier result, checked and put on the variables of some points. */
#ifndef BL_BASIS_SAVED_H
#define BL_BASIS_SAVED_H

#include "core/pool.h"
#include "options/options.h"
#include "points/points.h"

typedef struct {
    const char *key;       /* where the result holds them */
    bl_value *polynomials; /* a list; each coefficient is a rational or a ball */
    slong count;           /* of those */
    bl_terms terms;        /* all that occur, in the points' variables, ascending */
    /* The terms of each polynomial in turn: those of polynomial p from starts[p] to starts[p + 1].
     */
    slong *starts, length;
    const bl_value **coefficients;
    slong *places;  /* in `terms` */
    slong nvars;    /* of the result */
    slong *columns; /* of the points, for each of those */
    bl_pool pool;
} bl_saved;

/* Clear it even if this fails. */
bl_status bl_saved_init(bl_saved *saved, const bl_value *result, const bl_points *points,
                        const bl_options *options, bl_context *context);
void bl_saved_clear(bl_saved *saved);

/* The field to evaluate in: the result's own, or for a rational one that of the option. */
bl_status bl_evaluation_characteristic(ulong *characteristic, const bl_value *result,
                                       const bl_options *options, bl_context *context);
/* Appends to `values` a list of residues for each row of the points. */
bl_status bl_evaluate_modular(bl_value *values, const bl_saved *saved, const bl_points *points,
                              ulong prime, bl_context *context);

#endif

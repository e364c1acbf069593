/* The polynomials of an earlier result, checked and put on the variables of some points. */
#ifndef BL_BASIS_SAVED_H
#define BL_BASIS_SAVED_H

#include "options/options.h"
#include "points/points.h"

typedef struct {
    const char *key;       /* where the result holds them */
    bl_value *polynomials; /* a list; each coefficient is a rational or a ball */
    bl_terms terms;        /* all that occur, in the points' variables, ascending */
    slong *places;         /* in `terms`, of each term of each polynomial in turn */
    slong length;          /* of `places` */
    slong nvars;           /* of the result */
    slong *columns;        /* of the points, for each of those */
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

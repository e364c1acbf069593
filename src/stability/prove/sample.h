/* The part of a claim that a proof rests on. A proof for some of the points is a proof for all. */
#ifndef BL_STABILITY_PROVE_SAMPLE_H
#define BL_STABILITY_PROVE_SAMPLE_H

#include "local/taylor.h"

/* It copies the terms, and borrows the digits of the claim's points and radii. */
typedef struct {
    bl_claim claim; /* of the three below */
    bl_points points;
    bl_tolerance tolerance;
    bl_terms terms;
    slong *indices; /* of each point in the whole claim */
    bool whole;     /* are those 0, 1, .. s - 1? */
    bool modelled;
    bl_taylor model;
} bl_sample;

/* With NULL for `chosen` it takes all the points, or an even spread of them if they are many. */
bl_sample *bl_sample_new(const bl_claim *claim, const slong *chosen, slong count);
void bl_sample_free(bl_sample *sample);

/* Builds the model if need be, with the exponents of `emphasis` or NULL, to at least that order,
 * and sets its factor. */
bl_status bl_sample_model(bl_sample *sample, const int *emphasis, slong order, const fmpq_t factor,
                          bl_context *context);
/* Lists the indices, in the whole claim, of all points but the nodes that are too loose to be of
 * use at this factor. Returns how many that is. */
slong bl_sample_without_loose(slong *indices, const bl_sample *sample);
/* Where some nodes move far more than others, as a loose point, a far point or those beside a tight
 * cluster do, this gives a better emphasis for each point, and is true. */
bool bl_sample_balance(int *emphasis, const bl_sample *sample);

#endif

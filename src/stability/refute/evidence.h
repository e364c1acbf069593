/* What is known against one claim. */
#ifndef BL_STABILITY_REFUTE_EVIDENCE_H
#define BL_STABILITY_REFUTE_EVIDENCE_H

#include "local/witness.h"

/* Start from {0}. Searches only ever improve it. */
typedef struct {
    bl_witness *refutation; /* at a factor of at most 1, with short numbers where possible */
    bl_witness *least;      /* at the least factor found; there is one if there is a refutation */
    bool too_many_terms;    /* more terms than points: the radius is 0, whatever `least` says */
} bl_evidence;

/* Leaves {0}. */
void bl_evidence_clear(bl_evidence *evidence);
/* Takes a witness on some or all of the claim's terms, or NULL, and keeps it if it is better. */
void bl_evidence_add(bl_evidence *evidence, bl_witness *witness);
/* Would a witness at this factor be better than the least? */
bool bl_evidence_is_above(const bl_evidence *evidence, const fmpq_t factor);

#endif

#include "stability/refute/evidence.h"

void bl_evidence_clear(bl_evidence *evidence)
{
    bl_witness_free(evidence->refutation);
    bl_witness_free(evidence->least);
    *evidence = (bl_evidence){0};
}

bool bl_evidence_is_above(const bl_evidence *evidence, const fmpq_t factor)
{
    return evidence->least == NULL || fmpq_cmp(factor, evidence->least->factor) < 0;
}

void bl_evidence_add(bl_evidence *evidence, bl_witness *witness)
{
    if (witness == NULL) {
        return;
    }
    if (evidence->refutation == NULL && fmpq_cmp_ui(witness->factor, 1) <= 0) {
        evidence->refutation = bl_witness_retain(witness);
    }
    bool better = bl_evidence_is_above(evidence, witness->factor);
    bl_witness_free(better ? evidence->least : witness);
    evidence->least = better ? witness : evidence->least;
}

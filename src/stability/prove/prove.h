/* Proving that an order ideal is stable, at one multiple of its tolerance after another.
 *
 * A success is a proof for all the claim's points, with every rounding error bounded, and can be
 * written as a certificate for the checker. A failure says nothing. Work is counted, never timed,
 * so the answers do not depend on the machine or the threads; they may depend on the earlier tries,
 * whose multipliers carry over. docs/proofs.md proves the tests. */
#ifndef BL_STABILITY_PROVE_PROVE_H
#define BL_STABILITY_PROVE_PROVE_H

#include "local/witness.h"
#include "stability/prove/sample.h"
#include "stability/prove/tests.h"

/* Start from {.claim = claim}. */
typedef struct {
    const bl_claim *claim;
    bool record; /* keep the proof of the last success? */
    /* The indices of the only points to use, or NULL. Read at the first try after a retarget. */
    const slong *chosen;
    slong chosen_count;
    /* After a failed tuning, a guess at the most that the quadratic test can prove. Else 0. */
    double reach;

    /* The rest is the prover's own. */
    bl_sample *sample;
    double pruned_at; /* the factor at which the sample lost points that were too loose, or 0 */
    bl_multipliers multipliers;
    json_t *proof;     /* with the "factor" for which it holds */
    bl_sample *proved; /* the proof's sample, which may be the present one */
} bl_prover;

/* Which tests to try; add them up. */
enum { BL_PROVE_CHEAPLY = 1, BL_PROVE_BY_TUNING = 2, BL_PROVE_BY_BRANCHING = 4 };

void bl_prover_clear(bl_prover *prover);
/* Turns to other terms, or other chosen points, of the same points and tolerance. The points keep
 * their weights, and the last proof is kept. */
void bl_prover_retarget(bl_prover *prover, const bl_claim *claim);

/* Is the order ideal proved stable under `factor` times the tolerance? The budget, in the units
 * of the option, is for each test. */
bl_status bl_prover_try(bool *proved, bl_prover *prover, const fmpq_t factor, int tests,
                        double budget, bl_context *context);

/* Has the order ideal just one variable, or none? Then these settle everything exactly. */
bool bl_is_univariate(const bl_claim *claim);
/* Gives a proof or a witness, where the pointer for it is not NULL. */
bl_status bl_intervals_decide(bool *stable, json_t **proof, bl_witness **witness,
                              const bl_claim *claim, const fmpq_t factor, bl_context *context);
/* The radius, unless it is infinite. */
bl_status bl_intervals_radius(bool *finite, fmpq_t radius, const bl_claim *claim,
                              bl_context *context);

/* Sets the result's "certificate", from the witness, or without one from the prover's last proof,
 * with the terms that it was for. */
bl_status bl_set_certificate(bl_value *result, const bl_prover *prover, const bl_witness *witness,
                             bl_context *context);

#endif

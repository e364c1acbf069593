/* Checks of stability results in plain rational arithmetic, which share no code with the library's
 * search, prover or checker. */
#ifndef BL_TESTS_STABILITY_ATTACK_H
#define BL_TESTS_STABILITY_ATTACK_H

#include "stability/stability.h"
#include "support/test.h"

/* A claim that owns its parts. It must not be copied. */
typedef struct {
    bl_tolerance tolerance;
    bl_terms terms;
    bl_claim claim;
} test_claim;

/* From the options "tol" or "tolerances", "shape" and "terms"; without terms, from {1}. */
void test_claim_init(test_claim *made, const bl_points *points, const bl_options *options);
void test_claim_set_terms(test_claim *made, const bl_value *terms);
void test_claim_clear(test_claim *made);

/* Fails the test unless the witness refutes the claim at `factor` (NULL: 1) times its tolerance.
 * Returns whether all its points lie strictly inside. */
bool assert_witness(const bl_value *witness, const bl_claim *claim, const fmpq *factor);

/* A kept and rechecked witness of a search with that goal, or NULL. `factor` may be NULL. */
const bl_value *test_witness(fmpq *factor, const bl_claim *claim, bl_goal goal, slong effort);

/* Does a local search among sampled perturbations find that the claim is false? */
bool attack_stability(const bl_claim *claim, uint64_t seed, slong rounds);

/* Fails the test if a sampled perturbation has a border basis outside the enclosure. Returns the
 * largest share of a ball's radius that one reached. */
double attack_enclosure(const bl_value *enclosure, const bl_claim *claim, uint64_t seed,
                        slong rounds);

#endif

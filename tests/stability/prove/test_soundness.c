/* Each proof test against a witness. */
#include "stability/attack.h"
#include "stability/prove/claims.h"

/* Returns how many tests prove the claim at this factor. Each proof goes to the checker, with the
 * claim's tolerance multiplied by the factor. */
static int count_proofs(const owned_claim *owned, const fmpq_t factor)
{
    bl_tolerance scaled;
    bl_tolerance_init_scaled(&scaled, &owned->tolerance, factor);
    bl_claim claim = {owned->claim.points, &scaled, &owned->terms};
    bl_sample *sample = bl_sample_new(&claim, NULL, 0);
    bl_prover prover = {.claim = &claim, .record = true, .sample = sample, .proved = sample};
    bl_taylor *model = &sample->model;
    fmpq_t one = {{1, 1}};
    /* Whatever the emphasis, the proofs must be sound, and the certificates must undo it. */
    int emphasis[16] = {-1, 0, -1};
    assert_ok(bl_sample_model(sample, emphasis, 1, one, test_context()));
    assert_ok(bl_taylor_deepen(model, bl_taylor_degree(model), one, test_context()));
    bl_attempt attempts[4];
    for (size_t i = 0; i < BL_COUNT_OF(attempts); i++) {
        attempts[i] = (bl_attempt){
            .model = model, .context = test_context(), .allowance = 2e8, .record = true};
    }
    bl_try_dominance(attempts);
    assert_ok(bl_try_quadratic(attempts + 1, &prover.multipliers));
    assert_ok(bl_try_signs(attempts + 2));
    assert_ok(bl_try_cones(attempts + 3));
    int proofs = 0;
    for (size_t i = 0; i < BL_COUNT_OF(attempts); i++) {
        if (attempts[i].proved) {
            prover.proof = attempts[i].proof;
            json_object_set_new(prover.proof, "factor", json_integer(1));
            bl_value *result = bl_value_new_record();
            assert_ok(bl_set_certificate(result, &prover, NULL, test_context()));
            assert_valid(bl_value_text(bl_record_get(result, "certificate")));
            bl_value_free(result);
            json_decref(prover.proof);
            prover.proof = NULL;
            proofs++;
        }
    }
    bl_prover_clear(&prover);
    bl_tolerance_clear(&scaled);
    return proofs;
}

TEST_RANGE(no_test_proves_what_a_witness_refutes, 0, 40)
{
    owned_claim owned;
    claim_init_random(&owned, (uint64_t)_i + 1);
    fmpq_t factor;
    fmpq_init(factor);
    const bl_value *witness = test_witness(factor, &owned.claim, BL_SEEK_RADIUS, 20);
    if (witness != NULL && !fmpq_is_zero(factor)) {
        ck_assert_int_eq(count_proofs(&owned, factor), 0);
        fmpq_mul_ui(factor, factor, 7);
        fmpq_div_2exp(factor, factor, 3);
        ck_assert_int_ge(count_proofs(&owned, factor), 1);
        fmpq_div_2exp(factor, factor, 5);
        ck_assert_int_ge(count_proofs(&owned, factor), 3);
    }
    fmpq_clear(factor);
    claim_clear(&owned);
}

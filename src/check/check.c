/* The operation check: read the claim, then hand the proof to its method. */
#include <borderline/stability.h>

#include "check/check.h"
#include "options/entry.h"

enum { NEWEST_VERSION = 2 };

static const struct {
    const char *name;
    bool stable; /* the verdict that it proves */
    bool has_basis;
    bl_status (*check)(bl_checker *checker, const json_t *proof);
} methods[] = {
    {"witness", false, false, bl_check_witness},   {"intervals", true, false, bl_check_intervals},
    {"dominance", true, true, bl_check_dominance}, {"quadratic", true, true, bl_check_quadratic},
    {"signs", true, true, bl_check_signs},         {"cones", true, true, bl_check_cones},
};

/* A proof for some of the points, or for larger neighbourhoods, is a proof for the claim. */
static bl_status read_scope(bl_checker *checker, const json_t *proof)
{
    const json_t *points = bl_check_since(checker, 2, proof, "points");
    if (points != NULL) {
        slong count = FLINT_MAX(1, (slong)json_array_size(points));
        checker->kept = bl_pool_indices(&checker->pool, count);
        BL_TRY(bl_check_read_indices(checker->kept, checker, points, count, checker->count,
                                     "the proof's points"));
        checker->count = count;
    }
    checker->factor = bl_pool_rationals(&checker->pool, 1);
    BL_TRY(bl_check_read_rational(checker->factor, checker, json_object_get(proof, "factor"),
                                  "factor"));
    if (fmpq_cmp_ui(checker->factor, 1) < 0) {
        return BL_REJECT(checker, "the proof is for less than the claim's tolerance");
    }
    return BL_OK;
}

static bl_status check_proof(bl_value *result, bl_checker *checker, const json_t *root)
{
    const json_t *proof = json_object_get(root, "proof");
    for (size_t i = 0; i < BL_COUNT_OF(methods); i++) {
        if (!bl_check_says(json_object_get(proof, "method"), methods[i].name)) {
            continue;
        }
        bl_record_set_text(result, "method", methods[i].name);
        if (methods[i].stable != checker->stable) {
            return BL_REJECT(checker, "the method %s cannot prove that verdict", methods[i].name);
        }
        if (methods[i].has_basis) {
            BL_TRY(read_scope(checker, proof));
            BL_TRY(bl_check_read_basis(checker, json_object_get(root, "basis")));
        }
        return methods[i].check(checker, proof);
    }
    return BL_REJECT(checker, "the proof is missing, or its method is unknown");
}

static bl_status check_document(bl_value *result, bl_checker *checker, const json_t *root)
{
    if (bl_check_says(json_object_get(root, "format"), "borderline-fit-certificate")) {
        return bl_check_fit(result, checker, root);
    }
    if (!bl_check_says(json_object_get(root, "format"), "borderline-certificate")) {
        return BL_REJECT(checker, "it is not a Borderline certificate");
    }
    checker->version = json_integer_value(json_object_get(root, "format_version"));
    if (checker->version < 1 || checker->version > NEWEST_VERSION) {
        return BL_REJECT(checker, "this checker reads the versions 1 to %d only", NEWEST_VERSION);
    }
    const json_t *claim = json_object_get(root, "claim");
    checker->stable = bl_check_says(json_object_get(claim, "verdict"), "stable");
    if (!checker->stable && !bl_check_says(json_object_get(claim, "verdict"), "unstable")) {
        return BL_REJECT(checker, "verdict: stable or unstable was expected");
    }
    BL_TRY(bl_check_read_claim(checker, claim));
    bl_check_describe_claim(result, checker);
    return check_proof(result, checker, root);
}

/* A message may quote the certificate, which must not get to write lines of its own. */
static bl_value *printable(const char *message)
{
    bl_buffer text = {0};
    for (const char *at = message; *at != '\0'; at++) {
        bl_buffer_append_bytes(&text, *at >= ' ' && *at <= '~' ? at : "?", 1);
    }
    return bl_value_take_buffer(&text);
}

bl_status bl_check(bl_value **result, const bl_value *certificate, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER_OPERATION("check", result, certificate != NULL, options, context);
    if (bl_value_text(certificate) == NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "a certificate must be given as a text of JSON");
    }
    bl_value *report = bl_result_new("check", NULL);
    bl_checker checker = {.context = context};
    json_t *root = NULL;
    bl_status status = bl_check_parse(&root, &checker, bl_value_text(certificate));
    if (status == BL_OK) {
        status = check_document(report, &checker, root);
    }
    json_decref(root);
    bl_pool_clear(&checker.pool);
    fmpz_mat_clear(checker.basis);
    bl_terms_clear(&checker.terms);
    bl_names_clear(&checker.names);
    bl_value_free(checker.variables);
    bl_record_set_boolean(report, "valid", status == BL_OK);
    if (status == BL_BAD_INPUT) {
        bl_record_set(report, "reason", printable(bl_context_message(context)));
        bl_result_set_outcome(report, BL_OUTCOME_NO);
        status = BL_OK;
    }
    return bl_result_deliver(result, report, status);
}

#include "stability/prove/claims.h"

#include <string.h>

const bl_points *claim_points(const char *text)
{
    return strstr(text, ".csv") != NULL ? test_load(text) : test_points(text);
}

const char *circle_settings(slong count, const char *others)
{
    bl_buffer text = {0};
    bl_buffer_append(&text, "terms=1,x");
    for (long e = 1; e <= count / 2; e++) {
        bl_buffer_printf(&text, ",y^%ld", e);
    }
    for (long e = 1; e <= count / 2 - 2; e++) {
        bl_buffer_printf(&text, ",x*y^%ld", e);
    }
    bl_buffer_printf(&text, " %s", others);
    return bl_value_text(test_keep(bl_value_take_buffer(&text)));
}

void claim_init(owned_claim *owned, const bl_points *points, const char *settings)
{
    const bl_options *options = test_options(settings);
    bl_terms_init(&owned->terms, points->nvars);
    assert_ok(bl_tolerance_init_options(&owned->tolerance, points, options, BL_ELLIPSOID,
                                        test_context()));
    assert_ok(bl_options_order_ideal(&owned->terms, options, points->variables, test_context()));
    owned->claim = (bl_claim){points, &owned->tolerance, &owned->terms};
}

void claim_init_random(owned_claim *owned, uint64_t seed)
{
    slong nvars = 2 + test_random(&seed, 2);
    slong count = 4 + test_random(&seed, 5);
    bl_buffer rows = {0};
    for (slong i = 0; i < count * nvars; i++) {
        bl_buffer_printf(&rows, "%s%ld/100", i == 0 ? "" : (i % nvars == 0 ? "; " : ","),
                         (long)test_random(&seed, 1000));
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    bl_shape shape = test_random(&seed, 2) == 0 ? BL_BOX : BL_ELLIPSOID;
    bl_tolerance_init(&owned->tolerance, shape, points->count, nvars);
    for (slong i = 0; i < points->count * nvars; i++) {
        fmpq_set_si(owned->tolerance.radii + i, test_random(&seed, 8), 10);
    }
    bl_terms corners;
    bl_terms_init(&corners, nvars);
    bl_terms_init(&owned->terms, nvars);
    slong size = count - test_random(&seed, 3);
    while (owned->terms.length < size) {
        bl_terms_clear(&corners);
        corners = bl_corners(&owned->terms, BL_DEGLEX);
        bl_terms_add(&owned->terms, bl_terms_at(&corners, test_random(&seed, corners.length)));
    }
    bl_terms_clear(&corners);
    owned->claim = (bl_claim){points, &owned->tolerance, &owned->terms};
}

void claim_clear(owned_claim *owned)
{
    bl_terms_clear(&owned->terms);
    bl_tolerance_clear(&owned->tolerance);
}

const char *certificate_by(const bl_points *points, const char *settings, int tests)
{
    owned_claim owned;
    claim_init(&owned, points, settings);
    bl_prover prover = {.claim = &owned.claim, .record = true};
    bl_value *result = bl_value_new_record();
    bool proved = false;
    assert_ok(bl_prover_try(&proved, &prover, &(fmpq){1, 1}, tests, 1000, test_context()));
    ck_assert(proved);
    assert_ok(bl_set_certificate(result, &prover, NULL, test_context()));
    bl_prover_clear(&prover);
    claim_clear(&owned);
    return bl_value_text(bl_record_get(test_keep(result), "certificate"));
}

const char *assert_valid(const char *certificate)
{
    const bl_value *report = check_text(certificate);
    ck_assert_msg(bl_result_outcome(report) == BL_OUTCOME_DONE, "%s", test_field(report, "reason"));
    return bl_value_text(bl_record_get(report, "method"));
}

const char *verdict_of(const bl_value *result)
{
    return bl_value_text(bl_record_get(bl_record_get(result, "stability"), "verdict"));
}

double radius_end(const bl_value *result, const char *end)
{
    const fmpq *number = bl_value_mid(bl_record_get(bl_record_get(result, "radius"), end));
    return number != NULL ? bl_scaled_double(number, 0) : (double)INFINITY;
}

const bl_value *check_text(const char *certificate)
{
    bl_value *report = NULL;
    assert_ok(bl_check(&report, test_keep(bl_value_new_text(certificate)), NULL, test_context()));
    return test_keep(report);
}

const char *assert_certified(const bl_value *result)
{
    const bl_value *report = check_text(bl_value_text(bl_record_get(result, "certificate")));
    ck_assert_msg(bl_result_outcome(report) == BL_OUTCOME_DONE, "%s", test_field(report, "reason"));
    ck_assert(bl_value_is_text(bl_record_get(bl_record_get(report, "claim"), "verdict"),
                               verdict_of(result)));
    return bl_value_text(bl_record_get(report, "method"));
}

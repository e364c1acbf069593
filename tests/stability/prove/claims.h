/* Claims for the tests of the prover and the checker. */
#ifndef BL_TESTS_STABILITY_PROVE_CLAIMS_H
#define BL_TESTS_STABILITY_PROVE_CLAIMS_H

#include "stability/prove/prove.h"
#include "stability/stability.h"
#include "support/test.h"

/* A file under data/ if the text ends in .csv, else rows. */
const bl_points *claim_points(const char *text);
/* "terms=..." for y^0 .. y^(s/2) and x y^0 .. x y^(s/2-2), followed by the other settings. */
const char *circle_settings(slong count, const char *others);

typedef struct {
    bl_tolerance tolerance;
    bl_terms terms;
    bl_claim claim;
} owned_claim;

void claim_init(owned_claim *owned, const bl_points *points, const char *settings);
/* Up to 8 points in 2 or 3 variables, with tolerances of their own, some of them 0. */
void claim_init_random(owned_claim *owned, uint64_t seed);
void claim_clear(owned_claim *owned);

/* The certificate of a proof by those tests alone, which must succeed. */
const char *certificate_by(const bl_points *points, const char *settings, int tests);
/* The certificate is valid. Returns the method. */
const char *assert_valid(const char *certificate);

const char *verdict_of(const bl_value *result);
/* An end of the result's bracket, or infinity. */
double radius_end(const bl_value *result, const char *end);
/* What bl_check says of a text. */
const bl_value *check_text(const char *certificate);
/* The result's certificate is valid and claims its verdict. Returns the method. */
const char *assert_certified(const bl_value *result);

#endif

/* The proof tests. Each works on a regular model at its current factor; docs/proofs.md proves them
 * and docs/certificates.md gives the JSON that they record. */
#ifndef BL_STABILITY_PROVE_TESTS_H
#define BL_STABILITY_PROVE_TESTS_H

#include "local/range.h"

#include <jansson.h>

/* Work is an operation count, weighted to be about nanoseconds. */
typedef struct {
    double allowance;
    bool record;
    bool proved;
    json_t *proof; /* the caller's, where proved and recorded */
} bl_attempt;

json_t *bl_json_number(const fmpq_t rational);
/* Doubles that hold integers below 2^53. */
json_t *bl_json_integers(const double *integers, slong length);
/* One such, times 2^bits for bits >= 0. */
json_t *bl_json_shifted(double integer, slong bits);
json_t *bl_json_indices(const slong *indices, slong length);
/* An object with "method". */
json_t *bl_proof_new(const char *method);

void bl_try_dominance(bl_attempt *attempt, const bl_taylor *model);

/* The free parameters of the quadratic test, all integers, which carry over between attempts.
 * Start from {0}. */
typedef struct {
    slong row_count, group_count; /* a point has a share for each group, then one for its slack */
    slong *group_of_row;
    double *row_factors;
    double *weights, *shares;
    int stage; /* of the tuning, where the last attempt ended */
} bl_multipliers;

void bl_multipliers_clear(bl_multipliers *multipliers);
double bl_quadratic_step_cost(const bl_taylor *model);
bl_status bl_try_quadratic(bl_attempt *attempt, bl_multipliers *multipliers, const bl_taylor *model,
                           bl_context *context);

/* The two sides of the quadratic test, k by k. Rough ones are quicker, and prove nothing. */
bl_status bl_quadratic_forms(double *values, double *changes, const bl_multipliers *multipliers,
                             const bl_taylor *model, bool roughly, bl_context *context);
/* Proves values - changes positive definite. */
bool bl_quadratic_holds(const double *values, const double *changes, const bl_taylor *model);
json_t *bl_quadratic_proof(const double *values, const double *changes,
                           const bl_multipliers *multipliers, const bl_taylor *model);

/* Branch and bound. Both need every row of the model, and at most BL_MOST_BRANCHING_TERMS. */
enum { BL_MOST_BRANCHING_TERMS = BL_RANGE_MOST_VARIABLES };

/* The least work in which each could succeed. */
double bl_signs_cost(const bl_taylor *model);
double bl_cones_cost(const bl_taylor *model);
bl_status bl_try_signs(bl_attempt *attempt, const bl_taylor *model, bl_context *context);
bl_status bl_try_cones(bl_attempt *attempt, const bl_taylor *model, bl_context *context);

#endif

/* The proof tests. Each works on a regular model at its current factor; docs/proofs.md proves them
 * and docs/certificates.md gives the JSON that they record. */
#ifndef BL_STABILITY_PROVE_TESTS_H
#define BL_STABILITY_PROVE_TESTS_H

#include "local/local.h"
#include "stability/prove/json.h"
#include "stability/prove/multipliers.h"

/* Work is an operation count, weighted to be about nanoseconds. */
typedef struct {
    bl_taylor *model; /* no test changes it */
    bl_context *context;
    double allowance;
    json_t *proof; /* the caller's, where proved and recorded */
    /* After a failed quadratic test: a guess at how many times too large the factor is, or 0, and
     * whether more rows in the model might have made the difference. */
    double excess;
    bool truncated;
    bool record;
    bool proved;
} bl_attempt;

void bl_try_dominance(bl_attempt *attempt);

/* The work of one step of tuning on all the points. */
double bl_quadratic_step_cost(const bl_taylor *model);
bl_status bl_try_quadratic(bl_attempt *attempt, bl_multipliers *multipliers);

/* Branch and bound. Both need every row of the model, and at most BL_MOST_BRANCHING_TERMS. */
enum { BL_MOST_BRANCHING_TERMS = 26 }; /* a letter names each variable that is cut */

/* The least work in which each could succeed. */
double bl_signs_cost(const bl_taylor *model);
double bl_cones_cost(const bl_taylor *model);
bl_status bl_try_signs(bl_attempt *attempt);
bl_status bl_try_cones(bl_attempt *attempt);

#endif

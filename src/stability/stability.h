/* Deciding whether an order ideal is stable. */
#ifndef BL_STABILITY_STABILITY_H
#define BL_STABILITY_STABILITY_H

#include "local/claim.h"

typedef enum { BL_STABLE, BL_UNSTABLE, BL_UNDECIDED } bl_verdict;

/* Proves or refutes the claim within `budget` units of work (the option "budget"). `witness` may
 * be NULL; otherwise it receives the JSON-shaped witness when the verdict is unstable. */
bl_status bl_stability_decide(bl_verdict *verdict, bl_value **witness, const bl_claim *claim,
                              slong budget, bl_context *context);

/* The same without a search for a witness. A budget of 0 tries the cheapest tests only. */
bl_status bl_stability_prove(bool *proved, const bl_claim *claim, slong budget,
                             bl_context *context);

/* Decides the claim and sets the result's "stability", with "radius" where it is undecided. */
bl_status bl_stability_report(bl_verdict *verdict, bl_value *result, const bl_claim *claim,
                              const bl_options *options, bl_context *context);

#endif

/* The search for laws at one degree, and the proof that none is simpler. */
#ifndef BL_FIT_LAWS_HUNT_H
#define BL_FIT_LAWS_HUNT_H

#include "fit/laws/system.h"

typedef struct {
    bl_value *result;
    bl_value *equations; /* the result's list */
    const bl_request *request;
    bl_law_system system;
    slong none_up_to; /* the degree up to which no law passes, as is proved */
    bool quiet;       /* the result is not to be shared */
} bl_findings;

/* Findings for a search on the side, which are not shared. */
void bl_scout_init(bl_findings *scout, const bl_cloud *cloud, const bl_request *request);
void bl_scout_clear(bl_findings *scout);

void bl_findings_share(const bl_findings *findings, bl_context *context);
/* Takes the item. It changes a copy of the law's record, which may have been shared. */
void bl_law_set(bl_findings *findings, bl_law *law, const char *key, bl_value *item);
/* Could a law of that degree add to them? */
bool bl_findings_are_open(const bl_findings *findings, slong degree);

/* Adds the laws of that degree with `fewest` to `most` terms. With `fewest` above 1, which says
 * that the short ones have had their turn, it looks for laws of any length up to `most`. */
bl_status bl_hunt_laws(bl_findings *findings, slong degree, slong fewest, slong most,
                       bl_context *context);

/* Sets "near_miss", if a law of up to `most` terms would pass with a somewhat wider tolerance. It
 * is simpler than the first law, or without one has a degree up to `last`. */
bl_status bl_find_near_miss(bl_findings *findings, slong last, slong most, bl_context *context);

/* For the first law, sets "simplest" and "ties_complete". */
bl_status bl_prove_simplest(bl_findings *findings, bl_context *context);

#endif

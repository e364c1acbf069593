/* What a proof or a refutation of stability is about. */
#ifndef BL_LOCAL_CLAIM_H
#define BL_LOCAL_CLAIM_H

#include "points/tolerance.h"

/* The error bounds on doubles, and overflow to infinity, need the default rounding, which a host
 * may have changed. On x86 fegetround can miss that. */
static inline bl_status bl_require_rounding_to_nearest(bl_context *context)
{
    volatile double tiny = 0x1p-80;
    if (1 + tiny != 1 || 1 - tiny != 1) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the proofs need doubles that round to nearest: restore FE_TONEAREST");
    }
    return BL_OK;
}

/* "M_O(X') has full column rank for every admissible X'". All borrowed. */
typedef struct {
    const bl_points *points;
    const bl_tolerance *tolerance;
    const bl_terms *order_ideal; /* each term after its divisors */
} bl_claim;

#endif

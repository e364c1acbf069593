/* The test behind every lower bound of a fit: no polynomial of a space, but 0, has a zero near each
 * of some points. The fit guesses its numbers, and this decides, in integers. docs/fit-proofs.md
 * has the proof. */
#ifndef BL_CHECK_ZONE_H
#define BL_CHECK_ZONE_H

#include "values/result.h"

typedef struct {
    const fmpq *point, *radii;
    const fmpq *weight;
    /* Positive: for a ball one for each degree from 1, and for a box for each term after 1. */
    const slong *shares;
    /* For a ball, NULL or about the surface's normal, in whole numbers up to BL_NORMAL_UNIT in
     * size. One that is shorter than half of that, in the variables that move, counts as NULL. */
    const slong *normal;
} bl_zone_node;

typedef struct {
    const bl_terms *terms; /* an order ideal, each term after its divisors */
    slong size;
    const fmpq *basis;          /* `size` polynomials on the terms, in (x - centre) / scale */
    const fmpq *centre, *scale; /* no scale is 0 */
    bool ball;
    const fmpq *factor; /* on the radii; not negative */
    const bl_zone_node *nodes;
    slong count;
} bl_zone;

/* Both are guesses given as integers: fine enough to lose little, and short enough to stay cheap.
 */
enum { BL_MOST_SHARE = 1 << 30, BL_NORMAL_UNIT = 1 << 20 };

bl_status bl_zone_is_empty(bool *empty, const bl_zone *zone, bl_context *context);

#endif

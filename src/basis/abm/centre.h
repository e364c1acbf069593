/* The option "centre". Both of abm's norms depend on where the origin is, and far from it they
 * favour polynomials that do not follow the points. */
#ifndef BL_BASIS_ABM_CENTRE_H
#define BL_BASIS_ABM_CENTRE_H

#include "basis/walk/gauge.h"

typedef struct {
    bl_points points; /* to work on; all is borrowed but moved coordinates */
    fmpq *centre;     /* the middle of the bounding box, or NULL without the option */
} bl_centring;

/* Clear it even if this fails. */
bl_status bl_centring_init(bl_centring *centring, const bl_points *points,
                           const bl_options *options, bl_context *context);
void bl_centring_clear(bl_centring *centring);

/* Sets "centre", or "advice" where the option is missing and would help. */
void bl_centring_describe(bl_value *result, const bl_centring *centring);

/* For polynomials in x - centre, sets "centred_polynomials", and "polynomials" to their expansions
 * in x. Each keeps only the digits that it needs. */
bl_status bl_centring_expand(bl_value *result, const bl_value *polynomials, const bl_value *extents,
                             const bl_centring *centring, const bl_walk *walk);

#endif

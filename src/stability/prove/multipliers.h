/* The free parameters of the quadratic test, which carry over from one attempt to the next, and
 * from one model to the next. Only the active points have any. */
#ifndef BL_STABILITY_PROVE_MULTIPLIERS_H
#define BL_STABILITY_PROVE_MULTIPLIERS_H

#include "stability/prove/envelope.h"

/* Start from {0}. */
typedef struct {
    slong row_count, group_count; /* of the model that they were last fitted to */
    slong *group_of_row;
    double *row_factors;
    bl_envelopes envelopes;
    slong *envelope_rows;
    bl_pool pool; /* owns the arrays above */

    slong length;
    slong *points;
    /* For each active point, `width` numbers: the logarithm of its weight; those of its shares, for
     * each group, the slack and the envelope; and the envelope's parameters. */
    slong width;
    double *numbers;
    int stage;  /* of the tuning, where the last attempt ended */
    bool moved; /* to another model, since then */
} bl_multipliers;

static inline slong bl_share_count(const bl_multipliers *multipliers)
{
    return multipliers->group_count + 2;
}

static inline double *bl_multipliers_of(const bl_multipliers *multipliers, slong active)
{
    return multipliers->numbers + active * multipliers->width;
}

/* Where a point's numbers have the envelope's parameters. */
static inline slong bl_envelope_offset(const bl_multipliers *multipliers)
{
    return 1 + bl_share_count(multipliers);
}

/* The first row that no envelope covers. */
slong bl_first_plain_row(const bl_multipliers *multipliers, const bl_taylor *model);

void bl_multipliers_clear(bl_multipliers *multipliers);
/* Keeps what suits this model, and makes up the rest. The model's nodes become active. */
void bl_multipliers_fit(bl_multipliers *multipliers, const bl_taylor *model);
/* Gives every point a new envelope. The first ones do about as well as the present shares. */
void bl_multipliers_envelop(bl_multipliers *multipliers, const bl_taylor *model, slong degree);
/* Makes a point active. With NULL for the squared `sizes` of its groups, it uses their norms. */
void bl_multipliers_add(bl_multipliers *multipliers, const bl_taylor *model, slong point,
                        double weight, const double *sizes);
/* The last active point takes this one's place. */
void bl_multipliers_remove(bl_multipliers *multipliers, slong active);

/* Can the point's model be of any use? Not if its slack dwarfs its values. */
bool bl_point_is_usable(const bl_taylor *model, slong point);

#endif

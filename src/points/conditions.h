/* Linear conditions on polynomials, over Q or a prime field. Each asks for one Taylor coefficient
 * at one point: D^a x^e = binomial(e, a) x^(e - a), which is the derivative without the factor a!,
 * and so is right in every characteristic.
 *
 * The orders a at a point are closed under division. So the polynomials that meet all the
 * conditions are an ideal, and its quotient has the dimension `count`. For projective points, that
 * holds for the forms of each degree that is high enough. */
#ifndef BL_POINTS_CONDITIONS_H
#define BL_POINTS_CONDITIONS_H

#include "options/options.h"
#include "points/points.h"

#include <flint/nmod.h>

typedef struct {
    /* In a prime field the coordinates are the integers 0 .. p - 1. Projective points are scaled so
     * that their last coordinate that is not 0 is 1. */
    const bl_points *points;
    ulong characteristic;
    bool projective;
    slong count;
    /* For each condition, point by point. Both are NULL if there is just a value at each point. */
    slong *point_of;
    bl_exponent *orders;
    slong *multiplicities; /* for each row of the table; NULL if none were given */
    bl_points *own_points; /* `points`, unless they are the table itself */
} bl_conditions;

/* The values at points, over Q. There is nothing to clear. */
static inline bl_conditions bl_conditions_of_points(const bl_points *points)
{
    return (bl_conditions){.points = points, .count = points->count};
}

static inline slong bl_condition_point(const bl_conditions *conditions, slong index)
{
    return conditions->point_of != NULL ? conditions->point_of[index] : index;
}

/* From the options characteristic, projective and multiplicity. The columns that multiplicity and
 * values name are no coordinates. Borrows the table. Clear the conditions even if this fails. */
bl_status bl_conditions_init(bl_conditions *conditions, const bl_points *table,
                             const bl_options *options, bl_context *context);
void bl_conditions_clear(bl_conditions *conditions);

/* The title that the option multiplicity gives; NULL if it gives numbers, or nothing. */
const char *bl_multiplicity_title(const bl_options *options);
/* The column with that title or name. */
bl_status bl_find_column(slong *column, const bl_points *table, const char *title,
                         bl_context *context);

/* Asks at each point for the first counts[point] of the derivatives. Without a list (NULL), they
 * are 1, x, y, x^2, xy, y^2, ..., in the variables of the point's own affine chart. */
bl_status bl_conditions_set_derivatives(bl_conditions *conditions, const bl_terms *derivatives,
                                        const slong *counts, bl_context *context);

/* One condition on each term, over Q. */
void bl_condition_values(fmpq *values, const bl_conditions *conditions, slong index,
                         const bl_terms *terms);

/* Some of the conditions, modulo a prime: the characteristic, or any prime over Q. */
typedef struct {
    const bl_conditions *conditions;
    const slong *rows; /* which of them, or NULL for the first ones */
    slong count;
    nmod_t mod;
    ulong *residues; /* the coordinates of each one's point */
} bl_modular_conditions;

/* False if the prime divides a denominator. Clear them in any case. */
bool bl_modular_conditions_init(bl_modular_conditions *modular, const bl_conditions *conditions,
                                const slong *rows, slong count, ulong prime);
void bl_modular_conditions_clear(bl_modular_conditions *modular);
/* A row of `width` entries for each condition: its values on the terms from `first` on. */
bl_status bl_modular_values(ulong *block, const bl_modular_conditions *modular,
                            const bl_terms *terms, slong first, slong width, bl_context *context);

#endif

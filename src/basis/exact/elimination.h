/* The values of terms under some conditions, eliminated modulo a prime. In a prime field that is
 * the whole computation. Over Q it proves independence, and guesses the rest. */
#ifndef BL_BASIS_EXACT_ELIMINATION_H
#define BL_BASIS_EXACT_ELIMINATION_H

#include "linalg/exact/modular.h"
#include "points/conditions.h"

/* Columns taken at once: wide enough for BLAS's full speed, and small beside the factors. */
enum { BL_BLOCK_WIDTH = 1024 };

typedef struct {
    bl_modular_conditions conditions;
    bl_modular_lu lu;
    ulong *block; /* the columns last worked on */
    slong width;
} bl_elimination;

/* On `count` of the conditions: those in `rows`, or the first ones. The prime is the
 * characteristic, or over Q that of the attempt. False if it divides a denominator. Clear the
 * elimination in any case; a zeroed one may be cleared too. */
bool bl_elimination_init(bl_elimination *elimination, const bl_conditions *conditions,
                         const slong *rows, slong count, slong attempt);
void bl_elimination_clear(bl_elimination *elimination);

/* Keeps each term that is independent of those kept before it, and says which these are. */
bl_status bl_elimination_add(bool *independent, bl_elimination *elimination, const bl_terms *terms,
                             bl_context *context);
/* The same, but gives just the index of the first dependent term, or -1. */
bl_status bl_elimination_add_all(slong *dependent, bl_elimination *elimination,
                                 const bl_terms *terms, bl_context *context);

/* Gives `block` room for up to BL_BLOCK_WIDTH columns, and sets `width`. */
bl_status bl_elimination_start_block(bl_elimination *elimination, slong wanted,
                                     bl_context *context);
/* Writes the next `width` targets, from `first` on, in the terms kept. */
bl_status bl_elimination_solve(bl_elimination *elimination, const bl_terms *targets, slong first,
                               bl_context *context);

/* In a block that was solved, the coefficient of a kept term. */
static inline ulong bl_elimination_coefficient(const bl_elimination *elimination, slong term,
                                               slong column)
{
    return elimination->block[elimination->lu.rows[term] * elimination->width + column];
}

/* Appends a polynomial in the kept `terms` for each column of a solved block: the combination, or
 * with targets, the target less the combination. */
bl_status bl_elimination_polynomials(bl_value *polynomials, const bl_elimination *elimination,
                                     const bl_terms *terms, const bl_terms *targets, slong first,
                                     bl_context *context);

/* Appends for each target the monic polynomial in it and the kept `terms` that meets all the
 * conditions, exactly. They `hold` unless the prime was unlucky over Q. */
bl_status bl_exact_relations(bool *hold, bl_value *polynomials, bl_elimination *elimination,
                             const bl_terms *terms, const bl_terms *targets, bl_context *context);
/* Is the marked term of each polynomial, after which the others descend, its largest? */
bool bl_marks_leads(const bl_value *polynomials, bl_ordering ordering);

#endif

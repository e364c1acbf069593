/* Square roots of rationals, as the variables of an expander that follow its unknowns. */
#ifndef BL_IO_EQUATIONS_RADICALS_H
#define BL_IO_EQUATIONS_RADICALS_H

#include "io/equations/expand.h"

/* Each root doubles the work of finding the next, and the degree of the field of coefficients. */
enum { BL_MOST_ROOTS = 10 };

/* Start from {0}. The squares are -1 or positive, and no product of some of them is a square. */
typedef struct {
    fmpz squares[BL_MOST_ROOTS];
    slong count;
} bl_radicals;

void bl_radicals_clear(bl_radicals *roots);

/* Replaces a rational by its principal square root. If that needs a root for which the expander
 * has no variable, it adds the root and fails with BL_LIMIT: start again with a larger expander. */
bl_status bl_expression_root(bl_expression *expression, bl_radicals *roots,
                             const bl_expander *expander);

/* Replaces the square of each root by its value. */
bl_status bl_reduce_roots(fmpq_mpoly_t polynomial, const bl_radicals *roots,
                          const bl_expander *expander);

/* The list that a record of equations holds as "constants". */
bl_value *bl_radicals_to_value(const bl_radicals *roots);

#endif

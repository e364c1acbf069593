/* Integer systems with long entries, solved modulo many primes. */
#ifndef BL_COEFFICIENTS_REMAINDERS_H
#define BL_COEFFICIENTS_REMAINDERS_H

#include "core/context.h"

/* For `matrix` = (A | B), row by row with A square, tries to replace B by an X with
 * A X = denominator * B, and proves that A is regular. If it has not `solved` the system, which is
 * rare unless A is singular, the matrix is unchanged. */
bl_status bl_solve_by_remainders(bool *solved, fmpz_t denominator, fmpz *matrix, slong rank,
                                 slong columns, bl_context *context);

#endif

/* Polynomials from sums over the zeros p, each counted with its multiplicity. */
#ifndef BL_ZEROS_POWER_SUMS_H
#define BL_ZEROS_POWER_SUMS_H

#include "core/context.h"

/* The primitive polynomial of that degree whose roots are the u(p), where coefficient i of `sums`
 * is the sum of the u(p)^i. */
bl_status bl_polynomial_of_power_sums(fmpz_poly_t polynomial, const fmpq_poly_t sums, slong degree,
                                      bl_context *context);

/* With f squarefree, its roots the u(p), all distinct, and coefficient i of `sums` the sum of the
 * v(p) u(p)^i: the polynomial whose value at u(p) is multiplicity(p) v(p) f'(u(p)). */
void bl_interpolate_power_sums(fmpq_poly_t numerator, const fmpq_poly_t sums,
                               const fmpz_poly_t squarefree);

#endif

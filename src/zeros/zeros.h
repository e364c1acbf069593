/* The zeros of a system of equations over Q, or of a border basis.
 *
 * Each distinct complex zero is listed once. Its multiplicity, whether it is real, and each
 * enclosure are proved. A real or imaginary part that is 0 is the rational 0, and with the option
 * "exact" every rational part is that rational. Floating point only proposes points: where it
 * fails, or LAPACK is missing, a slower route gives the same list. The proofs are in
 * docs/zeros-proofs.md.
 *
 * There are two exceptions. For a basis of balls the enclosures may be wide, and may hide a 0. Of
 * approximate zeros only the residuals are proved. */
#ifndef BL_ZEROS_ZEROS_H
#define BL_ZEROS_ZEROS_H

#include "quotient/quotient.h"

/* Sets "zeros" and their counts. The basis has no parameter, and is proved to commute or has balls
 * as coefficients. `equations`, unless NULL, are those that it was computed from. */
bl_status bl_report_zeros(bl_value *result, const bl_prebasis *basis, const bl_value *equations,
                          const bl_options *options, bl_context *context);

/* Sets the same, and "order_ideal", from checked equations over Q without their exact basis. It
 * sets nothing unless a prime proves their number of solutions, and all are found and simple. */
bl_status bl_report_counted_zeros(bl_value *result, const bl_value *equations,
                                  const bl_options *options, bl_context *context);

/* Sets "zeros" and their counts, for equations with "constants" or "denominators" (see
 * io/equations/equations.h), which it checks. */
bl_status bl_report_extended_zeros(bl_value *result, const bl_value *equations,
                                   const bl_options *options, bl_context *context);

/* The same, and "approximate", for a prebasis that the checked polynomials gave at that eps. Each
 * zero is a point of decimals, whose "residual" is proved to bound each polynomial's size there. */
bl_status bl_report_approximate_zeros(bl_value *result, const bl_prebasis *basis,
                                      const bl_value *polynomials, const fmpq_t eps,
                                      const bl_options *options, bl_context *context);

#endif

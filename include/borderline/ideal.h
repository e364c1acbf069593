/* From equations to a border basis. */
#ifndef BORDERLINE_IDEAL_H
#define BORDERLINE_IDEAL_H

#include <borderline/options.h>

BL_BEGIN_DECLARATIONS

/* `equations` is a record with "variables" (a list of names), "polynomials", and "parameter"
 * (a name) if some coefficient is a quotient. A prime as "characteristic", there or as an option,
 * takes the coefficients modulo it.
 *
 * The result has "characteristic", "solution_count", "order_ideal", "corners", "border_basis",
 * "polynomials" and "groebner", all proved; with a parameter, "parameter" and "fails_at"; and if
 * the option "terms" supports no basis, "refusal". Infinitely many solutions give BL_BAD_INPUT,
 * with a message that says what is proved of the dimension.
 *
 * It also has "algorithm", "order", and the counts "universe", "extensions" and "enlargements";
 * and from Mourrain's algorithm "connected_set". With the option "eps" the basis is not proved:
 * the result then has "approximate", "eps", "given_equations", "commutes", "commutator_bound",
 * "large_commutators", "remainders" and "remainder_bound". */
BL_API bl_status bl_ideal(bl_value **result, const bl_value *equations, const bl_options *options,
                          bl_context *context);

BL_END_DECLARATIONS

#endif

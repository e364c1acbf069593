/* Work with a finished border basis. */
#ifndef BORDERLINE_ALGEBRA_H
#define BORDERLINE_ALGEBRA_H

#include <borderline/options.h>

BL_BEGIN_DECLARATIONS

/* A `system` is a record with "variables", "order_ideal" and "border_basis", such as a result of
 * bl_basis or bl_ideal, or else equations as bl_ideal takes them. Each result has
 * "characteristic", and for a system "source" and "order_ideal". Where they apply, it has these
 * keys as bl_ideal's does: "order", "parameter", "fails_at", "refusal", "eps", "commutes",
 * "commutator_bound" and "large_commutators". */

/* The matrix of multiplication by each variable, as "matrices". */
BL_API bl_status bl_matrices(bl_value **result, const bl_value *system, const bl_options *options,
                             bl_context *context);

/* Do these matrices commute, so that the prebasis is a border basis? Sets "commutes", and if they
 * do not, "commutator". */
BL_API bl_status bl_commutes(bl_value **result, const bl_value *system, const bl_options *options,
                             bl_context *context);

/* Enclosures of all complex zeros, with their multiplicities, as "zeros". Over GF(p), those in
 * that field; "extension_zeros" counts the others. The counts are "zero_count", "real_count" and
 * "dimension"; the option "real" shortens only the list, and sets "real_only". With the option
 * "eps", or from a result made with it, "approximate" is true, and of each zero only its "residual"
 * is proved: for the equations, or with "residuals_of_prebasis" for a saved prebasis that lacks
 * them. A zero has "point", "multiplicity" and "real"; outside GF(p), a coordinate has "re" and
 * "im". */
BL_API bl_status bl_zeros(bl_value **result, const bl_value *system, const bl_options *options,
                          bl_context *context);

/* Normal forms by border division of `polynomials`, a record like the equations of bl_ideal,
 * as "remainders".
 * The result repeats the "polynomials", and has "commutes"; where the division is not exact, also
 * "remainder_bound". */
BL_API bl_status bl_reduce(bl_value **result, const bl_value *system, const bl_value *polynomials,
                           const bl_options *options, bl_context *context);

/* The equations of the border basis variety of the order ideal "terms" in "variables".
 * The result has them as "polynomials", in new "variables"; "order"; and "generic", with the
 * "order_ideal" and the "border" whose coefficients those variables are. */
BL_API bl_status bl_variety(bl_value **result, const bl_options *options, bl_context *context);

BL_END_DECLARATIONS

#endif

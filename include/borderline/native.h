/* What a front end needs to give results and messages in the terms of another system. A `format` is
 * "singular", "macaulay2", "gap", "gp", "cocoa" or "python". The caller frees each value. */
#ifndef BORDERLINE_NATIVE_H
#define BORDERLINE_NATIVE_H

#include <borderline/plain.h>

BL_BEGIN_DECLARATIONS

/* Like bl_result_plain, but if the result has "exact_border_basis", then "border_basis" is that,
 * with radii 0. A border basis of points that stays rounded does not generate their ideal, and has
 * the key "border_basis_rounded" beside it. bl_operation_run adds "exact_border_basis" when the
 * option "format" names a shell, unless it is very large or the option "exact" is set to false. */
BL_API bl_value *bl_result_native(const bl_value *result);

/* The names of the result's variables and then of any parameter, as that system's user can type
 * them. A name is kept if it can be; a new one differs from all the others. */
BL_API bl_value *bl_result_symbols(const bl_value *result, const char *format);

/* The rows of a square matrix of integers that gives the result's ordering. NULL for degrevlex,
 * deglex and lex. */
BL_API bl_value *bl_result_weights(const bl_value *result);

/* Are the result's "polynomials" a whole Groebner basis, with their leading terms marked? */
BL_API bool bl_result_is_groebner(const bl_value *result);

/* A message, note or report, with the options in it as that system writes them: "--max-degree"
 * becomes "option MaxDegree" for Macaulay2, and "--decimal comma" becomes "Decimal => "comma"". */
BL_API bl_value *bl_spell_options(const char *text, const char *format);

BL_END_DECLARATIONS

#endif

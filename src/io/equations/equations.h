/* Reading equations, as people write them and as other programs do.
 *
 * Each part of a text is understood, passed over with a note, or refused with its line and column.
 * A ring, a call, a count or a characteristic never becomes an equation or a variable.
 *
 * bl_read_equations gives a record with these keys, the last four only if the text needs them.
 *
 *   variables       the names of the n unknowns.
 *   polynomials     one for each equation, descending in lex, in n + k variables: the unknowns,
 *                   and then the k constants.
 *   parameter       the name of the symbol that the coefficients are rational functions of.
 *   characteristic  a prime, as an integer. The coefficients are still the rationals as written.
 *   constants       k records {"name": text, "square": integer}. Each stands for the principal
 *                   square root of its "square": the imaginary unit for -1, and otherwise the
 *                   positive root of a positive integer. No product of some of the squares is a
 *                   square, so the constants generate a field of degree 2^k. No polynomial holds a
 *                   constant to a power above 1, and the relations c^2 = square are not listed.
 *   denominators    distinct polynomials in the same n + k variables, each with an unknown in it.
 *
 * The solutions of the text are the zeros of "polynomials", with each constant at its value, at
 * which no denominator vanishes; the multiplicities agree too. An equation that divides by an
 * unknown or a constant is given as its numerator. "constants" and "denominators" never come with
 * "parameter" or "characteristic". */
#ifndef BL_IO_EQUATIONS_EQUATIONS_H
#define BL_IO_EQUATIONS_EQUATIONS_H

#include <borderline/io.h>

#endif

/* Polynomials near measured points. Point i moves to p_i + eps_i u, where eps_i is its tolerance
 * and u lies in the unit ball or cube.
 *
 *   claim.h    the points, the tolerance and the order ideal that a question is about
 *   powers.h   the powers of u, and the Taylor coefficients of polynomials in balls
 *   taylor.h   a basis of the order ideal's span, expanded about every point in doubles
 *   range.h    lower bounds for a polynomial in u
 *   witness.h  what shows that a claim is false
 *
 * Every slack and every bound here is rigorous, and includes its own rounding, provided that
 * doubles round to nearest. What is only a guess says so. Results are the same on every processor,
 * and with any number of threads. */
#ifndef BL_LOCAL_LOCAL_H
#define BL_LOCAL_LOCAL_H

#include "local/range.h"
#include "local/taylor.h"

#endif

/* FLINT's and Arb's own types, in and out. This header is optional: borderline.h leaves it out, and
 * a program that includes it links with FLINT itself. It also brings bl_points_from_doubles. */
#ifndef BORDERLINE_FLINT_H
#define BORDERLINE_FLINT_H

#include <borderline/borderline.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/arb.h>
#else
#include <acb.h>
#include <arb.h>
#endif

BL_BEGIN_DECLARATIONS

/* As bl_points_new, with a point in each row of the matrix. */
BL_API bl_status bl_points_from_fmpq_mat(bl_points **points, const fmpq_mat_t rows,
                                         const bl_value *variables, bl_context *context);

/* The functions bl_value_get_* write to an initialised output. Given NULL, or a value that the
 * output cannot hold, they return false and leave the output as it was. */

/* An integer or a rational, but no ball. */
BL_API bool bl_value_get_fmpq(fmpq_t number, const bl_value *value);

/* An enclosure of an integer, a rational or a whole ball, with a midpoint of `precision` bits,
 * which must be 2 or more. */
BL_API bool bl_value_get_arb(arb_t ball, const bl_value *value, slong precision);

/* The same, also for a record with "re" and "im", such as a coordinate of a zero. */
BL_API bool bl_value_get_acb(acb_t ball, const bl_value *value, slong precision);

/* A term, or a polynomial with rational coefficients. The ring must have as many variables, which
 * stand for the result's "variables" in turn; its ordering is free. A value does not know its
 * field: where the result's "characteristic" is a prime, use bl_value_get_nmod_mpoly. */
BL_API bool bl_value_get_fmpq_mpoly(fmpq_mpoly_t polynomial, const bl_value *value,
                                    const fmpq_mpoly_ctx_t ring);

/* The same where coefficients may be balls: each true coefficient lies within the same term's in
 * `rad` of that in `mid`. */
BL_API bool bl_value_get_fmpq_mpoly_ball(fmpq_mpoly_t mid, fmpq_mpoly_t rad, const bl_value *value,
                                         const fmpq_mpoly_ctx_t ring);

/* A term or a polynomial modulo the ring's modulus, which should be the result's "characteristic"
 * unless that is 0. False if a denominator has no inverse. */
BL_API bool bl_value_get_nmod_mpoly(nmod_mpoly_t polynomial, const bl_value *value,
                                    const nmod_mpoly_ctx_t ring);

typedef enum {
    BL_VERDICT_NONE = 0, /* the result says nothing about stability */
    BL_VERDICT_STABLE = 1,
    BL_VERDICT_UNSTABLE = 2,
    BL_VERDICT_UNDECIDED = 3
} bl_stability_verdict;

/* The "verdict" in the "stability" of a result of bl_basis or bl_verify. */
BL_API bl_stability_verdict bl_result_verdict(const bl_value *result);

BL_END_DECLARATIONS

#endif

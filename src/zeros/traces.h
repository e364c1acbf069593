/* The traces of a quotient algebra over Q. Tr(f) is the sum of f over the zeros, each counted with
 * its multiplicity, so the traces of powers are power sums. */
#ifndef BL_ZEROS_TRACES_H
#define BL_ZEROS_TRACES_H

#include "quotient/quotient.h"

/* A rational univariate representation. For a linear form u that takes a different value at each
 * zero p, the roots of `characteristic` are the u(p), with the multiplicities of the zeros, and
 * coordinate j of p is numerators[j] / denominator at u(p). */
typedef struct {
    slong nvars;
    fmpz_poly_t characteristic;
    fmpq_poly_t denominator;
    fmpq_poly_struct *numerators;
    struct bl_traces *traces;
} bl_univariate;

/* For a border basis over Q of an ideal that is not the unit ideal, which it borrows with the
 * context. It finds only the traces. Clear the form even if this fails. */
bl_status bl_univariate_init(bl_univariate *form, const bl_prebasis *basis, bl_context *context);
void bl_univariate_clear(bl_univariate *form);
/* Finds the form's polynomials. */
bl_status bl_univariate_separate(bl_univariate *form);
/* The number of distinct zeros. */
bl_status bl_univariate_count(slong *count, const bl_univariate *form);
/* The polynomial whose roots are the values that the variable takes at the zeros. */
bl_status bl_univariate_eliminate(fmpz_poly_t polynomial, const bl_univariate *form,
                                  slong variable);

/* LAPACK's eigenvectors and FLINT's characteristic polynomials cannot be interrupted, and take some
 * seconds at this size. */
enum { BL_MOST_FOR_EIGENVALUES = 1200 };

/* Adds the matrix of a random multiple of a variable modulo a prime, or for -1 of all variables.
 * False if the prime divides a denominator. */
bool bl_reduce_linear_form(nmod_mat_t matrix, const bl_prebasis *basis, slong variable);

/* The coefficient of a variable in the linear form to try. They come from a range that grows with
 * the attempt, so that no finite set of hyperplanes holds them all. */
slong bl_trial_weight(slong attempt, slong variable);

#endif

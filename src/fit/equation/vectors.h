/* Vectors of rationals that are mostly 0, as a fit's polynomials are. */
#ifndef BL_FIT_EQUATION_VECTORS_H
#define BL_FIT_EQUATION_VECTORS_H

#include "core/rationals.h"

slong bl_count_nonzero(const fmpq *vector, slong length);
/* to -= factor * from. `factor` is not among `to`. */
void bl_subtract_multiple(fmpq *to, const fmpq_t factor, const fmpq *from, slong length);
/* The sum of `count` rows, each times its factor. */
void bl_combine_rows(fmpq *sum, const fmpq *factors, const fmpq *rows, slong count, slong length);

#endif

/* Exact linear algebra over Q. Each result is proved, and each call polls and uses the threads.
 * Outputs are initialised by the caller and alias no input. */
#ifndef BL_LINALG_EXACT_EXACT_H
#define BL_LINALG_EXACT_EXACT_H

#include "core/context.h"

/* For a square A, solves A X = B, or proves that A is singular and leaves X undefined. */
bl_status bl_exact_solve(bool *regular, fmpq_mat_t X, const fmpq_mat_t A, const fmpq_mat_t B,
                         bl_context *context);

/* The same in integers: column j of the solution is column j of X over denominators[j] > 0, not
 * always in lowest terms. */
bl_status bl_exact_solve_integer(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context);

/* The reduced row echelon form R, of A's shape. pivots[0 .. rank - 1] are, ascending, the columns
 * independent of those before them, and column j of A is sum_i R[i][j] * (column pivots[i]).
 * `pivots` has room for min(rows, columns). R may be NULL. */
bl_status bl_exact_rref(slong *rank, slong *pivots, fmpq_mat_t R, const fmpq_mat_t A,
                        bl_context *context);

bl_status bl_exact_rank(slong *rank, const fmpz_mat_t matrix, bl_context *context);

/* Writes X->r entries a and then X->c entries b. Several threads may call it at once. */
typedef void (*bl_row_source)(fmpq *row, slong index, const void *data);
/* Is a X = b for each of `count` rows? They are never all in memory. */
bl_status bl_exact_check_rows(bool *hold, const fmpq_mat_t X, slong count, bl_row_source source,
                              const void *data, bl_context *context);

/* The fraction of those sizes that is congruent to `residue`, if any. Together the sizes must be at
 * least 3 bits short of the modulus. */
bool bl_reconstruct_fraction(fmpq_t fraction, const fmpz_t residue, const fmpz_t modulus,
                             slong numerator_bits, slong denominator_bits);

#endif

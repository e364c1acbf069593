/* The p-adic digits of the solution of an integer system (Dixon's lifting), by BLAS. Every double
 * is an integer and every sum of absolute products stays below 2^53, so that nothing is rounded,
 * in whatever order BLAS adds. Digits are balanced: |digit| < p / 2. */
#ifndef BL_LINALG_EXACT_PADIC_H
#define BL_LINALG_EXACT_PADIC_H

#include "core/context.h"
#include "core/pool.h"

/* A square matrix, split into digits. Threads may share it. */
typedef struct {
    slong size;
    ulong prime;
    slong digit_bits; /* 2^digit_bits < prime */
    double *inverse;  /* of the matrix, modulo the prime */
    double *low;      /* the units of each entry */
    double *high;     /* a column for each further digit of each column */
    slong high_count;
    slong *high_start; /* for each column, and one more: where its digits start in `high` */
    bl_pool pool;
} bl_padic_matrix;

/* For right sides of up to `right_bits` bits. Each attempt takes another prime. It is not `usable`
 * if A is singular modulo that prime, or if no prime is left. Clear it in any case. */
bl_status bl_padic_matrix_init(bool *usable, bl_padic_matrix *matrix, const fmpz_mat_t A,
                               slong right_bits, slong attempt, bl_context *context);
void bl_padic_matrix_clear(bl_padic_matrix *matrix);

/* How many digits a number of so many bits can have. */
slong bl_padic_length(const bl_padic_matrix *matrix, slong bits);
/* Writes the digits `stride` apart, lowest first, and no leading zeros. */
void bl_padic_split(double *digits, slong stride, const fmpz_t number, ulong prime);

/* Z with A Z = multiplier * (some columns of B) modulo prime^steps. */
typedef struct {
    const bl_padic_matrix *matrix;
    slong width, steps;
    int32_t *digits; /* by step, then column, then row */
    double *right, *multiplier;
    slong right_length, multiplier_length;
    double *residual, *reduced, *newest, *history;
    bl_pool pool;
} bl_padic_solution;

void bl_padic_solution_init(bl_padic_solution *solution, const bl_padic_matrix *matrix,
                            const fmpz_mat_t B, slong first, slong width, const fmpz_t multiplier);
void bl_padic_solution_clear(bl_padic_solution *solution);
/* Continues to that many steps. */
bl_status bl_padic_lift(bl_padic_solution *solution, slong steps, bl_context *context);
/* One column of Z, each entry the residue nearest to 0. */
bl_status bl_padic_column(fmpz *entries, const bl_padic_solution *solution, slong column,
                          bl_context *context);

#endif

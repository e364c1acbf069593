/* Balls of doubles. The bounds hold in every rounding mode, for any order of summation, with or
 * without fused multiply-adds, and where subnormal numbers are flushed to zero. */
#ifndef BL_COEFFICIENTS_DOUBLES_H
#define BL_COEFFICIENTS_DOUBLES_H

#include "coefficients/kernels.h"

#include <math.h>

typedef struct {
    double mid, rad;
} bl_double_ball;

#define BL_DOUBLE_ULP 0x1p-52
/* No product of numbers below HUGE overflows. TINY covers all that underflow can lose in a sum of
 * such products, and its square is a normal number. */
#define BL_DOUBLE_HUGE 0x1p400
#define BL_DOUBLE_TINY 0x1p-500

/* The ball about a rounded midpoint, given a radius that was itself rounded up to 12 times. */
static inline bl_double_ball bl_double_enclose(double mid, double rad)
{
    if (!(fabs(mid) < BL_DOUBLE_HUGE && rad < BL_DOUBLE_HUGE)) {
        return (bl_double_ball){0, INFINITY};
    }
    return (bl_double_ball){mid,
                            (rad + BL_DOUBLE_ULP * fabs(mid)) * (1 + 0x1p-47) + BL_DOUBLE_TINY};
}

/* |computed - sum a_i b_i| <= gamma(n) sum |a_i b_i| for n < 2^44 terms, underflow aside. */
static inline double bl_double_gamma(slong terms)
{
    return (double)(terms + 2) * (1.01 * BL_DOUBLE_ULP);
}

/* An upper bound of a sum of nonnegative terms, each rounded up to 8 times, given its computed
 * value. */
static inline double bl_double_sum_bound(double sum, slong terms)
{
    return sum * (1 + 2 * bl_double_gamma(terms + 12)) + 0x1p-960;
}

static inline bl_double_ball *bl_double_at(bl_vector x, slong index)
{
    return bl_number_at(x, index);
}

/* A new array, row by row, of the midpoints or else of weight * |midpoint| + radius. */
double *bl_double_flatten(bl_matrix A, bool midpoints, double weight);

void *bl_double_pack(bl_pool *pool, bl_vector x);
void bl_double_unpack(bl_vector out, bl_packed column, slong start);
void bl_double_combine(bl_vector out, const bl_packed *columns, bl_vector x);
void bl_double_correlate(bl_vector out, const bl_packed *columns, bl_vector x);
void bl_double_addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess);
bl_status bl_double_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b);

#endif

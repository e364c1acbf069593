#include "linalg/dense/dense.h"

#include <stdint.h>

/* What is left of a unit vector after a projection is noise below a few hundred roundings. */
static const double NOISE = 1e-13;

void bl_dense_add_multiple(double *restrict sum, double factor, const double *restrict vector,
                           slong length)
{
    slong i = 0;
    for (; i + 4 <= length; i += 4) {
        sum[i] += factor * vector[i];
        sum[i + 1] += factor * vector[i + 1];
        sum[i + 2] += factor * vector[i + 2];
        sum[i + 3] += factor * vector[i + 3];
    }
    for (; i < length; i++) {
        sum[i] += factor * vector[i];
    }
}

void bl_dense_scale(double *vector, double factor, slong length)
{
    for (slong i = 0; i < length; i++) {
        vector[i] *= factor;
    }
}

double bl_dense_largest(const double *vector, slong length)
{
    double largest = 0;
    for (slong i = 0; i < length; i++) {
        largest = FLINT_MAX(largest, fabs(vector[i]));
    }
    return largest;
}

double bl_dense_normalise(double *vector, slong length)
{
    double largest = bl_dense_largest(vector, length);
    if (!(largest > 1e-300)) {
        return 0;
    }
    /* Scaling first keeps the squares in range. */
    bl_dense_scale(vector, 1 / largest, length);
    double norm = bl_dense_norm(vector, length);
    bl_dense_scale(vector, 1 / norm, length);
    return norm * largest;
}

void bl_dense_project(double *vector, const double *rows, slong count, slong length)
{
    for (slong r = 0; r < 2 * count; r++) {
        const double *row = rows + r % count * length;
        bl_dense_add_multiple(vector, -bl_dense_dot(vector, row, length), row, length);
    }
}

bool bl_dense_orthogonalise(double *vector, const double *rows, slong count, slong length)
{
    bl_dense_normalise(vector, length);
    bl_dense_project(vector, rows, count, length);
    if (bl_dense_normalise(vector, length) > NOISE) {
        return true;
    }
    BL_ZERO(vector, length);
    return false;
}

double bl_scaled_double(const fmpq_t number, slong exponent)
{
    if (fmpz_bits(fmpq_numref(number)) <= 53 && fmpz_bits(fmpq_denref(number)) <= 53 &&
        FLINT_ABS(exponent) < 900) {
        return ldexp(fmpz_get_d(fmpq_numref(number)) / fmpz_get_d(fmpq_denref(number)),
                     (int)-exponent);
    }
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, 53, ARF_RND_NEAR);
    arf_mul_2exp_si(rounded, rounded, -exponent);
    double result = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    return result;
}

bool bl_dense_to_integers(double *vector, slong length, int bits)
{
    double largest = 0;
    for (slong j = 0; j < length; j++) {
        if (!isfinite(vector[j])) {
            return false;
        }
        largest = FLINT_MAX(largest, fabs(vector[j]));
    }
    double top = (double)(INT64_C(1) << bits);
    for (slong j = 0; largest > 0 && j < length; j++) {
        vector[j] = (double)(int64_t)(vector[j] / largest * top);
    }
    return largest > 0;
}

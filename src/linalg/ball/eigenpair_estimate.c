/* Inverse iteration from above. Its Cholesky factorisations are the proofs too, so neither they
 * nor the enclosures depend on the BLAS. */
#include "linalg/ball/eigenpair_estimate.h"

#include "linalg/dense/dense.h"

#include <string.h>

enum {
    POWER_STEPS = 4,   /* cheap steps, to start the factorisations near the answer */
    MOST_ROUNDS = 200, /* several times what halving alone needs to reach the last bit */
    POLL_SIZE = 64     /* a smaller matrix is factorised in a fraction of a millisecond */
};

/* Factors M = shift * I - entries + weight * vector * vector^T. On success L L^T = M + E with
 * |E| <= gamma_(n+3) |L| |L^T|, so that M + slack * I is positive definite. */
static bool factorise(double *factor, const bl_estimate *guess, double shift, double weight)
{
    slong size = guess->size;
    for (slong i = 0; i < size; i++) {
        double *row = factor + i * size;
        for (slong j = 0; j <= i; j++) {
            row[j] = (i == j ? shift : 0) - guess->entries[i * size + j] +
                     weight * guess->vector[i] * guess->vector[j];
        }
    }
    bool definite = bl_dense_cholesky(factor, size);
    /* Smaller pivots would overflow the inverse iteration. */
    for (slong i = 0; definite && i < size; i++) {
        definite = factor[i * size + i] > 0x1p-100;
    }
    return definite;
}

/* Twice what covers that E, the roundings in M, and those in a Rayleigh quotient, for a shift and a
 * weight up to `high`: the trace of M is at most n (2 high + 2). Underflow is far below it. */
static double slack(const bl_estimate *guess)
{
    return 0x1p-50 * (double)(guess->size + 8) * (double)guess->size * (guess->high + 1);
}

void bl_estimate_solve(double *vector, const bl_estimate *guess)
{
    bl_dense_solve_cholesky(vector, guess->factor, vector, guess->size);
}

/* Normalises the vector, sets its image and Rayleigh quotient, and returns the residual's norm. */
static double assess(bl_estimate *guess)
{
    slong size = guess->size;
    double scale = 1 / bl_dense_norm(guess->vector, size);
    for (slong i = 0; i < size; i++) {
        guess->vector[i] *= scale;
    }
    for (slong i = 0; i < size; i++) {
        guess->image[i] = bl_dense_dot(guess->entries + i * size, guess->vector, size);
    }
    guess->rayleigh = bl_dense_dot(guess->vector, guess->image, size);
    double square = 0;
    for (slong i = 0; i < size; i++) {
        double difference = guess->image[i] - guess->rayleigh * guess->vector[i];
        square += difference * difference;
    }
    return sqrt(square);
}

static bool convert(bl_estimate *guess, const bl_symmetric *matrix)
{
    slong size = matrix->size;
    slong top = 0;
    for (slong i = 1; i < size; i++) {
        const arf_struct *entry = arb_midref(matrix->entries + i * (size + 1));
        top = arf_cmp(entry, arb_midref(matrix->entries + top * (size + 1))) > 0 ? i : top;
    }
    const arf_struct *largest = arb_midref(matrix->entries + top * (size + 1));
    bool usable = !arf_is_special(largest) && !COEFF_IS_MPZ(ARF_EXP(largest));
    guess->exponent = usable ? ARF_EXP(largest) : 0;
    arf_t scaled;
    arf_init(scaled);
    for (slong i = 0; usable && i < size; i++) {
        for (slong j = 0; j <= i; j++) {
            arb_srcptr entry = matrix->entries + i * size + j;
            arf_mul_2exp_si(scaled, arb_midref(entry), -guess->exponent);
            double rounded = arf_get_d(scaled, ARF_RND_DOWN);
            guess->entries[i * size + j] = guess->entries[j * size + i] = rounded;
            usable = usable && fabs(rounded) <= 2;
            mag_max(guess->error, guess->error, arb_radref(entry));
        }
        /* Uneven, so that no symmetry makes it orthogonal to the eigenvector. */
        guess->vector[i] = (i == top) + 1 / (sqrt((double)i + 2) * 64);
    }
    arf_clear(scaled);
    mag_mul_ui(guess->error, guess->error, (ulong)size);
    mag_add(guess->error, guess->error, matrix->error);
    return usable;
}

/* Lowers `high` to the eigenvalue, by the residual where that works and by bisection where not. */
static bl_status iterate(bool *found, bl_estimate *guess, bl_context *context)
{
    double residual = assess(guess);
    for (int step = 0; step < POWER_STEPS; step++) {
        memcpy(guess->vector, guess->image, (size_t)guess->size * sizeof(double));
        residual = assess(guess);
    }
    double low = 0;
    guess->high = (double)guess->size + 1;
    for (int round = 0; round < MOST_ROUNDS && !*found && isfinite(guess->rayleigh); round++) {
        BL_TRY(guess->size > POLL_SIZE ? bl_poll(context) : BL_OK);
        low = fmax(low, guess->rayleigh);
        double least = 0x1p-49 * (double)(guess->size + 8) * low;
        double shift = low + fmax(least, fmin(residual, (guess->high - low) / 2));
        if (!factorise(guess->factor, guess, shift, 0)) {
            low = shift;
            residual = INFINITY;
            continue;
        }
        guess->high = shift;
        for (int step = 0; step < 3; step++) {
            bl_estimate_solve(guess->vector, guess);
        }
        residual = assess(guess);
        *found = shift <= low + 2 * least && isfinite(guess->rayleigh);
    }
    return BL_OK;
}

bl_status bl_estimate_init(bool *found, bl_estimate *guess, const bl_symmetric *matrix,
                           bl_context *context)
{
    slong size = matrix->size;
    *guess = (bl_estimate){.size = size, .entries = BL_NEW(double, 2 * size * (size + 1))};
    guess->factor = guess->entries + size * size;
    guess->vector = guess->factor + size * size;
    guess->image = guess->vector + size;
    mag_init(guess->error);
    *found = false;
    return convert(guess, matrix) ? iterate(found, guess, context) : BL_OK;
}

void bl_estimate_clear(bl_estimate *guess)
{
    bl_free(guess->entries);
    mag_clear(guess->error);
}

void bl_estimate_widen(arb_t bound, double scaled, const bl_estimate *guess)
{
    arb_set_d(bound, scaled);
    mag_set_d(arb_radref(bound), slack(guess));
    arb_mul_2exp_si(bound, bound, guess->exponent);
    arb_add_error_mag(bound, guess->error);
}

/* If t I - A + w x x^T is positive definite, A has at most one eigenvalue above t. */
bool bl_estimate_second(arb_t bound, const bl_estimate *guess)
{
    double *factor = BL_NEW(double, guess->size * guess->size);
    bool found = false;
    for (int bits = 1; bits < 44 && !found; bits += 1 + bits / 2) {
        double shift = guess->rayleigh * (1 - ldexp(1, -bits));
        found = factorise(factor, guess, shift, guess->high);
        bl_estimate_widen(bound, shift, guess);
    }
    bl_free(factor);
    return found;
}

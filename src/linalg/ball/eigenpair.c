/* Inverse iteration from above. Its Cholesky factorisations are the proofs too, so neither they
 * nor the enclosures depend on the BLAS. */
#include "linalg/ball/ball.h"

#include "linalg/dense/dense.h"

enum {
    GUARD_BITS = 32,   /* keep the rounding of a sum over a row below the accuracy asked for */
    POWER_STEPS = 4,   /* cheap steps, to start the factorisations near the answer */
    INVERSE_STEPS = 3, /* for each factorisation, which costs more than they do */
    FINEST_GAP = 44,   /* in bits; the slack would hide a smaller gap between eigenvalues */
    MOST_ROUNDS = 200, /* several times what halving alone needs to reach the last bit */
    POLL_SIZE = 64     /* a smaller matrix is factorised in a fraction of a millisecond */
};

/* The eigenpair in doubles. The eigenvalue is between `rayleigh` and `high`, once widened. */
typedef struct {
    slong size, exponent;
    double *entries; /* the midpoints over 2^exponent; none is above 2 in size */
    double *factor;  /* Cholesky's, of high * I - entries */
    double *vector, *image;
    double rayleigh, high;
    mag_ptr error; /* the radii and the matrix's own error, unscaled */
    bl_pool pool;
} estimate;

/* Factors M = shift * I - entries + weight * vector * vector^T. On success L L^T = M + E with
 * |E| <= gamma_(n+3) |L| |L^T|, so that M + slack * I is positive definite. */
static bool factorise(double *factor, const estimate *guess, double shift, double weight)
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
static double slack(const estimate *guess)
{
    return 0x1p-50 * (double)(guess->size + 8) * (double)guess->size * (guess->high + 1);
}

/* Normalises the vector, sets its image and Rayleigh quotient, and returns the residual's norm. */
static double assess(estimate *guess)
{
    slong size = guess->size;
    bl_dense_scale(guess->vector, 1 / bl_dense_norm(guess->vector, size), size);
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

static bool convert(estimate *guess, const bl_symmetric *matrix)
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
static bl_status iterate(bool *found, estimate *guess, bl_context *context)
{
    double residual = assess(guess);
    for (int step = 0; step < POWER_STEPS; step++) {
        BL_COPY(guess->vector, guess->image, guess->size);
        residual = assess(guess);
    }
    double low = 0;
    guess->high = (double)guess->size + 1;
    for (int round = 0; round < MOST_ROUNDS && !*found && isfinite(guess->rayleigh); round++) {
        BL_TRY(guess->size > POLL_SIZE ? bl_poll(context) : BL_OK);
        low = fmax(low, guess->rayleigh);
        /* A smaller step would be lost in the rounding of the factorisation. */
        double least = 0x1p-49 * (double)(guess->size + 8) * low;
        double shift = low + fmax(least, fmin(residual, (guess->high - low) / 2));
        if (!factorise(guess->factor, guess, shift, 0)) {
            low = shift;
            residual = INFINITY;
            continue;
        }
        guess->high = shift;
        for (int step = 0; step < INVERSE_STEPS; step++) {
            bl_dense_solve_cholesky(guess->vector, guess->factor, guess->vector, guess->size);
        }
        residual = assess(guess);
        *found = shift <= low + 2 * least && isfinite(guess->rayleigh);
    }
    return BL_OK;
}

/* Clear the estimate's pool even if this fails. */
static bl_status find_estimate(bool *found, estimate *guess, const bl_symmetric *matrix,
                               bl_context *context)
{
    slong size = matrix->size;
    *guess = (estimate){.size = size};
    guess->entries = bl_pool_doubles(&guess->pool, size * size);
    guess->factor = bl_pool_doubles(&guess->pool, size * size);
    guess->vector = bl_pool_doubles(&guess->pool, size);
    guess->image = bl_pool_doubles(&guess->pool, size);
    guess->error = bl_pool_mags(&guess->pool, 1);
    return convert(guess, matrix) ? iterate(found, guess, context) : BL_OK;
}

/* A bound that holds for the doubles, widened to one for the true matrix. */
static void widen(arb_t bound, double scaled, const estimate *guess)
{
    arb_set_d(bound, scaled);
    mag_set_d(arb_radref(bound), slack(guess));
    arb_mul_2exp_si(bound, bound, guess->exponent);
    arb_add_error_mag(bound, guess->error);
}

/* If t I - A + w x x^T is positive definite, A has at most one eigenvalue above t. So where this
 * succeeds, the second eigenvalue is at most the upper end of the ball. */
static bool bound_second(arb_t bound, estimate *guess)
{
    double *factor = bl_pool_doubles(&guess->pool, guess->size * guess->size);
    bool found = false;
    for (int bits = 1; bits < FINEST_GAP && !found; bits += 1 + bits / 2) {
        double shift = guess->rayleigh * (1 - ldexp(1, -bits));
        found = factorise(factor, guess, shift, guess->high);
        widen(bound, shift, guess);
    }
    return found;
}

bl_status bl_largest_eigenvalue(arb_t value, const bl_symmetric *matrix, bl_context *context)
{
    estimate guess;
    bool found = false;
    bl_status status = find_estimate(&found, &guess, matrix, context);
    arb_indeterminate(value);
    if (found) {
        arb_ptr high = bl_pool_balls(&guess.pool, 1);
        widen(value, guess.rayleigh, &guess);
        widen(high, guess.high, &guess);
        arb_union(value, value, high, FLINT_BITS);
    }
    bl_pool_clear(&guess.pool);
    return status;
}

/* Sets an exact `value`, residual = A x - value * x, and distance >= |residual| / |x|. */
static void measure(arb_t value, arb_ptr residual, mag_t distance, arb_srcptr vector,
                    const bl_symmetric *matrix, slong precision)
{
    slong size = matrix->size;
    arb_t square;
    mag_t part;
    arb_init(square);
    mag_init(part);
    for (slong i = 0; i < size; i++) {
        arb_dot(residual + i, NULL, 0, matrix->entries + i * size, 1, vector, 1, size, precision);
    }
    arb_dot(square, NULL, 0, vector, 1, vector, 1, size, precision);
    arb_dot(value, NULL, 0, vector, 1, residual, 1, size, precision);
    arb_div(value, value, square, precision);
    mag_zero(arb_radref(value));
    mag_zero(distance);
    for (slong i = 0; i < size; i++) {
        arb_submul(residual + i, value, vector + i, precision);
        arb_get_mag(part, residual + i);
        mag_addmul(distance, part, part);
    }
    arb_get_mag_lower(part, square);
    mag_div(distance, distance, part);
    mag_sqrt(distance, distance);
    arb_clear(square);
    mag_clear(part);
}

/* A step of inverse iteration, as a correction, so that doubles are enough for it. */
static void correct(arb_ptr vector, arb_ptr residual, slong exponent, const estimate *guess,
                    slong precision)
{
    for (slong i = 0; i < guess->size; i++) {
        arb_mul_2exp_si(residual + i, residual + i, -exponent);
        guess->image[i] = arf_get_d(arb_midref(residual + i), ARF_RND_DOWN);
    }
    bl_dense_solve_cholesky(guess->image, guess->factor, guess->image, guess->size);
    for (slong i = 0; i < guess->size; i++) {
        arb_set_d(residual + i, guess->image[i]);
        arb_mul_2exp_si(residual + i, residual + i, exponent - guess->exponent);
        arb_add(vector + i, vector + i, residual + i, precision);
        mag_zero(arb_radref(vector + i));
    }
}

/* Leaves the residual's bound as the radius of `value`: some eigenvalue lies in that ball. */
static bl_status refine(arb_t value, arb_ptr vector, estimate *guess, const bl_symmetric *matrix,
                        slong bits, bl_context *context)
{
    arb_ptr residual = bl_pool_balls(&guess->pool, matrix->size);
    mag_ptr distance = bl_pool_mags(&guess->pool, 1);
    for (slong i = 0; i < matrix->size; i++) {
        arb_set_d(vector + i, guess->vector[i]);
    }
    for (slong before = guess->exponent + 8;;) {
        measure(value, residual, distance, vector, matrix, bits + GUARD_BITS);
        if (mag_cmp_2exp_si(distance, guess->exponent - bits) <= 0 ||
            mag_cmp_2exp_si(distance, before - 2) >= 0) {
            break;
        }
        before = MAG_EXP(distance);
        correct(vector, residual, before, guess, bits + GUARD_BITS);
        BL_TRY(bl_poll(context));
    }
    mag_add(arb_radref(value), distance, matrix->error);
    return BL_OK;
}

/* The sine of the angle to the eigenvector is at most residual / gap, and the chord twice that. */
static void enclose_vector(arb_ptr vector, slong size, const arb_t value, const arb_t second,
                           slong precision, bl_pool *pool)
{
    arb_ptr norm = bl_pool_balls(pool, 2);
    arb_ptr chord = norm + 1;
    arb_dot(norm, NULL, 0, vector, 1, vector, 1, size, precision);
    arb_rsqrt(norm, norm, precision);
    _arb_vec_scalar_mul(vector, vector, size, norm, precision);
    arb_sub(norm, value, second, precision);
    arb_get_rad_arb(chord, value);
    arb_div(chord, chord, norm, MAG_BITS);
    arb_mul_2exp_si(chord, chord, 1);
    for (slong i = 0; i < size; i++) {
        arb_add_error(vector + i, chord);
    }
}

bl_status bl_largest_eigenpair(arb_t value, arb_ptr vector, const bl_symmetric *matrix, slong bits,
                               bl_context *context)
{
    estimate guess;
    bool found = false;
    bl_status status = find_estimate(&found, &guess, matrix, context);
    arb_ptr second = bl_pool_balls(&guess.pool, 1);
    found = found && bound_second(second, &guess);
    if (found) {
        status = refine(value, vector, &guess, matrix, bits, context);
    }
    if (found && arb_gt(value, second)) {
        enclose_vector(vector, matrix->size, value, second, bits + GUARD_BITS, &guess.pool);
    } else {
        arb_indeterminate(value);
    }

    bl_pool_clear(&guess.pool);
    return status;
}

#include "linalg/ball/eigenpair_estimate.h"

/* The guard bits keep the rounding of a sum over a row below the accuracy that is asked for. */
enum { GUARD_BITS = 32, WORD_PRECISION = 64 };

bl_status bl_largest_eigenvalue(arb_t value, const bl_symmetric *matrix, bl_context *context)
{
    bl_estimate guess;
    bool found = false;
    bl_status status = bl_estimate_init(&found, &guess, matrix, context);
    arb_indeterminate(value);
    if (found) {
        arb_t high;
        arb_init(high);
        bl_estimate_widen(value, guess.rayleigh, &guess);
        bl_estimate_widen(high, guess.high, &guess);
        arb_union(value, value, high, WORD_PRECISION);
        arb_clear(high);
    }
    bl_estimate_clear(&guess);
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
static void correct(arb_ptr vector, arb_ptr residual, slong exponent, const bl_estimate *guess,
                    slong precision)
{
    for (slong i = 0; i < guess->size; i++) {
        arb_mul_2exp_si(residual + i, residual + i, -exponent);
        guess->image[i] = arf_get_d(arb_midref(residual + i), ARF_RND_DOWN);
    }
    bl_estimate_solve(guess->image, guess);
    for (slong i = 0; i < guess->size; i++) {
        arb_set_d(residual + i, guess->image[i]);
        arb_mul_2exp_si(residual + i, residual + i, exponent - guess->exponent);
        arb_add(vector + i, vector + i, residual + i, precision);
        mag_zero(arb_radref(vector + i));
    }
}

/* Leaves the residual's bound as the radius of `value`: some eigenvalue lies in that ball. */
static bl_status refine(arb_t value, arb_ptr vector, const bl_estimate *guess,
                        const bl_symmetric *matrix, slong bits, bl_context *context)
{
    arb_ptr residual = _arb_vec_init(matrix->size);
    mag_t distance;
    mag_init(distance);
    for (slong i = 0; i < matrix->size; i++) {
        arb_set_d(vector + i, guess->vector[i]);
    }
    bl_status status = BL_OK;
    for (slong before = guess->exponent + 8; status == BL_OK; status = bl_poll(context)) {
        measure(value, residual, distance, vector, matrix, bits + GUARD_BITS);
        if (mag_cmp_2exp_si(distance, guess->exponent - bits) <= 0 ||
            mag_cmp_2exp_si(distance, before - 2) >= 0) {
            break;
        }
        before = MAG_EXP(distance);
        correct(vector, residual, before, guess, bits + GUARD_BITS);
    }
    mag_add(arb_radref(value), distance, matrix->error);
    mag_clear(distance);
    _arb_vec_clear(residual, matrix->size);
    return status;
}

/* The sine of the angle to the eigenvector is at most residual / gap, and the chord twice that. */
static void enclose_vector(arb_ptr vector, slong size, const arb_t value, const arb_t second,
                           slong precision)
{
    arb_t norm;
    arb_t chord;
    arb_init(norm);
    arb_init(chord);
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
    arb_clear(norm);
    arb_clear(chord);
}

bl_status bl_largest_eigenpair(arb_t value, arb_ptr vector, const bl_symmetric *matrix, slong bits,
                               bl_context *context)
{
    bl_estimate guess;
    arb_t second;
    arb_init(second);
    bool found = false;
    bl_status status = bl_estimate_init(&found, &guess, matrix, context);
    found = found && bl_estimate_second(second, &guess);
    if (found) {
        status = refine(value, vector, &guess, matrix, bits, context);
    }
    if (found && arb_gt(value, second)) {
        enclose_vector(vector, matrix->size, value, second, bits + GUARD_BITS);
    } else {
        arb_indeterminate(value);
    }
    arb_clear(second);
    bl_estimate_clear(&guess);
    return status;
}

#include "zeros/power_sums.h"

/* Newton's identities, k c_k = -(c_(k-1) s_1 + ... + c_0 s_k). FLINT's own cannot be interrupted.
 */
bl_status bl_polynomial_of_power_sums(fmpz_poly_t polynomial, const fmpq_poly_t sums, slong degree,
                                      bl_context *context)
{
    fmpq_poly_t monic;
    fmpq_t coefficient;
    fmpq_poly_init(monic);
    fmpq_init(coefficient);
    fmpq_poly_one(monic);
    bl_status status = BL_OK;
    for (slong k = 1; status == BL_OK && k <= degree; k++) {
        _fmpz_vec_dot(fmpq_numref(coefficient), monic->coeffs, sums->coeffs + 1,
                      FLINT_MIN(k, sums->length - 1));
        fmpz_mul(fmpq_denref(coefficient), monic->den, sums->den);
        fmpz_mul_si(fmpq_denref(coefficient), fmpq_denref(coefficient), -k);
        fmpq_canonicalise(coefficient);
        fmpq_poly_shift_left(monic, monic, 1);
        fmpq_poly_set_coeff_fmpq(monic, 0, coefficient);
        status = bl_poll(context);
    }
    fmpq_poly_get_numerator(polynomial, monic);
    fmpq_poly_clear(monic);
    fmpq_clear(coefficient);
    return status;
}

/* The polynomial part of f(T) sum_i sums_i / T^(i+1) is the sum of the v(p) f(T) / (T - u(p)). */
void bl_interpolate_power_sums(fmpq_poly_t numerator, const fmpq_poly_t sums,
                               const fmpz_poly_t squarefree)
{
    slong degree = fmpz_poly_degree(squarefree);
    fmpq_poly_set_fmpz_poly(numerator, squarefree);
    fmpq_poly_reverse(numerator, numerator, degree + 1);
    fmpq_poly_mullow(numerator, numerator, sums, degree);
    fmpq_poly_reverse(numerator, numerator, degree);
}

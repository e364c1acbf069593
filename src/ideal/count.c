/* The number of solutions over Q, proved at less cost than that of the border basis. */
#include "ideal/ideal.h"

#include "core/primes.h"
#include "ideal/residues.h"

static bool divides_a_denominator(ulong prime, const bl_value *polynomials)
{
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        for (size_t k = 0; k < bl_value_length(polynomial); k++) {
            if (fmpz_fdiv_ui(fmpq_denref(bl_value_mid(bl_value_at(polynomial, k))), prime) == 0) {
                return true;
            }
        }
    }
    return false;
}

double bl_bezout_number(const bl_value *equations)
{
    double product = 1;
    slong count = 0;
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        if (bl_value_length(polynomial) > 0) {
            count++;
            product *= (double)bl_polynomial_degree(polynomial);
        }
    }
    return count == bl_record_length(equations, "variables") ? product : 0;
}

/* Each zero of a complete intersection modulo the prime lifts to an isolated zero over Q. If those
 * reach the product of the degrees, Bezout's theorem leaves room for nothing else. */
bl_status bl_count_by_prime(bl_terms *order_ideal, const bl_value *equations, bl_context *context)
{
    const bl_strategy strategy = {bl_algorithm_named(NULL), BL_DEGREVLEX, -1, .patience = 1};
    ulong prime = bl_trial_prime(BL_SMALL_PRIME_BITS, 0);
    while (divides_a_denominator(prime, bl_record_get(equations, "polynomials"))) {
        prime = bl_prime_below(prime);
    }
    bl_residues residues;
    bl_status status = bl_residues_init(&residues, equations, prime, &strategy, context);
    if (status == BL_OK && (double)residues.order_ideal.length == bl_bezout_number(equations)) {
        bl_terms_set(order_ideal, &residues.order_ideal);
        bl_terms_sort(order_ideal, BL_DEGREVLEX);
    }
    bl_residues_clear(&residues);
    return status;
}

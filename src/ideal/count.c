/* The number of solutions over Q, bounded at less cost than that of the border basis. */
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

/* The product of the degrees of as many nonzero equations as variables; else -1. */
static double bezout_number(const bl_value *polynomials, slong nvars)
{
    double product = 1;
    slong count = 0;
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        if (bl_value_length(polynomial) > 0) {
            count++;
            product *= (double)bl_polynomial_degree(polynomial);
        }
    }
    return count == nvars ? product : -1;
}

static bl_status fill_table(bl_prebasis *table, bl_residues *residues)
{
    bl_presentation ring = {.dependent = -1};
    bl_terms_init(&ring.terms, residues->corners.nvars);
    bl_terms_init(&ring.border, residues->corners.nvars);
    bl_terms_set(&ring.terms, &residues->order_ideal);
    bl_terms_sort(&ring.terms, BL_DEGREVLEX);
    bl_border(&ring.border, &ring.terms, BL_DEGREVLEX);
    bl_status status = bl_transform_basis(&ring, residues);
    if (status == BL_OK) {
        status = bl_presentation_table(table, &ring, &residues->exact);
    }
    bl_presentation_reset(&ring, residues);
    bl_terms_clear(&ring.terms);
    bl_terms_clear(&ring.border);
    return status;
}

/* Each zero of a complete intersection modulo the prime lifts to an isolated zero over Q. If those
 * reach the product of the degrees, Bezout's theorem leaves room for nothing else. */
bl_status bl_ideal_modulo_prime(bl_solution_count *count, bl_prebasis *ring,
                                const bl_value *equations, slong attempt, bl_context *context)
{
    const bl_strategy strategy = {bl_algorithm_named(NULL), BL_DEGREVLEX, -1, .patience = 1};
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    ulong prime = bl_trial_prime(BL_SMALL_PRIME_BITS, attempt);
    while (divides_a_denominator(prime, polynomials)) {
        prime = bl_prime_below(prime);
    }
    *count = (bl_solution_count){-1, 0, -1};
    bl_residues residues;
    bl_status status = bl_residues_init(&residues, equations, prime, &strategy, context);
    if (status == BL_OK && residues.unbounded < 0) {
        slong found = residues.order_ideal.length;
        double bezout = bezout_number(polynomials, residues.corners.nvars);
        *count = (bl_solution_count){found, bezout >= 0 ? found : 0,
                                     bezout == (double)found ? found : -1};
        status = ring != NULL ? fill_table(ring, &residues) : BL_OK;
    }
    bl_residues_clear(&residues);
    return status;
}

bl_status bl_ideal_bound_solutions(slong *most, const bl_value *equations, bl_context *context)
{
    const bl_strategy strategy = {bl_algorithm_named(NULL), BL_DEGREVLEX, -1, .patience = 1,
                                  .goal = BL_GOAL_BOUND};
    bl_residues residues;
    bl_status status = bl_residues_init(&residues, equations, 0, &strategy, context);
    *most = status == BL_OK && residues.proved ? residues.order_ideal.length : -1;
    bl_residues_clear(&residues);
    return status;
}

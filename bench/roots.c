/* Our root finder beside Arb's, which cannot be interrupted, in CPU time on one thread. Each is
 * asked for 64 bits and then for 1024, as the exact route does when it needs more.
 * Run it with: make bench/roots && bench/roots */
#include "zeros/roots.h"
#include "comparison.h"
#include "core/random.h"

static bool compare(const char *name, const fmpz_poly_t polynomial, bl_context *context)
{
    slong degree = fmpz_poly_degree(polynomial);
    acb_ptr theirs = _acb_vec_init(degree);
    bl_roots ours;
    bl_roots_init(&ours, polynomial);
    bool agree = ours.count == degree;
    printf("%-36s", name);
    for (slong accuracy = 64; accuracy <= 1024; accuracy *= 16) {
        clock_t start = clock();
        agree &= bl_roots_refine(&ours, accuracy, context) == BL_OK;
        double time = seconds_since(start);
        start = clock();
        for (slong f = 0, first = 0; f < ours.factors->num; f++) {
            arb_fmpz_poly_complex_roots(theirs + first, ours.factors->p + f, 0, accuracy);
            first += fmpz_poly_degree(ours.factors->p + f);
        }
        double peers_time = seconds_since(start);
        printf("  %4ld bits: %7.3f s, Arb %7.3f s, %5.1f x", (long)accuracy, time, peers_time,
               peers_time / time);
    }
    for (slong i = 0; agree && i < degree; i++) {
        slong meeting = 0;
        for (slong k = 0; k < degree; k++) {
            meeting += acb_overlaps(ours.balls + i, theirs + k) != 0;
        }
        agree = meeting == 1;
    }
    printf("%s\n", agree ? "" : "   DISAGREE");
    bl_roots_clear(&ours);
    _acb_vec_clear(theirs, degree);
    return agree;
}

int main(void)
{
    enum { DEGREE = 100 };
    bl_context *context = bl_context_new();
    bl_random random = {1};
    fmpz_poly_t polynomial;
    fmpz_mat_t matrix;
    fmpz_poly_init(polynomial);
    fmpz_mat_init(matrix, DEGREE, DEGREE);
    for (slong i = 0; i <= DEGREE; i++) {
        fmpz_poly_set_coeff_si(polynomial, i, 2 * bl_random_below(&random, 1000) - 999);
    }
    bool agree = compare("random coefficients", polynomial, context);
    for (slong i = 0; i <= DEGREE; i++) {
        fmpz_mul_2exp(polynomial->coeffs + i, polynomial->coeffs + i,
                      (ulong)(i * (DEGREE - i) / 8));
    }
    agree &= compare("roots of many sizes", polynomial, context);
    for (int symmetric = 0; symmetric < 2; symmetric++) {
        for (slong i = 0; i < DEGREE; i++) {
            for (slong j = 0; j < DEGREE; j++) {
                fmpz_set_si(fmpz_mat_entry(matrix, i, j), bl_random_below(&random, 199) - 99);
                if (symmetric && j < i) {
                    fmpz_set(fmpz_mat_entry(matrix, i, j), fmpz_mat_entry(matrix, j, i));
                }
            }
        }
        fmpz_mat_charpoly(polynomial, matrix);
        agree &= compare(symmetric ? "eigenvalues, all real" : "eigenvalues", polynomial, context);
    }
    /* Mignotte's x^d - 2 (10 x - 1)^2 */
    fmpz_poly_set_str(polynomial, "3  -2 40 -200");
    fmpz_poly_set_coeff_si(polynomial, DEGREE, 1);
    agree &= compare("two roots very close", polynomial, context);
    fmpz_poly_clear(polynomial);
    fmpz_mat_clear(matrix);
    bl_context_free(context);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}

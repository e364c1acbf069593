/* Our linear solvers beside those of FLINT and Arb that they replace, in CPU time on one thread.
 * Run it with: make bench/solvers && bench/solvers */
#include "basis/abm/pencil.h"
#include "coefficients/coefficients.h"
#include "coefficients/remainders.h"
#include "comparison.h"
#include "core/pool.h"
#include "core/primes.h"
#include "core/random.h"
#include "linalg/ball/ball.h"
#include "linalg/exact/exact.h"
#include "linalg/exact/integer_solve.h"
#include "linalg/exact/modular.h"

#include <flint/fmpz_poly_mat.h>
#include <flint/nmod_mat.h>

static void fill(fmpq_mat_t matrix, bl_random *random)
{
    for (slong i = 0; i < matrix->r; i++) {
        for (slong j = 0; j < matrix->c; j++) {
            fmpq_set_si(fmpq_mat_entry(matrix, i, j), bl_random_below(random, 1 << 30) - (1 << 29),
                        1);
        }
    }
}

static bool compare_exact(const fmpq_mat_t A, const fmpq_mat_t B, bl_context *context)
{
    fmpq_mat_t ours, theirs;
    fmpq_mat_init(ours, B->r, B->c);
    fmpq_mat_init(theirs, B->r, B->c);
    bool regular = false;
    clock_t start = clock();
    bool solved = bl_exact_solve(&regular, ours, A, B, context) == BL_OK && regular;
    double time = seconds_since(start);
    start = clock();
    solved &= fmpq_mat_solve(theirs, A, B) != 0;
    double peers_time = seconds_since(start);
    solved = report("exact, 120 unknowns, 60 right sides", "fmpq_mat_solve", time, peers_time,
                    solved && fmpq_mat_equal(ours, theirs));
    fmpq_mat_clear(ours);
    fmpq_mat_clear(theirs);
    return solved;
}

static bool compare_modular(ulong prime, bl_random *random, bl_context *context)
{
    enum { SIZE = 1000 };
    nmod_mat_t A;
    nmod_mat_init(A, SIZE, SIZE, prime);
    ulong *block = BL_NEW(ulong, SIZE * SIZE);
    for (slong at = 0; at < (slong)SIZE * SIZE; at++) {
        block[at] = nmod_mat_entry(A, at / SIZE, at % SIZE) = bl_random_next(random) % prime;
    }
    bl_modular_lu lu;
    bl_modular_lu_init(&lu, SIZE, prime);
    bool independent[SIZE];
    slong rows[SIZE];
    clock_t start = clock();
    bool agree = bl_modular_lu_add_columns(independent, &lu, block, SIZE, context) == BL_OK;
    double time = seconds_since(start);
    start = clock();
    agree &= nmod_mat_lu(rows, A, 0) == lu.rank;
    agree =
        report(prime >> 32 == 0 ? "LU of size 1000, small prime" : "LU of size 1000, large prime",
               "nmod_mat_lu", time, seconds_since(start), agree);
    bl_modular_lu_clear(&lu);
    bl_free(block);
    nmod_mat_clear(A);
    return agree;
}

static bool compare_balls(const arb_mat_t A, const arb_mat_t B, bl_context *context)
{
    enum { PRECISION = 256 };
    arb_mat_t rows, ours, theirs;
    arb_mat_init(rows, B->c, B->r);
    arb_mat_init(ours, B->c, B->r);
    arb_mat_init(theirs, B->r, B->c);
    arb_mat_transpose(rows, B);
    bool enclosed = false;
    clock_t start = clock();
    bool solved = bl_verified_lu_solve(&enclosed, ours, A, rows, PRECISION, context) == BL_OK;
    double time = seconds_since(start);
    start = clock();
    solved &= arb_mat_solve(theirs, A, B, PRECISION) != 0;
    double peers_time = seconds_since(start);
    arb_mat_transpose(rows, theirs);
    solved = report("balls of 256 bits, the same system", "arb_mat_solve", time, peers_time,
                    solved && enclosed && arb_mat_overlaps(ours, rows));
    arb_mat_clear(rows);
    arb_mat_clear(ours);
    arb_mat_clear(theirs);
    return solved;
}

/* Arb has no routine for one eigenvalue, so it is only asked to guess them all. */
static bool compare_eigenvalue(const arb_mat_t B, bl_context *context)
{
    enum { PRECISION = 128 };
    slong size = B->c;
    arb_mat_t turned, gram;
    arb_mat_init(turned, size, B->r);
    arb_mat_init(gram, size, size);
    arb_mat_transpose(turned, B);
    arb_mat_mul(gram, turned, B, PRECISION);
    mag_t zero;
    mag_init(zero);
    arb_ptr pair = _arb_vec_init(size + 1);
    bl_symmetric matrix = {size, arb_mat_entry(gram, 0, 0), zero};
    clock_t start = clock();
    bool found = bl_largest_eigenpair(pair, pair + 1, &matrix, 40, context) == BL_OK;
    double time = seconds_since(start);
    acb_mat_t complex_gram;
    acb_mat_init(complex_gram, size, size);
    acb_mat_set_arb_mat(complex_gram, gram);
    acb_ptr values = _acb_vec_init(size);
    start = clock();
    acb_mat_approx_eig_qr(values, NULL, NULL, complex_gram, NULL, 0, PRECISION);
    double peers_time = seconds_since(start);
    bool among = false;
    for (slong i = 0; i < size; i++) {
        arb_add_error_2exp_si(acb_realref(values + i), 0);
        among |= arb_overlaps(pair, acb_realref(values + i)) != 0;
    }
    found = report("largest eigenpair, 60 by 60", "acb_mat_approx_eig_qr", time, peers_time,
                   found && arb_is_finite(pair) && among);
    _acb_vec_clear(values, size);
    acb_mat_clear(complex_gram);
    _arb_vec_clear(pair, size + 1);
    arb_mat_clear(turned);
    arb_mat_clear(gram);
    return found;
}

static void fill_long(fmpz_mat_t matrix, bl_random *random)
{
    for (slong at = 0; at < matrix->r * matrix->c; at++) {
        fmpz *entry = fmpz_mat_entry(matrix, at / matrix->c, at % matrix->c);
        fmpz_set_si(entry, bl_random_below(random, 1 << 30) + (1 << 30));
        fmpz_pow_ui(entry, entry, 100);
    }
}

/* It serves few unknowns, or entries too long for lifting. */
static bool compare_fraction_free(bl_random *random, bl_context *context)
{
    enum { SIZE = 8, REPEATS = 10 };
    bl_pool pool = {0};
    fmpz_mat_struct *A = bl_pool_integer_matrix(&pool, SIZE, SIZE);
    fmpz_mat_struct *B = bl_pool_integer_matrix(&pool, SIZE, SIZE);
    fmpz_mat_struct *ours = bl_pool_integer_matrix(&pool, SIZE, SIZE);
    fmpz_mat_struct *theirs = bl_pool_integer_matrix(&pool, SIZE, SIZE);
    fmpz *denominators = bl_pool_integers(&pool, SIZE);
    fmpz *determinant = bl_pool_integers(&pool, 1);
    fill_long(A, random);
    fill_long(B, random);
    bool agree = true;
    clock_t start = clock();
    for (int i = 0; i < REPEATS; i++) {
        bool regular = false;
        agree &=
            bl_solve_fraction_free(&regular, ours, denominators, A, B, context) == BL_OK && regular;
    }
    double time = seconds_since(start);
    start = clock();
    for (int i = 0; i < REPEATS; i++) {
        agree &= fmpz_mat_solve(theirs, determinant, A, B) != 0;
    }
    double peers_time = seconds_since(start);
    fmpz_mat_scalar_mul_fmpz(ours, ours, determinant);
    fmpz_mat_scalar_mul_fmpz(theirs, theirs, denominators);
    agree = report("fraction-free, 8 by 8, entries of 3000 bits", "fmpz_mat_solve", time,
                   peers_time, agree && fmpz_mat_equal(ours, theirs));
    bl_pool_clear(&pool);
    return agree;
}

/* As with equations, the solution is no longer than the entries. */
static bool compare_remainders(bl_random *random, bl_context *context)
{
    enum { SIZE = 40 };
    fmpz_mat_t A, B, X;
    fmpz_mat_init(A, SIZE, SIZE);
    fmpz_mat_init(B, SIZE, SIZE);
    fmpz_mat_init(X, SIZE, SIZE);
    fill_long(A, random);
    fill_long(X, random);
    fmpz_mat_mul(B, A, X);
    fmpz *both = _fmpz_vec_init(2 * SIZE * SIZE + 2);
    fmpz *denominators = both + 2 * SIZE * SIZE;
    for (slong i = 0; i < SIZE; i++) {
        _fmpz_vec_set(both + 2 * i * SIZE, fmpz_mat_entry(A, i, 0), SIZE);
        _fmpz_vec_set(both + (2 * i + 1) * SIZE, fmpz_mat_entry(B, i, 0), SIZE);
    }
    bool solved = false;
    clock_t start = clock();
    bl_status status = bl_solve_by_remainders(&solved, denominators, both, SIZE, 2 * SIZE, context);
    double time = seconds_since(start);
    start = clock();
    solved &= fmpz_mat_solve_multi_mod_den(X, denominators + 1, A, B) != 0;
    double peers_time = seconds_since(start);
    for (slong i = 0; i < SIZE; i++) {
        solved &= _fmpz_vec_equal(both + (2 * i + 1) * SIZE, fmpz_mat_entry(X, i, 0), SIZE) != 0;
    }
    solved =
        report("exact, 40 by 40, entries of 3000 bits", "fmpz_mat_solve_multi_mod_den", time,
               peers_time, status == BL_OK && solved && fmpz_equal(denominators, denominators + 1));
    _fmpz_vec_clear(both, 2 * SIZE * SIZE + 2);
    fmpz_mat_clear(A);
    fmpz_mat_clear(B);
    fmpz_mat_clear(X);
    return solved;
}

static bool compare_echelon_form(bl_random *random, bl_context *context)
{
    enum { ROWS = 80, COLUMNS = 120 };
    fmpq_mat_t A, ours, theirs;
    fmpq_mat_init(A, ROWS, COLUMNS);
    fmpq_mat_init(ours, ROWS, COLUMNS);
    fmpq_mat_init(theirs, ROWS, COLUMNS);
    fill(A, random);
    slong rank = 0, pivots[ROWS];
    clock_t start = clock();
    bool agree = bl_exact_rref(&rank, pivots, ours, A, context) == BL_OK;
    double time = seconds_since(start);
    start = clock();
    agree &= fmpq_mat_rref(theirs, A) == rank;
    double peers_time = seconds_since(start);
    agree = report("echelon form, 80 by 120", "fmpq_mat_rref", time, peers_time,
                   agree && fmpq_mat_equal(ours, theirs));
    fmpq_mat_clear(A);
    fmpq_mat_clear(ours);
    fmpq_mat_clear(theirs);
    return agree;
}

/* Ours is kept because it polls, and its denominator vanishes wherever the determinant does. */
static bool compare_polynomials(bl_random *random, bl_context *context)
{
    enum { SIZE = 16, COLUMNS = 2 * SIZE, LENGTH = 4 };
    fmpz_poly_mat_t both, A, B, X;
    fmpz_poly_mat_init(both, SIZE, COLUMNS);
    fmpz_poly_mat_init(X, SIZE, SIZE);
    for (slong at = 0; at < SIZE * COLUMNS * LENGTH; at++) {
        fmpz_poly_set_coeff_si(both->entries + at / LENGTH, at % LENGTH,
                               bl_random_below(random, 201) - 100);
    }
    fmpz_poly_mat_window_init(A, both, 0, 0, SIZE, SIZE);
    fmpz_poly_mat_window_init(B, both, 0, SIZE, SIZE, COLUMNS);
    fmpz_poly_t ours, theirs;
    fmpz_poly_init(ours);
    fmpz_poly_init(theirs);
    clock_t start = clock();
    bool agree = fmpz_poly_mat_solve(X, theirs, A, B) != 0;
    double peers_time = seconds_since(start);
    bool regular = false;
    start = clock();
    agree &= bl_elements_solve(&BL_DOMAIN_Q_OF_A, &regular, ours, both->entries, SIZE, COLUMNS,
                               context) == BL_OK;
    double time = seconds_since(start);
    fmpz_poly_mat_scalar_mul_fmpz_poly(X, X, ours);
    fmpz_poly_mat_scalar_mul_fmpz_poly(B, B, theirs);
    agree = report("16 by 16, cubics in a parameter", "fmpz_poly_mat_solve", time, peers_time,
                   agree && regular && fmpz_poly_mat_equal(X, B));
    fmpz_poly_clear(ours);
    fmpz_poly_clear(theirs);
    fmpz_poly_mat_window_clear(A);
    fmpz_poly_mat_window_clear(B);
    fmpz_poly_mat_clear(X);
    fmpz_poly_mat_clear(both);
    return agree;
}

/* The pencil of the terms up to degree 5 on 40 points. Ours is kept because it polls. */
static bool compare_determinant(bl_random *random, bl_context *context)
{
    enum { COUNT = 40, DEGREE = 5 };
    fmpq *coordinates = _fmpq_vec_init(2 * COUNT);
    for (slong at = 0; at < 2 * COUNT; at++) {
        fmpq_set_si(coordinates + at, bl_random_below(random, 2001) - 1000, 1);
    }
    bl_terms terms;
    bl_terms_init(&terms, 2);
    bl_add_terms_up_to(&terms, DEGREE);
    bl_points *points = NULL;
    bl_pencil pencil;
    bool dependent = false;
    fmpq_mat_struct *entries = NULL;
    if (bl_points_adopt(&points, coordinates, COUNT, 2, NULL, context) != BL_OK ||
        bl_pencil_init(&pencil, points, NULL, context) != BL_OK ||
        bl_pencil_load(&dependent, &pencil, &terms, 1) != BL_OK ||
        bl_pencil_exact_entries(&entries, &pencil, &terms) != BL_OK) {
        exit(EXIT_FAILURE);
    }
    slong size = terms.length;
    fmpz_mat_struct *integers = bl_pool_integer_matrix(&pencil.scratch, size, size + 1);
    fmpq_mat_get_fmpz_mat_rowwise(integers, NULL, entries);
    fmpz_mat_struct *negated = bl_pool_integer_matrix(&pencil.scratch, size, size + 1);
    fmpz_mat_neg(negated, integers);
    fmpz_poly_mat_t A;
    fmpz_poly_mat_init(A, size, size);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j < size; j++) {
            fmpz_poly_set_fmpz(fmpz_poly_mat_entry(A, i, j), fmpz_mat_entry(integers, i, j));
        }
        fmpz_poly_set_coeff_fmpz(fmpz_poly_mat_entry(A, i, i), 1, fmpz_mat_entry(negated, i, size));
    }
    fmpz_poly_t ours, theirs;
    fmpz_poly_init(ours);
    fmpz_poly_init(theirs);
    clock_t start = clock();
    bool agree = bl_pencil_determinant(ours, NULL, &pencil, &terms) == BL_OK;
    double time = seconds_since(start);
    start = clock();
    fmpz_poly_mat_det(theirs, A);
    double peers_time = seconds_since(start);
    agree = report("determinant of a pencil, 21 by 21", "fmpz_poly_mat_det", time, peers_time,
                   agree && fmpz_poly_degree(ours) > 0 && fmpz_poly_equal(ours, theirs));
    fmpz_poly_clear(ours);
    fmpz_poly_clear(theirs);
    fmpz_poly_mat_clear(A);
    bl_pencil_clear(&pencil);
    bl_terms_clear(&terms);
    bl_points_free(points);
    return agree;
}

int main(void)
{
    enum { UNKNOWNS = 120, RIGHT_SIDES = 60 };
    bl_context *context = bl_context_new();
    bl_random random = {1};
    fmpq_mat_t A, B;
    fmpq_mat_init(A, UNKNOWNS, UNKNOWNS);
    fmpq_mat_init(B, UNKNOWNS, RIGHT_SIDES);
    fill(A, &random);
    fill(B, &random);
    arb_mat_t left, right;
    arb_mat_init(left, UNKNOWNS, UNKNOWNS);
    arb_mat_init(right, UNKNOWNS, RIGHT_SIDES);
    arb_mat_set_fmpq_mat(left, A, FLINT_BITS);
    arb_mat_set_fmpq_mat(right, B, FLINT_BITS);
    bool agree = compare_exact(A, B, context);
    agree &= compare_remainders(&random, context);
    agree &= compare_fraction_free(&random, context);
    agree &= compare_echelon_form(&random, context);
    agree &= compare_polynomials(&random, context);
    agree &= compare_modular(32003, &random, context);
    agree &= compare_modular(bl_prime_below(UWORD(1) << 62), &random, context);
    agree &= compare_balls(left, right, context);
    agree &= compare_eigenvalue(right, context);
    agree &= compare_determinant(&random, context);
    arb_mat_clear(left);
    arb_mat_clear(right);
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
    bl_context_free(context);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}

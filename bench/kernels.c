/* Our routines other than solvers beside those of BLAS, LAPACK, FLINT and Arb that they replace, in
 * CPU time on one thread. Run it with: make bench/kernels && bench/kernels */
#include "comparison.h"
#include "core/random.h"
#include "io/print/long_numbers.h"
#include "linalg/blas/blas.h"
#include "linalg/dense/dense.h"
#include "local/taylor.h"
#include "points/power_sums.h"

#include <string.h>

enum { SIZE = 200, AREA = SIZE * SIZE, REPEATS = 20 };

static bool are_close(const double *ours, const double *theirs)
{
    bool close = true;
    for (slong at = 0; at < AREA; at++) {
        close &= fabs(ours[at] - theirs[at]) < 1e-9 * (1 + fabs(theirs[at]));
    }
    return close;
}

/* Of a symmetric matrix, so that a row may stand for a column. */
static bool invert(double *inverse, double *factor, const double *A, bool cholesky)
{
    slong pivots[SIZE];
    memcpy(factor, A, AREA * sizeof *A);
    memset(inverse, 0, AREA * sizeof *A);
    bool regular = cholesky ? bl_dense_cholesky(factor, SIZE) : bl_dense_lu(factor, pivots, SIZE);
    for (slong j = 0; regular && j < SIZE; j++) {
        double *row = inverse + j * SIZE;
        row[j] = 1;
        if (cholesky) {
            bl_dense_solve_cholesky(row, factor, row, SIZE);
        } else {
            bl_dense_solve_lu(row, factor, pivots, SIZE);
        }
    }
    return regular;
}

/* Ours are slower, and are kept because they give the same bits on every processor. */
static bool compare_doubles(bl_random *random)
{
    double *A = BL_NEW(double, 4 * AREA);
    double *ours = A + AREA, *theirs = ours + AREA, *factor = theirs + AREA;
    for (slong i = 0; i < SIZE; i++) {
        for (slong j = 0; j <= i; j++) {
            A[i * SIZE + j] = A[j * SIZE + i] = bl_random_uniform(random) + (i == j ? SIZE : 0);
        }
    }
    bl_blas_factor whole = {A, SIZE, false};
    bl_blas_target target = {theirs, SIZE, SIZE, SIZE};
    /* The first call loads the library. */
    bl_blas_product(target, BL_BLAS_SET, whole, whole, SIZE);
    clock_t start = clock();
    for (int i = 0; i < REPEATS; i++) {
        bl_blas_product(target, BL_BLAS_SET, whole, whole, SIZE);
    }
    double peers_time = seconds_since(start);
    start = clock();
    for (int i = 0; i < REPEATS; i++) {
        bl_dense_multiply(ours, A, A, SIZE, SIZE, SIZE);
    }
    double time = seconds_since(start);
    bool agree = report("20 products of doubles, 200 by 200", "dgemm", time, peers_time,
                        are_close(ours, theirs));
    start = clock();
    for (int i = 0; i < REPEATS; i++) {
        agree &= bl_blas_guess_inverse(memcpy(theirs, A, AREA * sizeof *A), SIZE);
    }
    peers_time = seconds_since(start);
    for (int cholesky = 0; cholesky < 2; cholesky++) {
        start = clock();
        for (int i = 0; i < REPEATS; i++) {
            agree &= invert(ours, factor, A, cholesky);
        }
        time = seconds_since(start);
        agree &= report(cholesky ? "20 inverses by Cholesky's method" : "20 inverses by LU",
                        "LAPACK's inverse", time, peers_time, are_close(ours, theirs));
    }
    bl_free(A);
    return agree;
}

/* Ours are kept for the same reason. */
static bool compare_function(const char *task, const char *peer, double (*ours)(double),
                             double (*theirs)(double))
{
    enum { COUNT = 1000000 };
    double sums[2] = {0}, times[2];
    for (int library = 0; library < 2; library++) {
        clock_t start = clock();
        for (int i = 1; i <= COUNT; i++) {
            sums[library] += (library ? theirs : ours)(i * 20.0 / COUNT);
        }
        times[library] = seconds_since(start);
    }
    return report(task, peer, times[0], times[1], fabs(sums[0] / sums[1] - 1) < 1e-11);
}

/* On a line, with integer coordinates of up to 40 bits. */
static bl_points *random_points(slong count, bl_random *random, bl_context *context)
{
    fmpq *coordinates = _fmpq_vec_init(count);
    for (slong i = 0; i < count; i++) {
        fmpq_set_si(coordinates + i, bl_random_below(random, WORD(1) << 40), 1);
    }
    bl_points *points = NULL;
    if (bl_points_adopt(&points, coordinates, count, 1, NULL, context) != BL_OK) {
        exit(EXIT_FAILURE);
    }
    return points;
}

/* The sums are the Gram matrix of the values of the terms. */
static bool compare_power_sums(bl_random *random, bl_context *context)
{
    enum { TERMS = 8, PRODUCTS = TERMS * TERMS };
    bl_points *points = random_points(100000, random, context);
    bl_index_pair columns[TERMS], products[PRODUCTS];
    for (slong at = 0; at < PRODUCTS; at++) {
        columns[at % TERMS] = (bl_index_pair){at % TERMS - 1, 0};
        products[at] = (bl_index_pair){at / TERMS, at % TERMS};
    }
    fmpz_mat_t values, turned, ours, theirs;
    fmpz_mat_init(values, points->count, TERMS);
    fmpz_mat_init(turned, TERMS, points->count);
    fmpz_mat_init(ours, TERMS, TERMS);
    fmpz_mat_init(theirs, TERMS, TERMS);
    bl_grid grid;
    clock_t start = clock();
    bl_pass pass = {&grid, columns, TERMS, products, PRODUCTS, 80 * (TERMS - 1) + 20};
    bool agree = bl_grid_init(&grid, points, 0, context) == BL_OK &&
                 bl_power_sums(ours->entries, &pass, context) == BL_OK;
    double time = seconds_since(start);
    start = clock();
    for (slong i = 0; i < points->count; i++) {
        fmpz *row = fmpz_mat_entry(values, i, 0);
        fmpz_one(row);
        for (slong j = 1; j < TERMS; j++) {
            fmpz_mul(row + j, row + j - 1, fmpq_numref(bl_point(points, i)));
        }
    }
    fmpz_mat_transpose(turned, values);
    fmpz_mat_mul(theirs, turned, values);
    double peers_time = seconds_since(start);
    agree = report("moments of 8 terms on 100,000 points", "fmpz_mat_mul", time, peers_time,
                   agree && fmpz_mat_equal(ours, theirs));
    bl_grid_clear(&grid);
    fmpz_mat_clear(values);
    fmpz_mat_clear(turned);
    fmpz_mat_clear(ours);
    fmpz_mat_clear(theirs);
    bl_points_free(points);
    return agree;
}

/* Ours polls, chooses its points and finds the precision, all in this time. Arb is told the last.
 */
static bool compare_ball_inverse(bl_random *random, bl_context *context)
{
    enum { TERMS = 100 };
    bl_points *points = random_points(TERMS, random, context);
    bl_tolerance tolerance;
    bl_tolerance_init(&tolerance, BL_BOX, 1, 1);
    bl_terms terms;
    bl_terms_init(&terms, 1);
    bl_add_terms_up_to(&terms, TERMS - 1);
    bl_claim claim = {points, &tolerance, &terms};
    bl_taylor model;
    if (bl_taylor_init(&model, &claim, NULL, context) != BL_OK || model.precision == 0) {
        exit(EXIT_FAILURE);
    }
    model.regular = false;
    clock_t start = clock();
    bool agree = bl_taylor_choose_balls(&model, context) == BL_OK && model.regular;
    double time = seconds_since(start);
    arb_mat_t inverse;
    arb_mat_init(inverse, TERMS, TERMS);
    start = clock();
    agree &= arb_mat_approx_inv(inverse, model.ball_values, model.precision) != 0;
    double peers_time = seconds_since(start);
    for (slong j = 0; j < TERMS; j++) {
        double ours =
            arf_get_d(arb_midref(arb_mat_entry(model.ball_basis, TERMS - 1, j)), ARF_RND_NEAR);
        double theirs =
            arf_get_d(arb_midref(arb_mat_entry(inverse, TERMS - 1, model.nodes[j])), ARF_RND_NEAR);
        agree &= fabs(ours - theirs) < 1e-6 * (1 + fabs(theirs));
    }
    agree = report("Lagrange basis of 100 points, in balls", "arb_mat_approx_inv", time, peers_time,
                   agree);
    arb_mat_clear(inverse);
    bl_taylor_clear(&model);
    bl_terms_clear(&terms);
    bl_tolerance_clear(&tolerance);
    bl_points_free(points);
    return agree;
}

/* As in an exact basis, the fractions share a denominator. */
static bool compare_printing(bl_random *random, bl_context *context)
{
    enum { COUNT = 2000, POWER = 500 };
    bl_value *fractions = bl_value_new_list();
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_set_ui(fmpq_denref(fraction), 2147483647);
    fmpz_pow_ui(fmpq_denref(fraction), fmpq_denref(fraction), POWER);
    for (slong i = 0; i < COUNT; i++) {
        fmpz_set_si(fmpq_numref(fraction), bl_random_below(random, 1 << 29) + (1 << 30));
        fmpz_pow_ui(fmpq_numref(fraction), fmpq_numref(fraction), POWER);
        bl_list_append(fractions, bl_value_new_fmpq(fraction));
    }
    bl_buffer texts[2] = {{0}};
    bl_long_numbers deferred = {0};
    double times[2];
    bool agree = true;
    for (int plain = 0; plain < 2; plain++) {
        clock_t start = clock();
        for (size_t i = 0; i < 2 * COUNT; i++) {
            const bl_value *owner = bl_value_at(fractions, i / 2);
            const fmpq *number = bl_value_mid(owner);
            bl_long_numbers_append(plain ? NULL : &deferred, texts + plain,
                                   i % 2 == 0 ? &number->num : &number->den, owner);
            bl_buffer_append(texts + plain, i % 2 == 0 ? "/" : " ");
        }
        agree &= plain || bl_long_numbers_insert(texts, &deferred, context) == BL_OK;
        times[plain] = seconds_since(start);
    }
    agree = report("printing 2,000 fractions of 4,500 digits", "fmpz_get_str", times[0], times[1],
                   agree && strcmp(texts[0].text, texts[1].text) == 0);
    bl_long_numbers_clear(&deferred);
    bl_buffer_clear(texts);
    bl_buffer_clear(texts + 1);
    fmpq_clear(fraction);
    bl_value_free(fractions);
    return agree;
}

int main(void)
{
    bl_context *context = bl_context_new();
    bl_random random = {1};
    bool agree = compare_doubles(&random);
    agree &= compare_function("a million exponentials", "exp", bl_dense_exp, exp);
    agree &= compare_function("a million logarithms", "log", bl_dense_log, log);
    agree &= compare_power_sums(&random, context);
    agree &= compare_ball_inverse(&random, context);
    agree &= compare_printing(&random, context);
    bl_context_free(context);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}

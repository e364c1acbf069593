#include "linalg/dense/dense.h"
#include "support/test.h"

#include <string.h>

enum { MOST = 13 };

/* B^T B for a B of small integers with `rank` rows, so that every entry is exact. */
static void random_gram(double *gram, slong size, slong rank, uint64_t *seed)
{
    double rows[2 * MOST * MOST];
    for (slong e = 0; e < rank * size; e++) {
        rows[e] = (double)(test_random(seed, 19) - 9);
    }
    memset(gram, 0, (size_t)(size * size) * sizeof *gram);
    bl_dense_add_symmetric(gram, rows, rows, rank, size);
}

TEST_RANGE(solvers_recover_a_planted_solution, 1, MOST + 1)
{
    uint64_t seed = (uint64_t)_i;
    double matrix[MOST * MOST];
    double factor[MOST * MOST];
    double planted[MOST];
    double right[MOST];
    double solution[MOST];
    slong pivots[MOST];
    random_gram(matrix, _i, 2L * _i, &seed);
    for (slong j = 0; j < _i; j++) {
        planted[j] = (double)test_random(&seed, 9);
    }
    bl_dense_combine(right, planted, matrix, _i, _i);
    memcpy(factor, matrix, sizeof factor);
    ck_assert(bl_dense_cholesky(factor, _i));
    bl_dense_solve_cholesky(solution, factor, right, _i);
    /* The zero forces an exchange of rows. */
    right[0] -= _i > 1 ? matrix[0] * planted[0] : 0;
    matrix[0] *= _i == 1;
    ck_assert(bl_dense_lu(matrix, pivots, _i));
    bl_dense_solve_lu(right, matrix, pivots, _i);
    for (slong j = 0; j < _i; j++) {
        ck_assert_double_eq_tol(solution[j], planted[j], 1e-9);
        ck_assert_double_eq_tol(right[j], planted[j], 1e-9);
    }
}

TEST(singular_matrices_are_refused)
{
    slong pivots[2];
    ck_assert(!bl_dense_cholesky((double[]){1, 2, 2, 4}, 2));
    ck_assert(!bl_dense_lu((double[]){1, 2, 2, 4}, pivots, 2));
}

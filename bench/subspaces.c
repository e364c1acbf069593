/* The singular spaces of `ideal --eps`, in fixed point, beside Arb's eigensolver, which cannot be
 * interrupted and here proves nothing. CPU time on one thread.
 * Run it with: make bench/subspaces && bench/subspaces */
#include "comparison.h"
#include "core/pool.h"
#include "core/random.h"
#include "ideal/approximate_rank.h"

/* The fixed point that eps = 2^-10 gets, and the size of the entries that are not noise. */
enum { EPS_BITS = 10, BITS = 104, ENTRY_BITS = 20 };

/* A A^T, for a random A whose first `small` columns are noise, far below eps. */
static fmpz_mat_struct *random_gram(bl_pool *pool, slong size, slong small)
{
    bl_random random = {1};
    fmpz_mat_struct *A = bl_pool_integer_matrix(pool, size, size);
    fmpz_mat_struct *gram = bl_pool_integer_matrix(pool, size, size);
    for (slong at = 0; at < size * size; at++) {
        slong reach = at % size < small ? 1 : 1 << ENTRY_BITS;
        fmpz_set_si(fmpz_mat_entry(A, at / size, at % size),
                    bl_random_below(&random, 2 * reach + 1) - reach);
    }
    fmpz_mat_gram(gram, A);
    return gram;
}

static slong count_with_arb(const fmpz_mat_t gram)
{
    acb_mat_t matrix;
    acb_mat_t vectors;
    acb_ptr values = _acb_vec_init(gram->r);
    acb_mat_init(matrix, gram->r, gram->r);
    acb_mat_init(vectors, gram->r, gram->r);
    acb_mat_set_fmpz_mat(matrix, gram);
    acb_mat_scalar_mul_2exp_si(matrix, matrix, -2L * ENTRY_BITS);
    acb_mat_approx_eig_qr(values, NULL, vectors, matrix, NULL, 0, BITS);
    slong count = 0;
    for (slong i = 0; i < gram->r; i++) {
        count += arf_cmp_2exp_si(arb_midref(acb_realref(values + i)), -2L * EPS_BITS) < 0;
    }
    _acb_vec_clear(values, gram->r);
    acb_mat_clear(matrix);
    acb_mat_clear(vectors);
    return count;
}

static bool compare(const char *task, slong size, bl_context *context)
{
    bl_pool pool = {0};
    const fmpz_mat_struct *gram = random_gram(&pool, size, size / 4);
    fmpz_mat_struct *basis = bl_pool_integer_matrix(&pool, 0, 0);
    const fmpz scale = WORD(1) << (2 * ENTRY_BITS);
    const fmpq eps = {1, 1 << EPS_BITS};
    clock_t start = clock();
    bl_status status = bl_singular_space(basis, gram, &scale, &eps, true, BITS, context);
    double ours = seconds_since(start);
    start = clock();
    bool agree = count_with_arb(gram) == basis->c && basis->c == size / 4 && status == BL_OK;
    double theirs = seconds_since(start);
    bl_pool_clear(&pool);
    return report(task, "acb_mat_approx_eig_qr", ours, theirs, agree);
}

int main(void)
{
    bl_context *context = bl_context_new();
    bool agree = compare("singular space, 20 rows", 20, context);
    agree &= compare("singular space, 50 rows", 50, context);
    agree &= compare("singular space, 100 rows", 100, context);
    bl_context_free(context);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}

#include "linalg/blas/blas.h"
#include "support/test.h"

#include <dirent.h>
#include <dlfcn.h>
#include <math.h>
#include <string.h>

static double *random_entries(uint64_t *seed, slong count)
{
    double *entries = BL_NEW(double, count);
    for (slong i = 0; i < count; i++) {
        entries[i] = (double)(test_random(seed, 2001) - 1000);
    }
    return entries;
}

static double entry(bl_blas_factor M, slong row, slong column)
{
    return M.entries[M.transposed ? column * M.stride + row : row * M.stride + column];
}

static void check_product(uint64_t *seed, bool exact)
{
    enum { STRIDE = 41, AREA = STRIDE * STRIDE };
    slong rows = test_random(seed, 3) == 0 ? 1 : test_random(seed, STRIDE);
    slong columns = test_random(seed, STRIDE);
    slong inner = test_random(seed, STRIDE);
    bl_blas_update update = exact ? BL_BLAS_SET : (bl_blas_update)test_random(seed, 3);
    double *all = random_entries(seed, 4 * (slong)AREA);
    double *before = all + 3 * (slong)AREA;
    memcpy(before, all, AREA * sizeof *all);
    bl_blas_target C = {all, STRIDE, rows, columns};
    bl_blas_factor A = {all + AREA, STRIDE, test_random(seed, 2) == 0};
    bl_blas_factor B = {A.entries + AREA, STRIDE, test_random(seed, 2) == 0};
    if (exact) {
        bl_blas_exact_product(C, A, B, inner);
    } else {
        bl_blas_product(C, update, A, B, inner);
    }
    slong wrong = 0;
    for (slong at = 0; at < AREA; at++) {
        bool inside = at / STRIDE < rows && at % STRIDE < columns;
        double sum = inside && update == BL_BLAS_SET ? 0 : before[at];
        for (slong k = 0; inside && k < inner; k++) {
            sum += (update == BL_BLAS_SUBTRACT ? -1 : 1) * entry(A, at / STRIDE, k) *
                   entry(B, k, at % STRIDE);
        }
        wrong += all[at] != sum;
    }
    ck_assert_int_eq(wrong, 0);
    bl_free(all);
}

TEST(products_of_every_shape_are_right)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < 400; trial++) {
        check_product(&seed, trial % 4 == 0);
    }
    ck_assert(bl_blas_trusted());
}

TEST(guesses_solve_their_equations)
{
    enum { SIZE = 30, AREA = SIZE * SIZE };
    uint64_t seed = 2;
    double *A = random_entries(&seed, AREA);
    double copy[AREA];
    double vectors[AREA];
    double real[SIZE];
    double imaginary[SIZE];
    memcpy(copy, A, sizeof copy);
    ck_assert(bl_blas_guess_inverse(copy, SIZE));
    bl_blas_factor given = {A, SIZE, false};
    bl_blas_product((bl_blas_target){vectors, SIZE, SIZE, SIZE}, BL_BLAS_SET, given,
                    (bl_blas_factor){copy, SIZE, false}, SIZE);
    for (slong at = 0; at < AREA; at++) {
        ck_assert_double_eq_tol(vectors[at], at / SIZE == at % SIZE, 1e-9);
    }
    memcpy(copy, A, sizeof copy);
    ck_assert(bl_blas_guess_eigenvectors(real, imaginary, vectors, copy, SIZE));
    bl_blas_product((bl_blas_target){copy, SIZE, SIZE, SIZE}, BL_BLAS_SET,
                    (bl_blas_factor){vectors, SIZE, false}, given, SIZE);
    for (slong at = 0; at < AREA; at++) {
        slong j = at / SIZE;
        slong partner = at + (slong)SIZE * ((imaginary[j] > 0) - (imaginary[j] < 0));
        ck_assert_double_eq_tol(copy[at], real[j] * vectors[at] - imaginary[j] * vectors[partner],
                                1e-8);
    }
    A[7] = NAN;
    ck_assert(!bl_blas_guess_eigenvectors(real, imaginary, NULL, A, SIZE));
    bl_free(A);
}

#ifdef __GLIBC__

#include <malloc.h>

static int count_threads(void)
{
    DIR *tasks = opendir("/proc/self/task");
    ck_assert_ptr_nonnull(tasks);
    int count = 0;
    while (readdir(tasks) != NULL) {
        count++;
    }
    closedir(tasks);
    return count;
}

static void multiply_large(void)
{
    enum { SIZE = 300 };
    double *entries = BL_NEW(double, 2 * SIZE * SIZE);
    bl_blas_factor zero = {entries + (slong)SIZE * SIZE, SIZE, false};
    bl_blas_product((bl_blas_target){entries, SIZE, SIZE, SIZE}, BL_BLAS_SET, zero, zero, SIZE);
    bl_free(entries);
}

TEST(no_thread_starts_and_the_hosts_blas_keeps_its_settings)
{
    int threads = count_threads();
    multiply_large();
    ck_assert_int_eq(count_threads(), threads);
    void *hosts = dlopen("libopenblas.so.0", RTLD_LAZY);
    void (*set_threads)(int) = (void (*)(int))dlsym(hosts, "openblas_set_num_threads");
    int (*get_threads)(void) = (int (*)(void))dlsym(hosts, "openblas_get_num_threads");
    set_threads(2);
    int setting = get_threads();
    multiply_large();
    ck_assert_int_eq(get_threads(), setting);
}

static bl_status multiply_small(slong index, int worker, void *data, bl_context *context)
{
    (void)index;
    (void)worker;
    (void)data;
    uint64_t seed = 3;
    for (int trial = 0; trial < 40; trial++) {
        check_product(&seed, false);
    }
    return bl_poll(context);
}

/* The bytes that the private copy's malloc has handed out. */
static size_t private_heap(void)
{
    void *copy = dlmopen(1, "libopenblas.so.0", RTLD_LAZY | RTLD_NOLOAD);
    ck_assert_ptr_nonnull(copy);
    return ((struct mallinfo2(*)(void))dlsym(copy, "mallinfo2"))().uordblks;
}

TEST(threads_leave_nothing_in_the_private_copy)
{
    bl_context *context = bl_context_new();
    bl_context_set_threads(context, 4);
    ck_assert_int_eq(bl_parallel_for(1, multiply_small, NULL, context), BL_OK);
    size_t before = private_heap();
    ck_assert_int_eq(bl_parallel_for(16, multiply_small, NULL, context), BL_OK);
    ck_assert_uint_eq(private_heap(), before);
    bl_context_free(context);
}

#endif

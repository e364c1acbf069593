/* OpenBLAS keeps its settings in globals, starts a thread for each processor as it loads, and
 * retries for ever when it cannot map a buffer. So it is not linked. It is loaded at the first
 * large product, as a private copy with one thread, and only if there is room for it. */
#include "linalg/blas/blas.h"
#include "linalg/blas/plain.h"
#include "linalg/dense/dense.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifndef BL_OPENBLAS
#define BL_OPENBLAS "libopenblas.so.0"
#endif

enum {
    /* Its code takes 45 MB and a buffer 128 MB; as much again is left for the work itself. */
    ROOM_NEEDED = 350 << 20,
    /* Its table of buffers has at least 50 places. */
    MOST_OVERLAPPING_CALLS = 48,
    /* Below this many multiplications, a call costs more than the plain loop. */
    FEWEST_FOR_PRODUCT = 256,
    FEWEST_FOR_VECTOR = 32,
    /* Up to this many, OpenBLAS has special kernels for small products. */
    MOST_FOR_SMALL_KERNEL = 1000000,
    /* LAPACK's blocked routines want this much workspace for each row, at most. */
    WORK_PER_ROW = 160
};

/* Fortran's conventions: matrices by columns, everything by address, lengths of strings last. */
typedef const int *integer;
typedef const double *reals;
static struct {
    void (*dgemm)(const char *, const char *, integer, integer, integer, reals, reals, integer,
                  reals, integer, reals, double *, integer, size_t, size_t);
    void (*dgemv)(const char *, integer, integer, reals, reals, integer, reals, integer, reals,
                  double *, integer, size_t);
    double (*ddot)(integer, reals, integer, reals, integer);
    void (*daxpy)(integer, reals, reals, integer, double *, integer);
    void (*dgetrf)(integer, integer, double *, integer, int *, int *);
    void (*dgetri)(integer, double *, integer, integer, double *, integer, int *);
    void (*dgeev)(const char *, const char *, integer, double *, integer, double *, double *,
                  double *, integer, double *, integer, double *, integer, int *, size_t, size_t);
    bool thread_safe;
} blas;

enum { NOT_LOADED, LOADED, MISSING };
static atomic_int state;
static atomic_bool distrusted;
static atomic_int overlapping_calls;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static const int one = 1;

static bool memory_is_capped(void)
{
    struct rlimit space;
    struct rlimit data;
    return getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY ||
           getrlimit(RLIMIT_DATA, &data) != 0 || data.rlim_cur != RLIM_INFINITY;
}

static bool has_room(void)
{
    void *room =
        mmap(NULL, ROOM_NEEDED, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, ROOM_NEEDED) == 0;
}

/* ISO C has no cast from dlsym's result to a function. */
static bool find(void *function, void *library, const char *name)
{
    void *address = dlsym(library, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

/* A namespace of its own gives the copy its own globals. While it loads, this thread is confined
 * to one processor, so that it counts one. */
static void *open_private_copy(void)
{
    void *library = NULL;
#ifdef __GLIBC__
    cpu_set_t allowed;
    cpu_set_t single = {0};
    int current = sched_getcpu();
    CPU_SET((size_t)FLINT_MAX(current, 0), &single);
    bool confined = sched_getaffinity(0, sizeof allowed, &allowed) == 0 &&
                    sched_setaffinity(0, sizeof single, &single) == 0;
    library = dlmopen(LM_ID_NEWLM, BL_OPENBLAS, RTLD_LAZY);
    if (confined) {
        (void)sched_setaffinity(0, sizeof allowed, &allowed);
    }
    void (*set_threads)(int) = NULL;
    if (library != NULL && find((void *)&set_threads, library, "openblas_set_num_threads")) {
        set_threads(1);
    }
    /* The copy's own malloc never learns that a thread has ended, and would keep a heap for each.
     */
    int (*set_malloc_option)(int, int) = NULL;
    if (library != NULL && find((void *)&set_malloc_option, library, "mallopt")) {
        (void)set_malloc_option(M_ARENA_MAX, 1);
    }
#endif
    return library;
}

static bool load(void)
{
    void *library = open_private_copy();
    if (library == NULL && !memory_is_capped()) {
        /* Without namespaces it is shared with the host, whose settings then apply. */
        library = dlopen(BL_OPENBLAS, RTLD_LAZY | RTLD_LOCAL);
    }
    if (library == NULL || !find((void *)&blas.dgemm, library, "dgemm_") ||
        !find((void *)&blas.dgemv, library, "dgemv_") ||
        !find((void *)&blas.ddot, library, "ddot_") ||
        !find((void *)&blas.daxpy, library, "daxpy_") ||
        !find((void *)&blas.dgetrf, library, "dgetrf_") ||
        !find((void *)&blas.dgetri, library, "dgetri_") ||
        !find((void *)&blas.dgeev, library, "dgeev_")) {
        return false;
    }
    /* A build without threads of its own hands out its buffers without a lock. */
    int (*has_threads)(void) = NULL;
    blas.thread_safe =
        find((void *)&has_threads, library, "openblas_get_parallel") && has_threads() != 0;
    /* Any factorisation makes it map its first buffer, which it keeps: now, while there is room. */
    double entry = 1;
    int pivot = 0;
    int failure = 0;
    blas.dgetrf(&one, &one, &entry, &one, &pivot, &failure);
    return true;
}

static bool available(void)
{
    if (atomic_load(&state) == NOT_LOADED) {
        pthread_mutex_lock(&lock);
        if (atomic_load(&state) == NOT_LOADED && has_room()) {
            atomic_store(&state, load() ? LOADED : MISSING);
        }
        pthread_mutex_unlock(&lock);
    }
    return atomic_load(&state) == LOADED && bl_blas_trusted();
}

/* Before a routine that takes a buffer. Calls overlap only if the build allows it, and if another
 * buffer can surely be mapped. Returns whether it took the lock. */
static bool enter(void)
{
    if (pthread_mutex_trylock(&lock) == 0) {
        return true;
    }
    if (blas.thread_safe && !memory_is_capped()) {
        if (atomic_fetch_add(&overlapping_calls, 1) < MOST_OVERLAPPING_CALLS) {
            return false;
        }
        atomic_fetch_sub(&overlapping_calls, 1);
    }
    pthread_mutex_lock(&lock);
    return true;
}

static void leave(bool locked)
{
    if (locked) {
        pthread_mutex_unlock(&lock);
    } else {
        atomic_fetch_sub(&overlapping_calls, 1);
    }
}

bool bl_blas_trusted(void)
{
    return !atomic_load(&distrusted);
}

void bl_blas_distrust(void)
{
    atomic_store(&distrusted, true);
}

/* The small kernel for two factors that are not transposed calls the private copy's malloc, which
 * then keeps a cache for this thread for ever. So the first factor is stored the other way. */
static void multiply_turned(bl_blas_target C, bl_blas_update update, bl_blas_factor A,
                            bl_blas_factor B, slong inner)
{
    double *turned = bl_reallocate(NULL, (size_t)(C.rows * inner), sizeof *turned);
    for (slong k = 0; k < inner; k++) {
        for (slong i = 0; i < C.rows; i++) {
            turned[k * C.rows + i] = A.entries[i * A.stride + k];
        }
    }
    bl_blas_product(C, update, (bl_blas_factor){turned, C.rows, true}, B, inner);
    bl_free(turned);
}

/* Read by columns, each matrix is its transpose, so BLAS is asked for C' = B' A'. */
void bl_blas_product(bl_blas_target C, bl_blas_update update, bl_blas_factor A, bl_blas_factor B,
                     slong inner)
{
    double multiplications = (double)C.rows * (double)C.columns * (double)inner;
    if (multiplications < FEWEST_FOR_PRODUCT || !available()) {
        bl_plain_product(C, update, A, B, inner);
        return;
    }
    if (multiplications <= MOST_FOR_SMALL_KERNEL && C.rows > 1 && !A.transposed && !B.transposed) {
        multiply_turned(C, update, A, B, inner);
        return;
    }
    double sign = update == BL_BLAS_SUBTRACT ? -1 : 1;
    double keep = update == BL_BLAS_SET ? 0 : 1;
    int rows = (int)C.rows;
    int columns = (int)C.columns;
    int length = (int)inner;
    int a_stride = (int)A.stride;
    int b_stride = (int)B.stride;
    int c_stride = (int)C.stride;
    const char *turn_b = B.transposed ? "T" : "N";
    bool locked = enter();
    if (rows == 1) {
        blas.dgemv(turn_b, B.transposed ? &length : &columns, B.transposed ? &columns : &length,
                   &sign, B.entries, &b_stride, A.entries, A.transposed ? &a_stride : &one, &keep,
                   C.entries, &one, 1);
    } else {
        blas.dgemm(turn_b, A.transposed ? "T" : "N", &columns, &rows, &length, &sign, B.entries,
                   &b_stride, A.entries, &a_stride, &keep, C.entries, &c_stride, 1, 1);
    }
    leave(locked);
}

double bl_blas_dot(const double *x, const double *y, slong length)
{
    int count = (int)length;
    return length >= FEWEST_FOR_VECTOR && available() ? blas.ddot(&count, x, &one, y, &one)
                                                      : bl_dense_dot(x, y, length);
}

void bl_blas_add_multiple(double *y, double factor, const double *x, slong length)
{
    int count = (int)length;
    if (length >= FEWEST_FOR_VECTOR && available()) {
        blas.daxpy(&count, &factor, x, &one, y, &one);
    } else {
        bl_dense_add_multiple(y, factor, x, length);
    }
}

/* LAPACK prints a complaint about an entry that is not a number, and may stop the process. */
static bool can_guess(const double *A, slong size)
{
    bool finite = true;
    for (slong i = 0; finite && i < size * size; i++) {
        finite = isfinite(A[i]);
    }
    return finite && size > 0 && available();
}

bool bl_blas_guess_inverse(double *A, slong size)
{
    if (!can_guess(A, size)) {
        return size == 0;
    }
    int order = (int)size;
    int work_size = WORK_PER_ROW * order;
    int failure = 0;
    int *pivots = BL_NEW(int, size);
    double *work = BL_NEW(double, work_size);
    bool locked = enter();
    blas.dgetrf(&order, &order, A, &order, pivots, &failure);
    if (failure == 0) {
        blas.dgetri(&order, A, &order, pivots, work, &work_size, &failure);
    }
    leave(locked);
    bl_free(work);
    bl_free(pivots);
    return failure == 0;
}

bool bl_blas_guess_eigenvectors(double *real, double *imaginary, double *vectors, double *A,
                                slong size)
{
    if (!can_guess(A, size)) {
        return size == 0;
    }
    int order = (int)size;
    int work_size = WORK_PER_ROW * order;
    int failure = 0;
    double *work = BL_NEW(double, work_size);
    bool locked = enter();
    blas.dgeev("N", vectors != NULL ? "V" : "N", &order, A, &order, real, imaginary, NULL, &one,
               vectors, &order, work, &work_size, &failure, 1, 1);
    leave(locked);
    bl_free(work);
    return failure == 0;
}

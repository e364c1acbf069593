/* Power sums modulo primes below 2^24, in vectors of doubles, and the Chinese remainder theorem.
 * Residues are kept below 2^23 in size, so the 2^7 products that a task gives each lane sum to less
 * than 2^53: no operation on them rounds, whatever the instructions or the order. */
#if defined(__clang__)
#pragma clang fp contract(fast)
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=fast")
#endif

#include "core/pool.h"
#include "core/primes.h"
#include "points/power_sums.h"

#include <math.h>

#define INLINE static inline __attribute__((always_inline))
/* Adding and subtracting this rounds a double below 2^51 to an integer. */
#define ROUNDER 0x1.8p52

/* An AVX2 register holds four doubles. The 128 are the products of the bound above. */
enum { LANES = 4, VECTORS = BL_GRID_BLOCK / LANES, TASK_BLOCKS = 128 / VECTORS };
/* Over 3000 primes lie between 2^24 - 2^16 and this, more than BL_MOST_MODULAR_BITS takes. */
enum { PRIMES_BELOW = (1 << 24) - (1 << 10) };
/* Each is some milliseconds of work: products of a task's columns, and sums put together. */
enum { POLL_WORK = 20000, SUMS_PER_POLL = 256 };

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    lanes at[VECTORS];
} column;

typedef struct {
    double prime, inverse, base; /* base is a residue of 2^BL_GRID_DIGIT_BITS */
} modulus;

typedef void block_kernel(lanes *totals, column *columns, const bl_pass *pass, slong block,
                          modulus mod);

typedef struct {
    const bl_pass *pass;
    block_kernel *kernel;
    slong prime_count;
    ulong *primes;
    column *space; /* for each worker the terms, the variables and the products' totals */
    slong room;    /* between the workers' spaces */
    int64_t *sums; /* by worker, then by prime, then by product */
    slong stride;  /* between the workers' sums */
} job;

/* For |value| < 2^52 the quotient is off by at most 1/2 + 2^-23, so |result| < prime / 2 + 2. */
INLINE void reduce(lanes *result, const lanes *value, modulus mod)
{
    *result = *value - ((*value * mod.inverse + ROUNDER) - ROUNDER) * mod.prime;
}

/* By Horner's rule. The highest digit times the base is below 2^51, so needs no reduction first. */
INLINE void load_variable(column *out, const int32_t *digits, slong places, modulus mod)
{
    column sum = {0};
    for (slong place = places - 1; place >= 0; place--) {
#pragma GCC unroll 8
        for (int v = 0; v < VECTORS; v++) {
            const int32_t *digit = digits + place * BL_GRID_BLOCK + v * LANES;
            sum.at[v] = sum.at[v] * mod.base + (lanes){digit[0], digit[1], digit[2], digit[3]};
            if (place == 0 || place < places - 1) {
                reduce(sum.at + v, sum.at + v, mod);
            }
        }
    }
#pragma GCC unroll 8
    for (int v = 0; v < VECTORS; v++) {
        out->at[v] = sum.at[v];
    }
}

INLINE void multiply(column *out, const column *left, const column *right, modulus mod)
{
#pragma GCC unroll 8
    for (int v = 0; v < VECTORS; v++) {
        lanes product = left->at[v] * right->at[v];
        reduce(out->at + v, &product, mod);
    }
}

/* The products from `first` on that share its left column, which stays in registers. Returns the
 * next one. */
INLINE slong add_products(lanes *totals, const column *columns, const bl_pass *pass, slong first)
{
    const bl_index_pair *products = pass->products;
    slong shared = products[first].left;
    column left;
#pragma GCC unroll 8
    for (int v = 0; v < VECTORS; v++) {
        left.at[v] = columns[shared].at[v];
    }
    slong p = first;
    for (; p < pass->product_count && products[p].left == shared; p++) {
        const lanes *right = columns[products[p].right].at;
        lanes even = totals[p] + left.at[0] * right[0];
        lanes odd = left.at[1] * right[1];
#pragma GCC unroll 4
        for (int v = 2; v < VECTORS; v += 2) {
            even += left.at[v] * right[v];
            odd += left.at[v + 1] * right[v + 1];
        }
        totals[p] = even + odd;
    }
    return p;
}

INLINE void add_block(lanes *totals, column *columns, const bl_pass *pass, slong block, modulus mod)
{
    const bl_grid *grid = pass->grid;
    column *variables = columns + pass->column_count;
    for (slong j = 0; j < grid->points->nvars; j++) {
        load_variable(variables + j, bl_grid_digits(grid, block, j), grid->places, mod);
    }
    for (slong c = 1; c < pass->column_count; c++) {
        multiply(columns + c, columns + pass->columns[c].left, variables + pass->columns[c].right,
                 mod);
    }
    for (slong p = 0; p < pass->product_count;) {
        p = add_products(totals, columns, pass, p);
    }
}

static void add_block_portably(lanes *totals, column *columns, const bl_pass *pass, slong block,
                               modulus mod)
{
    add_block(totals, columns, pass, block, mod);
}

#if defined(__x86_64__)
__attribute__((target("avx2,fma"))) static void
add_block_avx2(lanes *totals, column *columns, const bl_pass *pass, slong block, modulus mod)
{
    add_block(totals, columns, pass, block, mod);
}
#endif

static block_kernel *choose_kernel(void)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return add_block_avx2;
    }
#endif
    return add_block_portably;
}

/* The constant is 0 at the padding, and with it every term. */
static void set_constant(column *constant, slong count)
{
    for (slong i = 0; i < BL_GRID_BLOCK; i++) {
        constant->at[i / LANES][i % LANES] = i < count;
    }
}

/* Each total is below 2^55, so the sums stay inside their words. */
static void move_totals(int64_t *sums, lanes *totals, slong count, int64_t prime)
{
    for (slong p = 0; p < count; p++) {
        sums[p] += (int64_t)totals[p][0] + (int64_t)totals[p][1] + (int64_t)totals[p][2] +
                   (int64_t)totals[p][3];
        if (FLINT_ABS(sums[p]) > INT64_C(1) << 62) {
            sums[p] %= prime;
        }
        totals[p] = (lanes){0};
    }
}

static bl_status add_blocks(slong task, int worker, void *data, bl_context *context)
{
    const job *work = data;
    const bl_pass *pass = work->pass;
    const bl_points *points = pass->grid->points;
    column *columns = work->space + worker * work->room;
    lanes *totals = (void *)(columns + pass->column_count + points->nvars);
    slong primes_per_poll = POLL_WORK / (pass->product_count + pass->column_count) + 1;
    slong first = task * TASK_BLOCKS;
    for (slong q = 0; q < work->prime_count; q++) {
        double prime = (double)work->primes[q];
        modulus mod = {prime, 1 / prime, remainder(1 << BL_GRID_DIGIT_BITS, prime)};
        for (slong block = first; block < FLINT_MIN(pass->grid->blocks, first + TASK_BLOCKS);
             block++) {
            if (block == first || block == pass->grid->blocks - 1) {
                set_constant(columns, points->count - block * BL_GRID_BLOCK);
            }
            work->kernel(totals, columns, pass, block, mod);
        }
        move_totals(work->sums + worker * work->stride + q * pass->product_count, totals,
                    pass->product_count, (int64_t)work->primes[q]);
        BL_TRY((q + 1) % primes_per_poll == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static bl_status combine(fmpz *sums, const job *work, slong workers, bl_context *context)
{
    slong count = work->pass->product_count;
    ulong *residues = BL_NEW(ulong, work->prime_count);
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, work->primes, work->prime_count);
    fmpz_comb_temp_init(scratch, comb);
    bl_status status = BL_OK;
    for (slong p = 0; p < count && status == BL_OK; p++) {
        for (slong q = 0; q < work->prime_count; q++) {
            int64_t prime = (int64_t)work->primes[q];
            int64_t sum = 0;
            for (slong worker = 0; worker < workers; worker++) {
                sum += work->sums[worker * work->stride + q * count + p] % prime + prime;
            }
            residues[q] = (ulong)(sum % prime);
        }
        fmpz_multi_CRT_ui(sums + p, residues, comb, scratch, 1);
        status = p % SUMS_PER_POLL == 0 ? bl_poll(context) : BL_OK;
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    bl_free(residues);
    return status;
}

bl_status bl_power_sums_modular(fmpz *sums, const bl_pass *pass, bool portable, bl_context *context)
{
    enum { CACHE_LINE = 64 };
    slong tasks = (pass->grid->blocks + TASK_BLOCKS - 1) / TASK_BLOCKS;
    slong workers = FLINT_MIN(tasks, context->threads);
    job work = {.pass = pass, .kernel = portable ? add_block_portably : choose_kernel()};
    /* Each prime is above 2^23.99, and their product must be above 2^(bits + 1). */
    work.prime_count = (pass->bits + 1) * 100 / 2399 + 1;
    work.stride = work.prime_count * pass->product_count + CACHE_LINE;
    work.room = pass->column_count + pass->grid->points->nvars + pass->product_count / VECTORS + 2;
    slong columns = workers * work.room;
    double bytes = (double)columns * sizeof(column) + (double)(workers * work.stride) * 8;
    BL_TRY(bl_reserve(context, bytes, "the moments"));
    bl_pool pool = {0};
    work.primes = BL_POOL_NEW(&pool, ulong, work.prime_count);
    for (slong q = 0; q < work.prime_count; q++) {
        work.primes[q] = bl_prime_below(q > 0 ? work.primes[q - 1] : PRIMES_BELOW);
    }
    char *space = BL_POOL_NEW(&pool, char, (size_t)columns * sizeof(column) + CACHE_LINE);
    work.space = (void *)(space + CACHE_LINE - (uintptr_t)space % CACHE_LINE);
    work.sums = BL_POOL_NEW(&pool, int64_t, workers * work.stride);
    bl_status status = bl_parallel_for(tasks, add_blocks, &work, context);
    if (status == BL_OK) {
        status = combine(sums, &work, workers, context);
    }
    bl_pool_clear(&pool);
    return status;
}

#include "linalg/exact/modular_product.h"

#include "linalg/blas/blas.h"

#include <flint/longlong.h>

enum {
    /* Three limbs hold 63 bits, and doubles still hold the sum of 2^11 products of two. */
    MOST_LIMB_BITS = 21,
    /* A narrow tile of A then stays in the cache from its conversion to its product. Beside a wide
     * B a tile is as tall as B is wide, since each tile costs some passes over B. */
    FEWEST_TILE_ROWS = 256,
    TILE_INNER = 2048,
    /* One word holds TILE_INNER products of numbers of so many bits. */
    ONE_WORD_BITS = (FLINT_BITS - 11) / 2,
    /* On thinner or smaller matrices, converting to doubles costs more than BLAS saves. */
    FEWEST_PER_LIMB = 12,
    FEWEST_PRODUCTS = 1 << 17,
    /* Starting threads costs about as much as this many products. */
    FEWEST_FOR_THREADS = 1 << 24
};

typedef struct {
    bl_modular_view C, A;
    bl_product_shape shape; /* with the inner length of the present slice */
    nmod_t mod;
    ulong reciprocal; /* (2^64 - 1) / p */
    slong limbs;      /* 0 without BLAS */
    int limb_bits;
    slong tile_rows;
    double **scratch; /* of each thread */
    ulong *words;     /* the slice of B, by columns */
    double *pieces;   /* or its limbs, by rows, the highest limb's rows first */
} product;

/* Barrett's reduction: the guessed quotient is at most 1 too small. */
static inline ulong reduce(ulong number, ulong prime, ulong reciprocal)
{
    ulong quotient;
    ulong low;
    umul_ppmm(quotient, low, number, reciprocal);
    (void)low;
    ulong rest = number - quotient * prime;
    return rest >= prime ? rest - prime : rest;
}

/* Without a branch, which random residues would mispredict. */
static inline ulong subtract(ulong left, ulong right, ulong prime)
{
    return left - right + (prime & -(ulong)(left < right));
}

static inline ulong dot(const ulong *left, const ulong *right, const product *job)
{
    ulong low = 0;
    if (job->mod.n >> ONE_WORD_BITS == 0) {
        for (slong k = 0; k < job->shape.inner; k++) {
            low += left[k] * right[k];
        }
        return reduce(low, job->mod.n, job->reciprocal);
    }
    ulong middle = 0;
    ulong high = 0;
    for (slong k = 0; k < job->shape.inner; k++) {
        ulong product_high;
        ulong product_low;
        umul_ppmm(product_high, product_low, left[k], right[k]);
        add_sssaaaaaa(high, middle, low, high, middle, low, 0, product_high, product_low);
    }
    /* With at most TILE_INNER products, `high` is below the prime. */
    return high == 0 ? n_ll_mod_preinv(middle, low, job->mod.n, job->mod.ninv)
                     : n_lll_mod_preinv(high, middle, low, job->mod.n, job->mod.ninv);
}

static void subtract_in_words(const product *job, slong first, slong count)
{
    for (slong i = first; i < first + count; i++) {
        const ulong *left = bl_view_row(job->A, i);
        ulong *target = bl_view_row(job->C, i);
        for (slong j = 0; j < job->shape.columns; j++) {
            target[j] =
                subtract(target[j], dot(left, job->words + j * job->shape.inner, job), job->mod.n);
        }
    }
}

static void take_limb(double *pieces, const ulong *words, slong length, slong limb, int bits)
{
    int shift = (int)limb * bits;
    ulong mask = (UWORD(1) << bits) - 1;
    for (slong k = 0; k < length; k++) {
        pieces[k] = (double)(int32_t)(words[k] >> shift & mask);
    }
}

static void subtract_scaled(ulong *target, const double *sums, ulong scale, const product *job)
{
    ulong prime = job->mod.n;
    ulong reciprocal = job->reciprocal;
    slong columns = job->shape.columns;
    if (scale == 1) {
        for (slong j = 0; j < columns; j++) {
            target[j] =
                subtract(target[j], reduce((ulong)(slong)sums[j], prime, reciprocal), prime);
        }
        return;
    }
    ulong shoup = n_mulmod_precomp_shoup(scale, prime);
    for (slong j = 0; j < columns; j++) {
        ulong sum = reduce((ulong)(slong)sums[j], prime, reciprocal);
        target[j] = subtract(target[j], n_mulmod_shoup(scale, sum, shoup, prime), prime);
    }
}

/* A's limbs ascend along a row and B's descend, so the pairs of one weight are one product. */
static void subtract_in_limbs(const product *job, slong first, slong count, double **scratch)
{
    slong inner = job->shape.inner;
    slong columns = job->shape.columns;
    slong stride = job->limbs * inner;
    /* No later slice is longer, so the first size serves them all. */
    if (*scratch == NULL) {
        BL_RESIZE(*scratch, double, (stride + columns) * job->tile_rows);
    }
    double *left = *scratch;
    double *sums = left + count * stride;
    for (slong i = 0; i < count; i++) {
        for (slong limb = 0; limb < job->limbs; limb++) {
            take_limb(left + i * stride + limb * inner, bl_view_row(job->A, first + i), inner, limb,
                      job->limb_bits);
        }
    }
    for (slong weight = 0, top = job->limbs - 1; weight <= 2 * top; weight++) {
        slong lowest = FLINT_MAX(0, weight - top);
        slong pairs = FLINT_MIN(weight, top) - lowest + 1;
        const double *right = job->pieces + (top - weight + lowest) * inner * columns;
        bl_blas_exact_product((bl_blas_target){sums, columns, count, columns},
                              (bl_blas_factor){left + lowest * inner, stride, false},
                              (bl_blas_factor){right, columns, false}, pairs * inner);
        ulong scale = nmod_pow_ui(2 % job->mod.n, (ulong)(weight * job->limb_bits), job->mod);
        for (slong i = 0; i < count; i++) {
            subtract_scaled(bl_view_row(job->C, first + i), sums + i * columns, scale, job);
        }
    }
}

static bl_status subtract_tile(slong tile, int worker, void *data, bl_context *context)
{
    (void)context;
    const product *job = data;
    slong first = tile * job->tile_rows;
    slong count = FLINT_MIN(job->tile_rows, job->shape.rows - first);
    if (job->limbs > 0) {
        subtract_in_limbs(job, first, count, job->scratch + worker);
    } else {
        subtract_in_words(job, first, count);
    }
    return BL_OK;
}

static bl_status subtract_slice(product *job, bl_modular_view B, bl_context *context)
{
    bl_product_shape shape = job->shape;
    for (slong k = 0; k < shape.inner; k++) {
        const ulong *row = bl_view_row(B, k);
        for (slong j = 0; job->limbs == 0 && j < shape.columns; j++) {
            job->words[j * shape.inner + k] = row[j];
        }
        for (slong limb = 0; limb < job->limbs; limb++) {
            take_limb(job->pieces + ((job->limbs - 1 - limb) * shape.inner + k) * shape.columns,
                      row, shape.columns, limb, job->limb_bits);
        }
    }
    slong tiles = (shape.rows - 1) / job->tile_rows + 1;
    double products = (double)shape.rows * (double)(shape.inner * shape.columns);
    return bl_parallel_if(products >= FEWEST_FOR_THREADS, tiles, subtract_tile, job, context);
}

bl_status bl_modular_subtract_product(bl_modular_view C, bl_modular_view A, bl_modular_view B,
                                      bl_product_shape shape, nmod_t mod, bl_context *context)
{
    slong thinnest = FLINT_MIN(shape.inner, FLINT_MIN(shape.rows, shape.columns));
    if (thinnest == 0) {
        return BL_OK;
    }
    product job = {.C = C, .shape = shape, .mod = mod, .reciprocal = UWORD_MAX / mod.n};
    job.tile_rows = FLINT_MIN(shape.rows, FLINT_MAX(FEWEST_TILE_ROWS, shape.columns));
    job.scratch = BL_NEW(double *, context->threads);
    slong bits = (slong)FLINT_BIT_COUNT(mod.n);
    slong limbs = (bits - 1) / MOST_LIMB_BITS + 1;
    slong slice = FLINT_MIN(shape.inner, TILE_INNER);
    if (thinnest >= FEWEST_PER_LIMB * limbs &&
        (double)shape.rows * (double)shape.inner * (double)shape.columns >= FEWEST_PRODUCTS) {
        job.limbs = limbs;
        job.limb_bits = (int)((bits - 1) / limbs + 1);
        slice = FLINT_MIN(slice, (WORD(1) << (53 - 2 * job.limb_bits)) / limbs);
        BL_RESIZE(job.pieces, double, limbs *slice *shape.columns);
    } else {
        BL_RESIZE(job.words, ulong, slice * shape.columns);
    }
    bl_status status = BL_OK;
    for (slong first = 0; status == BL_OK && first < shape.inner; first += slice) {
        job.shape.inner = FLINT_MIN(slice, shape.inner - first);
        job.A = bl_view_from(A, 0, first);
        status = subtract_slice(&job, bl_view_from(B, first, 0), context);
    }
    for (int worker = 0; worker < context->threads; worker++) {
        bl_free(job.scratch[worker]);
    }
    bl_free(job.scratch);
    bl_free(job.words);
    bl_free(job.pieces);
    return status;
}

#include "linalg/exact/modular.h"

#include <flint/longlong.h>
#include <string.h>

/* Leaves room for 2^26 products in two words. */
enum { PRIME_BITS = FLINT_BITS - 14, FIRST_CAPACITY = 16 };

ulong bl_modular_prime(slong attempt)
{
    ulong prime = UWORD(1) << PRIME_BITS;
    for (slong i = 0; i <= attempt; i++) {
        prime = n_nextprime(prime, 1);
    }
    return prime;
}

bool bl_modular_residue(ulong *residue, const fmpq_t number, nmod_t mod)
{
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(number), mod.n);
    *residue = fmpz_fdiv_ui(fmpq_numref(number), mod.n);
    if (denominator > 1) {
        *residue = nmod_div(*residue, denominator, mod);
    }
    return denominator != 0;
}

void bl_modular_lu_init(bl_modular_lu *lu, slong height, ulong prime)
{
    *lu = (bl_modular_lu){
        .height = height, .rows = BL_NEW(slong, height), .scratch = BL_NEW(ulong, height)};
    nmod_init(&lu->mod, prime);
    for (slong i = 0; i < height; i++) {
        lu->rows[i] = i;
    }
}

void bl_modular_lu_clear(bl_modular_lu *lu)
{
    bl_free(lu->rows);
    bl_free(lu->factors);
    bl_free(lu->scratch);
}

/* start - left . right. FLINT's own dot product has a different signature in each release. */
static ulong subtract_dot(ulong start, const ulong *left, const ulong *right, slong length,
                          nmod_t mod)
{
    ulong high = 0;
    ulong low = 0;
    for (slong i = 0; i < length; i++) {
        ulong product_high;
        ulong product_low;
        umul_ppmm(product_high, product_low, left[i], right[i]);
        add_ssaaaa(high, low, high, low, product_high, product_low);
    }
    return nmod_sub(start, n_ll_mod_preinv(high, low, mod.n, mod.ninv), mod);
}

static ulong *row_at(const bl_modular_lu *lu, slong position)
{
    return lu->factors + lu->rows[position] * lu->capacity;
}

/* Applies L^-1, for the first `count` rows. */
static void eliminate(ulong *reduced, const bl_modular_lu *lu, const ulong *column, slong count)
{
    slong zeros = 0;
    for (slong i = 0; i < count; i++) {
        slong known = FLINT_MIN(i, lu->rank);
        reduced[i] = subtract_dot(column[lu->rows[i]], row_at(lu, i) + zeros, reduced + zeros,
                                  known - zeros, lu->mod);
        zeros += zeros == i && i < lu->rank && reduced[i] == 0;
    }
}

static bl_status widen(bl_modular_lu *lu, bl_context *context)
{
    slong capacity = FLINT_MIN(lu->height, FLINT_MAX(FIRST_CAPACITY, 2 * lu->capacity));
    BL_TRY(bl_reserve(context, 1.5 * (double)lu->height * (double)capacity * sizeof(ulong),
                      "the elimination modulo a prime"));
    ulong *factors = BL_NEW(ulong, lu->height * capacity);
    for (slong i = 0; lu->rank > 0 && i < lu->height; i++) {
        memcpy(factors + i * capacity, lu->factors + i * lu->capacity,
               (size_t)lu->rank * sizeof *factors);
    }
    bl_free(lu->factors);
    lu->factors = factors;
    lu->capacity = capacity;
    return BL_OK;
}

static void append(bl_modular_lu *lu, ulong *reduced, slong pivot)
{
    slong rank = lu->rank++;
    slong row = lu->rows[pivot];
    ulong inverse = n_invmod(reduced[pivot], lu->mod.n);
    lu->rows[pivot] = lu->rows[rank];
    lu->rows[rank] = row;
    reduced[pivot] = reduced[rank];
    reduced[rank] = inverse;
    for (slong i = 0; i < lu->height; i++) {
        row_at(lu, i)[rank] = i <= rank ? reduced[i] : nmod_mul(reduced[i], inverse, lu->mod);
    }
}

bl_status bl_modular_lu_add(bool *independent, bl_modular_lu *lu, const ulong *column,
                            bl_context *context)
{
    *independent = false;
    if (lu->rank == lu->height) {
        return BL_OK;
    }
    if (lu->rank == lu->capacity) {
        BL_TRY(widen(lu, context));
    }
    eliminate(lu->scratch, lu, column, lu->height);
    for (slong i = lu->rank; !*independent && i < lu->height; i++) {
        *independent = lu->scratch[i] != 0;
        if (*independent) {
            append(lu, lu->scratch, i);
        }
    }
    return bl_poll(context);
}

void bl_modular_lu_solve(ulong *combination, const bl_modular_lu *lu, const ulong *column)
{
    eliminate(combination, lu, column, lu->rank);
    for (slong i = lu->rank - 1; i >= 0; i--) {
        const ulong *row = row_at(lu, i);
        ulong rest = subtract_dot(combination[i], row + i + 1, combination + i + 1,
                                  lu->rank - i - 1, lu->mod);
        combination[i] = nmod_mul(rest, row[i], lu->mod);
    }
}

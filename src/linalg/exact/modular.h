/* An LU factorisation modulo a prime, grown from the left. Columns that are independent
 * modulo a prime are independent; dependence modulo a prime proves nothing. */
#ifndef BL_LINALG_EXACT_MODULAR_H
#define BL_LINALG_EXACT_MODULAR_H

#include "core/rationals.h"
#include "linalg/exact/modular_product.h"

typedef struct {
    nmod_t mod;
    slong height, rank, capacity;
    slong *rows;    /* all the rows; on the first `rank` the columns kept are independent */
    ulong *factors; /* by rows: L, then the inverse of the pivot, then U */
    ulong *scratch;
} bl_modular_lu;

/* The primes to try in turn. */
ulong bl_modular_prime(slong attempt);

/* For any prime below 2^63. */
void bl_modular_lu_init(bl_modular_lu *lu, slong height, ulong prime);
void bl_modular_lu_clear(bl_modular_lu *lu);

/* Makes room for so many columns. Optional: it spares the copies of growing step by step. */
bl_status bl_modular_lu_reserve(bl_modular_lu *lu, slong capacity, bl_context *context);

/* Keeps each column that is independent of those kept before it. A block has `height` rows of
 * `width` entries, and is overwritten. */
bl_status bl_modular_lu_add_columns(bool *independent, bl_modular_lu *lu, ulong *block, slong width,
                                    bl_context *context);
/* Writes each column as the combination of those kept that equals it on the first `rank` rows.
 * The coefficients of kept column i are left in the block's row rows[i]. */
bl_status bl_modular_lu_solve_columns(ulong *block, slong width, const bl_modular_lu *lu,
                                      bl_context *context);

#endif

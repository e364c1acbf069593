/* An LU factorisation modulo a prime, grown a column at a time. Columns that are independent
 * modulo a prime are independent; dependence modulo a prime proves nothing. */
#ifndef BL_LINALG_EXACT_MODULAR_H
#define BL_LINALG_EXACT_MODULAR_H

#include "core/context.h"

#include <flint/nmod.h>

typedef struct {
    nmod_t mod;
    slong height, rank, capacity;
    slong *rows;    /* all the rows; on the first `rank` the columns kept are independent */
    ulong *factors; /* by rows: L, then the inverse of the pivot, then U */
    ulong *scratch;
} bl_modular_lu;

/* The primes to try in turn, ascending. */
ulong bl_modular_prime(slong attempt);
/* False if the prime divides the denominator. */
bool bl_modular_residue(ulong *residue, const fmpq_t number, nmod_t mod);

/* The prime is no larger than those of bl_modular_prime. */
void bl_modular_lu_init(bl_modular_lu *lu, slong height, ulong prime);
void bl_modular_lu_clear(bl_modular_lu *lu);
/* Keeps the column if it is independent of those kept. */
bl_status bl_modular_lu_add(bool *independent, bl_modular_lu *lu, const ulong *column,
                            bl_context *context);
/* The combination of the columns kept that equals `column` on the first `rank` rows. */
void bl_modular_lu_solve(ulong *combination, const bl_modular_lu *lu, const ulong *column);

#endif

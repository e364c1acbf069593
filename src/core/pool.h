/* One owner for arrays that are freed together. Start from {0}. What a pool gives is zero, stays
 * where it is, and lasts until the pool is cleared; never free or resize it yourself. Only one
 * thread at a time may take from a pool. */
#ifndef BL_CORE_POOL_H
#define BL_CORE_POOL_H

#include "core/memory.h"

typedef struct {
    struct bl_pool_block *newest;
} bl_pool;

/* Leaves the pool empty, and ready for use. */
void bl_pool_clear(bl_pool *pool);

#define BL_POOL_NEW(pool, type, count)                                                             \
    ((type *)bl_pool_allocate((pool), (count), sizeof(type), NULL))
/* Unless it is NULL, `clear` is called on each item when the pool is cleared. */
void *bl_pool_allocate(bl_pool *pool, slong count, size_t size, void (*clear)(void *item));

fmpz *bl_pool_integers(bl_pool *pool, slong count);
fmpq *bl_pool_rationals(bl_pool *pool, slong count);
mag_ptr bl_pool_mags(bl_pool *pool, slong count);
arb_ptr bl_pool_balls(bl_pool *pool, slong count);
fmpz_mat_struct *bl_pool_integer_matrix(bl_pool *pool, slong rows, slong columns);
fmpq_mat_struct *bl_pool_rational_matrix(bl_pool *pool, slong rows, slong columns);
arb_mat_struct *bl_pool_ball_matrix(bl_pool *pool, slong rows, slong columns);

#endif

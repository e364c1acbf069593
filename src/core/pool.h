/* One owner for many arrays, which are freed together. */
#ifndef BL_CORE_POOL_H
#define BL_CORE_POOL_H

#include "core/memory.h"

/* Start from {0}. A pool serves one thread at a time. */
typedef struct {
    struct bl_pool_block *latest;
} bl_pool;

/* As BL_NEW. */
#define BL_POOL_NEW(pool, type, count) ((type *)bl_pool_adopt((pool), BL_NEW(type, count)))

/* Takes memory from BL_NEW, and returns it. */
void *bl_pool_adopt(bl_pool *pool, void *memory);
/* Arrays of zeros, for any length from 0. */
double *bl_pool_doubles(bl_pool *pool, slong length);
slong *bl_pool_indices(bl_pool *pool, slong length);
fmpz *bl_pool_integers(bl_pool *pool, slong length);
fmpq *bl_pool_rationals(bl_pool *pool, slong length);
arb_ptr bl_pool_balls(bl_pool *pool, slong length);
mag_ptr bl_pool_mags(bl_pool *pool, slong length);
fmpz_mat_struct *bl_pool_integer_matrix(bl_pool *pool, slong rows, slong columns);
fmpq_mat_struct *bl_pool_rational_matrix(bl_pool *pool, slong rows, slong columns);
arb_mat_struct *bl_pool_ball_matrix(bl_pool *pool, slong rows, slong columns);
/* Frees them all, and leaves the pool empty. */
void bl_pool_clear(bl_pool *pool);

#endif

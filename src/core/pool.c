#include "core/pool.h"

#include <stddef.h>

struct bl_pool_block {
    struct bl_pool_block *older;
    size_t bytes, size;
    void (*clear)(void *item);
    _Alignas(max_align_t) char items[];
};

void *bl_pool_allocate(bl_pool *pool, slong count, size_t size, void (*clear)(void *item))
{
    size_t bytes = (size_t)count * size;
    struct bl_pool_block *block = bl_allocate(1, sizeof *block + bytes);
    *block = (struct bl_pool_block){pool->newest, bytes, size, clear};
    pool->newest = block;
    return block->items;
}

void bl_pool_clear(bl_pool *pool)
{
    while (pool->newest != NULL) {
        struct bl_pool_block *block = pool->newest;
        pool->newest = block->older;
        for (size_t at = 0; block->clear != NULL && at < block->bytes; at += block->size) {
            block->clear(block->items + at);
        }
        bl_free(block);
    }
}

static void clear_integer(void *item)
{
    fmpz_clear(item);
}

/* Zero bytes are an initialised 0, for integers, mags and balls alike. */
fmpz *bl_pool_integers(bl_pool *pool, slong count)
{
    return bl_pool_allocate(pool, count, sizeof(fmpz), clear_integer);
}

static void clear_rational(void *item)
{
    fmpq_clear(item);
}

fmpq *bl_pool_rationals(bl_pool *pool, slong count)
{
    fmpq *numbers = bl_pool_allocate(pool, count, sizeof(fmpq), clear_rational);
    for (slong i = 0; i < count; i++) {
        fmpq_init(numbers + i);
    }
    return numbers;
}

static void clear_mag(void *item)
{
    mag_clear(item);
}

mag_ptr bl_pool_mags(bl_pool *pool, slong count)
{
    return bl_pool_allocate(pool, count, sizeof(mag_struct), clear_mag);
}

static void clear_ball(void *item)
{
    arb_clear(item);
}

arb_ptr bl_pool_balls(bl_pool *pool, slong count)
{
    return bl_pool_allocate(pool, count, sizeof(arb_struct), clear_ball);
}

static void clear_integer_matrix(void *item)
{
    fmpz_mat_clear(item);
}

fmpz_mat_struct *bl_pool_integer_matrix(bl_pool *pool, slong rows, slong columns)
{
    fmpz_mat_struct *matrix = bl_pool_allocate(pool, 1, sizeof *matrix, clear_integer_matrix);
    fmpz_mat_init(matrix, rows, columns);
    return matrix;
}

static void clear_rational_matrix(void *item)
{
    fmpq_mat_clear(item);
}

fmpq_mat_struct *bl_pool_rational_matrix(bl_pool *pool, slong rows, slong columns)
{
    fmpq_mat_struct *matrix = bl_pool_allocate(pool, 1, sizeof *matrix, clear_rational_matrix);
    fmpq_mat_init(matrix, rows, columns);
    return matrix;
}

static void clear_ball_matrix(void *item)
{
    arb_mat_clear(item);
}

arb_mat_struct *bl_pool_ball_matrix(bl_pool *pool, slong rows, slong columns)
{
    arb_mat_struct *matrix = bl_pool_allocate(pool, 1, sizeof *matrix, clear_ball_matrix);
    arb_mat_init(matrix, rows, columns);
    return matrix;
}

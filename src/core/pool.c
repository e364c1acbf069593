#include "core/pool.h"

typedef enum {
    PLAIN,
    INTEGERS,
    RATIONALS,
    BALLS,
    MAGS,
    INTEGER_MATRIX,
    RATIONAL_MATRIX,
    BALL_MATRIX
} kind;

typedef struct bl_pool_block {
    struct bl_pool_block *earlier;
    kind holds;
    void *memory;
    slong length;
} block;

static void *add(bl_pool *pool, kind holds, void *memory, slong length)
{
    block *added = BL_NEW(block, 1);
    *added = (block){pool->latest, holds, memory, length};
    pool->latest = added;
    return memory;
}

void *bl_pool_adopt(bl_pool *pool, void *memory)
{
    return add(pool, PLAIN, memory, 0);
}

double *bl_pool_doubles(bl_pool *pool, slong length)
{
    return BL_POOL_NEW(pool, double, length);
}

slong *bl_pool_indices(bl_pool *pool, slong length)
{
    return BL_POOL_NEW(pool, slong, length);
}

/* FLINT's vectors may not be empty. */
fmpz *bl_pool_integers(bl_pool *pool, slong length)
{
    length = FLINT_MAX(length, 1);
    return add(pool, INTEGERS, _fmpz_vec_init(length), length);
}

fmpq *bl_pool_rationals(bl_pool *pool, slong length)
{
    length = FLINT_MAX(length, 1);
    return add(pool, RATIONALS, _fmpq_vec_init(length), length);
}

arb_ptr bl_pool_balls(bl_pool *pool, slong length)
{
    length = FLINT_MAX(length, 1);
    return add(pool, BALLS, _arb_vec_init(length), length);
}

mag_ptr bl_pool_mags(bl_pool *pool, slong length)
{
    length = FLINT_MAX(length, 1);
    return add(pool, MAGS, _mag_vec_init(length), length);
}

fmpz_mat_struct *bl_pool_integer_matrix(bl_pool *pool, slong rows, slong columns)
{
    fmpz_mat_struct *matrix = BL_POOL_NEW(pool, fmpz_mat_struct, 1);
    fmpz_mat_init(matrix, rows, columns);
    return add(pool, INTEGER_MATRIX, matrix, 0);
}

fmpq_mat_struct *bl_pool_rational_matrix(bl_pool *pool, slong rows, slong columns)
{
    fmpq_mat_struct *matrix = BL_POOL_NEW(pool, fmpq_mat_struct, 1);
    fmpq_mat_init(matrix, rows, columns);
    return add(pool, RATIONAL_MATRIX, matrix, 0);
}

arb_mat_struct *bl_pool_ball_matrix(bl_pool *pool, slong rows, slong columns)
{
    arb_mat_struct *matrix = BL_POOL_NEW(pool, arb_mat_struct, 1);
    arb_mat_init(matrix, rows, columns);
    return add(pool, BALL_MATRIX, matrix, 0);
}

/* The latest first, so that a matrix is cleared before its own struct is freed. */
void bl_pool_clear(bl_pool *pool)
{
    while (pool->latest != NULL) {
        block *last = pool->latest;
        switch (last->holds) {
        case PLAIN:
            bl_free(last->memory);
            break;
        case INTEGERS:
            _fmpz_vec_clear(last->memory, last->length);
            break;
        case RATIONALS:
            _fmpq_vec_clear(last->memory, last->length);
            break;
        case BALLS:
            _arb_vec_clear(last->memory, last->length);
            break;
        case MAGS:
            _mag_vec_clear(last->memory, last->length);
            break;
        case INTEGER_MATRIX:
            fmpz_mat_clear(last->memory);
            break;
        case RATIONAL_MATRIX:
            fmpq_mat_clear(last->memory);
            break;
        case BALL_MATRIX:
            arb_mat_clear(last->memory);
            break;
        }
        pool->latest = last->earlier;
        bl_free(last);
    }
}

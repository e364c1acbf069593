#include "core/pool.h"
#include "linalg/exact/exact.h"

/* Enough to pay for a task's vectors, and few enough to stop soon after a row fails. */
enum { ROWS_PER_TASK = 16 };

typedef struct {
    slong size, sides, count;
    fmpz *columns; /* for each column of X its numerators, over one denominator */
    fmpz *denominators;
    bl_row_source source;
    const void *data;
    atomic_bool hold;
} checking;

/* In integers, so that no sum needs a gcd. */
static bl_status check_row(checking *job, const fmpq *row, fmpz *cleared, bl_context *context)
{
    fmpz *sum = cleared + job->size + job->sides;
    _fmpq_vec_get_fmpz_vec_fmpz(cleared, sum, row, job->size + job->sides);
    for (slong j = 0; j < job->sides && job->hold; j++) {
        _fmpz_vec_dot(sum, cleared, job->columns + j * job->size, job->size);
        fmpz_submul(sum, cleared + job->size + j, job->denominators + j);
        if (!fmpz_is_zero(sum)) {
            job->hold = false;
        }
        BL_TRY(j % ROWS_PER_TASK == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static bl_status check_some_rows(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    checking *job = data;
    slong length = job->size + job->sides;
    slong end = FLINT_MIN(job->count, (index + 1) * ROWS_PER_TASK);
    fmpq *row = _fmpq_vec_init(length);
    fmpz *cleared = _fmpz_vec_init(length + 1);
    bl_status status = BL_OK;
    for (slong i = index * ROWS_PER_TASK; status == BL_OK && i < end && job->hold; i++) {
        job->source(row, i, job->data);
        status = check_row(job, row, cleared, context);
    }
    _fmpq_vec_clear(row, length);
    _fmpz_vec_clear(cleared, length + 1);
    return status;
}

bl_status bl_exact_check_rows(bool *hold, const fmpq_mat_t X, slong count, bl_row_source source,
                              const void *data, bl_context *context)
{
    checking job = {X->r, X->c, count, .source = source, .data = data, .hold = true};
    bl_pool pool = {0};
    job.columns = bl_pool_integers(&pool, X->r * X->c);
    job.denominators = bl_pool_integers(&pool, X->c);
    fmpq *column = BL_POOL_NEW(&pool, fmpq, X->r); /* borrows X's entries */
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && count > 0 && j < X->c; j++) {
        for (slong i = 0; i < X->r; i++) {
            column[i] = *fmpq_mat_entry(X, i, j);
        }
        _fmpq_vec_get_fmpz_vec_fmpz(job.columns + j * X->r, job.denominators + j, column, X->r);
        status = bl_poll(context);
    }
    if (status == BL_OK && X->c > 0) {
        status = bl_parallel_for((count + ROWS_PER_TASK - 1) / ROWS_PER_TASK, check_some_rows, &job,
                                 context);
    }
    *hold = status == BL_OK && job.hold;
    bl_pool_clear(&pool);
    return status;
}

#include "linalg/exact/exact.h"

/* Enough to pay for a task's vectors, and few enough to stop soon after a row fails. */
enum { ROWS_PER_TASK = 16 };

typedef struct {
    fmpz_mat_t numerators;
    fmpz *denominators;
    slong count;
    bl_row_source source;
    const void *data;
    atomic_bool hold;
} checking;

/* In integers, so that no sum needs a gcd. */
static bl_status check_row(checking *job, const fmpq *row, fmpz *cleared, bl_context *context)
{
    slong size = job->numerators->r;
    slong length = size + job->numerators->c;
    fmpz *sum = cleared + length;
    _fmpq_vec_get_fmpz_vec_fmpz(cleared, sum, row, length);
    for (slong j = 0; j < job->numerators->c && atomic_load(&job->hold); j++) {
        fmpz_mul(sum, cleared + size + j, job->denominators + j);
        for (slong i = 0; i < size; i++) {
            if (!fmpz_is_zero(cleared + i)) {
                fmpz_submul(sum, cleared + i, fmpz_mat_entry(job->numerators, i, j));
            }
        }
        if (!fmpz_is_zero(sum)) {
            atomic_store(&job->hold, false);
        }
        BL_TRY(j % ROWS_PER_TASK == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static bl_status check_some_rows(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    checking *job = data;
    slong length = job->numerators->r + job->numerators->c;
    slong end = FLINT_MIN(job->count, (index + 1) * ROWS_PER_TASK);
    fmpq *row = _fmpq_vec_init(length);
    fmpz *cleared = _fmpz_vec_init(length + 1);
    bl_status status = BL_OK;
    for (slong i = index * ROWS_PER_TASK; status == BL_OK && i < end && atomic_load(&job->hold);
         i++) {
        job->source(row, i, job->data);
        status = check_row(job, row, cleared, context);
    }
    _fmpq_vec_clear(row, length);
    _fmpz_vec_clear(cleared, length + 1);
    return status;
}

static void clear_column(checking *job, const fmpq_mat_t X, slong column)
{
    fmpz *common = job->denominators + column;
    fmpz_one(common);
    for (slong i = 0; i < X->r; i++) {
        fmpz_lcm(common, common, fmpq_mat_entry_den(X, i, column));
    }
    for (slong i = 0; i < X->r; i++) {
        fmpz *entry = fmpz_mat_entry(job->numerators, i, column);
        fmpz_divexact(entry, common, fmpq_mat_entry_den(X, i, column));
        fmpz_mul(entry, entry, fmpq_mat_entry_num(X, i, column));
    }
}

bl_status bl_exact_check_rows(bool *hold, const fmpq_mat_t X, slong count, bl_row_source source,
                              const void *data, bl_context *context)
{
    *hold = true;
    if (count == 0 || X->c == 0) {
        return BL_OK;
    }
    checking job = {
        .denominators = _fmpz_vec_init(X->c), .count = count, .source = source, .data = data};
    atomic_init(&job.hold, true);
    fmpz_mat_init(job.numerators, X->r, X->c);
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < X->c; j++) {
        clear_column(&job, X, j);
        status = bl_poll(context);
    }
    if (status == BL_OK) {
        status = bl_parallel_for((count - 1) / ROWS_PER_TASK + 1, check_some_rows, &job, context);
    }
    *hold = status == BL_OK && atomic_load(&job.hold);
    fmpz_mat_clear(job.numerators);
    _fmpz_vec_clear(job.denominators, X->c);
    return status;
}

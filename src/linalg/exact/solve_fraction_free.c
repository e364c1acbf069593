/* Bareiss's Gauss-Jordan elimination. Unlike FLINT's, it can be interrupted. */
#include "linalg/exact/integer_solve.h"

typedef struct {
    fmpz_mat_t work; /* (A | B) */
    slong pivot;
    fmpz_t previous;
} elimination;

static bl_status eliminate_row(elimination *job, slong row, bl_context *context)
{
    fmpz *target = fmpz_mat_entry(job->work, row, 0);
    const fmpz *source = fmpz_mat_entry(job->work, job->pivot, 0);
    for (slong j = job->pivot + 1; j < job->work->c; j++) {
        fmpz_mul(target + j, target + j, source + job->pivot);
        fmpz_submul(target + j, target + job->pivot, source + j);
        fmpz_divexact(target + j, target + j, job->previous);
        BL_TRY(fmpz_size(target + j) > FLINT_BITS ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static bl_status eliminate(bool *regular, elimination *job, bl_context *context)
{
    slong size = job->work->r;
    for (job->pivot = 0; job->pivot < size; job->pivot++) {
        slong row = job->pivot;
        while (row < size && fmpz_is_zero(fmpz_mat_entry(job->work, row, job->pivot))) {
            row++;
        }
        if (row == size) {
            return BL_OK;
        }
        fmpz_mat_swap_rows(job->work, NULL, row, job->pivot);
        for (slong i = 0; i < size; i++) {
            BL_TRY(i == job->pivot ? bl_poll(context) : eliminate_row(job, i, context));
        }
        fmpz_set(job->previous, fmpz_mat_entry(job->work, job->pivot, job->pivot));
    }
    *regular = true;
    return BL_OK;
}

bl_status bl_solve_fraction_free(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context)
{
    *regular = false;
    slong size = A->r;
    double minor_bits = (double)size * (double)bl_matrix_bits(A) + (double)bl_matrix_bits(B);
    BL_TRY(bl_reserve(context, (double)size * (double)(size + B->c) * minor_bits / 4,
                      "the exact solution"));
    elimination job;
    fmpz_mat_init(job.work, size, size + B->c);
    fmpz_init_set_ui(job.previous, 1);
    fmpz_mat_concat_horizontal(job.work, A, B);
    bl_status status = eliminate(regular, &job, context);
    for (slong j = 0; *regular && j < B->c; j++) {
        fmpz_abs(denominators + j, job.previous);
        for (slong i = 0; i < size; i++) {
            fmpz_mul_si(fmpz_mat_entry(X, i, j), fmpz_mat_entry(job.work, i, size + j),
                        fmpz_sgn(job.previous));
        }
    }
    fmpz_mat_clear(job.work);
    fmpz_clear(job.previous);
    return status;
}
